// A day whose plan is partly settled: by what has happened before `now`, or by the dispatcher's locks.

import { type CheckOptions, evaluate } from "../checker/checker.ts";
import { sumOf } from "../checker/costs.ts";
import { eventsOf, typeOfRoute } from "../checker/itinerary.ts";
import { tidy } from "../checker/noise.ts";
import { asLoad } from "../checker/route.ts";
import {
  echo,
  type Route,
  type Solution,
  type Unserved,
  type Violation,
  type Visit,
} from "../checker/solution.ts";
import type { Id } from "../model/basics.ts";
import { quote } from "../model/errors.ts";
import type { Model } from "../model/model.ts";
import type { Tight } from "../model/under-way.ts";
import { changesBetween } from "./changes.ts";
import { handlingAt } from "./goods.ts";
import { joinRoute, type Started } from "./join.ts";
import { type History, withRecords } from "./recording.ts";
import { Rest } from "./rest.ts";
import type { Driver, State } from "./state.ts";

type Routes = (number | string)[][];

/** By default, moving a stop costs this share of the mean leg of the plan. */
const MOVE_SHARE = 0.25;

function usualMoveCost({ model, plan }: State): number {
  const costs = plan.stops.flatMap((listed, vehicle) => {
    const type = model.typeOf(vehicle);
    const stops = listed.filter((stop) => model.isCustomer(stop));
    return stops.flatMap((stop, at) => {
      if (!type) return [];
      const from = stops[at - 1] ?? type.start;
      const [distance, duration] = [type.travel.distance(from, stop), type.travel.duration(from, stop)];
      return distance < Infinity
        ? type.arcCost(from, stop, distance, duration) + (type.given.timeCost ?? 0) * duration
        : [];
    });
  });
  return Number(
    ((MOVE_SHARE * costs.reduce((sum, cost) => sum + cost, 0)) / (costs.length || 1)).toPrecision(2),
  );
}

export class DayUnderWay {
  readonly state: State;
  readonly rest: Rest;
  /** By place of the whole day, its place in the rest. */
  private readonly numbers: Map<unknown, number>;

  constructor(state: State, moveCost: number = usualMoveCost(state)) {
    this.state = state;
    this.rest = new Rest(state, moveCost);
    this.numbers = new Map(this.rest.origins.map((origin, place) => [origin, place]));
    this.markTightStops();
  }

  /** A vehicle that left at the last moment meets some window exactly. An anchor is met so too, at a time that is seldom whole. */
  private markTightStops(): void {
    const { model } = this.rest;
    const mark = (owner: object, windows: number[][], time: number, legs: number): void => {
      if (windows.some(([, closes]) => Math.abs(closes - time) < 1e-6)) (owner as Tight).tightAfter = legs;
    };
    for (const route of evaluate(model, this.restOf(this.state.plan.stops), {}).routes) {
      const type = typeOfRoute(model, route);
      if (!model.places[route.stops[0]?.customer]?.stop.isAnchor) continue;
      for (const [index, { customer, start }] of route.stops.entries())
        mark(model.places[customer].stop, model.places[customer].windows, start, index + 1);
      for (const { id, start, after } of route.breaks ?? [])
        for (const { given, windows } of type.breaks.filter((rest) => rest.id === id))
          mark(given, windows, start, after + 1);
      mark(type.given, [[0, type.due]], route.end, route.stops.length + 1);
    }
  }

  /** The stops of a vehicle that lie beyond its anchor. */
  private aheadOf({ id, type, past }: Driver, listed: Routes[0], violations: Violation[]): Routes[0] {
    const { model } = this.state;
    const done = past?.visits.map(({ customer }) => customer) ?? [];
    // A stop that the instance has lost is no fault where the vehicle has passed it.
    const isPassed = (stop: number | string): boolean =>
      typeof stop === "string" ||
      (!!model.places[stop]?.stop.isGone && !done.includes(stop) && !this.numbers.has(stop));
    const known = [...listed.keys()].filter((index) => !isPassed(listed[index]));
    const isFaithful = done.every((stop, index) => listed[known[index]] === stop);
    const ahead = isFaithful
      ? listed.slice(done.length > 0 ? known[done.length - 1] + 1 : 0)
      : listed.filter((stop) => !done.includes(stop as number));
    const next = past?.bound ? ahead.findIndex((stop) => !isPassed(stop)) : -1;
    const keepsLeg = !past?.bound || (ahead[next] ?? type.end) === past.bound.place;
    if (!isFaithful || !keepsLeg)
      violations.push({
        kind: "past",
        message: `vehicle ${quote(id)} does not keep to what it has done or begun before now`,
        rule: "now",
      });
    return past?.bound && keepsLeg ? ahead.slice(next < 0 ? ahead.length : next + 1) : ahead;
  }

  /** A plan of the whole day as one of the rest. Where it differs from what has happened, `violations` says so. */
  restOf(plan: Routes, violations: Violation[] = []): Routes {
    const { rest, numbers } = this;
    const { model, drivers } = this.state;
    const renumbered = (stop: number | string): Routes[0] => {
      if (numbers.has(stop) || !model.isCustomer(stop)) return [numbers.get(stop) ?? String(stop)];
      const { id, stop: own } = model.places[stop];
      if (own.isGone) return [String(id)];
      const closed = rest.left.closed.get(stop);
      const message = closed
        ? `customer ${quote(id)} can no longer be served, as ${closed.message}`
        : `customer ${quote(id)}, or another of its group, has been served before now`;
      violations.push({ kind: closed ? "past" : "repeated", message, customer: stop });
      return [];
    };
    const routes = drivers.map((driver, index) => [
      ...(driver.past ? [rest.model.customerNamed(rest.anchors[index]?.id as Id)] : []),
      ...this.aheadOf(driver, plan[driver.vehicle] ?? [], violations).flatMap(renumbered),
    ]);
    const listed = new Set(drivers.map(({ vehicle }) => vehicle));
    return [
      ...routes,
      ...plan.filter((_, vehicle) => !listed.has(vehicle)).map((stops) => stops.flatMap(renumbered)),
    ];
  }

  evaluate(plan: Routes, options: CheckOptions): Solution {
    const violations: Violation[] = [];
    return this.join(evaluate(this.rest.model, this.restOf(plan, violations), options), options, violations);
  }

  /** The stops that can no longer be served, and which of them may not be left out. */
  closedStops({ partial }: CheckOptions): { unserved: Unserved; isRequired: boolean }[] {
    const { model, drivers } = this.state;
    return [...this.rest.left.closed].map(([customer, { message, isExcused }]) => {
      const { id, stop, isOptional } = model.places[customer];
      const isLocked = drivers.some(({ locked }) => locked.includes(customer));
      return {
        unserved: echo<Unserved>({ id, customer, reason: "past", message }, stop),
        isRequired: !isExcused && (isLocked || !(isOptional || partial)),
      };
    });
  }

  private driverOf({ vehicle }: Route): Driver | undefined {
    return this.state.drivers[this.rest.model.vehicleNamed(vehicle) ?? -1];
  }

  private historyOf(route: Route): History {
    const { model } = this.state;
    const { past, goods } = this.driverOf(route) ?? {};
    // A vehicle that is out of service delivers nothing more, whatever its route still lists.
    const served = new Set(past?.cutAt === undefined ? route.stops.map(({ customer }) => customer) : []);
    const spare =
      goods?.parcels.filter(({ place, to }) => to === undefined && !served.has(place as number)) ?? [];
    return {
      handlingOf: ({ customer }, index) =>
        goods?.handled[index] ?? { ...handlingAt(model, customer), ...this.rest.left.handling.get(customer) },
      said: past?.rows.map(({ said }) => said) ?? [],
      spare: spare.map(({ id, site, amounts, trip, until, isShipped }) => ({
        id,
        site,
        load: asLoad(model, amounts),
        trip,
        until,
        isShipped,
      })),
    };
  }

  private joined(route: Route): Route {
    const { rest, state } = this;
    const driver = this.driverOf(route);
    const stops = eventsOf(rest.model, route).flatMap(({ visit, aboard }): Visit[] =>
      visit
        ? [{ ...visit, customer: rest.origins[visit.customer] ?? 0, ...(driver?.past && { aboard }) }]
        : [],
    );
    if (!driver?.goods) return { ...route, stops };
    const { goods } = driver;
    const whole = joinRoute(
      state.model,
      driver as Started,
      { ...route, stops },
      this.historyOf(route).handlingOf,
    );
    const ahead = new Set(stops.map(({ customer }) => customer));
    const undelivered = goods.parcels.flatMap(({ id, place, amounts, to, until }) =>
      to === undefined &&
      amounts.some(Boolean) &&
      (until === undefined ? !ahead.has(place as number) : until > goods.trip)
        ? { id, load: asLoad(state.model, amounts) }
        : [],
    );
    return undelivered.length > 0 ? { ...whole, undelivered } : whole;
  }

  /** A solution of the rest as one of the whole day. */
  join(solution: Solution, options: CheckOptions, faults: Violation[] = []): Solution {
    const { model, plan, now } = this.state;
    const renumbered = <Part extends { customer?: number }>(part: Part): Part =>
      part.customer === undefined ? part : { ...part, customer: this.rest.origins[part.customer] ?? 0 };
    const all = solution.routes.map((route) => this.joined(route));
    const routes = all.filter(({ stops }) => stops.length > 0);
    const served = new Set(routes.flatMap(({ stops }) => stops.map(({ customer }) => customer)));
    const prizes = model.places.reduce(
      (sum, { stop }, place) => sum + (served.has(place) ? 0 : (stop.prize ?? 0)),
      0,
    );
    const closed = this.closedStops(options);
    const missing = closed.flatMap(({ unserved: { id, customer, message }, isRequired }): Violation[] =>
      isRequired
        ? [{ kind: "missing", message: `customer ${quote(id)} is not served, as ${message}`, customer }]
        : [],
    );
    const inRoutes = ({ route, ...fault }: Violation): Violation =>
      routes.includes(all[route ?? -1]) ? { ...fault, route: routes.indexOf(all[route as number]) } : fault;
    const violations = [...faults, ...solution.violations.map(renumbered).map(inRoutes), ...missing];
    const unserved = solution.unserved
      .map(renumbered)
      .filter(({ customer }) => !model.places[customer].stop.fetch);
    return {
      version: 1,
      feasible: violations.length === 0,
      cost: tidy(routes.reduce((sum, { cost }) => sum + cost, prizes)),
      ...(model.isSoft && { costs: sumOf([...routes.map(({ costs }) => costs ?? {}), { prizes }]) }),
      moveCost: solution.moveCost ?? 0,
      ...(now > 0 && { now }),
      vehicles: routes.length,
      routes,
      violations,
      unserved: [...unserved, ...closed.flatMap((each) => (each.isRequired ? [] : each.unserved))],
      changes: changesBetween(model, plan.stops, planOf(model, routes)),
    };
  }

  /** A solution of the rest in which each route that has only a new order of its stops, and gains nothing by that, has its old one. */
  withOldOrders(solution: Solution, options: CheckOptions): Solution {
    const { model } = this.rest;
    const [before, plan] = [this.restOf(this.state.plan.stops), planOf(model, solution.routes)];
    const reordered = [...plan.keys()].filter(
      (vehicle) =>
        String(plan[vehicle]) !== String(before[vehicle]) &&
        String(plan[vehicle].toSorted()) === String(before[vehicle].toSorted()),
    );
    if (reordered.length === 0) return solution;
    const undone = (vehicles: number[]): Solution =>
      evaluate(
        model,
        plan.map((stops, vehicle) => (vehicles.includes(vehicle) ? before[vehicle] : stops)),
        options,
      );
    const { routes, violations } = undone(reordered);
    const idle = routes.flatMap(({ vehicle, cost, duration }, index) => {
      const made = solution.routes[index];
      const isNoWorse =
        cost <= made.cost + 1e-6 && (options.objective !== "balance" || duration <= made.duration);
      return isNoWorse && !violations.some(({ route }) => route === index)
        ? (model.vehicleNamed(vehicle) as number)
        : [];
    });
    return undone(reordered.filter((vehicle) => idle.includes(vehicle)));
  }

  recorded(solution: Solution): Solution {
    return withRecords(this.state.model, solution, this.state.plan, (route) => this.historyOf(route));
  }
}

function planOf(model: Model, routes: Route[]): number[][] {
  const plan: number[][] = [];
  for (const { vehicle, stops } of routes)
    plan[model.vehicleNamed(vehicle) ?? plan.length] = stops.map(({ customer }) => customer);
  return Array.from(plan, (stops) => stops ?? []);
}
