// What one vehicle has done by `now`, as its planned route tells it.

import { eventsOf } from "../checker/itinerary.ts";
import { isLate, lateness, tidy } from "../checker/noise.ts";
import { timeRoute } from "../checker/route.ts";
import type { BreakTaken, Route, Visit } from "../checker/solution.ts";
import type { Load } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE, needsLoading, type Place, promisedDue } from "../model/place.ts";
import { driveLeg } from "./legs.ts";
import type { PlannedRoute } from "./plan.ts";
import { statedTimes } from "./stated.ts";

export interface Past {
  /** When it set out, and with what. */
  start: number;
  aboard: Load | undefined;
  /** The stops and the breaks that have begun, and those of the leg that it is on. */
  visits: Visit[];
  breaks: BreakTaken[];
  /** If that leg leads to a reload or to its end: the place, and when it is there. */
  bound?: { place: number; arrival: number; isEnd: boolean };
  /** The stops to come whose goods it has loaded. */
  loadedFor: number[];
}

/** The visits of a route, each with what is aboard after it. */
export const visitsWithLoads = (model: Model, route: Route): Visit[] =>
  eventsOf(model, route).flatMap(({ visit, aboard }) => (visit ? { ...visit, aboard } : []));

/** The soonest from `time` on that a place takes a vehicle. */
function opening({ windows }: Place, time: number): number {
  return Math.max(time, windows.find(([, closes]) => !isLate(time, closes))?.[0] ?? 0);
}

/**
 * Undefined if the vehicle has not set out. A time that a correction has overtaken is out of date, and is worked out anew.
 * One that is still to come holds only if it can be kept.
 */
export function pastOf(
  model: Model,
  vehicle: number,
  listed: (number | string)[],
  planned: PlannedRoute | undefined,
  now: number,
): Past | undefined {
  const type = model.typeOf(vehicle) ?? model.types[0];
  const known = [...listed.keys()].filter(
    (index) => model.isCustomer(listed[index]) || (type.reloads as unknown[]).includes(listed[index]),
  );
  const places = known.map((index) => listed[index] as number);
  if (places.length === 0) return undefined;
  const timed = timeRoute(model, type, vehicle, places, () => {});
  const { start, stops, rests, end, loadedEarlier } = statedTimes(model, type, planned, known, timed);
  if (start >= now) return undefined;

  const past: Past = { start, aboard: timed.aboard ?? timed.load, visits: [], breaks: [], loadedFor: [] };
  let [here, clock] = [type.start, start];
  const arriveAt = (place: number, time: number | undefined): number => {
    let free = clock;
    const own = rests
      .filter(({ after }) => after === past.visits.length)
      .map((rest) => {
        const begins = Math.max(rest.start, free);
        const wait = Math.min(rest.wait, begins - free);
        const driving = tidy(begins - wait - free);
        free = tidy(begins + rest.end - rest.start);
        return { ...rest, driving, wait, start: begins, end: free };
      });
    past.breaks.push(...own);
    const soonest = tidy(driveLeg(type, here, place, clock, own).arrival);
    return time === undefined || isLate(free, time) || (time >= now && isLate(soonest, time + 1e-7))
      ? soonest
      : time;
  };
  for (const [index, { late, ...visit }] of visitsWithLoads(model, timed).entries()) {
    if (clock >= now) break;
    const place = model.places[visit.customer];
    const [came, began, left] = stops[index];
    const arrival = arriveAt(visit.customer, came ?? began ?? left);
    const hasBegun = began !== undefined && began < now && !isLate(arrival, began);
    const begins = hasBegun ? began : opening(place, Math.max(arrival, began ?? 0));
    if (visit.reload && begins >= now) {
      past.bound = { place: visit.customer, arrival, isEnd: false };
      break;
    }
    const isKept =
      left !== undefined &&
      left >= begins &&
      (hasBegun
        ? left > began || visit.departure === visit.start
        : begins <= left - (visit.departure - visit.start) + 1e-7);
    const departure = isKept ? left : tidy(begins + visit.departure - visit.start);
    const delay = visit.reload ? 0 : lateness(begins, promisedDue(place));
    past.visits.push({
      ...visit,
      arrival,
      wait: tidy(Math.max(0, begins - arrival)),
      start: begins,
      departure,
      ...(delay > 0 && { late: delay }),
    });
    [here, clock] = [visit.customer, departure];
  }
  const done = past.visits.length;
  if (done === places.length && clock < now && type.end !== NOWHERE)
    past.bound = { place: type.end, arrival: arriveAt(type.end, end), isEnd: true };
  else if (done === places.length)
    for (const rest of rests)
      if (rest.after === done && rest.start < now && rest.start >= clock) past.breaks.push(rest);
  const hasLoaded = !type.given.startsEmpty || past.visits.some(({ reload }) => reload);
  const reload = places.findIndex((place, index) => index >= done && model.isDepot(place));
  past.loadedFor = places.filter(
    (place, index) =>
      index >= done &&
      needsLoading(model.places[place]) &&
      (loadedEarlier[index] || (hasLoaded && (reload < 0 || index < reload))),
  );
  return past;
}
