import type { Pricing } from "./pricing.ts";

/**
 * Offers the moves within one route that create the arc from customer `u` to customer `v`: relocate,
 * or-opt and 2-opt. Each is screened in O(1); one that passes drives the stops whose order changes.
 */
export function tryWithinRoute(pricing: Pricing, u: number, v: number): void {
  const { routes } = pricing;
  const { next, prev } = routes;
  if (next[u] === v) return;
  tryShift(pricing, prev[u], u, prev[v]);
  tryShift(pricing, prev[v], v, u);
  if (!routes.isDepot(prev[u])) tryShift(pricing, prev[prev[u]], u, prev[v]);
  if (!routes.isDepot(next[v])) tryShift(pricing, prev[v], next[v], u);
  if (routes.position[u] < routes.position[v]) tryReverse(pricing, u, v);
}

/** Moves the stops after `a` up to `aLast` to just after `b`. */
function tryShift(pricing: Pricing, a: number, aLast: number, b: number): void {
  const { routes, drive, best, penalties } = pricing;
  const { next, legDistance, position } = routes;
  const aTail = next[aLast];
  const bTail = next[b];
  const added = pricing.distance(a, aTail) + pricing.distance(b, next[a]) + pricing.distance(aLast, bTail);
  const bound =
    added - legDistance[a] - legDistance[aLast] - legDistance[b] - pricing.relief(routes.routeOf[a]);
  if (bound >= best.delta) return;
  const most = (best.delta - bound) / penalties.warp;
  let warp: number;
  if (position[b] < position[a]) warp = drive.from(b).along(a, aLast).along(b, a, most).finish(aTail);
  else if (position[b] > position[aLast])
    warp = drive.from(a).along(aLast, b, most).along(a, aLast).finish(bTail);
  else return;
  pricing.offer(bound + penalties.warp * warp, "exchange", a, aLast, b, b);
}

/** 2-opt: reverses the stops after `head` up to `last`. On a reversible route only the two new arcs change the price. */
export function tryReverse(pricing: Pricing, head: number, last: number): void {
  const { routes, drive, best, penalties } = pricing;
  const { next, prev, legDistance } = routes;
  const first = next[head];
  const added = pricing.distance(head, last) + pricing.distance(first, next[last]);
  let bound = added - legDistance[head] - legDistance[last] - pricing.relief(routes.routeOf[head]);
  if (bound >= best.delta || first === last) return;
  drive.from(head).visit(last);
  for (let node = last; node !== first && !pricing.isReversible; node = prev[node]) {
    bound += pricing.distance(node, prev[node]) - legDistance[prev[node]];
    drive.visit(prev[node]);
  }
  pricing.offer(bound + penalties.warp * drive.finish(next[last]), "reverse", head, last, head, last);
}
