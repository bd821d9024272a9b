import { LIMITS } from "../../model/basics.ts";
import { reject } from "../../model/errors.ts";
import type { Shipment, Stop } from "../../model/instance.ts";
import { loadOf } from "../draft.ts";
import { pairUp } from "../li-lim.ts";
import { numbersOn } from "../text.ts";
import type { Entries } from "./entries.ts";

/** The sections that have a row for each node: what follows the node's number, and what that says of the stop. */
const SECTIONS: [name: string, columns: string[], read: (values: number[]) => Stop][] = [
  ["DISPLAY_DATA", ["x", "y"], ([x, y]) => ({ x, y })],
  ["NODE_COORD", ["x", "y"], ([x, y]) => ({ x, y })],
  ["DEMAND", [], readDemand],
  ["LINEHAUL", [], readDemand],
  ["BACKHAUL", [], (values) => (values.some(Boolean) ? { pickup: loadOf(values) } : {})],
  ["TIME_WINDOW", ["ready", "due"], ([ready, due]) => ({ ready, due })],
  ["SERVICE_TIME", ["service"], ([service]) => ({ service })],
  ["RELEASE_TIME", ["release time"], ([release]) => (release ? { release } : {})],
  // A prize of 0 means that the stop is required.
  ["PRIZE", ["prize"], ([prize]) => (prize ? { prize } : {})],
  [
    "PICKUP_AND_DELIVERY",
    ["demand", "ready", "due", "service", "pickup", "delivery"],
    ([, ready, due, service]) => ({ ready, due, service }),
  ],
];

function readDemand(values: number[]): Stop {
  if (values.length === 1) return { demand: values[0] };
  return values.some(Boolean) ? { delivery: loadOf(values) } : {};
}

/** The nodes in the order of their numbers, which start at 1 or at 0. */
export function readNodes(entries: Entries): Stop[] {
  const rows = SECTIONS.map(([name]) => entries.get(`${name}_SECTION`)?.rows).find(Boolean) ?? [];
  const size = entries.number("DIMENSION") ?? rows.length;
  if (!Number.isInteger(size) || size < 1 || size > LIMITS.customers + 1)
    reject(
      `DIMENSION must be a whole number from 1 to ${LIMITS.customers + 1}, not ${size}`,
      entries.get("DIMENSION")?.number,
    );
  const base = rows.some((row) => numbersOn(row)[0] === 0) ? 0 : 1;
  const nodes: Stop[] = Array.from({ length: size }, (_, index) => ({ id: base + index }));
  entries.exclusive("DEMAND_SECTION", "LINEHAUL_SECTION");
  entries.exclusive("SERVICE_TIME", "SERVICE_TIME_SECTION");
  entries.exclusive("DEMAND_SECTION", "PICKUP_AND_DELIVERY_SECTION");
  for (const [name, columns, read] of SECTIONS) {
    const table = entries.table(`${name}_SECTION`, "node", size, base) ?? [];
    for (const [index, { values, line }] of table.entries()) {
      if (values.length !== (columns.length || table[0].values.length || 1))
        reject(`a row of ${name}_SECTION holds the node and its ${columns.join(" and ") || "amount"}`, line);
      const fields = read(values);
      const clash = (["ready", "due", "service"] as const).find(
        (field) => field in fields && (nodes[index][field] ?? fields[field]) !== fields[field],
      );
      if (clash) reject(`${name}_SECTION gives another ${clash} time than an earlier section`, line);
      Object.assign(nodes[index], fields);
    }
  }
  for (const row of entries.get("MUTUALLY_EXCLUSIVE_GROUP_SECTION")?.rows ?? []) {
    const [group, ...members] = numbersOn(row);
    for (const id of members) {
      const node = nodes[id - base] ?? reject(`there is no node ${id}`, row.number);
      if (node.group !== undefined) reject(`node ${id} is in two groups`, row.number);
      node.group = group;
    }
  }
  return nodes;
}

/** The positions of the depots among the nodes. */
export function findDepots(entries: Entries, nodes: Stop[]): number[] {
  const section = entries.get("DEPOT_SECTION");
  const ids = section?.rows.flatMap(numbersOn).filter((id) => id !== -1) ?? [];
  const depots = [...new Set(ids)].map((id) => {
    const depot = nodes.findIndex((node) => node.id === id);
    return depot >= 0 ? depot : reject(`the depot, ${id}, is not a node`, section?.number);
  });
  return depots.length > 0 ? depots : [0];
}

export function readShipments(entries: Entries, nodes: Stop[], depots: number[]): Shipment[] | undefined {
  const base = nodes[0].id as number;
  const rows = entries.table("PICKUP_AND_DELIVERY_SECTION", "node", nodes.length, base);
  const ends = rows?.flatMap(({ values: [amount, , , , pickup, delivery], line }, index) =>
    depots.includes(index) ? [] : { id: base + index, amount, pickup, delivery, line },
  );
  return ends && pairUp(ends);
}
