import type { Itinerary } from "./rule.ts";

/** Windows lie end to end in one array: opening, closing, opening, ... These are those from `first` to `last`. */
export interface Pause {
  first: number;
  last: number;
  duration: number;
}

/** More labels than this at one stop are dropped, which can only make a route look worse than it is. */
const MOST_LABELS = 24;

// Math.max and Math.min are slow on doubles, as they must mind NaN and -0.
const max = (a: number, b: number): number => (a > b ? a : b);
const min = (a: number, b: number): number => (a < b ? a : b);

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

  /** The first two are for the end of the route in hand. Those of a place start at `firstOf[place]`. */
  private readonly windows: Float64Array;
  private readonly firstOf: Int32Array;
  private route!: Itinerary;
  private breaks: Pause[] = [];
  private mindsDuration = false;
  private mayWait = false;
  private readonly done: Float64Array;
  private readonly busy: Float64Array;
  private readonly latest: Float64Array;
  private readonly warp: Float64Array;
  private readonly taken: Int32Array;
  private readonly parent: Int32Array;
  /** The labels of the stop in hand. */
  private first = 0;
  private end = 0;

  constructor(windows: Float64Array, firstOf: Int32Array, hasChoices: boolean) {
    const labels = (firstOf.length + 2) * (hasChoices ? MOST_LABELS : 1);
    this.windows = windows;
    this.firstOf = firstOf;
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
    this.windows[1] = route.kind.due;
    this.first = this.end = 0;
    this.add(0, route.departure, 0, route.kind.due, 0, 0);
    for (let index = this.advance(0); index <= route.count; index = this.advance(index + 1)) {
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
      const duration = max(busy[label], done[label] - max(route.departure, latest[label]));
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

  /** Carries a lone label on from stop `from` for as long as there is nothing to choose. Returns the stop where there is. */
  private advance(from: number): number {
    const { windows, firstOf, mindsDuration, breaks } = this;
    const { count, places, legs, work, notBefore } = this.route;
    let label = this.first;
    const taken = this.taken[label];
    if (this.end - label > 1 || (taken < breaks.length && !this.mayWait)) return from;
    const breakOpens = taken < breaks.length ? windows[breaks[taken].first] : Infinity;
    let done = this.done[label];
    let busy = this.busy[label];
    let latest = this.latest[label];
    let warp = this.warp[label];
    let index = from;
    for (const end = taken < breaks.length ? count - 1 : count; index <= end; index++) {
      const ready = max(done + legs[index], notBefore[index]);
      const last = index < count ? firstOf[places[index] + 1] - 2 : 0;
      const at = this.firstOpen(index < count ? firstOf[places[index]] : 0, last, ready);
      const start = max(min(ready, windows[at + 1]), windows[at]);
      if ((mindsDuration && at < last) || max(start, ready) + work[index] > breakOpens) break;
      warp += max(0, ready - windows[at + 1]);
      latest = min(latest, windows[at + 1] - busy - legs[index]);
      busy += legs[index] + work[index];
      done = start + work[index];
      this.parent[label + 1] = label;
      this.done[++label] = done;
    }
    this.busy[label] = busy;
    this.latest[label] = latest;
    this.warp[label] = warp;
    this.taken[label] = taken;
    this.first = label;
    this.end = label + 1;
    return index;
  }

  /** The first of some windows that has not closed by `time`, or else the last. */
  private firstOpen(first: number, last: number, time: number): number {
    let at = first;
    while (at < last && time > this.windows[at + 1]) at += 2;
    return at;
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
    const { route, breaks, windows } = this;
    if (taken === breaks.length) {
      this.serve(from, index, arrival, busy, latest, warp, taken);
      return;
    }
    const { first, last, duration } = breaks[taken];
    if (index < route.count && arrival <= windows[last + 1]) {
      const leaves = this.serve(from, index, arrival, busy, latest, warp, taken);
      // A break that cannot start before then is as well taken on the next leg.
      if (this.mayWait && leaves <= windows[first]) return;
    }
    const fine = (route.barred[index] >> taken) & 1 ? duration + 1 : 0;
    for (let at = this.firstOpen(first, last, free); at <= last; at += 2) {
      const late = max(0, free - windows[at + 1]);
      const rested = max(free - late, windows[at]) + duration;
      const arrives = max(arrival - late, windows[at]) + duration;
      this.travel(
        from,
        index,
        rested,
        arrives,
        busy + duration,
        min(latest, windows[at + 1] - busy + route.legs[index]),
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
    const { route, windows, firstOf } = this;
    const last = index < route.count ? firstOf[route.places[index] + 1] - 2 : 0;
    const work = route.work[index];
    const ready = max(arrival, route.notBefore[index]);
    const first = this.firstOpen(index < route.count ? firstOf[route.places[index]] : 0, last, ready);
    for (let at = this.mindsDuration ? last : first; at >= first; at -= 2) {
      const late = max(0, ready - windows[at + 1]);
      this.add(
        from,
        max(ready - late, windows[at]) + work,
        busy + work,
        min(latest, windows[at + 1] - busy),
        warp + late,
        taken,
      );
    }
    return max(ready, windows[first]) + work;
  }

  private add(parent: number, done: number, busy: number, latest: number, warp: number, taken: number): void {
    const isFree = !this.mindsDuration;
    let slot = this.end;
    for (let label = this.first; label < this.end; label++) {
      if (this.taken[label] !== taken) continue;
      const isTied = this.warp[label] === warp;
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
