import { doubleExcess, type Pricing } from "./pricing.ts";
import { tryReverse } from "./within-route.ts";

/**
 * Offers the further moves that make customers `u` and `v` adjacent where a route is as good either way round. Each
 * cuts the arcs on the same side of both, and joins the loose ends crosswise. There is no warp to price.
 */
export function tryTurned(pricing: Pricing, u: number, v: number): void {
  const { prev, routeOf, position } = pricing.routes;
  if (routeOf[u] !== routeOf[v]) {
    tryHeads(pricing, u, v);
    tryHeads(pricing, prev[u], prev[v]);
  } else if (position[u] < position[v]) tryReverse(pricing, prev[u], prev[v]);
  else tryReverse(pricing, v, u);
}

/** Joins `a` to `b`, and the follower of one to the follower of the other. */
function tryHeads(pricing: Pricing, a: number, b: number): void {
  const { next, legDistance, routeOf, over, load, loadThrough } = pricing.routes;
  const added = pricing.distance(a, b) + pricing.distance(next[a], next[b]) - legDistance[a] - legDistance[b];
  const shift = load[routeOf[a]] - loadThrough[a] - loadThrough[b];
  const excess = doubleExcess(over[routeOf[a]], over[routeOf[b]], shift) / 2;
  pricing.offer(added + pricing.penalties.load * excess, "heads", a, a, b, b);
}
