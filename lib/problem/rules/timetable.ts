import { TIMETABLE } from "../../core/rules/rule.ts";
import type { Window } from "../../model/instance.ts";
import type { RuleInput } from "../problem.ts";
import { breakLimits } from "./loads.ts";
import type { Setting } from "./rule.ts";

/** The labels at one stop, where there are windows or breaks to choose. */
const MOST_LABELS = 24;

/** Several windows, breaks, rides, and the length and the cost of the working day. */
export function timetable(
  { layout, clock, costScale, balance, partner }: Setting,
  isRetimed: boolean,
): RuleInput[] {
  const { teams, model, leaves } = layout;
  const hasChoices =
    model.places.some(({ windows }) => windows.length > 1) ||
    teams.some(({ type }) => type.breaks.length > 0);
  const minds = teams.map(
    ({ type: { given } }) => balance || !!given.timeCost || given.maxDuration !== undefined,
  );
  const hasRides = model.places.some(({ maxRide }) => maxRide < Infinity);
  if (!isRetimed && !hasChoices && !minds.includes(true) && !hasRides) return [];

  const windows = [0, 0];
  const store = (given: Window[]): number => {
    for (const [opens, closes] of given) windows.push(clock.opening(opens), clock.closing(closes));
    return windows.length;
  };
  const firstOf = [
    windows.length,
    ...Array.from(leaves, (place) => store(model.places[Math.max(0, place)].windows)),
  ];
  const shifts = teams.map(({ type }, kind) => {
    const limits = breakLimits(type).map(String);
    return {
      breaks: type.breaks.map((rest) => ({
        first: windows.length,
        last: store(rest.windows) - 2,
        duration: clock.taken(rest.duration),
        bit: rest.maxLoad ? 1 << limits.indexOf(String(rest.maxLoad)) : 0,
      })),
      mindsDuration: minds[kind],
      putsOffBreaks: !minds[kind] && limits.length === 0 && !hasRides,
      longest: clock.limit(type.given.maxDuration),
      rate: ((type.given.timeCost ?? 0) * costScale) / clock.scale,
    };
  });
  const longestRide = hasRides ? layout.tabulate(({ maxRide }) => clock.limit(maxRide)) : undefined;
  return [
    {
      rule: TIMETABLE,
      windows,
      firstOf,
      shifts,
      partner,
      longestRide,
      mostLabels: hasChoices ? MOST_LABELS : 1,
    },
  ];
}
