import type { Problem } from "../data/problem.ts";
import { IndexSet, NONE } from "../lists.ts";
import {
  copy,
  type Ints,
  type int,
  ints,
  type Longs,
  larger,
  type long,
  longs,
  positive,
  type real,
  smaller,
  toInt,
  toLong,
  toReal,
} from "../machine.ts";
import type { Penalties } from "../penalties.ts";
import { Extras } from "./extras.ts";
import { Slack } from "./slack.ts";
import type { Walk } from "./walk.ts";

/** Timed rings with the sums of each route, and of the whole solution. */
export class Totals extends Slack {
  // By route.
  readonly stops: Ints;
  readonly load: Longs;
  /** The load less the capacity. */
  readonly over: Longs;
  readonly length: Longs;
  readonly warp: Longs;
  readonly extras: Extras;
  /** By kind, how many vehicles are out. */
  readonly used: Ints;

  /** The cost includes the prizes of the customers left out, and `missed` is their weight. */
  cost: real = 0;
  missed: real = 0;
  excessLoad: long = 0;
  timeWarp: long = 0;
  usedRoutes: int = 0;
  /** Routes from this one on have never been used. */
  span: int = 0;

  readonly walk: Walk;
  private isHeld: boolean = false;
  private readonly pending: IndexSet;

  constructor(problem: Problem, walk: Walk) {
    super(problem);
    const { vehicles, kinds, choices } = problem;
    this.walk = walk;
    this.stops = ints(vehicles);
    this.load = longs(vehicles);
    this.over = longs(vehicles).fill(-kinds[0].capacity);
    this.length = longs(vehicles);
    this.warp = longs(vehicles);
    this.used = ints(kinds.length);
    this.extras = new Extras(problem.hasExtras ? vehicles : 0, problem.network.tallies.count);
    this.pending = new IndexSet(problem.hasExtras ? vehicles : 0);
    for (let place = 0; place < choices.prize.length; place++) {
      this.cost += choices.prize[place];
      this.missed += choices.weight[place];
    }
  }

  /** Whether the routes keep every rule. Customers may still be left out. */
  isFeasible(): boolean {
    return this.excessLoad === 0 && this.timeWarp === 0;
  }

  penalisedCost(penalties: Penalties): real {
    const cost = this.cost + penalties.of(this.excessLoad, this.timeWarp);
    return this.problem.hasChoices ? cost + this.missed * this.problem.choices.missPenalty : cost;
  }

  /** What one route pays for the violations that only the rules see. */
  rulePenaltyOf(route: int, penalties: Penalties): real {
    return this.problem.hasRules ? penalties.of(this.extras.excess[route], this.extras.warp[route]) : 0;
  }

  /** What it pays for all of its violations. */
  penaltyOf(route: int, penalties: Penalties): real {
    return penalties.of(positive(this.over[route]), this.warp[route]) + this.rulePenaltyOf(route, penalties);
  }

  /** One route's penalised cost, without any prizes. */
  costOf(route: int, penalties: Penalties): real {
    const extra = this.problem.hasExtras ? this.extras.cost[route] : 0.0;
    return toReal(this.length[route]) + extra + this.penaltyOf(route, penalties);
  }

  /** By how much a load would be over the capacity of a route. */
  excess(route: int, load: long): long {
    return positive(load - this.load[route] + this.over[route]);
  }

  /** What the stops after `head` up to `last` add to a tally. */
  sumAlong(tally: int, head: int, last: int): real {
    const { network, origin } = this.problem;
    let sum: real = 0;
    for (let node = last; node !== head; node = this.prev[node])
      sum += network.tallies.amountAt(tally, origin[node]);
    return sum;
  }

  /** By how much a route would be over the limit of a tally, with that kind of vehicle and `added` more. */
  overTally(tally: int, route: int, kind: int, added: real): real {
    const { network, kinds } = this.problem;
    const sum = this.extras.tallied[route * network.tallies.count + tally] + added;
    return network.tallies.excessOf(tally, kinds[kind].id, sum);
  }

  hasSpare(kind: int): boolean {
    return this.used[kind] < this.problem.kinds[kind].count;
  }

  /** An unused route, or NONE if the whole fleet is out. */
  emptyRoute(): int {
    const { vehicles } = this.problem;
    if (this.usedRoutes === vehicles) return NONE;
    let route = smaller(this.span, vehicles - 1);
    if (this.span > this.usedRoutes + 1 || this.stops[route] > 0)
      for (route = 0; this.stops[route] > 0; ) route++;
    return route;
  }

  /** Until `release`, the extras of changed routes wait, so that several changes cost one walk. */
  hold(): void {
    this.isHeld = true;
  }

  release(): void {
    this.isHeld = false;
    while (this.problem.hasExtras && this.pending.count > 0) this.accountExtras(this.pending.takeAt(0));
  }

  /** Records a changed route's sums, and keeps the totals in step. */
  protected account(route: int, stops: int, load: long, length: long): void {
    const depot = this.depotOf(route);
    const warp =
      stops > 0
        ? this.warpFrom(this.next[depot], toLong(this.departure[depot]) + this.legTime[depot])
        : toLong(0);
    const over = this.over[route] + load - this.load[route];
    const opened = toInt(stops > 0) - toInt(this.stops[route] > 0);
    this.cost += toReal(length - this.length[route]);
    this.excessLoad += positive(over) - positive(this.over[route]);
    this.timeWarp += warp - this.warp[route];
    this.usedRoutes += opened;
    this.used[this.kindOf[route]] += opened;
    this.span = larger(this.span, route + 1);
    this.stops[route] = stops;
    this.load[route] = load;
    this.over[route] = over;
    this.length[route] = length;
    this.warp[route] = warp;
    if (!this.problem.hasExtras) return;
    if (this.isHeld) this.pending.add(route);
    else this.accountExtras(route);
  }

  private accountExtras(route: int): void {
    const { problem, walk, extras } = this;
    let cost = this.stops[route] > 0 ? this.vehicleOn(route).costOf(this.length[route]) : 0.0;
    if (problem.hasRules) {
      cost = walk.over(this, route);
      const excess = walk.excess - positive(this.over[route]);
      const warp = walk.warp - this.warp[route];
      this.excessLoad += excess - extras.excess[route];
      this.timeWarp += warp - extras.warp[route];
      extras.excess[route] = excess;
      extras.warp[route] = warp;
      this.accountTallies(route);
    }
    cost -= toReal(this.length[route]);
    this.cost += cost - extras.cost[route];
    extras.cost[route] = cost;
    if (!problem.hasChoices) return;
    let prizes: real = 0;
    let weight: real = 0;
    for (let node = this.firstOn(route); !this.isDepot(node); node = this.next[node]) {
      prizes += problem.choices.prize[node];
      weight += problem.choices.weight[node];
    }
    this.cost -= prizes - extras.prizes[route];
    this.missed -= weight - extras.weight[route];
    extras.prizes[route] = prizes;
    extras.weight[route] = weight;
  }

  private accountTallies(route: int): void {
    const { tallies } = this.problem.network;
    const { tallied, overTallies } = this.extras;
    overTallies[route] = 0;
    for (let tally = 0; tally < tallies.count; tally++) {
      tallied[route * tallies.count + tally] = this.sumAlong(tally, this.depotOf(route), this.lastOn(route));
      overTallies[route] += this.overTally(tally, route, this.kindOf[route], 0);
    }
  }

  protected copyAll(source: Totals): void {
    this.copySlack(source);
    copy(source.stops, this.stops);
    copy(source.load, this.load);
    copy(source.over, this.over);
    copy(source.length, this.length);
    copy(source.warp, this.warp);
    copy(source.used, this.used);
    if (this.problem.hasExtras) this.extras.copyFrom(source.extras);
    this.copyTotals(source);
  }

  protected copyRoute(source: Totals, route: int): void {
    this.used[this.kindOf[route]] -= toInt(this.stops[route] > 0);
    this.used[source.kindOf[route]] += toInt(source.stops[route] > 0);
    this.copyRing(source, route);
    this.stops[route] = source.stops[route];
    this.load[route] = source.load[route];
    this.over[route] = source.over[route];
    this.length[route] = source.length[route];
    this.warp[route] = source.warp[route];
    if (this.problem.hasExtras) this.extras.copyRoute(source.extras, route);
  }

  protected copyTotals(source: Totals): void {
    this.cost = source.cost;
    this.missed = source.missed;
    this.excessLoad = source.excessLoad;
    this.timeWarp = source.timeWarp;
    this.usedRoutes = source.usedRoutes;
    this.span = source.span;
  }
}
