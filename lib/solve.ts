import { evaluate, type Solution } from "./model/checker.ts";
import { whyImpossible } from "./model/diagnose.ts";
import { quote, reject, SlacklineError } from "./model/errors.ts";
import type { Plan } from "./model/instance.ts";
import type { Model } from "./model/model.ts";
import { checkRange, checkWhole } from "./model/validate.ts";
import { toProblem } from "./routes/scale.ts";
import { Incumbent, type Objective } from "./search/incumbent.ts";
import { search } from "./search/strategy/schedule.ts";

export interface Progress {
  seconds: number;
  iterations: number;
}

export interface SearchOptions {
  /** Seconds. Default: 10, or no limit if `iterations` or `stall` is given. */
  time?: number;
  /** Stops at the first pause after this many steps. With one seed, the result is then the same in every run. */
  iterations?: number;
  /** Stops after this many seconds without an improvement. */
  stall?: number;
  /** Stops at a solution that costs this or less. */
  target?: number;
  /** Default: 1. */
  seed?: number;
  /** `vehicles` ranks by the number of routes, then by distance. Default: `distance`. */
  objective?: Objective;
  /** Stops the search. The best solution so far is the result. */
  signal?: AbortSignal;
  /** Gets ever better feasible solutions. The last is the result. */
  onImprovement?: (solution: Solution, progress: Progress) => void;
}

const DEFAULT_SECONDS = 10;
/** The event loop gets a turn this often. */
const TURN_SECONDS = 0.01;
/** Reports are spaced by one pause of the search per so many customers, to keep their cost near 2% of the run. */
const CUSTOMERS_PER_PAUSE = 60;
const NAMED_UNSERVED = 20;

function checkOptions({
  time,
  iterations,
  stall,
  target,
  seed,
  objective,
  signal,
  onImprovement,
}: SearchOptions): void {
  if (signal !== undefined && typeof signal?.aborted !== "boolean")
    reject(`signal must be an AbortSignal, not ${quote(signal)}`);
  if (onImprovement !== undefined && typeof onImprovement !== "function")
    reject("onImprovement must be a function");
  for (const [name, value] of Object.entries({ time, stall, target }))
    if (value !== undefined) checkRange(value, name, 0, Infinity);
  for (const [name, value] of Object.entries({ iterations, seed }))
    if (value !== undefined) checkWhole(value, name, 0);
  if (objective !== undefined && objective !== "distance" && objective !== "vehicles") {
    reject(`objective must be distance or vehicles, not ${quote(objective)}`);
  }
}

/** The plan without unknown and repeated customers. */
function salvage(model: Model, plan: unknown[][]): Plan {
  const seen = new Set<unknown>();
  const isNew = (stop: unknown): stop is number =>
    model.isCustomer(stop) && !seen.has(stop) && !!seen.add(stop);
  return plan.map((route) => route.filter(isNew)).filter((route) => route.length > 0);
}

function unsolved(model: Model, unserved: number[] | undefined): SlacklineError {
  const ids = unserved?.slice(0, NAMED_UNSERVED).map((customer) => quote(model.places[customer].id));
  const more =
    unserved && unserved.length > NAMED_UNSERVED ? ` and ${unserved.length - NAMED_UNSERVED} more` : "";
  const attempt = ids?.length
    ? `; the best attempt left these customers unserved: ${ids.join(", ")}${more}`
    : "";
  return new SlacklineError("unsolved", `no feasible solution was found in the time given${attempt}`);
}

function isBetter(solution: Solution, best: Solution, objective: Objective): boolean {
  if (objective === "vehicles" && solution.vehicles !== best.vehicles)
    return solution.vehicles < best.vehicles;
  return solution.cost < best.cost;
}

// Browsers lack setImmediate, and setTimeout idles for a millisecond or more.
const { setImmediate: soon = setTimeout } = globalThis as { setImmediate?: (resume: () => void) => unknown };
const nextTurn = (): Promise<void> => new Promise((resume) => soon(resume));

/**
 * Runs the search against the clock, which started at `since`. Nothing leaves here that has not
 * passed the plain checker.
 */
export async function solveModel(
  model: Model,
  options: SearchOptions,
  start?: unknown[][],
  since: number = performance.now(),
): Promise<Solution> {
  checkOptions(options);
  const {
    iterations = Infinity,
    stall = Infinity,
    target = -1,
    seed = 1,
    objective = "distance",
    signal,
  } = options;
  const time = options.time ?? (iterations === Infinity && stall === Infinity ? DEFAULT_SECONDS : Infinity);
  const clock = (): number => (performance.now() - since) / 1000;
  const reason = whyImpossible(model);
  if (reason !== undefined) throw new SlacklineError("infeasible", `there is no solution: ${reason}`);

  let best: Solution | undefined;
  let done = 0;
  let improvedAt = 0;
  let onTarget = false;
  const consider = (plan: Plan): void => {
    const solution = evaluate(model, plan);
    if (!solution.feasible || (best && !isBetter(solution, best, objective))) return;
    best = solution;
    improvedAt = clock();
    onTarget = Number(model.formatCost(solution.cost)) <= target;
    options.onImprovement?.(solution, { seconds: improvedAt, iterations: done });
  };

  const plan = start && salvage(model, start);
  if (plan) consider(plan);
  const incumbent = new Incumbent(objective);
  let reported: Plan | undefined;
  const report = (): void => {
    if (incumbent.plan === undefined || incumbent.plan === reported) return;
    reported = incumbent.plan;
    consider(reported);
  };

  let pauses = 0;
  let turnAt = clock();
  const spacing = Math.ceil(model.places.length / CUSTOMERS_PER_PAUSE);
  for (const steps of search(toProblem(model), incumbent, seed, plan)) {
    done += steps;
    if (++pauses % spacing === 0 || !best) report();
    const now = clock();
    // With no iterations to spend, the first attempt is still completed.
    const spent = done >= iterations && (incumbent.plan ?? incumbent.unserved) !== undefined;
    if (spent || onTarget || now >= time || now - improvedAt >= stall || signal?.aborted) break;
    if (now - turnAt < TURN_SECONDS) continue;
    await nextTurn();
    turnAt = clock();
  }
  report();
  if (!best) throw unsolved(model, incumbent.unserved);
  return best;
}
