import { type Ints, type int, ints, type Reals, type real, reals, smaller } from "../machine.ts";

/** The positions with the lowest bounds, up to a number of them, lowest first. */
export class Shortlist {
  /** No bound from here up gets on the list. */
  screen: real = Infinity;
  count: int = 0;
  readonly heads: Ints;
  /** For a pickup, the node that its delivery best follows. */
  readonly extras: Ints;
  readonly bounds: Reals;
  private room: int = 0;

  constructor(capacity: int) {
    this.heads = ints(capacity);
    this.extras = ints(capacity);
    this.bounds = reals(capacity);
  }

  /** If so, positions whose bound is the screen or more may have been dropped. */
  get isFull(): boolean {
    return this.count === this.room;
  }

  reset(room: int, screen: real): void {
    this.count = 0;
    this.room = smaller(room, this.heads.length);
    this.screen = screen;
  }

  has(head: int): boolean {
    for (let at = 0; at < this.count; at++) if (this.heads[at] === head) return true;
    return false;
  }

  add(head: int, extra: int, bound: real): void {
    const { heads, extras, bounds } = this;
    if (bound >= this.screen) return;
    let at = this.isFull ? this.count - 1 : this.count++;
    for (; at > 0 && bounds[at - 1] > bound; at--) {
      heads[at] = heads[at - 1];
      extras[at] = extras[at - 1];
      bounds[at] = bounds[at - 1];
    }
    heads[at] = head;
    extras[at] = extra;
    bounds[at] = bound;
    if (this.isFull) this.screen = bounds[this.count - 1];
  }
}
