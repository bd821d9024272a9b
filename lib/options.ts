import type { Solution } from "./checker/solution.ts";
import type { Objective } from "./model/basics.ts";
import { quote, reject } from "./model/errors.ts";
import { checkRange, checkWhole } from "./model/values.ts";

export interface Progress {
  seconds: number;
  iterations: number;
}

export interface SearchOptions {
  /** Seconds. With no limit of any kind: 10, or less once more search is plainly futile. */
  time?: number;
  /** Stops at the first pause after this many steps. With one seed and number of threads, the result is then the same in every run. */
  iterations?: number;
  /** Stops after this many seconds without an improvement. */
  stall?: number;
  /** Stops at a solution that costs this or less. */
  target?: number;
  /** Default: 1. */
  seed?: number;
  /** What ranks before the cost: the number of `vehicles`, or for `balance` the longest working day. Default: `distance`, for nothing. */
  objective?: Objective;
  /** Where not all stops fit, serves as many as it can and lists the rest. */
  partial?: boolean;
  /** The search takes each due date to be this much earlier, though not before its window opens. */
  margin?: number;
  /** Searches on so many workers, which leaves the calling thread free. Without it, the search runs in that thread. */
  threads?: number;
  /** Stops the search. The best solution so far is the result. */
  signal?: AbortSignal;
  /** Gets ever better feasible solutions. The last is the result. */
  onImprovement?: (solution: Solution, progress: Progress) => void;
}

export const OBJECTIVES: readonly Objective[] = ["distance", "vehicles", "balance"];

export const MOST_THREADS = 256;

export function checkOptions({
  time,
  iterations,
  stall,
  target,
  margin,
  seed,
  objective,
  partial,
  threads,
  signal,
  onImprovement,
}: SearchOptions): void {
  if (signal !== undefined && typeof signal?.aborted !== "boolean")
    reject(`signal must be an AbortSignal, not ${quote(signal)}`);
  if (onImprovement !== undefined && typeof onImprovement !== "function")
    reject("onImprovement must be a function");
  if (partial !== undefined && typeof partial !== "boolean")
    reject(`partial must be true or false, not ${quote(partial)}`);
  for (const [name, value] of Object.entries({ time, stall, target, margin }))
    if (value !== undefined) checkRange(value, name, 0, Infinity);
  for (const [name, value] of Object.entries({ iterations, seed }))
    if (value !== undefined) checkWhole(value, name, 0);
  if (threads !== undefined) {
    checkWhole(threads, "threads", 1);
    checkRange(threads, "threads", 1, MOST_THREADS);
  }
  if (objective !== undefined && !OBJECTIVES.includes(objective))
    reject(`objective must be distance, vehicles or balance, not ${quote(objective)}`);
}
