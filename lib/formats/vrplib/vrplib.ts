import { LIMITS, type Rounding } from "../../model/basics.ts";
import { quote, reject } from "../../model/errors.ts";
import type { Instance, Stop } from "../../model/instance.ts";
import { type Draft, roundingFor } from "../draft.ts";
import { Entries } from "./entries.ts";
import { readMatrix } from "./matrix.ts";
import { findDepots, readNodes, readShipments } from "./nodes.ts";
import { readVehicles } from "./vehicles.ts";

/** Each type, and the sections that a file of that type would be misread without. */
const TYPES: Record<string, string[]> = {
  TSP: [],
  ATSP: [],
  CVRP: [],
  ACVRP: [],
  DCVRP: [],
  HFVRP: [],
  MDVRP: [],
  VRPTW: ["TIME_WINDOW"],
  CVRPTW: ["TIME_WINDOW"],
  MDVRPTW: ["TIME_WINDOW"],
  SDVRPTW: ["TIME_WINDOW", "VEHICLES_ALLOWED_CLIENTS"],
  PCVRPTW: ["TIME_WINDOW", "PRIZE"],
  MTVRPTW: ["TIME_WINDOW"],
  MTVRPTWR: ["TIME_WINDOW", "RELEASE_TIME"],
  GVRP: ["MUTUALLY_EXCLUSIVE_GROUP"],
  VRPB: ["BACKHAUL"],
  VRPSPD: ["BACKHAUL"],
  PDPTW: ["PICKUP_AND_DELIVERY"],
};

/** From degrees and minutes, as 16.47 is 16° 47'. */
const radiansOf = (angle: number): number => (TSPLIB_PI * (Math.trunc(angle) + (5 * (angle % 1)) / 3)) / 180;
// biome-ignore lint/suspicious/noApproximativeNumericConstant: the published optima depend on this value.
const TSPLIB_PI = 3.141592;

/** As TSPLIB defines them (Reinelt 1991). */
const MEASURES = {
  ATT: ([x, y]: number[], [toX, toY]: number[]): number =>
    Math.ceil(Math.sqrt(((x - toX) ** 2 + (y - toY) ** 2) / 10)),
  GEO: (from: number[], to: number[]): number => {
    const [lat, lon, toLat, toLon] = [...from, ...to].map(radiansOf);
    const across = Math.cos(lon - toLon);
    return Math.trunc(
      6378.388 *
        Math.acos(((1 + across) * Math.cos(lat - toLat) - (1 - across) * Math.cos(lat + toLat)) / 2) +
        1,
    );
  },
};

/** `order` lists the nodes' positions in the file, depots first. */
function readTravel(entries: Entries, nodes: Stop[], order: number[], isTour: boolean): Partial<Instance> {
  const kind = entries.get("EDGE_WEIGHT_TYPE");
  const type = kind?.text.toUpperCase() ?? (entries.has("EDGE_WEIGHT_SECTION") ? "EXPLICIT" : "EUC_2D");
  const scale = entries.number("SCALE");
  if (type === "EXPLICIT") {
    if ((scale ?? 1) !== 1)
      reject("SCALE with an EXPLICIT matrix is not supported", entries.get("SCALE")?.number);
    const section = entries.required("EDGE_WEIGHT_SECTION");
    const matrix = readMatrix(section.rows, section.number, entries.get("EDGE_WEIGHT_FORMAT"), nodes.length);
    const isInOrder = order.every((node, position) => node === position);
    const distances = isInOrder ? matrix : order.map((from) => order.map((to) => matrix[from][to]));
    return { distances, rounding: distances.every((row) => row.every(Number.isInteger)) ? "round" : "exact" };
  }
  const rounded = (rounding: Rounding): Partial<Instance> =>
    scale === undefined ? { rounding } : { rounding, scale };
  if (entries.has("EDGE_WEIGHT_SECTION"))
    reject(`EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE EXPLICIT, not ${quote(type)}`, kind?.number);
  entries.required("NODE_COORD_SECTION");
  if (type === "GEO" || type === "ATT") {
    if (nodes.length ** 2 > LIMITS.workbookCells)
      reject(
        `EDGE_WEIGHT_TYPE ${type} is supported up to ${Math.floor(LIMITS.workbookCells ** 0.5)} nodes`,
        kind?.number,
      );
    const points = order.map((node) => [nodes[node].x, nodes[node].y] as number[]);
    return {
      distances: points.map((from) => points.map((to) => (from === to ? 0 : MEASURES[type](from, to)))),
      rounding: "round",
    };
  }
  if (type === "EXACT_2D") return { rounding: "exact" };
  if (type === "CEIL_2D") return rounded("ceil");
  if (type === "FLOOR_2D") return scale === 10 ? { rounding: "dimacs" } : rounded("floor");
  if (type !== "EUC_2D") reject(`EDGE_WEIGHT_TYPE ${quote(type)} is not supported`, kind?.number);
  if (scale !== undefined || isTour) return rounded("round");
  if (entries.has("PICKUP_AND_DELIVERY_SECTION")) return { rounding: "exact" };
  return { rounding: roundingFor(nodes, entries.has("TIME_WINDOW_SECTION") ? "dimacs" : "round") };
}

function readType(entries: Entries): string | undefined {
  const entry = entries.get("TYPE");
  const type = entry?.text.toUpperCase();
  if (type !== undefined && !Object.hasOwn(TYPES, type))
    reject(
      `TYPE ${quote(entry?.text)} is not supported (known: ${Object.keys(TYPES).join(", ")})`,
      entry?.number,
    );
  for (const section of type === undefined ? [] : TYPES[type]) entries.required(`${section}_SECTION`);
  // Other types put amounts in that section's last two columns.
  if (entries.has("PICKUP_AND_DELIVERY_SECTION") && type !== "PDPTW")
    reject("PICKUP_AND_DELIVERY_SECTION needs TYPE PDPTW", entry?.number);
  if (type?.startsWith("MT") && !entries.has("VEHICLES_RELOAD_DEPOT"))
    entries.required("VEHICLES_RELOAD_DEPOT_SECTION");
  if (!type?.endsWith("TSP") && type !== "PDPTW" && !entries.has("LINEHAUL_SECTION"))
    entries.required("DEMAND_SECTION");
  return type;
}

/** VRPLIB, the TSPLIB format as CVRPLIB, LKH-3 and PyVRP extend it. */
export function readVrplib(text: string): Draft {
  const entries = new Entries(text);
  const type = readType(entries);
  const isTour = type?.endsWith("TSP") === true;
  const nodes = readNodes(entries);
  const depotsAt = findDepots(entries, nodes);
  const order = [...new Set([...depotsAt, ...nodes.keys()])];
  const [depot, ...depots] = depotsAt.map((position) => nodes[position]);
  const customers = order.slice(depotsAt.length).map((position) => nodes[position]);
  const service = entries.number("SERVICE_TIME");
  if (service !== undefined) for (const customer of customers) customer.service = service;
  return {
    instance: {
      name: entries.get("NAME")?.text,
      ...readVehicles(entries, customers, depotsAt.length),
      ...(isTour && { vehicles: 1 }),
      depot,
      depots: depots.length > 0 ? depots : undefined,
      customers,
      shipments: readShipments(entries, nodes, depotsAt),
      deliveriesFirst: type === "VRPB" || undefined,
      ...readTravel(entries, nodes, order, isTour),
    },
  };
}
