// A route as its driver goes through it, for the timetable, the route sheet and the report.

import type { VehicleType } from "../model/fleet.ts";
import type { Id, Load } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE } from "../model/place.ts";
import { isRecord } from "../model/values.ts";
import type { Route, Visit } from "./solution.ts";

export interface Event {
  kind: "start" | "stop" | "reload" | "break" | "end";
  name: string;
  place: number;
  arrival: number;
  start: number;
  departure: number;
  /** What is on the vehicle afterwards. */
  aboard?: Load;
  visit?: Visit;
}

export const labelOf = ({ id, name }: { id: Id; name?: string }): string => name ?? String(id);

/** The text and the numbers in a stop's or a vehicle's `data`, as one line. */
export const notesOf = (data: unknown): string =>
  (isRecord(data) ? Object.values(data) : [data])
    .filter((value) => typeof value === "string" || typeof value === "number")
    .join(" · ");

export const typeOfRoute = (model: Model, { vehicle = "" }: Route): VehicleType =>
  model.typeOf(model.vehicleNamed(vehicle) ?? 0) ?? model.types[0];

export function vehicleLabel({ vehicle, name }: Pick<Route, "vehicle" | "name">): string {
  return name ?? (typeof vehicle === "number" ? `Vehicle ${vehicle}` : String(vehicle));
}

function baseLabel(model: Model, place: number): string {
  const { stop, id } = model.places[place];
  if (!model.isDepot(place)) return "Base";
  return stop.name ?? (typeof id === "string" ? id : model.instance.depots ? `Depot ${id}` : "Depot");
}

export function eventsOf(model: Model, route: Route): Event[] {
  const type = typeOfRoute(model, route);
  const terminal = (kind: Event["kind"], place: number, time: number, aboard?: Load): Event[] =>
    place === NOWHERE
      ? []
      : [{ kind, name: baseLabel(model, place), place, arrival: time, start: time, departure: time, aboard }];
  const breaksAfter = (count: number): Event[] =>
    (route.breaks ?? []).flatMap(({ after, name = "Break", start, end }) =>
      after === count ? { kind: "break", name, place: NOWHERE, arrival: start, start, departure: end } : [],
    );
  const stops = route.stops.flatMap((visit, index): Event[] => {
    const { customer: place, arrival, start, departure, reload, aboard = route.load - visit.load } = visit;
    const name = reload ? baseLabel(model, place) : labelOf(visit);
    return [
      ...breaksAfter(index),
      { kind: reload ? "reload" : "stop", name, place, arrival, start, departure, aboard, visit },
    ];
  });
  return [
    ...terminal("start", type.start, route.start, route.aboard ?? route.load),
    ...stops,
    ...breaksAfter(route.stops.length),
    ...terminal("end", type.end, route.end),
  ];
}
