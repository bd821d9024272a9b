import { quote, reject } from "../model/errors.ts";
import type { Instance, Stop } from "../model/instance.ts";
import { isRecord, refuseUnknown } from "../model/validate.ts";
import type { Draft } from "./draft.ts";
import { parseJson } from "./json-syntax.ts";

const PY_GA_FIELDS = [
  "instance_name",
  "max_vehicle_number",
  "vehicle_capacity",
  "distance_matrix",
  "depart",
  "deport",
];

function readPyGaStop(value: unknown, key: string): Stop {
  if (!isRecord(value) || !isRecord(value.coordinates))
    reject(`${quote(key)} must be an object with coordinates`);
  refuseUnknown(value, ["coordinates", "demand", "ready_time", "due_time", "service_time"], key);
  refuseUnknown(value.coordinates, ["x", "y"], key);
  const { demand, ready_time: ready, due_time: due, service_time: service } = value;
  return { ...value.coordinates, demand, ready, due, service } as Stop;
}

/** The JSON of iRB-Lab's py-ga-VRPTW. Older copies spell the depot "deport". */
function readPyGa(file: Record<string, unknown>): Partial<Instance> {
  const keys = Object.keys(file).filter((key) => !PY_GA_FIELDS.includes(key));
  const stray = keys.find((key) => !/^customer_\d+$/.test(key));
  if (stray !== undefined) reject(`the field ${quote(stray)} is not supported`);
  return {
    name: file.instance_name,
    vehicles: file.max_vehicle_number,
    capacity: file.vehicle_capacity,
    depot: readPyGaStop(file.depart ?? file.deport, "depart"),
    customers: keys.map((_, index) => readPyGaStop(file[`customer_${index + 1}`], `customer_${index + 1}`)),
    distances: file.distance_matrix,
  } as Partial<Instance>;
}

export function readJson(text: string): Draft {
  const file = parseJson(text);
  if (!isRecord(file))
    reject(`a JSON instance is an object with capacity, depot and customers, not ${quote(file)}`);
  return { instance: "depart" in file || "deport" in file ? readPyGa(file) : file };
}
