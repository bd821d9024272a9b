import { NONE } from "../lists.ts";
import { GENERAL, type int, type real } from "../machine.ts";
import { idleReloadAfter } from "../moves/reloads.ts";
import type { Penalties } from "../penalties.ts";
import type { Routes } from "../routes/routes.ts";

/** What goes on the route besides the customer, as bits. A pair that has a reload beside it has no stop between its two. */
export const ALONE: int = 0;
export const RELOAD_BEFORE: int = 1;
export const RELOAD_AFTER: int = 2;
export const RELOADS_AROUND: int = RELOAD_BEFORE | RELOAD_AFTER;
export const PAIR: int = 4;
/** A pickup, for which the places of the delivery are yet to be listed. */
export const PICKUP: int = 8;

/** One way to serve a customer. */
export class Placement {
  customer: int = NONE;
  /** The node before the customer. An idle route's depot stands for a new route. */
  head: int = NONE;
  /** The kind of vehicle that the route has afterwards. */
  kind: int = 0;
  shape: int = ALONE;
  /** The reload, or the node before the delivery. */
  extra: int = NONE;
  /** What it adds to the penalised cost. */
  delta: real = Infinity;

  set(customer: int, head: int, kind: int, shape: int, extra: int, delta: real): void {
    this.customer = customer;
    this.head = head;
    this.kind = kind;
    this.shape = shape;
    this.extra = extra;
    this.delta = delta;
  }

  apply(routes: Routes): void {
    const { customer, head, shape } = this;
    routes.hold();
    routes.assign(routes.routeOf[head], this.kind);
    routes.insert(customer, head);
    if (GENERAL && shape !== ALONE) this.insertOthers(routes);
    routes.release();
  }

  /** Its true delta, if that is below `bound`. */
  evaluate(routes: Routes, penalties: Penalties, bound: real): real {
    const { customer, head, shape, extra } = this;
    const rest = shape === PAIR && extra !== customer ? extra : head;
    const walk = routes.walk.begin(this.kind).upTo(routes, head);
    if ((shape & RELOAD_BEFORE) !== 0) walk.visit(extra);
    walk.visit(customer);
    if ((shape & PAIR) !== 0) walk.along(routes, head, rest).visit(routes.problem.deliveryOf(customer));
    if ((shape & RELOAD_AFTER) !== 0) walk.visit(this.lastReload(routes));
    const before = routes.costOf(routes.routeOf[head], penalties);
    return walk.after(routes, rest).evaluate(penalties, before + bound) - before;
  }

  private lastReload(routes: Routes): int {
    return (this.shape & RELOAD_BEFORE) === 0 ? this.extra : idleReloadAfter(routes, this.kind, this.extra);
  }

  private insertOthers(routes: Routes): void {
    const { customer, shape, extra } = this;
    const last = (shape & PAIR) === 0 ? customer : routes.problem.deliveryOf(customer);
    if (last !== customer) routes.insert(last, shape === PAIR ? extra : customer);
    if ((shape & RELOAD_BEFORE) !== 0) routes.insert(extra, this.head);
    if ((shape & RELOAD_AFTER) !== 0) routes.insert(this.lastReload(routes), last);
  }
}
