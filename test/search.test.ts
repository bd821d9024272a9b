import { expect, spyOn, test } from "bun:test";
import fc from "fast-check";
import { instancesWithRoutes, routesFor } from "../lib/arbitraries.ts";
import { Incumbent } from "../lib/bridge/incumbent.ts";
import { generate } from "../lib/challenge/generator.ts";
import { Population } from "../lib/core/genetic/population.ts";
import { RouteExchange } from "../lib/core/genetic/route-exchange.ts";
import { Seen } from "../lib/core/genetic/seen.ts";
import { List } from "../lib/core/lists.ts";
import { PROHIBITIVE } from "../lib/core/penalties.ts";
import { Squeeze } from "../lib/core/searches/squeeze.ts";
import { check, solve } from "../lib/index.ts";
import { Model } from "../lib/model/model.ts";
import { toProblem } from "../lib/problem/build.ts";
import { Layout } from "../lib/problem/layout.ts";
import { fewestVehicles } from "../lib/problem/problem.ts";
import { save } from "../lib/strategy/construct.ts";
import { fit } from "../lib/strategy/fit.ts";
import { improve } from "../lib/strategy/main-loop.ts";
import { evolve } from "../lib/strategy/population.ts";
import { startSearch } from "../lib/threads/here.ts";
import { coreFor, engineFor, laid, served, withoutWindows } from "./engine.ts";
import { planOf, recompute, toTours, totalsOf } from "./naive.ts";

/** The routes that savings give, shaped as for a plan of 40 routes. */
function savedFor(instance) {
  const incumbent = new Incumbent();
  incumbent.consider({ plan: Array(40), cost: Infinity, missed: 0 });
  Array.from(save(engineFor(instance, []), incumbent));
  return incumbent.plan.map(({ stops }) => stops);
}

test("savings joins routes within the rules, and starts a large problem far better than insertion", async () => {
  const { customers, ...rest } = await generate(400, "R1", 2);
  for (const instance of [
    { ...rest, customers },
    {
      ...rest,
      depot: { ...rest.depot, due: undefined },
      customers: customers.map(({ x, y, demand }) => ({ x, y, demand })),
    },
  ]) {
    const unlimited = { ...instance, vehicles: undefined };
    const { violations, cost } = check(unlimited, savedFor(unlimited));
    expect(violations).toEqual([]);
    if (!instance.depot.due) expect(cost).toBeLessThan(0.8 * (await solve(instance, { iterations: 0 })).cost);
  }
});

test("savings also joins routes that have no neighbours in common", () => {
  const customers = [0, 60].flatMap((y) =>
    Array.from({ length: 100 }, (_, at) => ({ x: 1000 + (at % 10), y: y + Math.floor(at / 10), demand: 1 })),
  );
  expect(savedFor({ depot: { x: 0, y: 0 }, customers, capacity: 200 })).toHaveLength(1);
});

test("route exchange gives a child with each customer on a route or waiting, once", () => {
  const parents = instancesWithRoutes({ minCustomers: 2 }).chain((parent) =>
    fc.tuple(fc.constant(parent), routesFor(parent.instance)),
  );
  fc.assert(
    fc.property(parents, ([{ instance, routes: plan }, other]) => {
      const { space } = coreFor(instance, plan);
      const { routes, problem, removed } = space;
      const [parent, donor] = [plan, other].map((each) => laid(routes, toTours(each)));
      const crossover = new RouteExchange(space);
      for (let child = 0; child < 5; child++) {
        routes.copyFrom(parent);
        crossover.cross(donor);
        expect(served([...planOf(routes), [...removed.items.subarray(0, removed.count)]])).toEqual(
          served(plan),
        );
        expect(totalsOf(routes)).toEqual(recompute(problem, planOf(routes)));
      }
    }),
    { numRuns: 300 },
  );
});

test("the squeeze lets the tabu search make room along a row of full routes", () => {
  // The waiting customer fits only on the last route, far beyond those that one step of the squeeze touches.
  const customers = Array.from({ length: 80 }, (_, index) => ({ x: 1000 + 10 * index, y: 0, demand: 1 }));
  const plan = Array.from({ length: 8 }, (_, route) =>
    Array.from({ length: 10 }, (_, stop) => 10 * route + stop + 1),
  );
  const waiting = plan[0].shift();
  for (let route = 0; route < 7; route++) plan[route].push(plan[route + 1].shift());
  const engine = coreFor({ capacity: 10, vehicles: 8, depot: { x: 0, y: 0 }, customers }, plan);
  const squeeze = new Squeeze(engine.space, engine.orders, engine.tabu, engine.absences, [waiting]);
  squeeze.force();
  expect([squeeze.waiting.count, engine.space.routes.isFeasible()]).toEqual([0, true]);
  expect(planOf(engine.space.routes).flat()).toHaveLength(80);
});

test("a squeeze on other terms adds to the absences that earlier ones counted", () => {
  const customers = Array.from({ length: 6 }, (_, index) => ({ x: index, y: 1, demand: 1 }));
  const engine = engineFor({ capacity: 2, vehicles: 3, depot: { x: 0, y: 0 }, customers }, []);
  const counts = [2, 1].map((vehicles) => {
    const attempt = engine.under({ vehicles }, (tight) =>
      fit(tight, new Incumbent(), [], { squeezing: 150 }),
    );
    while (attempt.next().value < 10);
    attempt.return();
    return [...engine.handle.absences].slice(1);
  });
  expect(counts[0].every((count, index) => count > 0 && count < counts[1][index])).toBe(true);
});

test.each([
  [9, "squeeze"],
  [4, "anneal"],
])("with %d vehicles for the load of ten, the %s goes first", (vehicles, first) => {
  const customers = Array.from({ length: 20 }, (_, index) => ({ x: index, y: 1, demand: 1 }));
  const engine = engineFor({ capacity: 2, vehicles, depot: { x: 0, y: 0 }, customers }, []);
  const attempt = fit(engine, new Incumbent(), [], { squeezing: 10 });
  while (attempt.next().value === 0);
  attempt.return();
  expect(engine.handle.absences.some((count) => count > 0) ? "squeeze" : "anneal").toBe(first);
});

test("a shipment that fits nowhere is given up after a fifth of its 5,151 positions", () => {
  const customers = Array.from({ length: 102 }, (_, index) => ({
    id: index + 1,
    x: index % 7,
    y: index % 5,
  }));
  const { calls, handle } = engineFor(
    {
      depot: { x: 0, y: 0 },
      customers,
      fleet: [{ maxStops: 100 }],
      shipments: [{ pickup: 101, delivery: 102 }],
    },
    [customers.slice(0, 100).map(({ id }) => id)],
  );
  const priced = spyOn(handle.space.routes.evaluator, "cheapest");
  calls.setPenalties(handle, PROHIBITIVE, PROHIBITIVE, PROHIBITIVE);
  expect(calls.insert(handle, 101, PROHIBITIVE / 2)).toBe(false);
  expect(priced.mock.calls.length).toBeWithin(500, 1100);
});

test("a list sorts by falling keys, and equal ones keep their order", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(5)), (keys) => {
      const list = new List(keys.length);
      for (const item of keys.keys()) list.push(item);
      list.sortByFalling(keys);
      expect([...list.items]).toEqual([...keys.keys()].sort((a, b) => keys[b] - keys[a]));
    }),
  );
});

test("a route is dissolved into others that have room", () => {
  const customers = Array.from({ length: 30 }, (_, index) => ({ x: 50 + index, y: index % 4, demand: 1 }));
  const plan = [0, 1, 2, 3].map((route) =>
    customers.flatMap((_, index) => (index % 4 === route ? index + 1 : [])),
  );
  const instance = { capacity: 10, vehicles: 3, depot: { x: 0, y: 0 }, customers };
  const incumbent = new Incumbent();
  Array.from(fit(engineFor(instance, []), incumbent, toTours(plan), { squeezing: 0 }));
  expect(
    check(
      instance,
      incumbent.plan.map(({ stops }) => stops),
    ),
  ).toMatchObject({ feasible: true, vehicles: 3 });
});

// The checker would hide a wrong solution from users. This shows that it has nothing to hide.
test.each([
  [300, "R1", "dimacs", "distance", "windows"],
  [300, "RC1", "exact", "vehicles", "windows"],
  [300, "C2", "exact", "distance", "windows"],
  [300, "C1", "dimacs", "distance", "windows"],
  [50, "RC1", "dimacs", "distance", "windows"],
  [50, "R2", "exact", "vehicles", "windows"],
  [250, "RC1", "dimacs", "distance", "only loads"],
])(
  "the search itself offers only feasible plans, with their true distance (%d, %s, %s, %s, %s)",
  async (customers, kind, rounding, objective, rules) => {
    const generated = { ...(await generate(customers, kind, 5)), rounding };
    const instance = rules === "windows" ? generated : withoutWindows(generated);
    const {
      engine: { problem },
      incumbent,
      task,
    } = await startSearch(new Layout(new Model(instance)), { start: [], seed: 1, objective });
    let [iterations, seen] = [0, undefined];
    for (const steps of task) {
      if (incumbent.plan !== seen) {
        seen = incumbent.plan;
        const { violations, cost } = check(
          instance,
          seen.map(({ stops }) => stops),
        );
        expect(violations).toEqual([]);
        expect(incumbent.cost / problem.costScale).toBeCloseTo(cost, 1);
      }
      iterations += steps;
      if (iterations > 400 * customers) break;
    }
    expect(seen).toBeDefined();
  },
);

test("a search with too few vehicles takes its turns, and leaves the incumbent alone", () => {
  // Both are due at once, on opposite sides of the depot.
  const customers = [10, -10, 5].map((x) => ({ x, y: 0, demand: 1, due: 10 }));
  const engine = engineFor({ capacity: 10, depot: { x: 0, y: 0 }, customers }, [[3, 1], [2]]);
  const incumbent = new Incumbent();
  engine.offer(incumbent);
  const { plan } = incumbent;
  const under = spyOn(engine, "under");
  const task = improve(engine, incumbent);
  for (let pause = 0; pause < 300; pause++) task.next();
  expect(under.mock.calls.map(([terms]) => terms)).toEqual([{ vehicles: 1 }]);
  expect(plan).toHaveLength(2);
  expect(incumbent.plan).toBe(plan);
});

test("a child counts as a repeat whatever the order of its routes, and not once an arc differs", async () => {
  const { routes } = coreFor(await generate(5, "R1", 1), []).space;
  const seen = new Seen();
  const meet = (...plan) => seen.meet(laid(routes, toTours(plan)));
  expect(meet([1, 2], [3, 4, 5])).toBe(true);
  expect(meet([3, 4, 5], [1, 2])).toBe(false);
  expect(meet([1, 2], [3, 5, 4])).toBe(true);
  expect(meet([1, 2, 3, 4, 5])).toBe(true);
  expect(meet([1, 2], [3, 4, 5])).toBe(false);
});

test("a population takes a turned route for a new member only where its direction matters", async () => {
  const membersOf = (instance) => {
    const { space } = coreFor(instance, []);
    const population = new Population(space, 6);
    for (const route of [
      [3, 4, 5],
      [5, 4, 3],
    ])
      population.add(laid(space.routes, toTours([[1, 2], route])), 1);
    return population.count;
  };
  const instance = await generate(5, "R1", 1);
  expect([membersOf(instance), membersOf(withoutWindows(instance))]).toEqual([2, 1]);
});

test("a population's diversities and ranks stay true as members come and go", async () => {
  const { space } = coreFor(await generate(8, "R1", 1), []);
  const population = new Population(space, 6);
  const orders = fc.sample(fc.shuffledSubarray([1, 2, 3, 4, 5, 6, 7, 8], { minLength: 8 }), 80);
  for (const [index, order] of orders.entries()) {
    population.add(laid(space.routes, toTours([order])), (index * 37) % 80);
    const living = population.members.slice(0, population.count);
    const weight = Math.max(0, 1 - space.parameters.elite / living.length);
    for (const [byCost, member] of living.entries()) {
      const apart = living
        .filter((other) => other !== member)
        .map((other) => other.successors.filter((next, at) => next !== member.successors[at]).length);
      const closest = [...apart.sort((a, b) => a - b), 9, 9, 9, 9, 9].slice(0, 5);
      expect(member.diversity).toBe(closest.reduce((sum, each) => sum + each));
      const rankOver = (least) =>
        byCost + weight * living.filter(({ diversity }) => diversity > least).length;
      expect(member.fitness * living.length).toBeWithin(
        rankOver(member.diversity) - 1e-9,
        rankOver(member.diversity - 1) + 1e-9,
      );
    }
  }
  expect([population.count < 16, population.members[0].cost]).toEqual([true, 0]);
});

test("the fewest vehicles are those that carry what must be served", () => {
  const fewest = (more, vehicle) => {
    const customers = [1, 2, 3, 4, 5].map((x) => ({ x, y: 0, demand: 5, ...(x > 3 && more) }));
    const fleet = [{ capacity: 10, count: 5, ...vehicle }];
    return fewestVehicles(toProblem(new Model({ depot: { id: 0, x: 0, y: 0 }, customers, fleet })));
  };
  expect([fewest({}), fewest({ prize: 1 }), fewest({ group: 1 }), fewest({}, { reloads: [0] })]).toEqual([
    3, 2, 2, 1,
  ]);
});

test("a population meets the incumbent that it has beaten", async () => {
  const town = { ...(await generate(40, "R1", 1)), vehicles: 40 };
  const engine = engineFor(
    town,
    town.customers.map((_, at) => [at + 1]),
  );
  const incumbent = new Incumbent();
  engine.offer(incumbent);
  const { plan, cost } = incumbent;
  const load = spyOn(engine, "load");
  Array.from(evolve(engine, incumbent, 1, { ...engine.natural }));
  expect(incumbent.cost).toBeLessThan(cost);
  expect(load.mock.calls.at(-2)[0]).toBe(plan);
});
