// A day as the planner saves it: the files as they came, all that the dispatcher has said since, and the plan.

import { strFromU8, strToU8 } from "fflate";
import type { Solution } from "../checker/solution.ts";
import type { Id, Objective } from "../model/basics.ts";
import { quote, reject } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Instance, Stop, Vehicle } from "../model/instance.ts";
import { Model } from "../model/model.ts";
import { checkVersion, isRecord, refuseUnknown, withoutUndefined } from "../model/values.ts";
import type { Content, ReadOptions } from "./read-options.ts";
import type { Edits } from "./table/grid.ts";

export const FILES = ["stops", "fleet", "distances", "durations"] as const;
export type FileRole = (typeof FILES)[number];

/** A day names no server, as opening a file must not send its stops anywhere. */
const OPTIONS = [
  "speed",
  "depot",
  "tab",
  "columns",
  "lateCost",
  "traffic",
  "distancesUnit",
  "durationsUnit",
] as const;

export interface SavedFile {
  name: string;
  base64: string;
}

export interface SavedDay {
  slackline: "day";
  version: 1;
  files: { stops: SavedFile } & Partial<Record<FileRole, SavedFile>>;
  options: Pick<ReadOptions, (typeof OPTIONS)[number]>;
  edits: Edits;
  /** Each is a vehicle's id and a time. */
  outOfService: [Id, number][];
  onRoads?: boolean;
  objective?: Objective;
  plan?: Solution;
  now?: number;
}

export function checkDay(day: Record<string, unknown>): SavedDay {
  const { version, files, options, edits, outOfService } = day;
  const holds = (value: unknown, test: (each: unknown) => boolean): value is Record<string, unknown> =>
    isRecord(value) && Object.values(value).every((each) => each === undefined || test(each));
  const isFile = (file: unknown): boolean =>
    isRecord(file) && typeof file.name === "string" && typeof file.base64 === "string";
  const isRow = (cells: unknown): boolean =>
    cells === null || (Array.isArray(cells) && cells.every((cell) => typeof cell === "string"));
  checkVersion(version);
  refuseUnknown(
    day,
    "slackline version files options edits outOfService onRoads objective plan now".split(" "),
    "the day",
  );
  if (
    !(holds(files, isFile) && files.stops) ||
    !isRecord(options) ||
    !holds(edits, (rows) => holds(rows, isRow)) ||
    !(Array.isArray(outOfService) && outOfService.every(Array.isArray))
  )
    reject("this saved day is damaged");
  refuseUnknown(files, [...FILES], "the day's files");
  refuseUnknown(options, [...OPTIONS], "the day's options");
  refuseUnknown(edits, ["stops", "fleet"], "the day's edits");
  return day as unknown as SavedDay;
}

export function bytesOf({ base64 }: SavedFile): Uint8Array {
  try {
    return strToU8(atob(base64), true);
  } catch {
    return reject("this saved day is damaged");
  }
}

export const savedFile = (name: string, content: Content): SavedFile => ({
  name,
  base64: btoa(strFromU8(typeof content === "string" ? strToU8(content) : content, true)),
});

/** The day's own options, under any that are `given`. */
export function optionsOf({ files, options, onRoads }: SavedDay, given: ReadOptions): ReadOptions {
  if (onRoads && !given.roads && given.speed === undefined)
    reject("this day is planned on roads, so name their server with --roads");
  const further = FILES.slice(1).map((role) => [role, files[role] && bytesOf(files[role])]);
  const columns = options.columns && { ...options.columns, ...given.columns };
  return {
    ...options,
    ...(given.roads && { speed: undefined }),
    ...Object.fromEntries(further),
    ...withoutUndefined(given),
    ...(columns && { columns }),
  };
}

/** The instance in which this vehicle alone is out of service from then on. It keeps every vehicle's id. */
export function withBreakdown(given: Model, [id, outOfService]: [Id, number]): Instance {
  const { instance } = given;
  const fleet = instance.fleet ?? [{ count: Math.min(given.vehicles, 2 * given.customers.count) }];
  const model = new Model({ ...instance, fleet });
  const vehicle = model.vehicleNamed(id) ?? reject(`${quote(id)} is out of service, but is not in the fleet`);
  const type = model.typeOf(vehicle) as VehicleType;
  const { first, count, given: own } = type;
  const withType = (entries: Vehicle[]): Vehicle[] =>
    fleet.flatMap((entry, index) => (model.types[index] === type ? entries : entry));
  if (own.id === undefined || count === 1) {
    const parts = [
      { count: vehicle - first },
      { count: 1, outOfService },
      { count: first + count - vehicle - 1 },
    ];
    return {
      ...instance,
      fleet: withType(parts.flatMap((part) => (part.count > 0 ? { ...own, ...part } : []))),
    };
  }
  // The type's id goes, so what stops said of it is said of each of its vehicles.
  const ids = Array.from({ length: count }, (_, index) => type.idOf(first + index));
  const skill = `being a ${own.id}`;
  const customers = instance.customers.map((stop): Stop => {
    const { [own.id as Id]: cost, ...others } = stop.vehicleCosts ?? {};
    const costs = typeof cost === "number" && {
      ...Object.fromEntries(ids.map((each) => [each, cost])),
      ...others,
    };
    const isTied = stop.vehicle !== undefined && String(stop.vehicle) === String(own.id);
    return {
      ...stop,
      ...(costs && { vehicleCosts: costs }),
      ...(isTied && { vehicle: undefined, skills: [...(stop.skills ?? []), skill] }),
    };
  });
  const alike = { ...own, count: 1, skills: [...(own.skills ?? []), skill] };
  const singles = ids.map((each, index) => ({
    ...alike,
    id: each,
    ...(first + index === vehicle && { outOfService }),
  }));
  return { ...instance, customers, fleet: withType(singles) };
}
