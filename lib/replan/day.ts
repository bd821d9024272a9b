// A day whose plan is partly settled: by what has happened before `now`, or by the dispatcher's locks.

import { type CheckOptions, evaluate } from "../checker/checker.ts";
import { sumOf } from "../checker/costs.ts";
import { typeOfRoute } from "../checker/itinerary.ts";
import { exceeds, tidy } from "../checker/noise.ts";
import { isBetter } from "../checker/ranking.ts";
import type { Route, Solution, Violation } from "../checker/solution.ts";
import { naming, quote, reject } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Id, Tight } from "../model/instance.ts";
import { Model } from "../model/model.ts";
import { changesBetween, tradesBetween } from "./changes.ts";
import type { Driver } from "./driver.ts";
import { joinRoute } from "./join.ts";
import { pastOf, visitsWithLoads } from "./past.ts";
import type { NumberedPlan } from "./plan.ts";
import { Rest } from "./rest.ts";

type Routes = (number | string)[][];

/** Vehicles need names to keep their stops, so an instance without a fleet gets one, with room for so many `routes`. */
export function withFleet(model: Model, routes: number): Model {
  const { instance, customers } = model;
  return instance.fleet
    ? model
    : new Model({ ...instance, fleet: [{ count: Math.max(1, routes + customers.count) }] });
}

/** Those that the plan or a tie names, and enough of the others. */
function vehiclesOf(model: Model, plan: Routes): number[] {
  const named = [
    ...[...plan.keys()].filter((vehicle) => plan[vehicle].length > 0),
    ...model.places.flatMap(({ tiedTo }) => (tiedTo?.count === 1 ? tiedTo.first : [])),
  ];
  const most = Math.min(model.vehicles, model.customers.count) + named.length || 1;
  const others = model.types.flatMap(({ first, count }) =>
    Array.from({ length: Math.min(count, most) }, (_, index) => first + index),
  );
  return [...new Set([...named, ...others])].filter((vehicle) => model.typeOf(vehicle)).sort((a, b) => a - b);
}

export class DayUnderWay {
  /** It has a fleet. */
  readonly model: Model;
  readonly rest: Rest;
  private readonly drivers: Driver[];
  private readonly before: Routes;
  /** By place of the whole day, its place in the rest. */
  private readonly numbers: Map<unknown, number>;
  /** The plan as it was handed in, judged. */
  private given: Solution | undefined;

  constructor(model: Model, { stops, routes }: NumberedPlan, now = 0) {
    const pasts = stops.map((listed, vehicle) => {
      const name = `the route of ${quote(routes[vehicle]?.vehicle ?? model.typeOf(vehicle)?.idOf(vehicle) ?? vehicle + 1)}`;
      return naming(name, () => {
        const past = now > 0 ? pastOf(model, vehicle, listed, routes[vehicle], now) : undefined;
        const isBound = past || routes[vehicle]?.locked;
        return isBound && !model.typeOf(vehicle)
          ? reject("it is under way or locked, so its vehicle must stay in the fleet")
          : past;
      });
    });
    this.model = model;
    this.before = stops;
    this.drivers = vehiclesOf(model, stops).map((vehicle) => {
      const [past, route] = [pasts[vehicle], routes[vehicle]];
      const isLocked = route?.locked === true;
      const locked = (stops[vehicle] ?? []).filter(
        (stop, index): stop is number =>
          typeof stop === "number" && (isLocked || route?.stops[index].locked === true),
      );
      return {
        vehicle,
        type: model.typeOf(vehicle) as VehicleType,
        past,
        isLocked,
        locked: isLocked
          ? locked.slice((past?.visits.length ?? 0) + Number(past?.bound?.isEnd === false))
          : locked,
      };
    });
    this.rest = new Rest(model, this.drivers, now);
    this.numbers = new Map(this.rest.origins.map((origin, place) => [origin, place]));
    this.markTightStops();
  }

  /** A vehicle that left at the last moment meets some window exactly. An anchor is met so too, at a time that is seldom whole. */
  private markTightStops(): void {
    const { model } = this.rest;
    const mark = (owner: object, windows: number[][], time: number, legs: number): void => {
      if (windows.some(([, closes]) => Math.abs(closes - time) < 1e-6)) (owner as Tight).tightAfter = legs;
    };
    for (const route of evaluate(model, this.restOf(this.before), {}).routes) {
      const type = typeOfRoute(model, route);
      if (!model.places[route.stops[0]?.customer]?.stop.isAnchor) continue;
      for (const [index, { customer, start }] of route.stops.entries())
        mark(model.places[customer].stop, model.places[customer].windows, start, index + 1);
      for (const [index, { start, after }] of (route.breaks ?? []).entries())
        mark(type.breaks[index].given, type.breaks[index].windows, start, after + 1);
      mark(type.given, [[0, type.due]], route.end, route.stops.length + 1);
    }
  }

  /** A plan of the whole day as one of the rest. Where it differs from what has happened, `violations` says so. */
  restOf(plan: Routes, violations: Violation[] = []): Routes {
    const { model, rest, numbers } = this;
    const routes = this.drivers.map(({ vehicle, type, past }, driver) => {
      const done = past?.visits.map(({ customer }) => customer) ?? [];
      const listed = plan[vehicle] ?? [];
      // A stop that the instance has lost is no fault where the vehicle has passed it.
      const known = [...listed.keys()].filter((index) => typeof listed[index] === "number");
      const isFaithful = done.every((stop, index) => listed[known[index]] === stop);
      const ahead = isFaithful
        ? listed.slice(done.length > 0 ? known[done.length - 1] + 1 : 0)
        : listed.filter((stop) => !done.includes(stop as number));
      const keepsLeg =
        !past?.bound ||
        ahead[0] === past.bound.place ||
        (ahead.length === 0 && past.bound.place === type.end);
      if (!isFaithful || !keepsLeg)
        violations.push({
          kind: "past",
          message: `vehicle ${quote(type.idOf(vehicle))} does not keep to what it has done or begun before now`,
          rule: "now",
        });
      const anchors = past ? [rest.model.customerNamed(rest.anchors[driver]?.id as Id)] : [];
      return [
        ...anchors,
        ...ahead.slice(Number(past?.bound !== undefined && keepsLeg)).flatMap((stop): (number | string)[] => {
          if (numbers.has(stop) || !model.isCustomer(stop)) return [numbers.get(stop) ?? String(stop)];
          violations.push({
            kind: "repeated",
            message: `customer ${quote(model.places[stop].id)}, or another of its group, has been served before now`,
            customer: stop,
          });
          return [];
        }),
      ];
    });
    const listed = new Set(this.drivers.map(({ vehicle }) => vehicle));
    return [
      ...routes,
      ...plan
        .filter((_, vehicle) => !listed.has(vehicle))
        .map((stops) => stops.map((stop) => numbers.get(stop) ?? String(stop))),
    ];
  }

  evaluate(plan: Routes, options: CheckOptions): Solution {
    const violations: Violation[] = [];
    return this.join(evaluate(this.rest.model, this.restOf(plan, violations), options), violations);
  }

  /** A solution of the rest as one of the whole day. */
  join(solution: Solution, faults: Violation[] = []): Solution {
    const { model, rest } = this;
    const renumbered = <Part extends { customer?: number }>(part: Part): Part =>
      part.customer === undefined ? part : { ...part, customer: rest.origins[part.customer] ?? 0 };
    const routes = solution.routes.map((route): Route => {
      const driver = rest.model.vehicleNamed(route.vehicle ?? "") ?? -1;
      const { type, past } = this.drivers[driver] ?? {};
      if (past)
        return joinRoute(model, type, past, {
          ...route,
          stops: visitsWithLoads(rest.model, route).map(renumbered),
        });
      return { ...route, stops: route.stops.map(renumbered) };
    });
    const served = new Set(routes.flatMap(({ stops }) => stops.map(({ customer }) => customer)));
    const prizes = model.places.reduce(
      (sum, { stop }, place) => sum + (served.has(place) ? 0 : (stop.prize ?? 0)),
      0,
    );
    const violations = [...faults, ...solution.violations.map(renumbered)];
    return {
      version: 1,
      feasible: violations.length === 0,
      cost: tidy(routes.reduce((sum, { cost = 0 }) => sum + cost, prizes)),
      ...(model.isSoft && { costs: sumOf([...routes.map(({ costs }) => costs ?? {}), { prizes }]) }),
      vehicles: routes.length,
      routes,
      violations,
      unserved: solution.unserved?.map(renumbered),
      changes: changesBetween(model, this.before, planOf(model, routes)),
    };
  }

  /** The same, with every trade of stops undone that gains nothing. */
  settle(solution: Solution, options: CheckOptions): Solution {
    const { model, before } = this;
    let best = this.join(solution);
    const costOf = (routes: Route[], vehicles: number[]): number =>
      routes.reduce(
        (sum, { vehicle = "", cost = 0 }) =>
          sum + (vehicles.includes(model.vehicleNamed(vehicle) ?? -1) ? cost : 0),
        0,
      );
    const known = before.map((stops) => stops.filter((stop) => typeof stop === "number"));
    for (const vehicles of tradesBetween(model, known, planOf(model, best.routes))) {
      this.given ??= this.evaluate(known, options);
      if (exceeds(costOf(this.given.routes, vehicles) - 1e-6, costOf(best.routes, vehicles))) continue;
      const plan = planOf(model, best.routes);
      for (const vehicle of vehicles) plan[vehicle] = known[vehicle] ?? [];
      const undone = this.evaluate(
        Array.from(plan, (stops) => stops ?? []),
        options,
      );
      if (
        undone.feasible &&
        !isBetter(model, { ...best, cost: best.cost + 1e-6 }, undone, options.objective ?? "distance")
      )
        best = undone;
    }
    return best;
  }
}

function planOf(model: Model, routes: Route[]): number[][] {
  const plan: number[][] = [];
  for (const { vehicle = "", stops } of routes)
    plan[model.vehicleNamed(vehicle) ?? plan.length] = stops.map(({ customer }) => customer);
  return Array.from(plan, (stops) => stops ?? []);
}
