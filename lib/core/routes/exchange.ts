import type { int } from "../machine.ts";
import type { Routes } from "./routes.ts";

/**
 * Exchanges two stretches of stops: the one after `a` up to `aLast`, and the one after `b` up to
 * `bLast`. A stretch is empty where its last node is the node before it. On one route, the two
 * must neither overlap nor touch.
 */
export function exchange(routes: Routes, a: int, aLast: int, b: int, bLast: int): void {
  const { next, routeOf } = routes;
  const aFirst = next[a];
  const aTail = next[aLast];
  const bFirst = next[b];
  const bTail = next[bLast];
  splice(routes, a, bFirst, bLast, aTail, b === bLast);
  splice(routes, b, aFirst, aLast, bTail, a === aLast);
  routes.rebuild(routeOf[a]);
  if (routeOf[b] !== routeOf[a]) routes.rebuild(routeOf[b]);
}

function splice(routes: Routes, head: int, first: int, last: int, tail: int, empty: boolean): void {
  routes.link(head, empty ? tail : first);
  if (!empty) routes.link(last, tail);
}

/** 2-opt*: the routes of `a` and `b` trade all that follows them. */
export function swapTails(routes: Routes, a: int, b: int): void {
  exchange(routes, a, routes.endOf(a), b, routes.endOf(b));
}

/** Reverses the stops after `head` up to `last`. */
export function reverse(routes: Routes, head: int, last: int): void {
  const tail = routes.next[last];
  let from = head;
  for (let node = last; node !== head; ) {
    const earlier = routes.prev[node];
    routes.link(from, node);
    from = node;
    node = earlier;
  }
  routes.link(from, tail);
  routes.rebuild(routes.routeOf[head]);
}

/** Reverses the whole route that `node` is on. */
export function turn(routes: Routes, node: int): void {
  reverse(routes, routes.depotOf(routes.routeOf[node]), routes.endOf(node));
}

/** 2-opt* with the route of `b` turned round: `a` is joined to `b`, and what followed one to what followed the other. */
export function joinHeads(routes: Routes, a: int, b: int): void {
  const follower = routes.next[b];
  turn(routes, b);
  swapTails(routes, a, follower);
}
