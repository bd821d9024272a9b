// Each ruin does something that no other does, and the search as it ships draws it.
import { expect, test } from "bun:test";
import { NONE } from "../lib/core/lists.ts";
import { removeCrossedStrings } from "../lib/core/ruin/crossed-strings.ts";
import { stringLength } from "../lib/core/ruin/strings.ts";
import { coreFor } from "./engine.ts";

const [ROUTES, STOPS] = [4, 14];
const plan = Array.from({ length: ROUTES }, (_, route) =>
  Array.from({ length: STOPS }, (_, stop) => STOPS * route + stop + 1),
);
const customers = plan.flatMap((stops, y) => stops.map((_, x) => ({ x: 50 + 5 * x, y, demand: 1 })));
const homeOf = (customer) => Math.floor((customer - 1) / STOPS);
const routesIn = (routes, stops) =>
  new Set(stops.map((stop) => routes.routeOf[stop]).filter((route) => route !== NONE));

/** How many of 400 ruins of the plan leave routes that `isMarked`. */
function countMarked(isMarked, fleet, tuning) {
  const instance = { depot: { id: 0, x: 0, y: 0 }, customers, fleet };
  const { space, alns } = coreFor(instance, plan, { tuning });
  alns.begin();
  let marked = 0;
  for (let step = 0; step < 400; step++) {
    space.beginStep();
    space.routes.hold();
    alns.ruins.spin(space.random)(space, space.randomCustomer());
    marked += isMarked(space.routes, [...space.removed.items.subarray(0, space.removed.count)]);
    space.routes.revertTo(alns.accepted, !space.problem.isPlain);
  }
  return marked;
}

const van = { count: 6, capacity: 30 };
test.each([
  [
    "stringsWeight",
    "cuts several stops from each of three routes",
    [van],
    (_, removed) =>
      plan.filter((_, route) => removed.filter((stop) => homeOf(stop) === route).length > 4).length > 2,
  ],
  [
    "crossedStringsWeight",
    "joins stops of two routes",
    [van],
    (routes) => plan.reduce((sum, stops) => sum + routesIn(routes, stops).size, 0) > routes.usedRoutes,
  ],
  ["splitRouteWeight", "opens a route", [van], (routes) => routes.usedRoutes > ROUTES],
  [
    "changeVehicleWeight",
    "gives a route another vehicle",
    [van, { ...van, fixedCost: 9 }],
    (routes) => plan.some((_, route) => routes.typeOf[route] === 1),
  ],
  [
    "splitTripWeight",
    "adds a reload",
    [{ ...van, capacity: STOPS, reloads: [0] }],
    (routes) =>
      routes.routeOf.subarray(customers.length + 1, routes.problem.size).some((route) => route !== NONE),
  ],
])("only the ruin of %s %s", (weight, _, fleet, isMarked) => {
  expect(countMarked(isMarked, fleet, {})).toBeGreaterThan(0);
  expect(countMarked(isMarked, fleet, { [weight]: 0 })).toBe(0);
});

test.each([
  ["no further rule", 80, {}, 10, 25],
  ["a shipment", 20, { shipments: [{ pickup: 1, delivery: 2 }] }, 10, 25],
  ["a shipment", 66, { shipments: [{ pickup: 1, delivery: 2 }] }, 30, 100],
  ["skills", 33, { fleet: [{ skills: ["lift"] }, {}] }, 15, 56.25],
])(
  "with %s, a route of %d stops has the strings and the crossings that suit it",
  (_, stops, rules, longest, weight) => {
    const skills = rules.fleet && ["lift"];
    const places = Array.from({ length: stops }, (_, x) => ({ id: x + 1, x, y: 1, skills }));
    const instance = { depot: { x: 0, y: 0 }, customers: places, ...rules };
    const { space, alns } = coreFor(instance, [places.map(({ id }) => id)]);
    expect(Math.max(...Array.from({ length: 500 }, () => stringLength(space)))).toBe(longest);
    alns.begin();
    expect(alns.ruins.priors[alns.ruins.operators.indexOf(removeCrossedStrings)]).toBe(weight);
  },
);
