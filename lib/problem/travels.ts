// The arcs of each kind of vehicle, and those by which the search estimates for all.

import { TABLE_LIMIT } from "../core/data/metric.ts";
import type { Measure } from "../core/machine.ts";
import type { Model } from "../model/model.ts";
import { isReturn, NOWHERE } from "../model/place.ts";
import type { Layout } from "./layout.ts";
import type { Metric } from "./problem.ts";
import type { TimeScale } from "./scales.ts";
import type { Span } from "./spans.ts";
import type { Tariffs } from "./tariffs.ts";

/** Past this many, the kinds' own arcs are measured on demand, which bounds the memory. */
const MOST_TABLES = 6;

export interface Travels {
  /** The first kind's distances, and the quickest times of any. They are one object where they are equal. */
  distances: Metric;
  times: Metric;
  /** Where the kinds differ: the metrics of each group of them, and each kind's group. */
  own: { distances: Metric[]; times: Metric[]; metricOf: number[] } | undefined;
}

export function metricOf(size: number, isSymmetric: boolean, measure: Measure): Metric {
  return { size, isSymmetric, measure, isTabulated: size <= TABLE_LIMIT };
}

/** Straight lines, so many times their length and truncated after `offset` is added, which the core measures itself. */
function planeOf({ model: { places }, leaves }: Layout, scale: number, offset: number): Metric {
  const base = places[leaves[0]];
  const xs = Float64Array.from(leaves, (place) => scale * (places[place].x - base.x));
  const ys = Float64Array.from(leaves, (place) => scale * (places[place].y - base.y));
  const measure: Measure = (from, to) =>
    (Math.sqrt((xs[from] - xs[to]) ** 2 + (ys[from] - ys[to]) ** 2) + offset) | 0;
  return { ...metricOf(leaves.length, true, measure), xs, ys, offset };
}

/** Whether all vehicles drive straight lines on a plane, from one base and back. */
const isOnPlane = ({ model, teams }: Layout): boolean =>
  !model.onGlobe &&
  teams.every(
    ({ base, type: { travel, start, end } }) =>
      base === 0 &&
      start === end &&
      start !== NOWHERE &&
      !(travel.matrix ?? travel.costs) &&
      !travel.hasDurations,
  );

/** Exact distances, or whole coordinates under the challenge's rounding or to the nearest. */
function planeDistances(layout: Layout, { scale, longArc, isDistance }: Tariffs): Metric | undefined {
  const { model } = layout;
  const { places, rounding } = model;
  if (!isOnPlane(layout)) return undefined;
  if (rounding === "exact") return planeOf(layout, scale, 0.5);
  const isRounded =
    (rounding === "dimacs" || rounding === "round") && scale === model.scale && longArc < 2 ** 24;
  const isWhole = places.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y));
  return isDistance && isRounded && isWhole
    ? planeOf(layout, scale, rounding === "round" ? 0.5 : 0)
    : undefined;
}

/** The quickest vehicle's times, rounded up but for noise, if none is so long that the clock would cut it short. */
function planeTimes(layout: Layout, clock: TimeScale, { longest }: Span): Metric | undefined {
  const { model, teams } = layout;
  const isWhole = longest <= clock.longestArc && clock.taken(longest) < clock.never;
  if (model.rounding !== "exact" || !isOnPlane(layout) || !isWhole) return undefined;
  const pace = teams.reduce((least, { type }) => Math.min(least, type.travel.pace), Infinity);
  return planeOf(layout, clock.scale * pace, 1 - 1e-6);
}

/** Whether every arc's time is its rounded distance. */
export const isTimeDistance = ({ rounding, types }: Model): boolean =>
  rounding !== "exact" && types.every(({ travel }) => travel.pace === 1 && !travel.hasDurations);

export function travelsOf(layout: Layout, tariffs: Tariffs, clock: TimeScale, span: Span): Travels {
  const { model, teams, leaves, arrives } = layout;
  const isSymmetric = teams.every(
    ({ type: { travel, start, end } }) =>
      !travel.matrix && !travel.hasDurations && !travel.costs && start === end,
  );
  const onPlaces = (measure: Measure): Metric =>
    metricOf(leaves.length, isSymmetric, (from, to) =>
      layout.isBase(from) && layout.isBase(to) ? 0 : measure(leaves[from], arrives[to]),
    );
  const timeOf =
    (kind: number): Measure =>
    (from, to) =>
      clock.arc(teams[kind].type.travel.duration(from, to));
  const keys = teams.map(
    ({ type }, kind) =>
      `${tariffs.keys[kind]} ${type.travel.pace} ${type.travel.hasTimedPeriods && type.travel.factor}`,
  );
  const groups = [...new Set(keys)];
  const distinct = groups.map((key) => keys.indexOf(key));

  const quickest = new Map<string, number>();
  for (const kind of distinct.toSorted((a, b) => teams[b].type.travel.pace - teams[a].type.travel.pace)) {
    const { given, travel } = teams[kind].type;
    quickest.set(JSON.stringify([given.profile, travel.hasTimedPeriods && travel.factor]), kind);
  }
  const distances = planeDistances(layout, tariffs) ?? onPlaces(tariffs.measures[0]);
  const isOneScale = tariffs.isDistance && clock.scale === model.scale && tariffs.scale === model.scale;
  let times =
    isTimeDistance(model) && isOneScale && !span.forbids && !tariffs.isWide
      ? distances
      : (planeTimes(layout, clock, span) ??
        onPlaces(
          [...quickest.values()]
            .map(timeOf)
            .reduce((a, b) => (from, to) => Math.min(a(from, to), b(from, to))),
        ));
  if (model.instance.deliveriesFirst) times = withDeliveriesFirst(layout, times, clock.never);
  if (distinct.length === 1) return { distances, times, own: undefined };
  const ownMetric = (measure: Measure): Metric => ({
    ...onPlaces(measure),
    ...(distinct.length > MOST_TABLES && { isTabulated: false }),
  });
  const own = {
    distances: distinct.map((kind) => ownMetric(tariffs.measures[kind])),
    times: distinct.map((kind) => ownMetric(timeOf(kind))),
    metricOf: keys.map((key) => groups.indexOf(key)),
  };
  return { distances, times, own };
}

/** Forbids the arcs that the order of deliveries and pickups rules out, which lets the O(1) checks see it. */
function withDeliveriesFirst(layout: Layout, { size, measure }: Metric, never: number): Metric {
  const collects = layout.tabulate((place) => Number(isReturn(place) && !place.stop.isAnchor));
  return metricOf(size, false, (from, to) =>
    (collects[to] ? layout.isBase(from) : collects[from] && layout.isCustomer(to))
      ? never
      : measure(from, to),
  );
}
