import { NONE } from "../lists.ts";
import type { int } from "../machine.ts";
import type { Routes } from "../routes/routes.ts";
import type { Workspace } from "../workspace.ts";

/** The first reload after `node`, in a ring, that is on no route and that this type of vehicle may use, or NONE. */
export function idleReloadAfter(routes: Routes, type: int, node: int): int {
  const { customers, size, types, origin } = routes.problem;
  const count = size - customers - 1;
  for (let tried = 0; tried < count; tried++) {
    const reload = customers + 1 + ((node - customers + tried) % count);
    if (routes.routeOf[reload] === NONE && types[type].mayVisit(origin[reload])) return reload;
  }
  return NONE;
}

/** A random one. */
export function idleReload(space: Workspace, type: int): int {
  const { customers, size } = space.problem;
  return idleReloadAfter(space.routes, type, customers + space.random.below(size - customers - 1));
}

/** Takes off the changed routes each reload that they are no worse without. */
export function dropIdleReloads(space: Workspace): void {
  const { problem, routes, penalties } = space;
  for (let index = 0; problem.hasReloads && index < routes.changed.count; index++) {
    const route = routes.changed.items[index];
    for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node]) {
      if (!problem.isReload(node)) continue;
      const cost = routes.costOf(route, penalties);
      const without = routes.evaluator.from(routes.prev[node]).finish(routes.next[node]);
      if (without.priceAs(routes.typeOf[route], penalties, 2 * cost + 1) <= cost) routes.remove(node, node);
    }
  }
}
