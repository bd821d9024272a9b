import type { Problem } from "../problem/problem.ts";
import type { Routes } from "./routes.ts";
import { Walk } from "./walk.ts";

/** The entries of each route. */
const COST = 0;
const EXCESS = 1;
const WARP = 2;
const WEIGHT = 3;
const PRIZES = 4;
const ENTRIES = 5;

const walks = new WeakMap<Problem, Walk>();

/** The one walk of a problem. It holds a route only from `begin` to `price`. */
export function walkOf(problem: Problem): Walk {
  const walk = walks.get(problem) ?? new Walk(problem);
  walks.set(problem, walk);
  return walk;
}

/**
 * What each route adds to the totals beyond its distance, load and warp: its vehicle's costs, what the rules find,
 * and the prizes that it wins. The routes of a plain problem have none.
 */
export class Ledger {
  readonly walk: Walk;
  /** How many vehicles of each kind are out. */
  readonly used: Int32Array;
  private isHeld = false;
  private readonly routes: Routes;
  private readonly entries: Float64Array;
  private readonly pending: number[] = [];

  constructor(routes: Routes) {
    const { kinds, vehicles, choices } = routes.problem;
    this.routes = routes;
    this.walk = walkOf(routes.problem);
    this.used = new Int32Array(kinds.length);
    this.entries = new Float64Array(ENTRIES * vehicles);
    routes.cost = choices?.prize.reduce((sum, prize) => sum + prize, 0) ?? 0;
    routes.missed = choices?.weight.reduce((sum, weight) => sum + weight, 0) ?? 0;
  }

  costOf(route: number): number {
    return this.routes.length[route] + this.entries[ENTRIES * route + COST];
  }

  /** What a route pays for the violations that only the rules see. */
  finesOn(route: number, loadPrice: number, warpPrice: number): number {
    return (
      loadPrice * this.entries[ENTRIES * route + EXCESS] + warpPrice * this.entries[ENTRIES * route + WARP]
    );
  }

  /** Until `release`, changed routes are not priced, so that several changes cost one walk. */
  hold(): void {
    this.isHeld = true;
  }

  release(): void {
    this.isHeld = false;
    while (this.pending.length > 0) this.enter(this.pending.pop() as number);
  }

  /** Prices a route that has changed. */
  enter(route: number): void {
    if (this.isHeld) {
      if (!this.pending.includes(route)) this.pending.push(route);
      return;
    }
    const { routes, walk } = this;
    const { rules, choices, kinds, size } = routes.problem;
    const depot = routes.depotOf(route);
    const { fixed, rate } = kinds[routes.kindOf[route]];
    let cost = routes.stops[route] > 0 ? fixed + Math.round(rate * routes.length[route]) : 0;
    if (rules.length > 0) {
      cost = walk.begin(routes.kindOf[route]).after(routes, depot).price();
      routes.excessLoad += this.write(route, EXCESS, walk.excess - Math.max(0, routes.over[route]));
      routes.timeWarp += this.write(route, WARP, walk.warp - routes.warp[route]);
    }
    routes.cost += this.write(route, COST, cost - routes.length[route]);
    if (!choices) return;
    let prizes = 0;
    let weight = 0;
    for (let node = routes.next[depot]; node < size; node = routes.next[node]) {
      prizes += choices.prize[node];
      weight += choices.weight[node];
    }
    routes.cost -= this.write(route, PRIZES, prizes);
    routes.missed -= this.write(route, WEIGHT, weight);
  }

  copyFrom(source: Ledger): void {
    this.used.set(source.used);
    this.entries.set(source.entries);
  }

  /** Call it before the route itself is copied. */
  copyRoute(source: Ledger, route: number): void {
    if (this.routes.stops[route] > 0) this.used[this.routes.kindOf[route]]--;
    if (source.routes.stops[route] > 0) this.used[source.routes.kindOf[route]]++;
    for (let at = ENTRIES * route; at < ENTRIES * (route + 1); at++) this.entries[at] = source.entries[at];
  }

  /** Returns the change. */
  private write(route: number, entry: number, value: number): number {
    const change = value - this.entries[ENTRIES * route + entry];
    this.entries[ENTRIES * route + entry] = value;
    return change;
  }
}
