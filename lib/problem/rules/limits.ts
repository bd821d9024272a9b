// Limits on a sum over the whole route.
import { Arcs, type Measure } from "../arcs.ts";
import { chooseScale, down, EXACT, NARROW, up } from "../scales.ts";
import type { RuleMaker } from "./rule.ts";

export const maxStops: RuleMaker = ({ layout: { teams, customers, size }, kinds, stopLoad }) => {
  const mostReloads = teams.map(({ type }) => type.given.maxReloads ?? Infinity);
  if (kinds.every((kind) => kind.maxStops >= customers) && mostReloads.every((most) => most === Infinity))
    return undefined;
  return (route) => {
    const { places, count, kind } = route;
    let reloads = 0;
    if (size > customers + 1)
      for (let index = 0; index < count; index++) if (places[index] > customers) reloads++;
    route.excess +=
      stopLoad * (Math.max(0, count - reloads - kind.maxStops) + Math.max(0, reloads - mostReloads[kind.id]));
  };
};

export const maxDriving: RuleMaker = ({ layout: { teams }, clock }) => {
  const most = teams.map(({ type }) => clock.limit(type.given.maxDriving));
  if (most.every((limit) => limit === Infinity)) return undefined;
  return (route) => {
    let driving = 0;
    for (let index = 0; index <= route.count; index++) driving += route.legs[index];
    route.warp += Math.max(0, driving - most[route.kind.id]);
  };
};

/** The search's distances are costs, so this rule measures its own. What is over is charged as the time that it takes. */
export const maxDistance: RuleMaker = ({ layout: { teams, leaves, arrives }, spans, clock }) => {
  const limits = teams.map(({ type }) => type.given.maxDistance ?? Infinity);
  if (limits.every((limit) => limit === Infinity)) return undefined;
  const longest = limits.reduce((most, limit) => (limit < Infinity ? Math.max(most, limit) : most), 0);
  const scale = chooseScale(undefined, 1, Math.min(NARROW / longest, EXACT));
  const tables = new Map<string | undefined, Arcs>();
  const arcs = teams.map(({ type: { given, travel } }) => {
    const measure: Measure = (from, to) =>
      Math.min(2 * NARROW, up(scale * travel.distance(leaves[from], arrives[to])));
    if (given.maxDistance !== undefined && !tables.has(given.profile))
      tables.set(given.profile, new Arcs(leaves.length, measure, measure, { symmetric: false }));
    return tables.get(given.profile) as Arcs;
  });
  const most = limits.map((limit) => down(limit * scale));
  const pace = teams.map(
    ({ type }) =>
      (clock.arc(spans.duration(type).ordinary) || 1) / (scale * spans.distance(type).ordinary || 1),
  );
  return (route) => {
    const {
      places,
      count,
      kind: { id },
    } = route;
    if (most[id] === Infinity) return;
    let over = -most[id];
    for (let index = 0, here = route.base; index <= count; here = places[index++])
      over += arcs[id].distance(here, places[index]);
    if (over > 0) route.warp += Math.min(clock.never, Math.ceil(over * pace[id]));
  };
};
