// Each violation says what was broken, by how much, and at which stop. A limit that is just met is none.
import { expect, test } from "bun:test";
import { check } from "../lib/index.ts";

/** Stops at 10, 20 and 30 along a line. */
const line = (vehicle, stops = [], more = {}) => ({
  depot: { id: "D", x: 0, y: 0 },
  customers: ["a", "b", "c"].map((id, index) => ({ id, x: 10 * (index + 1), y: 0, ...stops[index] })),
  fleet: [
    { id: "v", ...vehicle },
    { id: "w", capacity: vehicle.capacity },
  ],
  ...more,
});
const told = (instance, plan = [[1, 2, 3]]) =>
  check(instance, plan).violations.map(({ message, customer }) => [
    message.replace('vehicle "v" ', ""),
    customer,
  ]);
const kg = (amount) => ({ delivery: { kg: amount } });

test.each(
  [
    [(n) => line({ maxDuration: n }, [{ ready: 50, service: 5 }]), 65, "lasts 65, over the limit 64"],
    [(n) => line({ maxDriving: n, speed: 2 }), 30, "drives for 30, over the limit 29"],
    [(n) => line({ maxDistance: n }), 60, "is 60 long, over the limit 59"],
    [(n) => line({ maxStops: n }), 3, "has 3 stops, over the limit 2"],
    [(n) => line({ due: n }), 60, "reaches the depot at 60, after its due date 59", 0],
    [(n) => line({ due: n, end: false }), 30, "reaches its end at 30, after its due date 29", 0],
    [(n) => line({ due: n, end: { x: 31, y: 0 } }), 31, "reaches its base at 31, after its due date 30", 0],
    [
      (n) => line({ due: n, end: "E" }, [], { depots: [{ id: "E", x: 32, y: 0 }] }),
      32,
      'reaches depot "E" at 32, after its due date 31',
      0,
      [[2, 3, 4]],
    ],
    [(n) => line({ capacity: { kg: n } }, [kg(4), kg(4)]), 8, 'carries 8 of "kg", over the capacity 7', 2],
    [
      (n) => line({ capacity: n }, [{ pickup: 5 }, {}, { demand: 3 }]),
      8,
      "carries 8, over the capacity 7",
      1,
    ],
    [
      (n) => line({ capacity: 9, breaks: [{ id: "tea", duration: 1, due: 5, maxLoad: n }] }, [{ demand: 3 }]),
      3,
      'carries too much during its break "tea"',
    ],
    [
      (n) =>
        line({}, [{ service: 7 }, { service: 2 }], {
          shipments: [{ pickup: "a", delivery: "c", maxRide: n }],
        }),
      22,
      'gives customer "c" a ride of 22, over the limit 21',
      3,
    ],
    [
      (n) => line({ reloads: ["D"], maxReloads: n }),
      2,
      "reloads 2 times, over the limit 1",
      undefined,
      [[1, 0, 2, 0, 3]],
    ],
  ].map(([make, limit, message, customer, plan]) => ({ make, limit, message, customer, plan })),
)("$message", ({ make, limit, message, customer, plan }) => {
  expect([told(make(limit), plan), told(make(limit - 1), plan)]).toEqual([[], [[message, customer]]]);
});

const related = (kind, ...stops) => line({}, [], { relations: [{ kind, stops }] });

test.each([
  [
    'lacks the skill "lift" for customer "b"',
    2,
    line({ skills: ["cold"] }, [{}, { skills: ["cold", "lift"] }]),
    [[1, 2, 3]],
  ],
  ['serves customer "b", which is tied to another vehicle', 2, line({}, [{}, { vehicle: "w" }]), [[1, 2, 3]]],
  ['must have customer "b" as its stop number 1', 2, line({ firstStops: ["b"] }), [[1, 2, 3]]],
  [
    'collects at customer "b" before it has delivered',
    2,
    line({ capacity: 9 }, [{ demand: 1 }, { pickup: 1 }, { demand: 1 }], { deliveriesFirst: true }),
    [[1, 2, 3]],
  ],
  [
    'serves customer "b" before it has loaded its goods at a depot',
    2,
    line({ capacity: 9, startsEmpty: true, reloads: ["D"] }, [{}, { demand: 1 }]),
    [[1, 2, 0, 3]],
  ],
  [
    'ends with the goods of customer "b" aboard',
    2,
    line({ capacity: 9, endsEmpty: true, end: false, reloads: ["D"] }, [{}, { pickup: 1 }]),
    [[1, 0, 2, 3]],
  ],
  [
    'customer "c" must not share a vehicle with customer "a"',
    3,
    related("apart", "a", "b", "c"),
    [[1, 3], [2]],
  ],
  ['customer "c" must share a vehicle with customer "b"', 3, related("together", "b", "c"), [[1, 2], [3]]],
  ['customer "a" must come after customer "c"', 1, related("ordered", "c", "a"), [[1, 2, 3]]],
  ['no stop of the group "g" is served', 2, line({}, [{}, { group: "g" }, { group: "g" }]), [[1]]],
  [
    'customer "c" is a second stop of the group "g"',
    3,
    line({}, [{}, { group: "g" }, { group: "g" }]),
    [[1, 2, 3]],
  ],
])("%s", (message, customer, instance, plan) => {
  expect(told(instance, plan)).toEqual([[message, customer]]);
});

test("both ends of a shipment that is split say what they lack", () => {
  expect(told(line({}, [], { shipments: [{ pickup: "a", delivery: "c" }] }), [[1, 2], [3]])).toEqual([
    ['serves customer "a" without its delivery after it', 1],
    ['vehicle "w" serves customer "c" without its pickup before it', 3],
  ]);
});
