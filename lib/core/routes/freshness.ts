import { type Bytes, bytes, type Ints, type int, toByte, toInt } from "../machine.ts";

// The bits of a node's state.
/** Its summary in the saved solution is up to date. */
const SAVED: int = 1;
/** It has changed since that was saved, so its second summary counts, which is up to date if it is also FRESH. */
const CHANGED: int = 2;
const FRESH: int = 4;

/**
 * Which summaries of the heads, or of the tails, are up to date. Most steps are undone, so each node has two: one for the
 * solution that was saved last, and one for the changes since. Undoing those then costs no summary.
 */
export class Freshness {
  private readonly states: Bytes;
  /** From each node to the one whose summary is made from its own. */
  private readonly onward: Ints;
  private readonly size: int;

  /** Nodes from `size` on are depots. */
  constructor(nodes: int, size: int, onward: Ints) {
    this.states = bytes(nodes);
    this.size = size;
    this.onward = onward;
  }

  /** Which of its two summaries counts: 0 or 1. */
  bankOf(node: int): int {
    return (this.states[node] >> 1) & 1;
  }

  has(node: int): boolean {
    const state = toInt(this.states[node]);
    return state === SAVED || state >= FRESH;
  }

  mark(node: int): void {
    this.states[node] |= (this.states[node] & CHANGED) === 0 ? toByte(SAVED) : toByte(FRESH);
  }

  outdate(node: int): void {
    this.states[node] = toByte((this.states[node] & SAVED) | CHANGED);
  }

  /** Outdates a stop and all that follow from it. Past one that is changed and out of date, all are. */
  outdateFrom(first: int): void {
    const { states, onward, size } = this;
    for (let node = first; node < size && (states[node] & (CHANGED | FRESH)) !== CHANGED; node = onward[node])
      this.outdate(node);
  }

  /** The changes have been saved, or else undone. */
  settle(node: int, isSaved: boolean): void {
    const state = toInt(this.states[node]);
    this.states[node] = toByte(isSaved ? toInt(state === SAVED) : state & SAVED);
  }

  clear(): void {
    this.states.fill(0);
  }
}
