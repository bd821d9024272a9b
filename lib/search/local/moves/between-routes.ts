import { endOf } from "../../../routes/exchange.ts";
import { doubleExcess, type Pricing } from "./pricing.ts";

/**
 * Offers the moves between two routes that create the arc from customer `u` to customer `v`:
 * relocate, or-opt, swap, cross exchange (Taillard et al. 1997) and 2-opt* (Potvin and Rousseau 1995).
 *
 *     ... u2 u1 u | x x2 ...
 *     ...    w2 w | v v1 v2 ...
 *
 * Each is O(1). They share their nodes and arcs, so they are screened together: distance and load
 * give a bound that assumes all time warp gone, and few moves pass it to have their warp priced.
 */
export function tryBetweenRoutes(pricing: Pricing, u: number, v: number): void {
  const { routes, penalties, best } = pricing;
  const { next, prev, place, routeOf, load, over, loadThrough, legDistance: leg } = routes;
  const { arcs, demand, size } = routes.problem;
  const u1 = prev[u];
  const u2 = prev[u1];
  const x = next[u];
  const x2 = next[x];
  const w = prev[v];
  const w2 = prev[w];
  const v1 = next[v];
  const v2 = next[v1];
  const atU1 = place[u1];
  const atX = place[x];
  const atW = place[w];
  const atV1 = place[v1];

  const overU = over[routeOf[u]];
  const overV = over[routeOf[v]];
  const price = penalties.load / 2;
  const relief = pricing.relief(routeOf[u]) + pricing.relief(routeOf[v]);
  const pairU = demand[u] + demand[atU1];
  const pairV = demand[v] + demand[atV1];

  // The terms that all moves have, and those of the moves that also join w to x.
  const base = arcs.distance(u, v) - leg[u] - leg[w] - relief;
  const crossed = base + arcs.distance(atW, atX);
  let relocateU = base + arcs.distance(atW, u) + arcs.distance(atU1, atX) - leg[u1];
  let relocateV = base + arcs.distance(v, atX) + arcs.distance(atW, atV1) - leg[v];
  let orOptU = base + arcs.distance(atW, atU1) + arcs.distance(place[u2], atX) - leg[u2];
  let orOptV = base + arcs.distance(atV1, atX) + arcs.distance(atW, place[v2]) - leg[v1];
  let swapU = crossed + arcs.distance(place[w2], u) + arcs.distance(atU1, atW) - leg[w2] - leg[u1];
  let swapV = crossed + arcs.distance(v, place[x2]) + arcs.distance(atX, atV1) - leg[x] - leg[v];
  let crossU = crossed + arcs.distance(place[w2], atU1) + arcs.distance(place[u2], atW) - leg[w2] - leg[u2];
  let crossV = crossed + arcs.distance(atV1, place[x2]) + arcs.distance(atX, place[v2]) - leg[x] - leg[v1];

  const tails =
    crossed +
    price * doubleExcess(overU, overV, load[routeOf[u]] - loadThrough[u] - load[routeOf[v]] + loadThrough[w]);
  relocateU += price * doubleExcess(overU, overV, demand[u]);
  relocateV += price * doubleExcess(overV, overU, demand[v]);
  orOptU += price * doubleExcess(overU, overV, pairU);
  orOptV += price * doubleExcess(overV, overU, pairV);
  swapU += price * doubleExcess(overU, overV, demand[u] - demand[atW]);
  swapV += price * doubleExcess(overV, overU, demand[v] - demand[atX]);
  crossU += price * doubleExcess(overU, overV, pairU - demand[atW]);
  crossV += price * doubleExcess(overV, overU, pairV - demand[atX]);

  // Depot nodes, which are those from `size` on, never move.
  if (tails < best.delta) offerTails(pricing, tails, u, w);
  if (relocateU < best.delta) offerExchange(pricing, relocateU, u1, u, w, w);
  if (relocateV < best.delta) offerExchange(pricing, relocateV, u, u, w, v);
  if (orOptU < best.delta && u1 < size) offerExchange(pricing, orOptU, u2, u, w, w);
  if (orOptV < best.delta && v1 < size) offerExchange(pricing, orOptV, u, u, w, v1);
  if (swapU < best.delta && w < size) offerExchange(pricing, swapU, u1, u, w2, w);
  if (swapV < best.delta && x < size) offerExchange(pricing, swapV, u, x, w, v);
  if (crossU < best.delta && w < size && u1 < size) offerExchange(pricing, crossU, u2, u, w2, w);
  if (crossV < best.delta && x < size && v1 < size) offerExchange(pricing, crossV, u, x, w, v1);
}

/** Offers the move that gives an idle vehicle the route of `customer` from there on. */
export function tryIdleVehicle(pricing: Pricing, customer: number, idle: number): void {
  const { routes, penalties } = pricing;
  const route = routes.routeOf[customer];
  const head = routes.prev[customer];
  const kept = routes.loadThrough[head];
  const added = pricing.distance(head, idle) + pricing.distance(idle, customer) - routes.legDistance[head];
  const excess = routes.excess(route, kept) + routes.excess(routes.routeOf[idle], routes.load[route] - kept);
  offerTails(pricing, added + penalties.load * excess - penalties.chargeOn(routes, route), head, idle);
}

function offerExchange(
  pricing: Pricing,
  bound: number,
  a: number,
  aLast: number,
  b: number,
  bLast: number,
): void {
  const { drive, routes, penalties, best } = pricing;
  const half = bound + penalties.warp * drive.from(b).along(a, aLast).finish(routes.next[bLast]);
  if (half >= best.delta) return;
  pricing.offer(
    half + penalties.warp * drive.from(a).along(b, bLast).finish(routes.next[aLast]),
    "exchange",
    a,
    aLast,
    b,
    bLast,
  );
}

function offerTails(pricing: Pricing, bound: number, a: number, b: number): void {
  const { routes, penalties, best } = pricing;
  const delta =
    bound + penalties.warp * (routes.warpOfJoin(a, routes.next[b]) + routes.warpOfJoin(b, routes.next[a]));
  if (delta < best.delta) pricing.offer(delta, "exchange", a, endOf(routes, a), b, endOf(routes, b));
}
