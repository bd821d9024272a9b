import type { Kind } from "../data/kind.ts";
import { NONE } from "../lists.ts";
import {
  type Ints,
  type int,
  ints,
  type Longs,
  larger,
  longs,
  positive,
  type Reals,
  type real,
  reals,
  smaller,
  toLong,
  toReal,
} from "../machine.ts";
import { idleReload, idleReloadAfter } from "../moves/reloads.ts";
import { firstKindTried, largerSpare } from "../moves/vehicles.ts";
import { Drive } from "../routes/drive.ts";
import { startAt, warpAt } from "../routes/time-warp.ts";
import type { Workspace } from "../workspace.ts";
import {
  ALONE,
  PAIR,
  PICKUP,
  type Placement,
  RELOAD_AFTER,
  RELOAD_BEFORE,
  RELOADS_AROUND,
} from "./placement.ts";
import { Shortlist } from "./shortlist.ts";

/**
 * Where vehicles differ or rules apply, the O(1) delta of a position is only an estimate. The best estimates are listed,
 * and then walked in their order until none is below the best true delta.
 */
export class Finalists extends Shortlist {
  /** By route, for the customer in hand: the rate of its best vehicle, and what the customer adds besides its detour. */
  readonly rates: Reals;
  readonly surcharges: Reals;
  private readonly kinds: Ints;
  private readonly walks: Ints;
  private readonly space: Workspace;
  private readonly best: Placement;
  private readonly drive: Drive;
  private customer: int = NONE;
  private isThorough: boolean = false;
  /** Counts the searches. By node, the last that walked it; by route, the last that looked at it. */
  private search: int = 0;
  private readonly walkedIn: Ints;
  private readonly seenIn: Ints;
  /** By node, the shipments aboard after it; by route, the last search that summed them. */
  private readonly aboard: Longs;
  private readonly summedIn: Ints;

  /** `best` holds the bound, and gets any placement that is under it. */
  constructor(space: Workspace, best: Placement) {
    super();
    const { vehicles, size } = space.problem;
    this.space = space;
    this.best = best;
    this.drive = new Drive(space.routes);
    this.walkedIn = ints(size + vehicles);
    this.seenIn = ints(vehicles);
    this.aboard = longs(space.problem.hasPairs ? size + vehicles : 0);
    this.summedIn = ints(vehicles);
    this.kinds = ints(vehicles);
    this.rates = reals(vehicles);
    this.surcharges = reals(vehicles);
    this.walks = ints(vehicles);
  }

  begin(customer: int, isThorough: boolean): void {
    this.customer = customer;
    this.isThorough = isThorough;
    this.search = (this.search + 1) | 0;
  }

  /** Settles what is the same for every position on a route. Returns whether any can take the customer. */
  lookAt(route: int): boolean {
    if (this.seenIn[route] !== this.search) this.settle(route);
    return this.surcharges[route] < Infinity;
  }

  private settle(route: int): void {
    const { customer, space } = this;
    const { routes, problem, penalties } = space;
    const own = routes.vehicleOn(route);
    const demand = problem.demand[customer];
    const over = routes.over[route];
    let kind = routes.kindOf[route];
    let surcharge = penalties.forLoad(positive(over + demand) - positive(over));
    // If the load is over, a larger vehicle may be cheaper.
    const spare =
      over + demand > 0 && problem.hasMixedFleet && problem.deliveryOf(customer) === 0
        ? largerSpare(space, kind, routes.load[route] + demand)
        : NONE;
    if (spare !== NONE) {
      const { fixed, rate } = problem.kinds[spare];
      const upgrade =
        fixed -
        own.fixed +
        (rate - own.rate) * toReal(routes.length[route]) -
        penalties.forLoad(positive(over));
      if (upgrade < surcharge) kind = spare;
      surcharge = smaller(surcharge, upgrade);
    }
    const vehicle = problem.kinds[kind];
    const { tallies } = problem.network;
    let excess = -routes.extras.overTallies[route];
    for (let tally = 0; tally < tallies.count; tally++)
      excess += routes.overTally(tally, route, kind, tallies.amountAt(tally, problem.origin[customer]));
    surcharge += penalties.load * excess;
    this.seenIn[route] = this.search;
    this.kinds[route] = kind;
    this.rates[route] = vehicle.rate;
    this.surcharges[route] = routes.stops[route] > 0 && this.admits(vehicle) ? surcharge : Infinity;
    this.walks[route] = 0;
  }

  /** Lists a position on a route that `lookAt` has seen. */
  consider(head: int, estimate: real): void {
    const { customer } = this;
    const { routes, problem } = this.space;
    if (
      this.walkedIn[head] === this.search ||
      this.has(head) ||
      !this.isInOrder(head, customer, routes.next[head])
    )
      return;
    this.add(
      customer,
      head,
      this.kinds[routes.routeOf[head]],
      problem.deliveryOf(customer) > 0 ? PICKUP : ALONE,
      NONE,
      estimate,
    );
  }

  /** It overlooks each kind of vehicle with the chance `blink`, as the best for one stop may not be the best for a route. */
  listNewRoutes(blink: real): void {
    const { customer, space } = this;
    const { routes, problem, penalties } = space;
    const { arcs, kinds, ready, due, service, demand } = problem;
    const idle = routes.emptyRoute();
    if (idle === NONE) return;
    const delivery = problem.deliveryOf(customer);
    const onward = toLong(delivery > 0 ? arcs.distance(customer, delivery) : 0);
    const first = firstKindTried(space);
    for (
      let tried = 0;
      tried < kinds.length && (this.isThorough || tried < space.parameters.kindsTried);
      tried++
    ) {
      const kind = (first + tried) % kinds.length;
      const vehicle = kinds[kind];
      const { place } = vehicle;
      const cost =
        vehicle.fixed +
        vehicle.rate *
          toReal(
            onward +
              arcs.distance(place, customer) +
              arcs.distance(delivery > 0 ? delivery : customer, place),
          );
      if (cost >= this.screen || !routes.hasSpare(kind) || !this.admits(vehicle)) continue;
      if (problem.hasMixedFleet && space.random.chance(blink)) continue;
      const arrival = toLong(vehicle.ready) + arcs.time(place, customer);
      const home =
        startAt(arrival, ready[customer], due[customer]) + service[customer] + arcs.time(customer, place);
      const warp = warpAt(arrival, due[customer]) + (delivery > 0 ? toLong(0) : warpAt(home, vehicle.due));
      const estimate = cost + penalties.of(positive(demand[customer] - vehicle.capacity), warp);
      this.add(customer, routes.depotOf(idle), kind, delivery > 0 ? PAIR : ALONE, customer, estimate);
    }
  }

  confirm(): void {
    const { space, walks, best } = this;
    const { routes, problem, penalties, parameters } = space;
    const most = this.isThorough ? Infinity : parameters.walksPerRoute;
    this.open(best.delta + parameters.estimateLeeway);
    while (this.hasNext()) {
      const next = this.take();
      const { customer, head, kind, shape, extra, delta: estimate } = next;
      const route = routes.routeOf[head];
      const isUsed = routes.stops[route] > 0;
      if (isUsed) this.walkedIn[head] = this.search;
      if (isUsed && walks[route] >= most) continue;
      if (shape === PICKUP) {
        this.listDeliveries(head, estimate);
        continue;
      }
      const delta = problem.hasRules ? next.evaluate(routes, penalties, best.delta) : estimate;
      if (isUsed && ++walks[route] >= most) this.surcharges[route] = Infinity;
      if (delta < best.delta) {
        best.set(customer, head, kind, shape, extra, delta);
        this.screen = delta + parameters.estimateLeeway;
      }
      if (!problem.kinds[kind].reloads || (shape !== ALONE && (shape !== PAIR || extra !== customer)))
        continue;
      const needsReload = parameters.estimateLeeway > 0 || (isUsed && delta > estimate + 1);
      if (problem.kinds[kind].hasEmptyEnd && (needsReload || !isUsed))
        this.listReloads(head, kind, shape, RELOADS_AROUND);
      else if (needsReload) this.listReloads(head, kind, shape, RELOAD_AFTER);
    }
  }

  /** With no bound, some position must be found, even if it is against the rules. */
  private isForced(): boolean {
    return this.isThorough && this.best.delta === Infinity;
  }

  private admits(vehicle: Kind): boolean {
    const { problem } = this.space;
    const delivery = problem.deliveryOf(this.customer);
    return (
      this.isForced() ||
      (vehicle.mayVisit(problem.origin[this.customer]) &&
        (delivery === 0 || vehicle.mayVisit(problem.origin[delivery])))
    );
  }

  private isInOrder(head: int, customer: int, tail: int): boolean {
    const { stage, customers } = this.space.problem;
    if (stage.length === 0 || this.isForced()) return true;
    return (
      (head > customers || stage[head] <= stage[customer]) &&
      (tail > customers || stage[customer] <= stage[tail])
    );
  }

  private sumAboard(route: int): void {
    const { routes, problem } = this.space;
    if (this.summedIn[route] === this.search) return;
    this.summedIn[route] = this.search;
    for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node])
      this.aboard[node] = this.aboard[routes.prev[node]] + problem.shipped[node];
  }

  /** Drives on from the pickup, and lists each position for the delivery that beats those before it. */
  private listDeliveries(head: int, withPickup: real): void {
    const { customer, drive, aboard } = this;
    const { routes, problem, penalties } = this.space;
    const { next, legDistance } = routes;
    const delivery = problem.deliveryOf(customer);
    const route = routes.routeOf[head];
    const kind = routes.kindOf[route];
    const { rate, capacity } = problem.kinds[kind];
    const warp = routes.warpOfVisit(head, customer, next[head]);
    const room =
      capacity + routes.extras.excess[route] + positive(routes.over[route]) - problem.shipped[customer];
    let least = this.screen;
    this.sumAboard(route);
    let peak = aboard[head];
    drive.from(head).visit(customer);
    for (let node = customer, tail = next[head]; ; tail = next[node]) {
      const bypassed = node === customer ? routes.distance(customer, tail) : legDistance[node];
      const laden = withPickup + penalties.forLoad(positive(peak - room));
      let estimate = laden + rate * toReal(routes.distanceVia(node, delivery, tail) - bypassed);
      if (estimate < least) estimate += penalties.forWarp(drive.finishVia(delivery, tail) - warp);
      if (estimate < least && this.isInOrder(node, delivery, tail)) {
        this.add(customer, head, kind, PAIR, node, estimate);
        if (!this.isThorough) least = estimate;
      }
      if (
        routes.isDepot(tail) ||
        laden + penalties.forWarp(drive.visit(tail).leastWarpTo(delivery) - warp) >= least
      )
        return;
      node = tail;
      peak = larger(peak, aboard[node]);
    }
  }

  /** Lists a `shape` again with a reload on either side, and up to `most` on both. */
  private listReloads(head: int, kind: int, shape: int, most: int): void {
    const { customer, space } = this;
    const { routes, problem, penalties } = space;
    const reload = idleReload(space, kind);
    const tail = routes.next[head];
    const route = routes.routeOf[head];
    for (let reloads = RELOAD_BEFORE; reload !== NONE && reloads <= most; reloads++) {
      if (reloads === RELOADS_AROUND && idleReloadAfter(routes, kind, reload) === reload) return;
      const first = reloads === RELOAD_AFTER ? customer : reload;
      const second = reload + customer - first;
      const detour =
        toLong(routes.distance(head, first)) +
        routes.distanceVia(first, second, tail) -
        routes.legDistance[head];
      const warp = this.drive.from(head).visit(first).finishVia(second, tail) - routes.warp[route];
      const estimate = problem.kinds[kind].rate * toReal(detour) + penalties.forWarp(warp);
      // An idle route has the base of whichever vehicle had it last, so nothing is known of it.
      const known = routes.stops[route] > 0 ? estimate : 0.0;
      // Of two that cost the same, the one that is walked first wins.
      this.add(
        customer,
        head,
        kind,
        shape | reloads,
        reload,
        reloads === RELOADS_AROUND ? known + 0.5 : known,
      );
    }
  }
}
