// The times that a planned route states, as numbers.

import { tidy } from "../checker/noise.ts";
import { type BreakTaken, echo, type Route } from "../checker/solution.ts";
import { quote, reject } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import { readTime } from "../model/input/fields.ts";
import type { Model } from "../model/model.ts";
import type { PlannedRoute } from "./plan.ts";

export interface Stated {
  start: number;
  end: number | undefined;
  /** By stop: its arrival, its start and its departure, where they are given. */
  stops: (number | undefined)[][];
  loadedEarlier: boolean[];
  rests: BreakTaken[];
}

/** The planned route, less the stops that the instance has lost. One that gives no times gets those of `timed`. */
function withKnownStops(planned: PlannedRoute | undefined, known: number[], timed: Route): PlannedRoute {
  if (!planned?.stops.some((stop) => (stop.arrival ?? stop.start ?? stop.departure ?? null) !== null))
    return timed;
  const { stops, breaks = [] } = planned;
  if (!Array.isArray(breaks) || !breaks.every((rest) => Number.isInteger(rest?.after)))
    reject("its breaks must be a list, and each needs its after");
  return {
    ...planned,
    stops: known.map((index) => stops[index]),
    breaks: breaks.map((rest) => ({ ...rest, after: known.filter((index) => index < rest.after).length })),
  };
}

/** `known` has the positions of the stops that the instance still has, and `timed` is their own timetable. */
export function statedTimes(
  model: Model,
  type: VehicleType,
  planned: PlannedRoute | undefined,
  known: number[],
  timed: Route,
): Stated {
  const route = withKnownStops(planned, known, timed);
  const read = (time: unknown, what: string): number | undefined =>
    (time ?? null) === null ? undefined : readTime(model, time, what);
  const stops = route.stops.map(({ id, arrival, start, departure }) =>
    Object.entries({ arrival, start, departure }).map(([name, time]) =>
      read(time, `the ${name} at ${quote(id)}`),
    ),
  );
  const rests = (route.breaks ?? [])
    .slice(0, type.breaks.length)
    .map(({ after, start, wait, end }, index) => {
      const { id, duration, given } = type.breaks[index];
      const begins = readTime(model, start, `the start of the break ${quote(id)}`);
      const ends = read(end, `the end of the break ${quote(id)}`) ?? -1;
      return echo<BreakTaken>(
        {
          id,
          after,
          driving: 0,
          wait: Number(wait) || 0,
          start: begins,
          end: ends > begins ? ends : begins + duration,
        },
        given,
      );
    });
  const first = stops[0].find((time) => time !== undefined) ?? Infinity;
  const stated = read(route.start, "its start") ?? Infinity;
  const lead = timed.stops[0].arrival - timed.start;
  const start =
    stated <= first
      ? Math.min(stated, first < Infinity ? first : timed.start)
      : Math.max(0, tidy(first - lead));
  return {
    start,
    end: read(route.end, "its end"),
    stops,
    rests,
    loadedEarlier: route.stops.map((stop) => stop.loadedEarlier === true),
  };
}
