import type { Itinerary } from "./rule.ts";

/** Windows lie end to end in one array: opening, closing, opening, ... */
export interface Pause {
  windows: number[];
  duration: number;
}

/** More labels than this at one stop are dropped, which can only make a route look worse than it is. */
const MOST_LABELS = 24;

/**
 * Chooses a window at each stop and a leg for each break, by labels. A label is one way to get through the first
 * stops: leaving at any t up to `latest`, the vehicle is done at max(`done`, t + `busy`). As in the O(1) checks, a
 * late vehicle warps back to the due date.
 */
export class Scheduler {
  /** The outcome of the last `run`. */
  late = 0;
  duration = 0;
  private best = 0;

  private readonly windows: number[][];
  private route!: Itinerary;
  private breaks: Pause[] = [];
  private mindsDuration = false;
  private mayWait = false;
  private readonly shift = [0, 0];
  private readonly done: Float64Array;
  private readonly busy: Float64Array;
  private readonly latest: Float64Array;
  private readonly warp: Float64Array;
  private readonly taken: Int32Array;
  private readonly parent: Int32Array;
  /** The labels of the stop in hand. */
  private first = 0;
  private end = 0;

  /** `windows` is by place. */
  constructor(windows: number[][], hasChoices: boolean) {
    const labels = (windows.length + 2) * (hasChoices ? MOST_LABELS : 1);
    this.windows = windows;
    this.done = new Float64Array(labels);
    this.busy = new Float64Array(labels);
    this.latest = new Float64Array(labels);
    this.warp = new Float64Array(labels);
    this.taken = new Int32Array(labels);
    this.parent = new Int32Array(labels);
  }

  /** Finds the least warp and then, if it `mindsDuration`, the shortest day. `mayWait` says that no leg bars a break. */
  run(route: Itinerary, breaks: Pause[], mindsDuration: boolean, mayWait: boolean): void {
    const { done, busy, latest, warp, taken } = this;
    this.route = route;
    this.breaks = breaks;
    this.mindsDuration = mindsDuration;
    this.mayWait = mayWait && !mindsDuration;
    this.shift[1] = route.kind.due;
    this.first = this.end = 0;
    this.add(0, route.departure, 0, route.kind.due, 0, 0);
    for (let index = 0; index <= route.count; index++) {
      const leg = route.legs[index];
      const from = this.first;
      const to = this.end;
      this.first = to;
      for (let label = from; label < to; label++)
        this.travel(
          label,
          index,
          done[label],
          done[label] + leg,
          busy[label] + leg,
          latest[label],
          warp[label],
          taken[label],
        );
    }
    this.late = this.duration = Infinity;
    for (let label = this.first; label < this.end; label++) {
      const duration = Math.max(busy[label], done[label] - Math.max(route.departure, latest[label]));
      if (warp[label] > this.late || (warp[label] === this.late && duration >= this.duration)) continue;
      this.late = warp[label];
      this.duration = duration;
      this.best = label;
    }
  }

  /** Writes when the work at each stop ends, in the best schedule of the last `run`. */
  trace(ends: Float64Array): void {
    for (let index = this.route.count, label = this.best; index >= 0; index--, label = this.parent[label])
      ends[index] = this.done[label];
  }

  /** Goes on to the stop, and also by way of the next break, which may start once the vehicle is `free`. */
  private travel(
    from: number,
    index: number,
    free: number,
    arrival: number,
    busy: number,
    latest: number,
    warp: number,
    taken: number,
  ): void {
    const { route, breaks } = this;
    if (taken === breaks.length) {
      this.serve(from, index, arrival, busy, latest, warp, taken);
      return;
    }
    const { windows, duration } = breaks[taken];
    if (index < route.count && arrival <= windows[windows.length - 1]) {
      const leaves = this.serve(from, index, arrival, busy, latest, warp, taken);
      // A break that cannot start before then is as well taken on the next leg.
      if (this.mayWait && leaves <= windows[0]) return;
    }
    const fine = (route.barred[index] >> taken) & 1 ? duration + 1 : 0;
    for (let at = firstOpen(windows, free); at < windows.length; at += 2) {
      const late = Math.max(0, free - windows[at + 1]);
      const rested = Math.max(free - late, windows[at]) + duration;
      const arrives = Math.max(arrival - late, windows[at]) + duration;
      this.travel(
        from,
        index,
        rested,
        arrives,
        busy + duration,
        Math.min(latest, windows[at + 1] - busy + route.legs[index]),
        warp + late + fine,
        taken + 1,
      );
      if (!this.mindsDuration) break;
    }
  }

  /** Returns the soonest that the vehicle can leave the stop. */
  private serve(
    from: number,
    index: number,
    arrival: number,
    busy: number,
    latest: number,
    warp: number,
    taken: number,
  ): number {
    const { route } = this;
    const windows = index < route.count ? this.windows[route.places[index]] : this.shift;
    const work = route.work[index];
    const ready = Math.max(arrival, route.notBefore[index]);
    let soonest = Infinity;
    for (let at = firstOpen(windows, ready); at < windows.length; at += 2) {
      const late = Math.max(0, ready - windows[at + 1]);
      const done = Math.max(ready - late, windows[at]) + work;
      this.add(from, done, busy + work, Math.min(latest, windows[at + 1] - busy), warp + late, taken);
      soonest = Math.min(soonest, done);
      if (!this.mindsDuration) break;
    }
    return soonest;
  }

  private add(parent: number, done: number, busy: number, latest: number, warp: number, taken: number): void {
    let slot = this.end;
    for (let label = this.first; label < this.end; label++) {
      if (this.taken[label] !== taken) continue;
      const isTied = this.warp[label] === warp;
      const isFree = !this.mindsDuration;
      if (
        isTied
          ? this.done[label] <= done && (isFree || this.latest[label] >= latest)
          : this.warp[label] < warp
      )
        return;
      if (!isTied || (done <= this.done[label] && (isFree || latest >= this.latest[label]))) slot = label;
    }
    if (slot === this.end && this.end - this.first === MOST_LABELS) slot--;
    else if (slot === this.end) this.end++;
    this.parent[slot] = parent;
    this.done[slot] = done;
    this.busy[slot] = busy;
    this.latest[slot] = latest;
    this.warp[slot] = warp;
    this.taken[slot] = taken;
  }
}

/** The first window that has not closed by `time`, or else the last. */
function firstOpen(windows: number[], time: number): number {
  let at = 0;
  while (at + 2 < windows.length && time > windows[at + 1]) at += 2;
  return at;
}
