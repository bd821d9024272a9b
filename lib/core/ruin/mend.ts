// What a ruin or a crossover leaves to do before a recreate, on a problem with extras.
import { NONE } from "../lists.ts";
import type { int } from "../machine.ts";
import type { Workspace } from "../workspace.ts";

/** Takes off the changed routes each stop that a rule rejects. */
function evictMisfits(space: Workspace): void {
  const { routes } = space;
  const { misfits } = routes.walk;
  for (let index = 0; index < routes.changed.count; index++) {
    const route = routes.changed.items[index];
    while (routes.extras.excess[route] > 0) {
      routes.walk.over(routes, route);
      if (misfits.count === 0) break;
      routes.hold();
      for (let at = 0; at < misfits.count; at++) space.take(misfits.items[at], misfits.items[at]);
      takePartners(space);
      routes.release();
    }
  }
}

function takePartners(space: Workspace): void {
  const { removed, routes, problem } = space;
  for (let index = 0; problem.hasPairs && index < removed.count; index++) {
    const other = problem.partnerOf(removed.items[index]);
    if (other > 0 && routes.routeOf[removed.items[index]] === NONE) space.take(other, other);
  }
}

function takeBundle(space: Workspace, stop: int): void {
  let mate = stop;
  do {
    space.take(mate, mate);
    mate = space.problem.mateOf(mate);
  } while (mate !== stop);
}

/** Takes off each bundle that is split. At times it takes those that have lost a member too, or they could never move. */
function takeBundles(space: Workspace): void {
  const { routes, removed } = space;
  for (
    let index = space.random.chance(space.parameters.bundleRemoval) ? removed.count : 0;
    index > 0;
    index--
  )
    takeBundle(space, removed.items[index - 1]);
  for (let index = 0; index < routes.changed.count; index++) {
    const route = routes.changed.items[index];
    for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node]) {
      if (routes.homeOf(node) === NONE || routes.homeOf(node) === route) continue;
      takeBundle(space, node);
      node = routes.depotOf(route);
    }
  }
}

/** Lists a customer that waits, by its pickup if it has one, unless it or another of its group is listed. */
function enlist(space: Workspace, customer: int): boolean {
  const { removed, problem } = space;
  const leader = problem.leaderOf(customer);
  if (space.routes.servedOf(leader) !== NONE) return false;
  let member = leader;
  do {
    if (removed.includes(member)) return false;
    member = problem.siblingOf(member);
  } while (member !== leader);
  removed.push(leader);
  return true;
}

/** Makes the routes hold only whole shipments and bundles on vehicles that may serve them, and `removed` list what waits, once. */
export function mend(space: Workspace): void {
  const { routes, removed } = space;
  if (!space.problem.hasExtras) return;
  routes.hold();
  if (space.problem.hasBundles) takeBundles(space);
  takePartners(space);
  routes.release();
  evictMisfits(space);
  const { count } = removed;
  removed.count = 0;
  for (let index = 0; index < count; index++) enlist(space, removed.items[index]);
}

/** Adds to `removed` some of the optional customers that were left out around `seed`. */
export function recall(space: Workspace, seed: int): void {
  const { problem, random, parameters } = space;
  const { near, nearWidth } = space.neighbours;
  if (!problem.hasChoices) return;
  let left = 1 + random.below(parameters.mostRecalled);
  if (!problem.isRequired(seed)) enlist(space, seed);
  for (let index = seed * nearWidth; index < (seed + 1) * nearWidth && left > 0; index++)
    if (
      !problem.isRequired(near[index]) &&
      !random.chance(parameters.neighbourSkip) &&
      enlist(space, near[index])
    )
      left--;
}
