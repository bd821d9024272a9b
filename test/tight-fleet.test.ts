// What the search does where no vehicle is idle.
import { expect, spyOn, test } from "bun:test";
import { Incumbent } from "../lib/bridge/incumbent.ts";
import { generate } from "../lib/challenge/generator.ts";
import { Squeeze } from "../lib/core/searches/squeeze.ts";
import { check, solve } from "../lib/index.ts";
import { annealPlan } from "../lib/strategy/anneal.ts";
import { Cooling, heatOf } from "../lib/strategy/cooling.ts";
import { incumbentFor } from "../lib/strategy/search.ts";
import { shrinkFleet } from "../lib/strategy/tighten.ts";
import { engineFor } from "./engine.ts";
import { planOf, toTours } from "./naive.ts";

const scattered = (count, demandOf) =>
  Array.from({ length: count }, (_, at) => ({
    x: (37 * at) % 101,
    y: (53 * at * at) % 97,
    demand: demandOf(at),
  }));
const depot = { x: 50, y: 50 };
const dealt = (count, routes) =>
  Array.from({ length: routes }, (_, route) =>
    Array.from({ length: count / routes }, (_, at) => 1 + route + routes * at),
  );

/** Anneals `plan`, and shows `watch` each pause. */
function annealed(instance, plan, tuning, watch = () => {}) {
  const engine = engineFor(instance, plan, { tuning });
  const heat = heatOf(engine);
  const cooling = new Cooling(
    12_000,
    (passed) => heat * (0.02 + 0.5 * (1 - passed) ** 2),
    () => 0,
  );
  const incumbent = new Incumbent();
  for (const _ of annealPlan(engine, incumbent, toTours(plan), cooling)) watch(engine, cooling);
  return check(
    instance,
    incumbent.plan.map(({ stops }) => stops),
  );
}

test("the squeeze shortens the routes while a customer waits, and trades it for others", () => {
  const instance = { capacity: 10, vehicles: 4, depot, customers: scattered(41, () => 1) };
  const { calls, handle } = engineFor(instance, dealt(40, 4));
  const before = calls.costOf(handle);
  calls.beginSqueeze(handle, { waiting: [41], isFresh: true });
  for (let round = 0; round < 30; round++) calls.squeeze(handle, 1, before / 1e4);
  expect([planOf(handle.space.routes).flat().length, calls.isFeasible(handle)]).toEqual([40, true]);
  expect(calls.costOf(handle)).toBeLessThan(0.5 * before);
  expect(handle.squeeze.absences.filter(Boolean).length).toBeGreaterThan(5);
});

test("with every vehicle full, a hot anneal keeps the penalty of load low, and still ends within the capacity", () => {
  const demandOf = (at) => 1 + ((7 * Math.floor(at / 6)) % 10);
  const customers = scattered(60, demandOf);
  const instance = { capacity: 55, vehicles: 6, depot, customers };
  const [capped, steered] = [{}, { softLoad: Infinity }].map((tuning) => {
    let highest = 0;
    const solution = annealed(instance, dealt(60, 6), tuning, ({ penalties, natural }, { passed }) => {
      if (passed < 0.4) highest = Math.max(highest, penalties.load / natural.load);
    });
    expect(solution.feasible).toBe(true);
    expect(solution.cost).toBeLessThan(0.5 * check(instance, dealt(60, 6)).cost);
    return highest;
  });
  expect(2 * capped).toBeLessThan(steered);
});

test("an anneal that is trapped among late routes squeezes its way out", async () => {
  let waited = 0;
  // Not every town is a trap.
  for (const seed of [1, 2, 3, 4]) {
    const town = await generate(100, "RC1", seed);
    const { routes, cost } = await solve(town, { objective: "vehicles", iterations: 6000 });
    const plan = routes.map(({ stops }) => stops.map(({ customer }) => customer));
    const solution = annealed(
      { ...town, vehicles: plan.length },
      plan,
      { annealWarpPenalty: 0.01, steering: 0 },
      ({ handle }) => {
        waited = Math.max(waited, handle.squeeze?.waiting.count ?? 0);
      },
    );
    expect([solution.feasible, solution.cost <= cost]).toEqual([true, true]);
  }
  expect(waited).toBeGreaterThan(0);
});

test("in the smallest fleet, shipments wait off their routes while an anneal shortens those", () => {
  const customers = scattered(40, () => undefined).map((stop, at) => ({ ...stop, id: `s${at}` }));
  const shipments = Array.from({ length: 20 }, (_, at) => ({
    pickup: `s${2 * at}`,
    delivery: `s${2 * at + 1}`,
    load: 1,
  }));
  const instance = { capacity: 4, depot, customers, shipments };
  const plan = [customers.map((_, at) => at + 1)];
  const engine = engineFor(instance, plan);
  const incumbent = incumbentFor(engine, "vehicles");
  engine.offer(incumbent);
  const anneal = spyOn(Squeeze.prototype, "anneal");
  let [steps, waited] = [0, 0];
  for (const made of shrinkFleet(engine, incumbent)) {
    waited = Math.max(waited, anneal.mock.contexts.at(-1)?.waiting.count ?? 0);
    steps += made;
    if (steps > 4000) break;
  }
  anneal.mockRestore();
  const { feasible, cost } = check(
    instance,
    incumbent.plan.map(({ stops }) => stops),
  );
  expect([waited > 0, feasible, cost < 0.6 * check(instance, plan).cost]).toEqual([true, true, true]);
});
