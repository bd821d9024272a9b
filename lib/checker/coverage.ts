// Whether the stops get the visits that they ask for: on the right days, with their whole demand, and with all of their set.

import type { Id } from "../model/basics.ts";
import { quote } from "../model/errors.ts";
import { groupBy } from "../model/group-by.ts";
import type { Model } from "../model/model.ts";
import { tidy } from "./noise.ts";
import type { Route, Violation } from "./solution.ts";

export function checkCoverage(model: Model, routes: Route[], violations: Violation[]): void {
  const { places, sets, instance } = model;
  if (sets.length === 0 && !places.some(({ mostVisits }) => mostVisits)) return;
  const visits = groupBy(
    routes.flatMap(({ stops, day }, route) =>
      stops.map(({ customer, delivered = 0 }) => ({ customer, delivered, day, route })),
    ),
    ({ customer }) => String(customer),
  );
  for (const own of visits.values()) {
    const [{ customer, route }] = own;
    const { id, patterns, stop, delivery } = places[customer];
    const report = (kind: Violation["kind"], what: string, rule: string): void =>
      void violations.push({ kind, message: `customer ${quote(id)} ${what}`, route, customer, rule });
    const days = own.map(({ day }) => instance.days?.indexOf(day as Id) ?? 0).sort((a, b) => a - b);
    if (
      patterns &&
      !patterns.some((pattern) => String(pattern) === String(stop.split ? [...new Set(days)] : days))
    )
      report(
        "days",
        `is visited on ${days.map((day) => quote(instance.days?.[day])).join(", ")}, which is none of its patterns`,
        "patterns",
      );
    if (!stop.split) continue;
    const [demand, sum] = [Math.max(...delivery), own.reduce((total, { delivered }) => total + delivered, 0)];
    if (Math.abs(sum - demand) > 1e-8 * own.length + 1e-12 * demand)
      report("amount", `gets ${tidy(sum)}, and its demand is ${demand}`, "split");
    else if (Number.isInteger(demand) && !own.every(({ delivered }) => Number.isInteger(delivered)))
      report("amount", "gets an amount that is not whole", "split");
  }
  for (const stops of sets) {
    const [served, missed] = [true, false].map((isServed) =>
      stops.find((stop) => visits.has(String(stop)) === isServed),
    );
    if (served === undefined || missed === undefined) continue;
    violations.push({
      kind: "relation",
      message: `customer ${quote(places[served].id)} is served without customer ${quote(places[missed].id)}`,
      route: visits.get(String(served))?.[0].route,
      customer: served,
      rule: "allOrNone",
    });
  }
}
