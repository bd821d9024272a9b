import type { Kind, Problem } from "../problem/problem.ts";
import type { Itinerary } from "../problem/rules/rule.ts";
import type { Routes } from "./routes.ts";

/** What a stop that cannot stay adds to the excess, in customers' shares of the load. */
const REJECTION = 30;

export interface Prices {
  readonly load: number;
  readonly warp: number;
}

const FREE_OF_CHARGE: Prices = { load: 0, warp: 0 };

/** Pieces a route together and prices it exactly, under every rule. O(n). */
export class Walk implements Itinerary {
  kind: Kind;
  count = 0;
  base = 0;
  readonly ceiling: number;
  readonly nodes: Int32Array;
  readonly places: Int32Array;
  readonly legs: Float64Array;
  readonly work: Float64Array;
  readonly notBefore: Float64Array;
  readonly barred: Int32Array;
  departure = 0;
  cost = 0;
  excess = 0;
  warp = 0;
  duration = 0;
  estimatedExcess = 0;
  estimatedWarp = 0;
  /** The stops that a rule rejected. One may be listed twice. */
  readonly misfits: number[] = [];
  private readonly problem: Problem;

  constructor(problem: Problem) {
    const length = problem.size + 1;
    this.problem = problem;
    this.kind = problem.kinds[0];
    this.ceiling = problem.ceiling;
    this.nodes = new Int32Array(length);
    this.places = new Int32Array(length);
    this.legs = new Float64Array(length);
    this.work = new Float64Array(length);
    this.notBefore = new Float64Array(length);
    this.barred = new Int32Array(length);
  }

  begin(kind: number): this {
    this.kind = this.problem.kinds[kind];
    this.count = 0;
    return this;
  }

  visit(stop: number): this {
    this.nodes[this.count++] = stop;
    return this;
  }

  /** Visits the stops after `head` up to `last`. */
  along({ next }: Routes, head: number, last: number): this {
    const { nodes } = this;
    let { count } = this;
    for (let node = head; node !== last; nodes[count++] = node) node = next[node];
    this.count = count;
    return this;
  }

  /** Visits the stops of the route of `last`, up to it. */
  upTo(routes: Routes, last: number): this {
    return this.along(routes, routes.depotOf(routes.routeOf[last]), last);
  }

  /** Visits all that follows `head` on its route. */
  after(routes: Routes, head: number): this {
    return this.along(routes, head, routes.prev[routes.depotOf(routes.routeOf[head])]);
  }

  reject(index: number): void {
    this.excess += REJECTION * this.problem.stopLoad;
    this.misfits.push(this.nodes[index]);
  }

  /**
   * The penalised cost, or Infinity once that is known to reach `bound`. A partial price would not do: by rounding, it
   * could pass for better than the move that set the bound, and the descent would cycle.
   */
  price(prices: Prices = FREE_OF_CHARGE, bound: number = Infinity): number {
    const { rules } = this.problem;
    if (this.misfits.length > 0) this.misfits.length = 0;
    this.cost = this.excess = this.warp = this.duration = 0;
    if (this.count === 0) return 0;
    this.estimate();
    let price = this.cost + prices.load * this.excess + prices.warp * this.warp;
    for (let index = 0; index < rules.length; index++) {
      if (index > 0 && price >= bound) return Infinity;
      rules[index](this);
      price = this.cost + prices.load * this.excess + prices.warp * this.warp;
    }
    return price;
  }

  /** What the O(1) checks would find. */
  private estimate(): void {
    const { nodes, places, legs, work, notBefore, barred, kind, count } = this;
    const { arcs, ready, due, service, demand, origin } = this.problem;
    let here = kind.place;
    let time = kind.ready;
    let distance = 0;
    let load = 0;
    let warp = 0;
    nodes[count] = here;
    for (let index = 0; index <= count; index++) {
      const place = nodes[index];
      const leg = arcs.time(here, place);
      const late = time + leg - (index < count ? due[place] : kind.due);
      if (late > 0) warp += late;
      time = Math.max(late > 0 ? due[place] : time + leg, ready[place]) + service[place];
      distance += arcs.distance(here, place);
      load += demand[place];
      places[index] = origin[place];
      legs[index] = leg;
      work[index] = service[place];
      notBefore[index] = barred[index] = 0;
      here = place;
    }
    this.base = origin[kind.place];
    this.departure = kind.ready;
    this.cost = kind.fixed + Math.round(kind.rate * distance);
    this.excess = this.estimatedExcess = Math.max(0, load - kind.capacity);
    this.warp = this.estimatedWarp = warp;
  }
}
