import { Drive } from "../../../routes/drive.ts";
import { walkOf } from "../../../routes/ledger.ts";
import { NONE } from "../../../routes/routes.ts";
import type { Walk } from "../../../routes/walk.ts";
import { idleReload } from "../../local/reloads.ts";
import { largerSpare } from "../../local/vehicles.ts";
import type { Workspace } from "../../workspace.ts";

/** What goes on the route: the customer alone, with a reload beside it, or with its delivery. */
const ALONE = 0;
const RELOAD_BEFORE = 1;
const RELOAD_AFTER = 2;
const PAIR = 3;
/** A pickup, for which the places of the delivery are yet to be listed. */
const PICKUP = 4;

/** A rule that fails a route's likeliest places will mostly fail the others too. */
const WALKS_PER_ROUTE = 3;
/** Of a larger fleet, only so many kinds of vehicle are tried for a new route. */
const MOST_KINDS = 24;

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
}

/**
 * Where vehicles differ or rules apply, the O(1) price of a place is only an estimate. The places are listed with
 * theirs, and then walked in that order until no estimate is below the best true price.
 */
export class Placements {
  private readonly space: Workspace;
  private readonly walk: Walk;
  private readonly drive: Drive;
  private readonly list: Placement[] = [];
  private count = 0;
  private customer = NONE;
  private bound = Infinity;
  /** No place with a higher estimate is looked at. It follows `bound`, except on a tiny problem, which walks them all. */
  private screen = Infinity;
  private isThorough = false;
  /** Counts the searches. By node, the last that listed it; by route, the last that walked it, and how often. */
  private search = 0;
  private readonly listedIn: Float64Array;
  private readonly walks: Int32Array;

  constructor(space: Workspace) {
    this.space = space;
    this.walk = walkOf(space.problem);
    this.drive = new Drive(space.routes);
    this.listedIn = new Float64Array(space.routes.next.length);
    this.walks = new Int32Array(space.routes.next.length);
  }

  /** Puts into `best` any place for `customer` after one of `heads`, or on a new route, that costs less than `bound`. */
  choose(
    customer: number,
    heads: Int32Array,
    count: number,
    bound: number,
    blink: number,
    isThorough: boolean,
    best: Placement,
  ): boolean {
    const { routes, problem } = this.space;
    this.customer = customer;
    this.bound = bound;
    const walksAll = this.space.isTiny && problem.rules.length > 0;
    this.screen = walksAll ? Infinity : bound;
    this.isThorough = isThorough;
    this.count = 0;
    this.search++;
    for (let index = 0; index < count; index++) {
      const head = heads[index];
      const route = routes.routeOf[head];
      if (route === NONE || this.listedIn[head] === this.search || routes.stops[route] === 0) continue;
      this.listedIn[head] = this.search;
      this.walks[route] = 0;
      if (this.admits(routes.kindOf[route]) && this.isInOrder(head, customer)) this.listOnRoute(head, route);
    }
    this.listNewRoutes();
    const most = isThorough
      ? Infinity
      : problem.size > problem.customers + 1
        ? 4 * WALKS_PER_ROUTE
        : WALKS_PER_ROUTE;
    for (let next = this.cheapest(); next; next = this.cheapest()) {
      const { head, kind, shape, extra, cost: estimate } = next;
      const route = routes.routeOf[head];
      if (routes.stops[route] > 0 && this.walks[route] >= most) continue;
      if (shape === PICKUP) this.listDeliveries(head, estimate);
      else if (this.space.random.unit() >= blink) {
        const cost = problem.rules.length > 0 ? this.priceOf(head, kind, shape, extra) : estimate;
        this.walks[route]++;
        if (cost < this.bound) best.set(customer, head, kind, shape, extra, cost);
        this.bound = Math.min(this.bound, cost);
        if (!walksAll) this.screen = this.bound;
        if (shape === ALONE && cost > estimate + 1 && problem.kinds[kind].reloads)
          this.listReloads(head, kind);
      }
    }
    return this.bound < bound;
  }

  /** With no bound, some place must be found, even if it is against the rules. */
  private isForced(): boolean {
    return this.isThorough && this.bound === Infinity;
  }

  private admits(kind: number): boolean {
    const { kinds, origin, partner } = this.space.problem;
    const { allowed } = kinds[kind];
    if (!allowed || this.isForced()) return true;
    return (
      allowed[origin[this.customer]] === 1 &&
      (!partner?.[this.customer] || allowed[origin[partner[this.customer]]] === 1)
    );
  }

  private isInOrder(head: number, customer: number, tail: number = this.space.routes.next[head]): boolean {
    const { stage, customers } = this.space.problem;
    if (!stage || this.isForced()) return true;
    return (
      (head > customers || stage[head] <= stage[customer]) &&
      (tail > customers || stage[customer] <= stage[tail])
    );
  }

  private add(head: number, kind: number, shape: number, extra: number, estimate: number): void {
    if (estimate >= this.screen) return;
    if (this.count === this.list.length) this.list.push(new Placement());
    this.list[this.count++].set(this.customer, head, kind, shape, extra, estimate);
  }

  /** Takes the lowest estimate off the list, if it is below the bound. It is valid until the next `add`. */
  private cheapest(): Placement | undefined {
    const { list } = this;
    if (this.count === 0) return undefined;
    let lowest = 0;
    for (let index = 1; index < this.count; index++) if (list[index].cost < list[lowest].cost) lowest = index;
    const placement = list[lowest];
    list[lowest] = list[--this.count];
    list[this.count] = placement;
    return placement.cost < this.screen ? placement : undefined;
  }

  private listOnRoute(head: number, route: number): void {
    const { customer, space } = this;
    const { routes, problem, penalties } = space;
    const { arcs, kinds } = problem;
    const tail = routes.next[head];
    const kind = routes.kindOf[route];
    const detour =
      arcs.distanceInto(routes.place[head], customer) +
      arcs.distance(customer, routes.place[tail]) -
      routes.legDistance[head];
    const driven = kinds[kind].rate * detour;
    const lateness = problem.hasShortcuts ? routes.warp[route] : 0;
    if (driven - penalties.warp * lateness >= this.screen) return;
    const warp = penalties.warp * (routes.warpOfVisit(head, customer, tail) - routes.warp[route]);
    const over = routes.over[route] + problem.demand[customer];
    const before = Math.max(0, routes.over[route]);
    const isPickup = problem.partner !== undefined && problem.partner[customer] > 0;
    this.add(
      head,
      kind,
      isPickup ? PICKUP : ALONE,
      NONE,
      driven + warp + penalties.load * (Math.max(0, over) - before),
    );
    if (over <= 0 || isPickup || driven + warp - penalties.load * before >= this.bound) return;
    const larger = largerSpare(space, kind, routes.load[route] + problem.demand[customer]);
    if (larger === NONE) return;
    const upgrade =
      kinds[larger].fixed -
      kinds[kind].fixed +
      (kinds[larger].rate - kinds[kind].rate) * (routes.length[route] + detour);
    this.add(head, larger, ALONE, NONE, upgrade + driven + warp - penalties.load * before);
  }

  private listNewRoutes(): void {
    const { customer } = this;
    const { routes, problem, penalties, random } = this.space;
    const { arcs, kinds, ready, due, service, demand } = problem;
    const idle = routes.emptyRoute();
    if (idle === NONE) return;
    const delivery = problem.partner?.[customer] ?? 0;
    const first = kinds.length > MOST_KINDS ? random.below(kinds.length) : 0;
    for (
      let tried = 0;
      tried < (this.isThorough ? kinds.length : Math.min(kinds.length, MOST_KINDS));
      tried++
    ) {
      const kind = (first + tried) % kinds.length;
      const { place, fixed, rate, capacity, ready: leaves, due: closes } = kinds[kind];
      if (fixed >= this.bound || !routes.hasSpare(kind) || !this.admits(kind)) continue;
      const way =
        arcs.distance(place, customer) +
        (delivery ? arcs.distance(customer, delivery) : 0) +
        arcs.distance(delivery || customer, place);
      const arrival = leaves + arcs.time(place, customer);
      const home =
        Math.max(ready[customer], Math.min(arrival, due[customer])) +
        service[customer] +
        arcs.time(customer, place);
      const warp = Math.max(0, arrival - due[customer]) + (delivery ? 0 : Math.max(0, home - closes));
      const estimate =
        fixed +
        rate * way +
        penalties.load * Math.max(0, demand[customer] - capacity) +
        penalties.warp * warp;
      this.add(routes.depotOf(idle), kind, delivery ? PAIR : ALONE, customer, estimate);
    }
  }

  /** Drives on from the pickup, and lists each place for the delivery that beats those before it. */
  private listDeliveries(head: number, withPickup: number): void {
    const { customer, drive } = this;
    const { routes, problem, penalties } = this.space;
    const { arcs, partner, kinds } = problem;
    const { next, place, legDistance } = routes;
    const delivery = (partner as Int32Array)[customer];
    const route = routes.routeOf[head];
    const kind = routes.kindOf[route];
    const warp = routes.warpOfVisit(head, customer, next[head]);
    let least = this.screen;
    drive.from(head).visit(customer);
    for (let node = customer, tail = next[head]; ; node = tail, tail = next[tail]) {
      const bypassed = node === customer ? arcs.distance(customer, place[tail]) : legDistance[node];
      let cost =
        withPickup +
        kinds[kind].rate *
          (arcs.distanceInto(node, delivery) + arcs.distance(delivery, place[tail]) - bypassed);
      if (cost < least || problem.hasShortcuts)
        cost += penalties.warp * (drive.finishVia(delivery, tail) - warp);
      if (cost < least && this.isInOrder(node, delivery, tail)) {
        this.add(head, kind, PAIR, node, cost);
        if (!this.isThorough) least = cost;
      }
      if (
        routes.isDepot(tail) ||
        withPickup + penalties.warp * (drive.visit(tail).lateFor(delivery) - warp) >= least
      )
        return;
    }
  }

  private listReloads(head: number, kind: number): void {
    const { customer, space } = this;
    const { routes, problem, penalties } = space;
    const reload = idleReload(space, kind);
    if (reload === NONE) return;
    const { arcs } = problem;
    const tail = routes.next[head];
    if (routes.stops[routes.routeOf[head]] === 0) return;
    for (let shape = RELOAD_BEFORE; shape <= RELOAD_AFTER; shape++) {
      const first = shape === RELOAD_BEFORE ? reload : customer;
      const second = reload + customer - first;
      const detour =
        arcs.distance(routes.place[head], first) +
        arcs.distance(first, second) +
        arcs.distance(second, routes.place[tail]) -
        routes.legDistance[head];
      const warp =
        this.drive.from(head).visit(first).finishVia(second, tail) - routes.warp[routes.routeOf[head]];
      this.add(head, kind, shape, reload, problem.kinds[kind].rate * detour + penalties.warp * warp);
    }
  }

  private priceOf(head: number, kind: number, shape: number, extra: number): number {
    const { customer, walk } = this;
    const { routes, problem, penalties } = this.space;
    let rest = head;
    walk.begin(kind).upTo(routes, head);
    if (shape === RELOAD_BEFORE) walk.visit(extra);
    walk.visit(customer);
    if (shape === RELOAD_AFTER) walk.visit(extra);
    if (shape === PAIR) {
      if (extra !== customer) rest = extra;
      walk.along(routes, head, rest).visit((problem.partner as Int32Array)[customer]);
    }
    const before = penalties.priceOf(routes, routes.routeOf[head]);
    return walk.after(routes, rest).price(penalties, before + this.bound) - before;
  }
}
