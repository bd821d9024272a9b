import { endOf } from "../../../routes/exchange.ts";
import { doubleExcess, type Pricing } from "./pricing.ts";

/**
 * Offers the moves between two routes that create the arc from customer `u` to customer `v`:
 * relocate, or-opt, swap, cross exchange (Taillard et al. 1997) and 2-opt* (Potvin and Rousseau 1995).
 *
 *     ... u2 u1 u | x x2 ...
 *     ...    w2 w | v v1 v2 ...
 *
 * Each is O(1). Distance and load give a bound that assumes all time warp gone, and few moves pass it to have their
 * warp priced. With a `reach`, moves are skipped whose sure warp costs that much more than the new arc saves.
 */
export function tryBetweenRoutes(pricing: Pricing, u: number, v: number, reach = Infinity): void {
  const { routes, penalties } = pricing;
  const { next, prev, routeOf, over, legDistance: leg, warpBefore, warpAfter } = routes;
  const { arcs, ready, due, service } = routes.problem;
  const w = prev[v];
  const overU = over[routeOf[u]];
  const overV = over[routeOf[v]];
  // The terms that all moves have.
  const base =
    arcs.distance(u, v) - leg[u] - leg[w] - pricing.relief(routeOf[u]) - pricing.relief(routeOf[v]);
  const hope = reach - base + (penalties.load / 2) * (overU + Math.abs(overU) + overV + Math.abs(overV));
  const time = arcs.time(u, v);
  const lateU = ready[u] + service[u] + time - routes.latestArrival[v];
  const lateV = routes.departure[u] + time - due[v];
  if (penalties.warp * (warpAfter[v] + warpAfter[next[u]] + (lateU + Math.abs(lateU)) / 2) < hope)
    tryMovingU(pricing, u, v, base);
  if (penalties.warp * (warpBefore[u] + warpBefore[w] + (lateV + Math.abs(lateV)) / 2) < hope)
    tryMovingV(pricing, u, v, base);
}

/** The moves that keep the route of `v` from `v` on. Depot nodes, which are those from `size` on, never move. */
function tryMovingU(pricing: Pricing, u: number, v: number, base: number): void {
  const { routes, penalties, best } = pricing;
  const { next, prev, place, routeOf, load, over, loadThrough, legDistance: leg } = routes;
  const { arcs, demand, size } = routes.problem;
  const u1 = prev[u];
  const u2 = prev[u1];
  const w = prev[v];
  const w2 = prev[w];
  const atU1 = place[u1];
  const atX = place[next[u]];
  const atW = place[w];
  const overU = over[routeOf[u]];
  const overV = over[routeOf[v]];
  const price = penalties.load / 2;
  const pair = demand[u] + demand[atU1];
  const tailShift = load[routeOf[u]] - loadThrough[u] - load[routeOf[v]] + loadThrough[w];

  const crossed = base + arcs.distance(atW, atX);
  let relocate = base + arcs.distance(atW, u) + arcs.distance(atU1, atX) - leg[u1];
  let orOpt = base + arcs.distance(atW, atU1) + arcs.distance(place[u2], atX) - leg[u2];
  let swap = crossed + arcs.distance(place[w2], u) + arcs.distance(atU1, atW) - leg[w2] - leg[u1];
  let cross = crossed + arcs.distance(place[w2], atU1) + arcs.distance(place[u2], atW) - leg[w2] - leg[u2];
  const tails = crossed + price * doubleExcess(overU, overV, tailShift);
  relocate += price * doubleExcess(overU, overV, demand[u]);
  orOpt += price * doubleExcess(overU, overV, pair);
  swap += price * doubleExcess(overU, overV, demand[u] - demand[atW]);
  cross += price * doubleExcess(overU, overV, pair - demand[atW]);

  if (tails < best.delta) offerTails(pricing, tails, u, w);
  if (relocate < best.delta) offerExchange(pricing, relocate, u1, u, w, w);
  if (orOpt < best.delta && u1 < size) offerExchange(pricing, orOpt, u2, u, w, w);
  if (swap < best.delta && w < size) offerExchange(pricing, swap, u1, u, w2, w);
  if (cross < best.delta && w < size && u1 < size) offerExchange(pricing, cross, u2, u, w2, w);
}

/** The moves that keep the route of `u` up to `u`. */
function tryMovingV(pricing: Pricing, u: number, v: number, base: number): void {
  const { routes, penalties, best } = pricing;
  const { next, prev, place, routeOf, over, legDistance: leg } = routes;
  const { arcs, demand, size } = routes.problem;
  const x = next[u];
  const v1 = next[v];
  const w = prev[v];
  const atX = place[x];
  const atX2 = place[next[x]];
  const atW = place[w];
  const atV1 = place[v1];
  const atV2 = place[next[v1]];
  const overU = over[routeOf[u]];
  const overV = over[routeOf[v]];
  const price = penalties.load / 2;
  const pair = demand[v] + demand[atV1];

  const crossed = base + arcs.distance(atW, atX) - leg[x];
  let relocate = base + arcs.distance(v, atX) + arcs.distance(atW, atV1) - leg[v];
  let orOpt = base + arcs.distance(atV1, atX) + arcs.distance(atW, atV2) - leg[v1];
  let swap = crossed + arcs.distance(v, atX2) + arcs.distance(atX, atV1) - leg[v];
  let cross = crossed + arcs.distance(atV1, atX2) + arcs.distance(atX, atV2) - leg[v1];
  relocate += price * doubleExcess(overV, overU, demand[v]);
  orOpt += price * doubleExcess(overV, overU, pair);
  swap += price * doubleExcess(overV, overU, demand[v] - demand[atX]);
  cross += price * doubleExcess(overV, overU, pair - demand[atX]);

  if (relocate < best.delta) offerExchange(pricing, relocate, u, u, w, v);
  if (orOpt < best.delta && v1 < size) offerExchange(pricing, orOpt, u, u, w, v1);
  if (swap < best.delta && x < size) offerExchange(pricing, swap, u, x, w, v);
  if (cross < best.delta && x < size && v1 < size) offerExchange(pricing, cross, u, x, w, v1);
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
