import type { Wholes } from "../problem/arcs.ts";
import { isPlain, type Problem, type Tour } from "../problem/problem.ts";
import { Ledger } from "./ledger.ts";

/** The route of a customer that is on none, and the result of a search that found nothing. */
export const NONE = -1;

/**
 * A solution in the making, as a struct of arrays indexed by node. Customers and reloads are nodes 1 to
 * size - 1. Route r is a ring through its own depot node, size + r, which carries its vehicle's base and shift.
 *
 * A late vehicle "warps" back to the due date and goes on from there, so that lateness is a sum
 * that any two route pieces give in O(1) (Nagata, Bräysy and Dullaert 2010). At a depot node, the
 * forward fields describe the start of the route and the backward fields its end.
 */
export class Routes {
  readonly problem: Problem;
  /** The place of each node: itself for a customer, its vehicle's base for a depot node. */
  readonly place: Int32Array;
  readonly next: Int32Array;
  readonly prev: Int32Array;
  readonly routeOf: Int32Array;
  /** The arc from each node to the next. */
  readonly legDistance: Wholes;
  readonly legTime: Wholes;
  /** Forward: the earliest departure, and the warp up to and including the node. */
  readonly departure: Wholes;
  readonly warpBefore: Float64Array;
  /** Backward: the latest arrival that adds no warp, and the warp from the node on. */
  readonly latestArrival: Wholes;
  readonly warpAfter: Float64Array;
  /** Sums from the start of the route. They are only valid after `index`. */
  readonly position: Int32Array;
  readonly loadThrough: Float64Array;

  // By route.
  readonly stops: Int32Array;
  readonly kindOf: Int32Array;
  readonly load: Float64Array;
  /** The load less the capacity. */
  readonly over: Float64Array;
  readonly length: Float64Array;
  readonly warp: Float64Array;

  readonly ledger: Ledger | undefined;

  // Totals. The cost includes the prizes of the customers left out, and `missed` is their weight.
  cost = 0;
  missed = 0;
  excessLoad = 0;
  timeWarp = 0;
  usedRoutes = 0;
  /** Routes from this one on have never been used. */
  span = 0;

  /** The routes that have changed since the last `saveTo`, `revertTo` or `copyFrom`. */
  readonly changed: Int32Array;
  changedCount = 0;
  private readonly isChanged: Int32Array;
  private readonly isIndexed: Int32Array;
  /** All of the arrays above, end to end. */
  private readonly bytes: Uint8Array;

  constructor(problem: Problem) {
    const { size, vehicles, arcs, kinds } = problem;
    const nodes = size + vehicles;
    const buffer = new ArrayBuffer(
      nodes * (3 * 8 + 4 * (arcs.isWide ? 8 : 4) + 5 * 4) + vehicles * (4 * 8 + 5 * 4),
    );
    let offset = 0;
    const take = (bytes: number): number => {
      offset += bytes;
      return offset - bytes;
    };
    const sums = (count: number): Float64Array => new Float64Array(buffer, take(8 * count), count);
    const integers = (count: number): Int32Array => new Int32Array(buffer, take(4 * count), count);
    this.problem = problem;
    this.bytes = new Uint8Array(buffer);
    this.warpBefore = sums(nodes);
    this.warpAfter = sums(nodes);
    this.loadThrough = sums(nodes);
    this.load = sums(vehicles);
    this.length = sums(vehicles);
    this.warp = sums(vehicles);
    this.over = sums(vehicles).fill(-kinds[0].capacity);
    const wholes = arcs.isWide ? sums : integers;
    this.legDistance = wholes(nodes);
    this.legTime = wholes(nodes);
    this.departure = wholes(nodes).fill(kinds[0].ready);
    this.latestArrival = wholes(nodes).fill(kinds[0].due);
    this.place = integers(nodes).fill(kinds[0].place);
    this.next = integers(nodes);
    this.prev = integers(nodes);
    this.routeOf = integers(nodes).fill(NONE);
    this.kindOf = integers(vehicles);
    this.position = integers(nodes);
    this.stops = integers(vehicles);
    this.changed = integers(vehicles);
    this.isChanged = integers(vehicles);
    this.isIndexed = integers(vehicles).fill(1);
    for (let customer = 1; customer < size; customer++) this.place[customer] = customer;
    for (let depot = size; depot < nodes; depot++) {
      this.next[depot] = this.prev[depot] = depot;
      this.routeOf[depot] = depot - size;
    }
    this.ledger = isPlain(problem) ? undefined : new Ledger(this);
  }

  static fromPlan(problem: Problem, plan: Tour[]): Routes {
    const routes = new Routes(problem);
    plan.forEach(({ kind, stops }, route) => {
      routes.assign(route, kind);
      routes.lay(route, stops, stops.length);
    });
    return routes;
  }

  toPlan(): Tour[] {
    const plan: Tour[] = [];
    for (let route = 0; route < this.span; route++)
      if (this.stops[route] > 0) plan.push({ kind: this.kindOf[route], stops: this.customersOn(route) });
    return plan;
  }

  customersOn(route: number): number[] {
    const customers: number[] = [];
    for (let node = this.next[this.depotOf(route)]; !this.isDepot(node); node = this.next[node])
      customers.push(node);
    return customers;
  }

  depotOf(route: number): number {
    return this.problem.size + route;
  }

  isDepot(node: number): boolean {
    return node >= this.problem.size;
  }

  /** Whether the routes keep every rule. Customers may still be left out. */
  isFeasible(): boolean {
    return this.excessLoad === 0 && this.timeWarp === 0;
  }

  hasChanged(route: number): boolean {
    return this.isChanged[route] === 1;
  }

  /** An unused route, or NONE if the whole fleet is out. */
  emptyRoute(): number {
    if (this.usedRoutes === this.problem.vehicles) return NONE;
    let route = Math.min(this.span, this.problem.vehicles - 1);
    if (this.span > this.usedRoutes + 1 || this.stops[route] > 0)
      for (route = 0; this.stops[route] > 0; ) route++;
    return route;
  }

  /** By how much a load would be over the capacity of a route. */
  excess(route: number, load: number): number {
    return Math.max(0, load - this.load[route] + this.over[route]);
  }

  hasSpare(kind: number): boolean {
    return (this.ledger?.used[kind] ?? this.usedRoutes) < this.problem.kinds[kind].count;
  }

  /** An unused route with a vehicle of this kind, or NONE if there is none to spare. */
  open(kind: number): number {
    const route = this.hasSpare(kind) ? this.emptyRoute() : NONE;
    if (route !== NONE) this.assign(route, kind);
    return route;
  }

  /** Gives a route a vehicle of another kind. */
  assign(route: number, kind: number): void {
    const { ledger, kindOf } = this;
    if (!ledger || kindOf[route] === kind) return;
    const depot = this.depotOf(route);
    const { place, ready, due, capacity } = this.problem.kinds[kind];
    const isUsed = this.stops[route] > 0;
    ledger.used[kindOf[route]] -= Number(isUsed);
    ledger.used[kind] += Number(isUsed);
    kindOf[route] = kind;
    this.place[depot] = place;
    this.departure[depot] = ready;
    this.latestArrival[depot] = due;
    if (!isUsed) {
      this.over[route] = -capacity;
      return;
    }
    this.link(depot, this.next[depot]);
    this.link(this.prev[depot], depot);
    this.rebuild(route);
  }

  /** Makes an empty route visit the first `count` of `stops`, which are on no route. */
  lay(route: number, stops: ArrayLike<number>, count: number): void {
    let last = this.depotOf(route);
    for (let index = 0; index < count; last = stops[index++]) this.link(last, stops[index]);
    this.link(last, this.depotOf(route));
    this.rebuild(route);
  }

  /** The distance saved by taking `customer` off its route. O(1). */
  savingOf(customer: number): number {
    const { place, next, prev, legDistance } = this;
    const shortcut = this.problem.arcs.distance(place[prev[customer]], place[next[customer]]);
    return legDistance[prev[customer]] + legDistance[customer] - shortcut;
  }

  /** The warp of a route that runs up to `head` as now, then from `tail` on as now. O(1). */
  warpOfJoin(head: number, tail: number): number {
    const arrival = this.departure[head] + this.problem.arcs.time(this.place[head], this.place[tail]);
    return this.warpBefore[head] + this.warpAfter[tail] + Math.max(0, arrival - this.latestArrival[tail]);
  }

  /** The same, with `customer` visited in between. O(1). */
  warpOfVisit(head: number, customer: number, tail: number): number {
    const { arcs, ready, due, service } = this.problem;
    const arrival = this.departure[head] + arcs.timeInto(this.place[head], customer);
    const start = Math.max(ready[customer], Math.min(arrival, due[customer]));
    const onward = start + service[customer] + arcs.time(customer, this.place[tail]);
    const late = Math.max(0, arrival - due[customer]) + Math.max(0, onward - this.latestArrival[tail]);
    return this.warpBefore[head] + this.warpAfter[tail] + late;
  }

  insert(customer: number, after: number): void {
    const route = this.routeOf[after];
    const before = this.next[after];
    const bypassed = this.legDistance[after];
    this.link(after, customer);
    this.link(customer, before);
    this.routeOf[customer] = route;
    // No real time is negative, so neither update can stop at the new customer.
    if (this.problem.hasDeadlines) this.departure[customer] = this.latestArrival[customer] = -1;
    this.updateForward(after, false);
    this.updateBackward(before, false);
    const length = this.length[route] + this.legDistance[after] + this.legDistance[customer] - bypassed;
    this.account(route, this.stops[route] + 1, this.load[route] + this.problem.demand[customer], length);
  }

  /** Takes `first`, `last` and the customers between them off their route. */
  remove(first: number, last: number): void {
    const route = this.routeOf[first];
    const head = this.prev[first];
    const tail = this.next[last];
    let stops = this.stops[route];
    let load = this.load[route];
    let length = this.length[route] - this.legDistance[head];
    for (let node = first; node !== tail; node = this.next[node]) {
      this.routeOf[node] = NONE;
      stops--;
      load -= this.problem.demand[node];
      length -= this.legDistance[node];
    }
    this.link(head, tail);
    this.updateForward(head, false);
    this.updateBackward(tail, false);
    this.account(route, stops, load, length + this.legDistance[head]);
  }

  /** Sets one arc and nothing else. Each route that is relinked needs a `rebuild`. */
  link(from: number, to: number): void {
    const { arcs } = this.problem;
    this.next[from] = to;
    this.prev[to] = from;
    this.legDistance[from] = arcs.distance(this.place[from], this.place[to]);
    this.legTime[from] = arcs.time(this.place[from], this.place[to]);
  }

  /** Recomputes a whole route from its links. */
  rebuild(route: number): void {
    const depot = this.depotOf(route);
    const length = this.indexRoute(route);
    this.updateForward(depot, true);
    this.updateBackward(depot, true);
    this.account(route, this.position[this.prev[depot]], this.loadThrough[this.prev[depot]], length);
    this.isIndexed[route] = 1;
  }

  /** Brings `position` and `loadThrough` up to date. Insertion and removal skip them, for speed. */
  index(): void {
    for (let route = 0; route < this.span; route++) if (!this.isIndexed[route]) this.indexRoute(route);
  }

  copyFrom(source: Routes): void {
    this.bytes.set(source.bytes);
    this.ledger?.copyFrom(source.ledger as Ledger);
    this.copyTotals(source);
    this.changedCount = source.changedCount;
    this.forgetChanges();
  }

  clone(): Routes {
    const copy = new Routes(this.problem);
    copy.copyFrom(this);
    return copy;
  }

  /**
   * Makes `saved`, which equalled these routes before their changes, equal them again. `isPartial` says that
   * customers may have been left out.
   */
  saveTo(saved: Routes, isPartial: boolean = this.ledger !== undefined): void {
    saved.copyChanged(this, this, isPartial);
  }

  /** Undoes the changes. */
  revertTo(saved: Routes, isPartial: boolean = this.ledger !== undefined): void {
    this.copyChanged(saved, this, isPartial);
  }

  private copyChanged(source: Routes, changer: Routes, isPartial: boolean): void {
    const { changed, changedCount } = changer;
    for (let index = 0; isPartial && index < changedCount; index++) {
      for (let node = this.next[this.depotOf(changed[index])]; !this.isDepot(node); node = this.next[node])
        this.routeOf[node] = NONE;
    }
    for (let index = 0; index < changedCount; index++) this.copyRoute(source, changed[index]);
    this.copyTotals(source);
    changer.forgetChanges();
  }

  /** Updates the nodes after `from`: all of them, or only as far as the change reaches. */
  private updateForward(from: number, all: boolean): void {
    if (!this.problem.hasDeadlines) return;
    const { next, legTime, departure, warpBefore } = this;
    const { size, ready, due, service } = this.problem;
    let time = departure[from] + legTime[from];
    let warp = warpBefore[from];
    for (let node = next[from]; node < size; node = next[node]) {
      if (time > due[node]) {
        warp += time - due[node];
        time = due[node];
      }
      time = Math.max(time, ready[node]) + service[node];
      if (!all && time === departure[node] && warp === warpBefore[node]) return;
      departure[node] = time;
      warpBefore[node] = warp;
      time += legTime[node];
    }
  }

  private updateBackward(from: number, all: boolean): void {
    if (!this.problem.hasDeadlines) return;
    const { prev, legTime, latestArrival, warpAfter } = this;
    const { size, ready, due, service } = this.problem;
    let time = latestArrival[from];
    let warp = warpAfter[from];
    for (let node = prev[from]; node < size; node = prev[node]) {
      time = Math.min(time - legTime[node] - service[node], due[node]);
      if (time < ready[node]) {
        warp += ready[node] - time;
        time = ready[node];
      }
      if (!all && time === latestArrival[node] && warp === warpAfter[node]) return;
      latestArrival[node] = time;
      warpAfter[node] = warp;
    }
  }

  /** Returns the route's length. */
  private indexRoute(route: number): number {
    const { size, demand } = this.problem;
    let length = this.legDistance[size + route];
    let load = 0;
    let position = 0;
    for (let node = this.next[size + route]; node < size; node = this.next[node]) {
      length += this.legDistance[node];
      load += demand[node];
      this.routeOf[node] = route;
      this.loadThrough[node] = load;
      this.position[node] = ++position;
    }
    this.isIndexed[route] = 1;
    return length;
  }

  /** Records a changed route's sums, and keeps the totals in step. */
  private account(route: number, stops: number, load: number, length: number): void {
    const depot = this.depotOf(route);
    const first = this.next[depot];
    const arrival = this.departure[depot] + this.legTime[depot];
    const warp = stops > 0 ? this.warpAfter[first] + Math.max(0, arrival - this.latestArrival[first]) : 0;
    const over = load - this.problem.kinds[this.kindOf[route]].capacity;
    const opened = Math.min(stops, 1) - Math.min(this.stops[route], 1);
    this.cost += length - this.length[route];
    this.excessLoad += (over > 0 ? over : 0) - (this.over[route] > 0 ? this.over[route] : 0);
    this.timeWarp += warp - this.warp[route];
    this.usedRoutes += opened;
    this.span = Math.max(this.span, route + 1);
    this.stops[route] = stops;
    this.load[route] = load;
    this.over[route] = over;
    this.length[route] = length;
    this.warp[route] = warp;
    this.isIndexed[route] = 0;
    if (this.ledger) {
      this.ledger.used[this.kindOf[route]] += opened;
      this.ledger.enter(route);
    }
    if (this.isChanged[route]) return;
    this.isChanged[route] = 1;
    this.changed[this.changedCount++] = route;
  }

  private copyRoute(source: Routes, route: number): void {
    const { hasDeadlines } = this.problem;
    const depot = this.depotOf(route);
    this.ledger?.copyRoute(source.ledger as Ledger, route);
    this.place[depot] = source.place[depot];
    this.kindOf[route] = source.kindOf[route];
    this.over[route] = source.over[route];
    let node = depot;
    do {
      const next = source.next[node];
      this.next[node] = next;
      this.prev[next] = node;
      this.routeOf[node] = route;
      this.legDistance[node] = source.legDistance[node];
      this.legTime[node] = source.legTime[node];
      if (hasDeadlines) {
        this.departure[node] = source.departure[node];
        this.warpBefore[node] = source.warpBefore[node];
        this.latestArrival[node] = source.latestArrival[node];
        this.warpAfter[node] = source.warpAfter[node];
      }
      node = next;
    } while (node !== depot);
    this.stops[route] = source.stops[route];
    this.load[route] = source.load[route];
    this.length[route] = source.length[route];
    this.warp[route] = source.warp[route];
    this.isIndexed[route] = 0;
  }

  private copyTotals(source: Routes): void {
    this.cost = source.cost;
    this.missed = source.missed;
    this.excessLoad = source.excessLoad;
    this.timeWarp = source.timeWarp;
    this.usedRoutes = source.usedRoutes;
    this.span = source.span;
  }

  forgetChanges(): void {
    while (this.changedCount > 0) this.isChanged[this.changed[--this.changedCount]] = 0;
  }
}
