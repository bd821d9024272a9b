import { NONE } from "../../../routes/routes.ts";
import type { Workspace } from "../../workspace.ts";
import type { Insertion } from "./insertion.ts";

function priority({ problem }: Workspace, rule: number, customer: number): number {
  if (rule < 7) return problem.demand[customer];
  if (rule < 9) return problem.arcs.distance(0, customer);
  if (rule < 10) return -problem.arcs.distance(0, customer);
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

/** Inserts each removed customer in turn where it is cheapest. Gives up once the cost would reach `limit`. */
export function insertGreedily(space: Workspace, insertion: Insertion, limit: number): boolean {
  const { routes, removed, penalties } = space;
  orderRemoved(space);
  for (let index = 0; index < removed.count; index++) {
    const customer = removed.items[index];
    insertion.findNearby(customer, limit - penalties.costOf(routes));
    if (insertion.after === NONE) return false;
    routes.insert(customer, insertion.after);
    space.gaps.push(customer);
  }
  return true;
}
