// The ways in which the strategy takes the better parts of two plans.
import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { instances } from "../lib/arbitraries.ts";
import { Incumbent } from "../lib/bridge/incumbent.ts";
import { check } from "../lib/index.ts";
import { validate } from "../lib/model/input/validate.ts";
import { toProblem } from "../lib/problem/build.ts";
import { Layout } from "../lib/problem/layout.ts";
import { blend } from "../lib/strategy/merge.ts";
import { patched } from "../lib/strategy/patches.ts";
import { startSearch } from "../lib/threads/here.ts";
import { engineOn } from "./engine.ts";
import { toTours } from "./naive.ts";

const holding = (problem, plan) => {
  const incumbent = new Incumbent();
  engineOn(problem, { tours: toTours(plan) }).offer(incumbent);
  return incumbent;
};
describe("blending", () => {
  // Two pairs, each of which is cheaper on one route than on two.
  const customers = [10, 11, -10, -11].map((x) => ({ x, y: 0, demand: 1 }));
  const problem = toProblem(validate({ capacity: 2, depot: { x: 0, y: 0 }, customers, rounding: "round" }));

  test("adds up gains that were made apart", () => {
    const ours = holding(problem, [[1, 2], [3], [4]]);
    blend(engineOn(problem), ours, holding(problem, [[1], [2], [3, 4]]));
    expect([ours.cost / problem.costScale, ours.plan.length]).toEqual([44, 2]);
  });

  test("takes a better order of the same stops, even from a dearer plan", () => {
    const customers = [1, 2, 3, -10, -11].map((x) => ({ x, y: 0, demand: 1 }));
    const line = toProblem(validate({ capacity: 3, depot: { x: 0, y: 0 }, customers, rounding: "round" }));
    const ours = holding(line, [
      [2, 1, 3],
      [4, 5],
    ]);
    blend(engineOn(line), ours, holding(line, [[1, 2, 3], [4], [5]]));
    expect(ours.cost / line.costScale).toBe(28);
  });
});

describe("patching", () => {
  const line = (extras = {}) => {
    const customers = [1, 2, 3, 4, 5, 6, 7, 8].map((x) => ({ x, y: 0, demand: 1 }));
    return toProblem(validate({ capacity: 8, depot: { x: 0, y: 0 }, customers, ...extras }));
  };
  const stopsOf = (problem, ours, theirs) =>
    patched(engineOn(problem), holding(problem, ours), holding(problem, theirs)).plan.map(
      ({ stops }) => stops,
    );

  test("takes the better stretch of a route, and leaves the worse", () => {
    expect(stopsOf(line(), [[2, 1, 3, 4, 5, 6, 7, 8]], [[1, 2, 3, 4, 6, 5, 7, 8]])).toEqual([
      [1, 2, 3, 4, 5, 6, 7, 8],
    ]);
  });

  test("leaves a patch that would overload a route", () => {
    const ours = [[1, 2, 3], [4, 5, 6, 7], [8]];
    expect(
      stopsOf(line({ capacity: 4 }), ours, [
        [1, 2, 3],
        [4, 5],
        [6, 7, 8],
      ]),
    ).toEqual(ours);
  });
});

const patch = (engine, ours, theirs) => {
  for (const found of [patched(engine, ours, theirs), patched(engine, theirs, ours)]) ours.consider(found);
};

test.each([
  ["blending", blend],
  ["patching", patch],
])("%s is feasible and no worse than either plan, under any mix of rules", async (_, cross) => {
  let gains = 0;
  for (const instance of fc.sample(instances({ style: "fleets", minCustomers: 30, maxCustomers: 40 }), 60)) {
    const model = validate({
      ...instance,
      ...(cross === patch && { relations: undefined }),
      vehicles: undefined,
      fleet: instance.fleet.map((vehicle) => ({ ...vehicle, count: 4, firstStops: undefined })),
    });
    const layout = new Layout(model);
    const searched = async (seed) => {
      const run = await startSearch(layout, { start: [], seed, objective: "distance", partial: true });
      let done = 0;
      for (const steps of run.task) {
        done += steps;
        if (done >= 200) break;
      }
      return run;
    };
    const { incumbent: theirs, stop } = await searched(2);
    await stop();
    const run = await searched(1);
    const { incumbent: ours, engine } = run;
    const [better] = [{ ...ours }, theirs].sort((a, b) => a.missed - b.missed || a.cost - b.cost);
    cross(engine, ours, theirs);
    const gain = better.missed - ours.missed || better.cost - ours.cost;
    expect(gain).toBeGreaterThanOrEqual(0);
    expect(check(model.instance, layout.toPlan(ours.plan), { partial: true }).violations).toEqual([]);
    engine.load(ours.plan);
    const recomputed = new Incumbent();
    engine.offer(recomputed);
    expect([recomputed.cost, recomputed.missed]).toEqual([ours.cost, ours.missed]);
    await run.stop();
    gains += gain > 0;
  }
  expect(gains).toBeGreaterThan(0);
});
