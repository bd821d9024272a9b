// A route's stops with what is known before any clock runs: the legs, the loads and the work.

import type { Window } from "../model/basics.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE, serviceAt, setupAt, toPlace, withMargin } from "../model/place.ts";
import type { Call } from "./choices.ts";
import type { Day, Ride } from "./timetable.ts";

/** What the trip that begins with the stop at `from` takes from the depot, and when the last of it is released. */
function tripFrom(
  model: Model,
  stops: number[],
  deliveries: number[][],
  from: number,
): { load: number[]; release: number } {
  const load = model.units.kinds.map(() => 0);
  let release = 0;
  for (let index = from; index < stops.length && !model.isDepot(stops[index]); index++) {
    for (let kind = 0; kind < load.length; kind++) load[kind] += deliveries[index][kind];
    release = Math.max(release, model.places[stops[index]].stop.release ?? 0);
  }
  return { load, release };
}

/** The same day with its customers due so much earlier. */
export function dayWithMargin(model: Model, day: Day, margin: number): Day {
  const calls = day.calls.map((call) => {
    if (!model.isCustomer(call.place)) return call;
    const { windows, softDue } = toPlace(
      withMargin(model.places[call.place], margin),
      call.place,
      model.units,
    );
    return { ...call, windows, softDue };
  });
  return { ...day, calls };
}

/** What the other routes settle for one. */
export interface Terms {
  /** By position, what a visit to a split stop brings. */
  amounts?: (number | undefined)[];
  /** By place, the earliest that a timed stop may start. */
  holds?: Map<number, number>;
}

/** With each leg's distance, which is Infinity if it is forbidden, and what each stop gets from a depot. */
export type LadenDay = Day & { distances: number[]; deliveries: number[][] };

export function dayOf(
  model: Model,
  type: VehicleType,
  stops: number[],
  { amounts, holds }: Terms = {},
): LadenDay {
  const { places } = model;
  const deliveries = stops.map((stop, index) => {
    const [{ delivery }, part] = [places[stop], amounts?.[index]];
    return part === undefined ? delivery : delivery.map((amount) => amount && part);
  });
  const { travel, given } = type;
  const calls: Call[] = [];
  const distances: number[] = [];
  const rides: Ride[] = [];
  const first = tripFrom(model, stops, deliveries, 0);
  // What stays on the vehicle through a reload.
  let shipped = type.loaded;
  let aboard = first.load.map((amount, kind) => amount + shipped[kind]);
  let here = type.start;
  const call = (place: number, windows: Window[], setup: number, service: number): void => {
    const isEnd = calls.length === stops.length;
    const distance = travel.distance(here, place);
    distances.push(distance);
    calls.push({
      place,
      travel: distance < Infinity ? travel.duration(here, place, distance) : 0,
      byPeriod: travel.periods.map((period) =>
        distance < Infinity ? travel.durationIn(period, here, place, distance) : 0,
      ),
      softDue: (isEnd ? type : places[place]).softDue,
      lateCost: (isEnd ? given.overtimeCost : places[place].stop.lateCost) ?? 0,
      aboard,
      windows,
      setup,
      service,
      heldUntil: places[place]?.isTimed ? (holds?.get(place) ?? 0) : undefined,
    });
    here = place;
  };
  stops.forEach((number, index) => {
    const place = places[number];
    if (model.isDepot(number)) {
      const { load, release } = tripFrom(model, stops, deliveries, index + 1);
      call(number, [[Math.max(place.ready, release), place.due]], 0, given.reloadTime ?? 0);
      aboard = load.map((amount, kind) => amount + shipped[kind]);
      return;
    }
    const setup = setupAt(place, given.type);
    call(
      number,
      place.windows,
      setup > 0 && model.siteOf(here) === model.siteOf(number) ? 0 : setup,
      serviceAt(place, given.type),
    );
    const sign = place.isPickup ? 1 : -1;
    const change = (kind: number): number => sign * place.shipped[kind] - place.aboard[kind];
    if (place.partner !== NOWHERE || place.stop.aboard)
      shipped = shipped.map((amount, kind) => amount + change(kind));
    aboard = aboard.map(
      (amount, kind) => amount - deliveries[index][kind] + place.pickup[kind] + change(kind),
    );
    const delivery = place.isPickup && place.maxRide < Infinity ? stops.indexOf(place.partner, index) : -1;
    if (delivery >= 0) rides.push({ from: index, to: delivery, longest: place.maxRide });
  });
  call(type.end, [[0, type.due]], 0, 0);
  return {
    calls,
    distances,
    deliveries,
    rides,
    breaks: type.breaks,
    recurring: type.recurring,
    changes: travel.periods.slice(1).map(({ from }) => from),
    shift: [Math.max(type.ready, first.release), type.due],
  };
}
