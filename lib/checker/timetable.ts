import type { Window } from "../model/basics.ts";
import type { Recurring, Rest } from "../model/fleet.ts";
import { type Call, type Choice, candidates } from "./choices.ts";
import { isLate } from "./noise.ts";

/** A limit on the time from leaving one call to starting another. */
export interface Ride {
  from: number;
  to: number;
  longest: number;
}

/** A route as far as time goes. */
export interface Day {
  calls: Call[];
  shift: Window;
  breaks: Rest[];
  recurring: Recurring[];
  rides: Ride[];
  /** The times at which one period gives way to the next. */
  changes: number[];
}

export interface Timetable {
  choices: Choice[];
  start: number;
  arrivals: number[];
  starts: number[];
  rests: { of: Rest | Recurring; call: number; driving: number; wait: number; start: number; due: number }[];
  /** A break that cannot be taken in time, as a service is too long for it or it recurs too often. */
  overdue?: Recurring;
  end: number;
  /** The latest start that keeps the windows and ends no later. */
  latestStart: number;
  isOnTime: boolean;
  /** The time of each leg, where that depends on when it is driven. */
  legs?: number[];
}

/** Leaves at `start` and does everything as soon as it can, though no call before its time in `notBefore`. */
function follow({ calls, breaks }: Day, choices: Choice[], start: number, notBefore: number[]): Timetable {
  const table: Timetable = {
    choices,
    start,
    arrivals: [],
    starts: [],
    rests: [],
    end: start,
    latestStart: Infinity,
    isOnTime: true,
  };
  let clock = start;
  let busy = 0;
  for (let index = 0; index < calls.length; index++) {
    const { travel, setup, service } = calls[index];
    const { window, rests } = choices[index];
    let ahead = travel;
    for (const [opens, due] of rests) {
      const of = breaks[table.rests.length];
      const { duration } = of;
      const begins = Math.max(clock, opens);
      const driving = Math.min(ahead, begins - clock);
      table.rests.push({ of, call: index, driving, wait: begins - clock - driving, start: begins, due });
      table.latestStart = Math.min(table.latestStart, due - busy);
      table.isOnTime &&= !isLate(begins, due);
      ahead -= driving;
      busy += duration;
      clock = begins + duration;
    }
    table.arrivals.push(clock + ahead);
    clock = Math.max(clock + ahead, window[0], notBefore[index] ?? 0);
    table.starts.push(clock);
    table.latestStart = Math.min(table.latestStart, window[1] - busy - travel);
    table.isOnTime &&= !isLate(clock, window[1]);
    clock += setup + service;
    busy += travel + setup + service;
  }
  table.end = clock;
  table.latestStart = Math.max(start, Math.min(table.latestStart, clock - busy));
  return table;
}

/** The latest that the delivery of a ride may start. */
export function rideEnds({ calls }: Day, { starts }: Timetable, { from, longest }: Ride): number {
  return starts[from] + calls[from].setup + calls[from].service + longest;
}

/**
 * The earliest timetable with these choices. A pickup is put off as far as its ride needs, which may put off
 * others in turn; if that does not settle within the windows, no timetable keeps the rides.
 */
function earliest(day: Day, choices: Choice[], start: number): Timetable {
  const plain = follow(day, choices, start, []);
  const notBefore: number[] = [];
  let table = plain;
  for (let round = 0; round <= day.rides.length && table.isOnTime; round++) {
    const tooLong = day.rides.filter((ride) => isLate(table.starts[ride.to], rideEnds(day, table, ride)));
    if (tooLong.length === 0) return table;
    for (const ride of tooLong)
      notBefore[ride.from] = table.starts[ride.from] + table.starts[ride.to] - rideEnds(day, table, ride);
    table = follow(day, choices, start, notBefore);
  }
  return { ...plain, isOnTime: false };
}

/** Serves a call late in an earlier window, wherever that makes the delays less in sum. */
function withLessDelay(day: Day, table: Timetable): Timetable {
  const delayOf = ({ choices, starts, rests }: Timetable): number =>
    [
      ...starts.map((start, index) => start - choices[index].window[1]),
      ...rests.map(({ start, due }) => start - due),
    ].reduce((sum, delay) => sum + Math.max(0, delay), 0);
  let best = table;
  day.calls.forEach(({ windows }, index) => {
    const window = windows.findLast(([, closes]) => isLate(best.arrivals[index], closes));
    if (!window) return;
    const choices = best.choices.with(index, { ...best.choices[index], window });
    const other = earliest(day, choices, table.start);
    if (delayOf(other) < delayOf(best)) best = other;
  });
  return best;
}

export interface Preferences {
  /** The shortest working day is best, and not the one that ends first. */
  shortest: boolean;
  /** Sets out at the latest sensible time, and not just in time for its first stop. */
  leavesLate: boolean;
  /** The longest that the working day may be. */
  longest?: number;
  /** The departure that a plan gives. It holds if the route is no worse for it. */
  stated?: number;
  /** The call before which each break is taken, if that is not ours to choose. */
  breaksAt?: number[];
  /** If it must be late, the sum of its delays counts, and not their number. */
  sumsDelays?: boolean;
}

/** When to leave, given the earliest timetable. A wait at the first stop is of no use, but any later one is slack, and is kept. */
export function departureOf(
  early: Timetable,
  { leavesLate, longest = Infinity, stated }: Preferences,
): number {
  const { start, starts, arrivals, end, latestStart } = early;
  const holds = stated !== undefined && !isLate(start, stated + 1e-7) && !isLate(stated - 1e-7, latestStart);
  const wanted = holds ? Math.max(start, stated) : start + starts[0] - arrivals[0];
  return leavesLate ? latestStart : Math.min(latestStart, Math.max(wanted, end - longest));
}

/** The best timetable, which is on time if any is. */
export function bestTimetable(day: Day, preferences: Preferences): Timetable {
  const { calls, shift, breaks, rides } = day;
  const { shortest, breaksAt, sumsDelays } = preferences;
  const length = ({ end, latestStart }: Timetable): number => end - latestStart;
  const [first] = candidates(calls, shift, breaks, rides.length > 0, breaksAt)
    .map((choices) => earliest(day, choices, shift[0]))
    .sort(
      (a, b) =>
        Number(b.isOnTime) - Number(a.isOnTime) ||
        (shortest ? 0 : a.end - b.end) ||
        length(a) - length(b) ||
        a.end - b.end,
    );
  const best = sumsDelays && !first.isOnTime ? withLessDelay(day, first) : first;
  const start = departureOf(best, preferences);
  return start > best.start ? earliest(day, best.choices, start) : best;
}
