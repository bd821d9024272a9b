import type { Vehicle } from "../data/vehicle-type.ts";
import { readInt, readInts, readLongs, UNLIMITED } from "../input.ts";
import {
  type Input,
  type Ints,
  type int,
  type Longs,
  larger,
  lengthOf,
  type long,
  longs,
  positive,
  readPart,
  smaller,
  toInt,
  toLong,
  toReal,
} from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { BUSY, DONE, EARLIER_LATEST, LATEST, Labels, TAKEN, TRIP_BUSY, WARP } from "./labels.ts";
import type { Price } from "./price.ts";
import { type Leg, Rule } from "./rule.ts";
import { type Break, readShifts, type Shift } from "./shift.ts";
import { Work } from "./work.ts";

// The columns. A tail has the latest release of its first trip, as it does not hold that trip's start.
const DRIVING: int = 0;
const SERVING: int = 1;
const RELEASE: int = 2;
const LABELS: int = 3;
const FIRST: int = LABELS + 1;

/** On one leg, a later window of a break is tried only so often, as the choices multiply. */
const MOST_LATER_WINDOWS: int = 100;

/**
 * Windows, shifts, breaks, releases, and the length and the cost of the working day. In a tail time runs backwards: each
 * time is negated, so that a window's due date is its opening, and the last break is the first.
 */
export class Schedule extends Rule {
  /** Opening, closing, opening, ... Those of a place start at `firstOf[place]`. */
  private readonly windows: Longs;
  private readonly firstOf: Ints;
  /** By place. Empty if there are no releases. */
  private readonly released: Longs;
  private readonly shifts: Shift[];
  private readonly work: Work;
  private readonly labels: Labels;

  // Of the leg in hand.
  private cells: Longs = longs(0);
  private isForward: boolean = true;
  private time: long = 0;
  private breaks: Break[] = [];
  private stop: int = 0;
  private stay: long = 0;
  /** The labels of the tail that the leg leads to, or 0 if it leads to a stop. */
  private tail: int = 0;
  private laterWindows: int = 0;

  constructor(input: Input) {
    super();
    const labels = new Labels(readInt(input, "mostLabels"), lengthOf(input, "released") > 0);
    this.windows = readLongs(input, "windows");
    this.firstOf = readInts(input, "firstOf");
    this.released = readLongs(input, "released");
    this.shifts = readShifts(input);
    this.work = new Work(readPart(input, "work"));
    this.labels = labels;
    this.width = LABELS + labels.size;
  }

  start(cells: Longs, into: int, leg: Leg): void {
    const { labels } = this;
    const { ready, due, lastUsefulStart, firstUsefulEnd } = this.shifts[leg.family];
    labels.open(cells, into + LABELS);
    if (leg.isForward) labels.add(ready, 0, lastUsefulStart, 0, 0, 0);
    else labels.add(-due, 0, -firstUsefulEnd, 0, 0, 0);
    labels.close();
  }

  extend(cells: Longs, into: int, from: int, leg: Leg): void {
    const { stop } = leg;
    const stay = this.work.at(leg.family, leg.before, stop);
    const isReload = this.work.isReload(stop);
    cells[into + DRIVING] = cells[from + DRIVING] + leg.time;
    cells[into + SERVING] = cells[from + SERVING] + (isReload ? toLong(0) : stay);
    this.isForward = leg.isForward;
    this.breaks = this.shifts[leg.family].firmBreaks;
    if (this.isLone(cells, from) && this.visitAlone(cells, into, from, leg, stay)) return;
    this.stop = stop;
    this.stay = stay;
    this.tail = 0;
    this.drive(cells, into, from, leg.time);
    if (!this.labels.hasTrips) return;
    cells[into + RELEASE] = isReload ? toLong(0) : larger(cells[from + RELEASE], this.released[stop]);
    if (leg.isForward) this.release(into, this.released[stop]);
    else if (isReload) this.endBy(into, -cells[from + RELEASE]);
  }

  join(cells: Longs, into: int, head: int, tail: int, leg: Leg): void {
    cells[into + DRIVING] = cells[head + DRIVING] + leg.time + cells[tail + DRIVING];
    cells[into + SERVING] = cells[head + SERVING] + cells[tail + SERVING];
    this.isForward = true;
    this.breaks = this.shifts[leg.family].firmBreaks;
    if (
      this.isLone(cells, head) &&
      this.isLone(cells, tail) &&
      cells[head + FIRST + TAKEN] + cells[tail + FIRST + TAKEN] >= this.breaks.length
    ) {
      const closes = -cells[tail + FIRST + DONE];
      const busy = cells[tail + FIRST + BUSY];
      this.passAlone(cells, into, head, leg.time, -cells[tail + FIRST + LATEST] - busy, closes, busy);
      cells[into + FIRST + WARP] += cells[tail + FIRST + WARP];
      return;
    }
    this.tail = tail + LABELS;
    this.drive(cells, into, head, leg.time);
    if (this.labels.hasTrips) this.release(into, cells[tail + RELEASE]);
  }

  /** Takes the label of least warp, and of those the shortest day. */
  price(cells: Longs, at: int, vehicle: Vehicle, price: Price): void {
    const { width, hasTrips } = this.labels;
    const shift = this.shifts[vehicle.id];
    const { rate, serviceRate, mostDriving, overtimeRate, overtimeAfter, resting } = shift;
    const driving = cells[at + DRIVING];
    let least = UNLIMITED;
    for (let label = at + FIRST; label <= at + LABELS + cells[at + LABELS]; label += width) {
      const latest = hasTrips
        ? smaller(cells[label + LATEST], cells[label + EARLIER_LATEST])
        : cells[label + LATEST];
      const late = positive(vehicle.ready - latest);
      const busy = cells[label + BUSY] - late;
      const done = larger(cells[label + DONE], vehicle.ready + busy);
      const duration = larger(busy, done - latest - late);
      const warp = cells[label + WARP] + late;
      const total = warp + positive(done - vehicle.due) + positive(duration - vehicle.longest);
      if (total > least || (total === least && duration + warp >= price.duration)) continue;
      least = total;
      price.duration = duration + warp;
    }
    if (toReal(driving) > mostDriving) least += driving - toLong(mostDriving);
    price.busy = driving + cells[at + SERVING] + resting;
    price.warp += price.scheduleWarp = least;
    if (serviceRate > 0) price.cost += Math.round(serviceRate * toReal(cells[at + SERVING]));
    price.needsTimetable = shift.isWalked || shift.mayRest(driving, price.duration);
    if (price.needsTimetable) return;
    if (price.duration > overtimeAfter)
      price.cost += Math.round(overtimeRate * toReal(price.duration - overtimeAfter));
    // The arcs' costs have the driving in them.
    if (rate > 0) price.cost += Math.round(rate * toReal(price.duration - driving));
  }

  /** Tells the timetable how long each stop takes, and when each trip's goods are released. */
  walk(route: Itinerary, price: Price): void {
    if (!price.needsTimetable) return;
    const { places, work, notBefore, vehicle } = route;
    let release: long = 0;
    for (let index = route.count - 1; index >= 0; index--) {
      const stop = places[index];
      work[index] = this.work.at(vehicle.id, index > 0 ? places[index - 1] : route.base, stop);
      notBefore[index] = this.work.isReload(stop) ? release : toLong(0);
      if (this.labels.hasTrips)
        release = this.work.isReload(stop) ? toLong(0) : larger(release, this.released[stop]);
    }
    notBefore[route.count] = 0;
    route.departure = larger(toLong(vehicle.ready), release);
  }

  private isLone(cells: Longs, summary: int): boolean {
    return cells[summary + LABELS] === this.labels.width && !this.labels.hasTrips;
  }

  /** Mostly there is one label and nothing to choose, which needs no list. Returns whether that was so. */
  private visitAlone(cells: Longs, into: int, from: int, leg: Leg, stay: long): boolean {
    const { stop, time } = leg;
    const at = this.firstOf[stop];
    if (this.firstOf[stop + 1] !== at + 2) return false;
    this.passAlone(cells, into, from, time, this.opens(at, stay), this.closes(at, stay), stay);
    const taken = toInt(cells[from + FIRST + TAKEN]);
    if (taken === this.breaks.length) return true;
    const rest = this.breakAfter(taken);
    const leaves = larger(
      cells[into + FIRST + DONE],
      cells[from + FIRST + LATEST] + cells[from + FIRST + BUSY] + time + stay,
    );
    return leaves <= this.opens(this.isForward ? rest.first : rest.last, rest.duration);
  }

  /** Carries a lone label over a leg of some `time`, and through a window. */
  private passAlone(
    cells: Longs,
    into: int,
    from: int,
    time: long,
    opens: long,
    closes: long,
    stay: long,
  ): void {
    const arrival = cells[from + FIRST + DONE] + time;
    const late = positive(arrival - closes);
    const busy = cells[from + FIRST + BUSY] + time - late;
    cells[into + LABELS] = this.labels.width;
    cells[into + FIRST + DONE] = larger(arrival - late, opens) + stay;
    cells[into + FIRST + BUSY] = busy + stay;
    cells[into + FIRST + LATEST] = smaller(cells[from + FIRST + LATEST], closes - busy);
    cells[into + FIRST + WARP] = cells[from + FIRST + WARP] + late;
    cells[into + FIRST + TAKEN] = cells[from + FIRST + TAKEN];
  }

  /** Carries each label of one summary over the leg, into another. */
  private drive(cells: Longs, into: int, from: int, time: long): void {
    const { labels } = this;
    const end = from + LABELS + toInt(cells[from + LABELS]);
    this.cells = cells;
    this.time = time;
    this.laterWindows = MOST_LATER_WINDOWS;
    labels.open(cells, into + LABELS);
    for (let label = from + FIRST; label <= end; label += labels.width) {
      const done = cells[label + DONE];
      labels.follow(label);
      this.travel(
        done,
        done + time,
        cells[label + BUSY],
        cells[label + LATEST],
        cells[label + WARP],
        toInt(cells[label + TAKEN]),
      );
    }
    labels.close();
  }

  /** Goes on to the end of the leg, and also by way of the next break, which may start once the vehicle is `free`. */
  private travel(free: long, arrival: long, busy: long, latest: long, warp: long, taken: int): void {
    const leaves =
      this.tail === 0
        ? this.visit(arrival, busy + this.time, latest, warp, taken)
        : this.meetTail(arrival, busy + this.time, latest, warp, taken);
    if (taken < this.breaks.length) this.rest(leaves, free, arrival, busy, latest, warp, taken);
  }

  private rest(
    leaves: long,
    free: long,
    arrival: long,
    busy: long,
    latest: long,
    warp: long,
    taken: int,
  ): void {
    const { isForward } = this;
    const rest = this.breakAfter(taken);
    const { duration } = rest;
    const last = isForward ? rest.last : rest.first;
    let at = isForward ? rest.first : rest.last;
    // A break that cannot start before the vehicle leaves the stop is as well taken on the next leg.
    if (leaves <= this.opens(at, duration)) return;
    for (at = this.firstOpen(at, last, free, duration); ; at += isForward ? 2 : -2) {
      const opens = this.opens(at, duration);
      const closes = this.closes(at, duration);
      const late = positive(free - closes);
      this.travel(
        larger(free - late, opens) + duration,
        larger(arrival - late, opens) + duration,
        busy - late + duration,
        smaller(latest, closes + late - busy),
        warp + late,
        taken + 1,
      );
      if (at === last || closes - busy >= latest || --this.laterWindows < 0) return;
    }
  }

  /** Serves the stop in its first open window, and in each later one that lets the day start later. Returns the latest that it may leave. */
  private visit(arrival: long, busy: long, before: long, warp: long, taken: int): long {
    const { labels, isForward, stop, stay, firstOf } = this;
    const last = isForward ? firstOf[stop + 1] - 2 : firstOf[stop];
    const startsTrip = labels.hasTrips && isForward && this.work.isReload(stop);
    const latest = startsTrip ? labels.startTrip(busy, before) : before;
    let at = this.firstOpen(isForward ? firstOf[stop] : firstOf[stop + 1] - 2, last, arrival, stay);
    let done: long = 0;
    for (let isLast = false; !isLast; at += isForward ? 2 : -2) {
      const closes = this.closes(at, stay);
      const late = positive(arrival - closes);
      done = larger(arrival - late, this.opens(at, stay)) + stay;
      labels.add(
        done,
        busy - late + stay,
        smaller(latest, closes + late - busy),
        warp + late,
        taken,
        this.owed(taken, done),
      );
      isLast = at === last || closes - busy >= latest;
    }
    return labels.hasTrips ? UNLIMITED : larger(done, latest + busy + stay);
  }

  /** Goes on with each label of the tail that has the rest of the breaks. Returns UNLIMITED if another needs more to be taken first. */
  private meetTail(arrival: long, busy: long, latest: long, warp: long, taken: int): long {
    const { cells, labels, tail } = this;
    const breaks = this.breaks.length;
    let leaves = -UNLIMITED;
    for (let label = tail + 1; label <= tail + cells[tail]; label += labels.width) {
      const closes = -cells[label + DONE];
      const late = positive(arrival - closes);
      const added = cells[label + BUSY] - late;
      if (taken + cells[label + TAKEN] < breaks) leaves = UNLIMITED;
      else
        labels.add(
          larger(arrival + added, -cells[label + LATEST]),
          busy + added,
          smaller(latest, closes + late - busy),
          warp + late + cells[label + WARP],
          breaks,
          0,
        );
    }
    return leaves;
  }

  private breakAfter(taken: int): Break {
    return this.breaks[this.isForward ? taken : this.breaks.length - 1 - taken];
  }

  /** By how much the next break is late, if it starts at `time`. */
  private owed(taken: int, time: long): long {
    if (taken === this.breaks.length) return 0;
    const rest = this.breakAfter(taken);
    return positive(time - this.closes(this.isForward ? rest.last : rest.first, rest.duration));
  }

  // Of the window `at` some index, for something that takes so long.
  private opens(at: int, duration: long): long {
    return this.isForward ? this.windows[at] : -this.windows[at + 1] - duration;
  }

  private closes(at: int, duration: long): long {
    return this.isForward ? this.windows[at + 1] : -this.windows[at] - duration;
  }

  /** The first of some windows that has not closed by `time`, or else the last. */
  private firstOpen(first: int, last: int, time: long, duration: long): int {
    let at = first;
    while (at !== last && time > this.closes(at, duration)) at += this.isForward ? 2 : -2;
    return at;
  }

  /** Lets the last trip of a head start no earlier than `time`. */
  private release(summary: int, time: long): void {
    const { cells } = this;
    for (
      let label = summary + LABELS + 1;
      label <= summary + LABELS + cells[summary + LABELS];
      label += this.labels.width
    ) {
      const start = time - cells[label + TRIP_BUSY];
      const late = positive(start - cells[label + LATEST]);
      cells[label + BUSY] -= late;
      cells[label + DONE] = larger(cells[label + DONE], start + cells[label + BUSY]);
      cells[label + LATEST] += late;
      cells[label + WARP] += late;
    }
  }

  /** The same for a tail that has reached the start of its trip, which is a due date there. */
  private endBy(summary: int, time: long): void {
    const { cells } = this;
    for (
      let label = summary + LABELS + 1;
      label <= summary + LABELS + cells[summary + LABELS];
      label += this.labels.width
    ) {
      const late = positive(cells[label + DONE] - time);
      cells[label + BUSY] -= late;
      cells[label + DONE] -= late;
      cells[label + LATEST] = smaller(cells[label + LATEST], time - cells[label + BUSY]);
      cells[label + WARP] += late;
    }
  }
}
