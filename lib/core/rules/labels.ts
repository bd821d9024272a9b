import { UNLIMITED } from "../input.ts";
import { type int, type Longs, type long, longs, smaller } from "../machine.ts";

// A label is one way to get through some stops: a choice of their windows, and of the legs for the first so many breaks.
// Leaving at any t up to `latest`, the vehicle is done at max(`done`, t + `busy`). A late vehicle warps back to the due date.
export const DONE: int = 0;
export const BUSY: int = 1;
export const LATEST: int = 2;
export const WARP: int = 3;
export const TAKEN: int = 4;
/** With releases, `latest` is that of the last trip. These are `busy` when that trip began, and `latest` of the trips before it. */
export const TRIP_BUSY: int = 5;
export const EARLIER_LATEST: int = 6;

/** Keeps the labels of one summary: their count, and then each in turn. Only those of least warp that no other beats stay. */
export class Labels {
  /** The cells of one label. */
  readonly width: int;
  readonly hasTrips: boolean;
  /** More labels than this are dropped, which can only make a route look worse than it is. */
  private readonly most: int;
  private cells: Longs = longs(0);
  private first: int = 0;
  private end: int = 0;
  private leastWarp: long = 0;
  /** For the next label that is added, and for the one that it follows. */
  private tripBusy: long = 0;
  private earlierLatest: long = 0;
  private followedLatest: long = 0;

  constructor(most: int, hasTrips: boolean) {
    this.most = most;
    this.hasTrips = hasTrips;
    this.width = hasTrips ? 7 : 5;
  }

  /** The cells of a summary's labels. */
  get size(): int {
    return 1 + this.most * this.width;
  }

  /** Begins the labels whose count of cells is kept `at` some place. */
  open(cells: Longs, at: int): void {
    this.cells = cells;
    this.first = this.end = at + 1;
    this.leastWarp = this.earlierLatest = UNLIMITED;
    this.tripBusy = 0;
  }

  /** The labels that are added next go on from this one. */
  follow(label: int): void {
    if (!this.hasTrips) return;
    this.tripBusy = this.cells[label + TRIP_BUSY];
    this.earlierLatest = this.followedLatest = this.cells[label + EARLIER_LATEST];
  }

  /** They begin a trip. Returns its `latest`, which nothing bounds yet. */
  startTrip(busy: long, latest: long): long {
    this.tripBusy = busy;
    this.earlierLatest = smaller(this.followedLatest, latest);
    return UNLIMITED;
  }

  close(): void {
    this.cells[this.first - 1] = this.end - this.first;
  }

  /** `owed` is the warp that the next break is sure to add. */
  add(done: long, busy: long, latest: long, warp: long, taken: int, owed: long): void {
    const { cells, width, first, hasTrips } = this;
    if (warp + owed > this.leastWarp) return;
    if (warp + owed < this.leastWarp) this.end = first;
    this.leastWarp = warp + owed;
    let slot = this.end;
    for (let label = first; label < this.end; label += width) {
      if (cells[label + TAKEN] !== taken || (hasTrips && !this.isOnSameTrip(label))) continue;
      if (cells[label + DONE] <= done && cells[label + LATEST] >= latest) return;
      if (done <= cells[label + DONE] && latest >= cells[label + LATEST]) slot = label;
    }
    if (slot === first + this.most * width) return;
    if (slot === this.end) this.end += width;
    cells[slot + DONE] = done;
    cells[slot + BUSY] = busy;
    cells[slot + LATEST] = latest;
    cells[slot + WARP] = warp;
    cells[slot + TAKEN] = taken;
    if (!hasTrips) return;
    cells[slot + TRIP_BUSY] = this.tripBusy;
    cells[slot + EARLIER_LATEST] = this.earlierLatest;
  }

  private isOnSameTrip(label: int): boolean {
    const { cells } = this;
    return cells[label + TRIP_BUSY] === this.tripBusy && cells[label + EARLIER_LATEST] === this.earlierLatest;
  }
}
