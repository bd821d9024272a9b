// What a planned route states, with its times as numbers, and with what the dispatcher has said told apart from what we planned.

import { isLate, lateness } from "../checker/noise.ts";
import { timeRoute } from "../checker/route.ts";
import { type BreakTaken, echo, type Route } from "../checker/solution.ts";
import type { Id, Window } from "../model/basics.ts";
import { quote, reject } from "../model/errors.ts";
import type { Recurring, Rest, VehicleType } from "../model/fleet.ts";
import { readTime } from "../model/input/field.ts";
import type { Model } from "../model/model.ts";
import { withinDay } from "../model/times.ts";
import type { PlannedRoute, PlannedStop } from "./plan.ts";
import { type RouteRecord, readRecord, type StopRecord } from "./record.ts";

export interface Row {
  id: Id;
  /** Undefined if the instance has lost it without trace. */
  place: number | undefined;
  /** Its arrival, start and departure, where they are given, and which of them are facts. */
  times: (number | undefined)[];
  said: boolean[];
  isFailed: boolean;
  loadedEarlier: boolean;
  record: StopRecord | undefined;
}

export interface Stated {
  rows: Row[];
  start: number | undefined;
  end: number | undefined;
  /** Each comes `after` so many rows, and no sooner than its `driving` allows. */
  rests: BreakTaken[];
  /** The vehicle's breaks of this day that are taken once. */
  owed: Rest[];
  record: RouteRecord | undefined;
  /** What a typed time is rounded to, and what any is where there is no record. */
  step: number;
  grain: number;
}

export const isSame = (a: number | undefined, b: number | undefined, grain = 0): boolean =>
  Math.abs((a as number) - (b as number)) <= grain / 2 + 1e-6;

/** A vehicle that sets out at `time` has no part in the breaks from before then. */
export const breaksFrom = ({ breaks }: VehicleType, time: number): Rest[] =>
  breaks.filter(({ windows }) => !isLate(time, (windows.at(-1) as Window)[1]));

/** By how much a break starts after its last window. */
export const latenessOf = (owed: Rest[], { id, start }: BreakTaken): number =>
  lateness(start, owed.find((rest) => rest.id === id)?.windows.at(-1)?.[1] ?? Infinity);

const hasTime = ({ arrival, start, departure }: PlannedStop): boolean =>
  (arrival ?? start ?? departure ?? null) !== null;

/** A route that gives no times gets those that the checker gives it. */
function withTimes(
  model: Model,
  type: VehicleType,
  places: (number | undefined)[],
  planned?: PlannedRoute,
): PlannedRoute {
  if (planned?.stops.some(hasTime)) return planned;
  const known = [...places.keys()].filter((index) => places[index] !== undefined);
  const timed: Route = timeRoute(
    model,
    type,
    undefined,
    places.filter((place) => place !== undefined),
    () => {},
  );
  const stops = places.map((place, index): PlannedStop => {
    const { arrival, start, departure } = timed.stops[known.indexOf(index)] ?? {};
    return { id: model.places[place ?? -1]?.id ?? "", ...planned?.stops[index], arrival, start, departure };
  });
  const breaks = timed.breaks?.map((rest) => ({ ...rest, after: known[rest.after] ?? places.length }));
  return { stops, start: timed.start, end: timed.end, breaks };
}

/** `record` is that of the vehicle's route, whose first row may since have moved. */
export function statedOf(
  model: Model,
  type: VehicleType,
  listed: (number | string)[],
  planned: PlannedRoute | undefined,
  record: RouteRecord | undefined,
): Stated {
  const places = listed.map((stop) =>
    model.isCustomer(stop) || (type.reloads as unknown[]).includes(stop) ? (stop as number) : undefined,
  );
  const { stops, start, end, breaks = [], grain = 0 } = withTimes(model, type, places, planned);
  if (!Array.isArray(breaks) || !breaks.every((rest) => Number.isInteger(rest?.after)))
    reject("its breaks must be a list, and each needs its after");
  const read = (time: unknown, what: string): number | undefined =>
    (time ?? null) === null
      ? undefined
      : typeof time === "string"
        ? withinDay(model, readTime(model, time, what))
        : readTime(model, time, what);
  const rows = stops.map((stop, index): Row => {
    const { id, failed, loadedEarlier } = stop;
    const own = readRecord(stop.record);
    const [done, ...times] = (["done", "arrival", "start", "departure"] as const).map((name) =>
      read(stop[name], `the ${name} at ${quote(id)}`),
    );
    const said = times.map(
      (time, at) => !!own && time !== undefined && (!!own.said?.[at] || !isSame(time, own.times[at])),
    );
    // Of the two ways to say when it left, the one that was changed counts.
    const isRetyped = isSame(done, own?.times[2]) && said[2];
    if (done !== undefined && !isRetyped) [times[2], said[2]] = [done, true];
    if (failed !== undefined && failed !== null && typeof failed !== "boolean")
      reject(`failed must be true or false at ${quote(id)}`);
    return {
      id,
      place: places[index],
      times,
      said,
      isFailed: failed === true,
      loadedEarlier: loadedEarlier === true,
      record: own,
    };
  });
  const open = breaksFrom(type, read(start, "its start") ?? 0);
  const recurringOf = (index: number): Recurring | undefined =>
    breaks[index].id === undefined
      ? type.recurring[record?.breaks[index]?.[2] ?? (type.breaks.length > 0 ? -1 : 0)]
      : type.recurring.find(({ id }) => id === breaks[index].id);
  const owed = breaks.filter((_, index) => !recurringOf(index)).length > open.length ? type.breaks : open;
  let taken = 0;
  const rests = breaks.flatMap((rest, index) => {
    const recurring = recurringOf(index);
    if (!recurring && taken === owed.length) return [];
    const { id, duration, given } = recurring ?? owed[taken++];
    const begins =
      read(rest.start, `the start of the break ${quote(id)}`) ??
      reject(`the break ${quote(id)} needs its start`);
    const ends = read(rest.end, `the end of the break ${quote(id)}`) ?? -1;
    const times = {
      driving: recurring ? Number(rest.driving) || (record?.breaks[index]?.[3] ?? 0) : 0,
      wait: Number(rest.wait) || 0,
      start: begins,
      end: ends > begins ? ends : begins + duration,
    };
    return echo<BreakTaken>({ id, after: rest.after, ...times }, given);
  });
  return {
    rows,
    start: read(start, "its start"),
    end: read(end, "its end"),
    rests,
    owed,
    record,
    step: grain,
    grain: record ? 0 : grain,
  };
}
