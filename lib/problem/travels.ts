// The arcs of each vehicle type, and those by which the screens go for all.

import { TABLE_LIMIT } from "../core/data/metric.ts";
import type { Measure } from "../core/machine.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import { isReturn, NOWHERE } from "../model/place.ts";
import type { Families } from "./families.ts";
import type { Layout } from "./layout.ts";
import type { Metric, Network, OwnArcs } from "./problem.ts";
import type { TimeScale } from "./scales.ts";
import type { Span } from "./spans.ts";
import type { Tariffs } from "./tariffs.ts";

/** Past this many, the types' own arcs are measured on demand, which bounds the memory. */
const MOST_TABLES = 6;

/** Metrics that are measured on demand remember so many arcs together. */
const MOST_REMEMBERED = 2 ** 21;
/** The offset of a plane whose lengths are rounded up, but for noise. */
export const ROUNDED_UP = 1 - 1e-6;

export type Travels = Pick<Network, "distances" | "times" | "ownDistances" | "ownTimes">;

export const sharingMemory = (metrics: Metric[]): Metric[] =>
  metrics.map((metric) => ({
    ...metric,
    remembered: Math.min(metric.remembered, MOST_REMEMBERED / metrics.length),
  }));

/** A metric for each of the vehicles' `keys`, which is made for the first that has it. */
export function ownArcs(keys: string[], make: (id: number) => Metric): OwnArcs {
  const numbers = new Map<string, number>();
  const metrics: Metric[] = [];
  for (const [id, key] of keys.entries()) if (!numbers.has(key)) numbers.set(key, metrics.push(make(id)) - 1);
  const isTabulated = metrics.length <= MOST_TABLES && metrics[0].isTabulated;
  return {
    metrics: sharingMemory(metrics).map((metric) => ({ ...metric, isTabulated })),
    metricOf: keys.map((key) => numbers.get(key) as number),
  };
}

export function metricOf(size: number, isSymmetric: boolean, measure: Measure): Metric {
  return { size, isSymmetric, measure, isTabulated: size <= TABLE_LIMIT, remembered: 8 * size };
}

/** Straight lines, so many times their length and truncated after `offset` is added, which the core measures itself. */
export function planeOf({ model: { places }, leaves }: Layout, scale: number, offset: number): Metric {
  const base = places[leaves[0]];
  const xs = Float64Array.from(leaves, (place) => scale * (places[place].x - base.x));
  const ys = Float64Array.from(leaves, (place) => scale * (places[place].y - base.y));
  const measure: Measure = (from, to) =>
    (Math.sqrt((xs[from] - xs[to]) ** 2 + (ys[from] - ys[to]) ** 2) + offset) | 0;
  return { ...metricOf(leaves.length, true, measure), xs, ys, offset };
}

/** Whether all vehicles drive straight lines on a plane, from one base and back. */
export const isOnPlane = ({ model, teams }: Layout): boolean =>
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
  return planeOf(layout, clock.scale * pace, ROUNDED_UP);
}

/** Whether every arc's time is its rounded distance. */
export const isTimeDistance = ({ rounding, types }: Model): boolean =>
  rounding !== "exact" && types.every(({ travel }) => travel.pace === 1 && !travel.hasDurations);

/** Types with one key have the same times. */
const timeKeyOf = ({ given, travel }: VehicleType): string =>
  JSON.stringify([given.profile, travel.pace, travel.hasTimedPeriods && travel.factor]);

/** Types with one key have the same arcs. */
export const arcKeysOf = ({ teams }: Layout, tariffs: Tariffs): string[] =>
  teams.map(({ type }, id) => tariffs.keys[id] + timeKeyOf(type));

export function travelsOf(
  layout: Layout,
  families: Families,
  tariffs: Tariffs,
  clock: TimeScale,
  span: Span,
): Travels {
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
    (id: number): Measure =>
    (from, to) =>
      clock.arc(teams[id].type.travel.duration(from, to));
  const quickest = new Map<string, number>();
  for (const id of [...teams.keys()].sort((a, b) => teams[b].type.travel.pace - teams[a].type.travel.pace)) {
    const { given, travel } = teams[id].type;
    quickest.set(JSON.stringify([given.profile, travel.hasTimedPeriods && travel.factor]), id);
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
  const own = (keys: string[], measure: (id: number) => Measure): OwnArcs =>
    keys.every((key) => key === keys[0])
      ? { metrics: [], metricOf: [] }
      : ownArcs(keys, (id) => onPlaces(measure(id)));
  return {
    distances,
    times,
    ownDistances: own(
      families.byVehicle((_, id) => tariffs.keys[id]),
      (id) => tariffs.measures[id],
    ),
    ownTimes: own(families.byVehicle(timeKeyOf), timeOf),
  };
}

/** Forbids the arcs that the order of deliveries and pickups rules out, which lets the screens see it. */
function withDeliveriesFirst(layout: Layout, { size, measure }: Metric, never: number): Metric {
  const collects = layout.tabulate((place) => Number(isReturn(place) && !place.stop.isAnchor));
  return metricOf(size, false, (from, to) =>
    (collects[to] ? layout.isBase(from) : collects[from] && layout.isCustomer(to))
      ? never
      : measure(from, to),
  );
}
