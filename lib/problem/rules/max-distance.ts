import { MAX_DISTANCE } from "../../core/rules/rule.ts";
import { chooseScale, down, EXACT, NARROW, up } from "../scales.ts";
import { isOnPlane, metricOf, ownArcs, planeOf, ROUNDED_UP } from "../travels.ts";
import type { RuleMaker } from "./rule.ts";

export const maxDistance: RuleMaker = ({ layout, families, spans, tariffs, clock }) => {
  const { teams, leaves, arrives, model } = layout;
  const limits = teams
    .flatMap(({ type }) => type.given.maxDistance ?? [])
    .filter((limit) => limit < Infinity);
  if (limits.length === 0) return [];
  const longest = limits.reduce((a, b) => Math.max(a, b));
  const scale = tariffs.isExactLength
    ? tariffs.scale
    : chooseScale(undefined, 1, Math.min(NARROW / longest, EXACT));
  const isPlane =
    model.rounding === "exact" &&
    isOnPlane(layout) &&
    scale * spans.distance(teams[0].type).longest < 2 * NARROW;
  const lengths = ownArcs(
    families.byVehicle(({ given }) => String(given.profile)),
    (id) =>
      isPlane
        ? planeOf(layout, scale, ROUNDED_UP)
        : metricOf(leaves.length, false, (from, to) =>
            Math.min(2 * NARROW, up(scale * teams[id].type.travel.distance(leaves[from], arrives[to]))),
          ),
  );
  return [
    {
      rule: MAX_DISTANCE,
      ...(!tariffs.isExactLength && lengths),
      most: families.byVehicle(({ given }) => down((given.maxDistance ?? Infinity) * scale), Math.max),
      pace: families.byVehicle(
        (type) =>
          (clock.arc(spans.duration(type).ordinary) || 1) / (scale * spans.distance(type).ordinary || 1),
      ),
      never: clock.never,
    },
  ];
};
