import { SCHEDULE, TIMETABLE } from "../../core/rules/rule.ts";
import { LIMITS, type Window } from "../../model/basics.ts";
import type { VehicleType } from "../../model/fleet.ts";
import type { Model } from "../../model/model.ts";
import { serviceAt, setupAt } from "../../model/place.ts";
import type { RuleInput } from "../problem.ts";
import { breakLimits } from "./loads.ts";
import { pacesOf } from "./periods.ts";
import type { Setting } from "./rule.ts";

/** The labels of one summary, where there are windows or breaks to choose. A large problem has fewer, which bounds its memory. */
const MOST_LABELS = 24;
const FEWEST_LABELS = 6;
const LABELS_IN_ALL = 12_000;

export const hasSetups = ({ places }: Model): boolean =>
  places.some(({ stop }) => stop.setup || stop.setupByType);

const hasRides = ({ places }: Model): boolean => places.some(({ maxRide }) => maxRide < Infinity);

/** Whether the times of a vehicle's routes have no short summary. */
function walks(model: Model): (type: VehicleType) => boolean {
  const isAll =
    hasRides(model) || model.lags.length > 0 || model.places.some(({ softDue }) => softDue < Infinity);
  return ({ softDue, travel, breaks }) =>
    isAll ||
    softDue < Infinity ||
    travel.periods.length > 0 ||
    breaks.some(({ given }) => given.mayLapse || given.maxLoad !== undefined);
}

/** Whether the times are more than one window a stop and one shift. */
export function needsSchedule({ layout: { model, teams }, balance }: Setting): boolean {
  const types = teams.map(({ type }) => type);
  return (
    balance ||
    hasSetups(model) ||
    types.some(walks(model)) ||
    model.places.some(({ windows, stop }) => windows.length > 1 || stop.release || stop.serviceByType) ||
    types.some(
      ({ given }) =>
        given.breaks?.length ||
        given.timeCost ||
        given.serviceCost ||
        given.reloadTime ||
        (given.maxDuration ?? given.maxDriving ?? given.overtimeAfter) !== undefined,
    )
  );
}

/** Setup and service times by vehicle type, and the time to reload. */
function workOf({ layout, families, clock }: Setting): object {
  const { model, teams, leaves, customers } = layout;
  const names = [...new Set(teams.map(({ type }) => type.given.type))];
  const sites = new Map(
    hasSetups(model) ? Array.from(leaves, (place, number) => [model.siteOf(place), number]) : [],
  );
  return {
    customers,
    siteOf: sites.size > 0 ? leaves.map((place) => sites.get(model.siteOf(place)) as number) : [],
    lists: names.map((name) => ({
      service: layout.tabulate((place) => clock.taken(serviceAt(place, name))),
      setup: layout.tabulate((place) => clock.taken(setupAt(place, name))),
    })),
    listOf: families.byVehicle(({ given }) => names.indexOf(given.type)),
    reloadTime: families.byVehicle(({ given }) => clock.taken(given.reloadTime ?? 0)),
  };
}

/** The schedule, and the timetable if some routes need one. ../../core/rules/shift.ts explains the fields of a shift. */
export function schedule(setting: Setting): RuleInput[] {
  const { layout, families, clock, costScale, balance, partner, hours } = setting;
  const { teams, model, leaves, size } = layout;
  const hasReleases = model.places.some(({ stop }) => stop.release);
  const hasChoices =
    model.places.some(({ windows }) => windows.length > 1) ||
    teams.some(({ type }) => type.breaks.length > 0);
  const windows = [0, 0];
  const store = (given: Window[], owner: object): number => {
    for (const [opens, closes] of given) windows.push(clock.opening(opens), clock.closing(closes, owner));
    return windows.length;
  };
  const firstOf = [windows.length];
  for (let place = 0; place < leaves.length; place++) {
    const { windows: given, stop } = model.places[Math.max(0, leaves[place])];
    // A lone window may have been narrowed by the other end of its shipment.
    if (given.length > 1 || !layout.isCustomer(place)) store(given, stop);
    else windows.push(Math.max(hours.ready[place], clock.opening(given[0][0])), hours.due[place]);
    firstOf.push(windows.length);
  }
  const rateOf = (cost = 0): number => (cost * costScale) / clock.scale;
  const { metrics, paces } = pacesOf(setting);
  const isWalked = walks(model);
  const shiftOf = (type: VehicleType, id: number) => {
    const { timeCost, drivingCost, serviceCost, overtimeCost, overtimeAfter, maxDriving, maxDuration } =
      type.given;
    const limits = breakLimits(type).map(String);
    const [ready, due] = [clock.opening(type.ready), clock.closing(type.due, type.given)];
    const wantsShortDay = balance || !!timeCost || overtimeAfter !== undefined;
    // A later start may save a short wait, which is work.
    const countsWork = type.recurring.some(({ toil }) => toil === "afterWork");
    const mindsDuration = wantsShortDay || countsWork || maxDuration !== undefined;
    const slack =
      wantsShortDay || countsWork || hasReleases
        ? due - ready
        : Math.max(0, due - ready - clock.limit(maxDuration));
    return {
      ready,
      due,
      lastUsefulStart: ready + slack,
      firstUsefulEnd: due - slack,
      breaks: type.breaks.map((rest) => ({
        first: windows.length,
        last: store(rest.windows, rest.given) - 2,
        duration: clock.taken(rest.duration),
        bit: rest.maxLoad ? 1 << limits.indexOf(String(rest.maxLoad)) : 0,
        mayLapse: rest.given.mayLapse === true,
      })),
      recurring: type.recurring.map(({ duration, limit, spent, toil }) => ({
        duration: clock.taken(duration),
        limit: Math.max(1, clock.limit(limit)),
        first: clock.limit(limit - spent),
        countsWork: toil === "afterWork",
      })),
      isWalked: isWalked(type),
      isBalanced: balance,
      rate: rateOf(timeCost),
      serviceRate: rateOf(serviceCost),
      drivingRate: rateOf(drivingCost),
      overtimeRate: rateOf(overtimeCost),
      overtimeAfter: clock.limit(overtimeAfter),
      softDue: clock.closing(type.softDue),
      mostDriving: clock.limit(maxDriving),
      mindsDeparture:
        mindsDuration ||
        (type.travel.periods.length > 1 &&
          (!!drivingCost || maxDriving !== undefined || type.recurring.length > 0)),
      ...paces[id],
    };
  };
  const shifts = families.byVehicle(shiftOf, (a, b) => ({
    ...a,
    ready: Math.min(a.ready, b.ready),
    due: Math.max(a.due, b.due),
    lastUsefulStart: Math.max(a.lastUsefulStart, b.lastUsefulStart),
    firstUsefulEnd: Math.min(a.firstUsefulEnd, b.firstUsefulEnd),
    isWalked: a.isWalked || b.isWalked,
    rate: Math.min(a.rate, b.rate),
    serviceRate: Math.min(a.serviceRate, b.serviceRate),
    overtimeRate: Math.min(a.overtimeRate, b.overtimeRate),
    overtimeAfter: Math.max(a.overtimeAfter, b.overtimeAfter),
    mostDriving: Math.max(a.mostDriving, b.mostDriving),
  }));
  const summary = {
    rule: SCHEDULE,
    windows,
    firstOf,
    shifts,
    work: workOf(setting),
    released: hasReleases ? layout.tabulate(({ stop }) => clock.opening(stop.release ?? 0)) : undefined,
    mostLabels: hasChoices
      ? Math.max(FEWEST_LABELS, Math.min(MOST_LABELS, Math.floor(LABELS_IN_ALL / size)))
      : 1,
  };
  const mostRecurring = shifts.reduce((most, { recurring }) => Math.max(most, recurring.length), 0);
  if (mostRecurring === 0 && !shifts.some((shift) => shift.isWalked)) return [summary];
  const never = (): number => Infinity;
  return [
    summary,
    {
      rule: TIMETABLE,
      windows,
      firstOf,
      shifts,
      partner,
      longestRide: hasRides(model) ? layout.tabulate(({ maxRide }) => clock.limit(maxRide)) : undefined,
      mostBreaks: LIMITS.breaks,
      mostRests: LIMITS.recurrences,
      mostRecurring,
      metrics,
      softDue: hours.softDue ?? layout.tabulate(never, never),
      lateRate: hours.lateRate ?? layout.tabulate(() => 0),
    },
  ];
}
