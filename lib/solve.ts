import { type CheckOptions, evaluate } from "./checker/checker.ts";
import { whyImpossible } from "./checker/diagnose.ts";
import { isLate } from "./checker/noise.ts";
import type { Solution } from "./checker/solution.ts";
import { quote, reject, SlacklineError } from "./model/errors.ts";
import type { Model } from "./model/model.ts";
import { checkRange, checkWhole } from "./model/values.ts";
import { toProblem } from "./problem/build.ts";
import { Layout } from "./problem/layout.ts";
import type { Tour } from "./problem/problem.ts";
import type { Objective } from "./search/incumbent.ts";
import { incumbentFor, search } from "./search/strategy/schedule.ts";

export interface Progress {
  seconds: number;
  iterations: number;
}

export interface SearchOptions {
  /** Seconds. With no limit of any kind: 10, or less once more search is plainly futile. */
  time?: number;
  /** Stops at the first pause after this many steps. With one seed, the result is then the same in every run. */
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
  /** Stops the search. The best solution so far is the result. */
  signal?: AbortSignal;
  /** Gets ever better feasible solutions. The last is the result. */
  onImprovement?: (solution: Solution, progress: Progress) => void;
}

/** What our own commands may set besides. */
export interface Settings extends SearchOptions {
  start?: unknown[][];
  /** When the clock started, by `performance.now`. */
  since?: number;
  /** Multiplies the steps without a gain after which more search counts as futile. Default: 1 with no limit given. */
  patience?: number;
  /** The time limit does not hold until there is a solution. */
  overruns?: boolean;
}

export const OBJECTIVES: readonly Objective[] = ["distance", "vehicles", "balance"];

const DEFAULT_SECONDS = 10;
/** The event loop gets a turn this often. */
const TURN_SECONDS = 0.01;
/** Reports are spaced by one pause of the search per so many customers, to keep their cost near 2% of the run. */
const CUSTOMERS_PER_PAUSE = 60;
const NAMED_UNSERVED = 20;

/** After this many steps without a gain, more search is plainly futile. From about 50 customers, 10 s come first. */
const futileSteps = (customers: number): number => 10_000 + 500 * customers ** 2;

function checkOptions({
  time,
  iterations,
  stall,
  target,
  seed,
  objective,
  partial,
  signal,
  onImprovement,
}: SearchOptions): void {
  if (signal !== undefined && typeof signal?.aborted !== "boolean")
    reject(`signal must be an AbortSignal, not ${quote(signal)}`);
  if (onImprovement !== undefined && typeof onImprovement !== "function")
    reject("onImprovement must be a function");
  if (partial !== undefined && typeof partial !== "boolean")
    reject(`partial must be true or false, not ${quote(partial)}`);
  for (const [name, value] of Object.entries({ time, stall, target }))
    if (value !== undefined) checkRange(value, name, 0, Infinity);
  for (const [name, value] of Object.entries({ iterations, seed }))
    if (value !== undefined) checkWhole(value, name, 0);
  if (objective !== undefined && !OBJECTIVES.includes(objective))
    reject(`objective must be distance, vehicles or balance, not ${quote(objective)}`);
}

/** The plan without unknown and repeated stops. */
function salvage(model: Model, plan: unknown[][]): number[][] {
  const seen = new Set<unknown>();
  return plan.map((route, vehicle) =>
    route.filter((stop): stop is number =>
      model.isCustomer(stop)
        ? !seen.has(stop) && !!seen.add(stop)
        : !!model.typeOf(vehicle)?.reloads.includes(stop as number),
    ),
  );
}

function unsolved(model: Model, unserved: number[] | undefined, setUp: number, time: number): SlacklineError {
  const ids = unserved
    ?.slice(0, NAMED_UNSERVED)
    .map((customer) => quote(model.places[model.customers.first + customer - 1].id));
  const more =
    unserved && unserved.length > NAMED_UNSERVED ? ` and ${unserved.length - NAMED_UNSERVED} more` : "";
  const attempt = ids?.length
    ? `; the best attempt left these customers unserved: ${ids.join(", ")}${more}`
    : "";
  const reading =
    setUp > time / 2
      ? `; reading and setting up the instance took ${setUp.toFixed(2)} s, and the limit is ${time} s`
      : "";
  return new SlacklineError(
    "unsolved",
    `no feasible solution was found in the time given${reading}${attempt}`,
  );
}

/** What ranks before the objective, lower being better: the required stops left out, the priorities missed, and their number. */
function shortfallOf({ places }: Model, { routes }: Solution): number[] {
  const shortfall = [0, 0, 0];
  for (const { stops } of routes) {
    for (const { customer, reload } of stops) {
      const { isOptional, stop } = places[customer];
      if (!isOptional && !reload) shortfall[0]--;
      shortfall[1] -= stop.priority ?? 0;
      if (stop.priority !== undefined) shortfall[2]--;
    }
  }
  return shortfall;
}

function isBetter(model: Model, solution: Solution, best: Solution, objective: Objective): boolean {
  const [ours, theirs] = [solution, best].map((each) => shortfallOf(model, each));
  const rank = ours.findIndex((value, index) => value !== theirs[index]);
  if (rank >= 0) return ours[rank] < theirs[rank];
  if (objective === "vehicles" && solution.vehicles !== best.vehicles)
    return solution.vehicles < best.vehicles;
  if (objective === "balance") {
    const [day, bestDay] = [solution, best].map(({ routes }) =>
      routes.reduce((most, { duration = 0 }) => Math.max(most, duration), 0),
    );
    if (isLate(day, bestDay) || isLate(bestDay, day)) return day < bestDay;
  }
  return solution.cost < best.cost;
}

// Browsers lack setImmediate, and setTimeout idles for a millisecond or more.
const { setImmediate: soon = setTimeout } = globalThis as { setImmediate?: (resume: () => void) => unknown };
const nextTurn = (): Promise<void> => new Promise((resume) => soon(resume));

/** Runs the search against the clock. Nothing leaves here that has not passed the plain checker. */
export async function solveModel(model: Model, settings: Settings): Promise<Solution> {
  checkOptions(settings);
  const {
    iterations = Infinity,
    stall = Infinity,
    target = -1,
    seed = 1,
    objective = "distance",
    partial,
    signal,
  } = settings;
  const { since = performance.now() } = settings;
  const isUnlimited = settings.time === undefined && iterations === Infinity && stall === Infinity;
  const time = settings.time ?? (isUnlimited ? DEFAULT_SECONDS : Infinity);
  const futile = (settings.patience ?? (isUnlimited ? 1 : Infinity)) * futileSteps(model.customers.count);
  const clock = (): number => (performance.now() - since) / 1000;
  const reason = whyImpossible(model, partial);
  if (reason !== undefined) throw new SlacklineError("infeasible", `there is no solution: ${reason}`);

  const checking: CheckOptions = { partial, shortest: objective === "balance" };
  let best: Solution | undefined;
  let [done, doneAtGain, improvedAt, onTarget] = [0, 0, 0, false];
  const consider = (solution: Solution): void => {
    if (best && !isBetter(model, solution, best, objective)) return;
    [best, improvedAt, doneAtGain] = [solution, clock(), done];
    onTarget = Number(model.formatCost(solution.cost)) <= target && shortfallIsNone(model, solution);
    settings.onImprovement?.(solution, { seconds: improvedAt, iterations: done });
  };

  const start = settings.start ? salvage(model, settings.start) : [];
  const given = settings.start && evaluate(model, start, checking);
  if (given?.feasible) consider(given);
  const layout = new Layout(model, start.length);
  const problem = toProblem(model, { partial, balance: objective === "balance" }, layout);
  const incumbent = incumbentFor(problem, objective);
  let reported: Tour[] | undefined;
  let fault: string | undefined;
  const report = (): void => {
    if (incumbent.plan === undefined || incumbent.plan === reported) return;
    reported = incumbent.plan;
    const solution = evaluate(model, layout.toPlan(reported, start), checking);
    if (solution.feasible) consider(solution);
    else if (fault === undefined) {
      fault = `the search made a plan that the checker rejects, as ${solution.violations[0].message}`;
      console.warn(`slackline: a fault of ours: ${fault}. Such plans are dropped, so the result may be poor`);
    }
  };

  let pauses = 0;
  let turnAt = clock();
  const setUp = turnAt;
  const spacing = Math.ceil(model.places.length / CUSTOMERS_PER_PAUSE);
  for (const steps of search(problem, incumbent, seed, layout.toTours(start), objective)) {
    done += steps;
    if (++pauses % spacing === 0 || !best) report();
    const now = clock();
    // With no iterations to spend, the first attempt is still completed.
    const spent = done >= iterations && (incumbent.plan ?? incumbent.unserved) !== undefined;
    const isFutile = done - doneAtGain > (best ? 1 : 10) * futile;
    const isOver = now >= time && (best !== undefined || !settings.overruns);
    if (spent || isFutile || onTarget || isOver || now - improvedAt >= stall || signal?.aborted) break;
    if (now - turnAt < TURN_SECONDS) continue;
    await nextTurn();
    turnAt = clock();
  }
  report();
  if (best) return best;
  throw fault === undefined ? unsolved(model, incumbent.unserved, setUp, time) : new Error(fault);
}

/** A target is a cost, which says little while stops that rank before it are left out. */
function shortfallIsNone({ places }: Model, { unserved = [] }: Solution): boolean {
  return unserved.every(
    ({ customer, reason }) =>
      reason !== "no-room" || (places[customer].isOptional && places[customer].stop.priority === undefined),
  );
}
