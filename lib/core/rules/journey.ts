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

  // The outcome of the last `run`.
  /** By stop: when the vehicle sets out for it, and when the work there begins. */
  readonly leaves: Reals;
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

  private readonly firstOf: Ints;
  private readonly softDue: Longs;
  private readonly lateRate: Reals;
  private readonly metrics: Metric[];
  private period: int = 0;
  /** The share of the present leg that is still to drive. */
  private ahead: real = 0;
  private aheadSlope: real = 0;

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
    this.isLatest = false;
    for (let index = 0, rest = 0; index < legs; index++) {
      this.leaves[index] = this.clock;
      this.ahead = 1;
      this.aheadSlope = 0;
      for (; rest < this.breaks && this.breakLegs[rest] === index; rest++) {
        this.drive(route, shift, index, this.breakTimes[rest]);
        this.enter(this.breakWindows[rest], true);
        this.clock += toReal(shift.breaks[rest].duration);
      }
      this.drive(route, shift, index, Infinity);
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

  /** Each part of the leg goes at the pace of its period (Ichoua, Gendreau and Potvin 2003). */
  private drive(route: Itinerary, shift: Shift, index: int, until: real): void {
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
      const limit = smaller(until, periodEnds[period]);
      this.period = period;
      this.clock += this.ahead * whole;
      this.slope += this.aheadSlope * whole;
      if (this.clock < limit - NOISE || whole === 0) {
        this.watch(limit - this.clock, this.slope);
        this.ahead = 0;
      } else {
        this.watch(limit - clock, slope);
        this.ahead = larger(1e-300, this.ahead - (limit - clock) / whole);
        this.aheadSlope += slope / whole;
        this.clock = limit;
        this.slope = 0;
      }
      this.driving += this.clock - clock;
      this.drivingSlope += this.slope - slope;
    }
  }

  private serve(route: Itinerary, shift: Shift, index: int): void {
    const { windows, firstOf } = this;
    const place = route.places[index];
    const isEnd = index === route.count;
    const last = isEnd ? 0 : firstOf[place + 1] - 2;
    let at = isEnd ? 0 : firstOf[place];
    this.waitFor(this.notBefore[index]);
    while (at < last && this.clock > toReal(windows[at + 1]) + NOISE) at += 2;
    this.enter(at, at === last);
    const slack = toReal(isEnd ? shift.softDue : this.softDue[place]) - this.clock;
    this.watch(slack, this.slope);
    if (slack < -NOISE) this.lateCost -= slack * (isEnd ? shift.overtimeRate : this.lateRate[place]);
    this.starts[index] = this.clock;
    if (!isEnd) this.clock += toReal(route.work[index]);
  }
}
