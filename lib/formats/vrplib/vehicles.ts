import { LIMITS } from "../../model/basics.ts";
import { reject } from "../../model/errors.ts";
import type { Instance, Stop, Vehicle } from "../../model/instance.ts";
import { checkRange, checkWhole } from "../../model/values.ts";
import { loadOf } from "../draft.ts";
import { numbersOn } from "../text.ts";
import type { Entries } from "./entries.ts";

/** What a key, or a row of the section of that name, says of a vehicle. Only the first two take several values. */
const FEATURES: [name: string, read: (values: number[]) => Vehicle][] = [
  ["CAPACITY", (values) => ({ capacity: loadOf(values) })],
  ["VEHICLES_RELOAD_DEPOT", (reloads) => ({ reloads })],
  ["VEHICLES_DEPOT", ([start]) => ({ start })],
  ["VEHICLES_MAX_DURATION", ([maxDuration]) => ({ maxDuration })],
  ["VEHICLES_MAX_DISTANCE", ([maxDistance]) => ({ maxDistance })],
  ["VEHICLES_FIXED_COST", ([fixedCost]) => ({ fixedCost })],
  ["VEHICLES_UNIT_DISTANCE_COST", ([distanceCost]) => ({ distanceCost })],
  ["VEHICLES_MAX_RELOADS", ([maxReloads]) => ({ maxReloads })],
];

/** Customers that the same vehicles may serve need the same skill, which just those vehicles have. */
function addSkills(allowed: number[][], vehicles: Vehicle[], customers: Stop[]): void {
  const sets = allowed.map((ids) => new Set(ids));
  const skills = new Map<string, string>();
  for (const customer of customers) {
    const able = vehicles.filter((_, index) => sets[index].has(customer.id as number));
    if (able.length === vehicles.length) continue;
    const key = sets.map((set) => Number(set.has(customer.id as number))).join("");
    const skill = skills.get(key) ?? `sites like ${customer.id}`;
    if (!skills.has(key)) for (const vehicle of able) vehicle.skills = [...(vehicle.skills ?? []), skill];
    skills.set(key, skill);
    customer.skills = [skill];
  }
}

function countAlike(vehicles: Vehicle[]): Vehicle[] {
  const fleet: Vehicle[] = [];
  vehicles.forEach((vehicle, index) => {
    if (index === 0 || JSON.stringify(vehicle) !== JSON.stringify(vehicles[index - 1]))
      fleet.push({ ...vehicle, count: 0 });
    (fleet[fleet.length - 1].count as number)++;
  });
  return fleet;
}

/** The DISTANCE of the classic benchmarks without windows includes the service times. */
function routeLimit(entries: Entries, customers: Stop[]): Vehicle {
  const limit = entries.number("DISTANCE");
  if (limit === undefined) return {};
  const isDuration =
    customers.some(({ service }) => service) && customers.every(({ due }) => due === undefined);
  entries.exclusive("DISTANCE", isDuration ? "VEHICLES_MAX_DURATION" : "VEHICLES_MAX_DISTANCE");
  return isDuration ? { maxDuration: limit } : { maxDistance: limit };
}

/** A `fleet` only where a number of vehicles and their capacity do not say it all. */
export function readVehicles(entries: Entries, customers: Stop[], depots: number): Partial<Instance> {
  const listed = [...entries].find(([name]) => /^(VEHICLES_.*|CAPACITY)_SECTION$/.test(name))?.[1].rows
    .length;
  const count = entries.number("VEHICLES") ?? listed;
  if (count !== undefined) checkWhole(count, "VEHICLES", 1);
  if (listed !== undefined) checkRange(count, "VEHICLES", 1, LIMITS.vehicles);
  if (depots > 1 && !entries.has("VEHICLES_DEPOT_SECTION") && !entries.has("VEHICLES_DEPOT"))
    reject(
      "several depots need a VEHICLES_DEPOT_SECTION, which says where each vehicle starts",
      entries.get("DEPOT_SECTION")?.number,
    );
  const vehicles = Array.from({ length: listed === undefined ? 1 : (count as number) }, () =>
    routeLimit(entries, customers),
  );
  const rowsOf = (name: string): { values: number[]; line: number }[] | undefined =>
    entries.table(`${name}_SECTION`, "vehicle", vehicles.length, 1);
  FEATURES.forEach(([name, read], position) => {
    entries.exclusive(name, `${name}_SECTION`);
    const key = entries.get(name);
    const rows = key ? vehicles.map(() => ({ values: numbersOn(key), line: key.number })) : rowsOf(name);
    rows?.forEach(({ values, line }, index) => {
      if (values.length !== 1 && !(position === 1 || (position === 0 && values.length > 1)))
        reject(`${name} takes one value for each vehicle`, line);
      Object.assign(vehicles[index], read(values));
    });
  });
  if (vehicles.some(({ reloads }) => reloads?.length))
    for (const vehicle of vehicles) if (!vehicle.reloads?.length) vehicle.maxReloads = undefined;
  const allowed = rowsOf("VEHICLES_ALLOWED_CLIENTS");
  if (allowed)
    addSkills(
      allowed.map(({ values }) => values),
      vehicles,
      customers,
    );
  if (listed !== undefined) return { fleet: countAlike(vehicles) };
  const [{ capacity, ...features }] = vehicles;
  if (Object.keys(features).length === 0 && typeof capacity !== "object")
    return { capacity, vehicles: count };
  return { fleet: [{ ...vehicles[0], count: Math.min(count ?? Infinity, Math.max(1, customers.length)) }] };
}
