// How large an instance's arcs and times get, which settles the scales.

import { LIMITS, type Matrix, UNBOUNDED } from "../model/basics.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import type { Place } from "../model/place.ts";
import { bounds, serviceAt, setupAt } from "../model/place.ts";

/** Upper bounds on the permitted arcs: on all of them, and on those that do not stand for "never". */
export interface Span {
  longest: number;
  ordinary: number;
  forbids: boolean;
}

/** An arc is ordinary up to this many times the usual arc to a nearest neighbour, for each row of the matrix. */
const ORDINARY = 20;

function longestUpTo(matrix: Matrix, limit: number): number {
  let longest = 0;
  for (let from = 0; from < matrix.length; from++) {
    const row = matrix[from];
    for (let to = 0; to < row.length; to++) {
      const entry = row[to] ?? Infinity;
      if (entry > longest && entry < limit) longest = entry;
    }
  }
  return longest;
}

function spanOfMatrix(matrix: Matrix): Span {
  const stride = Math.ceil(matrix.length / 100);
  const nearest = matrix
    .flatMap((row, from) =>
      from % stride
        ? []
        : row.reduce<number>(
            (least, entry, to) => (entry && to !== from ? Math.min(least, entry) : least),
            Infinity,
          ),
    )
    .sort((a, b) => a - b);
  const limit = Math.min(UNBOUNDED, ORDINARY * matrix.length * nearest[nearest.length >> 2]);
  const longest = longestUpTo(matrix, UNBOUNDED);
  const forbids = matrix.some((row, from) =>
    row.some((entry, to) => (entry ?? Infinity) >= UNBOUNDED && to !== from),
  );
  return { longest, ordinary: longest < limit ? longest : longestUpTo(matrix, limit), forbids };
}

export const scaled = ({ longest, ordinary, forbids }: Span, factor: number, added = 0): Span => ({
  longest: longest * factor + added,
  ordinary: ordinary * factor + added,
  forbids,
});

export function combined(spans: Span[], combine: (a: number, b: number) => number): Span {
  return spans.reduce((a, b) => ({
    longest: combine(a.longest, b.longest),
    ordinary: combine(a.ordinary, b.ordinary),
    forbids: a.forbids || b.forbids,
  }));
}

export class Spans {
  private readonly model: Model;
  private readonly known = new Map<Matrix, Span>();
  private readonly straight: Span;

  constructor(model: Model) {
    const { width, height } = bounds(model.places);
    const longest = (width + height) * (model.onGlobe ? 112 : 1);
    this.model = model;
    this.straight = { longest, ordinary: longest, forbids: false };
  }

  of(matrix: Matrix): Span {
    const span = this.known.get(matrix) ?? spanOfMatrix(matrix);
    this.known.set(matrix, span);
    return span;
  }

  distance({ travel }: VehicleType): Span {
    return scaled(
      travel.matrix ? this.of(travel.matrix) : this.straight,
      1,
      this.model.rounding === "exact" ? 0 : 1,
    );
  }

  /** In the slowest period. */
  duration(type: VehicleType): Span {
    const { durations, costs, usualPace, factor, periods } = type.travel;
    const usual = scaled(durations ? this.of(durations) : this.distance(type), usualPace);
    const spans = periods.map((period) =>
      period.durations
        ? scaled(this.of(period.durations), 1 / factor)
        : scaled(usual, 1 / (period.speedFactor ?? 1)),
    );
    const span = periods.length > 0 ? combined(spans, Math.max) : usual;
    return {
      ...span,
      forbids:
        span.forbids || usual.forbids || this.distance(type).forbids || (!!costs && this.of(costs).forbids),
    };
  }
}

/** Every time at which something opens or closes. */
export function instantsOf({ places, types }: Model): number[] {
  const instants: number[] = [];
  for (const { windows, softDue, stop } of places) {
    if (softDue < Infinity) instants.push(softDue);
    for (const [opens, closes] of windows) instants.push(opens, closes);
    if (stop.release) instants.push(stop.release);
  }
  for (const { ready, due, softDue, breaks } of types)
    instants.push(ready, due, softDue, ...breaks.flatMap(({ windows }) => windows.flat()));
  return instants;
}

/** No time that anything opens is later. */
export function lastOpening({ places, types }: Model): number {
  const opens = ({ windows }: { windows: number[][] }): number => windows[windows.length - 1][0];
  const stops = places.reduce((latest, place) => Math.max(latest, opens(place), place.stop.release ?? 0), 0);
  return types.reduce(
    (latest, { ready, breaks, travel }) =>
      Math.max(latest, ready, travel.periods.at(-1)?.from ?? 0, ...breaks.map(opens)),
    stops,
  );
}

/** The places, each as often as one route may visit it. */
export const visitsIn = ({ places }: Model): Place[] =>
  places.some(({ stop }) => stop.split)
    ? places.flatMap((place) => Array(place.stop.split ? place.mostVisits : 1).fill(place))
    : places;

/** No route that keeps the capacity is busy, or waits for others, for longer, if no arc takes longer than `longestArc`. */
export function mostBusy(model: Model, longestArc: number): number {
  const { places, types, instance, lags } = model;
  const names = [...new Set(types.map(({ given }) => given.type))];
  const work = places.reduce(
    (most, place) => Math.max(most, ...names.map((name) => serviceAt(place, name) + setupAt(place, name))),
    0,
  );
  let [stops, load] = [0, 0];
  for (const demand of Float64Array.from(visitsIn(model), ({ delivery, stop }) =>
    stop.split ? 0 : delivery[0],
  ).sort()) {
    if (instance.fleet || lags.length > 0 || load <= types[0].capacity[0]) stops++;
    load += demand;
  }
  const besides = ({ reloads, given, breaks }: VehicleType): number =>
    breaks.reduce(
      (sum, { duration }) => sum + duration,
      reloads.length > 0 ? stops * (longestArc + (given.reloadTime ?? 0)) : 0,
    );
  const busy =
    longestArc + stops * (longestArc + work) + types.reduce((most, type) => Math.max(most, besides(type)), 0);
  const resting = ({ recurring }: VehicleType): number =>
    recurring.reduce(
      (sum, { duration, limit }) => sum + duration * (stops + Math.min(LIMITS.recurrences, busy / limit)),
      0,
    );
  return lags.reduce(
    (sum, { least }) => sum + Math.max(0, least),
    busy + types.reduce((most, type) => Math.max(most, resting(type)), 0),
  );
}
