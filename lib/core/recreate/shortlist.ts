import type { int, real } from "../machine.ts";
import { Placement } from "./placement.ts";

/** The placements with the lowest estimates, up to a number of them. */
export class Shortlist {
  /** No estimate from here up gets on the list. */
  screen: real = Infinity;
  /** Estimates from here up may have been dropped for want of room. */
  dropped: real = Infinity;
  /** Dearest first. */
  private readonly items: Placement[] = [];
  private count: int = 0;
  private room: real = 0;
  private spare: Placement = new Placement();

  reset(room: real, screen: real): void {
    this.count = 0;
    this.room = room;
    this.screen = screen;
    this.dropped = Infinity;
  }

  has(head: int): boolean {
    for (let at = 0; at < this.count; at++) if (this.items[at].head === head) return true;
    return false;
  }

  /** Lets it grow from here on. */
  open(screen: real): void {
    this.room = Infinity;
    this.screen = screen;
  }

  add(customer: int, head: int, kind: int, shape: int, extra: int, estimate: real): void {
    const { items } = this;
    if (estimate >= this.screen) return;
    if (this.count === items.length) items.push(new Placement());
    let at = this.count < this.room ? this.count++ : 0;
    const item = items[at];
    for (; at > 0 && items[at - 1].delta < estimate; at--) items[at] = items[at - 1];
    for (; at + 1 < this.count && items[at + 1].delta > estimate; at++) items[at] = items[at + 1];
    item.set(customer, head, kind, shape, extra, estimate);
    items[at] = item;
    if (this.count >= this.room) this.screen = this.dropped = items[0].delta;
  }

  /** Whether the cheapest passes the screen. */
  hasNext(): boolean {
    return this.count > 0 && this.items[this.count - 1].delta < this.screen;
  }

  /** Takes the cheapest off the list. It is valid until the next is taken. */
  take(): Placement {
    const item = this.items[--this.count];
    this.items[this.count] = this.spare;
    this.spare = item;
    return item;
  }
}
