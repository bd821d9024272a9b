// The relations among stops, and the contradictions that they can hold.

import { UNBOUNDED } from "./basics.ts";
import { listed, naming, quote, reject } from "./errors.ts";
import { groupBy } from "./group-by.ts";
import type { Relation } from "./instance.ts";
import { NOWHERE } from "./place.ts";
import type { Places } from "./places.ts";

const MOST_NAMED = 10;

export function namesOf({ places }: Places, stops: number[]): string {
  return listed(
    stops.map((stop) => quote(places[stop].id)),
    MOST_NAMED,
  );
}

/** By place, the one of its `lists` that stands for all that they join to it, or 0 if it is in none. */
export function componentsOf(size: number, lists: number[][]): Int32Array {
  const parent = new Int32Array(size);
  const rootOf = (stop: number): number => {
    let root = stop;
    parent[stop] ||= stop;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  for (const stops of lists) for (const stop of stops) parent[rootOf(stop)] = rootOf(stops[0]);
  return parent.map((each, stop) => each && rootOf(stop));
}

/** The stops of each relation that keeps them on one vehicle, with the other ends of their shipments. */
export const sharingOf = ({ places, relations }: Places): number[][] =>
  relations.flatMap(({ kind, stops }) =>
    kind === "apart"
      ? []
      : [[...stops, ...stops.map((stop) => places[stop].partner).filter((other) => other !== NOWHERE)]],
  );

/** Whether a stop is in every plan, even in one that may leave stops out if that is `partial`. */
export const isCertain = (model: Places, stop: number, partial: boolean): boolean =>
  model.isSettled(stop) ||
  !(partial || model.places[stop].isOptional || model.places[stop].stop.group !== undefined);

/** Peels off the stops that nothing has to precede or to follow. Any that remain are on a circle. */
function checkOrders(model: Places): void {
  const { places, relations } = model;
  const orders = relations.flatMap(({ kind, stops }) => (kind === "ordered" ? [stops] : []));
  if (orders.length === 0) return;
  const fixed = (model.instance.fleet ?? []).map(({ firstStops = [] }) =>
    firstStops.map((id) => model.customerNamed(id)),
  );
  const shipments = places.flatMap(({ isPickup, partner }, pickup) => (isPickup ? [[pickup, partner]] : []));
  let arcs = [...orders, ...fixed, ...shipments].flatMap((stops) =>
    stops.slice(1).map((stop, index) => [stops[index], stop]),
  );
  for (const [tail, head] of [
    [0, 1],
    [1, 0],
  ]) {
    const leaving = groupBy(arcs, (arc) => String(arc[tail]));
    const entering = new Int32Array(places.length);
    for (const arc of arcs) entering[arc[head]]++;
    const free = [...places.keys()].filter((stop) => entering[stop] === 0);
    for (const stop of free)
      for (const arc of leaving.get(String(stop)) ?? [])
        if (--entering[arc[head]] === 0) free.push(arc[head]);
    arcs = arcs.filter((arc) => entering[arc[tail]] > 0);
  }
  if (arcs.length > 0)
    reject(
      `the relations ask each of ${namesOf(model, [...new Set(arcs.flat())])} to come before another of them`,
    );
}

function checkBundles(model: Places): void {
  const { places, relations } = model;
  const sharing = sharingOf(model);
  const uses = new Int32Array(places.length);
  for (const stop of sharing.flat()) uses[stop]++;
  // Two relations bind each other's stops only by one that is certain to be served.
  const bundles = componentsOf(
    places.length,
    sharing.map((stops) => stops.filter((stop) => uses[stop] === 1 || isCertain(model, stop, false))),
  );
  const keyOf = (stop: number): string => {
    const { tiedTo, isPickup, partner } = places[stop];
    return tiedTo?.count === 1
      ? `vehicle ${tiedTo.first}`
      : String(bundles[stop] || (isPickup ? partner : stop));
  };
  for (const { kind, stops } of relations)
    for (const key of kind === "apart" ? [keyOf, (stop: number) => String(bundles[stop] || -stop)] : []) {
      const clash = [...groupBy(stops, key).values()].find(({ length }) => length > 1);
      if (clash) reject(`the stops ${namesOf(model, clash)} must be apart, and must also share a vehicle`);
    }
  const narrowest = new Map<number, number>();
  places.forEach(({ tiedTo }, stop) => {
    if (!tiedTo || !bundles[stop]) return;
    const other = narrowest.get(bundles[stop]) ?? stop;
    const { first, count } = places[other].tiedTo ?? tiedTo;
    if (first >= tiedTo.first + tiedTo.count || tiedTo.first >= first + count)
      reject(
        `the stops ${namesOf(model, [other, stop])} must share a vehicle, and are tied to different ones`,
      );
    if (tiedTo.count <= count) narrowest.set(bundles[stop], stop);
  });
}

/** Finds the earliest starts that the lags allow (Bellman and Ford). They have no end only on a circle. */
function checkLags(model: Places): void {
  const { places, lags } = model;
  const leaving = groupBy(lags, ({ from }) => String(from));
  const [starts, causes] = [new Float64Array(places.length), new Int32Array(places.length)];
  const moved = new Set(lags.map(({ from }) => from));
  for (const from of moved) {
    moved.delete(from);
    for (const { to, least } of leaving.get(String(from)) ?? []) {
      if (starts[from] + least <= starts[to] + 1e-6) continue;
      const chain = [from];
      while (leaving.has(String(to)) && chain.at(-1) !== to && causes[chain.at(-1) as number] > 0)
        chain.push(causes[chain.at(-1) as number]);
      if (chain.at(-1) === to)
        reject(
          `the timed relations ask each of ${namesOf(model, chain.reverse())} to start after another of them`,
        );
      [starts[to], causes[to]] = [starts[from] + least, from];
      moved.add(to);
    }
  }
}

function link(model: Places, { kind, stops: ids, min, max }: Relation): void {
  const stops = ids.map((id) => model.customerNamed(id));
  const seen = new Set<number>();
  const twice = stops.find((stop) => seen.has(stop) || !seen.add(stop));
  if (twice !== undefined) reject(`it lists ${namesOf(model, [twice])} twice`);
  if (kind !== "timed" && (min ?? max) !== undefined) reject('min and max are for the kind "timed"');
  if ((min ?? 0) > (max ?? Infinity)) reject(`its min of ${min ?? 0} is over its max of ${max}`);
  if (stops.length < 2) return;
  if (kind !== "timed" && kind !== "allOrNone") return void model.relations.push({ kind, stops });
  const grouped = stops.filter((stop) => model.places[stop].stop.group !== undefined);
  if (grouped.length > 0)
    reject(`${kind} cannot be combined with a group, as ${namesOf(model, grouped)} has`);
  model.sets.push(stops);
  for (const [index, to] of kind === "timed" ? stops.entries() : []) {
    model.places[to].isTimed = true;
    if (index === 0) continue;
    model.lags.push({ from: stops[index - 1], to, least: min ?? 0 });
    if (max !== undefined && max < UNBOUNDED)
      model.lags.push({ from: to, to: stops[index - 1], least: -max });
  }
}

export function linkRelations(model: Places): void {
  model.instance.relations?.forEach((relation, index) => {
    naming(`relation ${index + 1}`, () => link(model, relation));
  });
  if (model.lags.length > 0) checkLags(model);
  if (model.relations.length === 0) return;
  checkOrders(model);
  checkBundles(model);
}
