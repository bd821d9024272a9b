// A route as its driver goes through it, for the timetable, the route sheet and the report.

import type { Id, Load } from "../model/basics.ts";
import type { VehicleType } from "../model/fleet.ts";
import { groupBy } from "../model/group-by.ts";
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
  late?: number;
}

const sharedNames = new WeakMap<Model, Set<string>>();

/** A stop's name, with its id if another has that name too. */
export function nameOf(model: Model, id: Id): string {
  const name = model.places[model.stopNamed(id) ?? -1]?.stop.name;
  if (name === undefined) return String(id);
  if (!sharedNames.has(model)) {
    const named = groupBy(model.places, ({ stop, id }) => stop.name ?? String(id));
    sharedNames.set(model, new Set([...named].flatMap(([each, { length }]) => (length > 1 ? each : []))));
  }
  return !sharedNames.get(model)?.has(name)
    ? name
    : String(id).startsWith(name)
      ? String(id)
      : `${name} (${id})`;
}

/** The text and the numbers in a stop's or a vehicle's `data`, as one line. */
export const notesOf = (data: unknown): string =>
  (isRecord(data) ? Object.values(data) : [data])
    .filter((value) => typeof value === "string" || typeof value === "number")
    .join(" · ");

export const typeOfRoute = (model: Model, { vehicle }: Route): VehicleType =>
  model.typeOf(model.vehicleNamed(vehicle) ?? 0) ?? model.types[0];

export function vehicleLabel({ vehicle, name, day }: Pick<Route, "vehicle" | "name" | "day">): string {
  const label = name ?? (typeof vehicle === "number" ? `Vehicle ${vehicle}` : String(vehicle));
  return day === undefined ? label : `${typeof day === "number" ? "Day " : ""}${day}, ${label}`;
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
    (route.breaks ?? []).flatMap(({ after, name = "Break", start, end, late }) =>
      after === count
        ? { kind: "break", name, place: NOWHERE, arrival: start, start, departure: end, late }
        : [],
    );
  const stops = route.stops.flatMap((visit, index): Event[] => {
    const { customer: place, arrival, start, departure, reload, aboard = route.load - visit.load } = visit;
    const name = reload ? baseLabel(model, place) : nameOf(model, visit.id);
    return [
      ...breaksAfter(index),
      {
        kind: reload ? "reload" : "stop",
        name,
        place,
        arrival,
        start,
        departure,
        aboard,
        visit,
        late: visit.late,
      },
    ];
  });
  return [
    ...terminal("start", type.start, route.start, route.aboard ?? route.load),
    ...stops,
    ...breaksAfter(route.stops.length),
    ...terminal("end", route.outOfService === undefined ? type.end : NOWHERE, route.end),
  ];
}
