import { NONE } from "../../../routes/routes.ts";
import type { Workspace } from "../../workspace.ts";

const MEAN_REMOVED = 10;
const LONGEST_STRING = 10;
const SPLIT_CHANCE = 0.5;

/** Removes up to `length` stops in a row around `customer`, and returns the node before the gap. */
export function cutString(space: Workspace, customer: number, length: number): number {
  const { routes, random } = space;
  const { next, prev } = routes;
  const stops = routes.stops[routes.routeOf[customer]];
  const cut = Math.min(length, stops);
  const spared = cut > 1 && cut < stops && random.unit() < SPLIT_CHANCE ? 1 + random.below(stops - cut) : 0;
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
export function stringLength(space: Workspace): number {
  return 1 + space.random.below(longestString(space));
}

function longestString({ problem, routes }: Workspace): number {
  return Math.min(LONGEST_STRING, Math.max(1, problem.customers / Math.max(1, routes.usedRoutes)));
}

/** The closest customer to `seed` on a route that this step has not changed, or NONE. */
export function nearestUntouched({ routes, neighbours }: Workspace, seed: number): number {
  const { customers, width } = neighbours.near;
  for (let index = seed * width; index < (seed + 1) * width; index++) {
    const route = routes.routeOf[customers[index]];
    if (route !== NONE && !routes.hasChanged(route)) return customers[index];
  }
  return NONE;
}

/** Adjacent string removal (Christiaens and Vanden Berghe 2020): one string from each of a few routes. */
export function removeStrings(space: Workspace, seed: number): void {
  let strings = 1 + space.random.below((4 * MEAN_REMOVED) / (1 + longestString(space)) - 1);
  let customer = space.routes.routeOf[seed] === NONE ? nearestUntouched(space, seed) : seed;
  while (customer !== NONE) {
    cutString(space, customer, stringLength(space));
    customer = --strings > 0 ? nearestUntouched(space, seed) : NONE;
  }
}
