// What each part of the wider model means, on cases small enough to work out by hand.
import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { check, readInstance, readSolution, solve } from "../lib/index.ts";
import { RouteState } from "../lib/kernel.ts";
import { failure, idsOf, scratch, slackline } from "./helpers.ts";

/** Stops along a line, named a, b, c and so on. */
const line = (...stops) => ({
  depot: { id: "yard", x: 0, y: 0 },
  customers: stops.map((stop, index) => ({ id: "abcdefgh"[index], x: 10 * (index + 1), y: 0, ...stop })),
});
const quickly = (instance, options) => solve(instance, { iterations: 3000, ...options });
const broken = (instance, plan) => check(instance, plan).violations.map(({ kind, rule }) => rule ?? kind);
const routeOf = (instance, vehicle, stops) => check({ ...instance, fleet: [vehicle] }, [stops]).routes[0];

describe("the checker", () => {
  test("prices a vehicle by its fixed cost, distance, day, driving and service", () => {
    const costs = { fixedCost: 1000, distanceCost: 2, timeCost: 3, drivingCost: 5, serviceCost: 7, speed: 2 };
    const route = routeOf(line({ service: 4, setup: 1, due: 50 }, { ready: 100 }), costs, [1, 2]);
    // It leaves at 45, serves a from 50 to 55, waits at b from 60, and is back at 110.
    expect(route).toMatchObject({
      start: 45,
      latestStart: 45,
      end: 110,
      duration: 65,
      cost: 1000 + 2 * 40 + 3 * 65 + 5 * 20 + 7 * 5,
    });
  });

  test("sends a vehicle out in time for its first stop", () => {
    expect(check(line({ ready: 60 }), [[1]]).routes[0]).toMatchObject({
      vehicle: 1,
      start: 50,
      latestStart: 50,
      end: 70,
    });
  });

  test("knows starts and ends: a depot, a site, or none", () => {
    const instance = { ...line({}), depots: [{ id: "dock", x: 13, y: 4 }] };
    const distance = (vehicle) => routeOf(instance, vehicle, [2]).distance;
    expect(
      [
        {},
        { start: "dock" },
        { end: false },
        { start: false, end: "dock" },
        { start: { x: 10, y: 1 }, end: "yard" },
      ].map(distance),
    ).toEqual([20, 10, 10, 5, 11]);
  });

  test("chooses the window that makes the day shortest, where that counts", () => {
    const instance = line(
      {
        windows: [
          [10, 10],
          [95, 100],
        ],
      },
      { ready: 105 },
    );
    expect(routeOf(instance, { maxDuration: 40 }, [1, 2])).toMatchObject({ start: 85, duration: 40 });
    expect(broken({ ...instance, fleet: [{ maxDuration: 39 }] }, [[1, 2]])).toEqual(["maxDuration"]);
  });

  test("lets a break split a leg, but not a service", () => {
    const rest = { id: "tea", duration: 5, ready: 4, due: 4 };
    expect(routeOf(line({}), { breaks: [rest] }, [1])).toMatchObject({
      breaks: [{ id: "tea", after: 0, driving: 4, start: 4, end: 9 }],
      stops: [{ arrival: 15 }],
    });
    const during = {
      ...line({ due: 10, service: 20 }),
      fleet: [{ breaks: [{ duration: 5, ready: 15, due: 25 }] }],
    };
    expect(check(during, [[1]]).feasible).toBe(false);
  });

  test("puts off a pickup so that its ride is short enough", () => {
    const riding = (due) => ({
      ...line({ due }, { ready: 100 }),
      shipments: [{ pickup: "a", delivery: "b", maxRide: 15 }],
    });
    expect(check(riding(85), [[1, 2]])).toMatchObject({
      feasible: true,
      routes: [{ stops: [{ start: 85 }, { start: 100 }] }],
    });
    expect(broken(riding(84), [[1, 2]])).toEqual(["maxRide"]);
    expect(broken(riding(200), [[2, 1]])).toEqual(["shipments", "shipments"]);
  });

  test("follows the load all along the route, and through a reload", () => {
    const instance = { ...line({ pickup: 6 }, { demand: 6 }), capacity: 10 };
    expect([broken(instance, [[1, 2]]), broken(instance, [[2, 1]])]).toEqual([["capacity"], []]);
    const { stops, end } = routeOf(
      { ...line({ demand: 6 }, { demand: 7, release: 50 }), capacity: 10 },
      { reloads: ["yard"], reloadTime: 3 },
      [1, 0, 2],
    );
    expect([stops.map(({ aboard }) => aboard), stops[1].reload, end]).toEqual([[0, 7, 0], true, 93]);
  });

  test("charges a setup once at a site, and takes times by type", () => {
    const instance = line(
      { setup: 5, service: 1 },
      { x: 10, setup: 5, service: 1, serviceByType: { lorry: 9 } },
    );
    expect(routeOf(instance, { type: "lorry" }, [1, 2]).end).toBe(35);
  });

  test.each([
    ["maxDistance", { maxDistance: 39 }, {}],
    ["maxDriving", { maxDriving: 19, speedFactor: 2 }, {}],
    ["maxStops", { maxStops: 1 }, {}],
    ["skills", { skills: ["cold"] }, { skills: ["cold", "lift"] }],
    ["capacity", { capacity: { weight: 9, volume: 1 } }, { demand: { weight: 1, volume: 2 } }],
    ["late", { due: 39 }, {}],
    ["vehicle", {}, { vehicle: "other" }],
    ["maxLoad", { capacity: 9, breaks: [{ duration: 1, due: 0, maxLoad: 1 }] }, { demand: 2 }],
  ])("reports %s", (rule, vehicle, stop) => {
    expect(broken({ ...line({}, stop), fleet: [vehicle, { id: "other", ...vehicle }] }, [[1, 2]])).toEqual([
      rule,
    ]);
  });

  test("wants one stop of a group, and counts the prizes left behind", () => {
    const instance = line({ group: "g" }, { group: "g" }, { prize: 7 });
    expect([[[1]], [[1, 2]], [[3]]].map((plan) => broken(instance, plan))).toEqual([
      [],
      ["group"],
      ["group"],
    ]);
    expect(check(instance, [[1]]).cost).toBe(27);
  });

  test("a millisecond counts in Unix times", () => {
    const now = 1_800_000_000_000;
    const dueIn = (wait) => ({ ...line({ due: now + wait }), depot: { x: 0, y: 0, ready: now } });
    expect([10, 9].map((wait) => broken(dueIn(wait), [[1]]))).toEqual([[], ["late"]]);
  });
});

describe("solve", () => {
  test("says why each stop is left out, and gives back its name and data", async () => {
    const stops = [
      { skills: ["lift"], name: "A", data: [null] },
      { demand: 11 },
      { due: 5 },
      { prize: 3 },
      { x: 500 },
      { x: 1, demand: 6 },
      { demand: 6 },
    ];
    const instance = { ...line(...stops), fleet: [{ id: "van", capacity: 10, maxDistance: 200 }] };
    const { unserved, routes } = await quickly(instance, { partial: true });
    expect(unserved.map(({ id, reason }) => `${id} ${reason}`)).toEqual([
      "a skill",
      "b capacity",
      "c window",
      "d prize",
      "e limit",
      "g no-room",
    ]);
    expect([unserved[0].name, unserved[0].data, routes[0].vehicle]).toEqual(["A", [null], "van"]);
    expect(await failure(quickly(instance))).toBe(
      'infeasible: there is no solution: customer "a" cannot be served, as no vehicle has the skill "lift"',
    );
  });

  test("priority ranks before the number served, and that before the cost", async () => {
    const instance = (priority) => ({
      ...line({ demand: 5, priority: 0 }, { demand: 5, priority: 0 }, { x: 1, demand: 9, priority }),
      capacity: 10,
      vehicles: 1,
    });
    expect(idsOf(await quickly(instance(1)))).toEqual([["c"]]);
    expect(idsOf(await quickly(instance(0)))[0].sort()).toEqual(["a", "b"]);
  });

  test("balance shares out the work", async () => {
    const instance = { ...line(...Array(4).fill({ x: 1, service: 10 })), vehicles: 2 };
    expect((await quickly(instance)).vehicles).toBe(1);
    expect(
      (await quickly(instance, { objective: "balance" })).routes.map(({ duration }) => duration),
    ).toEqual([22, 22]);
  });

  test("a day under way keeps what is done, and a tied stop its vehicle", async () => {
    const fleet = [
      { id: "early", firstStops: ["c", "a"] },
      { id: "van", count: 2, fixedCost: 1 },
    ];
    const solution = await quickly(
      { ...line({}, { vehicle: "van-2" }, {}, { x: 5 }), fleet },
      { start: [[1, 2, 3, 4]] },
    );
    expect([solution.routes.map(({ vehicle }) => vehicle), idsOf(solution)]).toEqual([
      ["early", "van-2"],
      [["c", "a", "d"], ["b"]],
    ]);
  });

  test("of vehicles that are alike, each keeps the stops that the start gave it", async () => {
    const instance = {
      ...line({ demand: 1 }, { demand: 1 }, { demand: 1 }),
      fleet: [{ id: "van", count: 4, capacity: 1 }],
    };
    const { routes } = await quickly(instance, { start: [[], [], [2], [1]] });
    expect(routes.map(({ vehicle, stops }) => `${vehicle} ${stops[0].id}`)).toEqual([
      "van-1 c",
      "van-3 b",
      "van-4 a",
    ]);
  });

  test.each([1, 1000])("takes Unix times, at %d to the second", async (unit) => {
    const at = (minutes) => (1_800_000_000 + 60 * minutes) * unit;
    const customers = [0.2, 0.1].map((lat, index) => ({
      lat,
      lon: 0,
      ready: at(30 * index),
      due: at(30 + 30 * index),
    }));
    const { routes } = await quickly({ speed: 60, depot: { lat: 0, lon: 0, ready: at(0) }, customers });
    expect(routes[0].stops.map(({ start }) => Math.round((start - at(0)) / unit / 60))).toEqual([22, 33]);
  });

  test("null is not given, and a time may be written 09:00", async () => {
    const instance = {
      capacity: null,
      depot: { x: 0, y: 0, ready: "08:30", due: null },
      customers: [{ x: 3, y: 4, demand: null, windows: [["09:00", null]] }],
    };
    expect((await quickly(instance)).routes[0]).toMatchObject({ start: 535, end: 545 });
  });

  test.each([
    [{ fleet: [{ maxStops: 1 }] }, "2 stops must be served, and the whole fleet may make 1"],
    [{ fleet: [{ capacity: 3 }] }, "exceeds the 3 that the whole fleet can carry"],
    [
      { fleet: [{ maxDuration: 30, count: 2 }], rounding: "round" },
      "a duration of at least 40, over the limit 30",
    ],
    [{ fleet: [{ firstStops: ["b", "a"] }] }, 'on its first stops, vehicle 1 reaches customer "a" at 30'],
    [{ shipments: [{ pickup: "a", delivery: "b", maxRide: 9 }] }, "a ride of 10, over the limit 9"],
  ])("proves that there is no solution (%#)", async (change, reason) => {
    const outcome = await failure(
      solve({ ...line({ demand: 2, due: 25 }, { demand: 2 }), capacity: 9, ...change }, { time: 1000 }),
    );
    expect(outcome).toMatch(/^infeasible/);
    expect(outcome).toContain(reason);
  });
});

test.each([
  [{ fleet: [{ id: "van", start: "dock" }] }, 'vehicle "van": there is no depot "dock"'],
  [{ fleet: [{ id: "van", ready: 9, due: 8 }] }, 'vehicle "van" is ready at 9'],
  [{ fleet: [{ id: "van", maxStop: 3 }] }, 'vehicle "van" has the field "maxStop"'],
  [{ fleet: [{ id: "van", count: 2 }, { id: "van-2" }] }, '"van-2" is used twice'],
  [{ fleet: [{ profile: "lorry" }] }, 'vehicle 1: there is no profile "lorry"'],
  [{ fleet: [{ breaks: [{ ready: 1 }] }] }, "vehicle 1: breaks[0] needs its duration"],
  [{ fleet: [{ firstStops: ["a", "a"] }] }, 'customer "a" is a first stop twice'],
  [
    { ...line({ demand: { weight: 1 } }), fleet: [{ id: "van", capacity: 5 }] },
    'vehicle "van": the vehicle capacity for "weight" is missing',
  ],
  [line({ vehicle: "bus" }), 'customer "a" is tied to the vehicle "bus", which is not in the fleet'],
  [line({ due: 5, windows: [[0, 5]] }), 'customer "a" has both windows and ready or due'],
  [line({ group: 1 }, { group: 1, prize: 2 }), "in the group 1, either every stop"],
  [line({ ready: "9 am" }), 'customer "a": ready must be a number, or a time such as "09:00"'],
  [line({ ready: "09:00" }, { ready: 1.8e9 }), "mix Unix times and times of day"],
  [line({ location: 3 }), "there is no matrix"],
  [{ shipments: [{ pickup: "a", delivery: "z" }] }, 'shipment 1: there is no customer "z"'],
])("contradictory or incomplete input is refused by name (%#)", (change, cause) => {
  expect(() => check({ ...line({}, {}), ...change }, [])).toThrow(cause);
});

test("the kernel refuses rules that its checks do not know", () => {
  expect(() => new RouteState(line({ prize: 1 }))).toThrow("the kernel takes one depot");
});

describe("benchmark files", () => {
  const section = (name, rows) =>
    `${name}_SECTION\n${rows.map((row, index) => `${index + 1} ${row}`).join("\n")}\n`;
  const NODES = section("NODE_COORD", ["0 0", "100 0", "10 0", "90 0"]);
  const file = (head, ...rest) => `${head}\n${NODES}${section("DEMAND", [0, 0, 5, 5])}${rest.join("")}`;

  test("with several depots, a route's number is its vehicle's and stops count from the first depot", () => {
    const text = file(
      "TYPE: MDVRP\nCAPACITY: 5",
      section("VEHICLES_DEPOT", [1, 1, 2]),
      section("VEHICLES_FIXED_COST", [9, 1, 2]),
      "DEPOT_SECTION\n1\n2\n",
    );
    const folder = scratch({ text });
    expect(slackline(folder, "solve text --out plan").out).toBe("Route #2: 2\nRoute #3: 3\nCost 43\n");
    expect(slackline(folder, "check text plan").out).toBe("Cost 43\n");
  });

  test.each([
    ["a tour", `TYPE: TSP\n${NODES}`, 200],
    ["a limit on distance", file("CAPACITY: 10\nDISTANCE: 199"), "cannot be served"],
    ["a limit that includes service", file("CAPACITY: 10\nDISTANCE: 229\nSERVICE_TIME: 10"), 220],
    ["prizes", file("CAPACITY: 10", section("PRIZE", [0, 1, 0, 2])), 23],
    ["groups", file("TYPE: GVRP\nCAPACITY: 10", section("MUTUALLY_EXCLUSIVE_GROUP", ["2 4", "3"])), 180],
    ["barred sites", file("CAPACITY: 10", section("VEHICLES_ALLOWED_CLIENTS", ["2 3", "4"])), 380],
    ["backhauls", file("TYPE: VRPB\nCAPACITY: 5", section("BACKHAUL", [0, 5, 0, 0])), 220],
    ["reloads", file("TYPE: CVRP\nCAPACITY: 5", section("VEHICLES_RELOAD_DEPOT", [1])), 220],
    [
      "shipments",
      `TYPE: PDPTW\nCAPACITY: 5\n${section("NODE_COORD", ["0 0", "0 3", "4 0"])}${section("PICKUP_AND_DELIVERY", ["0 0 99 0 0 0", "-5 0 9 0 3 0", "5 0 99 0 0 2"])}`,
      12,
    ],
    [
      "Li and Lim's",
      "2 5 1\n0 0 0 0 0 99 0 0 0\n1 0 3 -5 0 8 0 2 0\n2 4 0 5 0 99 0 0 1\n",
      "cannot be served",
    ],
  ])("%s", async (_, text, outcome) => {
    const solving = quickly(await readInstance(text));
    if (typeof outcome === "number") expect((await solving).cost).toBe(outcome);
    else expect(await failure(solving)).toMatch(/^infeasible/);
  });

  test("a reload at the first depot survives being written as text, even as the first stop", async () => {
    const instance = {
      ...line({ release: 50, demand: 1 }),
      fleet: [{ capacity: 1, start: { x: -40, y: 0 }, end: false, due: 60, reloads: ["yard"] }],
    };
    const { out } = slackline(scratch({ instance: JSON.stringify(instance) }), "solve instance");
    expect(check(instance, readSolution(out))).toMatchObject({ feasible: true, cost: 50 });
  });
});

test.each(["maxDistance", "maxDriving"])("%s is rounded against the vehicle", async (limit) => {
  // One route for both is over the limit by less than one step of any scale, and by more than the checker allows.
  const customers = [
    { x: 3, y: 4 },
    { x: 3, y: -4 },
  ];
  const { vehicles } = await quickly({
    depot: { x: 0, y: 0 },
    customers,
    fleet: [{ count: 2, [limit]: 18 - 1e-9 * Math.PI }],
  });
  expect(vehicles).toBe(2);
});

test("the checker counts the reloads", () => {
  const instance = { ...line({}, {}, {}), fleet: [{ reloads: ["yard"], maxReloads: 1 }] };
  const rulesOf = (route) => check(instance, [route]).violations.map(({ rule }) => rule);
  expect([rulesOf([1, 0, 2, 3]), rulesOf([1, 0, 2, 0, 3])]).toEqual([[], ["maxReloads"]]);
});

test("one passenger and one break are served whenever some whole start times allow it", async () => {
  const minutes = (least, most) => fc.integer({ min: least, max: most });
  const shapes = fc.record({
    leg: minutes(5, 30),
    spare: minutes(0, 40),
    opens: minutes(100, 200),
    pause: minutes(10, 40),
    noon: minutes(90, 200),
  });
  await fc.assert(
    fc.asyncProperty(shapes, async ({ leg, spare, opens, pause, noon }) => {
      // Tries every minute for the pickup, which takes 5, and for the break.
      let exists = false;
      for (let pickup = 10; pickup <= 300; pickup++)
        for (let rest = noon; rest <= noon + 30; rest++) {
          const fits = (arrival) =>
            Math.max(arrival, opens) <= Math.min(opens + 20, pickup + 5 + leg + spare);
          const isBefore = Math.max(rest, 10) + pause <= pickup && fits(pickup + 5 + leg);
          const isAboard = rest >= pickup + 5 && fits(Math.max(rest, pickup + 5 + leg) + pause);
          exists ||=
            isBefore || isAboard || (fits(pickup + 5 + leg) && rest >= Math.max(opens, pickup + 5 + leg));
        }
      const day = {
        depot: { x: 0, y: 0 },
        fleet: [{ breaks: [{ duration: pause, ready: noon, due: noon + 30 }] }],
        customers: [
          { id: "home", x: 10, y: 0, service: 5 },
          { id: "clinic", x: 10 + leg, y: 0, ready: opens, due: opens + 20 },
        ],
        shipments: [{ pickup: "home", delivery: "clinic", maxRide: leg + spare }],
      };
      const isSolved = (await failure(solve(day, { iterations: 50 }))) === "solved";
      expect([check(day, [[1, 2]]).feasible, isSolved]).toEqual([exists, exists]);
    }),
    { numRuns: 300 },
  );
});
