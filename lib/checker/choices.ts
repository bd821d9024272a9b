// Which window to use at each call, and on which leg to take each break.

import type { Window } from "../model/basics.ts";
import type { Rest } from "../model/fleet.ts";
import { exceeds, isLate } from "./noise.ts";

/** A stop on a route, or its end, with the leg that leads there. */
export interface Call {
  place: number;
  /** With periods, in the quickest of them; `byPeriod` then has its time in each. */
  travel: number;
  byPeriod: number[];
  /** The load on that leg. */
  aboard: number[];
  windows: Window[];
  /** Each unit of time past `softDue` costs `lateCost`. */
  softDue: number;
  lateCost: number;
  setup: number;
  service: number;
  /** If a relation times it: the earliest that this lets it start. */
  heldUntil?: number;
}

/** The window used at a call, and those of the breaks taken on the leg before it. */
export interface Choice {
  window: Window;
  rests: Window[];
}

/**
 * One way to get through the first calls. Leaving at any t up to `latest`, the vehicle is done at
 * max(`done`, t + `busy`).
 */
interface Way {
  done: number;
  busy: number;
  latest: number;
  /** How many breaks it has taken, and how many windows and load limits it has missed. */
  taken: number;
  faults: number;
  before?: Way;
  choice?: Choice;
}

/** Where a ride is limited, an earlier way is not always a better one. Up to this many are kept regardless. */
const MOST_KEPT = 2000;
/** Keeping fewer ways than there are can only make a working day look longer than it need be. */
const MOST_WAYS = 100;

function enter(way: Way, [opens, closes]: Window, now: number, busy: number): Way {
  const faults = way.faults + Number(isLate(now, closes));
  return {
    taken: way.taken,
    busy: way.busy,
    faults,
    done: Math.max(way.done, opens),
    latest: Math.min(way.latest, closes - busy),
  };
}

/** The windows that are still open at `time`, or else the last. */
const openAt = (windows: Window[], time: number): Window[] =>
  windows.filter(([, closes], index) => !isLate(time, closes) || index === windows.length - 1);

/** A way on its leg to a call, as if the leg were driven first. A break may start as soon as the vehicle is `free`. */
interface Leg extends Way {
  /** The index of the way that it continues. */
  origin: number;
  free: number;
  rests: Window[];
}

/** Drops each way that another with as many breaks beats. Of more than `MOST_WAYS`, those that are done soonest stay. */
function withoutBeaten<Kept extends Way & { free?: number }>(ways: Kept[]): Kept[] {
  const isBeatenBy = (way: Kept, other: Kept): boolean =>
    other.faults < way.faults ||
    (other.busy <= way.busy && other.latest >= way.latest && (other.free ?? 0) <= (way.free ?? 0));
  const kept: Kept[][] = [];
  const byPromise = (a: Kept, b: Kept): number =>
    a.faults - b.faults || a.done - b.done || b.latest - a.latest || a.busy - b.busy;
  for (const way of ways.toSorted(byPromise)) {
    kept[way.taken] ??= [];
    const rivals = kept[way.taken];
    if (rivals.length < MOST_WAYS && !rivals.some((other) => isBeatenBy(way, other))) rivals.push(way);
  }
  const survivors = new Set(kept.flat());
  return ways.filter((way) => survivors.has(way));
}

function arrive(leg: Leg, { windows, setup, service }: Call): Way[] {
  return openAt(windows, leg.done).map((window) => {
    const { done, busy, latest, faults, taken } = enter(leg, window, leg.done, leg.busy);
    return {
      done: done + setup + service,
      busy: busy + setup + service,
      latest,
      faults,
      taken,
      before: leg.before,
      choice: { window, rests: leg.rests },
    };
  });
}

/** Driving fills any wait for the break. */
function takeBreak(leg: Leg, call: Call, { windows, duration, maxLoad }: Rest): Leg[] {
  const heavy = Number(call.aboard.some((load, kind) => exceeds(load, maxLoad?.[kind] ?? Infinity)));
  return openAt(windows, leg.free).map((window) => {
    const { done, busy, latest, faults } = enter(leg, window, leg.free, leg.busy - call.travel);
    const free = Math.max(leg.free, window[0]) + duration;
    return {
      before: leg.before,
      origin: leg.origin,
      done: done + duration,
      busy: busy + duration,
      latest,
      taken: leg.taken + 1,
      faults: faults + heavy,
      free,
      rests: [...leg.rests, window],
    };
  });
}

/** Of equal timetables the first wins, and in this order that has the latest breaks. Stored solutions rely on it. */
const inOrder = (legs: Leg[]): Leg[] => legs.sort((a, b) => a.origin - b.origin);

function choicesOf(last: Way): Choice[] {
  const choices: Choice[] = [];
  for (let way = last; way.before; way = way.before) choices.push(way.choice as Choice);
  return choices.reverse();
}

/**
 * The sets of choices that miss the fewest windows and could be best. `breaksAt` fixes the call before which each
 * break is taken.
 */
export function candidates(
  calls: Call[],
  [ready, due]: Window,
  breaks: Rest[],
  keepAll: boolean,
  breaksAt?: number[],
): Choice[][] {
  if (breaks.length === 0 && calls.every(({ windows }) => windows.length === 1))
    return [calls.map(({ windows }) => ({ window: windows[0], rests: [] }))];
  const prune = <Kept extends Way>(all: Kept[]): Kept[] => {
    const sound = keepAll ? all.filter(({ faults }) => faults === 0) : [];
    return sound.length > 0 && sound.length <= MOST_KEPT ? sound : withoutBeaten(all);
  };
  let ways: Way[] = [{ done: ready, busy: 0, latest: due, taken: 0, faults: 0 }];
  calls.forEach((call, index) => {
    const fixed = breaksAt?.filter((at) => at <= index).length;
    const least = fixed ?? (index === calls.length - 1 ? breaks.length : 0);
    let legs = ways.map(
      (way, origin): Leg => ({
        ...way,
        origin,
        before: way,
        done: way.done + call.travel,
        busy: way.busy + call.travel,
        free: way.done,
        rests: [],
      }),
    );
    const arriving: Leg[][] = [];
    // One break at a time, or the ways would multiply by its windows.
    for (let taken = 0, resting: Leg[] = []; legs.length + resting.length > 0; taken++) {
      const here = prune(inOrder([...legs.filter((leg) => leg.taken === taken), ...resting]));
      legs = legs.filter((leg) => leg.taken > taken);
      if (taken >= least) arriving.push(here);
      resting =
        taken < (fixed ?? breaks.length) ? here.flatMap((leg) => takeBreak(leg, call, breaks[taken])) : [];
    }
    ways = prune(inOrder(arriving.flat()).flatMap((leg) => arrive(leg, call)));
  });
  return ways.map(choicesOf);
}
