import { type Metric, readMetrics } from "../data/metric.ts";
import { readInt, readInts, readLongs } from "../input.ts";
import { NONE } from "../lists.ts";
import {
  type Input,
  type Ints,
  type int,
  ints,
  type Longs,
  larger,
  lengthOf,
  positive,
  type Reals,
  readReals,
  type real,
  reals,
  smaller,
  toReal,
} from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import type { Shift } from "./shift.ts";

/** Times that differ by less are equal. */
export const NOISE: real = 1e-6;

/**
 * One drive along a route whose lateness has a price or whose pace changes. Each of its times is piecewise linear in the
 * departure, and has a slope beside it, so the drive also finds how far the departure can move before any of them bends.
 */
export class Journey {
  /** Opening, closing, opening, ... The first two are for the end of the route. Those of a place start at `firstOf[place]`. */
  readonly windows: Longs;
  /** The breaks to take: the leg of each, its window, and the time until which the vehicle drives on before it. */
  breaks: int = 0;
  readonly breakLegs: Ints;
  readonly breakWindows: Ints;
  readonly breakTimes: Reals;
  /** By stop: the earliest that it may begin. */
  readonly notBefore: Reals;
  /** By stop: the break that recurs and is taken early, in the wait there, or NONE. */
  readonly early: Ints;

  // The outcome of the last `run`.
  /** By stop: when the vehicle sets out for it, when it is there, and when the work begins. */
  readonly leaves: Reals;
  readonly arrivals: Reals;
  readonly starts: Reals;
  clock: real = 0;
  slope: real = 0;
  driving: real = 0;
  drivingSlope: real = 0;
  warp: real = 0;
  lateCost: real = 0;
  /** Leaving this much later reaches the next bend. */
  toBend: real = 0;
  /** Whether leaving any later would add warp. */
  isLatest: boolean = false;
  /** Whether a wait that counts as work has made a break fall due. A later departure shortens that wait, and so may end sooner. */
  maySpareBreak: boolean = false;
  /** The last stop before which a break fell due, and the first at which there was warp. */
  lastDue: int = NONE;
  firstLate: int = 0;

  private readonly firstOf: Ints;
  private readonly softDue: Longs;
  private readonly lateRate: Reals;
  private readonly metrics: Metric[];
  private period: int = 0;
  /** The share of the present leg that is still to drive. */
  private ahead: real = 0;
  private aheadSlope: real = 0;
  /** By recurring break, what is left until it is due. */
  private readonly left: Reals;
  private readonly leftSlope: Reals;
  private readonly mostRests: int;
  private rests: int = 0;

  constructor(input: Input) {
    const length = lengthOf(input, "firstOf") + 1;
    const breaks = readInt(input, "mostBreaks");
    this.windows = readLongs(input, "windows");
    this.firstOf = readInts(input, "firstOf");
    this.softDue = readLongs(input, "softDue");
    this.lateRate = readReals(input, "lateRate");
    this.metrics = readMetrics(input, "metrics");
    this.breakLegs = ints(breaks);
    this.breakWindows = ints(breaks);
    this.breakTimes = reals(breaks);
    this.notBefore = reals(length);
    this.leaves = reals(length);
    this.starts = reals(length);
    this.arrivals = reals(length);
    this.early = ints(length).fill(NONE);
    this.left = reals(2 * breaks);
    this.leftSlope = reals(2 * breaks);
    this.mostRests = readInt(input, "mostRests");
  }

  /** Leaves at `start`, and drives so many `legs`. */
  run(route: Itinerary, shift: Shift, start: real, legs: int): void {
    this.windows[1] = route.vehicle.due;
    this.clock = start;
    // Where the departure stays as it is, nothing needs watching.
    this.slope = shift.mindsDeparture ? 1 : 0;
    this.driving = this.drivingSlope = this.warp = this.lateCost = 0;
    this.period = 0;
    this.toBend = Infinity;
    this.isLatest = this.maySpareBreak = false;
    this.lastDue = NONE;
    this.rests = this.breaks;
    for (let at = 0; at < shift.recurring.length; at++) {
      this.left[at] = shift.recurring[at].first;
      this.leftSlope[at] = 0;
    }
    for (let index = 0, rest = 0; index < legs; index++) {
      if (this.warp === 0) this.firstLate = index;
      this.leaves[index] = this.clock;
      this.ahead = 1;
      this.aheadSlope = 0;
      for (; rest < this.breaks && this.breakLegs[rest] === index; rest++) {
        const duration = toReal(shift.breaks[rest].duration);
        this.drive(
          route,
          shift,
          index,
          this.breakTimes[rest],
          toReal(this.windows[this.breakWindows[rest]]),
          duration,
        );
        const { clock, slope } = this;
        this.enter(this.breakWindows[rest], true);
        this.stand(shift, clock, slope, 0);
        const start = this.clock;
        this.clock += duration;
        this.stand(shift, start, this.slope, duration);
      }
      this.drive(route, shift, index, Infinity, Infinity, 0);
      this.serve(route, shift, index);
    }
  }

  /** Notes when a moving value will reach its limit, which is `gap` away on either side. */
  watch(gap: real, slope: real): void {
    if (gap * slope > 0 && Math.abs(gap) > NOISE) this.toBend = smaller(this.toBend, gap / slope);
  }

  private waitFor(time: real): void {
    if (time <= this.clock + NOISE) return;
    this.watch(time - this.clock, this.slope);
    this.clock = time;
    this.slope = 0;
  }

  /** Waits for the window `at` some index to open, or warps back to its closing. */
  private enter(at: int, isLast: boolean): void {
    this.waitFor(toReal(this.windows[at]));
    const slack = toReal(this.windows[at + 1]) - this.clock;
    if (slack > NOISE) this.watch(slack, this.slope);
    else if (this.slope > 0 && isLast) this.isLatest = true;
    else if (this.slope > 0) this.toBend = 0;
    if (slack >= -NOISE) return;
    this.warp -= slack;
    this.clock += slack;
  }

  /** Notes that the vehicle has stood still `since` some time, of which it has `rested` for so long. A short wait is work. */
  private stand(shift: Shift, since: real, sinceSlope: real, rested: real): void {
    const length = this.clock - since;
    const slope = this.slope - sinceSlope;
    for (let at = 0; at < shift.recurring.length; at++) {
      const { duration, limit, countsWork } = shift.recurring[at];
      this.watch(duration - length, slope);
      // Any delay makes a wait too short that is only just long enough.
      if (slope < 0 && Math.abs(duration - length) <= NOISE) this.toBend = 0;
      if (this.clock >= since + duration - NOISE) {
        this.left[at] = limit;
        this.leftSlope[at] = 0;
      } else if (countsWork) {
        this.left[at] -= positive(length - rested);
        this.leftSlope[at] -= slope;
      }
    }
  }

  /** The longest break that is due, or NONE. */
  private dueNow(shift: Shift): int {
    for (let at = 0; at < shift.recurring.length; at++)
      if (this.clock + this.left[at] <= this.clock + NOISE) return at;
    return NONE;
  }

  /** The longest that some `work` cannot be done without, after a wait of this length and slope. */
  private dueBefore(shift: Shift, work: real, wait: real, slope: real): int {
    for (let at = 0; at < shift.recurring.length && work > 0; at++) {
      if (!shift.recurring[at].countsWork || wait >= shift.recurring[at].duration - NOISE) continue;
      const spare = this.left[at] - wait - work;
      this.watch(-spare, this.leftSlope[at] - slope);
      if (spare < -NOISE) return at;
    }
    return NONE;
  }

  /** Each part of the leg goes at the pace of its period (Ichoua, Gendreau and Potvin 2003), and ends where a break is due. */
  private drive(route: Itinerary, shift: Shift, index: int, until: real, opens: real, resting: real): void {
    const { periodEnds, metricOf, slowness } = shift;
    while (this.ahead > 0 && until > this.clock + NOISE) {
      const { clock, slope } = this;
      let period = this.period;
      while (periodEnds[period] <= clock + NOISE) period++;
      const length =
        metricOf[period] === NONE
          ? toReal(route.legs[index])
          : toReal(
              this.metrics[metricOf[period]].between(
                index > 0 ? route.places[index - 1] : route.base,
                route.places[index],
              ),
            );
      const whole = slowness[period] * length;
      const arrival = clock + this.ahead * whole;
      const arrivalSlope = slope + this.aheadSlope * whole;
      const counted = arrival > clock + NOISE && this.rests < this.mostRests ? shift.recurring.length : 0;
      const due = counted > 0 ? this.dueNow(shift) : NONE;
      this.period = period;
      if (due !== NONE) {
        const { duration } = shift.recurring[due];
        // It waits for the break with a window, which may do for both.
        if (clock + duration > (resting < duration ? until : opens)) return;
        if (++this.rests >= this.mostRests) this.warp += duration;
        this.clock += duration;
        this.stand(shift, clock, slope, duration);
        this.lastDue = index;
        continue;
      }
      const fixed = smaller(until, periodEnds[period]);
      let limit = fixed;
      let limitSlope: real = 0;
      for (let at = 0; at < counted; at++) {
        const tired = clock + this.left[at];
        const tiredSlope = slope + this.leftSlope[at];
        this.watch(arrival - tired, tiredSlope - arrivalSlope);
        this.watch(fixed - tired, tiredSlope);
        if (tired >= limit || tired >= arrival - NOISE) continue;
        limit = tired;
        limitSlope = tiredSlope;
      }
      if (arrival < limit - NOISE || whole === 0) {
        this.watch(fixed - arrival, arrivalSlope);
        this.clock = arrival;
        this.slope = arrivalSlope;
        this.ahead = 0;
      } else {
        this.watch(fixed - clock, slope);
        this.ahead = larger(1e-300, this.ahead - (limit - clock) / whole);
        this.aheadSlope += (slope - limitSlope) / whole;
        this.clock = limit;
        this.slope = limitSlope;
      }
      this.driving += this.clock - clock;
      this.drivingSlope += this.slope - slope;
      for (let at = 0; at < counted; at++) {
        this.left[at] -= this.clock - clock;
        this.leftSlope[at] -= this.slope - slope;
      }
    }
  }

  /** Waits until a stop may start, and returns the window that it then starts in. */
  private awaitWindow(first: int, last: int, index: int): int {
    let at = first;
    this.waitFor(this.notBefore[index]);
    while (at < last && this.clock > toReal(this.windows[at + 1]) + NOISE) at += 2;
    this.waitFor(toReal(this.windows[at]));
    return at;
  }

  private serve(route: Itinerary, shift: Shift, index: int): void {
    const { firstOf, clock, slope } = this;
    const { recurring } = shift;
    const place = route.places[index];
    const isEnd = index === route.count;
    const last = isEnd ? 0 : firstOf[place + 1] - 2;
    const work = isEnd ? 0.0 : toReal(route.work[index]);
    let at = this.awaitWindow(isEnd ? 0 : firstOf[place], last, index);
    this.arrivals[index] = clock;
    if (recurring.length > 0) {
      const due = this.dueBefore(shift, work, this.clock - clock, this.slope - slope);
      const early = this.early[index];
      const rest = due === NONE || (early !== NONE && early < due) ? early : due;
      const rested = rest === NONE ? 0.0 : recurring[rest].duration;
      if (due !== NONE) this.lastDue = index;
      if (due !== NONE && this.clock > clock && slope > 0 && this.warp === 0) this.maySpareBreak = true;
      if (rest !== NONE) {
        this.rests++;
        this.clock = this.arrivals[index] = clock + rested;
        this.slope = slope;
        at = this.awaitWindow(at, last, index);
      }
      this.stand(shift, clock, slope, rested);
    }
    this.enter(at, at === last);
    const slack = toReal(isEnd ? shift.softDue : this.softDue[place]) - this.clock;
    this.watch(slack, this.slope);
    if (slack < -NOISE) this.lateCost -= slack * (isEnd ? shift.overtimeRate : this.lateRate[place]);
    this.starts[index] = this.clock;
    this.clock += work;
    for (let rest = 0; rest < recurring.length && work > 0; rest++) {
      if (!recurring[rest].countsWork) continue;
      this.left[rest] -= work;
      if (this.left[rest] < -NOISE) this.warp -= this.left[rest];
    }
  }
}
