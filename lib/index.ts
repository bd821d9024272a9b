import type { Solution } from "./checker/solution.ts";
import type { PlanInput } from "./formats/read-solution.ts";
import { quote, reject } from "./model/errors.ts";
import { validate } from "./model/input/validate.ts";
import type { Instance, InstanceInput } from "./model/instance.ts";
import type { Model } from "./model/model.ts";
import { isRecord, refuseUnknown } from "./model/values.ts";
import { checkOptions, type Progress, type SearchOptions } from "./options.ts";
import { judge, plannerFor } from "./resume.ts";
import type { RoadOptions } from "./roads/roads.ts";

export type { Route, Solution, Violation, Visit } from "./checker/solution.ts";
export { readInstance } from "./formats/read-instance.ts";
export type { ReadOptions } from "./formats/read-options.ts";
export { type PlanInput, readSolution } from "./formats/read-solution.ts";
export type { Rounding } from "./model/basics.ts";
export { type Fault, type Question, SlacklineError } from "./model/errors.ts";
export type { Instance, InstanceInput, Stop, Vehicle } from "./model/instance.ts";
export type { Progress } from "./options.ts";
export type { RoadOptions } from "./roads/roads.ts";

export interface SolveOptions extends SearchOptions {
  /** A plan to start from. It may be partial or outdated; if it is feasible, the result is no worse. */
  start?: PlanInput;
  /** Plans the rest of the day from this time on, which may be a time of day such as "12:00". The times in `start` tell what has happened. */
  now?: number | string;
  /** The price of giving a stop of `start` to another vehicle. Default: with `now` or locks, a quarter of the mean leg. */
  moveCost?: number;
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
  "now",
  "moveCost",
  "margin",
];

/** Resolves to the best feasible solution found, or rejects with a `SlacklineError`. */
export async function solve(instance: InstanceInput, options: SolveOptions = {}): Promise<Solution> {
  const since = performance.now();
  refuseUnknown(options, OPTIONS, "the options");
  const model = validate(instance);
  checkOptions(options);
  if (options.threads !== 1) return solveHere(model, options, since);
  const carryOn = (best: Solution | undefined): Promise<Solution> =>
    solveHere(model, { ...options, threads: undefined, start: best ?? options.start }, since);
  return (await import("./solve-apart.ts")).solveApart(model, options, since, carryOn);
}

async function solveHere(model: Model, options: SolveOptions, since: number): Promise<Solution> {
  const { start, now, moveCost, onImprovement, ...search } = options;
  const planner = plannerFor(model, { start, now, moveCost });
  let last: Solution | undefined;
  const tell = (solution: Solution, progress: Progress): void => {
    last = planner.recorded(solution);
    onImprovement?.(last, progress);
  };
  const solution = await planner.solve({ ...search, since, onImprovement: onImprovement && tell });
  return Object.assign(last ?? planner.recorded(solution), { stopped: solution.stopped });
}

/** Times a plan and lists every rule that it breaks. With `partial`, a stop that is left out breaks none, and with `now`, nor does the past. */
export function check(
  instance: InstanceInput,
  plan: PlanInput,
  options: Pick<SolveOptions, "partial" | "now" | "start"> = {},
): Solution {
  return judge(validate(instance), plan, options ?? {}, { partial: options?.partial === true }).solution;
}

/** Resolves to a copy of the instance with distances and times along the roads, from the server that `roads` names. */
export async function fetchRoads(instance: InstanceInput, roads: RoadOptions): Promise<Instance> {
  if (!isRecord(instance)) reject(`an instance must be an object, not ${quote(instance)}`);
  return validate(await (await import("./roads/roads.ts")).withRoads(instance as Partial<Instance>, roads))
    .instance;
}

type WriteOptions = Pick<SolveOptions, "partial" | "now"> & {
  roads?: RoadOptions;
  tiles?: string;
  attribution?: string;
};

/**
 * Resolves to a plan as the content of a file: the route sheet as `csv` or as `xlsx`, which is bytes, or `geojson`, `gpx` or `html`.
 * With `roads`, the routes' lines follow them. With `tiles`, the page draws them on a street map.
 */
export async function write<Format extends "csv" | "xlsx" | "geojson" | "gpx" | "html">(
  instance: InstanceInput,
  plan: PlanInput,
  format: Format,
  options: WriteOptions = {},
): Promise<Format extends "xlsx" ? Uint8Array : string> {
  refuseUnknown(options, ["partial", "now", "roads", "tiles", "attribution"], "the options");
  const { checkWritable, writePlan } = await import("./write.ts");
  const { model, solution } = judge(validate(instance), plan, options, { partial: options.partial });
  checkWritable(model, format, options);
  const hasLines = options.roads && format !== "csv" && format !== "xlsx";
  const shapes = hasLines
    ? await (await import("./roads/roads.ts")).shapesOf(model, solution.routes, options.roads as RoadOptions)
    : undefined;
  return writePlan(model, solution, format, { ...options, shapes }) as never;
}

/** Resolves to the report of a plan, as one HTML page. */
export const report = (
  instance: InstanceInput,
  plan: PlanInput,
  options: WriteOptions = {},
): Promise<string> => write(instance, plan, "html", options);
