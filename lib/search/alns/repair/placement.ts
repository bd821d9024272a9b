import { NONE } from "../../../routes/routes.ts";
import type { Walk } from "../../../routes/walk.ts";
import type { Workspace } from "../../workspace.ts";

/** What goes on the route: the customer alone, with a reload beside it, or with its delivery. */
export const ALONE = 0;
export const RELOAD_BEFORE = 1;
export const RELOAD_AFTER = 2;
export const PAIR = 3;
/** A pickup, for which the places of the delivery are yet to be listed. */
export const PICKUP = 4;

/** One way to serve a customer. */
export class Placement {
  customer = NONE;
  /** The node before the customer. An idle route's depot stands for a new route. */
  head = NONE;
  /** The kind of vehicle that the route has afterwards. */
  kind = 0;
  shape = ALONE;
  /** The reload, or the node before the delivery. */
  extra = NONE;
  cost = Infinity;

  set(customer: number, head: number, kind: number, shape: number, extra: number, cost: number): void {
    this.customer = customer;
    this.head = head;
    this.kind = kind;
    this.shape = shape;
    this.extra = extra;
    this.cost = cost;
  }

  apply({ routes, problem }: Workspace): void {
    const { customer, head, shape, extra } = this;
    routes.ledger?.hold();
    routes.assign(routes.routeOf[head], this.kind);
    routes.insert(customer, head);
    if (shape === PAIR) routes.insert((problem.partner as Int32Array)[customer], extra);
    else if (shape !== ALONE) routes.insert(extra, shape === RELOAD_BEFORE ? head : customer);
    routes.ledger?.release();
  }

  /** What it adds to the penalised cost. That is exact only if below `bound`. */
  price({ routes, problem, penalties }: Workspace, walk: Walk, bound: number): number {
    const { customer, head, shape, extra } = this;
    const rest = shape === PAIR && extra !== customer ? extra : head;
    walk.begin(this.kind).upTo(routes, head);
    if (shape === RELOAD_BEFORE) walk.visit(extra);
    walk.visit(customer);
    if (shape === RELOAD_AFTER) walk.visit(extra);
    if (shape === PAIR) walk.along(routes, head, rest).visit((problem.partner as Int32Array)[customer]);
    const before = penalties.priceOf(routes, routes.routeOf[head]);
    return walk.after(routes, rest).price(penalties, before + bound) - before;
  }
}

/** The placements with the lowest estimates, up to a number of them. */
export class Shortlist {
  /** No estimate from here up gets on the list. */
  screen = Infinity;
  /** Estimates from here up may have been dropped for want of room. */
  dropped = Infinity;
  /** Dearest first. */
  private readonly items: Placement[] = [];
  private count = 0;
  private room = 0;
  private spare = new Placement();

  reset(room: number, screen: number): void {
    this.count = 0;
    this.room = room;
    this.screen = screen;
    this.dropped = Infinity;
  }

  has(head: number): boolean {
    for (let at = 0; at < this.count; at++) if (this.items[at].head === head) return true;
    return false;
  }

  /** Lets it grow from here on. */
  open(screen: number): void {
    this.room = Infinity;
    this.screen = screen;
  }

  add(customer: number, head: number, kind: number, shape: number, extra: number, estimate: number): void {
    const { items } = this;
    if (estimate >= this.screen) return;
    if (this.count === items.length) items.push(new Placement());
    let at = this.count < this.room ? this.count++ : 0;
    const item = items[at];
    for (; at > 0 && items[at - 1].cost < estimate; at--) items[at] = items[at - 1];
    for (; at + 1 < this.count && items[at + 1].cost > estimate; at++) items[at] = items[at + 1];
    item.set(customer, head, kind, shape, extra, estimate);
    items[at] = item;
    if (this.count === this.room) this.screen = this.dropped = items[0].cost;
  }

  /** Takes the cheapest off the list, if it passes the screen. It is valid until the next is taken. */
  take(): Placement | undefined {
    if (this.count === 0 || this.items[this.count - 1].cost >= this.screen) return undefined;
    const item = this.items[--this.count];
    this.items[this.count] = this.spare;
    this.spare = item;
    return item;
  }
}
