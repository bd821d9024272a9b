import { quote, reject } from "../model/errors.ts";
import type { Id, Instance, Plan } from "../model/instance.ts";
import { checkVersion, isRecord } from "../model/validate.ts";
import { parseJson } from "./json-syntax.ts";
import { checkLength, decode, linesOf } from "./text.ts";

/** Routes by customer number, or anything shaped like a `Solution`, whose stops are matched by id. */
export type PlanInput = Plan | { routes: { stops: { id: Id }[] }[] };

/** CVRPLIB's "Route #1: 3 1 2" and SINTEF's "Route 1 : 3 1 2". Of a stream of solutions, the last counts. */
function readText(text: string): Plan {
  let plan: Plan | undefined;
  let closed = false;
  for (const line of linesOf(text)) {
    if (/^cost\b/i.test(line.text)) {
      if (closed || !plan) plan = [];
      closed = true;
    }
    if (!/^route(\b|\d)/i.test(line.text)) continue;
    checkLength(line);
    const list =
      /^route[\s#]*\d+\s*:(.*)$/is.exec(line.text)?.[1] ??
      reject(`expected "Route #1: 3 1 2", found ${quote(line.text)}`, line.number);
    const words = list.split(/[\s,]+/).filter((word) => word !== "");
    const route = words.map((word) =>
      /^\d+$/.test(word) ? Number(word) : reject(`${quote(word)} is not a customer's number`, line.number),
    );
    if (closed || !plan) plan = [];
    closed = false;
    // Some solvers write the depot at both ends.
    plan.push(route.filter((customer, index) => customer !== 0 || (index > 0 && index < route.length - 1)));
  }
  return plan ?? reject('there is no line such as "Route #1: 3 1 2"');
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

/** Reads a solution from a file's content: CVRPLIB's format, SINTEF's, or our JSON. */
export function readSolution(content: string | Uint8Array): PlanInput {
  const text = decode(content);
  return /^\s*[[{]/.test(text) ? checkShape(parseJson(text)) : readText(text);
}

/** Each route's customers by number. An id that the instance lacks stays, as text, for the checker to report. */
export function numberStops(instance: Instance, input: PlanInput): (number | string)[][] {
  const shaped = checkShape(input);
  if (Array.isArray(shaped)) return shaped;
  const numbers = new Map(instance.customers.map((stop, index) => [String(stop.id ?? index + 1), index + 1]));
  return shaped.routes.map((route) => route.stops.map(({ id }) => numbers.get(String(id)) ?? String(id)));
}
