import { Drive } from "../../../routes/drive.ts";
import { walkOf } from "../../../routes/ledger.ts";
import { NONE } from "../../../routes/routes.ts";
import type { Walk } from "../../../routes/walk.ts";
import { idleReload } from "../../local/reloads.ts";
import { largerSpare } from "../../local/vehicles.ts";
import type { Workspace } from "../../workspace.ts";
import { ALONE, PAIR, PICKUP, type Placement, RELOAD_AFTER, RELOAD_BEFORE, Shortlist } from "./placement.ts";

/** A rule that fails a route's likeliest places will mostly fail the others too. */
const WALKS_PER_ROUTE = 3;
/** The first list has this many places. If the rules fail them all, a second has four times as many. */
const FIRST_LIST = 3;

const FIRST_PICKUPS = 6;
/** Of a larger fleet, only so many kinds of vehicle are tried for a new route. */
const MOST_KINDS = 24;

/**
 * Where vehicles differ or rules apply, the O(1) price of a place is only an estimate. The places are listed with
 * theirs, and then walked in that order until no estimate is below the best true price.
 */
export class Placements {
  private readonly space: Workspace;
  private readonly best: Placement;
  private readonly walk: Walk;
  private readonly drive: Drive;
  private readonly list = new Shortlist();
  private customer = NONE;
  private bound = Infinity;
  private isThorough = false;
  /** Counts the searches. By node, the last that walked it; by route, the last that looked at it. */
  private search = 0;
  private readonly listedIn: Int32Array;
  private readonly seenIn: Int32Array;
  // By route, for the customer in hand: the best vehicle, its rate, what the load adds, and the walks made.
  private readonly kinds: Int32Array;
  private readonly rates: Float64Array;
  private readonly charges: Float64Array;
  private readonly walks: Int32Array;

  constructor(space: Workspace, best: Placement) {
    const { vehicles } = space.problem;
    this.space = space;
    this.best = best;
    this.walk = walkOf(space.problem);
    this.drive = new Drive(space.routes);
    this.listedIn = new Int32Array(space.routes.next.length);
    this.seenIn = new Int32Array(vehicles);
    this.kinds = new Int32Array(vehicles);
    this.rates = new Float64Array(vehicles);
    this.charges = new Float64Array(vehicles);
    this.walks = new Int32Array(vehicles);
  }

  /** Puts into `best` any place for `customer` after one of `heads`, or on a new route, that costs less than `bound`. */
  choose(
    customer: number,
    heads: Int32Array,
    count: number,
    bound: number,
    blink: number,
    isThorough: boolean,
  ): boolean {
    const { list, space } = this;
    const { rules, partner } = space.problem;
    this.customer = customer;
    this.bound = bound;
    this.isThorough = isThorough;
    this.search = (this.search + 1) | 0;
    let room = rules.length === 0 ? 1 : partner?.[customer] ? FIRST_PICKUPS : FIRST_LIST;
    // A tiny problem walks every place, as a stop more can also make a route cheaper or mend it.
    const walksAll = space.isTiny && rules.length > 0;
    for (let pass = 0; pass < (isThorough ? 6 : 2); pass++, room *= 4) {
      list.reset(walksAll ? Infinity : room, walksAll ? Infinity : this.bound);
      this.listOnRoutes(heads, count, blink);
      this.listNewRoutes();
      const { dropped } = list;
      list.open(walksAll ? Infinity : this.bound);
      this.confirm(walksAll);
      if (this.bound <= dropped) break;
    }
    return this.bound < bound;
  }

  private confirm(walksAll: boolean): void {
    const { list, space, walks } = this;
    const { routes, problem } = space;
    const most = this.isThorough
      ? Infinity
      : problem.size > problem.customers + 1
        ? 4 * WALKS_PER_ROUTE
        : WALKS_PER_ROUTE;
    for (let next = list.take(); next; next = list.take()) {
      const { customer, head, kind, shape, extra, cost: estimate } = next;
      const route = routes.routeOf[head];
      const isUsed = routes.stops[route] > 0;
      if (isUsed) this.listedIn[head] = this.search;
      if (isUsed && walks[route] >= most) continue;
      if (shape === PICKUP) {
        this.listDeliveries(head, estimate);
        continue;
      }
      const cost = problem.rules.length > 0 ? next.price(space, this.walk, this.bound) : estimate;
      if (isUsed && ++walks[route] >= most) this.charges[route] = Infinity;
      if (cost < this.bound) {
        this.best.set(customer, head, kind, shape, extra, cost);
        this.bound = cost;
        if (!walksAll) list.screen = cost;
      }
      if (shape === ALONE && (walksAll || (isUsed && cost > estimate + 1)) && problem.kinds[kind].reloads)
        this.listReloads(head, kind);
    }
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

  private isInOrder(head: number, customer: number, tail: number): boolean {
    const { stage, customers } = this.space.problem;
    if (!stage || this.isForced()) return true;
    return (
      (head > customers || stage[head] <= stage[customer]) &&
      (tail > customers || stage[customer] <= stage[tail])
    );
  }

  /** Settles what is the same for every place on a route. If the load is over, a larger vehicle may be cheaper. */
  private lookAt(route: number): void {
    const { customer, space } = this;
    const { routes, problem, penalties } = space;
    const { kinds, demand } = problem;
    let kind = routes.kindOf[route];
    const over = routes.over[route] + demand[customer];
    const before = routes.over[route] > 0 ? routes.over[route] : 0;
    let charge = over > 0 ? penalties.load * (over - before) : 0;
    const larger =
      over > 0 && kinds.length > 1 && !problem.partner?.[customer]
        ? largerSpare(space, kind, routes.load[route] + demand[customer])
        : NONE;
    if (larger !== NONE) {
      const upgrade =
        kinds[larger].fixed -
        kinds[kind].fixed +
        (kinds[larger].rate - kinds[kind].rate) * routes.length[route] -
        penalties.load * before;
      if (upgrade < charge) {
        kind = larger;
        charge = upgrade;
      }
    }
    if (routes.stops[route] >= kinds[kind].maxStops && !kinds[kind].reloads)
      charge += penalties.load * problem.stopLoad;
    this.seenIn[route] = this.search;
    this.kinds[route] = kind;
    this.rates[route] = kinds[kind].rate;
    this.charges[route] = routes.stops[route] > 0 && this.admits(kind) ? charge : Infinity;
    this.walks[route] = 0;
  }

  private listOnRoutes(heads: Int32Array, count: number, blink: number): void {
    const { customer, list, search, seenIn, listedIn, rates, charges } = this;
    const { routes, problem, penalties, random } = this.space;
    const { place, next, routeOf, legDistance, warp } = routes;
    const { arcs } = problem;
    const shortcutPrice = problem.hasShortcuts ? penalties.warp : 0;
    const shape = problem.partner?.[customer] ? PICKUP : ALONE;
    for (let index = 0; index < count; index++) {
      const head = heads[index];
      const route = routeOf[head];
      if (route === NONE) continue;
      if (seenIn[route] !== search) this.lookAt(route);
      const tail = next[head];
      const detour =
        arcs.distanceInto(place[head], customer) + arcs.distance(customer, place[tail]) - legDistance[head];
      let cost = rates[route] * detour + charges[route];
      if (cost - shortcutPrice * warp[route] >= list.screen) continue;
      cost += penalties.warp * (routes.warpOfVisit(head, customer, tail) - warp[route]);
      if (
        cost >= list.screen ||
        listedIn[head] === search ||
        list.has(head) ||
        !this.isInOrder(head, customer, tail)
      )
        continue;
      if (random.unit() >= blink) list.add(customer, head, this.kinds[route], shape, NONE, cost);
    }
  }

  private listNewRoutes(): void {
    const { customer, list } = this;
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
      const way =
        arcs.distance(place, customer) +
        (delivery ? arcs.distance(customer, delivery) : 0) +
        arcs.distance(delivery || customer, place);
      if (fixed + rate * way >= list.screen || !routes.hasSpare(kind) || !this.admits(kind)) continue;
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
      list.add(customer, routes.depotOf(idle), kind, delivery ? PAIR : ALONE, customer, estimate);
    }
  }

  /** Drives on from the pickup, and lists each place for the delivery that beats those before it. */
  private listDeliveries(head: number, withPickup: number): void {
    const { customer, drive, list } = this;
    const { routes, problem, penalties } = this.space;
    const { arcs, partner, kinds } = problem;
    const { next, place, legDistance } = routes;
    const delivery = (partner as Int32Array)[customer];
    const kind = routes.kindOf[routes.routeOf[head]];
    const { rate } = kinds[kind];
    const warp = routes.warpOfVisit(head, customer, next[head]);
    let least = list.screen;
    drive.from(head).visit(customer);
    for (let node = customer, tail = next[head]; ; node = tail, tail = next[tail]) {
      const bypassed = node === customer ? arcs.distance(customer, place[tail]) : legDistance[node];
      let cost =
        withPickup +
        rate * (arcs.distanceInto(node, delivery) + arcs.distance(delivery, place[tail]) - bypassed);
      if (cost < least) cost += penalties.warp * (drive.finishVia(delivery, tail) - warp);
      if (cost < least && this.isInOrder(node, delivery, tail)) {
        list.add(customer, head, kind, PAIR, node, cost);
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
      this.list.add(
        customer,
        head,
        kind,
        shape,
        reload,
        problem.kinds[kind].rate * detour + penalties.warp * warp,
      );
    }
  }
}
