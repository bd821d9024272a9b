import { readFlag, readInt, readLongs } from "../input.ts";
import {
  type Input,
  type int,
  type Longs,
  larger,
  type long,
  positive,
  readItem,
  readReal,
  type real,
  toLong,
  toReal,
} from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";

/** One kind of load all along a route: goods that come aboard on the way, reloads, and limits during a break. */
export class Load extends Rule {
  private readonly customers: int;
  private readonly delivered: Longs;
  private readonly shipped: Longs;
  /** What each stop does to the load aboard. */
  private readonly change: Longs;
  private readonly capacity: Longs;
  /** By kind of vehicle, the goods that are aboard already. */
  private readonly loaded: Longs;
  /** By kind of vehicle, the most that may be aboard under each bit of `barred`. */
  private readonly duringBreaks: Longs[] = [];
  /** The O(1) checks know the main load's deliveries. The excess of any other is stated in its units. */
  private readonly isMain: boolean;
  private readonly unit: real;

  constructor(input: Input) {
    super();
    this.customers = readInt(input, "customers");
    this.delivered = readLongs(input, "delivered");
    this.shipped = readLongs(input, "shipped");
    this.change = readLongs(input, "change");
    this.capacity = readLongs(input, "capacity");
    this.loaded = readLongs(input, "loaded");
    this.isMain = readFlag(input, "isMain");
    this.unit = readReal(input, "unit");
    for (let kind = 0; kind < this.capacity.length; kind++)
      this.duringBreaks.push(readLongs(readItem(input, "duringBreaks", kind), "limits"));
  }

  apply(route: Itinerary): void {
    const { customers, delivered, shipped, change } = this;
    const { places, count, barred } = route;
    const limits = this.duringBreaks[route.kind.id];
    const limitCount = limits.length;
    let excess: long = 0;
    let carried = this.loaded[route.kind.id];
    // Each trip ends at a reload or at the end.
    for (let first = 0, last = 0; first <= count; first = ++last) {
      let load = carried;
      for (; last < count && places[last] <= customers; last++) {
        load += delivered[places[last]];
        carried += shipped[places[last]];
      }
      let peak = load;
      for (let index = first; index <= last; load += change[places[index++]]) {
        peak = larger(peak, load);
        for (let bit = 0; bit < limitCount; bit++) if (load > limits[bit]) barred[index] |= 1 << bit;
      }
      excess += positive(peak - this.capacity[route.kind.id]);
    }
    route.excess += this.isMain
      ? positive(excess - route.estimatedExcess)
      : toLong(Math.ceil(toReal(excess) * this.unit));
  }
}
