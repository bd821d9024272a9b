import { quote } from "../model/errors.ts";
import type { Model } from "../model/model.ts";
import type { Route, Violation } from "./solution.ts";

/** Adds a violation for each relation that the routes break. */
export function checkRelations({ relations, places }: Model, routes: Route[], violations: Violation[]): void {
  if (relations.length === 0) return;
  const visits = new Map(
    routes.flatMap(({ stops }, route) =>
      stops.map(({ customer }, order) => [customer, { customer, route, order }]),
    ),
  );
  for (const { kind, stops } of relations) {
    const served = stops.flatMap((stop) => visits.get(stop) ?? []);
    const firstOn = new Map(served.toReversed().map((visit) => [visit.route, visit]));
    for (const [index, { customer, route, order }] of served.entries()) {
      const other = kind === "apart" ? firstOn.get(route) : served[index - 1];
      if (!other || other.customer === customer) continue;
      const fault =
        kind === "apart"
          ? "must not share a vehicle with"
          : other.route !== route
            ? "must share a vehicle with"
            : kind === "ordered" && order < other.order && "must come after";
      if (!fault) continue;
      const message = `customer ${quote(places[customer].id)} ${fault} customer ${quote(places[other.customer].id)}`;
      violations.push({ kind: "relation", message, route, customer, rule: "relations" });
    }
  }
}
