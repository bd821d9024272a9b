// Planning the rest of a day, and the dispatcher's locks.
import { expect, test } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { instances } from "../lib/arbitraries.ts";
import { check, solve } from "../lib/index.ts";
import { failure, idsOf, ROOT, scratch, slackline } from "./helpers.ts";
import { at, day, planned, replan } from "./line.ts";

const timesOf = ({ routes }) => routes.map(({ stops }) => stops.map(({ start }) => start));
const VAN = { id: "v", capacity: 9, reloads: ["D"] };

test.each([5, 15, 25])("a van that has left comes back for a new order, at %d", async (now) => {
  const start = planned(day([VAN], at("a", 10, { delivery: 2 })), ["v", "a"]);
  const solution = await replan(
    day([VAN], at("a", 10, { delivery: 2 }), at("n", 12, { delivery: 2, release: 30 })),
    start,
    now,
  );
  expect([idsOf(solution), timesOf(solution), solution.cost]).toEqual([
    [["a", "D", "n"]],
    [[10, 30, 42]],
    44,
  ]);
  expect(solution.changes).toEqual([{ vehicle: "v", added: ["n"], removed: [], isReordered: false }]);
});

test("one that may not reload cannot take it, and the reason says so", async () => {
  const instance = day(
    [{ id: "v", capacity: 9 }],
    at("a", 10, { delivery: 2 }),
    at("n", 12, { delivery: 2 }),
  );
  const start = planned(instance, ["v", "a"]);
  expect(await failure(replan(instance, start, 5))).toMatch(
    /^infeasible: .*"n" cannot be served.*can load them/,
  );
  expect((await replan(instance, start, 5, { partial: true })).unserved).toMatchObject([
    { id: "n", customer: 2 },
  ]);
});

test("a stop that was late stays so, and is no violation", async () => {
  const instance = day(
    [
      { id: "v", ready: 60 },
      { id: "w", ready: 60 },
    ],
    at("a", 10, { due: 65 }),
    at("b", 20),
    at("n", 30),
  );
  const solution = await replan(instance, planned(instance, ["v", "a", "b"]), 75);
  expect([idsOf(solution), solution.cost, solution.routes[0].stops[0].late]).toEqual([
    [["a", "b", "n"]],
    60,
    5,
  ]);
  expect([check(instance, solution).feasible, check(instance, solution, { now: 75 }).feasible]).toEqual([
    false,
    true,
  ]);
});

test("a second trip goes on with what it has loaded", async () => {
  const instance = day(
    [{ ...VAN, capacity: 5 }],
    at("a", 10, { delivery: 5 }),
    at("b", 20, { delivery: 5 }),
    at("n", 30, { delivery: 2 }),
  );
  expect(idsOf(await replan(instance, planned(instance, ["v", "a", "D", "b"]), 25))).toEqual([
    ["a", "D", "b", "D", "n"],
  ]);
});

test("goods stay with their vehicle, through a reload and through a second re-planning", async () => {
  const stops = [at("a", 10, { delivery: 1 }), at("b", -30, { delivery: 1 })];
  const instance = day(
    [VAN, { id: "w", capacity: 9, skills: ["x"] }],
    ...stops,
    at("n", -20, { delivery: 1, vehicle: "v", due: 45 }),
    at("m", -31, { skills: ["x"] }),
  );
  const first = await replan(instance, planned(instance, ["v", "a", "b"]), 5);
  expect(idsOf(first)).toEqual([["a", "D", "n", "b"], ["m"]]);
  expect(first.routes[0].stops.map(({ aboard, loadedEarlier }) => [aboard, loadedEarlier])).toEqual([
    [1, undefined],
    [2, undefined],
    [1, undefined],
    [0, true],
  ]);
  expect((await replan(instance, first, 8)).changes).toEqual([]);
});

test("a corrected time delays what follows, and a stop that would then be late moves", async () => {
  const instance = day([{ id: "v" }, { id: "w" }], at("a", 10, { service: 5 }), at("b", 20, { due: 55 }));
  const start = planned(instance, ["v", "a", "b"]);
  start.routes[0].stops[0].departure = 50;
  const solution = await replan(instance, start, 30);
  expect([idsOf(solution), timesOf(solution), solution.routes[0].end]).toEqual([
    [["a"], ["b"]],
    [[10], [50]],
    60,
  ]);
  expect(check(instance, start, { now: 30 }).violations).toMatchObject([
    { kind: "late", customer: 2, route: 0 },
  ]);
});

test("a check against the earlier plan finds what undoes the past", () => {
  const instance = day(
    [
      { id: "v", capacity: 9 },
      { id: "w", capacity: 9 },
    ],
    at("a", 10),
    at("b", 20, { delivery: 1 }),
  );
  const start = planned(instance, ["v", "a", "b"]);
  const faultsOf = (...routes) =>
    check(instance, planned(instance, ...routes), { start, now: 5 }).violations.map(({ rule }) => rule);
  expect([faultsOf(["v", "a", "b"]), faultsOf(["v", "b", "a"]), faultsOf(["v", "a"], ["w", "b"])]).toEqual([
    [],
    ["now"],
    ["vehicle"],
  ]);
});

test("of plans that cost the same, the one that moves no stop wins", async () => {
  const later = { ready: 100, maxStops: 2 };
  const stops = ["a", "b", "c", "d"].map((id) => at(id, 10));
  const instance = day(
    [
      { id: "v", ...later },
      { id: "w", ...later },
      { id: "x", skills: ["x"], maxStops: 1 },
    ],
    ...stops,
    at("n", -5, { skills: ["x"] }),
  );
  for (let seed = 1; seed <= 5; seed++)
    expect(
      (await replan(instance, planned(instance, ["v", "d", "a"], ["w", "c", "b"]), 50, { seed })).changes,
    ).toMatchObject([{ vehicle: "x" }]);
});

test("a stop that the instance has lost is passed over, and vehicles keep their numbers without a fleet", async () => {
  const stops = [at("a", 10), at("b", -10), at("c", -20), at("d", -30)];
  const start = check({ depot: at("D", 0), customers: stops }, [[1], [2, 3, 4]]);
  const solution = await replan({ depot: at("D", 0), customers: [stops[1], stops[3]] }, start, 5);
  expect(solution.routes).toMatchObject([
    { vehicle: 1, stops: [{ id: "a", failed: true }] },
    { vehicle: 2, stops: [{ id: "b" }, { id: "d" }] },
  ]);
  expect(solution.changes.map(({ removed }) => removed)).toEqual([["c"]]);
});

test("a vehicle that left at the last moment can still keep the window that it meets exactly", async () => {
  const stops = [1, 2, 3, 4, 5].map((step) => ({
    id: step,
    x: 10 * step,
    y: step ** 2 / 7,
    delivery: 1,
    ...(step === 5 && { due: 90 }),
  }));
  const fleet = [
    { id: "v", capacity: 9, timeCost: 1, due: 300 },
    { id: "w", capacity: 9 },
  ];
  const start = planned(day(fleet, ...stops.with(4, { ...stops[4], ready: 90 })), ["v", 1, 2, 3, 4, 5]);
  expect(idsOf(await replan(day(fleet, ...stops, at("n", -5, { delivery: 1 })), start, 45))).toEqual([
    [1, 2, 3, 4, 5],
    ["n"],
  ]);
});

test("now needs a plan, and times that mean something", async () => {
  const instance = day([VAN], at("a", 10));
  const start = planned(instance, ["v", "a"]);
  expect(await failure(solve(instance, { now: 5 }))).toMatch(/^input: now needs a plan/);
  expect(await failure(replan(instance, start, "12:00"))).toMatch(/^input: now must be a number/);
  start.routes[0].stops[0].start = "soon";
  expect(await failure(replan(instance, start, 5))).toMatch(/^input: the route of "v": the start at "a"/);
});

test("on any day at any time, the plan stays valid at its cost, the past stays, and nothing new comes before now", async () => {
  let underWay = 0;
  const cases = fc.sample(
    fc.tuple(
      instances({ style: "days", minCustomers: 3, maxCustomers: 7 }),
      fc.noBias(fc.integer({ min: 1, max: 200 })),
    ),
    Number(process.env.CASES ?? 300),
  );
  for (const [instance, now] of cases) {
    const start = await solve(instance, { iterations: 0, partial: true }).catch(() => undefined);
    // Under traffic, the search for a timetable that keeps a longest ride is not exhaustive.
    if (!start || (instance.periods && instance.shipments.some(({ maxRide }) => maxRide))) continue;
    const why = JSON.stringify({ instance, now });
    const same = check(instance, start, { now, partial: true });
    expect(same.violations, why).toEqual([]);
    expect(same.cost, why).toBeLessThanOrEqual(start.cost + 1e-4);
    const solution = await replan(instance, start, now, { partial: true, iterations: 100 });
    const begun = ({ routes }) =>
      routes.flatMap(({ vehicle, stops }) =>
        stops
          .filter((stop) => stop.start < now)
          .map((stop) => [vehicle, stop.id, stop.arrival, stop.start, stop.departure]),
      );
    expect(begun(solution), why).toEqual(begun(start));
    const again = check(instance, solution, { now, start, partial: true });
    expect([again.violations, again.cost], why).toEqual([[], solution.cost]);
    // A vehicle goes without a break that is past, may stretch a limit to get home by a slow arc, and may keep what it cannot deliver.
    if (
      instance.fleet.every(({ breaks, profile }) => !breaks && !profile) &&
      !instance.distances &&
      solution.unserved.length === 0
    )
      expect(check(instance, solution).violations, why).toEqual([]);
    underWay += begun(start).length > 0;
  }
  expect(underWay).toBeGreaterThan(100);
});

const TABLE =
  "Name,x,y,Boxes,Window,Service (min)\nDepot,0,0,,08:00-18:00,\nAsh,10.5,0,1,09:00-10:00,10\nBirch,20,0,1,09:00-11:00,10\nCedar,30,0,1,11:00-16:00,10\n";
const FLEET = "Vehicle,Capacity,Reload,Break,Break duration\nRed,5,10,09:30-10:30,20\nBlue,5,10,,\n";

function sheetIn(folder, name) {
  const [headings, ...rows] = readFileSync(join(folder, name), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const save = () =>
    writeFileSync(join(folder, name), [headings, ...rows].map((row) => row.join(",")).join("\n"));
  return { rows, save };
}

test("a route sheet with a corrected time takes a new order at noon", () => {
  const folder = scratch({
    "a.csv": TABLE,
    "b.csv": `${TABLE}Dock,5,0,1,12:00-17:00,10\n`,
    "f.csv": FLEET.replace(/Blue.*\n/, ""),
  });
  slackline(folder, "solve a.csv --fleet f.csv --iterations 200 --sheet s.csv");
  const { rows, save } = sheetIn(folder, "s.csv");
  rows.find((row) => row[2] === "Cedar")[5] = "12:20";
  save();
  const run = slackline(
    folder,
    "solve b.csv --fleet f.csv --start s.csv --now 12:00 --iterations 200 --json --sheet t.csv --html t.html",
  );
  const [route] = JSON.parse(run.out).routes;
  expect(route.stops.slice(-2).map(({ id, start }) => [id, start])).toEqual([
    ["Depot", 770],
    ["Dock", 785],
  ]);
  expect([route.breaks.length, run.error]).toEqual([1, expect.stringContaining("Red gets Dock")]);
  expect(readFileSync(join(folder, "t.html"), "utf8")).toContain("This route gets Dock.");
  expect(slackline(folder, "check b.csv t.csv --fleet f.csv --now 12:00").code).toBe(0);
  expect(slackline(folder, "solve b.csv --fleet f.csv --start s.csv --now 12")).toMatchObject({
    code: 2,
    error: expect.stringContaining("a time of day"),
  });
});

test("the example day takes a new order at any hour, from its sheet", () => {
  const [stops, fleet] = ["day", "fleet"].map((name) =>
    readFileSync(join(ROOT, `examples/${name}.csv`), "utf8"),
  );
  const folder = scratch({
    "a.csv": stops,
    "b.csv": `${stops}New,52.095,5.09,30,2,,10,,,\n`,
    "f.csv": fleet,
  });
  const solving = (rest) =>
    slackline(folder, `solve --fleet f.csv --speed 28 --traffic 07:00-09:00=0.8 --iterations 300 ${rest}`);
  solving("a.csv --sheet s.csv");
  for (let hour = 6; hour <= 15; hour++)
    expect(solving(`b.csv --start s.csv --now ${hour}:20`)).toMatchObject({
      code: 0,
      error: expect.stringMatching(/gets .*New/),
    });
});

test.each([
  ["", 1],
  ["stop", 2],
  ["route", 2],
])("a sheet's lock of %j is kept, and written again", (lock, vehicles) => {
  const sheet = `Vehicle,Stop,Lock (stop or route)\nRed,Birch,${lock}\nRed,Ash,\nBlue,Cedar,stop\n`;
  const folder = scratch({ "a.csv": TABLE, "f.csv": FLEET, "s.csv": sheet });
  const solution = JSON.parse(
    slackline(folder, "solve a.csv --fleet f.csv --start s.csv --iterations 300 --json --sheet s.csv").out,
  );
  expect(solution.vehicles).toBe(vehicles);
  if (lock === "route") expect(idsOf(solution)).toEqual([["Birch", "Ash"], ["Cedar"]]);
  const row = sheetIn(folder, "s.csv").rows.find((cells) => cells[2] === "Birch");
  expect([row[0], row.at(-1)]).toEqual([lock ? "Red" : "Blue", lock]);
});

test("a passenger aboard keeps the longest ride, though a detour would be cheaper", async () => {
  const withStops = (...more) => ({
    ...day([{ id: "v", end: false }], at("p", 10), at("d", 40), ...more),
    shipments: [{ pickup: "p", delivery: "d", maxRide: 35 }],
  });
  const start = planned(withStops(), ["v", "p", "d"]);
  const orderWith = async (x) => idsOf(await replan(withStops(at("n", x)), start, 5));
  expect([await orderWith(8), await orderWith(7)]).toEqual([[["p", "n", "d"]], [["p", "d", "n"]]]);
});

test("it is too late for a stop that had to come before one that is done", async () => {
  const instance = day([{ id: "v" }], at("a", 10), at("b", 20, { prize: 99 }));
  const start = planned(instance, ["v", "a", "b"]);
  const orderWith = async (...stops) =>
    idsOf(await replan({ ...instance, relations: [{ kind: "ordered", stops }] }, start, 5));
  expect([await orderWith("a", "b"), await orderWith("b", "a")]).toEqual([[["a", "b"]], [["a"]]]);
});

test("a vehicle that is held up past one window waits for the next", async () => {
  const windows = [
    [20, 22],
    [40, 50],
  ];
  const instance = day([{ id: "v" }], at("a", 10), at("b", 20, { windows }));
  const start = planned(instance, ["v", "a", "b"]);
  start.routes[0].stops[0].departure = 15;
  expect((await replan(instance, start, 18)).routes[0].stops[1]).toMatchObject({
    arrival: 25,
    wait: 15,
    start: 40,
  });
});

test("a locked route keeps a stop that is not worth its prize, and takes no other", async () => {
  const instance = day([{ id: "v" }, { id: "w" }], at("a", 10, { prize: 1 }), at("n", 11));
  const start = planned(instance, ["v", "a"]);
  start.routes[0].locked = true;
  expect(idsOf(await replan(instance, start))).toEqual([["a"], ["n"]]);
});

test("the stop that a vehicle is driving to counts once against its limit", async () => {
  const instance = day([{ id: "v", maxStops: 2 }], at("a", 10), at("b", 20));
  const start = planned(instance, ["v", "a", "b"]);
  expect(idsOf(await replan(instance, start, 5))).toEqual([["a", "b"]]);
  const busier = { ...instance, customers: [...instance.customers, at("n", 30)] };
  expect((await replan(busier, start, 5, { partial: true })).unserved).toMatchObject([{ id: "n" }]);
});

test("a past that cannot be is refused", async () => {
  const instance = day([VAN, { ...VAN, id: "w" }], at("a", 10), at("b", 20, { delivery: 1 }));
  const twice = planned(instance, ["v", "a"], ["w", "a", "b"]);
  expect(await failure(replan(instance, twice, 15))).toContain('serves "a" twice before now');
  const start = planned(instance, ["v", "a", "b"]);
  const tied = day(instance.fleet, at("a", 10), at("b", 20, { delivery: 1, vehicle: "w" }));
  expect(await failure(replan(tied, start, 5))).toContain('another vehicle, but its goods are aboard "v"');
});

test("a break after the last stop has happened only once it has begun", async () => {
  const fleet = [{ id: "v", end: false, breaks: [{ duration: 5, ready: 20, due: 30 }] }];
  const first = at("a", 10, { due: 15 });
  const start = planned(day(fleet, first), ["v", "a"]);
  const timesAt = async (now) =>
    timesOf(await replan(day(fleet, first, at("n", 12, { due: 22, lateCost: 1 })), start, now));
  expect([await timesAt(20), await timesAt(21)]).toEqual([[[10, 22]], [[10, 27]]]);
});

test("a route that is under way costs what it did, part by part, through a rush hour and a break", async () => {
  const costs = { fixedCost: 7, timeCost: 2, drivingCost: 3, serviceCost: 5, overtimeCost: 11, due: 60 };
  const instance = {
    ...day(
      [{ ...VAN, ...costs, breaks: [{ duration: 4, ready: 6, due: 6 }] }],
      at("a", 10, { delivery: 9, service: 2, setup: 1, due: 10, lateCost: 13 }),
      at("b", -15, { delivery: 2, service: 3, release: 1 }),
    ),
    periods: [
      { from: 0, speedFactor: 1 },
      { from: 12, speedFactor: 0.5 },
      { from: 50, speedFactor: 2 },
    ],
  };
  const start = planned(instance, ["v", "a", "D", "b"]);
  const summary = ({ cost, costs, routes: [{ distance, duration, overtime, load, breaks }] }) => [
    cost,
    costs,
    distance,
    duration,
    overtime,
    load,
    breaks,
  ];
  for (const now of [3, 8, 17, 25, 45, 58, 99])
    expect(summary(check(instance, start, { now }))).toEqual(summary(start));
});
