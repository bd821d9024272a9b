// A plan as the dispatcher arranges it: a lane for each route, and one for each kind of vehicle that is idle.

import { nameOf, typeOfRoute, vehicleLabel } from "../checker/itinerary.ts";
import { timeRoute } from "../checker/route.ts";
import type { Route, Visit } from "../checker/solution.ts";
import type { PlanInput } from "../formats/read-solution.ts";
import type { Id } from "../model/basics.ts";
import { reject } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { PlannedRoute, PlannedStop } from "../replan/plan.ts";
import type { Shown } from "./sitting.ts";

export interface Lane {
  label: string;
  vehicle: Id;
  day?: Id;
  type: VehicleType;
  /** Undefined if the vehicle is idle. `key` is the route's index. */
  route?: Route;
  key?: number;
}

/** Of a larger fleet, only so many idle vehicles get a lane. */
const MOST_IDLE = 40;

export function lanesOf({ model, solution: { routes } }: Shown): Lane[] {
  const { fleet, days = [undefined] } = model.instance;
  const used = routes.map((route, key): Lane => {
    const { vehicle, day } = route;
    return { label: vehicleLabel(route), vehicle, day, type: typeOfRoute(model, route), route, key };
  });
  const idleAs = (type: VehicleType, vehicle: Id, day?: Id): Lane => ({
    label: vehicleLabel({ vehicle, day, name: type.given.name }),
    vehicle,
    day,
    type,
  });
  if (!fleet)
    return routes.length < model.vehicles ? [...used, idleAs(model.types[0], routes.length + 1)] : used;
  const positionOf = (lane: Lane): number => model.positionNamed(lane) ?? Infinity;
  const taken = new Set(used.map(positionOf));
  const idle = model.types.flatMap((type) =>
    type.days.flatMap((day) => {
      let vehicle = type.first;
      while (vehicle < type.first + type.count && taken.has(model.positionOf(vehicle, day))) vehicle++;
      return vehicle < type.first + type.count ? idleAs(type, type.idOf(vehicle), days[day]) : [];
    }),
  );
  return [...used, ...idle.slice(0, MOST_IDLE)].sort((a, b) => positionOf(a) - positionOf(b));
}

/** Names differ from lane to lane only where the ids do, so this is what tells lanes apart. */
export const laneId = ({ vehicle, day }: Pick<Route, "vehicle" | "day">): string =>
  JSON.stringify([vehicle, day]);

/** A visit of a lane. Without a lane, it is a stop that is left out. */
export interface Spot {
  lane?: Lane;
  at: number;
}

export const isPast = ({ start, done }: Visit, now: number | undefined): boolean =>
  now !== undefined && (start < now || done !== undefined);

/** Where a stop breaks the fewest rules in a lane, and then costs least. */
export function bestIndex({ model, solution }: Shown, { type, route }: Lane, place: number): number {
  const visits = route?.stops ?? [];
  const stops = visits.map(({ customer }) => customer);
  const ahead =
    visits.findLastIndex(({ arrival, done }) => arrival < (solution.now ?? -1) || done !== undefined) + 1;
  // A vehicle finishes the leg that it is on.
  const isOnLeg = (visits[ahead - 1]?.departure ?? route?.start ?? Infinity) < (solution.now ?? -1);
  const first = Math.min(visits.length, ahead + Number(isOnLeg));
  const trials = Array.from({ length: stops.length + 1 - first }, (_, offset) => {
    let faults = 0;
    const { cost } = timeRoute(
      model,
      type,
      undefined,
      stops.toSpliced(first + offset, 0, place),
      () => void faults++,
    );
    return { at: first + offset, faults, cost };
  });
  return trials.sort((a, b) => a.faults - b.faults || a.cost - b.cost)[0].at;
}

/** The plan with one visit moved. The other stop of a shipment changes lanes with it. */
export function moved({ model, solution }: Shown, lanes: Lane[], from: Spot, to: Spot): PlanInput {
  const lists = new Map<Lane | undefined, (PlannedStop & { customer: number })[]>([
    [undefined, solution.unserved.map(({ id, customer }) => ({ id, customer }))],
    ...lanes.map((lane): [Lane, Visit[]] => [lane, [...(lane.route?.stops ?? [])]]),
  ]);
  const [source = [], target = []] = [lists.get(from.lane), lists.get(to.lane)];
  const [visit] = source.splice(from.at, 1);
  const isLeaving = source !== target;
  const locked = [from, to].find(({ lane }) => lane?.route?.locked)?.lane;
  if (locked) reject(`the route of ${locked.label} is locked; unlock it first`);
  if (visit.locked && isLeaving)
    reject(`${nameOf(model, visit.id)} is locked to its vehicle; unlock it first`);
  const { partner, isPickup } = model.places[visit.customer];
  const other = isLeaving ? source.findIndex(({ customer }) => customer === partner) : -1;
  const pair = [visit, ...(other < 0 ? [] : source.splice(other, 1))];
  target.splice(to.at, 0, ...(isPickup ? pair : pair.reverse()));
  const routes = lanes.map((lane): PlannedRoute => {
    const { vehicle, day, route } = lane;
    const stops = lists.get(lane) ?? [];
    if (route && lane !== from.lane && lane !== to.lane) return route;
    return { vehicle, day, stops: stops.some(({ customer }) => model.isCustomer(customer)) ? stops : [] };
  });
  return { routes: routes.filter(({ stops }) => stops.length > 0) };
}
