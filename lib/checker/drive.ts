// One drive through a day whose lateness has a price or whose pace changes. Each of its times is piecewise linear in the
// departure, so the drive also finds how far the departure can move before any of them bends.

import type { Window } from "../model/basics.ts";
import { LIMITS } from "../model/basics.ts";
import type { Recurring, Rest } from "../model/fleet.ts";
import type { Call } from "./choices.ts";
import { isLate } from "./noise.ts";
import type { Day, Timetable } from "./timetable.ts";

/** One way to take a break: on the leg to a `call`, within a `window`, and having driven on `until` some time. */
export interface Pause {
  call: number;
  window: Window;
  until: number;
}

/** Where the breaks go: those that are taken once and, by call, one that recurs and is taken early, in the wait there. */
export interface Resting {
  pauses: Pause[];
  early: Recurring[];
}

/** A time, and how fast it moves with the departure. */
type Moving = [time: number, slope: number];

const minus = (a: Moving, b: Moving): Moving => [a[0] - b[0], a[1] - b[1]];
const plus = (a: Moving, b: Moving): Moving => [a[0] + b[0], a[1] + b[1]];

export class Drive {
  readonly table: Timetable & { legs: number[] };
  readonly resting: Resting;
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
  /** The driving before the last stop or break. */
  private driven = 0;
  /** By recurring break, what is left until it is due. */
  private readonly left: Moving[];
  /** The last call before which a break fell due. */
  lastDue = -1;

  /** It stops before the call numbered `end`. No call starts before its time in `notBefore`. */
  constructor(
    day: Day,
    start: number,
    resting: Resting,
    notBefore: number[],
    end: number = day.calls.length,
  ) {
    this.day = day;
    this.resting = resting;
    this.left = day.recurring.map(({ limit, spent }) => [limit - spent, 0]);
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
      const own = resting.pauses.filter(({ call }) => call === index);
      const before = this.driving[0];
      this.leaves.push(this.clock[0]);
      this.ahead = [1, 0];
      this.driven = before;
      for (const pause of own) this.rest(pause);
      this.drive(index, Infinity);
      this.table.legs.push(this.driving[0] - before);
      this.serve(index, own, notBefore[index] ?? 0);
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

  /** Notes that the vehicle has stood still since some time, and has waited for a part of that. A short wait is work. */
  private stand(since: Moving, wait: Moving): void {
    const length = minus(this.clock, since);
    this.day.recurring.forEach(({ duration, limit, toil }, at) => {
      this.watch(length, duration);
      // Any delay makes a wait too short that is only just long enough.
      if (length[1] < 0 && !isLate(length[0], duration) && !isLate(duration, length[0])) this.toBend = 0;
      if (!isLate(since[0] + duration, this.clock[0])) this.left[at] = [limit, 0];
      else if (toil === "afterWork") this.left[at] = minus(this.left[at], wait);
    });
  }

  private take(of: Rest | Recurring, call: number, stopped: Moving, due: number): void {
    const [start] = this.clock;
    const driving = this.driving[0] - this.driven;
    this.driven = this.driving[0];
    this.table.rests.push({ of, call, driving, wait: start - stopped[0], start, due });
    this.clock = plus(this.clock, [of.duration, 0]);
  }

  private miss(rest: Recurring, excess: number): void {
    this.excess += excess;
    this.table.overdue ??= rest;
  }

  /** Each part of the leg goes at the pace of its period (Ichoua, Gendreau and Potvin 2003), and ends where a break is due. */
  private drive(call: number, until: number, opens = until, resting = 0): void {
    const { changes, recurring, calls } = this.day;
    const { travel, byPeriod } = calls[call];
    while (this.ahead[0] > 0 && isLate(until, this.clock[0])) {
      const [since, [share, growth]] = [this.clock, this.ahead];
      const [time, slope] = since;
      const period = changes.findLastIndex((change) => !isLate(change, time)) + 1;
      const whole = byPeriod[period] ?? travel;
      const arrival: Moving = [time + share * whole, slope + growth * whole];
      const isMoving = isLate(arrival[0], time) && !this.table.overdue;
      const due = isMoving ? recurring.find((_, at) => !isLate(time + this.left[at][0], time)) : undefined;
      if (due) {
        // It waits for the break with a window, which may do for both.
        if (time + due.duration > (resting < due.duration ? until : opens)) return;
        if (this.table.rests.length >= LIMITS.recurrences) this.miss(due, share * whole);
        this.take(due, call, since, Infinity);
        this.stand(since, [0, 0]);
        this.lastDue = call;
        continue;
      }
      const fixed = Math.min(until, changes[period] ?? Infinity);
      let limit: Moving = [fixed, 0];
      for (const left of isMoving ? this.left : []) {
        const tired = plus(since, left);
        this.watch(minus(tired, arrival), 0);
        this.watch(minus(tired, limit), 0);
        if (tired[0] < limit[0] && isLate(arrival[0], tired[0])) limit = tired;
      }
      const arrives = isLate(limit[0], arrival[0]);
      this.watch(arrives ? arrival : since, fixed);
      this.clock = arrives || whole === 0 ? arrival : limit;
      const part = minus(this.clock, since);
      this.ahead =
        arrives || whole === 0
          ? [0, 0]
          : [Math.max(1e-300, share - part[0] / whole), growth - part[1] / whole];
      this.driving[0] += part[0];
      this.driving[1] += part[1];
      for (const [at, left] of this.left.entries()) this.left[at] = minus(left, part);
    }
  }

  private rest(pause: Pause): void {
    const { call, window, until } = pause;
    const of = this.day.breaks[this.resting.pauses.indexOf(pause)];
    this.drive(call, until, window[0], of.duration);
    const stopped = this.clock;
    this.waitFor(window[0]);
    this.keep(window[1]);
    const begun = this.clock;
    this.stand(stopped, minus(begun, stopped));
    this.take(of, call, stopped, window[1]);
    this.stand(begun, [0, 0]);
  }

  /** Waits until the call may start, and returns the window that it then starts in. */
  private enter({ windows, heldUntil = 0 }: Call, notBefore: number): Window {
    this.waitFor(Math.max(notBefore, heldUntil));
    const window =
      windows.find(([, closes]) => !isLate(this.clock[0], closes)) ?? windows[windows.length - 1];
    this.waitFor(window[0]);
    return window;
  }

  /** The longest break that the work at a call cannot be done without, after a wait since `arrival`. */
  private dueBefore(work: number, arrival: Moving): Recurring | undefined {
    const wait = minus(this.clock, arrival);
    return this.day.recurring.find(({ toil, duration }, at) => {
      if (toil === "afterDriving" || work === 0 || !isLate(arrival[0] + duration, this.clock[0]))
        return false;
      const left = minus(this.left[at], wait);
      this.watch(left, work);
      return isLate(this.clock[0] + work, this.clock[0] + left[0]);
    });
  }

  private serve(index: number, pauses: Pause[], notBefore: number): void {
    const { table, day } = this;
    const call = day.calls[index];
    const { softDue, lateCost, setup, service } = call;
    const stopped = this.clock;
    let [window, arrival] = [this.enter(call, notBefore), stopped];
    const due = this.dueBefore(setup + service, stopped);
    const early: Recurring | undefined = this.resting.early[index];
    const rest = (early?.duration ?? 0) > (due?.duration ?? 0) ? early : due;
    if (due) this.lastDue = index;
    if (rest) {
      this.clock = stopped;
      this.take(rest, index, stopped, Infinity);
      arrival = this.clock;
      window = this.enter(call, notBefore);
    }
    this.stand(stopped, minus(this.clock, arrival));
    this.keep(window[1]);
    this.watch(this.clock, softDue);
    const [start, slope] = this.clock;
    if (isLate(start, softDue)) this.lateCost += lateCost * (start - softDue);
    table.arrivals.push(arrival[0]);
    table.choices.push({ window, rests: pauses.map((pause) => pause.window) });
    table.starts.push(start);
    this.clock = [start + setup + service, slope];
    day.recurring.forEach((each, at) => {
      if (each.toil === "afterDriving" || setup + service === 0) return;
      this.left[at] = minus(this.left[at], [setup + service, 0]);
      if (isLate(start, start + this.left[at][0])) this.miss(each, -this.left[at][0]);
    });
  }
}
