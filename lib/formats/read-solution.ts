import type { Amounts } from "../checker/amounts.ts";
import { type Id, LIMITS, type Plan } from "../model/basics.ts";
import { naming, quote, reject } from "../model/errors.ts";
import type { Model } from "../model/model.ts";
import { checkRange, checkVersion, isRecord } from "../model/values.ts";
import { identify } from "../replan/identity.ts";
import type { NumberedPlan, PlannedRoute, PlannedStop } from "../replan/plan.ts";
import { readRecord } from "../replan/record.ts";
import { decode } from "./decode.ts";
import { parseJson } from "./json-syntax.ts";
import { checkLength, type Line, linesOf } from "./text.ts";
import { isVroomAnswer, routesOfAnswer } from "./vroom/ids.ts";

/** Routes by number, or anything shaped like a `Solution`, whose stops and vehicles are matched by id. */
export type PlanInput =
  Plan | { routes: { stops: { id: Id }[]; vehicle?: Id; day?: Id }[] } | { routes: PlannedRoute[] };

function readRoute(line: Line): [number: number, stops: number[]] {
  checkLength(line);
  const [, number, list] =
    /^route[\s#]*(\d+)\s*:(.*)$/is.exec(line.text) ??
    reject(`expected "Route #1: 3 1 2", found ${quote(line.text)}`, line.number);
  const words = list.split(/[\s,]+/).filter((word) => word !== "");
  const route = words.map((word) =>
    /^\d+$/.test(word) ? Number(word) : reject(`${quote(word)} is not a customer's number`, line.number),
  );
  // Some solvers write the depot at both ends.
  return [
    Number(number),
    route.filter((customer, index) => customer !== 0 || (index > 0 && index < route.length - 1)),
  ];
}

/** A route's number is its vehicle's, so each goes to its own position. Some solvers count from 0, and some repeat a number. */
function byNumber(routes: [number: number, stops: number[]][]): Plan {
  const numbered = new Map(routes);
  const last = routes.reduce((most, [number]) => Math.max(most, number), 0);
  if (numbered.size < routes.length || last > LIMITS.vehicles) return routes.map(([, stops]) => stops);
  const first = numbered.has(0) ? 0 : 1;
  return Array.from({ length: last + 1 - first }, (_, index) => numbered.get(first + index) ?? []);
}

/** CVRPLIB's "Route #1: 3 1 2" and SINTEF's "Route 1 : 3 1 2". Of a stream of solutions, the last counts. */
function readText(text: string): Plan {
  let routes: [number, number[]][] | undefined;
  let closed = false;
  for (const line of linesOf(text)) {
    const isCost = /^cost\b/i.test(line.text);
    if (!isCost && !/^route(\b|\d)/i.test(line.text)) continue;
    if (closed || !routes) routes = [];
    closed = isCost;
    if (!isCost) routes.push(readRoute(line));
  }
  return byNumber(routes ?? reject('there is no line such as "Route #1: 3 1 2"'));
}

function checkShape(value: unknown): PlanInput {
  if (
    Array.isArray(value) &&
    value.every((route) => Array.isArray(route) && route.every((stop) => typeof stop === "number"))
  )
    return value;
  if (isRecord(value)) checkVersion(value.version);
  const hasId = (stop: unknown): boolean =>
    isRecord(stop) && (typeof stop.id === "string" || typeof stop.id === "number");
  const hasStops = (route: unknown): boolean =>
    isRecord(route) && Array.isArray(route.stops) && route.stops.every(hasId);
  if (isRecord(value) && Array.isArray(value.routes) && value.routes.every(hasStops))
    return value as PlanInput;
  return reject(
    "a solution is an object whose routes have stops with an id, or a list of lists of customer numbers",
  );
}

/** Reads a solution from a file's content: CVRPLIB's format, SINTEF's, our JSON, VROOM's, or the plan of a saved day. */
export function readSolution(content: string | Uint8Array): PlanInput {
  const text = decode(content);
  if (!/^\s*[[{]/.test(text)) return readText(text);
  const value = parseJson(text);
  if (isRecord(value) && value.slackline === "day")
    return checkShape(value.plan ?? reject("this day has no plan yet"));
  return checkShape(isVroomAnswer(value) ? routesOfAnswer(text) : value);
}

/**
 * Each route's stops by number and, with a fleet, at its vehicle's position. An id that the instance lacks stays, as
 * text, and the route of a vehicle that it lacks goes past the fleet's end, for the checker to report.
 */
export function numberPlan(model: Model, input: PlanInput): NumberedPlan {
  const shaped = checkShape(input);
  if (Array.isArray(shaped)) return { stops: shaped, routes: [] };
  const { fleet } = model.instance;
  const listed = shaped.routes.flatMap(({ stops }): PlannedStop[] => stops);
  const places = identify(
    model,
    listed.map(({ id, record }) => ({ id, site: readRecord(record)?.site })),
  );
  const numbers = new Map(listed.map((stop, index) => [stop, places[index]]));
  const numberOf = (stop: PlannedStop): number | string => {
    const number = numbers.get(stop);
    return number !== undefined && (fleet || model.isCustomer(number)) ? number : String(stop.id);
  };
  const numbered = (routes: (PlannedRoute | undefined)[]): NumberedPlan => ({
    stops: Array.from(routes, (route) => route?.stops.map(numberOf) ?? []),
    routes,
  });
  if (!fleet) return numbered(shaped.routes);
  const plan: PlannedRoute[] = [];
  const size = model.positionOf(0, model.instance.days?.length ?? 1);
  shaped.routes.forEach((route, index) => {
    const { stops, vehicle } = route;
    if (stops.length === 0) return;
    if ((vehicle ?? null) === null && fleet.length > 1)
      reject(`route ${index + 1} names no vehicle, and those of the fleet differ`);
    const number =
      (vehicle ?? null) === null && !model.instance.days
        ? index
        : (naming(`route ${index + 1}`, () =>
            model.positionNamed({
              vehicle: vehicle ?? reject("it needs its vehicle"),
              day: (route as PlannedRoute).day,
            }),
          ) ?? Math.max(size, plan.length));
    if (plan[number])
      reject(
        `the vehicle ${quote(vehicle ?? number + 1)} has two routes${model.instance.days ? " on one day" : ""}`,
      );
    plan[number] = route;
  });
  return numbered(plan);
}

/** What a plan says that its visits to split stops bring. */
export const amountsOf = ({ routes }: NumberedPlan): Amounts =>
  Array.from(routes, (route) =>
    (route?.stops ?? []).map(({ id, delivered }) => {
      if ((delivered ?? undefined) !== undefined)
        checkRange(delivered, `the amount delivered to ${quote(id)}`, 0, LIMITS.load);
      return delivered ?? undefined;
    }),
  );

export const numberStops = (model: Model, input: PlanInput): (number | string)[][] =>
  numberPlan(model, input).stops;
