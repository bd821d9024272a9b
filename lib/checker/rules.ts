// Each rule that one route can break.

import type { Id } from "../model/basics.ts";
import { quote } from "../model/errors.ts";
import type { Rest, VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import { admits, isReturn, NOWHERE, needsLoading, PLAIN, type Place } from "../model/place.ts";
import { showTime } from "../model/times.ts";
import type { LadenDay } from "./calls.ts";
import { exceeds, isLate, tidy } from "./noise.ts";
import type { Violation } from "./solution.ts";
import { rideEnds, type Timetable } from "./timetable.ts";

/** A route that has been timed, and where its faults go. */
export interface Inspection {
  model: Model;
  type: VehicleType;
  /** Its number, or undefined for any of the type. */
  vehicle: number | undefined;
  stops: number[];
  day: LadenDay;
  table: Timetable;
  distance: number;
  driving: number;
  report: (kind: Violation["kind"], customer: number | undefined, what: string, rule?: string) => void;
}

function nameOf(model: Model, place: number): string {
  if (place === NOWHERE) return "its end";
  if (model.places[place].stop.isAnchor) return "where it is now";
  if (model.isCustomer(place)) return `customer ${quote(model.places[place].id)}`;
  if (!model.isDepot(place)) return "its base";
  return model.instance.depots ? `depot ${quote(model.places[place].id)}` : "the depot";
}

function checkLegs({ model, type, stops, day, table, report }: Inspection): void {
  day.calls.forEach(({ place }, index) => {
    const customer = stops[index] ?? 0;
    const due = table.choices[index].window[1];
    if (day.distances[index] === Infinity)
      report(
        "forbidden",
        customer,
        `uses the forbidden arc from ${nameOf(model, stops[index - 1] ?? type.start)} to ${nameOf(model, place)}`,
      );
    if (!isLate(table.starts[index], due)) return;
    // What is left of a day has one end for its shift and its longest duration.
    const limit =
      index === stops.length && type.given.today
        ? "later than its hours allow"
        : `after its due date ${showTime(model, due)}`;
    report(
      "late",
      customer,
      `reaches ${nameOf(model, place)} at ${showTime(model, tidy(table.starts[index]))}, ${limit}`,
    );
  });
}

function checkLoads({ model, type, stops, day, report }: Inspection): void {
  model.units.kinds.forEach((name, kind) => {
    const capacity = type.capacity[kind];
    const leg = day.calls.findIndex(({ aboard }) => exceeds(aboard[kind], capacity));
    if (leg < 0) return;
    const most = day.calls.reduce((load, { aboard }) => Math.max(load, aboard[kind]), 0);
    // The stop to blame brought the load aboard, or has the first delivery that does not fit.
    let load = 0;
    const culprit = model.isCustomer(stops[leg - 1])
      ? stops[leg - 1]
      : stops.slice(leg).find((_, at) => {
          load += day.deliveries[leg + at][kind];
          return exceeds(load, capacity);
        });
    report(
      "capacity",
      culprit,
      `carries ${tidy(most)}${name === PLAIN ? "" : ` of ${quote(name)}`}, over the capacity ${capacity}`,
    );
  });
}

function checkBreaksAndRides({ model, stops, day, table, report }: Inspection): void {
  if (table.overdue) {
    const { id, toil, limit } = table.overdue;
    report(
      "limit",
      undefined,
      `cannot take its break ${quote(id)} after each ${limit} of ${toil === "afterWork" ? "work" : "driving"}`,
      toil,
    );
  }
  table.rests.forEach(({ of, call, start, due }) => {
    const { id, maxLoad } = of as Rest;
    if (isLate(start, due))
      report(
        "late",
        undefined,
        `starts its break ${quote(id)} at ${showTime(model, tidy(start))}, after ${showTime(model, due)}`,
        "breaks",
      );
    if (maxLoad?.some((limit, kind) => exceeds(day.calls[call].aboard[kind], limit)))
      report("capacity", undefined, `carries too much during its break ${quote(id)}`, "maxLoad");
  });
  for (const ride of day.rides) {
    const over = table.starts[ride.to] - rideEnds(day, table, ride);
    if (isLate(table.starts[ride.to], rideEnds(day, table, ride)))
      report(
        "limit",
        stops[ride.to],
        `gives ${nameOf(model, stops[ride.to])} a ride of ${tidy(ride.longest + over)}, over the limit ${ride.longest}`,
        "maxRide",
      );
  }
}

function checkLimits({ model, type: { given }, stops, table, distance, driving, report }: Inspection): void {
  const { limits, ...spent } = given.today ?? {
    limits: given,
    distance: 0,
    driving: 0,
    stops: 0,
    reloads: 0,
  };
  const served = stops.filter((stop) => model.isCustomer(stop)).length;
  if (isLate(table.end, table.latestStart + (given.maxDuration ?? Infinity)))
    report(
      "limit",
      undefined,
      `lasts ${tidy(table.end - table.latestStart)}, over the limit ${given.maxDuration}`,
      "maxDuration",
    );
  const sums = [
    ["maxDriving", driving, `drives for ${tidy(spent.driving + driving)}`],
    ["maxDistance", distance, `is ${tidy(spent.distance + distance)} long`],
    ["maxStops", served, `has ${spent.stops + served} stops`],
    ["maxReloads", stops.length - served, `reloads ${spent.reloads + stops.length - served} times`],
  ] as const;
  for (const [rule, sum, what] of sums)
    if (exceeds(sum, given[rule] ?? Infinity))
      report(
        "limit",
        undefined,
        limits[rule] === undefined ? `may take no further stop` : `${what}, over the limit ${limits[rule]}`,
        rule,
      );
}

export const missingSkill = ({ stop }: Place, { skills }: VehicleType): Id | undefined =>
  stop.skills?.find((skill) => !skills.has(String(skill)));

/** Whether a stop permits this vehicle, or else some vehicle of the type. */
export function permits(place: Place, { first, count }: VehicleType, vehicle?: number): boolean {
  const likeliest = Math.min(first + count - 1, Math.max(first, place.tiedTo?.first ?? 0));
  return admits(place, vehicle ?? likeliest);
}

const whyBarred = ({ stop, tiedTo }: Place): string =>
  stop.aboard !== undefined
    ? `has its goods aboard ${quote(stop.vehicle)}`
    : tiedTo
      ? "is tied to another vehicle"
      : "must not share a vehicle with a stop that it has served";

function checkStops({ model, type, vehicle, stops, report }: Inspection): void {
  stops.forEach((stop, position) => {
    const place = model.places[stop];
    const skill = missingSkill(place, type);
    if (skill !== undefined)
      report("skill", stop, `lacks the skill ${quote(skill)} for ${nameOf(model, stop)}`, "skills");
    if (!permits(place, type, vehicle))
      report("vehicle", stop, `serves ${nameOf(model, stop)}, which ${whyBarred(place)}`, "vehicle");
    else if (place.fixedAt !== undefined && place.fixedAt !== position)
      report(
        "order",
        stop,
        `must have ${nameOf(model, stop)} as its stop number ${place.fixedAt + 1}`,
        "firstStops",
      );
    if (place.partner === NOWHERE) return;
    if (
      place.isPickup
        ? !stops.includes(place.partner, position)
        : stops.lastIndexOf(place.partner, position) < 0
    ) {
      const lack = place.isPickup ? "its delivery after it" : "its pickup before it";
      report("order", stop, `serves ${nameOf(model, stop)} without ${lack}`, "shipments");
    }
  });
}

function checkDeliveriesFirst({ model, stops, report }: Inspection): void {
  if (!model.instance.deliveriesFirst) return;
  const customers = stops.filter((stop) => model.isCustomer(stop));
  const collects = (stop: number): boolean => isReturn(model.places[stop]);
  const early = customers.find(
    (stop, index) =>
      collects(stop) &&
      ((index === 0 && !model.places[stop].stop.isAnchor) || !collects(customers[index + 1] ?? stop)),
  );
  if (early !== undefined)
    report("order", early, `collects at ${nameOf(model, early)} before it has delivered`, "deliveriesFirst");
}

function checkEmptyEnds({ model, type: { given }, stops, report }: Inspection): void {
  if (!given.startsEmpty && !given.endsEmpty) return;
  const { places } = model;
  const early = stops.find((stop) => model.isDepot(stop) || needsLoading(places[stop]));
  const late = stops.findLast((stop) => model.isDepot(stop) || places[stop].pickup.some(Boolean));
  if (given.startsEmpty && model.isCustomer(early))
    report(
      "order",
      early,
      `serves ${nameOf(model, early)} before it has loaded its goods at a depot`,
      "startsEmpty",
    );
  if (given.endsEmpty && model.isCustomer(late))
    report("order", late, `ends with the goods of ${nameOf(model, late)} aboard`, "endsEmpty");
}

export const RULES = [
  checkLegs,
  checkLoads,
  checkBreaksAndRides,
  checkLimits,
  checkStops,
  checkDeliveriesFirst,
  checkEmptyEnds,
];
