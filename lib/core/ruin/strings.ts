import { NONE } from "../lists.ts";
import { type int, larger, type real, smaller, toReal } from "../machine.ts";
import type { Workspace } from "../workspace.ts";

/** A short string has at most so many stops. */
const SHORT_STRING: real = 3.5;
/** Or it has up to this share of a mean route, if that is more. */
const SHORT_SHARE: real = 0.15;
/** On long routes, a ruin is at most so many times its usual size. */
const MOST_GROWTH: real = 4;
/** The chance that the middle of a string stays. */
const SPLIT_CHANCE: real = 0.5;

/** Removes up to `length` stops in a row around `customer`, and returns the node before the gap. */
export function cutString(space: Workspace, customer: int, length: int): int {
  const { routes, random } = space;
  const { next, prev } = routes;
  const stops = routes.stops[routes.routeOf[customer]];
  const cut = smaller(length, stops);
  const spared = cut > 1 && cut < stops && random.chance(SPLIT_CHANCE) ? 1 + random.below(stops - cut) : 0;
  let first = customer;
  let last = customer;
  let backwards = random.below(cut + spared);
  for (let size = 1; size < cut + spared; size++) {
    if ((backwards-- > 0 && !routes.isDepot(prev[first])) || routes.isDepot(next[last])) first = prev[first];
    else last = next[last];
  }
  if (spared > 0) {
    // A split string: its middle stays on the route.
    let end = first;
    for (let size = random.below(cut - 1); size > 0; size--) end = next[end];
    let resume = next[end];
    for (let size = 0; size < spared; size++) resume = next[resume];
    space.take(resume, last);
    last = end;
  }
  const gap = prev[first];
  space.take(first, last);
  return gap;
}

/** A random length for a string. */
export function stringLength(space: Workspace): int {
  return 1 + space.random.below(longestString(space));
}

function longestString(space: Workspace): real {
  return smaller(growthOf(space) * space.parameters.longestString, meanRoute(space));
}

/** How many times their usual size the ruins have, on routes as long as these. */
export function growthOf(space: Workspace): real {
  return smaller(MOST_GROWTH, larger(meanRoute(space) / space.parameters.longRoute, 1.0));
}

function meanRoute(space: Workspace): real {
  return larger(toReal(space.problem.customers) / larger(space.routes.usedRoutes, 1), 1.0);
}

/** The closest customer to `seed` on a route that this step has not changed, or NONE. */
export function nearestUntouched(space: Workspace, seed: int): int {
  const { routeOf, changed } = space.routes;
  const { near, nearWidth } = space.neighbours;
  for (let index = seed * nearWidth; index < (seed + 1) * nearWidth; index++) {
    const route = routeOf[near[index]];
    if (route !== NONE && !changed.has(route)) return near[index];
  }
  return NONE;
}

/** Makes room on the route of that customer, if there is one. */
export function cutNearestString(space: Workspace, seed: int): void {
  const other = nearestUntouched(space, seed);
  if (other !== NONE) cutString(space, other, stringLength(space));
}

/** Adjacent string removal (Christiaens and Vanden Berghe 2020): one string from each of a few routes. */
export function removeStrings(space: Workspace, seed: int): void {
  removeStringsUpTo(space, seed, longestString(space));
}

/** The same with shorter strings from more routes, which is the better way to make room where there is little. */
export function removeShortStrings(space: Workspace, seed: int): void {
  const longest = larger(SHORT_STRING, SHORT_SHARE * meanRoute(space));
  removeStringsUpTo(space, seed, smaller(longest, longestString(space)));
}

function removeStringsUpTo(space: Workspace, seed: int, longest: real): void {
  const { random, parameters } = space;
  let strings = 1 + random.below((4 * growthOf(space) * parameters.meanRemoved) / (1 + longest) - 1);
  let customer = space.routes.routeOf[seed] === NONE ? nearestUntouched(space, seed) : seed;
  while (customer !== NONE) {
    cutString(space, customer, 1 + random.below(longest));
    customer = --strings > 0 ? nearestUntouched(space, seed) : NONE;
  }
}
