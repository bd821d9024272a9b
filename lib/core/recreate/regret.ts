import { NONE } from "../lists.ts";
import type { real } from "../machine.ts";
import type { Workspace } from "../workspace.ts";
import type { Insertion } from "./insertion.ts";
import { NEARBY } from "./positions.ts";

/** Regret-2 insertion (Potvin and Rousseau 1993): first the customer that loses most without its best route. It serves all. */
export function insertByRegret(space: Workspace, insertion: Insertion, limit: real): boolean {
  const { routes, removed, parameters } = space;
  const { best } = insertion;
  space.random.shuffle(removed.items, removed.count);
  while (removed.count > 0) {
    const bound = limit - space.cost();
    let chosen = 0;
    let chosenHead = NONE;
    let highest: real = -Infinity;
    for (let index = 0; index < removed.count && index < parameters.regretCompared; index++) {
      if (!insertion.find(removed.items[index], bound, NEARBY)) return false;
      const { head, delta } = best;
      insertion.barred = routes.routeOf[head];
      insertion.find(removed.items[index], bound, NEARBY);
      insertion.barred = NONE;
      if (best.delta - delta <= highest) continue;
      highest = best.delta - delta;
      chosen = index;
      chosenHead = head;
    }
    routes.insert(removed.takeAt(chosen), chosenHead);
  }
  return true;
}
