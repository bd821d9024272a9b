import { type Ints, type int, type Wholes, wholes } from "../machine.ts";

/** Picks the items with the lowest keys, in order. Of equal keys, the earlier comes first. */
export class Selection {
  /** The caller fills these two. */
  readonly items: Ints;
  readonly keys: Wholes;

  constructor(items: Ints) {
    this.items = items;
    this.keys = wholes(items.length);
  }

  /** Writes the best `wanted` of the first `count` items, which are no fewer, into `list` from `first` on. It spoils the keys. */
  select(count: int, wanted: int, list: Ints, first: int): void {
    const { items, keys } = this;
    for (let index = 0; index < count && wanted > 0; index++) {
      const key = keys[index];
      if (index >= wanted && key >= keys[wanted - 1]) continue;
      let rank = index < wanted ? index : wanted - 1;
      for (; rank > 0 && keys[rank - 1] > key; rank--) {
        keys[rank] = keys[rank - 1];
        list[first + rank] = list[first + rank - 1];
      }
      keys[rank] = key;
      list[first + rank] = items[index];
    }
  }
}
