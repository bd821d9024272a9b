import type { VehicleType } from "../model/fleet.ts";
import type { Id } from "../model/instance.ts";
import type { Past } from "./past.ts";

/** One vehicle of the whole day. */
export interface Driver {
  vehicle: number;
  type: VehicleType;
  past: Past | undefined;
  /** The stops to come that are locked to it, and whether they are its whole route. */
  locked: number[];
  isLocked: boolean;
}

export const idOf = ({ type, vehicle }: Driver): Id => type.idOf(vehicle);
