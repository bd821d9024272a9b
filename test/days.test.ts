// Lateness, overtime, rush hours, relations, breaks that lapse and empty ends, on cases that can be worked out by hand.
import { expect, test } from "bun:test";
import { generate } from "../lib/challenge/generator.ts";
import { check, readInstance, solve } from "../lib/index.ts";
import { failure, idsOf, scratch, slackline } from "./helpers.ts";

const at = (id, x, more) => ({ id, x, y: 0, ...more });
const day = (more, ...customers) => ({ depot: at("D", 0), customers, ...more });
const solved = (instance, options) => solve(instance, { iterations: 500, ...options });

test("lateness and overtime are paid for, listed, and bounded", async () => {
  const fleet = [{ due: 15, overtimeCost: 2, fixedCost: 1 }];
  const solution = await solved(
    day(
      { fleet },
      at("a", 10, {
        windows: [
          [0, 2],
          [4, 7],
        ],
        lateCost: 3,
      }),
    ),
  );
  expect(solution).toMatchObject({
    feasible: true,
    cost: 40,
    costs: { fixed: 1, travel: 20, lateness: 9, overtime: 10 },
  });
  expect(solution.routes[0]).toMatchObject({ overtime: 5, stops: [{ late: 3 }] });
  expect(await failure(solved(day({}, at("a", 10, { due: 7, lateCost: 3, maxLate: 2 }))))).toMatch(
    /^infeasible/,
  );
  expect(await failure(solved(day({ fleet: [{ ...fleet[0], maxOvertime: 4 }] }, at("a", 10))))).toMatch(
    /^infeasible/,
  );
});

test.each([
  [1, 1],
  [100, 2],
])("at a late cost of %d, %d vehicles go", async (lateCost, vehicles) => {
  const stop = { due: 10, service: 5, lateCost };
  expect((await solved(day({}, at("a", 10, stop), at("b", 10, stop)))).vehicles).toBe(vehicles);
});

test("dear lateness gives a punctual plan, and cheap lateness a cheaper one", async () => {
  const hard = await generate(60, "R1", 3);
  const at = (lateCost) =>
    solve(
      { ...hard, customers: hard.customers.map((stop) => ({ ...stop, lateCost })) },
      { iterations: 20_000 },
    );
  const [plain, dear, cheap] = [await at(undefined), await at(1000), await at(0.01)];
  expect([
    dear.costs.lateness,
    dear.cost < 1.01 * plain.cost,
    cheap.costs.lateness > 0,
    cheap.cost < 0.95 * plain.cost,
  ]).toEqual([0, true, true, true]);
});

test("a leg goes at the pace of each period for its part, from the best departure", () => {
  const periods = [
    { from: 3, speedFactor: 0.5 },
    { from: 10, speedFactor: 1 },
  ];
  expect(check(day({ periods }, at("a", 10)), [[1]]).routes[0]).toMatchObject({
    distance: 20,
    end: 25,
    stops: [{ arrival: 15 }],
  });
  expect(check(day({ periods, fleet: [{ timeCost: 1 }] }, at("a", 10)), [[1]]).routes[0]).toMatchObject({
    start: 10,
    cost: 40,
  });
});

test("a profile's periods replace the instance's, on threads too", async () => {
  const periods = [
    {
      from: 0,
      durations: [
        [0, 7],
        [9, 0],
      ],
    },
  ];
  const instance = day(
    {
      periods: [{ from: 0, speedFactor: 0.1 }],
      profiles: { bike: { periods } },
      fleet: [{ profile: "bike" }],
    },
    at("a", 10, { due: 8 }),
  );
  expect((await solved(instance, { threads: 2 })).routes[0].end).toBe(16);
});

test.each([
  ["together", ["a", "c"], [["a", "c"], ["b"]]],
  ["ordered", ["b", "a"], [["b", "a"], ["c"]]],
  ["apart", ["a", "b"], [["a", "c"], ["b"]]],
])("stops that are %s are kept so", async (kind, stops, routes) => {
  const instance = day(
    { capacity: 2, vehicles: 2, relations: [{ kind, stops }] },
    at("a", 10, { demand: 1, due: 35 }),
    at("b", 20, { demand: 1, ready: 20 }),
    at("c", -5, { demand: 1, ready: 50 }),
  );
  expect(idsOf(await solved(instance)).sort()).toEqual(
    kind === "apart" ? expect.not.arrayContaining([["a", "b"]]) : routes,
  );
  expect(check(instance, [[1, 2], [3]]).violations).toMatchObject([{ rule: "relations" }]);
});

test.each([
  [
    {
      relations: [
        { kind: "together", stops: ["a", "b"] },
        { kind: "apart", stops: ["b", "a"] },
      ],
    },
    /"b", "a" must be apart/,
  ],
  [
    {
      relations: [
        { kind: "ordered", stops: ["a", "b"] },
        { kind: "ordered", stops: ["b", "a"] },
      ],
    },
    /"a", "b" to come before/,
  ],
  [{ relations: [{ kind: "apart", stops: ["a", "z"] }] }, /relation 1: there is no customer "z"/],
  [
    {
      periods: [
        { from: 5, speedFactor: 1 },
        { from: 5, speedFactor: 2 },
      ],
    },
    /periods\[1\] must begin later/,
  ],
  [{ fleet: [{ id: "v", maxOvertime: 5 }] }, /vehicle "v" has a maxOvertime but no overtimeCost/],
  [{ customers: [at("a", 1, { lateCost: -1 })] }, /customer "a": lateCost/],
])("%j is refused", async (more, message) => {
  expect(await failure(solved(day(more, at("a", 10), at("b", 20))))).toMatch(message);
});

test.each([
  [undefined, 110],
  [true, 20],
])("with mayLapse %j, a short day lasts %d", async (mayLapse, duration) => {
  const fleet = [{ breaks: [{ duration: 10, ready: 100, due: 120, mayLapse }] }];
  expect((await solved(day({ fleet }, at("a", 10, { due: 10 })))).routes[0].duration).toBe(duration);
});

test("a vehicle that starts and ends empty calls at the depot on both sides", async () => {
  const fleet = [{ start: { x: 30, y: 0 }, capacity: 5, reloads: ["D"], startsEmpty: true, endsEmpty: true }];
  const solution = await solved(day({ fleet }, at("a", 25, { delivery: 1, pickup: 1 })));
  expect([idsOf(solution), solution.cost]).toEqual([[["D", "a", "D"]], 110]);
});

const TABLE = `Name,x,y,Boxes,Window,Late cost per hour,Max late,Same vehicle,In order,Keep apart
Depot,0,0,,07:00-18:00,,,,,
Ash,10,0,1,07:00-07:05,120,30,one,,k
Birch,20,0,1,,,,one,b,
Cedar,30,0,1,,,,,b,
Dock,30,0,1,,,,,,K
`;

test("a table has columns for all of these", async () => {
  const fleet =
    "Vehicle,Capacity,Shift,Overtime cost,Max overtime,Break,Break duration,Break lapses,Starts empty,Ends empty\nv,5,07:00-15:00,30,1:00,12:00-13:00,30,yes,yes,no\n";
  expect(
    await readInstance(TABLE, { fleet, lateCost: 5, traffic: "07:00-09:00=0.6,22:00-01:00=2" }),
  ).toMatchObject({
    customers: [{ lateCost: 2, maxLate: 30 }, { lateCost: 5 }, {}, {}],
    relations: [
      { kind: "together", stops: ["Ash", "Birch"] },
      { kind: "ordered", stops: ["Birch", "Cedar"] },
      { kind: "apart", stops: ["Ash", "Dock"] },
    ],
    fleet: [
      {
        overtimeCost: 0.5,
        maxOvertime: 60,
        breaks: [{ mayLapse: true }],
        startsEmpty: true,
        reloads: ["Depot"],
        maxReloads: 1,
      },
    ],
    periods: [
      [0, 2],
      [60, 1],
      [420, 0.6],
      [540, 1],
      [1320, 2],
      [1500, 1],
      [1860, 0.6],
      [1980, 1],
      [2760, 2],
      [2940, 1],
    ].map(([from, speedFactor]) => ({ from, speedFactor })),
  });
});

test("a label that is mistyped, and so relates nothing, gets a warning", async () => {
  const notes = [];
  await readInstance(TABLE.replace(",,K", ",,kk"), { capacity: 5, onNote: (note) => notes.push(note) });
  expect(notes).toContain(
    'warning: in "Keep apart", a label that only one stop has relates nothing: "k", "kk"',
  );
});

test.each([
  ["07:00-09:00", /traffic looks like/],
  ["07:00-09:00=0", /speed factor/],
  ["07:00-09:00=0.5,08:00-10:00=0.7", /overlap/],
  ["7-9=0.5", /a time of day/],
])("the traffic %j is refused", async (traffic, message) => {
  expect(await failure(readInstance(TABLE, { capacity: 5, traffic }))).toMatch(message);
});

test("where no plan keeps hard windows, the message points to a late cost, and the sheet and the page then show the lateness", () => {
  const folder = scratch({ "a.csv": "Name,x,y,Window\nDepot,0,0,07:00-18:00\nAsh,10,0,07:00-07:05\n" });
  expect(slackline(folder, "solve a.csv")).toMatchObject({
    code: 1,
    error: expect.stringMatching(/--late-cost.*--partial/),
  });
  expect(slackline(folder, "solve a.csv --late-cost 2 --iterations 9 --sheet -").out).toContain(
    "; 5 min late",
  );
  expect(slackline(folder, "solve a.csv --late-cost 2 --iterations 9 --html -").out).toContain(
    "5 min after its window (07:00–07:05)",
  );
});
