// The clients of the road services, against mocks. The real Valhalla is tested by .ci/roads-check.
import { afterEach, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check, fetchRoads, report } from "../lib/index.ts";
import { validate } from "../lib/model/input/validate.ts";
import { decodeShape, encodeShape } from "../lib/roads/polyline.ts";
import { shapesOf } from "../lib/roads/roads.ts";
import { BINARY, failure, scratch } from "./helpers.ts";
import { osrm, stopServers, valhalla } from "./road-services.ts";

afterEach(stopServers);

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
  const { roads, asked } = osrm({ hasProxy: true });
  const instance = await fetchRoads(
    { ...day({}, { lon: 3 }), fleet: [{}, { profile: "bike" }] },
    { ...roads, servers: { bike: roads.url } },
  );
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

test("Valhalla gives the same matrices, in blocks, and has its own names for profiles", async () => {
  const stops = { ...day({ lat: 60 }, ...Array(12).fill({})), fleet: [{}, { profile: "foot" }] };
  const { roads, asked } = valhalla({ mostPairs: 30 });
  expect(await fetchRoads(stops, roads)).toEqual(
    await fetchRoads(stops, { ...osrm().roads, servers: { foot: osrm().roads.url } }),
  );
  expect([...new Set(asked)]).toEqual(["auto", "pedestrian"]);
  expect(await failure(fetchRoads({ ...day({}), fleet: [{ profile: "ship" }] }, roads))).toBe(
    'input: Valhalla has no profile "ship"',
  );
  expect(await failure(fetchRoads(day({}, { lat: 55 }), roads))).toContain('Valhalla: "s1" is 4321 m from');
  expect(await failure(fetchRoads(day({}, { lat: 70 }, {}), roads))).toContain(
    'Valhalla refused the request for "s1": No suitable edges near location (error 171)',
  );
});

test("a long route's shape comes in stretches that the server takes, and one with no way is named", async () => {
  const instance = { ...day(...Array(30).fill({})), speed: 50 };
  const model = validate(instance);
  const { routes } = check(instance, [instance.customers.map((_, index) => index + 1)]);
  const stops = [...instance.customers.map(({ lon }) => lon), 0];
  for (const { roads } of [osrm({ mostPoints: 7 }), valhalla()]) {
    const [shape] = await shapesOf(model, routes, roads);
    const passed = shape.map(([lon]) => lon).filter((lon, at, all) => lon !== (all[at - 1] ?? 0));
    expect(passed).toEqual(stops);
  }
  const cutOff = { ...day({}, { lat: 60 }), speed: 50 };
  expect(await failure(shapesOf(validate(cutOff), check(cutOff, [[1, 2]]).routes, osrm().roads))).toContain(
    'OSRM has no route from "s0" to "s1": NoRoute',
  );
});

test("a path or a key that OSRM does not take is refused in its own words", async () => {
  const { roads } = osrm();
  const at = (tail) => failure(fetchRoads(day({}), { ...roads, url: roads.url + tail }));
  expect([await at("/base"), await at("?key=k")]).toEqual([
    expect.stringContaining("OSRM refused the request: InvalidUrl"),
    expect.stringContaining("OSRM refused the request: InvalidQuery"),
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
  const stray = day({}, {}, { lat: 70 }, {});
  expect(await failure(fetchRoads(stray, roads))).toContain('OSRM: "s2" is 685655 m from the nearest road');
  expect(await failure(fetchRoads(stray, osrm({ hasProxy: true }).roads))).toContain(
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
  expect(await failure(fetchRoads(day({}), answering(-60)))).toContain('below 0, from "s0" to 0');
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

test("no vehicle gets the roads of another profile, and no option goes unused", async () => {
  const { roads, asked } = osrm();
  const mixed = { ...day({}), fleet: [{ profile: "bike" }, {}] };
  expect(await failure(fetchRoads(mixed, roads))).toContain('"bike" would get the times of "car"');
  expect(await failure(fetchRoads(mixed, { ...roads, servers: { bikke: roads.url } }))).toContain(
    'no vehicle has the profile "bikke"',
  );
  expect(await failure(fetchRoads(day({}), { ...roads, costing: { car: {} } }))).toContain(
    "only Valhalla takes costing options",
  );
  expect(asked).toEqual([]);
});

test("a lorry's size reaches Valhalla, and a pair in unconnected regions is a forbidden arc", async () => {
  const { roads, options } = valhalla({ knowsIslands: true });
  const instance = { ...day({}, { lat: 60 }), fleet: [{ profile: "truck" }] };
  const { profiles } = await fetchRoads(instance, { ...roads, costing: { truck: { height: 3.8 } } });
  expect(options[0]).toEqual({ truck: { height: 3.8 } });
  expect(profiles.truck.durations.map((row) => row.map((time) => time === null))).toEqual([
    [false, true, false],
    [true, false, true],
    [false, true, false],
  ]);
});

test("a password goes as a header, and no message shows it or a key", async () => {
  const logins = [];
  const denied = (request) => {
    logins.push(request.headers.get("authorization"));
    return new Response("", { status: 403 });
  };
  const { roads } = osrm({ before: denied });
  const secret = (url) =>
    failure(fetchRoads(day({}), { ...roads, url: `${url.replace("//", "//ann:s%40cret@")}?key=hush` }));
  const messages = [await secret(roads.url), await secret(roads.url.replace("http", "htp"))];
  await stopServers();
  messages.push(await secret(roads.url));
  expect(logins).toEqual([`Basic ${btoa("ann:s@cret")}`]);
  expect(messages).toEqual(
    ["denied access with HTTP 403", "starts with http://", "could not be reached"].map((text) =>
      expect.stringContaining(text),
    ),
  );
  expect(messages.join()).not.toMatch(/cret|hush/);
});

test("a request that is too long is halved, and a date to try again is obeyed", async () => {
  const stops = day(...Array(20).fill({}));
  const short = ({ url }) => (url.length > 400 ? new Response("", { status: 414 }) : undefined);
  expect(await fetchRoads(stops, osrm({ before: short }).roads)).toEqual(
    await fetchRoads(stops, osrm().roads),
  );
  const opens = Math.ceil(Date.now() / 1000 + 2) * 1000;
  const closed = () =>
    Date.now() < opens - 50 &&
    new Response("", { status: 503, headers: { "retry-after": new Date(opens).toUTCString() } });
  expect(await failure(fetchRoads(day({}), osrm({ before: closed }).roads))).toBe("solved");
});

test.each([
  [70, "685655 m from the nearest road"],
  [60, "Unfound route(s) from or to location [3,60]"],
])("as VROOM, a job at %d° north fails with code 3", async (lat, message) => {
  const jobs = [5, 5.5, lat].map((north, id) => ({ id, location: [3, north] }));
  const args = [
    "vroom",
    "-a",
    "car:127.0.0.1",
    "-p",
    `car:${osrm().port}`,
    JSON.stringify({ vehicles: [{ id: 1, start: [0, 5] }], jobs }),
  ];
  const answer = await new Response(
    Bun.spawn([BINARY, ...args], { env: {}, stderr: "ignore" }).stdout,
  ).json();
  expect(answer).toEqual({ code: 3, error: expect.stringContaining(message) });
});
