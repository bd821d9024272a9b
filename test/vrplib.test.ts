// The keys and sections of VRPLIB, and the formats' own refusals.
import { expect, test } from "bun:test";
import { readInstance } from "../lib/index.ts";

const section = (name, ...rows) =>
  `${name}_SECTION\n${rows.map((row, index) => `${index + 1} ${row}`).join("\n")}`;
const POINTS = section("NODE_COORD", "0 0", "3 4", "6 8");
const DEMANDS = section("DEMAND", 0, 1, 2);
const WINDOWS = section("TIME_WINDOW", "0 99", "0 50", "5 60");
const file = (...parts) => ["DIMENSION : 3", "CAPACITY : 9", ...parts].join("\n");
const plain = (...parts) => file(...parts, POINTS, DEMANDS);
const HALF = "EDGE_WEIGHT_FORMAT : UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3";

test.each([
  [plain("EDGE_WEIGHT_TYPE : EXACT_2D"), { rounding: "exact" }],
  [plain("EDGE_WEIGHT_TYPE : CEIL_2D"), { rounding: "ceil" }],
  [plain("EDGE_WEIGHT_TYPE : FLOOR_2D"), { rounding: "floor" }],
  [plain("EDGE_WEIGHT_TYPE : FLOOR_2D", "SCALE : 10"), { rounding: "dimacs" }],
  [plain("SCALE : 100"), { rounding: "round", scale: 100 }],
  [plain("COMMENT : one", "COMMENT : two"), { rounding: "round" }],
  [
    file(HALF, DEMANDS),
    {
      rounding: "round",
      distances: [
        [0, 1, 2],
        [1, 0, 3],
        [2, 3, 0],
      ],
    },
  ],
  [file("EDGE_WEIGHT_SECTION\n0 1.5 2\n1 0 3\n2 3 0", DEMANDS), { rounding: "exact" }],
  [file(HALF, DEMANDS, section("DISPLAY_DATA", "1 2", "3 4", "5 6")), { depot: { x: 1, y: 2 } }],
  [
    file(HALF, section("DEMAND", 1, 2, 0), "DEPOT_SECTION\n3\n-1"),
    {
      depot: { id: 3 },
      distances: [
        [0, 2, 3],
        [2, 0, 1],
        [3, 1, 0],
      ],
    },
  ],
  [
    plain(section("SERVICE_TIME", 0, 4, 5), section("RELEASE_TIME", 0, 7, 0)),
    { customers: [{ service: 4, release: 7 }, { service: 5 }] },
  ],
  [plain("DISTANCE : 40"), { fleet: [{ maxDistance: 40, count: 2 }] }],
  [plain("DISTANCE : 40", "SERVICE_TIME : 1"), { fleet: [{ maxDuration: 40 }] }],
  [
    plain("VEHICLES_MAX_DURATION : 70", "VEHICLES_MAX_DISTANCE : 50"),
    { fleet: [{ maxDuration: 70, maxDistance: 50 }] },
  ],
  [
    plain(section("VEHICLES_UNIT_DISTANCE_COST", 2, 2, 3)),
    {
      fleet: [
        { distanceCost: 2, count: 2 },
        { distanceCost: 3, count: 1 },
      ],
    },
  ],
  [
    plain("TYPE : MTVRPTW", "VEHICLES_RELOAD_DEPOT : 1", "VEHICLES_MAX_RELOADS : 2", WINDOWS),
    { fleet: [{ reloads: [1], maxReloads: 2 }] },
  ],
  [
    `CAPACITY : 9 4\n${POINTS}\n${section("DEMAND", "0 0", "1 2", "3 0")}`,
    {
      fleet: [{ capacity: { 1: 9, 2: 4 } }],
      customers: [{ delivery: { 1: 1, 2: 2 } }, { delivery: { 1: 3 } }],
    },
  ],
  [
    "2 9 2\n0 0 0 0 0 99 0 0 0\n1 3 4 5 0 99 0 0 2\n2 6 8 -5 0 99 0 1 0",
    { speed: 2, shipments: [{ pickup: 1, delivery: 2, load: 5 }] },
  ],
])("a file is read (%#)", async (text, instance) => {
  expect(await readInstance(text)).toMatchObject(instance);
});

const liLim = (...rows) => ["2 9 1", "0 0 0 0 0 99 0 0 0", ...rows].join("\n");

test.each([
  [`${plain()}\nEOF\nVEHICLES : 2`, "comes after EOF"],
  [
    plain("SERVICE_TIME : 1", section("SERVICE_TIME", 0, 1, 1)),
    "SERVICE_TIME or SERVICE_TIME_SECTION, not both",
  ],
  [file(POINTS, "DEMAND_SECTION\n1 0\n2 1\n2 1"), "node 2 is listed twice"],
  [file("SCALE : 10", HALF, DEMANDS), "SCALE with an EXPLICIT matrix"],
  [plain("EDGE_WEIGHT_TYPE : EUC_2D", HALF), "needs EDGE_WEIGHT_TYPE EXPLICIT"],
  [file(HALF.replace("UPPER_ROW", "SPIRAL"), DEMANDS), '"SPIRAL" is not supported'],
  [file(`${HALF} 4`, DEMANDS), "has 3 values, not more"],
  [file(HALF.replace("3", "3x"), DEMANDS), 'must be a number, not "3x"'],
  [plain("DEPOT_SECTION\n7\n-1"), "the depot, 7, is not a node"],
  [plain("MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 2 7"), "there is no node 7"],
  [plain("MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 2 3\n2 3"), "node 3 is in two groups"],
  [plain(section("VEHICLES_FIXED_COST", "1 2")), "takes one value for each vehicle"],
  [plain("TYPE : MTVRPTW", WINDOWS), "VEHICLES_RELOAD_DEPOT_SECTION"],
  [file(POINTS, section("PICKUP_AND_DELIVERY", ...Array(3).fill("0 0 9 0 0 0"))), "needs TYPE PDPTW"],
  [liLim("1 3 4 5 0 99 0 0 0"), "must name either its pickup or its delivery"],
  [liLim("1 3 4 5 0 99 0 0 2", "2 6 8 -5 0 99 0 3 0"), "names stop 2, which does not name it"],
  [liLim("1 3 4 5 0 99 0 0 2", "2 6 8 -5 0 99 0 1"), "line 4: expected 9 values"],
])("a file is refused (%#)", async (text, cause) => {
  await expect(readInstance(text)).rejects.toThrow(cause);
});

test.each([
  ["GEO", 153],
  ["ATT", 1],
])("%s distances are those of TSPLIB", async (type, distance) => {
  const text = `TYPE : TSP\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : ${type}\nNODE_COORD_SECTION\n1 16.47 96.10\n2 16.47 94.44\n`;
  expect((await readInstance(text)).distances[0][1]).toBe(distance);
});
