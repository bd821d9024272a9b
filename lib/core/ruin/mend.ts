// What a ruin or a crossover leaves to do before a recreate.

import { NONE } from "../lists.ts";
import type { int, real } from "../machine.ts";
import { Penalties } from "../penalties.ts";
import type { Workspace } from "../workspace.ts";

/** The chance that the stops of a ruin take their whole bundles with them. */
const BUNDLE_REMOVAL: real = 0.5;
/** A step tries up to so many of the optional customers left out near its seed. */
const MOST_RECALLED: real = 8;
/** The chance that it passes one over. */
const SKIP_CHANCE: real = 0.2;
/** The chance that ruined routes get the vehicles that suit them best. */
const REASSIGN_CHANCE: real = 0.3;

const ONLY_MISFITS: Penalties = new Penalties(0, 0, 1);

/** Lays a route anew, and leaves in `removed` each stop that would make it pay any of these penalties. */
export function keepFitting(space: Workspace, route: int, penalties: Penalties): void {
  const { routes, removed, problem } = space;
  while (routes.penaltyOf(route, penalties) > 0) {
    const first = removed.count;
    for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node])
      removed.push(node);
    const end = removed.count;
    routes.remove(routes.firstOn(route), routes.lastOn(route));
    removed.count = first;
    for (let index = first; index < end; index++) {
      const stop = removed.items[index];
      routes.insert(stop, routes.lastOn(route));
      if (routes.penaltyOf(route, penalties) === 0) continue;
      routes.remove(stop, stop);
      if (!problem.isReload(stop)) removed.push(stop);
    }
    takePartners(space);
  }
}

/** Takes off a route the stops that its vehicle may not serve, and then those that are out of order. */
function evictMisfits(space: Workspace, route: int): void {
  const { routes, problem } = space;
  const vehicle = routes.vehicleOn(route);
  routes.hold();
  for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node])
    if (!vehicle.mayVisit(problem.origin[node])) space.evict(node);
  takePartners(space);
  routes.release();
  keepFitting(space, route, ONLY_MISFITS);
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

/** Takes off a route each bundle and shipment of which it has only a part. */
function takeParts(space: Workspace, route: int): void {
  const { routes, problem } = space;
  const { routeOf } = routes;
  for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node]) {
    if (routeOf[node] === NONE) continue;
    const partner = problem.partnerOf(node);
    const home = routes.homeOf(node);
    if (home !== NONE && home !== route) takeBundle(space, node);
    else if (partner > 0 && routeOf[partner] !== route) space.take(node, node);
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

/**
 * Ends the hold on the routes. They then have only whole shipments and bundles, on vehicles that may serve them, and `removed`
 * lists what waits, once.
 */
export function mend(space: Workspace): void {
  const { routes, removed, problem, random } = space;
  const { changed } = routes;
  if (problem.isPlain) return;
  // A bundle that has lost a member must at times go whole, or it could never move.
  if (problem.hasBundles && random.chance(BUNDLE_REMOVAL))
    for (let index = removed.count - 1; index >= 0; index--) takeBundle(space, removed.items[index]);
  if (problem.hasBundles || problem.hasPairs)
    for (let index = 0; index < changed.count; index++) takeParts(space, changed.items[index]);
  takePartners(space);
  routes.release();
  for (let index = 0; !problem.isUniform && index < changed.count; index++) {
    const route = changed.items[index];
    if (problem.hasMixedFleet && (space.penaltyOf(route) > 0 || random.chance(REASSIGN_CHANCE)))
      space.reassignment.improve(route);
    if (routes.prices.misfits[route] > 0) evictMisfits(space, route);
  }
  const { count } = removed;
  removed.count = 0;
  for (let index = 0; index < count; index++) enlist(space, removed.items[index]);
}

/** Adds to `removed` some of the optional customers that were left out around `seed`. */
export function recall(space: Workspace, seed: int): void {
  const { problem, random } = space;
  const { near, nearWidth } = space.neighbours;
  if (!problem.hasChoices) return;
  let left = 1 + random.below(MOST_RECALLED);
  if (!problem.isRequired(seed)) enlist(space, seed);
  for (let index = seed * nearWidth; index < (seed + 1) * nearWidth && left > 0; index++)
    if (!problem.isRequired(near[index]) && !random.chance(SKIP_CHANCE) && enlist(space, near[index])) left--;
}
