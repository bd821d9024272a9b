import { NONE } from "../lists.ts";
import type { int, real } from "../machine.ts";
import { tryBetweenRoutes } from "./between-routes.ts";
import type { Scan } from "./scan.ts";
import { tryTurned } from "./turned.ts";
import { tryWithinRoute } from "./within-route.ts";

/** Offers the moves that create the arc from customer `u` to customer `v`. See `tryBetweenRoutes` for `reach`. */
export function tryArc(scan: Scan, u: int, v: int, reach: real): void {
  const { routeOf, problem } = scan.routes;
  if (routeOf[u] === NONE || routeOf[v] === NONE) return;
  if (routeOf[u] === routeOf[v]) tryWithinRoute(scan, u, v);
  else tryBetweenRoutes(scan, u, v, reach + scan.space.parameters.warpLeeway);
  if (problem.isReversible) tryTurned(scan, u, v);
}
