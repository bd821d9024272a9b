import { NONE } from "../../../routes/routes.ts";
import { tryBetweenRoutes } from "./between-routes.ts";
import type { Pricing } from "./pricing.ts";
import { tryTurned } from "./turned.ts";
import { tryWithinRoute } from "./within-route.ts";

/** Offers the moves that create the arc from customer `u` to customer `v`. See `tryBetweenRoutes` for `reach`. */
export function tryArc(pricing: Pricing, u: number, v: number, reach: number): void {
  const { routeOf } = pricing.routes;
  if (routeOf[u] === NONE || routeOf[v] === NONE) return;
  if (routeOf[u] === routeOf[v]) tryWithinRoute(pricing, u, v);
  else tryBetweenRoutes(pricing, u, v, pricing.isThorough ? Infinity : reach);
  if (pricing.isReversible) tryTurned(pricing, u, v);
}
