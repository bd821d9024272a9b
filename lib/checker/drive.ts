// One drive through a day whose lateness has a price or whose pace changes. Each of its times is piecewise linear in the
// departure, so the drive also finds how far the departure can move before any of them bends.

import type { Window } from "../model/instance.ts";
import type { Call } from "./choices.ts";
import { isLate } from "./noise.ts";
import type { Day, Timetable } from "./timetable.ts";

/** One way to take a break: on the leg to a `call`, within a `window`, and having driven on `until` some time. */
export interface Pause {
  call: number;
  window: Window;
  until: number;
}

/** A time, and how fast it moves with the departure. */
type Moving = [time: number, slope: number];

export class Drive {
  readonly table: Timetable & { legs: number[] };
  readonly pauses: Pause[];
  /** When the vehicle sets out on each leg. */
  readonly leaves: number[] = [];
  /** By how much it misses hard limits, and what it pays for missing soft ones. */
  excess = 0;
  lateCost = 0;
  readonly driving: Moving = [0, 0];
  clock: Moving;
  /** Leaving this much later reaches the next bend. */
  toBend = Infinity;
  private readonly day: Day;
  /** The share of the present leg that is still to drive. */
  private ahead: Moving = [1, 0];

  /** It stops before the call numbered `end`. No call starts before its time in `notBefore`. */
  constructor(day: Day, start: number, pauses: Pause[], notBefore: number[], end: number = day.calls.length) {
    this.day = day;
    this.pauses = pauses;
    this.clock = [start, 1];
    this.table = {
      choices: [],
      start,
      arrivals: [],
      starts: [],
      rests: [],
      end: start,
      latestStart: start,
      isOnTime: true,
      legs: [],
    };
    for (let index = 0; index < end; index++) {
      const own = pauses.filter(({ call }) => call === index);
      const before = this.driving[0];
      this.leaves.push(this.clock[0]);
      this.ahead = [1, 0];
      for (const pause of own) this.rest(pause);
      this.drive(day.calls[index], Infinity);
      this.table.legs.push(this.driving[0] - before);
      this.serve(day.calls[index], own, notBefore[index] ?? 0);
    }
    this.table.end = this.clock[0];
  }

  /** Notes when a moving value will reach `limit`, from either side. */
  watch([value, slope]: Moving, limit: number): void {
    const isThere = !isLate(value, limit) && !isLate(limit, value);
    const step = (limit - value) / slope;
    if (!isThere && step > 0) this.toBend = Math.min(this.toBend, step);
  }

  private waitFor(time: number): void {
    this.watch(this.clock, time);
    if (isLate(time, this.clock[0])) this.clock = [time, 0];
  }

  private keep(due: number): void {
    const [time, slope] = this.clock;
    this.watch(this.clock, due);
    if (isLate(time, due)) this.excess += time - due;
    // Right at a due date, any delay is a bend.
    else if (slope > 0 && !isLate(due, time)) this.toBend = 0;
  }

  /** Each part of the leg goes at the pace of its period (Ichoua, Gendreau and Potvin 2003). */
  private drive({ travel, byPeriod }: Call, until: number): void {
    const { changes } = this.day;
    while (this.ahead[0] > 0 && isLate(until, this.clock[0])) {
      const [[time, slope], [share, growth]] = [this.clock, this.ahead];
      const period = changes.findLastIndex((change) => !isLate(change, time)) + 1;
      const whole = byPeriod[period] ?? travel;
      const limit = Math.min(until, changes[period] ?? Infinity);
      const arrival: Moving = [time + share * whole, slope + growth * whole];
      const arrives = isLate(limit, arrival[0]);
      this.watch(arrives ? arrival : this.clock, limit);
      this.clock = arrives || whole === 0 ? arrival : [limit, 0];
      this.ahead =
        arrives || whole === 0
          ? [0, 0]
          : [Math.max(1e-300, share - (limit - time) / whole), growth + slope / whole];
      this.driving[0] += this.clock[0] - time;
      this.driving[1] += this.clock[1] - slope;
    }
  }

  private rest({ call, window: [opens, due], until }: Pause): void {
    const { rests } = this.table;
    const [free] = this.clock;
    this.drive(this.day.calls[call], until);
    const [stopped] = this.clock;
    this.waitFor(opens);
    this.keep(due);
    const [start, slope] = this.clock;
    this.clock = [start + this.day.breaks[rests.length].duration, slope];
    rests.push({ call, driving: stopped - free, wait: start - stopped, start, due });
  }

  private serve(
    { windows, softDue, lateCost, setup, service }: Call,
    pauses: Pause[],
    notBefore: number,
  ): void {
    const { table } = this;
    table.arrivals.push(this.clock[0]);
    this.waitFor(notBefore);
    const window =
      windows.find(([, closes]) => !isLate(this.clock[0], closes)) ?? windows[windows.length - 1];
    this.waitFor(window[0]);
    this.keep(window[1]);
    this.watch(this.clock, softDue);
    const [start, slope] = this.clock;
    if (isLate(start, softDue)) this.lateCost += lateCost * (start - softDue);
    table.choices.push({ window, rests: pauses.map((pause) => pause.window) });
    table.starts.push(start);
    this.clock = [start + setup + service, slope];
  }
}
