// A plan as it was handed in: its stops, what it says has happened, and what the dispatcher has locked.
import type { Id } from "../model/basics.ts";

/** A time is a number, or a time of day such as "09:30". */
type Time = number | string;

export interface PlannedStop {
  id: Id;
  arrival?: Time;
  start?: Time;
  departure?: Time;
  /** When the vehicle was really done there, and whether it handed nothing over. */
  done?: Time;
  failed?: boolean;
  loadedEarlier?: boolean;
  /** Its part of a split order. */
  delivered?: number;
  /** It stays with its vehicle. */
  locked?: boolean;
  record?: string;
}

export interface PlannedRoute {
  stops: PlannedStop[];
  vehicle?: Id;
  day?: Id;
  start?: Time;
  end?: Time;
  breaks?: { id?: Id; driving?: number; after: number; start: Time; wait?: number; end?: Time }[];
  /** It keeps its stops and their order, and gets no others. */
  locked?: boolean;
  /** Its times that have no record are rounded to multiples of this. */
  grain?: number;
}

/** By vehicle. An id that the instance lacks stays, as text. */
export interface NumberedPlan {
  stops: (number | string)[][];
  /** Empty if the plan is only numbers. */
  routes: (PlannedRoute | undefined)[];
}

export const hasLocks = ({ routes }: NumberedPlan): boolean =>
  routes.some((route) => route?.locked || route?.stops.some(({ locked }) => locked));
