import { evaluate } from "./checker/checker.ts";
import type { Solution } from "./checker/solution.ts";
import { numberStops, type PlanInput } from "./formats/read-solution.ts";
import { quote, reject } from "./model/errors.ts";
import type { InstanceInput } from "./model/input/input.ts";
import { validate } from "./model/input/validate.ts";
import type { Instance } from "./model/instance.ts";
import { isRecord, refuseUnknown } from "./model/values.ts";
import type { SearchOptions } from "./options.ts";
import type { RoadOptions } from "./roads/roads.ts";
import { solveModel } from "./solve.ts";

export type { Route, Solution, Violation, Visit } from "./checker/solution.ts";
export { readInstance } from "./formats/read-instance.ts";
export type { ReadOptions } from "./formats/read-options.ts";
export { type PlanInput, readSolution } from "./formats/read-solution.ts";
export { SlacklineError } from "./model/errors.ts";
export type { InstanceInput } from "./model/input/input.ts";
export type { Instance, Rounding, Stop, Vehicle } from "./model/instance.ts";
export type { Progress } from "./options.ts";
export type { RoadOptions } from "./roads/roads.ts";

export interface SolveOptions extends SearchOptions {
  /** A plan to start from. It may be partial or outdated; if it is feasible, the result is no worse. */
  start?: PlanInput;
}

const OPTIONS = [
  "time",
  "iterations",
  "stall",
  "target",
  "seed",
  "objective",
  "partial",
  "threads",
  "signal",
  "onImprovement",
  "start",
];

/** Resolves to the best feasible solution found, or rejects with a `SlacklineError`. */
export async function solve(instance: InstanceInput, options: SolveOptions = {}): Promise<Solution> {
  const since = performance.now();
  refuseUnknown(options, OPTIONS, "the options");
  const model = validate(instance);
  return solveModel(model, { ...options, start: options.start && numberStops(model, options.start), since });
}

/** Times a plan and lists every rule that it breaks. With `partial`, a stop that is left out breaks none. */
export function check(
  instance: InstanceInput,
  plan: PlanInput,
  options: { partial?: boolean } = {},
): Solution {
  const model = validate(instance);
  return evaluate(model, numberStops(model, plan), { partial: options?.partial === true });
}

/** Resolves to a copy of the instance with distances and times along the roads, from the server that `roads` names. */
export async function fetchRoads(instance: InstanceInput, roads: RoadOptions): Promise<Instance> {
  if (!isRecord(instance)) reject(`an instance must be an object, not ${quote(instance)}`);
  return validate(await (await import("./roads/roads.ts")).withRoads(instance as Partial<Instance>, roads))
    .instance;
}

/** Resolves to the report of a plan, as one HTML page. With `roads`, its map follows them. */
export async function report(
  instance: InstanceInput,
  plan: PlanInput,
  options: { partial?: boolean; roads?: RoadOptions } = {},
): Promise<string> {
  refuseUnknown(options, ["partial", "roads"], "the options");
  const model = validate(instance);
  const solution = evaluate(model, numberStops(model, plan), { partial: options.partial, leavesLate: true });
  const shapes =
    options.roads &&
    (await (await import("./roads/roads.ts")).shapesOf(model, solution.routes, options.roads));
  return (await import("./report/solution-page.ts")).solutionPage(model, solution, { shapes });
}
