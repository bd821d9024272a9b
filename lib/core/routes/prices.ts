import { copy, type int, type Longs, longs, type Reals, reals } from "../machine.ts";

/** The price of each route. A uniform problem has no entries, as its lengths, loads and warps are all there is. */
export class Prices {
  readonly cost: Reals;
  readonly excess: Longs;
  readonly warp: Longs;
  readonly misfits: Longs;
  readonly busy: Longs;

  constructor(routes: int) {
    this.cost = reals(routes);
    this.excess = longs(routes);
    this.warp = longs(routes);
    this.misfits = longs(routes);
    this.busy = longs(routes);
  }

  copyRoute(source: Prices, route: int): void {
    this.cost[route] = source.cost[route];
    this.excess[route] = source.excess[route];
    this.warp[route] = source.warp[route];
    this.misfits[route] = source.misfits[route];
    this.busy[route] = source.busy[route];
  }

  copyFrom(source: Prices): void {
    copy(source.cost, this.cost);
    copy(source.excess, this.excess);
    copy(source.warp, this.warp);
    copy(source.misfits, this.misfits);
    copy(source.busy, this.busy);
  }
}
