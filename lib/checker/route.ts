import type { Load } from "../model/basics.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import { PLAIN, surchargeAt } from "../model/place.ts";
import type { Terms } from "./calls.ts";
import { dayOf, dayWithMargin } from "./calls.ts";
import { cheapestTimetable, needsPricing } from "./cheapest.ts";
import { sumOf, totalOf } from "./costs.ts";
import { isLate, lateness, tidy } from "./noise.ts";
import { type Inspection, RULES } from "./rules.ts";
import { type BreakTaken, echo, type Route, type Visit } from "./solution.ts";
import { bestTimetable, type Day, type Preferences, type Timetable } from "./timetable.ts";

export function asLoad({ units: { kinds } }: Model, amounts: number[]): Load {
  if (kinds.length === 1 && kinds[0] === PLAIN) return tidy(amounts[0]) + 0;
  return Object.fromEntries(kinds.map((kind, index) => [kind, tidy(amounts[index]) + 0]));
}

/** Whether the demand served so far leaves open what is aboard. */
function needsAboard(
  { units: { kinds }, places, instance }: Model,
  { loaded }: VehicleType,
  stops: number[],
): boolean {
  if (loaded[0] > 0 || kinds.length > 1 || kinds[0] !== PLAIN || instance.shipments) return true;
  return stops.some((stop) => places[stop].pickup[0] > 0 || stop <= (instance.depots?.length ?? 0));
}

function visitsOf(
  { model, stops, day: { calls, deliveries }, table }: Inspection,
  showsAboard: boolean,
): Visit[] {
  let load = 0;
  return stops.map((customer, index) => {
    const { id, stop } = model.places[customer];
    const delivery = deliveries[index];
    const { setup, service, softDue } = calls[index];
    const [arrival, start] = [table.arrivals[index], table.starts[index]];
    load += delivery[0];
    const visit: Visit = {
      id,
      customer,
      arrival: tidy(arrival),
      wait: tidy(start - arrival),
      start: tidy(start),
      departure: tidy(start + setup + service),
      load: tidy(load),
    };
    if (showsAboard) visit.aboard = asLoad(model, calls[index + 1].aboard);
    if (stop.split) visit.delivered = tidy(Math.max(...delivery));
    if (setup > 0) visit.setup = setup;
    if (isLate(start, softDue)) visit.late = lateness(start, softDue);
    if (model.isDepot(customer)) visit.reload = true;
    return echo(visit, stop);
  });
}

function breaksOf({ table }: Inspection): BreakTaken[] {
  return table.rests.map(({ of: { id, duration, given }, call, driving, wait, start }) => {
    const times = {
      driving: tidy(driving),
      wait: tidy(wait),
      start: tidy(start),
      end: tidy(start + duration),
    };
    return echo<BreakTaken>({ id, after: call, ...times }, given);
  });
}

/** Times the route of a vehicle, and reports each rule that it breaks. `stops` are customers, and depots to reload at. */
export function timeRoute(
  model: Model,
  type: VehicleType,
  vehicle: number | undefined,
  stops: number[],
  report: Inspection["report"],
  { margin, amounts, holds, ...preferences }: Partial<Preferences> & Terms & { margin?: number } = {},
): Route {
  const {
    fixedCost = 0,
    timeCost = 0,
    serviceCost = 0,
    overtimeCost = 0,
    overtimeAfter,
    maxDuration,
  } = type.given;
  const day = dayOf(model, type, stops, { amounts, holds });
  const paysForHours = timeCost > 0 || overtimeAfter !== undefined;
  const isTimed = paysForHours || maxDuration !== undefined;
  const wanted = {
    ...preferences,
    shortest: isTimed || preferences.shortest === true,
    leavesLate: paysForHours || preferences.shortest === true || preferences.leavesLate === true,
    longest: maxDuration,
  };
  const timetableOf = (hours: Day): Timetable =>
    needsPricing(hours) ? cheapestTimetable(hours, type.given, wanted) : bestTimetable(hours, wanted);
  const table = timetableOf(margin ? dayWithMargin(model, day, margin) : day);
  const time = timeCost * (table.end - table.latestStart);
  const overtime = lateness(table.end, type.overtimeFrom(table.latestStart));
  const costs = {
    fixed: fixedCost,
    travel: 0,
    time,
    service: 0,
    lateness: 0,
    overtime: overtimeCost * overtime,
    prizes: 0,
  };
  let [distance, driving] = [0, 0];
  day.calls.forEach(({ place, travel, setup, service, softDue, lateCost }, index) => {
    if (model.isCustomer(place))
      costs.service += serviceCost * (setup + service) + surchargeAt(model.places[place], vehicle);
    if (index < stops.length) costs.lateness += lateCost * lateness(table.starts[index], softDue);
    if (day.distances[index] === Infinity) return;
    const leg = table.legs?.[index] ?? travel;
    distance += day.distances[index];
    driving += leg;
    costs.travel += type.arcCost(stops[index - 1] ?? type.start, place, day.distances[index], leg);
  });
  const inspection = { model, type, vehicle, stops, day, table, distance, driving, report };
  for (const rule of RULES) rule(inspection);
  const showsAboard = needsAboard(model, type, stops);
  const visits = visitsOf(inspection, showsAboard);
  const route: Route = {
    stops: visits,
    distance: tidy(distance),
    load: visits.at(-1)?.load ?? 0,
    start: table.start === type.ready ? type.ready : tidy(table.start),
    end: tidy(table.end),
    vehicle: type.idOf(vehicle ?? type.first),
    latestStart: tidy(table.latestStart),
    duration: tidy(table.end - table.latestStart),
    cost: tidy(totalOf(costs)),
  };
  if (model.isSoft) route.costs = sumOf([costs]);
  if (overtime > 0) route.overtime = overtime;
  if (showsAboard) route.aboard = asLoad(model, day.calls[0].aboard);
  if (table.rests.length > 0) route.breaks = breaksOf(inspection);
  return echo(route, type.given);
}
