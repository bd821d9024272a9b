// Limits on a sum over the whole route.

import { MAX_DISTANCE, MAX_DRIVING, MAX_STOPS } from "../../core/rules/rule.ts";
import { chooseScale, down, EXACT, NARROW, up } from "../scales.ts";
import { metricOf } from "../travels.ts";
import type { RuleMaker } from "./rule.ts";

export const maxStops: RuleMaker = ({ layout: { teams, customers }, stopLoad }) => {
  const mostStops = teams.map(({ type }) => type.given.maxStops ?? Infinity);
  const mostReloads = teams.map(({ type }) => type.given.maxReloads ?? Infinity);
  if (mostStops.every((most) => most >= customers) && mostReloads.every((most) => most === Infinity))
    return [];
  return [{ rule: MAX_STOPS, customers, stopLoad, mostStops, mostReloads }];
};

export const maxDriving: RuleMaker = ({ layout: { teams }, clock }) => {
  const most = teams.map(({ type }) => clock.limit(type.given.maxDriving));
  return most.every((limit) => limit === Infinity) ? [] : [{ rule: MAX_DRIVING, most }];
};

export const maxDistance: RuleMaker = ({ layout: { teams, leaves, arrives }, spans, clock }) => {
  const limited = teams
    .filter(({ type }) => (type.given.maxDistance ?? Infinity) < Infinity)
    .map(({ type }) => type);
  if (limited.length === 0) return [];
  const longest = limited.reduce((most, { given }) => Math.max(most, given.maxDistance as number), 0);
  const scale = chooseScale(undefined, 1, Math.min(NARROW / longest, EXACT));
  const travels = new Map(limited.map(({ given, travel }) => [given.profile, travel]));
  const profiles = [...travels.keys()];
  return [
    {
      rule: MAX_DISTANCE,
      most: teams.map(({ type }) => down((type.given.maxDistance ?? Infinity) * scale)),
      metrics: Array.from(travels.values(), (travel) =>
        metricOf(leaves.length, false, (from, to) =>
          Math.min(2 * NARROW, up(scale * travel.distance(leaves[from], arrives[to]))),
        ),
      ),
      metricOf: teams.map(({ type }) => profiles.indexOf(type.given.profile)),
      pace: teams.map(
        ({ type }) =>
          (clock.arc(spans.duration(type).ordinary) || 1) / (scale * spans.distance(type).ordinary || 1),
      ),
      never: clock.never,
    },
  ];
};
