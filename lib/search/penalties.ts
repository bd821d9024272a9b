import type { Problem } from "../problem/problem.ts";
import type { Routes } from "../routes/routes.ts";

/** A price so high that no saving in distance makes up for one unit of violation. */
export const PROHIBITIVE = 1e40;

function steered(price: number, natural: number, shortfall: number, stakes: number): number {
  return Math.min(natural * 1e6 * stakes, Math.max(natural / 100, price * (1 + 0.3 * shortfall)));
}

/** The prices, in distance, of one unit of excess load and of time warp. */
export class Penalties {
  load: number;
  warp: number;
  /** Of the natural prices: how many trips from the depot the weightiest customer, or the longest arc, is worth. */
  stakes = 1;

  constructor(load: number, warp: number) {
    this.load = load;
    this.warp = warp;
  }

  /** Prices to start from, in any units: one customer's demand costs about a trip from the depot. */
  static natural({
    customers,
    reach,
    reachTime,
    demand,
    stopLoad,
    choices,
    longArc,
    longestArc,
  }: Problem): Penalties {
    let [distance, time, load, weight] = [1, 1, 1, 0];
    for (let customer = 1; customer <= customers; customer++) {
      distance += reach[customer];
      time += reachTime[customer];
      load += demand[customer];
      if (choices) weight = Math.max(weight, choices.weight[customer]);
    }
    const natural = new Penalties(
      distance / (load > 1 ? load : customers * stopLoad),
      (3.5 * distance) / time,
    );
    natural.stakes = 1 + ((weight * (choices?.missPrice ?? 0) + longestArc - longArc) * customers) / distance;
    return natural;
  }

  set(source: Penalties, factor = 1): void {
    this.load = source.load * factor;
    this.warp = source.warp * factor;
  }

  /**
   * Raises a price whose constraint is kept less often than wanted, and lowers it otherwise. A shortfall
   * is a share of the recent solutions. Prices stay within reach of the `natural` ones.
   */
  steer(natural: Penalties, loadShortfall: number, warpShortfall: number): void {
    this.load = steered(this.load, natural.load, loadShortfall, natural.stakes);
    this.warp = steered(this.warp, natural.warp, warpShortfall, natural.stakes);
  }

  costOf(routes: Routes): number {
    const cost = routes.cost + this.load * routes.excessLoad + this.warp * routes.timeWarp;
    return routes.missed > 0 ? cost + routes.missed * (routes.problem.choices?.missPrice ?? 0) : cost;
  }

  /** What one route pays for its violations. */
  chargeOn(routes: Routes, route: number): number {
    const fines = routes.ledger?.finesOn(route, this.load, this.warp) ?? 0;
    return this.load * Math.max(0, routes.over[route]) + this.warp * routes.warp[route] + fines;
  }

  /** One route's penalised cost, less any prizes. */
  priceOf(routes: Routes, route: number): number {
    return (routes.ledger?.costOf(route) ?? routes.length[route]) + this.chargeOn(routes, route);
  }
}
