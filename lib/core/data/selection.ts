import { NONE } from "../lists.ts";
import {
  countBelow,
  type Ints,
  type int,
  ints,
  LARGEST_WHOLE,
  lanesBelow,
  PADDING,
  smaller,
  toReal,
  toWhole,
  trailingZeros,
  type Wholes,
  type whole,
  wholes,
} from "../machine.ts";

/** Up to so many more keys than are wanted may be ranked, which spares the bisection its last passes. */
const SURPLUS: int = 8;

/** Picks the items with the lowest keys, in order. It only counts and masks, which vector instructions do well. */
export class Selection {
  /** The caller fills these two. No key is negative. */
  readonly items: Ints;
  readonly keys: Wholes;
  private readonly keptItems: Ints;
  private readonly keptKeys: Wholes;
  /** The bound of the last selection, which is a good guess at the next. */
  private guess: whole = 1;

  constructor(items: Ints) {
    this.items = items;
    this.keys = wholes(items.length + PADDING);
    this.keptItems = ints(items.length);
    this.keptKeys = wholes(items.length + PADDING);
  }

  /** Writes the best `wanted` of the first `count` items, which are no fewer, into `list` from `first` on. */
  select(count: int, wanted: int, list: Ints, first: int): void {
    const { keptItems, keptKeys } = this;
    const kept = this.keep(count, wanted);
    list.fill(NONE, first, first + wanted);
    for (let index = 0; index < kept; index++) {
      let rank = countBelow(keptKeys, kept, keptKeys[index]);
      while (rank < wanted && list[first + rank] !== NONE) rank++;
      if (rank < wanted) list[first + rank] = keptItems[index];
    }
  }

  /** Keeps the `wanted` lowest keys, and perhaps a few more. Returns how many. */
  private keep(count: int, wanted: int): int {
    const { keys } = this;
    // Too few keys are below `low`, and too many below `high`.
    let low: whole = 0;
    let high: whole = LARGEST_WHOLE;
    let bound = this.guess;
    while (high - low > 1) {
      const below = countBelow(keys, count, bound);
      if (below >= wanted && below <= wanted + SURPLUS) {
        this.guess = bound;
        return this.gather(count, 0, bound, 0, count);
      }
      if (below < wanted) low = bound;
      else high = bound;
      bound = low + toWhole(smaller(toReal(high - low) / 2, toReal(low) / 2 + (low > 0 ? 1 : Infinity)));
    }
    // Many keys are equal to `low`.
    return this.gather(count, low, high, this.gather(count, 0, low, 0, count), wanted);
  }

  /** Adds the keys from `least` to below `bound` to the `kept`, until there are `most`. Returns how many there are. */
  private gather(count: int, least: whole, bound: whole, kept: int, most: int): int {
    const { items, keys, keptItems, keptKeys } = this;
    let total = kept;
    for (let first = 0; first < count; first += 32) {
      for (
        let lanes = lanesBelow(keys, first, smaller(count - first, 32), bound);
        lanes !== 0 && total < most;
        lanes &= lanes - 1
      ) {
        const index = first + trailingZeros(lanes);
        if (keys[index] < least) continue;
        keptItems[total] = items[index];
        keptKeys[total++] = keys[index];
      }
    }
    return total;
  }
}
