import { copy, type int, type Longs, longs, type Reals, reals } from "../machine.ts";

/** By route, what it adds to the totals beyond its distance, load and warp. A problem without extras has no entries. */
export class Extras {
  /** The vehicle's costs, and those that the rules find. */
  readonly cost: Reals;
  /** The violations that only the rules see. */
  readonly excess: Longs;
  readonly warp: Longs;
  /** A row of the sums of the tallies, and by how much they are over their limits. */
  readonly tallied: Reals;
  readonly overTallies: Reals;
  /** Of the optional customers that it serves. */
  readonly prizes: Reals;
  readonly weight: Reals;
  private readonly tallies: int;

  constructor(routes: int, tallies: int) {
    this.tallies = tallies;
    this.tallied = reals(routes * tallies);
    this.overTallies = reals(routes);
    this.cost = reals(routes);
    this.excess = longs(routes);
    this.warp = longs(routes);
    this.prizes = reals(routes);
    this.weight = reals(routes);
  }

  copyRoute(source: Extras, route: int): void {
    this.cost[route] = source.cost[route];
    this.excess[route] = source.excess[route];
    this.warp[route] = source.warp[route];
    for (let cell = route * this.tallies; cell < (route + 1) * this.tallies; cell++)
      this.tallied[cell] = source.tallied[cell];
    this.overTallies[route] = source.overTallies[route];
    this.prizes[route] = source.prizes[route];
    this.weight[route] = source.weight[route];
  }

  copyFrom(source: Extras): void {
    copy(source.cost, this.cost);
    copy(source.excess, this.excess);
    copy(source.warp, this.warp);
    copy(source.tallied, this.tallied);
    copy(source.overTallies, this.overTallies);
    copy(source.prizes, this.prizes);
    copy(source.weight, this.weight);
  }
}
