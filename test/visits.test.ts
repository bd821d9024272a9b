// The visits of regions in the anneal of a large problem, and the price of an overload in them.
import { expect, test } from "bun:test";
import { Random } from "../lib/core/random.ts";
import { Cooling } from "../lib/strategy/cooling.ts";
import { Region } from "../lib/strategy/region.ts";
import { OverloadPrice, visit } from "../lib/strategy/visits.ts";
import { engineFor } from "./engine.ts";
import { toTours } from "./naive.ts";

test.each([1, 8])("the price finds its way through noise to %d, where visits lose least", (best) => {
  const [price, random] = [new OverloadPrice(3), new Random(1)];
  const misses = Array.from({ length: 600 }, () => {
    const side = random.chance(0.5) ? 1 : -1;
    price.learn(side, Math.log((price.value * 1.5 ** side) / best) ** 2 + random.unit());
    return Math.abs(Math.log(price.value / best));
  });
  expect(misses.slice(300).reduce((sum, miss) => sum + miss) / 300).toBeLessThan(0.3);
});

test("results that are all the same leave the price as it is", () => {
  const price = new OverloadPrice(3);
  for (let left = 10_000; left > 0; left--) price.learn(1, 0);
  expect(price.value).toBe(3);
});

/** Visits twelve routes of twenty stops, far from their depot and dealt out blindly. Each has a load of 40. */
function visited(capacity, firstPrice, rules = {}) {
  const random = new Random(1);
  const customers = Array.from({ length: 240 }, (_, at) => {
    const turn = Math.floor(at / 12);
    const ready = 300 * (turn + random.below(4));
    const [x, y] = [random.below(200), random.below(200)];
    return { x, y, demand: 1 + 2 * ((at + turn) % 2), ready, due: 300 * turn + 1500, service: 50 };
  });
  const plan = Array.from({ length: 12 }, (_, route) =>
    Array.from({ length: 20 }, (_, turn) => 1 + route + 12 * turn),
  );
  const engine = engineFor(
    { ...rules, capacity, depot: { x: -400, y: 0 }, customers, rounding: "round" },
    plan,
  );
  const price = new OverloadPrice(firstPrice);
  let tours = toTours(plan);
  for (let left = 6; left > 0; left--) {
    const cooling = new Cooling(
      2400,
      () => 2 * left,
      () => 0,
    );
    const task = visit(engine, new Region(engine, tours, [], [], 1), cooling, 20, price);
    let turn = task.next();
    while (!turn.done) turn = task.next();
    if (turn.value) tours = new Region(engine, tours, [], [], 1).widen(turn.value);
  }
  return { cost: engine.evaluate(tours).cost, routes: tours.length, price: price.value };
}

test("full routes get shorter where an overload is cheap, and take no further vehicle", () => {
  const [cheap, dear] = [visited(40, 1.5), visited(40, Infinity)];
  expect(cheap.cost).toBeLessThan(0.995 * dear.cost);
  expect(cheap.routes).toBe(12);
  expect(cheap.price).not.toBe(1.5);
});

test("routes that have room to spare, or a cost for time, are visited at the usual penalties", () => {
  expect(visited(40, 3, { fleet: [{ count: 20, timeCost: 1 }] }).price).toBe(3);
  expect(visited(400, 3).price).toBe(3);
});
