import { locating, quote, reject } from "../errors.ts";
import type { Instance, Site, Stop } from "../instance.ts";
import { customerPart, depotPart } from "../instance.ts";
import { isRecord } from "../values.ts";
import type { Clock } from "./field.ts";

export function checkHours(
  { ready, due, windows }: Pick<Stop, "ready" | "due" | "windows">,
  label: () => string,
): void {
  if ((ready ?? 0) > (due ?? Infinity)) reject(`${label()} is ready at ${ready}, after its due date ${due}`);
  if (!windows) return;
  if (ready !== undefined || due !== undefined)
    reject(`${label()} has both windows and ready or due; give one`);
  if (windows.length === 0) reject(`${label()} has an empty list of windows; leave it out for any time`);
  const backwards = windows.find(([opens, closes]) => opens > closes);
  if (backwards) reject(`${label()} has a window from ${backwards[0]} to the earlier ${backwards[1]}`);
}

/** Sites with a row of the matrices may do without coordinates. All others have the same kind as `first`. */
export function checkSite({ x, y, lat, lon, location }: Site, first: Site, label: () => string): void {
  if ((x === undefined) !== (y === undefined)) reject(`${label()} needs both x and y`);
  if ((lat === undefined) !== (lon === undefined)) reject(`${label()} needs both lat and lon`);
  if (x !== undefined && lat !== undefined) reject(`${label()} has both x, y and lat, lon; give one pair`);
  if (location !== undefined && ((x ?? lat) === undefined || (first.x ?? first.lat) === undefined)) return;
  if ((x === undefined) !== (first.x === undefined) || (lat === undefined) !== (first.lat === undefined))
    reject(`${label()} does not have the same kind of coordinates as the depot`);
}

function readStop(value: unknown, isDepot: boolean, label: () => string, clock: Clock): Stop {
  const stop = (isDepot ? depotPart : customerPart).read(value, label, clock);
  checkHours(stop, label);
  if (isDepot && stop.demand)
    reject(`${label()} has a demand of ${quote(stop.demand)}; is it the right stop?`);
  if (isDepot && stop.service)
    reject(`${label()} has a service time of ${stop.service}; add it to the depot's ready time instead`);
  if (stop.maxLate !== undefined && stop.lateCost === undefined)
    reject(`${label()} has a maxLate but no lateCost; give it one, which may be 0`);
  if (stop.demand !== undefined && stop.delivery !== undefined)
    reject(`${label()} has both a demand and a delivery, which mean the same; give one`);
  if (!isRecord(stop.demand)) return stop;
  const { demand, ...rest } = stop;
  return { ...rest, delivery: demand };
}

/** Puts checked copies in the place of the instance's stops. `lines` says on which line of a file each stood. */
export function readStops(instance: Instance, clock: Clock, lines: (number | undefined)[]): void {
  const { depot, depots = [], customers } = instance;
  const ids = new Set<string>();
  let first: Stop | undefined;
  const read = (value: Stop, number: number): Stop => {
    const id = value?.id ?? number;
    const isDepot = number <= depots.length;
    const label = (): string =>
      number === 0 ? "the depot" : `${isDepot ? "depot" : "customer"} ${quote(id)}`;
    return locating({ line: lines[number], stop: id }, () => {
      const stop = readStop(value, isDepot, label, clock);
      first ??= stop;
      checkSite(stop, first, label);
      if (ids.has(String(id))) reject(`the id ${quote(id)} is used twice`);
      ids.add(String(id));
      return stop;
    });
  };
  if (depot !== undefined) instance.depot = read(depot, 0);
  if (instance.depots) instance.depots = depots.map((value, index) => read(value, 1 + index));
  instance.customers = customers.map((value, index) => read(value, 1 + depots.length + index));
}
