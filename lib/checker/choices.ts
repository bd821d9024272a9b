// Which window to use at each call, and on which leg to take each break.
import type { Rest } from "../model/fleet.ts";
import type { Window } from "../model/instance.ts";
import { exceeds, isLate } from "./noise.ts";

/** A stop on a route, or its end, with the leg that leads there. */
export interface Call {
  place: number;
  travel: number;
  /** The load on that leg. */
  aboard: number[];
  windows: Window[];
  setup: number;
  service: number;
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

function enter(way: Way, [opens, closes]: Window, now: number, busy: number): Way {
  const faults = way.faults + Number(isLate(now, closes));
  return { ...way, faults, done: Math.max(way.done, opens), latest: Math.min(way.latest, closes - busy) };
}

/** The windows that are still open at `time`, or else the last. */
const openAt = (windows: Window[], time: number): Window[] =>
  windows.filter(([, closes], index) => !isLate(time, closes) || index === windows.length - 1);

const isBeatenBy = (way: Way, other: Way): boolean =>
  other.taken === way.taken &&
  (other.faults < way.faults ||
    (other.faults === way.faults &&
      other.done <= way.done &&
      other.busy <= way.busy &&
      other.latest >= way.latest));

function withoutBeaten(ways: Way[]): Way[] {
  let kept: Way[] = [];
  for (const way of ways)
    if (!kept.some((other) => isBeatenBy(way, other)))
      kept = [...kept.filter((other) => !isBeatenBy(other, way)), way];
  return kept;
}

/** Every way on from `from` through `call`, having taken between `least` and `most` breaks in all. */
function extend(from: Way, call: Call, breaks: Rest[], least: number, most: number): Way[] {
  // `way` is as if the leg were driven first. A break may start as soon as the vehicle is `free`, and driving fills any wait for it.
  const onward = (way: Way, free: number, rests: Window[]): Way[] => {
    const arrivals =
      way.taken < least
        ? []
        : openAt(call.windows, way.done).map((window) => {
            const there = enter(way, window, way.done, way.busy);
            const work = call.setup + call.service;
            return {
              ...there,
              done: there.done + work,
              busy: there.busy + work,
              before: from,
              choice: { window, rests },
            };
          });
    if (way.taken >= most) return arrivals;
    const { windows, duration, maxLoad } = breaks[way.taken];
    const heavy = Number(call.aboard.some((load, kind) => exceeds(load, maxLoad?.[kind] ?? Infinity)));
    const resting = openAt(windows, free).flatMap((window) => {
      const { done, busy, latest, faults } = enter(way, window, free, way.busy - call.travel);
      const rested = {
        done: done + duration,
        busy: busy + duration,
        latest,
        taken: way.taken + 1,
        faults: faults + heavy,
      };
      return onward(rested, Math.max(free, window[0]) + duration, [...rests, window]);
    });
    return [...arrivals, ...resting];
  };
  return onward({ ...from, done: from.done + call.travel, busy: from.busy + call.travel }, from.done, []);
}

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
  let ways: Way[] = [{ done: ready, busy: 0, latest: due, taken: 0, faults: 0 }];
  calls.forEach((call, index) => {
    const fixed = breaksAt?.filter((at) => at <= index).length;
    const least = fixed ?? (index === calls.length - 1 ? breaks.length : 0);
    ways = ways.flatMap((way) => extend(way, call, breaks, least, fixed ?? breaks.length));
    const sound = keepAll ? ways.filter(({ faults }) => faults === 0) : [];
    ways = sound.length > 0 && sound.length <= MOST_KEPT ? sound : withoutBeaten(ways);
  });
  return ways.map(choicesOf);
}
