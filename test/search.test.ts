import { expect, spyOn, test } from "bun:test";
import fc from "fast-check";
import { instancesWithRoutes, routesFor } from "../lib/arbitraries.ts";
import { generate } from "../lib/challenge/generator.ts";
import { check, solve } from "../lib/index.ts";
import { Model } from "../lib/model/model.ts";
import { toProblem } from "../lib/problem/build.ts";
import { Neighbours } from "../lib/problem/neighbours.ts";
import { NONE, Routes } from "../lib/routes/routes.ts";
import { Roulette } from "../lib/search/alns/roulette.ts";
import { Engine } from "../lib/search/engine.ts";
import { Population } from "../lib/search/genetic/population.ts";
import { RouteExchange } from "../lib/search/genetic/route-exchange.ts";
import { Seen } from "../lib/search/genetic/seen.ts";
import { Incumbent } from "../lib/search/incumbent.ts";
import { Drift } from "../lib/search/local/drift.ts";
import * as arc from "../lib/search/local/moves/arc.ts";
import { tryIdleVehicle } from "../lib/search/local/moves/between-routes.ts";
import { trySwapStar } from "../lib/search/local/moves/swap-star.ts";
import { Penalties } from "../lib/search/penalties.ts";
import { Random } from "../lib/search/random.ts";
import { dissolveRoute } from "../lib/search/strategy/annealing.ts";
import { evolution } from "../lib/search/strategy/evolution.ts";
import { savings } from "../lib/search/strategy/savings.ts";
import { incumbentFor, search } from "../lib/search/strategy/schedule.ts";
import { Squeeze } from "../lib/search/strategy/squeeze.ts";
import { planOf, recompute, toTours, totalsOf } from "./naive.ts";

function engineFor(instance, plan) {
  const engine = new Engine(toProblem(new Model(instance)), new Random(1));
  Array.from(engine.space.neighbours.build());
  engine.load(toTours(plan));
  engine.space.penalties.set(new Penalties(7, 3));
  return engine;
}

const priced = (problem, plan) => new Penalties(7, 3).costOf(recompute(problem, plan));
const served = (plan) => plan.flat().sort((a, b) => a - b);

function withoutWindows({ depot, customers, ...instance }) {
  const timeless = ({ due, ...place }) => place;
  return { ...instance, depot: timeless(depot), customers: customers.map(timeless) };
}

/** Cases as they come, and as many with only loads to keep. */
function withAndWithoutWindows(options) {
  const onlyLoads = instancesWithRoutes(options).map(({ instance, routes }) => ({
    instance: withoutWindows(instance),
    routes,
  }));
  return fc.oneof(instancesWithRoutes(options), onlyLoads);
}

test("every move's price equals a full recomputation", () => {
  const shapes = new Set();
  fc.assert(
    fc.property(withAndWithoutWindows({ minCustomers: 2, maxCustomers: 9 }), ({ instance, routes: plan }) => {
      const { space, descent } = engineFor(instance, plan);
      const { routes, problem } = space;
      const { pricing } = descent;
      const { best } = pricing;
      const offer = best.offer.bind(best);
      // No offer is kept, so none is screened out; each is applied to a copy instead.
      best.offer = (...move) => {
        const copy = routes.clone();
        offer(...move);
        best.apply(copy);
        best.reset(Infinity);
        const [delta, kind, a, aLast, b, bLast] = move;
        expect(served(planOf(copy))).toEqual(served(plan));
        expect(totalsOf(copy)).toEqual(recompute(problem, planOf(copy)));
        expect(delta).toBe(priced(problem, planOf(copy)) - priced(problem, plan));
        const lengths = [
          routes.position[aLast] - routes.position[a],
          routes.position[bLast] - routes.position[b],
        ];
        shapes.add(
          kind === "exchange"
            ? `${routes.routeOf[a] === routes.routeOf[b] ? "within" : "between"} ${lengths}`
            : kind,
        );
      };
      best.reset(Infinity);
      for (const u of plan.flat()) {
        if (routes.emptyRoute() !== NONE) tryIdleVehicle(pricing, u, routes.depotOf(routes.emptyRoute()));
        for (const v of plan.flat()) {
          if (u !== v) arc.tryArc(pricing, u, v, Infinity);
          if (routes.routeOf[u] !== routes.routeOf[v]) trySwapStar(pricing, u, v);
        }
      }
    }),
    { numRuns: 250 },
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

test("an insertion is the cheapest of all, at the price that a recomputation gives", () => {
  fc.assert(
    fc.property(instancesWithRoutes({ minCustomers: 2 }), ({ instance, routes: plan }) => {
      // Rounded coordinates have tiny shortcuts, which the search does not look for. Any service time closes them.
      if (!instance.distances) for (const stop of instance.customers) stop.service ||= 1;
      const { space, alns } = engineFor(instance, plan);
      const { routes, problem } = space;
      routes.remove(1, 1);
      const rest = [...routes.stops.keys()].map((route) => routes.customersOn(route));
      const plans = rest.flatMap((route, index) =>
        [...route, 0].map((_, at) => rest.with(index, route.toSpliced(at, 0, 1))),
      );
      const cheapest = Math.min(...plans.map((candidate) => priced(problem, candidate)));
      alns.insertion.blink = 0;
      alns.insertion.find(1, Infinity, "anywhere");
      expect(alns.insertion.best.cost).toBe(cheapest - priced(problem, rest));
      routes.insert(1, alns.insertion.best.head);
      expect(priced(problem, planOf(routes))).toBe(cheapest);
    }),
  );
});

test("destroy and repair, descent and tabu search keep every customer and true totals", () => {
  fc.assert(
    fc.property(
      withAndWithoutWindows({ minCustomers: 2, maxCustomers: 20 }),
      ({ instance, routes: plan }) => {
        const { space, alns, descent, tabu } = engineFor(instance, plan);
        const { routes, problem } = space;
        const isSound = () =>
          expect([served(planOf(routes)), totalsOf(routes)]).toEqual([
            served(plan),
            recompute(problem, planOf(routes)),
          ]);
        for (const customer of plan.flat()) descent.wake(customer);
        descent.run();
        isSound();
        expect(priced(problem, planOf(routes))).toBeLessThanOrEqual(priced(problem, plan));
        Array.from(alns.anneal(300, 500, 100, new Incumbent(), 50));
        isSound();
        expect(tabu.repair(10)).toBe(check(instance, planOf(routes)).feasible);
        isSound();
      },
    ),
  );
});

test("a descent ends at a local optimum", async () => {
  const instance = await generate(60, "R1", 3);
  const plan = [0, 1, 2, 3, 4, 5].map((route) =>
    Array.from({ length: 10 }, (_, stop) => 1 + route + 6 * stop),
  );
  const { space, descent } = engineFor(instance, plan);
  const { routes, problem, neighbours } = space;
  // A move can open one for a customer that sleeps, so it takes a few descents to end them all.
  for (let round = 0; round < 10; round++) {
    for (const customer of plan.flat()) descent.wake(customer);
    descent.run();
  }
  const { width, customers } = neighbours.after;
  descent.pricing.best.reset(-0.5);
  for (const u of plan.flat())
    for (const v of customers.subarray(u * width, u * width + 20))
      if (problem.arcs.distance(u, v) < routes.legDistance[u]) arc.tryArc(descent.pricing, u, v, -0.5);
  expect(descent.pricing.best.a).toBe(NONE);
  expect(priced(problem, planOf(routes))).toBeLessThan(priced(problem, plan) / 2);
});

test("the tabu search lets an arc that it removed return only for a gain", () => {
  // The fleet is too small, so the search never ends by itself.
  const customers = Array.from({ length: 12 }, (_, index) => ({
    x: (index * 7) % 12,
    y: index,
    demand: 3 + (index % 3),
  }));
  const plan = [0, 1, 2].map((route) => [1, 2, 3, 4].map((stop) => 4 * route + stop));
  const { space, descent, tabu } = engineFor(
    { capacity: 14, vehicles: 3, depot: { x: 5, y: 5 }, customers, rounding: "dimacs" },
    plan,
  );
  const { best } = descent.pricing;
  const [tryArc, applyBest] = [arc.tryArc, descent.applyBest.bind(descent)];
  let removed = [];
  const bounds = [];
  descent.applyBest = () => {
    removed = [best.a, best.aLast, best.b, best.bLast].map((node) => `${node} ${space.routes.next[node]}`);
    applyBest();
  };
  const spy = spyOn(arc, "tryArc").mockImplementation((pricing, u, v, reach) => {
    if (removed.includes(`${u} ${v}`)) bounds.push(best.delta);
    tryArc(pricing, u, v, reach);
  });
  const isRepaired = tabu.repair(20);
  spy.mockRestore();
  expect(isRepaired).toBe(false);
  expect(bounds.length).toBeGreaterThan(10);
  expect(Math.max(...bounds)).toBeLessThan(0);
});

test("a price rises while its constraint is kept too seldom, and falls otherwise", () => {
  const prices = new Penalties(10, 10);
  prices.steer(new Penalties(10, 10), 0.3, -0.3);
  expect([prices.load > 10, prices.warp < 10]).toEqual([true, true]);
});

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
    const task = savings(engineFor(instance, []).space, 10);
    let step = task.next();
    while (!step.done) step = task.next();
    const { violations, cost } = check(
      { ...instance, vehicles: undefined },
      step.value.map(({ stops }) => stops),
    );
    expect(violations).toEqual([]);
    if (!instance.depot.due) expect(cost).toBeLessThan(0.8 * (await solve(instance, { iterations: 0 })).cost);
  }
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
  const { space, tabu } = engineFor(instance, [
    [9, 1, 2],
    [3, 4],
    [5, 6],
    [7, 8],
  ]);
  expect(space.routes.isFeasible()).toBe(false);
  expect(tabu.repair(30)).toBe(true);
  expect(check(instance, planOf(space.routes)).feasible).toBe(true);
});

test("route exchange gives a child with each customer on a route or waiting, once", () => {
  const parents = instancesWithRoutes({ minCustomers: 2 }).chain((mother) =>
    fc.tuple(fc.constant(mother), routesFor(mother.instance)),
  );
  fc.assert(
    fc.property(parents, ([{ instance, routes: plan }, other]) => {
      const { space } = engineFor(instance, plan);
      const { routes, problem, removed } = space;
      const [mother, father] = [plan, other].map((parent) => Routes.fromPlan(problem, toTours(parent)));
      const crossover = new RouteExchange(space);
      for (let child = 0; child < 5; child++) {
        routes.copyFrom(mother);
        crossover.cross(mother, father);
        expect(served([...planOf(routes), [...removed.items.subarray(0, removed.count)]])).toEqual(
          served(plan),
        );
        expect(totalsOf(routes)).toEqual(recompute(problem, planOf(routes)));
      }
    }),
    { numRuns: 300 },
  );
});

test("the drift goes uphill when hot and only downhill when cold, and keeps the totals true", async () => {
  const instance = await generate(80, "RC1", 4);
  const { routes: plan } = await solve(instance, { iterations: 5000 });
  const { space } = engineFor(
    instance,
    plan.map(({ stops }) => stops.map(({ customer }) => customer)),
  );
  const { routes, problem, penalties } = space;
  const drift = new Drift(space);
  const costs = [penalties.costOf(routes)];
  for (const temperature of [200, 0, 0]) {
    drift.run(2000, temperature);
    costs.push(penalties.costOf(routes));
    expect(totalsOf(routes)).toEqual(recompute(problem, planOf(routes)));
  }
  expect([costs[1] > costs[0], costs[2] < costs[1], costs[3] <= costs[2]]).toEqual([true, true, true]);
});

test("without an arc table, the lists still hold nearly all of the ten closest customers", async () => {
  const problem = toProblem(new Model(await generate(3000, "RC1", 1)));
  const neighbours = new Neighbours(problem);
  Array.from(neighbours.build());
  const { customers, width } = neighbours.near;
  let exact = 0;
  for (let from = 1; from <= 3000; from += 10) {
    const all = Float64Array.from({ length: 3000 }, (_, to) => problem.arcs.distance(from, to + 1)).sort();
    exact += problem.arcs.distance(from, customers[from * width + 9]) === all[10];
  }
  expect([problem.arcs.tabulated, exact > 270]).toEqual([false, true]);
});

test("the squeeze lets the tabu search make room along a row of full routes", () => {
  // The waiting customer fits only on the last route, far beyond those that one step of the squeeze touches.
  const customers = Array.from({ length: 80 }, (_, index) => ({ x: 1000 + 10 * index, y: 0, demand: 1 }));
  const plan = Array.from({ length: 8 }, (_, route) =>
    Array.from({ length: 10 }, (_, stop) => 10 * route + stop + 1),
  );
  const waiting = plan[0].shift();
  for (let route = 0; route < 7; route++) plan[route].push(plan[route + 1].shift());
  const engine = engineFor({ capacity: 10, vehicles: 8, depot: { x: 0, y: 0 }, customers }, plan);
  const squeeze = new Squeeze(engine, [waiting]);
  squeeze.force();
  expect([squeeze.unplaced(), engine.space.routes.isFeasible()]).toEqual([[], true]);
  expect(planOf(engine.space.routes).flat()).toHaveLength(80);
});

test("a route is dissolved into others that have room", () => {
  const customers = Array.from({ length: 30 }, (_, index) => ({ x: 50 + index, y: index % 4, demand: 1 }));
  const plan = [0, 1, 2, 3].map((route) =>
    customers.flatMap((_, index) => (index % 4 === route ? index + 1 : [])),
  );
  const instance = { capacity: 10, vehicles: 3, depot: { x: 0, y: 0 }, customers };
  const incumbent = new Incumbent();
  Array.from(dissolveRoute(engineFor(instance, []), incumbent, toTours(plan)));
  expect(
    check(
      instance,
      incumbent.plan.map(({ stops }) => stops),
    ),
  ).toMatchObject({ feasible: true, vehicles: 3 });
});

test("the roulette turns to the operator that gains more for its work", () => {
  const roulette = new Roulette([1, 1]);
  const random = new Random(1);
  roulette.record(0, 100, 1000);
  roulette.record(1, 100, 10);
  roulette.adapt();
  expect(Array.from({ length: 1000 }, () => roulette.spin(random)).filter(Boolean).length).toBeGreaterThan(
    700,
  );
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
    const problem = toProblem(new Model(instance));
    const incumbent = incumbentFor(problem, objective);
    let [iterations, seen] = [0, undefined];
    for (const steps of search(problem, incumbent, 1, [], objective)) {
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

test("a population with too few vehicles for the incumbent ends, and leaves it alone", () => {
  // Both are due at once, on opposite sides of the depot.
  const customers = [10, -10, 5].map((x) => ({ x, y: 0, demand: 1, due: 10 }));
  const engine = engineFor({ capacity: 10, depot: { x: 0, y: 0 }, customers }, [[3, 1], [2]]);
  const incumbent = new Incumbent();
  incumbent.offer(engine.space.routes);
  const { plan } = incumbent;
  const strategy = evolution(2, new Penalties(1, 1), { mutates: true });
  expect(Array.from(strategy(engine.with({ vehicles: 1 }), incumbent)).length).toBeGreaterThan(0);
  expect(plan).toHaveLength(2);
  expect(incumbent.plan).toBe(plan);
});

test("a child counts as a repeat whatever the order of its routes, and not once an arc differs", async () => {
  const problem = toProblem(new Model(await generate(5, "R1", 1)));
  const seen = new Seen();
  const meet = (...plan) => seen.meet(Routes.fromPlan(problem, toTours(plan)));
  expect(meet([1, 2], [3, 4, 5])).toBe(true);
  expect(meet([3, 4, 5], [1, 2])).toBe(false);
  expect(meet([1, 2], [3, 5, 4])).toBe(true);
  expect(meet([1, 2, 3, 4, 5])).toBe(true);
  expect(meet([1, 2], [3, 4, 5])).toBe(false);
});

test("a population takes a turned route for a new member only where its direction matters", async () => {
  const membersOf = (instance) => {
    const problem = toProblem(new Model(instance));
    const population = new Population(problem, 6);
    for (const route of [
      [3, 4, 5],
      [5, 4, 3],
    ])
      population.add(Routes.fromPlan(problem, toTours([[1, 2], route])), 1);
    return population.members.length;
  };
  const instance = await generate(5, "R1", 1);
  expect([membersOf(instance), membersOf(withoutWindows(instance))]).toEqual([2, 1]);
});
