// The plain checker. It works in the user's units and shares no logic with the search.
import { quote } from "./errors.ts";
import type { Id, Plan } from "./instance.ts";
import type { Model } from "./model.ts";

export interface Visit {
  id: Id;
  /** k for `customers[k - 1]`, as in the text formats. */
  customer: number;
  arrival: number;
  wait: number;
  start: number;
  departure: number;
  /** The demand served on this route so far, this stop included. */
  load: number;
}

export interface Route {
  stops: Visit[];
  distance: number;
  load: number;
  /** When the vehicle leaves the depot, and when it is back. */
  start: number;
  end: number;
}

export interface Violation {
  kind: "late" | "capacity" | "forbidden" | "fleet" | "missing" | "repeated" | "unknown";
  message: string;
  /** An index into `routes`. */
  route?: number;
  /** A customer's number, or 0 for the return to the depot. */
  customer?: number;
}

/** A plan with its timetable and its verdict. Also the JSON format. */
export interface Solution {
  version: 1;
  feasible: boolean;
  /** The total distance. */
  cost: number;
  vehicles: number;
  routes: Route[];
  violations: Violation[];
}

/** Whether `value` is over `limit` by more than the noise of adding decimals in binary. */
export function exceeds(value: number, limit: number): boolean {
  return value > limit + 1e-10 + 1e-12 * limit;
}

/** Drops that noise, so that 0.1 + 0.2 shows as 0.3. */
export function tidy(value: number): number {
  return value < 1e6 ? Math.round(value * 1e8) / 1e8 : Number(value.toPrecision(14));
}

function timeRoute(model: Model, customers: number[], route: number, violations: Violation[]): Route {
  const { places } = model;
  const name = (place: number): string => (place === 0 ? "the depot" : `customer ${quote(places[place].id)}`);
  const report = (kind: Violation["kind"], customer: number, what: string): void => {
    violations.push({ kind, message: `route ${route + 1} ${what}`, route, customer });
  };
  const stops: Visit[] = [];
  let here = 0;
  let clock = places[0].ready;
  let distance = 0;
  let load = 0;
  let overloadedAt = 0;
  for (const customer of [...customers, 0]) {
    const { id, ready, due, service, demand } = places[customer];
    const leg = model.distance(here, customer);
    if (leg === Infinity)
      report("forbidden", customer, `uses the forbidden arc from ${name(here)} to ${name(customer)}`);
    else {
      distance += leg;
      clock += model.duration(here, customer);
    }
    if (exceeds(clock, due))
      report("late", customer, `reaches ${name(customer)} at ${tidy(clock)}, after its due date ${due}`);
    if (customer === 0) break;
    const arrival = clock;
    const start = Math.max(arrival, ready);
    clock = start + service;
    load += demand;
    here = customer;
    if (overloadedAt === 0 && exceeds(load, model.capacity)) overloadedAt = customer;
    const wait = tidy(start - arrival);
    stops.push({
      id,
      customer,
      arrival: tidy(arrival),
      wait,
      start: tidy(start),
      departure: tidy(clock),
      load: tidy(load),
    });
  }
  if (overloadedAt > 0)
    report("capacity", overloadedAt, `carries ${tidy(load)}, over the capacity ${model.capacity}`);
  return { stops, distance: tidy(distance), load: tidy(load), start: places[0].ready, end: tidy(clock) };
}

/** Times a plan and lists every rule that it breaks. Empty routes are left out. */
export function evaluate(model: Model, plan: (number | string)[][]): Solution {
  const { places } = model;
  const violations: Violation[] = [];
  const visits = new Int32Array(places.length);
  const routes: Route[] = [];
  for (const listed of plan) {
    if (listed.length === 0) continue;
    const route = routes.length;
    const customers: number[] = [];
    for (const customer of listed) {
      if (!model.isCustomer(customer)) {
        violations.push({
          kind: "unknown",
          message: `route ${route + 1} visits ${quote(customer)}, which is not a customer`,
          route,
        });
        continue;
      }
      customers.push(customer);
      if (visits[customer]++ === 0) continue;
      violations.push({
        kind: "repeated",
        message: `route ${route + 1} visits customer ${quote(places[customer].id)} again`,
        route,
        customer,
      });
    }
    routes.push(timeRoute(model, customers, route, violations));
  }
  for (let customer = 1; customer < places.length; customer++) {
    if (visits[customer] === 0)
      violations.push({
        kind: "missing",
        message: `customer ${quote(places[customer].id)} is not served`,
        customer,
      });
  }
  if (routes.length > model.vehicles) {
    violations.push({
      kind: "fleet",
      message: `${routes.length} routes are more than the fleet of ${model.vehicles}`,
    });
  }
  const cost = tidy(routes.reduce((sum, route) => sum + route.distance, 0));
  return { version: 1, feasible: violations.length === 0, cost, vehicles: routes.length, routes, violations };
}

export function planOf(solution: Solution): Plan {
  return solution.routes.map((route) => route.stops.map((stop) => stop.customer));
}
