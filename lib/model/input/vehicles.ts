import { LIMITS } from "../basics.ts";
import { locating, quote, reject } from "../errors.ts";
import { recurs } from "../fleet.ts";
import { type Instance, type Site, type Vehicle, vehiclePart } from "../instance.ts";
import { firstPlaceOf } from "../places.ts";
import { isRecord } from "../values.ts";
import type { Clock } from "./field.ts";
import { checkHours, checkSite } from "./stops.ts";

function checkVehicle(vehicle: Vehicle, depot: Site, label: () => string): void {
  const { breaks = [], start, end } = vehicle;
  checkHours(vehicle, label);
  if (isRecord(start)) checkSite(start, depot, () => `the start of ${label()}`);
  if (isRecord(end)) checkSite(end, depot, () => `the end of ${label()}`);
  if (new Set(breaks.map(({ maxLoad }) => JSON.stringify(maxLoad)).filter(Boolean)).size > LIMITS.breakLoads)
    reject(`the breaks of ${label()} have more than ${LIMITS.breakLoads} different values of maxLoad`);
  breaks.forEach((rest, index) => {
    const name = (): string => `break ${quote(rest.id ?? index + 1)} of ${label()}`;
    checkHours(rest, name);
    const fixed = (["ready", "due", "windows", "maxLoad", "mayLapse"] as const).find(
      (field) => rest[field] !== undefined,
    );
    if (recurs(rest) && fixed)
      reject(`${name()} is due after some driving or work, so it cannot have a ${fixed} too`);
    if (recurs(rest) && rest.duration === 0)
      reject(`${name()} is due after some driving or work, so it needs a duration above 0`);
  });
  for (const field of ["maxOvertime", "overtimeAfter"] as const)
    if (vehicle[field] !== undefined && vehicle.overtimeCost === undefined)
      reject(
        `${label()} has ${field === "maxOvertime" ? "a" : "an"} ${field} but no overtimeCost; give it one, which may be 0`,
      );
  if (vehicle.maxOvertime !== undefined && vehicle.overtimeAfter !== undefined)
    reject(`${label()} has both overtimeAfter and maxOvertime; limit its working day with maxDuration`);
  if (vehicle.firstStops?.length && (vehicle.count ?? 1) > 1)
    reject(`${label()} has firstStops and a count; list the vehicle that they belong to by itself`);
  if (!vehicle.reloads?.length && (vehicle.reloadTime || vehicle.maxReloads))
    reject(`${label()} has reloadTime or maxReloads, but no depots in reloads`);
}

/** Checked copies of the fleet's entries. */
export function readFleet(instance: Instance, clock: Clock): Vehicle[] {
  const { fleet = [] } = instance;
  if (fleet.length === 0) reject("the fleet is empty; leave it out for vehicles that are all alike");
  let number = 1;
  return Array.from(fleet, (value) => {
    const label = (): string => `vehicle ${quote(value?.id ?? number)}`;
    const where = { vehicle: value?.id ?? number };
    const vehicle = locating(where, () => vehiclePart.read(value, label, clock));
    locating(where, () => checkVehicle(vehicle, firstPlaceOf(instance), label));
    number += vehicle.count ?? 1;
    if (number - 1 > LIMITS.vehicles) reject(`the fleet is over the limit of ${LIMITS.vehicles} vehicles`);
    return vehicle;
  });
}
