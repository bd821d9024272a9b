// The solver against a brute force that has a timetable of its own.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { solve } from "../lib/index.ts";
import { costOfRoute, optimum } from "./from-the-manual.ts";
import { failure } from "./helpers.ts";

const upTo = (max, min = 0) => fc.noBias(fc.integer({ min, max }));
const oneIn = (odds, value) => upTo(odds - 1).chain((draw) => (draw ? fc.constant(undefined) : value));
const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const windows = fc
  .tuple(upTo(16), upTo(12), oneIn(3, upTo(8, 1)))
  .map(([opens, width, gap]) => [
    [opens, opens + width],
    ...(gap ? [[opens + width + gap, opens + width + gap + 4]] : []),
  ]);
const stop = fc.record({
  x: fc.noBias(fc.constantFrom(-3, -2, -1, 1, 2, 3, 4)),
  y: fc.constant(0),
  service: upTo(2),
  setup: oneIn(6, upTo(3)),
  windows: oneIn(2, windows),
  lateCost: oneIn(6, upTo(5)),
  maxLate: oneIn(2, upTo(6)),
  delivery: oneIn(2, upTo(5)),
  pickup: oneIn(5, upTo(5)),
  release: oneIn(8, upTo(12)),
  skills: oneIn(8, fc.constant(["lift"])),
  prize: oneIn(4, upTo(25)),
});
const rest = fc.record({
  duration: upTo(5, 1),
  windows,
  mayLapse: oneIn(5, fc.constant(true)),
  maxLoad: oneIn(6, upTo(5)),
});
const vehicle = fc.record({
  ready: upTo(4),
  due: upTo(36, 24),
  capacity: upTo(12, 5),
  skills: fc.noBias(fc.constantFrom([], ["lift"], ["lift"])),
  end: oneIn(6, fc.constant(false)),
  fixedCost: oneIn(2, upTo(10)),
  distanceCost: oneIn(3, upTo(3)),
  timeCost: oneIn(3, upTo(2)),
  overtimeCost: oneIn(6, upTo(3)),
  maxDuration: oneIn(4, upTo(28, 12)),
  maxDistance: oneIn(8, upTo(16, 8)),
  maxStops: oneIn(8, upTo(3, 2)),
  reloadTime: oneIn(5, upTo(2)),
  breaks: fc.noBias(fc.constantFrom(0, 1, 1, 2)).chain((count) => exactly(rest, count)),
});
const shipment = fc.record({ load: upTo(4), maxRide: fc.noBias(fc.option(upTo(12, 3), { nil: undefined })) });

const problems = fc.tuple(upTo(4, 2), upTo(2, 1), upTo(2)).chain(([stops, vehicles, pairs]) =>
  fc
    .tuple(exactly(stop, stops), exactly(vehicle, vehicles), exactly(shipment, Math.min(pairs, stops >> 1)))
    .map(([customers, fleet, shipments]) => ({
      depot: { x: 0, y: 0, due: 40 },
      customers: customers.map((each) => ({
        ...each,
        maxLate: each.lateCost === undefined ? undefined : each.maxLate,
      })),
      fleet: fleet.map((each, id) => ({
        ...each,
        id,
        ...(each.reloadTime !== undefined && { reloads: [0], maxReloads: 1 }),
      })),
      shipments: shipments.map((each, index) => ({
        ...each,
        pickup: 2 * index + 1,
        delivery: 2 * index + 2,
      })),
    })),
);

/** Stops as soon as the cost is `best`, and returns what the brute force makes of the solution's routes. */
async function solvedCost(instance, best) {
  const { routes, unserved = [], cost } = await solve(instance, { iterations: 100_000, target: best });
  const costs = [
    ...routes.map(({ vehicle: id, stops }) =>
      costOfRoute(
        instance,
        instance.fleet[id],
        stops.map(({ customer }) => customer),
      ),
    ),
    ...unserved.map(({ id }) => instance.customers[id - 1].prize ?? 0),
  ];
  return { stated: cost, judged: costs.reduce((sum, each) => sum + each, 0) };
}

const onLine = (stops) => stops.map((each) => ({ y: 0, service: 0, ...each }));

test.each([
  [
    "two breaks that each fit into a ride, but not together",
    [
      { x: 3, service: 2, windows: [[6, 11]] },
      { x: 4, service: 1, delivery: 1 },
      { x: -1, service: 1, windows: [[4, 6]] },
      { x: 3, pickup: 5 },
    ],
    {
      ready: 4,
      breaks: [
        { duration: 1, windows: [[12, 22]] },
        { duration: 3, windows: [[14, 15]] },
      ],
      timeCost: 1,
    },
    28,
  ],
  [
    "a shipment whose ends have loads of their own, which only a reload between them makes fit",
    [
      { x: 1, pickup: 5 },
      { x: 2, delivery: 5 },
    ],
    { reloads: [0], maxReloads: 1 },
    6,
  ],
])("finds the plan for %s", async (_, stops, rules, best) => {
  const instance = {
    depot: { x: 0, y: 0, due: 40 },
    customers: onLine(stops),
    fleet: [{ id: 0, ready: 0, due: 40, capacity: 6, breaks: [], ...rules }],
    shipments: [{ pickup: 1, delivery: 2, load: 1, maxRide: 4 }],
  };
  expect(optimum(instance)).toBe(best);
  expect(await solvedCost(instance, best)).toEqual({ stated: best, judged: best });
});

test("reaches the optimum of 2,000 tiny problems that mix rules, by a timetable that tries every whole time", async () => {
  let solvable = 0;
  for (const instance of fc.sample(problems, 2000)) {
    const best = optimum(instance);
    if (best === Infinity)
      expect(await failure(solve(instance, { iterations: 200 }))).toMatch(/^(infeasible|unsolved)/);
    else
      expect({ instance, ...(await solvedCost(instance, best)) }).toEqual({
        instance,
        stated: best,
        judged: best,
      });
    solvable += best < Infinity;
  }
  expect(solvable).toBeGreaterThan(1000);
});
