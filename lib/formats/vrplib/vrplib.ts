import { quote, reject } from "../../model/errors.ts";
import { type Instance, LIMITS, type Rounding, type Stop } from "../../model/instance.ts";
import { type Draft, depotFirst, roundingFor } from "../draft.ts";
import { type Line, linesOf, numbersOn, toNumber } from "../text.ts";
import { readMatrix } from "./matrix.ts";

const KEYS =
  "NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES SERVICE_TIME SCALE EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE".split(
    " ",
  );
const TYPES = ["VRPTW", "CVRPTW", "CVRP", "ACVRP"];
/** The sections that have a row for each node, and the fields after the node's number. */
const NODE_SECTIONS = new Map<string, Exclude<keyof Stop, "id">[]>([
  ["DISPLAY_DATA_SECTION", ["x", "y"]],
  ["NODE_COORD_SECTION", ["x", "y"]],
  ["DEMAND_SECTION", ["demand"]],
  ["TIME_WINDOW_SECTION", ["ready", "due"]],
  ["SERVICE_TIME_SECTION", ["service"]],
]);
const SECTIONS = [...NODE_SECTIONS.keys(), "EDGE_WEIGHT_SECTION", "DEPOT_SECTION"];
const MEANINGS = new Map([
  ["DISTANCE", "a route length limit"],
  ["VEHICLES_MAX_DISTANCE", "a route length limit"],
  ["VEHICLES_MAX_DURATION", "a route duration limit"],
  ["PICKUP_AND_DELIVERY_SECTION", "pickups"],
  ["BACKHAUL_SECTION", "pickups"],
]);

/** A key with its value, or a section with its rows. */
interface Entry extends Line {
  rows: Line[];
}
type Entries = Map<string, Entry>;

function readEntries(text: string): Entries {
  const entries: Entries = new Map();
  let section: Entry | undefined;
  let ended = false;
  for (const line of linesOf(text)) {
    if (ended) reject(`${quote(line.text)} comes after EOF`, line.number);
    const [, word, value] = /^([a-z]\w*)\s*[:=]?\s*(.*)$/is.exec(line.text) ?? [];
    const name = word?.toUpperCase();
    if (name === undefined) {
      if (!section) reject(`${quote(line.text)} is outside any section`, line.number);
      section.rows.push({ number: line.number, text: line.text.split("#", 1)[0].trimEnd() });
    } else if (name === "EOF") ended = true;
    else {
      const meaning = MEANINGS.has(name) ? ` (${MEANINGS.get(name)})` : "";
      if (!KEYS.includes(name) && !SECTIONS.includes(name))
        reject(`${quote(word)}${meaning} is not supported`, line.number);
      if (entries.has(name) && name !== "COMMENT") reject(`${name} is given twice`, line.number);
      const entry = {
        number: line.number,
        text: name === "NAME" ? value : value.split("#", 1)[0].trimEnd(),
        rows: [],
      };
      section = SECTIONS.includes(name) ? entry : undefined;
      if (section && entry.text) reject(`the rows of ${name} must start on the next line`, line.number);
      entries.set(name, entry);
    }
  }
  return entries;
}

function required(entries: Entries, name: string): Entry {
  return entries.get(name) ?? reject(`${name} is missing`);
}

function numberOf(entries: Entries, name: string): number | undefined {
  const entry = entries.get(name);
  return entry && toNumber(entry.text, name, entry.number);
}

/** The nodes in the order of their numbers, which start at 1 or at 0. */
function readNodes(entries: Entries): Stop[] {
  const { rows: demands } = required(entries, "DEMAND_SECTION");
  const size = numberOf(entries, "DIMENSION") ?? demands.length;
  if (!Number.isInteger(size) || size < 1 || size > LIMITS.customers + 1) {
    reject(
      `DIMENSION must be a whole number from 1 to ${LIMITS.customers + 1}, not ${size}`,
      entries.get("DIMENSION")?.number,
    );
  }
  const base = demands.some((row) => numbersOn(row)[0] === 0) ? 0 : 1;
  const nodes: Stop[] = Array.from({ length: size }, (_, index) => ({ id: base + index }));
  for (const [name, fields] of NODE_SECTIONS) {
    const section = entries.get(name);
    if (!section) continue;
    if (section.rows.length !== size)
      reject(`${name} has ${section.rows.length} rows for ${size} nodes`, section.number);
    const seen = new Set<number>();
    for (const row of section.rows) {
      const [id, ...values] = numbersOn(row);
      const node = nodes[id - base] ?? reject(`there is no node ${id}`, row.number);
      if (seen.has(id)) reject(`node ${id} is listed twice in ${name}`, row.number);
      if (values.length !== fields.length)
        reject(`a row of ${name} holds the node and its ${fields.join(" and ")}`, row.number);
      seen.add(id);
      for (const [index, field] of fields.entries()) node[field] = values[index];
    }
  }
  return nodes;
}

function findDepot(entries: Entries, nodes: Stop[]): number {
  const section = entries.get("DEPOT_SECTION");
  const ids = section?.rows.flatMap(numbersOn).filter((id) => id !== -1) ?? [];
  if (ids.length > 1) reject("several depots are not supported", section?.number);
  const depot = ids.length === 0 ? 0 : nodes.findIndex((node) => node.id === ids[0]);
  return depot >= 0 ? depot : reject(`the depot, ${ids[0]}, is not a node`, section?.number);
}

function readTravel(entries: Entries, nodes: Stop[], depot: number): Partial<Instance> {
  const kind = entries.get("EDGE_WEIGHT_TYPE");
  const type = kind?.text.toUpperCase() ?? (entries.has("EDGE_WEIGHT_SECTION") ? "EXPLICIT" : "EUC_2D");
  const scale = numberOf(entries, "SCALE");
  if (type === "EXPLICIT") {
    if ((scale ?? 1) !== 1)
      reject("SCALE with an EXPLICIT matrix is not supported", entries.get("SCALE")?.number);
    const section = required(entries, "EDGE_WEIGHT_SECTION");
    const matrix = readMatrix(section.rows, section.number, entries.get("EDGE_WEIGHT_FORMAT"), nodes.length);
    const distances = depotFirst(matrix, depot).map((row) => depotFirst(row, depot));
    return { distances, rounding: distances.every((row) => row.every(Number.isInteger)) ? "round" : "exact" };
  }
  const rounded = (rounding: Rounding): Partial<Instance> =>
    scale === undefined ? { rounding } : { rounding, scale };
  if (entries.has("EDGE_WEIGHT_SECTION"))
    reject(`EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE EXPLICIT, not ${quote(type)}`, kind?.number);
  required(entries, "NODE_COORD_SECTION");
  if (type === "EXACT_2D") return { rounding: "exact" };
  if (type === "CEIL_2D") return rounded("ceil");
  if (type === "FLOOR_2D") return scale === 10 ? { rounding: "dimacs" } : rounded("floor");
  if (type !== "EUC_2D") reject(`EDGE_WEIGHT_TYPE ${quote(type)} is not supported`, kind?.number);
  if (scale !== undefined) return rounded("round");
  return { rounding: roundingFor(nodes, entries.has("TIME_WINDOW_SECTION") ? "dimacs" : "round") };
}

/** VRPLIB, the TSPLIB format as CVRPLIB, LKH-3 and PyVRP extend it. */
export function readVrplib(text: string): Draft {
  const entries = readEntries(text);
  const type = entries.get("TYPE");
  if (type && !TYPES.includes(type.text.toUpperCase()))
    reject(`TYPE ${quote(type.text)} is not supported (known: ${TYPES.join(", ")})`, type.number);
  if (type?.text.toUpperCase().endsWith("TW")) required(entries, "TIME_WINDOW_SECTION");
  const nodes = readNodes(entries);
  const depotAt = findDepot(entries, nodes);
  const [depot, ...customers] = depotFirst(nodes, depotAt);
  const service = numberOf(entries, "SERVICE_TIME");
  if (service !== undefined && entries.has("SERVICE_TIME_SECTION"))
    reject("give SERVICE_TIME or SERVICE_TIME_SECTION, not both");
  if (service !== undefined) for (const customer of customers) customer.service = service;
  const fleet = { capacity: numberOf(entries, "CAPACITY"), vehicles: numberOf(entries, "VEHICLES") };
  return {
    instance: {
      name: entries.get("NAME")?.text,
      ...fleet,
      depot,
      customers,
      ...readTravel(entries, nodes, depotAt),
    },
  };
}
