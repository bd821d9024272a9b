import { type Ints, type int, ints, smaller, type Wholes, wholes } from "../machine.ts";

/**
 * Picks the items with the lowest keys, in order. It looks at the last choice first. Customers in a row mostly have the
 * same neighbours, so few items then move far.
 */
export class Selection {
  /** The caller fills these two. */
  readonly items: Ints;
  readonly keys: Wholes;
  /** The indices of so many items, with those of the last choice in front, and the keys of those. */
  private count: int = 0;
  private readonly order: Ints;
  private readonly lowest: Wholes;

  constructor(items: Ints) {
    this.items = items;
    this.keys = wholes(items.length);
    this.order = ints(items.length);
    this.lowest = wholes(items.length);
  }

  /** Writes the best `wanted` of the first `count` items, which are no fewer, into `list` from `first` on. */
  select(count: int, wanted: int, list: Ints, first: int): void {
    const { items, keys, order, lowest } = this;
    for (let index = 0; count !== this.count && index < count; index++) order[index] = index;
    this.count = count;
    for (let at = 0; at < count && wanted > 0; at++) {
      const index = order[at];
      const key = keys[index];
      if (at >= wanted && key >= lowest[wanted - 1]) continue;
      let rank = smaller(at, wanted - 1);
      order[at] = order[rank];
      for (; rank > 0 && lowest[rank - 1] > key; rank--) {
        lowest[rank] = lowest[rank - 1];
        order[rank] = order[rank - 1];
      }
      lowest[rank] = key;
      order[rank] = index;
    }
    for (let rank = 0; rank < wanted; rank++) list[first + rank] = items[order[rank]];
  }
}
