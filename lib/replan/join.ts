// One vehicle's past, joined to its route in the rest of the day.

import { sumOf, totalOf } from "../checker/costs.ts";
import { lateness, tidy } from "../checker/noise.ts";
import { echo, type Route, type Visit } from "../checker/solution.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE, promisedDue, serviceAt } from "../model/place.ts";
import { sumLegs } from "./legs.ts";
import type { Past } from "./past.ts";

/** `route` is in the whole day's numbers, and begins with its anchor. */
export function joinRoute(model: Model, type: VehicleType, past: Past, route: Route): Route {
  const { given } = type;
  const { start, bound } = past;
  const [anchor, ...ahead] = route.stops;
  const isHome = bound?.place === type.end && ahead.length === 0;
  const stops = [...past.visits];
  if (bound && !isHome) {
    const { id, stop } = model.places[bound.place];
    const { start, departure, aboard } = anchor;
    const times = { arrival: bound.arrival, wait: tidy(start - bound.arrival), start, departure };
    stops.push(echo<Visit>({ id, customer: bound.place, ...times, load: 0, aboard, reload: true }, stop));
  }
  const later = isHome && bound.isEnd ? [] : (route.breaks ?? []);
  const breaks = [
    ...past.breaks,
    ...later.map((rest) => ({
      ...rest,
      after: Math.max(past.visits.length, stops.length + rest.after - 1),
    })),
  ];
  const reload = ahead.findIndex((visit) => visit.reload);
  for (const [index, visit] of ahead.entries())
    stops.push(
      (bound || (reload >= 0 && index > reload)) && past.loadedFor.includes(visit.customer)
        ? { ...visit, loadedEarlier: true }
        : visit,
    );
  const end =
    isHome && later.length === 0
      ? bound.arrival
      : type.end === NOWHERE && ahead.length + later.length === 0 && !bound
        ? Math.max(stops[stops.length - 1].departure, breaks.at(-1)?.end ?? 0)
        : route.end;

  const { distance, cost: travel } = sumLegs(type, start, stops, breaks, type.end);
  const overtime = lateness(end, promisedDue(type));
  const costs = sumOf([
    {
      fixed: given.fixedCost,
      travel,
      time: (given.timeCost ?? 0) * (end - start),
      overtime: (given.overtimeCost ?? 0) * overtime,
    },
    ...stops.map(({ customer, late = 0, setup = 0, reload }) => {
      const place = model.places[customer];
      return {
        lateness: late * (place.stop.lateCost ?? 0),
        service: reload ? 0 : (given.serviceCost ?? 0) * (setup + serviceAt(place, given.type)),
      };
    }),
  ]);
  let load = 0;
  const joined: Route = {
    stops: stops.map((visit) => {
      load = tidy(load + model.places[visit.customer].delivery[0]);
      return { ...visit, load };
    }),
    distance: tidy(distance),
    load,
    start,
    end,
    vehicle: route.vehicle,
    latestStart: start,
    duration: tidy(end - start),
    cost: tidy(totalOf(costs)),
    ...(model.isSoft && { costs }),
    ...(overtime > 0 && { overtime }),
    aboard: past.aboard,
    ...(breaks.length > 0 && { breaks }),
  };
  return echo(joined, given);
}
