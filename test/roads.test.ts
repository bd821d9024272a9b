// OSRM as its documents describe it, mocked on loopback. The real Valhalla is tested by .ci/roads-check.
import { afterEach, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check, fetchRoads, report } from "../lib/index.ts";
import { decodeShape, encodeShape } from "../lib/roads/polyline.ts";
import { BINARY, failure, scratch } from "./helpers.ts";

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop(true))));

/** A degree east takes 1,000 s and 10 km, and a degree west twice as long. There is no way to 60° north, and no road near 70°. */
function osrm({ most = 100, before } = {}) {
  const asked = [];
  const answer = (url) => {
    const [, service, , profile, coordinates] = url.pathname.replace("/base", "").split("/");
    const points = coordinates.split(";").map((point) => point.split(",").map(Number));
    asked.push({ service, profile, key: url.searchParams.get("key") });
    if (points.some(([, lat]) => lat === 70))
      return { code: "NoSegment", message: "Could not find a matching segment" };
    if (service === "route")
      return {
        code: "Ok",
        routes: [
          {
            geometry: encodeShape(
              points.flatMap(([lon, lat]) => [
                [10 * lon, 10 * lat],
                [10 * lon, 10 * lat + 0.1],
              ]),
            ),
          },
        ],
      };
    const [sources, destinations] = ["sources", "destinations"].map((name) =>
      url.searchParams
        .get(name)
        .split(";")
        .map((index) => points[index]),
    );
    if (sources.length * destinations.length > most ** 2)
      return { code: "TooBig", message: "Too many table coordinates" };
    const table = (unit) =>
      sources.map(([from]) =>
        destinations.map(([to, lat]) =>
          lat === 60 ? null : unit * (to > from ? to - from : 2 * (from - to)),
        ),
      );
    const waypoints = (some) =>
      some.map((location) => ({ location, distance: location[1] === 55 ? 4321 : 3 }));
    return {
      code: "Ok",
      durations: table(profile === "bike" ? 3000 : 1000),
      distances: table(10_000),
      sources: waypoints(sources),
      destinations: waypoints(destinations),
    };
  };
  const fetch = async (request) => {
    const early = await before?.();
    const body = early ?? answer(new URL(request.url));
    return early ?? Response.json(body, { status: body.code === "Ok" ? 200 : 400 });
  };
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch });
  servers.push(server);
  return {
    roads: { service: "osrm", url: `http://127.0.0.1:${server.port}/base?key=k` },
    asked,
    port: server.port,
  };
}

const day = (...stops) => ({
  depot: { lon: 0, lat: 50 },
  customers: stops.map((stop, index) => ({ id: `s${index}`, lon: 3 * (index + 1), lat: 50, ...stop })),
});

test("polylines are as Google's documents give them", () => {
  const shape = [
    [-120.2, 38.5],
    [-120.95, 40.7],
    [-126.453, 43.252],
  ];
  expect([encodeShape(shape), decodeShape("_p~iF~ps|U_ulLnnqC_mqNvxq`@", 5)]).toEqual([
    "_p~iF~ps|U_ulLnnqC_mqNvxq`@",
    shape,
  ]);
});

test("matrices come in kilometres and minutes, for each profile, with one row for each site", async () => {
  const { roads, asked } = osrm();
  const instance = await fetchRoads({ ...day({}, { lon: 3 }), fleet: [{}, { profile: "bike" }] }, roads);
  expect(
    [check(instance, [[1, 2]]), check(instance, [[], [1, 2]])].map(({ routes }) => routes[0]),
  ).toMatchObject([
    { distance: 90, end: 150, stops: [{ arrival: 50 }, { arrival: 50 }] },
    { distance: 90, end: 450 },
  ]);
  expect([instance.distances.length, asked]).toEqual([
    2,
    ["car", "bike"].map((profile) => ({ service: "table", profile, key: "k" })),
  ]);
});

test("a matrix is split as far as the server needs", async () => {
  const stops = day(...Array(40).fill({}));
  const progress = [];
  const split = await fetchRoads(stops, {
    ...osrm({ most: 12 }).roads,
    onProgress: (done, total) => progress.push(done / total),
  });
  expect(split).toEqual(await fetchRoads(stops, osrm().roads));
  expect([progress.length > 9, progress.at(-1)]).toEqual([true, 1]);
});

test("a pair with no way is forbidden, and a stop off the roads is named", async () => {
  const { roads } = osrm();
  expect(check(await fetchRoads(day({ lat: 60 }), roads), [[1]]).violations).toMatchObject([
    { kind: "forbidden" },
  ]);
  expect(await failure(fetchRoads(day({}, { lat: 55 }), roads))).toContain(
    'OSRM: "s1" is 4321 m from the nearest road',
  );
  expect(await failure(fetchRoads(day({}, { lat: 55 }), { ...roads, offRoad: 5000 }))).toBe("solved");
  expect(await failure(fetchRoads(day({}, {}, { lat: 70 }, {}), roads))).toContain(
    'OSRM refused the request for "s2": NoSegment',
  );
});

test("one server error is tried again, and a matrix with negative times is refused", async () => {
  let calls = 0;
  const failsOnce = () =>
    calls++ ? undefined : new Response("", { status: 500, headers: { "retry-after": "0.01" } });
  expect(await failure(fetchRoads(day({}), osrm({ before: failsOnce }).roads))).toBe("solved");
  const answering = (time) => {
    const table = [
      [0, time],
      [time, 0],
    ];
    return osrm({
      before: () => Response.json({ code: "Ok", durations: table, distances: table, sources: null }),
    }).roads;
  };
  expect(await failure(fetchRoads(day({}), answering(60)))).toBe("solved");
  expect(await failure(fetchRoads(day({}), answering(-60)))).toContain("entries below 0");
});

test("a busy server is asked again, but not for ever", async () => {
  let calls = 0;
  const busy = (times) => () =>
    calls++ < times ? new Response("", { status: 429, headers: { "retry-after": "0.01" } }) : undefined;
  expect(await failure(fetchRoads(day({}), osrm({ before: busy(2) }).roads))).toBe("solved");
  calls = 0;
  expect([await failure(fetchRoads(day({}), osrm({ before: busy(99) }).roads)), calls]).toEqual([
    expect.stringMatching(/OSRM at 127.0.0.1:\d+ answered HTTP 429, 4 times/),
    4,
  ]);
  expect(
    await failure(fetchRoads(day({}), { ...osrm({ before: () => Bun.sleep(300) }).roads, timeout: 0.02 })),
  ).toContain("gave no answer in 0.02 s");
  expect(
    await failure(fetchRoads(day({}), osrm({ before: () => new Response("<html>", { status: 404 }) }).roads)),
  ).toContain("HTTP 404, and not with JSON");
});

test("roads are refused beside a speed or a matrix, which they would silently replace", async () => {
  const { roads, asked } = osrm();
  expect(await failure(fetchRoads({ ...day({}), speed: 30 }, roads))).toContain("roads set the speeds");
  expect(await failure(fetchRoads({ ...day({}), distances: [[0]] }, roads))).toContain(
    "has matrices already",
  );
  expect(asked).toEqual([]);
});

test("the commands and the report use the same roads", async () => {
  const { roads, port, asked } = osrm();
  const problem = { vehicles: [{ id: 1, start: [0, 5] }], jobs: [{ id: 1, location: [3, 5] }] };
  const cwd = scratch({ stops: "name,lat,lon\nDepot,5,0\nA,5,3\n", problem: JSON.stringify(problem) });
  const run = (args) =>
    new Response(Bun.spawn([BINARY, ...args.split(" ")], { cwd, env: {}, stderr: "ignore" }).stdout).text();
  expect(await run(`solve stops --roads osrm=${roads.url} --geojson map`)).toEndWith("Cost 90.00\n");
  expect(
    JSON.parse(readFileSync(join(cwd, "map"), "utf8")).features[0].geometry.coordinates.slice(1, 3),
  ).toEqual([
    [0, 5.01],
    [3, 5],
  ]);
  await run(`convert stops --roads osrm=${roads.url} --out stored`);
  const requests = asked.length;
  expect([await run("solve stored"), asked.length]).toEqual(["Route #1: 1\nCost 90.00\n", requests]);
  const [route] = JSON.parse(await run(`vroom -i problem -g -a car:127.0.0.1 -p car:${port}`)).routes;
  expect([route.duration, route.distance, decodeShape(route.geometry, 5).length]).toEqual([3000, 30_000, 4]);
  expect(
    /<polyline points="([^"]*)"/
      .exec(await report(await fetchRoads(day({}), roads), [[1]], { roads }))[1]
      .split(" "),
  ).toHaveLength(6);
});
