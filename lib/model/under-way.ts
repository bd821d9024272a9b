// What the rest of a day has besides the fields of an instance.

import type { Id, Load, Toil } from "./basics.ts";
import type { Break, Instance, Stop, Vehicle } from "./instance.ts";

/** A stop, a break or a shift in the rest of a day. */
export interface Tight {
  /** Set if the plan meets its due date only just, after so many legs. The search, which rounds each up, must allow for that. */
  tightAfter?: number;
}

/** A stop or a site in the rest of a day. No user writes these fields. */
export interface StopUnderWay extends Stop, Tight {
  /** Its row in the whole day's matrices. */
  row?: number;
  /** Its goods that are on its `vehicle` already. */
  aboard?: Load;
  /** It is no stop, but where a vehicle is next free. */
  isAnchor?: boolean;
  /** Of an anchor: whether its vehicle has collected today. */
  hasCollected?: boolean;
  /** The dispatcher has locked it, so it must be served. */
  isLocked?: boolean;
  /** The vehicle that the plan so far gave it, and those that may not serve it any more. */
  promisedTo?: Id;
  barred?: Id[];
  /** The instance has lost it, and only the plan's record knows it. */
  isGone?: boolean;
  /** It is where the goods for the stop `to` wait, which the vehicle `from` had aboard. */
  fetch?: { to: Id; from: Id };
}

export interface BreakUnderWay extends Break, Tight {
  /** The driving and the work since the last such break. */
  spent?: Record<Toil, number>;
}

export interface VehicleUnderWay extends Vehicle {
  /** The goods that it has aboard, and keeps through a reload. */
  loaded?: Load;
  /** Its limits for the whole day, and how much of each it has used. */
  today?: { limits: Vehicle; distance: number; driving: number; stops: number; reloads: number };
}

export interface InstanceUnderWay extends Instance {
  /** The whole day's kinds of load. */
  loadKinds?: string[];
  /** Whether the whole day has a price for lateness or overtime. */
  isSoft?: boolean;
  /** The price of serving a stop with another vehicle than it is promised to. */
  moveCost?: number;
}
