// Run by .ci/roads-check, which installs the engine in the folder VALHALLA and builds Monaco's tiles.
import { afterAll, expect, test } from "bun:test";
import { readFileSync } from "node:fs";

import { join } from "node:path";
import { fetchRoads } from "../lib/index.ts";
import { decodeShape } from "../lib/roads/polyline.ts";
import { BINARY, scratch } from "./helpers.ts";

const { promise: listening, resolve } = Promise.withResolvers();
const server = Bun.spawn(["node", join(import.meta.dir, "valhalla-server.js")], {
  ipc: resolve,
  serialization: "json",
  stdio: ["ignore", "ignore", "ignore"],
});
afterAll(() => server.kill());
const port = await Promise.race([
  listening,
  server.exited.then(() => Promise.reject(new Error("Valhalla did not start"))),
]);
const roads = { service: "valhalla", url: `http://127.0.0.1:${port}` };

/** The engine's own answer, in seconds and kilometres. */
async function matrixOf(from, to) {
  const [sources, targets] = [from, to].map((some) => some.map(({ lat, lon }) => ({ lat, lon })));
  const body = JSON.stringify({ sources, targets, costing: "auto", verbose: true });
  return (await (await fetch(`${roads.url}/sources_to_targets`, { method: "POST", body })).json())
    .sources_to_targets;
}

/** Along the length of the town. */
const sites = Array.from({ length: 53 }, (_, index) => ({
  id: `s${index}`,
  lat: 43.731 + 0.00028 * index,
  lon: 7.4145 + 0.00033 * index + 0.0004 * (index % 3),
}));
const dayOf = ([depot, ...customers]) => ({ capacity: 1, depot, customers });

async function run(folder, ...args) {
  const child = Bun.spawn([BINARY, ...args], { cwd: folder, stderr: "pipe" });
  return { out: await child.stdout.text(), err: await child.stderr.text(), status: await child.exited };
}

test("a matrix past the engine's limit comes in blocks, in kilometres and minutes", async () => {
  const { distances, durations, depot, customers } = await fetchRoads(
    dayOf([sites[52], ...sites.slice(0, 52)]),
    roads,
  );
  expect([...customers, depot].map(({ location }) => location)).toEqual([...sites.keys()]);
  // An entry can depend on the other places in its request, so this asks for a block that the client asks for.
  const block = await matrixOf(sites.slice(50), sites.slice(0, 50));
  const corner = (matrix) => matrix.slice(50).map((row) => row.slice(0, 50));
  expect(corner(distances)).toEqual(
    block.map((row) => row.map(({ distance }) => expect.closeTo(distance, 6))),
  );
  expect(corner(durations)).toEqual(block.map((row) => row.map(({ time }) => expect.closeTo(time / 60, 2))));
});

test("each profile gets matrices of its own", async () => {
  const fleet = [{ profile: "car" }, { profile: "foot" }];
  const { durations, profiles } = await fetchRoads({ ...dayOf([sites[0], sites[52]]), fleet }, roads);
  expect(profiles.foot.durations[0][1]).toBeGreaterThan(3 * (profiles.car?.durations ?? durations)[0][1]);
});

test.each([
  ["at sea", { lat: 43.715, lon: 7.45 }],
  ["off the map", { lat: 48.85, lon: 2.35 }],
])("a stop %s is named", async (_, site) => {
  await expect(fetchRoads(dayOf([sites[0], sites[9], { id: "stray", ...site }]), roads)).rejects.toThrow(
    /Valhalla.*"stray"|"stray".*Valhalla/,
  );
});

test("a table is solved on the roads, and a route past the engine's limit gets its shape", async () => {
  const rows = sites.slice(0, 25).map(({ id, lat, lon }) => `${id},${lat},${lon}`);
  const folder = scratch({ "day.csv": ["name,lat,lon", ...rows].join("\n") });
  const { status, err } = await run(
    folder,
    "solve",
    "day.csv",
    "--depot",
    "s0",
    "--vehicles",
    "1",
    "--iterations",
    "500",
    "--roads",
    `valhalla=${roads.url}`,
    "--geojson",
    "day.geojson",
  );
  expect([status, err]).toEqual([0, expect.any(String)]);
  const { features } = JSON.parse(readFileSync(join(folder, "day.geojson"), "utf8"));
  const { coordinates } = features.find(({ geometry }) => geometry.type === "LineString").geometry;
  expect(coordinates.length).toBeGreaterThan(200);
  expect(coordinates.filter(([lon, lat]) => Math.hypot(lon - 7.42, lat - 43.735) > 0.05)).toEqual([]);
});

test("vroom -g gives seconds, metres and a shape", async () => {
  const at = ({ lon, lat }) => [lon, lat];
  const problem = { vehicles: [{ id: 1, start: at(sites[0]) }], jobs: [{ id: 1, location: at(sites[52]) }] };
  const { out } = await run(
    ".",
    "vroom",
    "-g",
    "-r",
    "valhalla",
    "-a",
    "car:127.0.0.1",
    "-p",
    `car:${port}`,
    JSON.stringify(problem),
  );
  const [{ duration, distance, geometry }] = JSON.parse(out).routes;
  const [, [pair]] = await matrixOf([sites[52], sites[0]], [sites[52], sites[0]]);
  expect([duration, distance]).toEqual([pair.time, Math.round(1000 * pair.distance)]);
  expect(decodeShape(geometry, 5).at(-1)).toEqual(at(sites[52]).map((value) => expect.closeTo(value, 2)));
});
