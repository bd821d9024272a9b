import { expect, test } from "bun:test";
import fc from "fast-check";
import { instancesWithRoutes } from "../lib/arbitraries.ts";
import { TABLE_LIMIT } from "../lib/core/data/metric.ts";
import { Network } from "../lib/core/data/network.ts";
import { NONE } from "../lib/core/lists.ts";
import { swapTails } from "../lib/core/routes/exchange.ts";
import { check } from "../lib/index.ts";
import { RouteState } from "../lib/kernel.ts";
import { metricOf } from "../lib/problem/travels.ts";
import { clone, coreFor, laid } from "./engine.ts";
import { TOY, TOY_PLAN } from "./helpers.ts";
import { planOf, recompute, stopsOn, toTours, totalsOf } from "./naive.ts";

const FIELDS = [
  "next",
  "prev",
  "routeOf",
  "legDistance",
  "legTime",
  "departure",
  "warpBefore",
  "latestArrival",
  "warpAfter",
  "stops",
  "load",
  "length",
  "warp",
];
const state = (routes) => [totalsOf(routes), routes.usedRoutes, ...FIELDS.map((field) => [...routes[field]])];
const scripts = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { maxLength: 12 });

/** Moves a customer or swaps two tails, as the numbers say. */
function change(routes, [first, second, tails]) {
  const customer = 1 + (first % (routes.problem.size - 1));
  const node = 1 + (second % (routes.next.length - 1));
  if (tails && routes.routeOf[node] !== routes.routeOf[customer]) swapTails(routes, customer, node);
  else if (node !== customer) {
    routes.remove(customer, customer);
    expect(routes.routeOf[customer]).toBe(NONE);
    const predicted = routes.warpOfVisit(node, customer, routes.next[node]);
    routes.insert(customer, node);
    expect(predicted).toBe(recompute(routes.problem, [stopsOn(routes, routes.routeOf[node])]).timeWarp);
  }
}

test("partial updates and O(1) warp equal a full recomputation", () => {
  fc.assert(
    fc.property(instancesWithRoutes(), scripts, ({ instance, routes: plan }, script) => {
      const { routes, problem } = coreFor(instance, plan).space;
      for (const step of script) change(routes, step);
      expect(totalsOf(routes)).toEqual(recompute(problem, planOf(routes)));
      expect(routes.isFeasible()).toBe(check(instance, planOf(routes)).feasible);
      const everyRoute = [...routes.stops.keys()].map((route) => stopsOn(routes, route));
      expect(state(routes)).toEqual(state(laid(routes, toTours(everyRoute))));
    }),
    { numRuns: 500 },
  );
});

test("apply then undo restores the state, and apply then save copies it", () => {
  fc.assert(
    fc.property(instancesWithRoutes(), scripts, ({ instance, routes: plan }, script) => {
      const { routes } = coreFor(instance, plan).space;
      const saved = clone(routes);
      const before = state(routes);
      routes.changed.clear();
      for (const step of script) change(routes, step);
      routes.revertTo(saved);
      expect(state(routes)).toEqual(before);
      for (const step of script) change(routes, step);
      routes.saveTo(saved);
      expect(state(saved)).toEqual(state(routes));
    }),
    { numRuns: 300 },
  );
});

test("the kernel's checks agree with the plain checker", () => {
  fc.assert(
    fc.property(instancesWithRoutes(), fc.nat(), fc.nat(), ({ instance, routes }, first, second) => {
      const isFine = (state, node) => {
        const route = state.routes().find((stops) => stops.includes(node)) ?? [];
        return check(instance, [route]).violations.every(({ kind }) => kind === "missing");
      };
      const [a, b] = [first, second].map((number) => 1 + (number % instance.customers.length));
      fc.pre(a !== b);
      const together = routes.some((route) => route.includes(a) && route.includes(b));
      const moved = new RouteState(instance, routes);
      const removable = moved.canRemove(a);
      moved.remove(a);
      if (together) expect(removable).toBe(isFine(moved, b));
      const [insertable, distance] = [moved.canInsert(a, b), moved.distance() + moved.detour(a, b)];
      moved.insert(a, b);
      expect(insertable).toBe(isFine(moved, a));
      expect(distance).toBeCloseTo(check(instance, moved.routes()).cost, 6);
      if (together) return;
      const swapped = new RouteState(instance, routes);
      const swappable = swapped.canSwapTails(a, b);
      swapped.swapTails(a, b);
      expect(swappable).toBe(isFine(swapped, a) && isFine(swapped, b));
    }),
    { numRuns: 1000 },
  );
});

test("the kernel refuses what would corrupt it", () => {
  const state = new RouteState(TOY, TOY_PLAN);
  expect(() => state.insert(1, 2)).toThrow("waits for a route");
  expect(() => state.remove(state.depot(0))).toThrow("not a customer");
  expect(() => state.swapTails(1, 2)).toThrow("same route");
  expect(() => state.depot(3)).toThrow("no route 3");
  expect(() => new RouteState(TOY, [[1, 1]])).toThrow("waits for a route");
  expect(state.routes()).toEqual(TOY_PLAN);
});

test.each([5, TABLE_LIMIT + 1])("asymmetric arcs among %d places read the same in every way", (size) => {
  const { arcs } = new Network({
    distances: metricOf(size, false, (from, to) => (from === to ? 0 : 10 * from + to)),
    times: metricOf(size, false, (from, to) => (from === to ? 0 : from)),
    isTimeDistance: false,
    ownDistances: [],
    ownTimes: [],
    isWalked: false,
    hasSetups: false,
    permits: [],
    rules: [],
  });
  expect([
    arcs.distance(4, 2),
    arcs.distanceInto(4, 2),
    arcs.among([0, 4, 2]).distance(1, 2),
    arcs.time(4, 2),
  ]).toEqual([42, 42, 42, 4]);
});

test("too much of a further kind of load weighs as its share of that kind, in any unit", () => {
  const excess = (unit, weight, volume) => {
    const instance = {
      depot: { x: 0, y: 0 },
      fleet: [{ capacity: { weight, volume: volume * unit } }],
      customers: [1, 2].map((x) => ({ x, y: 0, delivery: { weight: 500, volume: 5 * unit } })),
    };
    return coreFor(instance, [[1, 2]]).space.routes.excessLoad;
  };
  // A fifth of the volume counts as a fifth of the weight.
  expect([excess(1, 500, 10), excess(1, 500, 8), excess(1000, 500, 8)]).toEqual([500, 700, 700]);
});
