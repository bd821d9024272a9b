// The arcs of each kind of vehicle, and those by which the search estimates for all.
import type { Model } from "../model/model.ts";
import { Arcs, type Measure } from "./arcs.ts";
import type { Layout } from "./layout.ts";
import type { TimeScale } from "./scales.ts";
import type { Span } from "./spans.ts";
import type { Tariffs } from "./tariffs.ts";

/** Past this many, the kinds' own arcs are measured on demand, which bounds the memory. */
const MOST_TABLES = 6;

export interface Network {
  /** The first kind's distances, and the quickest times of any. */
  arcs: Arcs;
  /** By kind. All are `arcs` where the kinds agree. */
  own: Arcs[];
}

/** A quicker way to the same distances, for whole coordinates under the challenge's rounding or to the nearest. */
function quickMeasure(
  { model, leaves }: Layout,
  { scale, longArc, isDistance }: Tariffs,
): Measure | undefined {
  const { places, rounding, onGlobe, instance, types } = model;
  const isRounded =
    (rounding === "dimacs" || rounding === "round") && scale === model.scale && longArc < 2 ** 24;
  if (!isDistance || !isRounded || onGlobe || instance.fleet || types[0].travel.matrix || instance.durations)
    return undefined;
  if (!places.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y))) return undefined;
  const xs = Float64Array.from(leaves, (place) => scale * places[place].x);
  const ys = Float64Array.from(leaves, (place) => scale * places[place].y);
  const half = rounding === "round" ? 0.5 : 0;
  return (from, to) => {
    const dx = xs[from] - xs[to];
    const dy = ys[from] - ys[to];
    return (Math.sqrt(dx * dx + dy * dy) + half) | 0;
  };
}

/** Whether every arc's time is its rounded distance. */
export const isTimeDistance = ({ rounding, types }: Model): boolean =>
  rounding !== "exact" && types.every(({ travel }) => travel.pace === 1 && !travel.durations);

export function networkOf(layout: Layout, tariffs: Tariffs, clock: TimeScale, times: Span): Network {
  const { model, teams, leaves, arrives } = layout;
  const { isWide } = tariffs;
  const onPlaces =
    (measure: Measure): Measure =>
    (from, to) => {
      const value = layout.isBase(from) && layout.isBase(to) ? 0 : measure(leaves[from], arrives[to]);
      return isWide ? value : value | 0;
    };
  const timeOf = (kind: number): Measure =>
    onPlaces((from, to) => clock.arc(teams[kind].type.travel.duration(from, to)));
  const symmetric = teams.every(
    ({ type: { travel, start, end } }) =>
      !travel.matrix && !travel.durations && !travel.costs && start === end,
  );
  const keys = teams.map(({ type }, kind) => `${tariffs.keys[kind]} ${type.travel.pace}`);
  const distinct = [...new Set(keys)].map((key) => keys.indexOf(key));

  const quickest = new Map<string | undefined, number>();
  for (const kind of distinct.toSorted((a, b) => teams[b].type.travel.pace - teams[a].type.travel.pace))
    quickest.set(teams[kind].type.given.profile, kind);
  let time = [...quickest.values()]
    .map(timeOf)
    .reduce((a, b) => (from, to) => Math.min(a(from, to), b(from, to)));
  const distance = quickMeasure(layout, tariffs) ?? onPlaces(tariffs.measures[0]);
  const isOneScale = tariffs.isDistance && clock.scale === model.scale && tariffs.scale === model.scale;
  if (isTimeDistance(model) && isOneScale && !times.forbids && !isWide) time = distance;
  if (model.instance.deliveriesFirst) time = withDeliveriesFirst(layout, time, clock.never);
  const arcs = new Arcs(leaves.length, distance, time, {
    symmetric: symmetric && !model.instance.deliveriesFirst,
    isWide,
  });
  const shape = { symmetric, isWide, tabulated: distinct.length <= MOST_TABLES };
  const own = distinct.map((kind) =>
    distinct.length === 1
      ? arcs
      : new Arcs(leaves.length, onPlaces(tariffs.measures[kind]), timeOf(kind), shape),
  );
  return { arcs, own: keys.map((key) => own[distinct.indexOf(keys.indexOf(key))]) };
}

/** Forbids the arcs that the order of deliveries and pickups rules out, which lets the O(1) checks see it. */
function withDeliveriesFirst(layout: Layout, time: Measure, never: number): Measure {
  const collects = layout.tabulate(({ pickup }) => Number(pickup.some(Boolean)));
  return (from, to) =>
    (collects[to] ? layout.isBase(from) : collects[from] && layout.isCustomer(to)) ? never : time(from, to);
}
