// The plain checker. It works in the user's units and shares no logic with the search.

import type { Id, Objective } from "../model/basics.ts";
import { quote } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import type { Amounts } from "./amounts.ts";
import { amountsFor } from "./amounts.ts";
import { sumOf } from "./costs.ts";
import { checkCoverage } from "./coverage.ts";
import { timeInStep } from "./in-step.ts";
import { tidy } from "./noise.ts";
import { whyUnserved } from "./reasons.ts";
import { checkRelations } from "./relations.ts";
import { timeRoute } from "./route.ts";
import type { Inspection } from "./rules.ts";
import type { Route, Solution, Unserved, Violation } from "./solution.ts";

export interface CheckOptions {
  /** Any stop may be left out, but for a vehicle's first stops. */
  partial?: boolean;
  /** What ranks before the cost, which may be why a stop is left out. For `balance`, each route takes its shortest working day. */
  objective?: Objective;
  /** Each route sets out at its latest sensible time. */
  leavesLate?: boolean;
  /** A route that may choose its times keeps this much clear of each due date, where it can. */
  margin?: number;
  /** By route, the departure that the plan gives. */
  starts?: (number | undefined)[];
  /** What the plan's visits to split stops bring, as far as it says. */
  amounts?: Amounts;
}

/** The customers that are left out, apart from those whose group is served. */
function leftOut(
  model: Model,
  visits: Int32Array,
  { partial, objective }: CheckOptions,
  violations: Violation[],
): Unserved[] {
  const { places, groups, customers } = model;
  const served = new Map(
    [...groups].map(([group, members]) => [group, members.filter((member) => visits[member] > 0)]),
  );
  for (const [group, [, customer]] of served) {
    if (customer === undefined) continue;
    const message = `customer ${quote(places[customer].id)} is a second stop of the group ${quote(group)}`;
    violations.push({ kind: "repeated", message, customer, rule: "group" });
  }
  const unserved: Unserved[] = [];
  for (let customer = customers.first; customer < customers.end; customer++) {
    if (visits[customer] > 0) continue;
    const { id, stop, isOptional } = places[customer];
    const group = stop.group === undefined ? undefined : String(stop.group);
    const mayGo = (isOptional || partial) && !model.isSettled(customer);
    if (group !== undefined && served.get(group)?.length && !model.isSettled(customer)) continue;
    if (mayGo) unserved.push(whyUnserved(model, customer, objective));
    else if (group === undefined || model.isSettled(customer))
      violations.push({ kind: "missing", message: `customer ${quote(id)} is not served`, customer });
    else if (groups.get(group)?.[0] === customer)
      violations.push({
        kind: "missing",
        message: `no stop of the group ${quote(stop.group)} is served`,
        customer,
        rule: "group",
      });
  }
  return unserved;
}

/** A route of a plan, without the stops that it cannot have. */
interface Listed {
  /** In the plan. */
  position: number;
  type: VehicleType;
  vehicle: number;
  day: Id | undefined;
  stops: number[];
  amounts: Amounts[0];
  /** What is wrong with it: as it is listed, and then as it was last timed. */
  faults: Violation[];
  report: Inspection["report"];
}

function listRoute(
  model: Model,
  plan: (number | string)[][],
  position: number,
  route: number,
  visits: Int32Array,
  stated: Amounts[0] = [],
): Listed {
  const { places, instance } = model;
  const { vehicle, day: number } = instance.fleet ? model.slotAt(position) : { vehicle: route, day: 0 };
  const [known, day] = [model.typeOf(vehicle), instance.days?.[number]];
  const type = known ?? model.types[0];
  const name =
    instance.fleet && known
      ? `vehicle ${quote(type.idOf(vehicle))}${day === undefined ? "" : ` on ${quote(day)}`}`
      : `route ${route + 1}`;
  const faults: Violation[] = [];
  const report: Inspection["report"] = (kind, customer, what, rule) => {
    const violation: Violation = { kind, message: `${name} ${what}`, route };
    faults.push(Object.assign(violation, customer !== undefined && { customer }, rule && { rule }));
  };
  if (!known) report("fleet", undefined, "has a vehicle that is not in the fleet");
  else if (!type.days.includes(number)) report("days", undefined, "is not there that day", "days");
  const amounts: Amounts[0] = [];
  const stops = plan[position].filter((stop, at): stop is number => {
    if (model.isCustomer(stop)) {
      if (visits[stop]++ > 0 && !places[stop].mostVisits)
        report("repeated", stop, `visits customer ${quote(places[stop].id)} again`);
    } else if (!(type.reloads as unknown[]).includes(stop)) {
      const what =
        model.isDepot(stop) && instance.fleet ? "a depot where it may not reload" : "not a customer";
      report("unknown", undefined, `visits ${quote(stop)}, which is ${what}`);
      return false;
    }
    return amounts.push(stated[at]) > 0;
  });
  return { position, type, vehicle, day, stops, amounts, faults, report };
}

/** Times a plan and lists every rule that it breaks. Empty routes are left out. */
export function evaluate(model: Model, plan: (number | string)[][], options: CheckOptions = {}): Solution {
  const { places } = model;
  const visits = new Int32Array(places.length);
  const listed = [...plan.keys()]
    .filter((position) => plan[position].length > 0)
    .map((position, route) => listRoute(model, plan, position, route, visits, options.amounts?.[position]));
  const amounts = amountsFor(model, listed);
  const unlisted = listed.map(({ faults }) => faults.length);
  const time = (index: number, holds?: Map<number, number>): Route => {
    const { position, type, vehicle, day, stops, faults, report } = listed[index];
    faults.length = unlisted[index];
    const route = timeRoute(model, type, vehicle, stops, report, {
      leavesLate: options.leavesLate,
      margin: options.margin,
      stated: options.starts?.[position],
      shortest: options.objective === "balance",
      amounts: amounts[index],
      holds,
    });
    return day === undefined ? route : { ...route, day };
  };
  const outOfStep: Violation[] = [];
  const isSound = (): boolean => listed.every(({ faults }) => faults.length === 0);
  const routes =
    model.lags.length > 0
      ? timeInStep(
          model,
          listed.map(({ stops }) => stops),
          time,
          isSound,
          outOfStep,
        )
      : listed.map((_, index) => time(index));
  const violations = [...listed.flatMap(({ faults }) => faults), ...outOfStep];
  const moves = listed.reduce(
    (sum, { vehicle, stops }) =>
      sum + stops.filter((stop) => (places[stop].promisedTo ?? vehicle) !== vehicle).length,
    0,
  );
  checkCoverage(model, routes, violations);
  checkRelations(model, routes, violations);
  const unserved = leftOut(model, visits, options, violations);
  if (routes.length > model.vehicles)
    violations.push({
      kind: "fleet",
      message: `${routes.length} routes are more than the fleet of ${model.vehicles}`,
    });
  const forgone = places.reduce(
    (sum, { stop }, number) => sum + (visits[number] > 0 ? 0 : (stop.prize ?? 0)),
    0,
  );
  const cost = tidy(routes.reduce((sum, route) => sum + route.cost, forgone));
  return {
    version: 1,
    feasible: violations.length === 0,
    cost,
    ...(model.isSoft && { costs: sumOf([...routes.map(({ costs }) => costs ?? {}), { prizes: forgone }]) }),
    ...(model.moveCost > 0 && { moveCost: tidy(moves * model.moveCost) }),
    vehicles: routes.length,
    routes,
    violations,
    unserved,
  };
}
