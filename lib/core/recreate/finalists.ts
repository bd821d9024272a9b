import { NONE } from "../lists.ts";
import {
  type Ints,
  type int,
  ints,
  positive,
  type Reals,
  type real,
  reals,
  smaller,
  toInt,
  toLong,
  toReal,
} from "../machine.ts";
import { idleReload, idleReloadAfter } from "../moves/reloads.ts";
import { firstTypeTried } from "../moves/vehicles.ts";
import { Drive } from "../routes/drive.ts";
import type { Workspace } from "../workspace.ts";
import type { Delays } from "./delays.ts";
import { Deliveries } from "./deliveries.ts";
import {
  ALONE,
  PAIR,
  Placement,
  RELOAD_AFTER,
  RELOAD_BEFORE,
  RELOAD_BETWEEN,
  RELOADS_AROUND,
} from "./placement.ts";
import { Shortlist } from "./shortlist.ts";

/** A price may exceed a bound that is exact by this much, as it is rounded. */
export const ROUNDING: real = 1;
const LONGEST_LIST: int = 256;
/** A walk takes about as long as so many prices that need none. */
const WALK: int = 4;

/** The positions that have passed the screens, for the evaluator to price in the order of their bounds. */
export class Finalists extends Shortlist {
  private readonly space: Workspace;
  private readonly best: Placement;
  private readonly trial: Placement = new Placement();
  private readonly deliveries: Deliveries;
  private readonly drive: Drive;
  private readonly delays: Delays;
  private customer: int = NONE;
  /** How many more may be priced. */
  private budget: real = 0;
  /** Counts the searches. By node, the last that priced it; by route, the last that found its `upgrades`. */
  private search: int = 0;
  private readonly pricedIn: Ints;
  private readonly upgradedIn: Ints;
  private readonly upgrades: Reals;
  /** By node, what a pickup alone adds after it. */
  private readonly pickups: Reals;

  /** `best` holds the bound, and gets any placement that is under it. */
  constructor(space: Workspace, best: Placement, delays: Delays) {
    super(LONGEST_LIST);
    const { vehicles, size } = space.problem;
    this.space = space;
    this.best = best;
    this.delays = delays;
    this.deliveries = new Deliveries(space);
    this.drive = new Drive(space.routes);
    this.pricedIn = ints(size + vehicles);
    this.upgradedIn = ints(vehicles);
    this.upgrades = reals(vehicles);
    this.pickups = reals(space.problem.hasPairs ? size + vehicles : 0);
  }

  /** What a bound must be under to be of interest. */
  get toBeat(): real {
    return this.best.delta + this.space.parameters.tolerance;
  }

  get isSpent(): boolean {
    return this.budget <= 0;
  }

  begin(customer: int, budget: real): void {
    this.customer = customer;
    this.budget = budget;
    this.search = (this.search + 1) | 0;
  }

  /** What it costs at least to give a route a spare vehicle that may take the customer, and has room for it. */
  upgradeOf(route: int): real {
    const { routes, problem, penalties } = this.space;
    const own = routes.vehicleOn(route);
    if (!own.hasPeers) return Infinity;
    if (this.upgradedIn[route] === this.search) return this.upgrades[route];
    const load = routes.load[route] + routes.demand[this.customer];
    const place = problem.origin[this.customer];
    let least: real = Infinity;
    for (let type = 0; type < problem.types.length; type++) {
      const { capacity, fixed, rate, family } = problem.types[type];
      if (
        capacity >= load &&
        family === own.family &&
        routes.hasSpare(type) &&
        problem.types[type].mayVisit(place) &&
        (!problem.hasSkills || routes.mayDrive(problem.types[type], route))
      )
        least = smaller(least, fixed - own.fixed + (rate - own.rate) * toReal(routes.length[route]));
    }
    this.upgradedIn[route] = this.search;
    this.upgrades[route] = least - penalties.forLoad(positive(routes.over[route]));
    return this.upgrades[route];
  }

  /** Lists a position, and for a pickup the best one of its delivery. */
  consider(head: int, bound: real): void {
    const { customer, deliveries } = this;
    if (this.pricedIn[head] === this.search || this.has(head) || this.space.routes.next[head] === head)
      return;
    if (this.space.problem.deliveryOf(customer) === 0) this.add(head, NONE, bound);
    else {
      let least = this.screen;
      deliveries.begin(customer, head, bound, this.search, this.toBeat);
      while (deliveries.findNext(least)) least = deliveries.bound;
      this.pickups[head] = bound;
      this.add(head, deliveries.after, least);
    }
  }

  /** Prices the list, until no bound is under the best price. */
  confirm(): void {
    const { customer, deliveries, heads, extras, bounds } = this;
    const { routes } = this.space;
    for (let at = 0; at < this.count && bounds[at] < this.toBeat && !this.isSpent; at++) {
      const head = heads[at];
      const type = routes.typeOf[routes.routeOf[head]];
      this.pricedIn[head] = this.search;
      this.tryWithReloads(head, type, extras[at], bounds[at]);
      if (extras[at] === NONE || this.toBeat <= bounds[at] + ROUNDING) continue;
      deliveries.begin(customer, head, this.pickups[head], this.search, this.toBeat);
      while (!this.isSpent && deliveries.findNext(this.toBeat))
        if (deliveries.after !== extras[at])
          this.tryWithReloads(head, type, deliveries.after, deliveries.bound);
    }
  }

  /** It overlooks each type of vehicle with the chance `blink`, as the best for one stop may not be the best for a route. */
  tryNewRoutes(blink: real, isThorough: boolean, day: int): void {
    const { customer, space } = this;
    const { routes, problem, parameters } = space;
    const { arcs, types, leastFixed, leastRate, reach } = problem;
    const idle = leastFixed + leastRate * toReal(reach[customer]) < this.toBeat ? routes.emptyRoute() : NONE;
    if (idle === NONE) return;
    const delivery = problem.deliveryOf(customer);
    const last = delivery > 0 ? delivery : customer;
    const first = firstTypeTried(space);
    for (
      let index = 0, tried = 0;
      index < types.length && (isThorough || tried < parameters.typesTried);
      index++
    ) {
      const type = (first + index) % types.length;
      const { place, fixed, rate } = types[type];
      if (!routes.hasSpare(type) || (day !== NONE && types[type].day !== day)) continue;
      tried++;
      const bound =
        fixed +
        rate *
          toReal(
            toLong(arcs.distance(place, customer)) +
              arcs.distance(customer, last) +
              arcs.distance(last, place),
          );
      if (bound >= this.toBeat || (problem.hasMixedFleet && space.random.chance(blink))) continue;
      this.tryWithReloads(routes.depotOf(idle), type, delivery > 0 ? customer : NONE, bound);
    }
  }

  /** Prices a position. Where it breaks a rule, a reload on either side may mend that. */
  private tryWithReloads(head: int, type: int, after: int, bound: real): void {
    const { customer, space } = this;
    const { routes, problem, penalties } = space;
    const { reloads, hasEmptyEnd, rate } = problem.types[type];
    const shape = after === NONE ? ALONE : PAIR;
    const route = routes.routeOf[head];
    const isUsed = routes.stops[route] > 0;
    this.tryShape(head, type, shape, after);
    if (!reloads || this.toBeat <= bound + ROUNDING || (shape === PAIR && after !== customer)) return;
    const { warp: lateness, excess } = routes.evaluator.price;
    // Even a first stop may be reached sooner by way of another depot, and the two of a shipment may each need their own goods.
    const reload = isUsed || hasEmptyEnd || lateness + excess > 0 ? idleReload(space, type) : NONE;
    if (reload !== NONE && shape === PAIR && !isUsed)
      this.tryShape(head, type, PAIR | RELOAD_BETWEEN, reload);
    const tail = routes.next[head];
    for (
      let added = RELOAD_BEFORE;
      reload !== NONE && added <= (hasEmptyEnd ? RELOADS_AROUND : RELOAD_AFTER);
      added++
    ) {
      if (added === RELOADS_AROUND && idleReloadAfter(routes, type, reload) === reload) return;
      const first = added === RELOAD_AFTER ? customer : reload;
      const second = reload + customer - first;
      const detour =
        toLong(routes.distance(head, first)) +
        routes.distanceVia(first, second, tail) -
        routes.legDistance[head];
      const warp = this.drive.from(head).visit(first).finishVia(second, tail) - routes.warp[route];
      // An idle route has the base of whichever vehicle had it last, and a reload may end an overload.
      const least =
        rate * toReal(detour) + penalties.forWarp(warp) - penalties.forLoad(routes.prices.excess[route]);
      if (!isUsed || least < this.toBeat) this.tryShape(head, type, shape | added, reload);
    }
  }

  private tryShape(head: int, type: int, shape: int, extra: int): void {
    const { customer, trial, best } = this;
    const { routes, penalties } = this.space;
    const route = routes.routeOf[head];
    const elsewhere = routes.problem.hasLags ? this.delays.costElsewhere(head, customer, best.delta) : 0.0;
    const before = routes.costOf(route, penalties) - elsewhere;
    trial.set(customer, head, shape, extra, 0);
    const evaluator = trial.propose(routes, type);
    const { walks } = evaluator;
    const delta = evaluator.cheapest(type, NONE, penalties, before + best.delta) - before;
    this.budget -= 1 + WALK * toInt(evaluator.walks > walks);
    if (delta >= best.delta) return;
    best.set(customer, head, shape, extra, delta);
    best.price.set(evaluator.best);
  }
}
