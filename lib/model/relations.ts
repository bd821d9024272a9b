// The relations among stops, and the contradictions that they can hold.
import { listed, naming, quote, reject } from "./errors.ts";
import { groupBy } from "./group-by.ts";
import { NOWHERE } from "./place.ts";
import type { Places } from "./places.ts";

const MOST_NAMED = 10;

export function namesOf({ places }: Places, stops: number[]): string {
  return listed(
    stops.map((stop) => quote(places[stop].id)),
    MOST_NAMED,
  );
}

/**
 * By place, its bundle, or 0. A bundle is stops that must share a vehicle because of a relation, with all that further
 * relations and shipments tie to them. It is named by one of its stops.
 */
export function bundlesOf({ places, relations }: Places): Int32Array {
  const parent = new Int32Array(places.length);
  const rootOf = (stop: number): number => {
    let root = stop;
    parent[stop] ||= stop;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  for (const { kind, stops } of relations)
    for (const stop of kind === "apart" ? [] : stops) {
      parent[rootOf(stop)] = rootOf(stops[0]);
      if (places[stop].partner !== NOWHERE) parent[rootOf(places[stop].partner)] = rootOf(stop);
    }
  return parent.map((each, stop) => each && rootOf(stop));
}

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
  const bundles = bundlesOf(model);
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

export function linkRelations(model: Places): void {
  model.instance.relations?.forEach(({ kind, stops: ids }, index) => {
    naming(`relation ${index + 1}`, () => {
      if (!kind || !ids) reject("it needs a kind and stops");
      const stops = ids.map((id) => model.customerNamed(id));
      const seen = new Set<number>();
      const twice = stops.find((stop) => seen.has(stop) || !seen.add(stop));
      if (twice !== undefined) reject(`it lists ${namesOf(model, [twice])} twice`);
      if (stops.length > 1) model.relations.push({ kind, stops });
    });
  });
  if (model.relations.length === 0) return;
  checkOrders(model);
  checkBundles(model);
}
