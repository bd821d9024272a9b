import { NONE } from "../../../routes/routes.ts";
import type { Workspace } from "../../workspace.ts";
import type { Insertion } from "./insertion.ts";

/** Each round compares at most this many of the waiting customers. */
const COMPARED = 4;

/** Regret-2 insertion (Potvin and Rousseau 1993): first the customer that loses most without its best route. */
export function insertByRegret(space: Workspace, insertion: Insertion, limit: number): boolean {
  const { routes, removed, penalties } = space;
  space.random.shuffle(removed.items, removed.count);
  while (removed.count > 0) {
    const bound = limit - penalties.costOf(routes);
    let chosen = 0;
    let chosenAfter = NONE;
    let highest = -Infinity;
    for (let index = 0; index < Math.min(COMPARED, removed.count); index++) {
      const customer = removed.items[index];
      if (!insertion.findNearby(customer, bound)) return false;
      const { head: after, cost } = insertion.best;
      insertion.barred = routes.routeOf[after];
      insertion.findNearby(customer, bound);
      insertion.barred = NONE;
      if (insertion.best.cost - cost <= highest) continue;
      highest = insertion.best.cost - cost;
      chosen = index;
      chosenAfter = after;
    }
    routes.insert(removed.items[chosen], chosenAfter);
    removed.items[chosen] = removed.items[--removed.count];
  }
  return true;
}
