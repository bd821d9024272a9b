import { readInt, readInts, readLongs, UNLIMITED } from "../input.ts";
import {
  type Input,
  type Ints,
  type int,
  ints,
  type Longs,
  larger,
  lengthOf,
  type long,
  longs,
  smaller,
  toInt,
  toLong,
} from "../machine.ts";
import { startAt, warpAt } from "../routes/time-warp.ts";
import type { Itinerary } from "./itinerary.ts";
import type { Shift } from "./shift.ts";

/** On one leg, a later window of a break is tried only so often, as the choices multiply. */
const MOST_LATER_WINDOWS: int = 100;

/**
 * Chooses a window at each stop and a leg for each break, by labels. A label is one way to get through the first
 * stops: leaving at any t up to `latest`, the vehicle is done at max(`done`, t + `busy`). As in the O(1) checks, a
 * late vehicle warps back to the due date.
 */
export class Scheduler {
  /** The outcome of the last `run`. */
  late: long = 0;
  duration: long = 0;
  private best: int = 0;
  /** By leg: the longest break that the rides along it leave room for. The caller sets it, if there are rides. */
  readonly longestBreak: Longs;

  /** Opening, closing, opening, ... The first two are for the end of the route. Those of a place start at `firstOf[place]`. */
  private readonly windows: Longs;
  private readonly firstOf: Ints;
  /** More labels than this at one stop are dropped, which can only make a route look worse than it is. */
  private readonly mostLabels: int;
  private readonly done: Longs;
  private readonly busy: Longs;
  private readonly latest: Longs;
  private readonly warp: Longs;
  private readonly taken: Ints;
  private readonly parent: Ints;
  /** The labels of the stop in hand. */
  private first: int = 0;
  private end: int = 0;
  private laterWindows: int = 0;
  private mindsDuration: boolean = false;

  constructor(input: Input) {
    const labels = (lengthOf(input, "firstOf") + 2) * readInt(input, "mostLabels");
    this.windows = readLongs(input, "windows");
    this.firstOf = readInts(input, "firstOf");
    this.mostLabels = readInt(input, "mostLabels");
    this.longestBreak = longs(lengthOf(input, "firstOf") + 1).fill(UNLIMITED);
    this.done = longs(labels);
    this.busy = longs(labels);
    this.latest = longs(labels);
    this.warp = longs(labels);
    this.taken = ints(labels);
    this.parent = ints(labels);
  }

  /** Finds the least warp and then, if the shift minds its duration, the shortest day. */
  run(route: Itinerary, shift: Shift): void {
    const { done, busy, latest, warp, taken } = this;
    this.mindsDuration = shift.mindsDuration;
    this.windows[1] = route.kind.due;
    this.first = this.end = 0;
    this.add(0, route.departure, 0, route.kind.due, 0, 0);
    for (
      let index = this.advance(route, shift, 0);
      index <= route.count;
      index = this.advance(route, shift, index + 1)
    ) {
      const leg = route.legs[index];
      const { first, end } = this;
      this.first = end;
      this.laterWindows = MOST_LATER_WINDOWS;
      for (let label = first; label < end; label++)
        this.travel(
          route,
          shift,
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
    this.late = this.duration = UNLIMITED;
    for (let label = this.first; label < this.end; label++) {
      const duration = larger(busy[label], done[label] - larger(route.departure, latest[label]));
      if (warp[label] > this.late || (warp[label] === this.late && duration >= this.duration)) continue;
      this.late = warp[label];
      this.duration = duration;
      this.best = label;
    }
  }

  /** Writes when the work at each stop ends, in the best schedule of the last `run`. */
  trace(route: Itinerary, ends: Longs): void {
    for (let index = route.count, label = this.best; index >= 0; label = this.parent[label])
      ends[index--] = this.done[label];
  }

  /** Carries a lone label on from stop `from` for as long as there is nothing to choose. Returns the stop where there is. */
  private advance(route: Itinerary, shift: Shift, from: int): int {
    const { windows, firstOf, mindsDuration } = this;
    const { count, places, legs, work, notBefore } = route;
    let label = this.first;
    const taken = this.taken[label];
    const owesBreak = taken < shift.breaks.length;
    if (this.end - label > 1 || (owesBreak && !shift.putsOffBreaks)) return from;
    const breakOpens = owesBreak ? windows[shift.breaks[taken].first] : UNLIMITED;
    let done = this.done[label];
    let busy = this.busy[label];
    let latest = this.latest[label];
    let warp = this.warp[label];
    let index = from;
    for (; index <= count - toInt(owesBreak); index++) {
      const arrival = larger(done + legs[index], notBefore[index]);
      const last = index < count ? firstOf[places[index] + 1] - 2 : 0;
      const at = this.firstOpen(index < count ? firstOf[places[index]] : 0, last, arrival);
      const start = startAt(arrival, windows[at], windows[at + 1]);
      if ((mindsDuration && at < last) || larger(start, arrival) + work[index] > breakOpens) break;
      warp += warpAt(arrival, windows[at + 1]);
      latest = smaller(latest, windows[at + 1] - busy - legs[index]);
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
  private firstOpen(first: int, last: int, time: long): int {
    let at = first;
    while (at < last && time > this.windows[at + 1]) at += 2;
    return at;
  }

  /** Goes on to the stop, and also by way of the next break, which may start once the vehicle is `free`. */
  private travel(
    route: Itinerary,
    shift: Shift,
    from: int,
    index: int,
    free: long,
    arrival: long,
    busy: long,
    latest: long,
    warp: long,
    taken: int,
  ): void {
    const { windows } = this;
    if (taken === shift.breaks.length) {
      this.serve(route, from, index, arrival, busy, latest, warp, taken);
      return;
    }
    const rest = shift.breaks[taken];
    const { first, last, duration } = rest;
    if (index < route.count && arrival <= windows[last + 1]) {
      const leaves = this.serve(route, from, index, arrival, busy, latest, warp, taken);
      // A break that cannot start before then is as well taken on the next leg.
      if (shift.putsOffBreaks && leaves <= windows[first]) return;
    }
    const isBarred = (route.barred[index] & rest.bit) !== 0 || duration > this.longestBreak[index];
    for (let at = this.firstOpen(first, last, free); at <= last; at += 2) {
      const late = warpAt(free, windows[at + 1]);
      const rested = startAt(free, windows[at], windows[at + 1]) + duration;
      const arrives = larger(arrival - late, windows[at]) + duration;
      const leaves = smaller(latest, windows[at + 1] - busy + route.legs[index]);
      this.travel(
        route,
        shift,
        from,
        index,
        rested,
        arrives,
        busy + duration,
        leaves,
        warp + late + (isBarred ? duration + 1 : toLong(0)),
        taken + 1,
      );
      if (!this.mindsDuration || at === last || --this.laterWindows < 0) break;
    }
  }

  /** Returns the soonest that the vehicle can leave the stop. */
  private serve(
    route: Itinerary,
    from: int,
    index: int,
    arrival: long,
    busy: long,
    latest: long,
    warp: long,
    taken: int,
  ): long {
    const { windows, firstOf } = this;
    const last = index < route.count ? firstOf[route.places[index] + 1] - 2 : 0;
    const work = route.work[index];
    const ready = larger(arrival, route.notBefore[index]);
    const first = this.firstOpen(index < route.count ? firstOf[route.places[index]] : 0, last, ready);
    for (let at = this.mindsDuration ? last : first; at >= first; at -= 2) {
      const closes = windows[at + 1];
      this.add(
        from,
        startAt(ready, windows[at], closes) + work,
        busy + work,
        smaller(latest, closes - busy),
        warp + warpAt(ready, closes),
        taken,
      );
    }
    return larger(ready, windows[first]) + work;
  }

  private add(parent: int, done: long, busy: long, latest: long, warp: long, taken: int): void {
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
    if (slot === this.end && this.end - this.first === this.mostLabels) slot--;
    else if (slot === this.end) this.end++;
    this.parent[slot] = parent;
    this.done[slot] = done;
    this.busy[slot] = busy;
    this.latest[slot] = latest;
    this.warp[slot] = warp;
    this.taken[slot] = taken;
  }
}
