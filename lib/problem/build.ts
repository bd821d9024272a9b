// Turns a model into the whole numbers that the search works on.

import type { Model } from "../model/model.ts";
import { NOWHERE, type Place, promisedDue, serviceAt, setupAt } from "../model/place.ts";
import { choicesOf } from "./choices.ts";
import { alongCurve, mapOf, type Point } from "./hilbert.ts";
import { Layout } from "./layout.ts";
import type { Kind, Metric, Problem } from "./problem.ts";
import { stagesOf } from "./rules/order.ts";
import { matesOf } from "./rules/relations.ts";
import type { Setting } from "./rules/rule.ts";
import { rulesOf } from "./rules/rules.ts";
import { accessOf, permissionsOf } from "./rules/skills.ts";
import { NO_TALLIES, talliesOf } from "./rules/tallies.ts";
import { EXACT, LoadScale, NARROW, TimeScale } from "./scales.ts";
import { combined, lastOpening, mostBusy, Spans } from "./spans.ts";
import { Tariffs } from "./tariffs.ts";
import { isTimeDistance, travelsOf } from "./travels.ts";

export interface Aims {
  /** Any stop may be left out. */
  partial?: boolean;
  /** The longest working day counts. */
  balance?: boolean;
}

/** Leaving out a stop costs as much as this many of the dearest routes to one stop. */
const MISS_TRIPS = 8;

/** The kind of load whose deliveries fill the most vehicles, which is the one to check in O(1). */
function tightestLoad({ places, types, units }: Model): number {
  const fill = units.kinds.map(
    (_, kind) =>
      places.reduce((sum, { delivery }) => sum + delivery[kind], 0) /
      types.reduce((sum, { capacity }) => sum + capacity[kind], 1e-9),
  );
  return fill.indexOf(Math.max(...fill));
}

/** Each place's outer window and its quickest service. */
function hoursOf(layout: Layout, clock: TimeScale): Record<"ready" | "due" | "service", Float64Array> {
  const names = [...new Set(layout.model.types.map(({ given }) => given.type))];
  const table = (each: (place: Place) => number): Float64Array => layout.tabulate(each, each);
  const due = table((place) => clock.closing(place.due, place.stop));
  const ready = table((place) => clock.opening(place.ready));
  const service = table((place) =>
    clock.taken(names.reduce((least, name) => Math.min(least, serviceAt(place, name)), Infinity)),
  );
  for (let place = 1; place < layout.size; place++) {
    // A window that holds no whole time: start at its end, and pay the wait as service.
    const wait = Math.max(0, ready[place] - due[place]);
    ready[place] -= wait;
    service[place] += wait;
  }
  // The window at each end of a shipment narrows that at the other, and more so under a longest ride (Cordeau 2006).
  for (let pickup = 1; pickup <= layout.customers; pickup++) {
    const place = layout.model.places[layout.leaves[pickup]];
    if (!place.isPickup) continue;
    const delivery = layout.placeOf(place.partner);
    due[pickup] = Math.max(ready[pickup], Math.min(due[pickup], due[delivery] - service[pickup]));
    ready[delivery] = Math.min(due[delivery], Math.max(ready[delivery], ready[pickup] + service[pickup]));
    if (place.maxRide === Infinity) continue;
    const work = Math.max(
      ...names.map((name) => clock.taken(serviceAt(place, name)) + clock.taken(setupAt(place, name))),
    );
    const apart = work + clock.limit(place.maxRide);
    ready[pickup] = Math.min(due[pickup], Math.max(ready[pickup], ready[delivery] - apart));
    due[delivery] = Math.max(ready[delivery], Math.min(due[delivery], due[pickup] + apart));
  }
  return { ready, due, service };
}

export function toProblem(model: Model, aims: Aims = {}, layout: Layout = new Layout(model)): Problem {
  const { teams, leaves, customers, size } = layout;
  const { places, instance } = model;
  const spans = new Spans(model);
  const times = combined(
    teams.map(({ type }) => spans.duration(type)),
    Math.max,
  );
  const isTimed = model.isSoft || teams.some(({ type: { given } }) => given.timeCost || given.serviceCost);
  const day = isTimed ? mostBusy(model, times.ordinary) + (model.hasUnixTimes ? 0 : lastOpening(model)) : 0;
  const tariffs = new Tariffs(layout, spans, times, day);
  const { costScale, longArc, longestArc, isWide } = tariffs;
  const largest = isWide ? EXACT / leaves.length / 4 : NARROW;
  const clock = new TimeScale(model, times, largest, isTimeDistance(model), isTimed || aims.balance === true);
  const travel = travelsOf(layout, tariffs, clock, times);
  const loads = model.units.kinds.map((_, kind) => new LoadScale(model, kind));
  const mainLoad = tightestLoad(model);
  const permissions = permissionsOf(layout);
  const kinds = teams.map(
    ({ type, vehicles, base }, id): Kind => ({
      id,
      place: base,
      count: vehicles.length,
      capacity: loads[mainLoad].limit(type.reloads.length > 0 ? Infinity : type.capacity[mainLoad]),
      ready: clock.opening(type.ready),
      due: clock.closing(type.due, type.given),
      fixed: Math.round((type.given.fixedCost ?? 0) * costScale),
      rate: tariffs.rates[id],
      reloads: type.reloads.length > 0,
      hasEmptyEnd: !!(type.given.startsEmpty || type.given.endsEmpty),
    }),
  );
  const hours = hoursOf(layout, clock);
  const stopLoad = Math.ceil(loads[mainLoad].total / Math.max(1, customers)) || 1;
  const stage = stagesOf(layout);
  const partner = instance.shipments?.length
    ? new Int32Array(
        layout.tabulate(({ partner, isPickup }) =>
          partner === NOWHERE ? 0 : (isPickup ? 1 : -1) * layout.placeOf(partner),
        ),
      )
    : undefined;
  const isSoft = places.some(({ softDue }) => softDue < Infinity);
  const lateness = {
    softDue: isSoft
      ? layout.tabulate(
          (place) => clock.closing(promisedDue(place)),
          () => clock.open,
        )
      : undefined,
    lateRate: isSoft
      ? layout.tabulate(({ stop, softDue }) =>
          softDue < Infinity ? ((stop.lateCost ?? 0) * costScale) / clock.scale : 0,
        )
      : undefined,
  };
  const setting: Setting = {
    lateness,
    layout,
    kinds,
    spans,
    clock,
    costScale,
    travel,
    loads,
    mainLoad,
    stopLoad,
    stage,
    partner,
    isRestricted: permissions.some(Boolean),
    balance: aims.balance === true,
  };
  const rules = rulesOf(setting);

  // Of many bases, a sample tells well enough how far out a customer is.
  const bases = [...new Set(kinds.map(({ place }) => place))].slice(0, 16);
  const nearest = ({ measure }: Metric, most: number): Float64Array =>
    layout.tabulate((_, place) =>
      bases.reduce((least, base) => Math.min(least, measure(base, place) || measure(place, base)), most),
    );
  const lateCost = places.reduce((most, { stop }) => Math.max(most, stop.lateCost ?? 0), 0);
  const dearest = kinds.reduce((most, { fixed, rate, id }) => {
    const { timeCost = 0, serviceCost = 0, overtimeCost = 0 } = teams[id].type.given;
    return Math.max(
      most,
      fixed + 3 * rate * longestArc + (timeCost + serviceCost + overtimeCost + lateCost) * day * costScale,
    );
  }, 1);
  const { distances } = travel;
  const isOnMap = model.hasCoordinates && teams.every(({ type }) => !type.travel.matrix);
  // Forbidden arcs, and those meant as "never", would distort a map that is drawn from a matrix.
  const hasCurve = !distances.isTabulated && (isOnMap || !(times.forbids || isWide));
  const points = (numbers: number[]): Point[] =>
    isOnMap ? numbers.map((customer) => places[customer]) : mapOf(numbers, distances.measure);
  const isUniform = kinds.length === 1 && kinds[0].fixed === 0 && kinds[0].rate === 1 && rules.length === 0;
  const hasDeadlines =
    isSoft || times.forbids || [...places, ...model.types].some(({ due }) => due < Infinity);
  const permits = permissions.map((allowed) => ({ allowed }));
  return {
    customers,
    size,
    vehicles: Math.min(model.vehicles, customers),
    kinds,
    demand: layout.tabulate(({ delivery }) => loads[mainLoad].amount(delivery[mainLoad])),
    ...hours,
    ...lateness,
    network: {
      distances,
      times: travel.times,
      isTimeDistance: travel.times === distances,
      isWide,
      permits,
      rules,
      tallies: rules.length > 0 ? talliesOf(setting) : NO_TALLIES,
    },
    reach: nearest(distances, longArc),
    reachTime: nearest(travel.times, clock.arc(times.ordinary)),
    longArc,
    longestArc,
    hasShortcuts: teams.some(({ type: { travel } }) => travel.matrix || travel.hasDurations),
    hasDeadlines,
    isReversible: rules.length === 0 && !hasDeadlines && distances.isSymmetric,
    costScale,
    stopLoad,
    curve: hasCurve ? alongCurve(points(model.customerNumbers())).map((index) => index + 1) : undefined,
    isRegion: false,
    origin: Int32Array.from(leaves.keys()),
    isUniform,
    access: accessOf(kinds, permissions, customers),
    ceiling: Infinity,
    partner,
    shipped:
      partner &&
      layout.tabulate(
        ({ shipped, isPickup }) => (isPickup ? 1 : -1) * loads[mainLoad].amount(shipped[mainLoad]),
      ),
    mates: matesOf(layout),
    stage,
    choices: choicesOf(layout, aims.partial === true, costScale, MISS_TRIPS * dearest),
  };
}
