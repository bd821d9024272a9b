// The anneal of a whole large problem, and the draft that threads share in it.
import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { instances } from "../lib/arbitraries.ts";
import { Incumbent } from "../lib/bridge/incumbent.ts";
import { generate } from "../lib/challenge/generator.ts";
import { validate } from "../lib/model/input/validate.ts";
import { toProblem } from "../lib/problem/build.ts";
import { solveModel } from "../lib/solve.ts";
import { Annealing } from "../lib/strategy/annealing.ts";
import { Draft } from "../lib/strategy/draft.ts";
import { Region } from "../lib/strategy/region.ts";
import { engineOn, withoutWindows } from "./engine.ts";
import { idsOf } from "./helpers.ts";
import { toTours } from "./naive.ts";

const city = await generate(1600, "R1", 1);
const iterations = 12_000;

describe("a run without an arc table", () => {
  const routesOf = async (settings) => idsOf(await solveModel(validate(city), { iterations, ...settings }));

  test("fits its anneals to the run only if nothing but its end counts", async () => {
    const [fitted, steady] = [await routesOf({}), await routesOf({ stall: 1e6 })];
    expect(fitted).not.toEqual(steady);
    for (const settings of [{ target: 0 }, { time: 1e6 }, { isScoredThroughout: true }])
      expect(await routesOf(settings)).toEqual(steady);
  });

  test("is repeatable on two threads, and on one gives what the calling thread does", async () => {
    expect(await routesOf({ threads: 2 })).toEqual(await routesOf({ threads: 2 }));
    expect(await routesOf({ threads: 1 })).toEqual(await routesOf({}));
  });

  test("anneals under random mixes of rules, with no plan that the checker rejects", async () => {
    for (const [index, base] of fc
      .sample(instances({ style: "days", minCustomers: 30, maxCustomers: 40 }), 6)
      .entries()) {
      const fleet = base.fleet.map((vehicle) => ({ ...vehicle, count: 10, firstStops: undefined }));
      const customers = base.customers.map((stop) => ({ ...stop, prize: 200, priority: undefined }));
      const tuning = { annealShare: 1, annealedRegion: 10, fewestRoutes: 2, annealWarpPenalty: 5 };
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

test("anneals get more of the time without windows, with barred stops, with a full fleet, and on a large problem", async () => {
  const town = await generate(320, "R1", 1);
  const skilled = {
    ...town,
    vehicles: undefined,
    fleet: ["gas", "water"].map((skill) => ({ count: 60, skills: [skill] })),
    customers: town.customers.map((stop, at) => ({ ...stop, skills: [at % 2 ? "gas" : "water"] })),
  };
  const shareOf = (instance) =>
    new Annealing(engineOn(toProblem(validate(instance))), { plan: Array(40) }).share;
  expect(shareOf({ ...town, vehicles: 40 })).toBeGreaterThan(shareOf(town) + 0.1);
  expect(shareOf(town)).toBeLessThan(0.1);
  for (const instance of [withoutWindows(town), skilled, await generate(3000, "R1", 1)])
    expect(shareOf(instance)).toBeGreaterThan(0.4);
});

test("an anneal that is too long for the run cools in time", async () => {
  const town = validate(await generate(300, "R1", 1));
  const costOf = async (settings) =>
    (await solveModel(town, { iterations: 10_000, tuning: { firstSteps: 5000, hot: 2 }, ...settings })).cost;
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
