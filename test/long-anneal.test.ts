// The anneal of a whole large problem, and the draft that threads share in it.
import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { instances } from "../lib/arbitraries.ts";
import { Incumbent } from "../lib/bridge/incumbent.ts";
import { generate } from "../lib/challenge/generator.ts";
import { validate } from "../lib/model/input/validate.ts";
import { toProblem } from "../lib/problem/build.ts";
import { solveModel } from "../lib/solve.ts";
import { Draft } from "../lib/strategy/draft.ts";
import { Region } from "../lib/strategy/region.ts";
import { engineOn, withoutWindows } from "./engine.ts";
import { idsOf } from "./helpers.ts";
import { toTours } from "./naive.ts";

const city = await generate(1600, "R1", 1);
const iterations = 12_000;

describe("a run without an arc table", () => {
  const routesOf = async (settings) => idsOf(await solveModel(validate(city), { iterations, ...settings }));

  test("has a long anneal only if nothing but its end counts", async () => {
    const [fitted, steady] = [await routesOf({}), await routesOf({ stall: 1e6 })];
    expect(fitted).not.toEqual(await routesOf({ tuning: { longSteps: 0 } }));
    expect(fitted).not.toEqual(steady);
    for (const settings of [{ target: 0 }, { time: 1e6 }, { isScoredThroughout: true }])
      expect(await routesOf(settings)).toEqual(steady);
  });

  test("is repeatable on two threads, and on one gives what the calling thread does", async () => {
    expect(await routesOf({ threads: 2 })).toEqual(await routesOf({ threads: 2 }));
    expect(await routesOf({ threads: 1 })).toEqual(await routesOf({}));
  });

  test("goes through the long anneal under random mixes of rules, with no plan that the checker rejects", async () => {
    for (const [index, base] of fc
      .sample(instances({ style: "days", minCustomers: 30, maxCustomers: 40 }), 6)
      .entries()) {
      const fleet = base.fleet.map((vehicle) => ({ ...vehicle, count: 10, firstStops: undefined }));
      const customers = base.customers.map((stop) => ({ ...stop, prize: 200, priority: undefined }));
      // With this tuning the long anneal takes nearly all of the run, on regions of a few routes. A visit to one of those
      // is too short for a low penalty to rise.
      const tuning = {
        longSteps: 1000,
        longStart: 0,
        firstSteps: 0,
        annealedRegion: 10,
        annealedRoutes: 2,
        fewestRoutes: 2,
        visitWarpPenalty: 5,
      };
      const costs = [];
      await solveModel(validate({ ...base, fleet, customers, vehicles: undefined }), {
        iterations: 3000,
        threads: 1 + (index % 2),
        tuning,
        onImprovement: ({ cost }) => costs.push(cost),
      });
      expect(costs.at(-1)).toBeLessThan(costs[0]);
    }
  });
});

test("a middling problem has a long anneal only without windows, or with many barred stops", async () => {
  const town = await generate(320, "R1", 1);
  const skilled = {
    ...town,
    vehicles: undefined,
    fleet: ["gas", "water"].map((skill) => ({ count: 60, skills: [skill] })),
    customers: town.customers.map((stop, at) => ({ ...stop, skills: [at % 2 ? "gas" : "water"] })),
  };
  const hasLongAnneal = async (instance) => {
    const routesOf = async (tuning) =>
      idsOf(await solveModel(validate(instance), { iterations: 20_000, tuning }));
    return !Bun.deepEquals(await routesOf({}), await routesOf({ longSteps: 0 }));
  };
  expect(await hasLongAnneal(town)).toBe(false);
  expect(await hasLongAnneal(withoutWindows(town))).toBe(true);
  expect(await hasLongAnneal(skilled)).toBe(true);
  const shipments = [{ pickup: 1, delivery: 2, load: 1 }];
  const customers = town.customers.map((stop, at) => ({ ...stop, demand: at < 2 ? 0 : stop.demand }));
  expect(await hasLongAnneal({ ...withoutWindows({ ...town, customers }), shipments })).toBe(false);
});

test("an anneal that is too long for the run cools in time", async () => {
  const town = validate(await generate(300, "R1", 1));
  const costOf = async (settings) =>
    (await solveModel(town, { iterations: 10_000, tuning: { firstSteps: 5000, firstHot: 1 }, ...settings }))
      .cost;
  expect(await costOf({})).toBeLessThan(0.95 * (await costOf({ stall: 1e6 })));
});

describe("a draft", () => {
  const customers = [10, 11, -10, -11].map((x) => ({ x, y: 0, demand: 1 }));
  const problem = toProblem(validate({ capacity: 2, depot: { x: 0, y: 0 }, customers, rounding: "round" }));
  const draftOf = (seed) => {
    const [engine, incumbent] = [
      engineOn(problem, {
        tours: toTours([
          [1, 2],
          [3, 4],
        ]),
        seed,
      }),
      new Incumbent(),
    ];
    engine.offer(incumbent);
    const draft = new Draft(engine, incumbent);
    const regionOf = (route) => new Region(engine, [draft.plan[route]], [draft.plan[1 - route]], [], 1);
    return { draft, regions: [regionOf(0), regionOf(1)] };
  };
  const stateOf = ({ plan, cost }) => [
    plan.map(({ stops }) => stops.join("")).sort(),
    cost / problem.costScale,
  ];
  const SPLIT = toTours([[1], [2]]);

  test("takes a worse plan, and adds the work of another thread to its own", () => {
    const [a, b] = [draftOf(1), draftOf(2)];
    a.draft.revise(a.regions[0], SPLIT);
    expect(stateOf(a.draft)).toEqual([["1", "2", "34"], 64]);
    b.draft.claims.theirDrafts.push(a.draft.claims.draft);
    b.draft.revise(b.regions[1], SPLIT);
    expect(stateOf(b.draft)).toEqual([["1", "2", "3", "4"], 84]);
  });

  test("gives up a region that another thread has changed", () => {
    const [a, b] = [draftOf(1), draftOf(2)];
    a.draft.revise(a.regions[0], SPLIT);
    b.draft.claims.theirDrafts.push(a.draft.claims.draft);
    b.draft.revise(b.regions[0], toTours([[2, 1]]));
    expect(stateOf(b.draft)).toEqual(stateOf(a.draft));
  });

  test("agrees with another after their messages have crossed", () => {
    const [a, b] = [draftOf(1), draftOf(2)];
    a.draft.revise(a.regions[0], SPLIT);
    b.draft.revise(b.regions[0], toTours([[2, 1]]));
    a.draft.claims.theirDrafts.push(b.draft.claims.draft);
    b.draft.claims.theirDrafts.push(a.draft.claims.draft);
    for (const { draft, regions } of [a, b]) draft.revise(regions[1], undefined);
    expect(stateOf(b.draft)).toEqual(stateOf(a.draft));
  });
});
