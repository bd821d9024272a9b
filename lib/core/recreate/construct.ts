// Building a solution from nothing, or from a part of one.

import { type List, NONE } from "../lists.ts";
import { bytes, type int, type real } from "../machine.ts";
import { PROHIBITIVE } from "../penalties.ts";
import type { Workspace } from "../workspace.ts";
import type { Insertion } from "./insertion.ts";
import { ANYWHERE, NEARBY, ON_SHORTEST } from "./positions.ts";

/** Inserts `customer` where its delta is least and under `bound`. Returns whether there was such a position. */
export function place(space: Workspace, insertion: Insertion, customer: int, bound: real): boolean {
  const { routes, neighbours, parameters } = space;
  const { best } = insertion;
  routes.changed.clear();
  space.beginStep();
  insertion.blink = 0;
  let isFound = neighbours.isBuilt && insertion.find(customer, bound, NEARBY);
  // The neighbours may offer nothing better than a violation or a new route. A large problem cannot look everywhere
  // each time, so it first looks where room is likeliest.
  const isLarge = routes.size > parameters.mostScannedBeforeOpening;
  const opensRoute = isFound && routes.stops[routes.routeOf[best.head]] === 0;
  if (opensRoute && !isLarge) isFound = false;
  for (let where = isLarge ? ON_SHORTEST : ANYWHERE; where <= ANYWHERE; where++)
    if (!isFound || best.delta > PROHIBITIVE / 2) isFound = insertion.find(customer, bound, where);
  if (isFound) insertion.apply();
  insertion.blink = parameters.blink;
  return isFound;
}

/** Lists one customer for each shipment, group and single stop that is on no route. */
export function listLeftOut(space: Workspace, list: List): void {
  const { problem, routes } = space;
  const isSeen = bytes(problem.size);
  for (let customer = 1; customer <= problem.customers; customer++) {
    if (isSeen[customer] !== 0 || problem.leaderOf(customer) !== customer) continue;
    if (routes.servedOf(customer) === NONE) list.push(customer);
    for (let member = customer; isSeen[member] === 0; member = problem.siblingOf(member)) isSeen[member] = 1;
  }
}
