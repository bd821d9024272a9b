// What a user may write, which is looser than an `Instance`.

import type { Break, Instance, Load, Period, Profile, Stop, Vehicle } from "../instance.ts";

/** A number, or a time of day such as "09:00". */
type Time = number | string;

/** `Base` with the fields of `Changes` in place of its own. An optional field may be `null`. */
type Loosely<Base, Changes, Merged = Omit<Base, keyof Changes> & Changes> = {
  [Key in keyof Merged]: undefined extends Merged[Key] ? Merged[Key] | null : Merged[Key];
};

interface Hours {
  ready?: Time;
  due?: Time;
}

export type StopInput = Loosely<Stop, Hours & { windows?: Time[][]; release?: Time; demand?: Load }>;
type BreakInput = Loosely<Break, Hours & { windows?: Time[][] }>;
export type VehicleInput = Loosely<Vehicle, Hours & { breaks?: BreakInput[]; outOfService?: Time }>;

type PeriodInput = Loosely<Period, { from: Time }>;
type ProfileInput = Loosely<Profile, { periods?: PeriodInput[] }>;

/** An instance that may leave out what it does not need, and may give times as text. */
export type InstanceInput = Loosely<
  Instance,
  {
    capacity?: Load;
    depot?: StopInput;
    depots?: StopInput[];
    customers: StopInput[];
    fleet?: VehicleInput[];
    periods?: PeriodInput[];
    profiles?: Record<string, ProfileInput>;
  }
>;
