import { UNLIMITED } from "../input.ts";
import { type int, type long, type real, smaller, toLong, toReal } from "../machine.ts";
import { EXCHANGE, REVERSE } from "./move.ts";
import type { Scan } from "./scan.ts";

/**
 * Offers the moves within one route that create the arc from customer `u` to customer `v`: relocate,
 * or-opt and 2-opt. Each is screened in O(1); one that passes drives the stops whose order changes.
 */
export function tryWithinRoute(scan: Scan, u: int, v: int): void {
  const { routes } = scan;
  const { next, prev } = routes;
  if (next[u] === v) return;
  const saved = scan.mostSaved(routes.routeOf[u]);
  tryShift(scan, saved, prev[u], u, prev[v]);
  tryShift(scan, saved, prev[v], v, u);
  if (!routes.isDepot(prev[u])) tryShift(scan, saved, prev[prev[u]], u, prev[v]);
  if (!routes.isDepot(next[v])) tryShift(scan, saved, prev[v], next[v], u);
  if (routes.position[u] < routes.position[v]) tryReverse(scan, saved, u, v);
}

/** Moves the stops after `a` up to `aLast` to just after `b`. */
function tryShift(scan: Scan, saved: real, a: int, aLast: int, b: int): void {
  const { routes } = scan;
  const { next, legDistance } = routes;
  const added =
    routes.distance(a, next[aLast]) + routes.distance(b, next[a]) + routes.distance(aLast, next[b]);
  const bound = toReal(added - legDistance[a] - legDistance[aLast] - legDistance[b]) - saved;
  if (bound < scan.best.delta) offerShift(scan, bound, a, aLast, b);
}

function offerShift(scan: Scan, bound: real, a: int, aLast: int, b: int): void {
  const { drive, penalties } = scan;
  const { next, position } = scan.routes;
  const most = toLong(smaller((scan.best.delta - bound) / penalties.warp, toReal(UNLIMITED)));
  let warp: long;
  if (position[b] < position[a])
    warp = drive.from(b).along(a, aLast).alongWithin(b, a, most).finish(next[aLast]);
  else if (position[b] > position[aLast])
    warp = drive.from(a).alongWithin(aLast, b, most).along(a, aLast).finish(next[b]);
  else return;
  scan.offer(bound + penalties.forWarp(warp), EXCHANGE, a, aLast, b, b);
}

/** 2-opt: reverses the stops after `head` up to `last`. On a reversible route only the two new arcs change the cost. */
export function tryReverse(scan: Scan, saved: real, head: int, last: int): void {
  const { routes, drive } = scan;
  const { next, prev, legDistance, problem } = routes;
  const first = next[head];
  let added = toLong(
    routes.distance(head, last) + routes.distance(first, next[last]) - legDistance[head] - legDistance[last],
  );
  if (toReal(added) - saved >= scan.best.delta || first === last) return;
  drive.from(head).visit(last);
  for (let node = last; node !== first && !problem.isReversible; node = prev[node]) {
    added += routes.distance(node, prev[node]) - legDistance[prev[node]];
    drive.visit(prev[node]);
  }
  scan.offer(
    toReal(added) - saved + scan.penalties.forWarp(drive.finish(next[last])),
    REVERSE,
    head,
    last,
    head,
    last,
  );
}
