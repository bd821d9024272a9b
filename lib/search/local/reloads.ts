import { NONE } from "../../routes/routes.ts";
import type { Workspace } from "../workspace.ts";

/** A random reload that is on no route and that this kind of vehicle may use, or NONE. */
export function idleReload({ problem, routes, random }: Workspace, kind: number): number {
  const { customers, size, kinds, origin } = problem;
  const count = size - customers - 1;
  const first = random.below(count);
  for (let tried = 0; tried < count; tried++) {
    const reload = customers + 1 + ((first + tried) % count);
    if (routes.routeOf[reload] === NONE && kinds[kind].allowed?.[origin[reload]] !== 0) return reload;
  }
  return NONE;
}

/** Takes off the changed routes each reload that they are no worse without. */
export function dropIdleReloads({ problem, routes, penalties }: Workspace): void {
  const { ledger, next, prev } = routes;
  if (problem.size === problem.customers + 1 || !ledger) return;
  for (let index = 0; index < routes.changedCount; index++) {
    const route = routes.changed[index];
    for (let node = next[routes.depotOf(route)]; !routes.isDepot(node); node = next[node]) {
      if (node <= problem.customers) continue;
      const price = penalties.priceOf(routes, route);
      const without = ledger.walk.begin(routes.kindOf[route]).upTo(routes, prev[node]).after(routes, node);
      if (without.price(penalties, 2 * price + 1) <= price) routes.remove(node, node);
    }
  }
}
