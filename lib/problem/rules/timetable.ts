import { PRICED_TIMETABLE, TIMETABLE } from "../../core/rules/rule.ts";
import { LIMITS, type Window } from "../../model/instance.ts";
import type { RuleInput } from "../problem.ts";
import { breakLimits } from "./loads.ts";
import { pacesOf } from "./periods.ts";
import type { Setting } from "./rule.ts";

/** The labels at one stop, where there are windows or breaks to choose. */
const MOST_LABELS = 24;

/** Several windows, breaks, rides, and the length and the cost of the working day. */
export function timetable(setting: Setting, isRetimed: boolean): RuleInput[] {
  const { layout, clock, costScale, balance, partner, lateness } = setting;
  const { teams, model, leaves } = layout;
  const hasChoices =
    model.places.some(({ windows }) => windows.length > 1) ||
    teams.some(({ type }) => type.breaks.length > 0);
  const minds = teams.map(
    ({ type: { given } }) => balance || !!given.timeCost || given.maxDuration !== undefined,
  );
  const hasRides = model.places.some(({ maxRide }) => maxRide < Infinity);
  // The scheduler knows whether one break fits into a ride, but not whether several do.
  const isPriced =
    model.isSoft ||
    model.hasPeriods ||
    (hasRides && teams.some(({ type }) => type.breaks.length > 1)) ||
    teams.some(({ type }) => type.breaks.some(({ given }) => given.mayLapse));
  if (!isPriced && !isRetimed && !hasChoices && !minds.includes(true) && !hasRides) return [];

  const windows = [0, 0];
  const store = (given: Window[], owner: object): number => {
    for (const [opens, closes] of given) windows.push(clock.opening(opens), clock.closing(closes, owner));
    return windows.length;
  };
  const firstOf = [
    windows.length,
    ...Array.from(leaves, (place) => model.places[Math.max(0, place)]).map(({ windows, stop }) =>
      store(windows, stop),
    ),
  ];
  const rateOf = (cost = 0): number => (cost * costScale) / clock.scale;
  const { metrics, paces } = pacesOf(setting);
  const shifts = teams.map(({ type }, kind) => {
    const { timeCost, drivingCost, overtimeCost, maxDriving } = type.given;
    const limits = breakLimits(type).map(String);
    return {
      breaks: type.breaks.map((rest) => ({
        first: windows.length,
        last: store(rest.windows, rest.given) - 2,
        duration: clock.taken(rest.duration),
        bit: rest.maxLoad ? 1 << limits.indexOf(String(rest.maxLoad)) : 0,
        mayLapse: rest.given.mayLapse === true,
      })),
      mindsDuration: minds[kind],
      putsOffBreaks: !minds[kind] && limits.length === 0 && !hasRides,
      longest: clock.limit(type.given.maxDuration),
      rate: rateOf(timeCost),
      drivingRate: rateOf(drivingCost),
      overtimeRate: rateOf(overtimeCost),
      softDue: clock.closing(type.softDue),
      mostDriving: clock.limit(maxDriving),
      mindsDeparture:
        minds[kind] || (type.travel.periods.length > 1 && (!!drivingCost || maxDriving !== undefined)),
      ...paces[kind],
    };
  });
  const longestRide = hasRides ? layout.tabulate(({ maxRide }) => clock.limit(maxRide)) : undefined;
  return [
    {
      rule: isPriced ? PRICED_TIMETABLE : TIMETABLE,
      windows,
      firstOf,
      shifts,
      partner,
      longestRide,
      mostLabels: hasChoices ? MOST_LABELS : 1,
      mostBreaks: LIMITS.breaks,
      metrics,
      softDue:
        lateness.softDue ??
        layout.tabulate(
          () => Infinity,
          () => Infinity,
        ),
      lateRate: lateness.lateRate ?? layout.tabulate(() => 0),
    },
  ];
}
