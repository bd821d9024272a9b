import { expect, test } from "bun:test";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { readInstance, solve } from "../lib/index.ts";
import { BINARY, lacksShared, SHARED, scratch, shell, slackline } from "./helpers.ts";
import { job, matrices, matrix, van, vroom, withVan } from "./vroom-inputs.ts";

test("the answer has VROOM's fields", () => {
  const breaks = [{ id: 5, service: 30, time_windows: [[1050, 1050]], description: "tea" }];
  const vehicles = [
    { ...van, description: "v", capacity: [9], breaks, costs: { fixed: 7, per_km: 2, per_task_hour: 3600 } },
  ];
  const jobs = [
    job(1, {
      delivery: [2],
      pickup: [1],
      setup: 5,
      service: 10,
      priority: 3,
      time_windows: [[1000, 1000]],
      description: "j",
    }),
    job(2, { skills: [4] }),
  ];
  const { summary, unassigned, routes } = vroom({ vehicles, jobs, unknown: 1 });
  const still = { setup: 0, service: 0, waiting_time: 0, violations: [] };
  const totals = {
    cost: 256,
    delivery: [2],
    amount: [2],
    pickup: [1],
    setup: 5,
    service: 40,
    duration: 200,
    waiting_time: 0,
    priority: 3,
    distance: 2000,
    violations: [],
  };
  expect(routes).toEqual([
    {
      vehicle: 1,
      description: "v",
      ...totals,
      steps: [
        { type: "start", location_index: 0, ...still, load: [2], arrival: 900, duration: 0, distance: 0 },
        {
          type: "job",
          description: "j",
          location_index: 1,
          id: 1,
          job: 1,
          ...still,
          setup: 5,
          service: 10,
          load: [1],
          arrival: 1000,
          duration: 100,
          distance: 1000,
        },
        {
          type: "break",
          description: "tea",
          id: 5,
          ...still,
          service: 30,
          load: [1],
          arrival: 1050,
          duration: 135,
          distance: 1350,
        },
        { type: "end", location_index: 0, ...still, load: [1], arrival: 1145, duration: 200, distance: 2000 },
      ],
    },
  ]);
  expect(summary).toEqual({ ...totals, routes: 1, unassigned: 1, computing_times: expect.any(Object) });
  expect(unassigned).toEqual([
    { id: 2, location_index: 2, type: "job", reason: "skill", message: "no vehicle has the skill 4" },
  ]);
});

test("a shipment counts twice, and no task is dropped to save cost", () => {
  const shipments = [{ priority: 2, pickup: job(1), delivery: { id: 1, location_index: 3 } }];
  const served = (priority) =>
    vroom({
      vehicles: [{ ...van, max_tasks: 2, costs: { fixed: 1e6 } }],
      shipments,
      jobs: [job(1, { priority })],
    }).routes[0].steps.map(({ type }) => type);
  expect([served(3), served(5)]).toEqual([
    ["start", "pickup", "delivery", "end"],
    ["start", "job", "end"],
  ]);
});

test("a speed factor is kept in hundredths, an open end is the last task, and costs replace the rates", () => {
  const vehicles = [{ id: 1, start_index: 0, speed_factor: 3 }];
  expect(vroom({ vehicles, jobs: [job(3)] }).routes[0].steps[2]).toMatchObject({
    type: "end",
    location_index: 3,
    arrival: 99,
  });
  expect(
    vroom({ vehicles, jobs: [job(3)], matrices: { car: { durations: matrix(100), costs: matrix(7) } } })
      .summary,
  ).toMatchObject({ cost: 21, duration: 99 });
  expect(
    vroom({ matrices: undefined, matrix: matrix(1), vehicles: [{ ...van, max_distance: 0 }], jobs: [job(3)] })
      .summary,
  ).toMatchObject({ cost: 6, unassigned: 0 });
});

test("64-bit ids come back exactly", () => {
  const text = JSON.stringify({ matrices, vehicles: [{ ...van, id: "V" }], jobs: [job(1, { id: "J" })] })
    .replace('"V"', "18446744073709551615")
    .replace('"J"', "9007199254740993");
  expect(vroom(text).text).toMatch(
    /"vehicle":18446744073709551615,.*"id":9007199254740993,.*"job":9007199254740993,/,
  );
  expect(vroom(text.replace("551615", "551616")).exit).toBe(2);
});

test("-c times the given routes and lists their violations", () => {
  const steps = [{ type: "start" }, { type: "delivery", id: 3 }, { type: "job", id: 1 }];
  const vehicles = [
    { ...van, capacity: [1], max_tasks: 1, max_travel_time: 550, breaks: [{ id: 1 }], steps },
  ];
  const problem = {
    vehicles,
    jobs: [job(1, { delivery: [2], skills: [1], time_windows: [[0, 450]] })],
    shipments: [{ pickup: job(2), delivery: job(3) }],
  };
  const { routes, unassigned, summary } = vroom(problem, "-c");
  expect(routes[0].steps.map(({ violations }) => violations.map(({ cause }) => cause).join())).toEqual([
    "load",
    "load,precedence",
    "delay,max_tasks,skills",
    "max_travel_time",
  ]);
  expect(summary.violations).toContainValues([{ cause: "delay", duration: 50 }, { cause: "missing_break" }]);
  expect(unassigned).toMatchObject([{ id: 2, type: "pickup" }]);
  expect(vroom(problem)).toMatchObject({ exit: 2, error: expect.stringContaining("the steps break a rule") });
});

test("a step's time bounds mean nothing to a solve, and plan mode refuses them", () => {
  const problem = { jobs: [job(1)], vehicles: [{ ...van, steps: [{ type: "job", id: 1, service_at: 5 }] }] };
  expect(vroom(problem).summary.cost).toBe(200);
  expect(vroom(problem, "-c")).toMatchObject({ code: 2, error: expect.stringContaining("service_at") });
});

test("plan mode is a little late for an early window, where the next would make another job very late", () => {
  const jobs = [
    job(2, {
      time_windows: [
        [0, 180],
        [3000, 4000],
      ],
    }),
    job(3, { time_windows: [[0, 500]] }),
  ];
  const vehicles = [{ ...van, steps: jobs.map(({ id }) => ({ type: "job", id })) }];
  expect(vroom({ jobs, vehicles }, "-c").summary.violations).toEqual([{ cause: "delay", duration: 20 }]);
});

test("plan mode gives a route to a vehicle whose steps are a start and an end", () => {
  const vehicles = [{ ...van, end_index: 3, steps: [{ type: "start" }, { type: "end" }] }];
  expect(vroom({ jobs: [job(1)], vehicles }, "-c").routes).toMatchObject([{ vehicle: 1, cost: 300 }]);
});

test("a vehicle may have a break for each of 50 nights", () => {
  const breaks = Array.from({ length: 50 }, (_, id) => ({
    id,
    service: 5,
    time_windows: [[10 * id, 10 * id + 2]],
  }));
  const [{ steps }] = vroom({ jobs: [job(3)], vehicles: [{ ...van, breaks }] }).routes;
  expect(steps.filter(({ type }) => type === "break")).toHaveLength(50);
});

test("steps are a warm start, which locks nothing", () => {
  const steps = [2, 1, 3].map((id) => ({ type: "job", id }));
  const problem = { vehicles: [{ ...van, steps }], jobs: [job(1), job(2), job(3)] };
  expect([vroom(problem, "-l", "0").summary.cost, vroom(problem).summary.cost]).toEqual([800, 600]);
});

test("under the name vroom it takes VROOM's flags, and the other commands take its files", async () => {
  const text = JSON.stringify({ matrices, vehicles: [van], jobs: [job(1), job(2)] });
  const folder = scratch({ "day.json": text });
  symlinkSync(BINARY, join(folder, "vroom"));
  shell(folder, "./vroom -r osrm -a car:0.0.0.0 -p car:5000 -t 4 -x 0 -i day.json -o answer.json");
  expect(JSON.parse(readFileSync(join(folder, "answer.json"), "utf8")).summary.cost).toBe(400);
  expect(JSON.parse(shell(folder, `./vroom '${text}'`)).summary.cost).toBe(400);
  expect(slackline(folder, "check day.json answer.json").out).toBe("Cost 400.00\n");
  expect((await solve(await readInstance(text))).cost).toBe(400);
});

test("with a speed factor, times lose their fraction and the cost is VROOM's", () => {
  const durations = [
    [0, 353],
    [1284, 0],
  ];
  const { routes } = vroom({
    matrices: { car: { durations } },
    vehicles: [{ ...van, speed_factor: 3 }],
    jobs: [job(1)],
  });
  expect([routes[0].cost, ...routes[0].steps.map(({ arrival }) => arrival)]).toEqual([545, 0, 116, 540]);
});

test("plan mode keeps a break where it is given, and a limit that is just met is no violation", () => {
  const causesAt = (slack) => {
    const steps = [
      { type: "job", id: 1 },
      { type: "break", id: 4 },
      { type: "job", id: 2 },
    ];
    const vehicle = {
      capacity: [9, 5 + slack],
      max_tasks: 2 + slack,
      max_distance: 4000 + slack,
      max_travel_time: 400 + slack,
      time_window: [0, 400 + slack],
      breaks: [{ id: 4, max_load: [9, 3 + slack] }],
      steps,
    };
    const problem = withVan(vehicle, job(1, { delivery: [0, 2] }), job(2, { delivery: [0, 3] }));
    return vroom(problem, "-c").routes[0].steps.map(({ type, violations }) =>
      [type, ...violations.map(({ cause }) => cause)].join(),
    );
  };
  expect([causesAt(0), causesAt(-1)]).toEqual([
    ["start", "job", "break", "job", "end"],
    ["start,load", "job", "break,max_load", "job,max_tasks", "end,delay,max_travel_time,max_distance"],
  ]);
});

test("plan mode says why a task is left, and a shipment in its order is no violation", () => {
  const steps = [
    { type: "pickup", id: 2 },
    { type: "delivery", id: 3 },
  ];
  const shipments = [{ amount: [4], pickup: job(2), delivery: job(3) }];
  const { summary, unassigned, routes } = vroom({ ...withVan({ capacity: [4], steps }), shipments }, "-c");
  expect([summary.violations, unassigned[0].reason]).toEqual([[], "unplanned"]);
  expect(routes[0].steps.map(({ load }) => load)).toEqual([[0], [4], [0], [0]]);
});

test("a vehicle's type picks its times, amount is a delivery, and vehicles may share an id", () => {
  const times = { service: 1, setup: 2, service_per_type: { slow: 10 }, setup_per_type: { slow: 20 } };
  const vehicle = { ...van, capacity: [3] };
  const { routes, summary } = vroom({
    vehicles: [vehicle, { ...vehicle, type: "slow", costs: { per_hour: 7200 } }],
    jobs: [job(1, { ...times, amount: [3] }), job(2, { ...times, amount: [3] })],
  });
  expect(routes).toMatchObject([
    { vehicle: 1, service: 1, setup: 2, cost: 400, delivery: [3] },
    { vehicle: 1, service: 10, setup: 20, cost: 400, delivery: [3] },
  ]);
  expect(summary).toMatchObject({ cost: 800, service: 11, delivery: [6], pickup: [0], distance: 6000 });
});

test("windows and breaks may come in any order, and coordinates beside a matrix are echoed", () => {
  const breaks = [600, 50].map((at) => ({ id: at, service: 10, time_windows: [[at, at]] }));
  const stop = job(1, {
    location: [500, 7],
    time_windows: [
      [900, 950],
      [200, 210],
    ],
  });
  const { steps } = vroom(withVan({ breaks, time_window: [0, 610] }, stop)).routes[0];
  expect(steps.map(({ id }) => id)).toEqual([undefined, 50, 1, 600, undefined]);
  expect([steps[2].location, steps[2].arrival + steps[2].waiting_time]).toEqual([[500, 7], 200]);
});

test("a task that finds no room, and one that no vehicle could serve, keep their reasons", () => {
  const reasonsOf = (problem, ...flags) => vroom(problem, ...flags).unassigned.map(({ reason }) => reason);
  expect(reasonsOf(withVan({ max_tasks: 1 }, job(1), job(2)))).toEqual(["no-room"]);
  expect(reasonsOf(withVan({}, job(1, { skills: [1] })), "-c")).toEqual(["skill"]);
});

test.skipIf(lacksShared())("30 shipments that only just fit are all served", async () => {
  const instance = await readInstance(readFileSync(join(SHARED, "cases/vroom/tight-shipments.json")));
  for (const seed of [1, 2, 3]) {
    const { routes } = await solve(instance, { iterations: 60_000, seed });
    expect(routes.flatMap(({ stops }) => stops)).toHaveLength(60);
  }
});
