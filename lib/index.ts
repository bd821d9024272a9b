import { evaluate } from "./checker/checker.ts";
import type { Solution } from "./checker/solution.ts";
import { numberStops, type PlanInput } from "./formats/read-solution.ts";
import type { InstanceInput } from "./model/input/input.ts";

import { validate } from "./model/input/validate.ts";
import { refuseUnknown } from "./model/values.ts";
import { type SearchOptions, solveModel } from "./solve.ts";

export type { Route, Solution, Violation, Visit } from "./checker/solution.ts";
export { type ReadOptions, readInstance } from "./formats/read-instance.ts";
export { type PlanInput, readSolution } from "./formats/read-solution.ts";
export { SlacklineError } from "./model/errors.ts";
export type { InstanceInput } from "./model/input/input.ts";
export type { Instance, Rounding, Stop, Vehicle } from "./model/instance.ts";
export type { Progress } from "./solve.ts";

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
