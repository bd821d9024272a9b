import { type int, toReal } from "../machine.ts";
import { JOIN_HEADS } from "./move.ts";
import type { Scan } from "./scan.ts";
import { tryReverse } from "./within-route.ts";

/**
 * Offers the further moves that make customers `u` and `v` adjacent where a route is as good either way round. Each
 * cuts the arcs on the same side of both, and joins the loose ends crosswise. There is no warp to evaluate.
 */
export function tryTurned(scan: Scan, u: int, v: int): void {
  const { prev, routeOf, position } = scan.routes;
  if (routeOf[u] !== routeOf[v]) {
    tryHeads(scan, u, v);
    tryHeads(scan, prev[u], prev[v]);
  } else if (position[u] < position[v]) tryReverse(scan, 0, prev[u], prev[v]);
  else tryReverse(scan, 0, v, u);
}

/** Joins `a` to `b`, and the follower of one to the follower of the other. */
function tryHeads(scan: Scan, a: int, b: int): void {
  const { routes } = scan;
  const { next, legDistance, routeOf, over, load, loadThrough } = routes;
  const added = routes.distance(a, b) + routes.distance(next[a], next[b]) - legDistance[a] - legDistance[b];
  const shift = load[routeOf[a]] - loadThrough[a] - loadThrough[b];
  scan.offer(
    toReal(added) + scan.loadDelta(over[routeOf[a]], over[routeOf[b]], shift),
    JOIN_HEADS,
    a,
    a,
    b,
    b,
  );
}
