// A solution as users get it, which is also the JSON format.
import type { Id, Load } from "../model/basics.ts";

export interface Visit {
  id: Id;
  /** The stop's number, as in the text formats: k for `customers[k - 1]`, unless there are further depots. */
  customer: number;
  arrival: number;
  wait: number;
  start: number;
  departure: number;
  /** The demand served on this route so far, this stop included. Of several kinds, the first. */
  load: number;
  /** What is on the vehicle as it leaves, where `load` does not tell. */
  aboard?: Load;
  /** Of a stop that may be split: the part of its demand that this visit brings. */
  delivered?: number;
  setup?: number;
  /** By how much service starts after a soft due date or, before `now`, after any. */
  late?: number;
  /** After re-planning: its goods were aboard already, so it is not loaded for at the reload before it. */
  loadedEarlier?: true;
  /** After re-planning: by how much the goods aboard fall short of its order. */
  short?: Load;
  /** The vehicle was there, but nothing was handed over. */
  failed?: true;
  /** When the vehicle was really done there, if the dispatcher has said so. */
  done?: number;
  /** After re-planning: it collects the goods of this stop, which a vehicle that is out of service had aboard. */
  fetches?: Id;
  /** It stays with its vehicle when the plan is solved again. */
  locked?: true;
  /** What re-planning must know of this visit, even once the instance has changed. It is not for editing. */
  record?: string;
  /** Set if this is a depot, at which the vehicle reloads. */
  reload?: true;
  name?: string;
  data?: unknown;
}

export interface BreakTaken {
  id: Id;
  /** How many of the route's stops come before it. */
  after: number;
  /** The driving since the last stop or break, and the waiting after that. */
  driving: number;
  wait: number;
  start: number;
  end: number;
  /** After re-planning: by how much it starts after its window. */
  late?: number;
  name?: string;
}

/** The parts of a cost. They are given where lateness or overtime has a price. */
export interface Costs {
  /** Of `fixedCost`. */
  fixed: number;
  /** Of `distanceCost` and `drivingCost`, or of a profile's `costs`. */
  travel: number;
  /** Of `timeCost`. */
  time: number;
  /** Of `serviceCost`, and of the stops' `vehicleCosts`. */
  service: number;
  lateness: number;
  overtime: number;
  /** The prizes of the stops left out. */
  prizes: number;
}

export interface Route {
  stops: Visit[];
  distance: number;
  load: number;
  /** When the vehicle leaves, and when it is back. */
  start: number;
  end: number;
  /** The vehicle's id. Without a fleet, the route's number from 1. */
  vehicle: Id;
  /** One of the instance's `days`, if it has any. */
  day?: Id;
  /** The latest departure that ends the route no later, and the working day from then to `end`. */
  latestStart: number;
  duration: number;
  cost: number;
  costs?: Costs;
  /** By how much it ends after a soft shift, if it does. */
  overtime?: number;
  /** What is on the vehicle as it sets out, where `load` does not tell. */
  aboard?: Load;
  breaks?: BreakTaken[];
  /** After re-planning: the goods aboard that it will not deliver, by the id of their stop. */
  undelivered?: { id: Id; load: Load }[];
  /** After re-planning: by how much it passes each limit that it could no longer keep. */
  overLimits?: { maxDuration?: number; maxDistance?: number; maxDriving?: number };
  /** When it went out of service. Its route then ends at its last stop. */
  outOfService?: number;
  /** It keeps its stops and their order when the plan is solved again. */
  locked?: true;
  /** The vehicle's. */
  name?: string;
  data?: unknown;
}

export interface Violation {
  kind:
    | "late"
    | "capacity"
    | "limit"
    | "skill"
    | "vehicle"
    | "order"
    | "relation"
    | "days"
    | "amount"
    | "past"
    | "forbidden"
    | "fleet"
    | "missing"
    | "repeated"
    | "unknown";
  message: string;
  /** An index into `routes`. */
  route?: number;
  /** A customer's number, or 0 for the return to the depot. */
  customer?: number;
  /** The field of the instance that it breaks, such as "maxDuration", where `kind` does not tell. */
  rule?: string;
}

/** A stop that is left out, and why. */
export interface Unserved {
  id: Id;
  customer: number;
  /** One of `skill`, `capacity`, `unreachable`, `window`, `limit`, `prize`, `relation` and `no-room`. More may come. */
  reason: string;
  message: string;
  name?: string;
  data?: unknown;
}

/** What re-planning has changed for one driver, by the stops' ids. */
export interface Change {
  vehicle: Id;
  added: Id[];
  removed: Id[];
  /** Whether the stops that remain have a new order. */
  isReordered: boolean;
}

/** How a search ended. */
export interface Stopped {
  /** One of the limits, a `signal`, more search being `futile`, or a `fault` such as running out of memory. */
  reason: "time" | "iterations" | "stall" | "target" | "signal" | "futile" | "fault";
  iterations: number;
  /** Left out if no clock limits the run, so that its output is the same each time. */
  seconds?: number;
}

/** A plan with its timetable and its verdict. */
export interface Solution {
  version: 1;
  feasible: boolean;
  /** The routes' costs and the prizes of the stops left out. Without either, the total distance. */
  cost: number;
  costs?: Costs;
  vehicles: number;
  routes: Route[];
  violations: Violation[];
  unserved: Unserved[];
  /** After re-planning: an entry for each vehicle whose stops differ from those that it had. */
  changes?: Change[];
  /** After re-planning: the price of the stops that have changed drivers. It is no part of `cost`. */
  moveCost?: number;
  /** After re-planning: the time from which it was planned. */
  now?: number;
  /** On the result of a search. */
  stopped?: Stopped;
}

/** The `name` and the `data` of a stop or a vehicle go back to the user. */
export function echo<Target extends { name?: string; data?: unknown }>(
  target: Target,
  { name, data }: { name?: string; data?: unknown },
): Target {
  if (name !== undefined) target.name = name;
  if (data !== undefined) target.data = data;
  return target;
}
