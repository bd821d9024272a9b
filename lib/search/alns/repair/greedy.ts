import { isRequired } from "../../../problem/problem.ts";
import { NONE } from "../../../routes/routes.ts";
import { dropIdleReloads } from "../../local/reloads.ts";
import type { Workspace } from "../../workspace.ts";
import type { Insertion } from "./insertion.ts";

function priority({ problem }: Workspace, rule: number, customer: number): number {
  if (rule < 7) return problem.demand[customer];
  if (rule < 9) return problem.reach[customer];
  if (rule < 10) return -problem.reach[customer];
  if (rule < 12) return problem.ready[customer] - problem.due[customer];
  return rule < 13 ? -problem.ready[customer] : problem.due[customer];
}

/** Orders the removed customers at random, or by demand, distance from the depot or window. */
export function orderRemoved(space: Workspace): void {
  const { items, count } = space.removed;
  const rule = space.random.below(14);
  space.random.shuffle(items, count);
  if (rule < 4) return;
  for (let sorted = 1; sorted < count; sorted++) {
    const customer = items[sorted];
    const key = priority(space, rule, customer);
    let index = sorted;
    for (; index > 0 && priority(space, rule, items[index - 1]) < key; index--)
      items[index] = items[index - 1];
    items[index] = customer;
  }
}

/** Customers may be worth a detour together and not alone, so a repair may let each cost this many times its prize more. */
const EAGERNESS = [0, 0, 0, 0, 0.3, 1, 3, 30];

/** Takes off their routes the customers just inserted that cost more than their prize. */
function dropUnprofitable(space: Workspace): void {
  const { routes, removed, problem } = space;
  for (let index = 0; index < removed.count; index++) {
    const customer = space.servedOf(removed.items[index]);
    if (customer === NONE || isRequired(problem, customer) || problem.partner?.[customer]) continue;
    const { rate } = problem.kinds[routes.kindOf[routes.routeOf[customer]]];
    if (rate * routes.savingOf(customer) > space.worthOf(customer)) routes.remove(customer, customer);
  }
}

/**
 * Inserts each removed customer in turn where it is cheapest, or leaves it out if it may and that is cheaper. Returns
 * whether the cost stayed below `limit`, and gives up as soon as it cannot.
 */
export function insertGreedily(space: Workspace, insertion: Insertion, limit: number): boolean {
  const { routes, removed, penalties, problem, random } = space;
  const { choices } = problem;
  const eagerness = choices ? EAGERNESS[random.below(EAGERNESS.length)] : 0;
  // Where arcs are forbidden, the way to a good solution may lead through a dear one.
  let hoped = space.isTiny ? Infinity : 0;
  orderRemoved(space);
  for (let index = 0; choices && index < removed.count; index++) hoped += space.worthOf(removed.items[index]);
  for (let index = 0; index < removed.count; index++) {
    const customer = removed.items[index];
    hoped -= space.worthOf(customer);
    const room = limit - penalties.costOf(routes) + hoped;
    const isOptional = choices !== undefined && !choices.isRequired[customer];
    const overpaid = isOptional
      ? eagerness * (choices.prize[customer] + (space.isTiny ? problem.longArc : 0))
      : Infinity;
    if (insertion.findNearby(customer, overpaid < room ? overpaid : room)) {
      insertion.apply();
      space.gaps.push(insertion.best.customer);
    } else if (!isOptional || room <= 0) return false;
  }
  if (eagerness > 0) dropUnprofitable(space);
  dropIdleReloads(space);
  return penalties.costOf(routes) < limit;
}
