import { NONE } from "../lists.ts";
import { GENERAL, type int, type real } from "../machine.ts";
import { idleReloadAfter } from "../moves/reloads.ts";
import type { Penalties } from "../penalties.ts";
import type { Routes } from "../routes/routes.ts";

/** What goes on the route: the customer alone, with a reload on either side or on both, or with its delivery. */
export const ALONE: int = 0;
export const RELOAD_BEFORE: int = 1;
export const RELOAD_AFTER: int = 2;
export const RELOADS_AROUND: int = 3;
export const PAIR: int = 4;
/** A pickup, for which the places of the delivery are yet to be listed. */
export const PICKUP: int = 5;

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
    const { customer, head, shape, extra } = this;
    routes.hold();
    routes.assign(routes.routeOf[head], this.kind);
    routes.insert(customer, head);
    if (GENERAL && shape === PAIR) routes.insert(routes.problem.deliveryOf(customer), extra);
    else if (GENERAL && shape !== ALONE) routes.insert(extra, shape === RELOAD_AFTER ? customer : head);
    if (GENERAL && shape === RELOADS_AROUND)
      routes.insert(idleReloadAfter(routes, this.kind, extra), customer);
    routes.release();
  }

  /** Its true delta, if that is below `bound`. */
  evaluate(routes: Routes, penalties: Penalties, bound: real): real {
    const { customer, head, shape, extra } = this;
    const rest = shape === PAIR && extra !== customer ? extra : head;
    const walk = routes.walk.begin(this.kind).upTo(routes, head);
    if (shape === RELOAD_BEFORE || shape === RELOADS_AROUND) walk.visit(extra);
    walk.visit(customer);
    if (shape === RELOAD_AFTER) walk.visit(extra);
    if (shape === RELOADS_AROUND) walk.visit(idleReloadAfter(routes, this.kind, extra));
    if (shape === PAIR) walk.along(routes, head, rest).visit(routes.problem.deliveryOf(customer));
    const before = routes.costOf(routes.routeOf[head], penalties);
    return walk.after(routes, rest).evaluate(penalties, before + bound) - before;
  }
}
