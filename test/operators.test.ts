import { expect, spyOn, test } from "bun:test";
import fc from "fast-check";
import { instancesWithRoutes } from "../lib/arbitraries.ts";
import { generate } from "../lib/challenge/generator.ts";
import { Selection } from "../lib/core/data/selection.ts";
import { NONE } from "../lib/core/lists.ts";
import * as arc from "../lib/core/moves/arc.ts";
import { tryIdleVehicle } from "../lib/core/moves/between-routes.ts";
import { EXCHANGE } from "../lib/core/moves/move.ts";
import { trySwapsAround } from "../lib/core/moves/swap-star.ts";
import { Penalties } from "../lib/core/penalties.ts";
import { Random } from "../lib/core/random.ts";
import { ANYWHERE } from "../lib/core/recreate/positions.ts";
import { MoveAnnealing } from "../lib/core/searches/move-annealing.ts";
import { Roulette } from "../lib/core/searches/roulette.ts";
import { Steering } from "../lib/core/steering.ts";
import { check, solve } from "../lib/index.ts";
import { clone, coreFor, penalised, served, withoutWindows } from "./engine.ts";
import { TOY } from "./helpers.ts";
import { planOf, recompute, stopsOn, totalsOf } from "./naive.ts";

/** Cases as they come, and as many with only loads to keep. */
function withAndWithoutWindows(options) {
  const onlyLoads = instancesWithRoutes(options).map(({ instance, routes }) => ({
    instance: withoutWindows(instance),
    routes,
  }));
  return fc.oneof(instancesWithRoutes(options), onlyLoads);
}

test("every move's delta equals a full recomputation", () => {
  const shapes = new Set();
  fc.assert(
    fc.property(withAndWithoutWindows({ minCustomers: 2, maxCustomers: 9 }), ({ instance, routes: plan }) => {
      const { space, descent } = coreFor(instance, plan);
      const { routes, problem } = space;
      const { scan } = descent;
      const { best } = scan;
      const offer = best.offer.bind(best);
      // No offer is kept, so none is screened out; each is applied to a copy instead.
      best.offer = (...move) => {
        const copy = clone(routes);
        offer(...move);
        best.apply(copy);
        best.reset(Infinity);
        const [delta, kind, a, aLast, b, bLast] = move;
        expect(served(planOf(copy))).toEqual(served(plan));
        expect(totalsOf(copy)).toEqual(recompute(problem, planOf(copy)));
        expect(delta).toBe(penalised(problem, planOf(copy)) - penalised(problem, plan));
        const lengths = [
          routes.position[aLast] - routes.position[a],
          routes.position[bLast] - routes.position[b],
        ];
        shapes.add(
          kind === EXCHANGE
            ? `${routes.routeOf[a] === routes.routeOf[b] ? "within" : "between"} ${lengths}`
            : ["exchange", "reverse", "heads", "swapStar"][kind],
        );
      };
      best.reset(Infinity);
      for (const u of plan.flat()) {
        tryIdleVehicle(scan, u, routes.emptyRoute());
        trySwapsAround(scan, u, Infinity, Infinity);
        for (const v of plan.flat()) {
          if (u !== v) arc.tryArc(scan, u, v, Infinity);
        }
      }
    }),
    { numRuns: 300 },
  );
  expect([...shapes]).toContainValues([
    "heads",
    "reverse",
    "swapStar",
    "within 1,0",
    "within 2,0",
    "between 1,0",
    "between 0,2",
    "between 1,1",
    "between 2,1",
    "between 3,3",
  ]);
});

test("an insertion is the cheapest of all, at the delta that a recomputation gives", () => {
  fc.assert(
    fc.property(instancesWithRoutes({ minCustomers: 2 }), ({ instance, routes: plan }) => {
      // Rounded coordinates have tiny shortcuts, which the search does not look for. Any service time closes them.
      if (!instance.distances) for (const stop of instance.customers) stop.service ||= 1;
      const {
        space,
        orders: { insertion },
      } = coreFor(instance, plan);
      const { routes, problem } = space;
      routes.remove(1, 1);
      const rest = [...routes.stops.keys()].map((route) => stopsOn(routes, route));
      const plans = rest.flatMap((route, index) =>
        [...route, 0].map((_, at) => rest.with(index, route.toSpliced(at, 0, 1))),
      );
      const cheapest = Math.min(...plans.map((candidate) => penalised(problem, candidate)));
      insertion.blink = 0;
      insertion.find(1, Infinity, ANYWHERE);
      expect(insertion.best.delta).toBe(cheapest - penalised(problem, rest));
      routes.insert(1, insertion.best.head);
      expect(penalised(problem, planOf(routes))).toBe(cheapest);
    }),
  );
});

test("destroy and repair, descent and tabu search keep every customer and true totals", () => {
  fc.assert(
    fc.property(
      withAndWithoutWindows({ minCustomers: 2, maxCustomers: 20 }),
      ({ instance, routes: plan }) => {
        const { space, alns, descent, tabu } = coreFor(instance, plan);
        const { routes, problem } = space;
        const isSound = () =>
          expect([served(planOf(routes)), totalsOf(routes)]).toEqual([
            served(plan),
            recompute(problem, planOf(routes)),
          ]);
        for (const customer of plan.flat()) descent.wake(customer);
        descent.run();
        isSound();
        expect(penalised(problem, planOf(routes))).toBeLessThanOrEqual(penalised(problem, plan));
        alns.begin();
        for (const temperature of [500, 300, 100]) alns.anneal(temperature, 50);
        isSound();
        expect(tabu.repair(10)).toBe(check(instance, planOf(routes)).feasible);
        isSound();
      },
    ),
    { numRuns: 200 },
  );
});

test("a descent ends at a local optimum", async () => {
  const instance = await generate(60, "R1", 3);
  const plan = [0, 1, 2, 3, 4, 5].map((route) =>
    Array.from({ length: 10 }, (_, stop) => 1 + route + 6 * stop),
  );
  const { space, descent } = coreFor(instance, plan);
  const { routes, problem, neighbours } = space;
  // A move can open one for a customer that sleeps, so it takes a few descents to end them all.
  for (let round = 0; round < 10; round++) {
    for (const customer of plan.flat()) descent.wake(customer);
    descent.run();
  }
  const { width, after: customers } = neighbours;
  descent.scan.best.reset(-0.5);
  for (const u of plan.flat())
    for (const v of customers.subarray(u * width, u * width + 20))
      if (problem.arcs.distance(u, v) < routes.legDistance[u]) arc.tryArc(descent.scan, u, v, -0.5);
  expect(descent.scan.best.a).toBe(NONE);
  expect(penalised(problem, planOf(routes))).toBeLessThan(penalised(problem, plan) / 2);
});

test("the tabu search lets an arc that it removed return only for a gain", () => {
  // The fleet is too small, so the search never ends by itself.
  const customers = Array.from({ length: 12 }, (_, index) => ({
    x: (index * 7) % 12,
    y: index,
    demand: 3 + (index % 3),
  }));
  const plan = [0, 1, 2].map((route) => [1, 2, 3, 4].map((stop) => 4 * route + stop));
  const { space, descent, tabu } = coreFor(
    { capacity: 14, vehicles: 3, depot: { x: 5, y: 5 }, customers, rounding: "dimacs" },
    plan,
  );
  const { best } = descent.scan;
  const [tryArc, applyBest] = [arc.tryArc, descent.applyBest.bind(descent)];
  let removed = [];
  const bounds = [];
  descent.applyBest = () => {
    removed = [best.a, best.aLast, best.b, best.bLast].map((node) => `${node} ${space.routes.next[node]}`);
    applyBest();
  };
  const spy = spyOn(arc, "tryArc").mockImplementation((scan, u, v, reach) => {
    if (removed.includes(`${u} ${v}`)) bounds.push(best.delta);
    tryArc(scan, u, v, reach);
  });
  const isRepaired = tabu.repair(20);
  spy.mockRestore();
  expect(isRepaired).toBe(false);
  expect(bounds.length).toBeGreaterThan(10);
  expect(Math.max(...bounds)).toBeLessThan(0);
});

test("a penalty rises while its constraint is kept too seldom, and falls otherwise", () => {
  const { space } = coreFor(TOY, []);
  const { load, warp, misfit } = space.natural;
  const penalties = new Penalties(load, warp, misfit);
  const steering = new Steering(space);
  Object.assign(space.routes, { excessLoad: 1, misfits: 1 });
  steering.observe();
  steering.adjust(penalties, 0.5, 0.5);
  expect([penalties.load > load, penalties.warp < warp, penalties.misfit > misfit]).toEqual([
    true,
    true,
    true,
  ]);
});

test("the tabu search moves an overload to the one route with room", () => {
  // Four routes in a row. The first is overloaded, and only the last has room.
  const customers = [0, 1, 2, 3].flatMap((route) =>
    [6, 4].map((demand, index) => ({ x: 100 + 30 * route + 14 * index, y: 0, demand })),
  );
  customers[7].demand = 0;
  const instance = {
    capacity: 10,
    vehicles: 4,
    depot: { x: 0, y: 0 },
    customers: [...customers, { x: 90, y: 0, demand: 4 }],
    rounding: "round",
  };
  const { space, tabu } = coreFor(instance, [
    [9, 1, 2],
    [3, 4],
    [5, 6],
    [7, 8],
  ]);
  expect(space.routes.isFeasible()).toBe(false);
  expect(tabu.repair(30)).toBe(true);
  expect(check(instance, planOf(space.routes)).feasible).toBe(true);
});

test("annealing on moves goes uphill when hot and only downhill when cold, and keeps the totals true", async () => {
  const instance = await generate(80, "RC1", 4);
  const { routes: plan } = await solve(instance, { iterations: 5000 });
  const { space } = coreFor(
    instance,
    plan.map(({ stops }) => stops.map(({ customer }) => customer)),
  );
  const { routes, problem, penalties } = space;
  const annealing = new MoveAnnealing(space);
  const costs = [routes.penalisedCost(penalties)];
  for (const temperature of [200, 0, 0]) {
    annealing.run(2000, temperature, Infinity);
    costs.push(routes.penalisedCost(penalties));
    expect(totalsOf(routes)).toEqual(recompute(problem, planOf(routes)));
  }
  expect([costs[1] > costs[0], costs[2] < costs[1], costs[3] <= costs[2]]).toEqual([true, true, true]);
});

test("without an arc table, the lists still hold nearly all of the ten closest customers", async () => {
  const { problem, neighbours } = coreFor(await generate(3000, "RC1", 1), []).space;
  const { near: customers, nearWidth: width } = neighbours;
  let exact = 0;
  for (let from = 1; from <= 3000; from += 10) {
    const all = Float64Array.from({ length: 3000 }, (_, to) => problem.arcs.distance(from, to + 1)).sort();
    exact += problem.arcs.distance(from, customers[from * width + 9]) === all[10];
  }
  expect([problem.arcs.distances.isTabulated, exact > 270]).toEqual([false, true]);
});

test("a selection gives the lowest keys in order, whatever it chose before", () => {
  const selection = new Selection(Int32Array.from({ length: 12 }, (_, index) => 100 + index));
  const keys = fc.array(fc.nat(9), { minLength: 11, maxLength: 12, size: "max" });
  fc.assert(
    fc.property(keys, fc.nat(11), (all, wanted) => {
      const list = new Int32Array(wanted);
      selection.keys.set(all);
      selection.select(all.length, wanted, list, 0);
      expect([...new Set(list)].map((item) => all[item - 100])).toEqual(all.toSorted().slice(0, wanted));
    }),
  );
});

test("the warp that the windows alone make sure is never more than a visit has", () => {
  let sure = 0;
  fc.assert(
    fc.property(instancesWithRoutes({ minCustomers: 2, maxCustomers: 9 }), ({ instance, routes: plan }) => {
      const { routes } = coreFor(instance, plan).space;
      const [customer, ...heads] = plan.flat();
      routes.remove(customer, customer);
      for (const head of heads) {
        const least = routes.sureWarpOfVisit(head, customer);
        expect(least).toBeLessThanOrEqual(routes.warpOfVisit(head, customer, routes.next[head]));
        sure += least;
      }
    }),
  );
  expect(sure).toBeGreaterThan(0);
});

test("the roulette turns to the operator that gains more for its work", () => {
  const roulette = new Roulette();
  const random = new Random(1);
  for (const isQuick of [false, true]) roulette.add(isQuick, 1);
  for (let spin = 0; spin < 20; spin++) roulette.record(100, roulette.spin(random) ? 10 : 1000);
  roulette.adapt();
  expect(Array.from({ length: 1000 }, () => roulette.spin(random)).filter(Boolean).length).toBeGreaterThan(
    700,
  );
});

test("an anneal makes steps however much work its moves take", async () => {
  const instance = {
    ...(await generate(30, "R1", 1)),
    vehicles: undefined,
    fleet: [{ count: 9, timeCost: 1 }],
  };
  const plan = [0, 1, 2].map((route) => Array.from({ length: 10 }, (_, stop) => 1 + route + 3 * stop));
  const { alns } = coreFor(instance, plan, { tuning: { longestPause: 1 } });
  alns.begin();
  expect(alns.anneal(1, 500)).toBeGreaterThan(0);
});

test("the descent seldom tries an arc that keeps failing, until it forgets", async () => {
  const town = await generate(40, "R2", 1);
  const { routes } = await solve(town, { iterations: 0 });
  const { descent } = coreFor(
    town,
    routes.map(({ stops }) => stops.map(({ customer }) => customer)),
  );
  const spy = spyOn(arc, "tryArc");
  const triesIn = (descents) => {
    spy.mockClear();
    for (let left = descents; left > 0; left--) {
      descent.wakeAll();
      descent.run();
    }
    return spy.mock.calls.length / descents;
  };
  const [, early, , late] = [3, 10, 300, 50].map(triesIn);
  descent.forgetFailures();
  const again = triesIn(10);
  spy.mockRestore();
  expect([late > 0, late < early / 3, again]).toEqual([true, true, early]);
});
