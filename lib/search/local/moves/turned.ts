import { doubleExcess, type Pricing } from "./pricing.ts";

/**
 * Offers the further moves that make customers `u` and `v` adjacent where a route is as good either way round. Each
 * cuts the arcs on the same side of both, and joins the loose ends crosswise. There is no warp to price.
 */
export function tryTurned(pricing: Pricing, u: number, v: number): void {
  const { prev, routeOf, position } = pricing.routes;
  if (routeOf[u] !== routeOf[v]) {
    tryHeads(pricing, u, v);
    tryHeads(pricing, prev[u], prev[v]);
  } else if (position[u] < position[v]) tryTwoOpt(pricing, prev[u], prev[v]);
  else tryTwoOpt(pricing, v, u);
}

/** The distance added by joining `a` to `b`, and the follower of one to the follower of the other. */
function crossing(pricing: Pricing, a: number, b: number): number {
  const { next, legDistance } = pricing.routes;
  return pricing.distance(a, b) + pricing.distance(next[a], next[b]) - legDistance[a] - legDistance[b];
}

function tryTwoOpt(pricing: Pricing, head: number, last: number): void {
  if (pricing.routes.next[head] !== last)
    pricing.offer(crossing(pricing, head, last), "reverse", head, last, head, last);
}

function tryHeads(pricing: Pricing, a: number, b: number): void {
  const { routeOf, over, load, loadThrough } = pricing.routes;
  const shift = load[routeOf[a]] - loadThrough[a] - loadThrough[b];
  const excess = doubleExcess(over[routeOf[a]], over[routeOf[b]], shift) / 2;
  pricing.offer(crossing(pricing, a, b) + pricing.penalties.load * excess, "heads", a, a, b, b);
}
