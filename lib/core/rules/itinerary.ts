import type { Kind } from "../data/kind.ts";
import type { Metric } from "../data/metric.ts";
import { IndexSet } from "../lists.ts";
import { type Ints, type int, ints, type Longs, type long, longs, type real } from "../machine.ts";

/** A route laid out for the rules. Each array has an entry for each stop, and one more for the end. */
export class Itinerary {
  kind: Kind;
  count: int = 0;
  readonly nodes: Ints;
  /** The same in the whole problem's numbering, as is `base`. The entry for the end is `base`. */
  readonly places: Ints;
  base: int = 0;
  /** The longest working day that the search now permits. */
  readonly ceiling: long;

  /** What the O(1) checks found. */
  estimatedExcess: long = 0;
  estimatedWarp: long = 0;
  /** The stops that have been evaluated so far, as a measure of work. */
  walked: long = 0;

  /** How much more the route may cost, and still be of interest. A rule may stop at that, with a cost of Infinity. */
  room: real = Infinity;

  // What one rule tells those after it.
  /** The time of the leg to each. */
  readonly legs: Longs;
  /** The time spent at each, and the earliest that it may begin. */
  readonly work: Longs;
  readonly notBefore: Longs;
  /** A bit for each break that may not be taken on the leg. */
  readonly barred: Ints;
  departure: long = 0;

  // The verdict, which starts as the O(1) estimate. All are whole numbers.
  cost: real = 0;
  excess: long = 0;
  warp: long = 0;
  duration: long = 0;
  /** The nodes that a rule rejected. */
  readonly misfits: IndexSet;
  private readonly rejection: long;

  constructor(length: int, kind: Kind, ceiling: long, rejection: long) {
    this.kind = kind;
    this.ceiling = ceiling;
    this.rejection = rejection;
    this.nodes = ints(length);
    this.places = ints(length);
    this.legs = longs(length);
    this.work = longs(length);
    this.notBefore = longs(length);
    this.barred = ints(length);
    this.misfits = new IndexSet(length);
  }

  /** Adds an excess for a stop that cannot stay where it is, whatever the rest of the route. */
  reject(index: int): void {
    this.excess += this.rejection;
    this.misfits.add(this.nodes[index]);
  }

  driving(): long {
    let driving: long = 0;
    for (let index = 0; index <= this.count; index++) driving += this.legs[index];
    return driving;
  }

  lengthBy(metric: Metric): long {
    let length: long = 0;
    for (let index = 0, here = this.base; index <= this.count; here = this.places[index++])
      length += metric.between(here, this.places[index]);
    return length;
  }
}
