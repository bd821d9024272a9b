// What a destroy or a crossover leaves to do before a repair, on a problem that is not plain.
import { isRequired } from "../../problem/problem.ts";
import type { Ledger } from "../../routes/ledger.ts";
import { NONE } from "../../routes/routes.ts";
import type { Workspace } from "../workspace.ts";

/** A step tries up to this many of the customers left out near its seed. */
const MOST_RECALLED = 8;

/** Takes off the changed routes each stop that a rule rejects. */
function evictMisfits(space: Workspace, ledger: Ledger): void {
  const { routes } = space;
  for (let index = 0; index < routes.changedCount; index++) {
    const route = routes.changed[index];
    while (ledger.finesOn(route, 1, 0) > 0) {
      ledger.walk.begin(routes.kindOf[route]).after(routes, routes.depotOf(route)).price();
      if (ledger.walk.misfits.length === 0) break;
      ledger.hold();
      for (const stop of ledger.walk.misfits) space.take(stop, stop);
      takePartners(space);
      ledger.release();
    }
  }
}

function takePartners(space: Workspace): void {
  const {
    removed,
    routes,
    problem: { partner },
  } = space;
  for (let index = 0; partner && index < removed.count; index++) {
    const other = Math.abs(partner[removed.items[index]]);
    if (other > 0 && routes.routeOf[removed.items[index]] === NONE) space.take(other, other);
  }
}

/** Lists a customer that waits, by its pickup if it has one, unless it or another of its group is listed. */
function enlist(space: Workspace, customer: number): boolean {
  const { removed, problem } = space;
  const leader = space.leaderOf(customer);
  if (space.servedOf(leader) !== NONE) return false;
  let member = leader;
  do {
    for (let index = 0; index < removed.count; index++) if (removed.items[index] === member) return false;
    member = problem.choices?.sibling[member] ?? leader;
  } while (member !== leader);
  removed.push(leader);
  return true;
}

/** Makes the routes hold only whole shipments on vehicles that may serve them, and `removed` list what waits, once. */
export function mend(space: Workspace): void {
  const { routes, removed } = space;
  if (!routes.ledger) return;
  routes.ledger.hold();
  takePartners(space);
  routes.ledger.release();
  evictMisfits(space, routes.ledger);
  const { count } = removed;
  removed.count = 0;
  for (let index = 0; index < count; index++) enlist(space, removed.items[index]);
}

/** Adds to `removed` some of the optional customers that were left out around `seed`. */
export function recall(space: Workspace, seed: number): void {
  const { problem, random, neighbours } = space;
  const { customers, width } = neighbours.near;
  const tryOn = (customer: number): boolean => !isRequired(problem, customer) && enlist(space, customer);
  let left = 1 + random.below(MOST_RECALLED);
  tryOn(seed);
  for (let index = seed * width; index < (seed + 1) * width && left > 0; index++)
    if (random.unit() < 0.8 && tryOn(customers[index])) left--;
}
