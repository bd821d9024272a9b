// Solving and checking from a plan that is partly settled.

import { type CheckOptions, evaluate } from "./checker/checker.ts";
import { cannotServe, noSolution } from "./checker/diagnose.ts";
import { isBetter, shortfallIsNone } from "./checker/ranking.ts";
import type { Solution, Stopped } from "./checker/solution.ts";
import { amountsOf, numberPlan, numberStops, type PlanInput } from "./formats/read-solution.ts";
import { LIMITS } from "./model/basics.ts";
import { reject, SlacklineError } from "./model/errors.ts";
import { readTime } from "./model/input/field.ts";
import { Model } from "./model/model.ts";
import { withMargin } from "./model/place.ts";
import { withinDay } from "./model/times.ts";
import { checkRange } from "./model/values.ts";
import { checkOptions } from "./options.ts";
import { DayUnderWay } from "./replan/day.ts";
import { hasLocks } from "./replan/plan.ts";
import { withRecords } from "./replan/recording.ts";
import { stateAt } from "./replan/state.ts";
import { type Settings, solveModel } from "./solve.ts";
import { RESUMED } from "./strategy/presets.ts";

/** The first part of a re-planning has up to this share of it and so many steps a stop, with so many times the price for a move. */
const LOYAL_SHARE = 0.35;
const LOYAL_STEPS = 30;
const LOYALTY = 100;

/** How plans for an instance are judged and found, given what `start` has settled. */
export interface Planner {
  /** The instance, with any stops that only the plan still knows. */
  model: Model;
  evaluate(plan: PlanInput, options: CheckOptions): Solution;
  solve(settings: Settings): Promise<Solution>;
  /** One of its solutions, with what it needs to be stored and planned again. */
  recorded(solution: Solution): Solution;
}

export interface Resumption {
  start?: PlanInput;
  now?: unknown;
  moveCost?: number;
}

function evaluateGiven(model: Model, plan: PlanInput, options: CheckOptions): Solution {
  const numbered = numberPlan(model, plan);
  return evaluate(model, numbered.stops, { ...options, amounts: amountsOf(numbered) });
}

/** Searches under the earlier due dates of a margin, and judges each result under the real ones. */
async function solveWithMargin(model: Model, settings: Settings): Promise<Solution> {
  checkOptions(settings);
  const { margin, partial, objective, onImprovement } = settings;
  if (!margin) return solveModel(model, settings);
  const customers = model.customerNumbers().map((customer) => withMargin(model.places[customer], margin));
  const real = (solution: Solution): Solution => ({
    ...evaluateGiven(model, solution, { partial, objective, margin }),
    unserved: solution.unserved,
    ...(solution.stopped && { stopped: solution.stopped }),
  });
  const tight = new Model({ ...model.instance, customers });
  const found = solveModel(tight, {
    ...settings,
    onImprovement: onImprovement && ((solution, progress) => onImprovement(real(solution), progress)),
  });
  return found.then(real, (error: unknown) => {
    if (!(error instanceof SlacklineError) || error.kind === "input") throw error;
    throw new SlacklineError(
      "unsolved",
      `with each due date earlier by the margin, ${error.message}`,
      undefined,
      undefined,
      error.problems,
    );
  });
}

async function solveRest(day: DayUnderWay, settings: Settings): Promise<Solution> {
  checkOptions(settings);
  const { model, plan } = day.state;
  const { objective, partial, margin, target = -1, signal, onImprovement } = settings;
  const options = { partial, objective, margin };
  const closed = day.closedStops(options).find(({ isRequired }) => isRequired)?.unserved;
  if (closed) throw noSolution(cannotServe(closed));
  const onTarget = new AbortController();
  const { since = performance.now(), time, iterations } = settings;
  const whole = day.rest.model;
  let start: unknown[][] = day.restOf(plan.stops);
  let best: Solution | undefined;
  let found: Solution | undefined;
  let done = 0;
  const search = (terms: Model, limits: Settings): Promise<Solution> =>
    solveWithMargin(terms, {
      ...settings,
      ...limits,
      start,
      since,
      tuning: { ...RESUMED, ...settings.tuning },
      target: undefined,
      signal: signal ? AbortSignal.any([signal, onTarget.signal]) : onTarget.signal,
      onImprovement: (solution, progress) => {
        const stops = numberStops(whole, solution);
        const priced =
          terms === whole ? solution : { ...evaluate(whole, stops, options), unserved: solution.unserved };
        if (found && !isBetter(whole, priced, found, objective ?? "distance", partial)) return;
        [found, start] = [priced, stops];
        best = day.join(day.withOldOrders(priced, options), options);
        if (Number(model.formatCost(best.cost)) <= target && shortfallIsNone(model, best)) onTarget.abort();
        onImprovement?.(best, { ...progress, iterations: done + progress.iterations });
      },
    });
  // A vehicle that is called out for a new order soon draws other stops, and then stays. So those first keep their drivers.
  if (
    whole.moveCost > 0 &&
    whole.places.some(
      ({ stop, promisedTo }, at) => whole.isCustomer(at) && promisedTo === undefined && !stop.isAnchor,
    )
  ) {
    const steps = Math.min(
      Math.ceil(LOYAL_SHARE * (iterations ?? Infinity)),
      LOYAL_STEPS * whole.customers.count,
    );
    const loyal = new Model({ ...whole.instance, moveCost: LOYALTY * whole.moveCost });
    await search(loyal, { iterations: steps, time: time && LOYAL_SHARE * time }).catch((error: unknown) => {
      if (!(error instanceof SlacklineError && error.kind === "unsolved")) throw error;
    });
    done = steps;
  }
  const stopped = (await search(whole, { iterations: iterations && iterations - done })).stopped as Stopped;
  const reason = onTarget.signal.aborted ? "target" : stopped.reason;
  return { ...(best as Solution), stopped: { ...stopped, reason, iterations: done + stopped.iterations } };
}

/** Without `now`, a price for moves or locks, `start` settles nothing. */
export function plannerFor(model: Model, { start, now, moveCost }: Resumption = {}): Planner {
  const given = start && numberPlan(model, start);
  if (moveCost !== undefined) checkRange(moveCost, "moveCost", 0, LIMITS.cost);
  if (!start || !given || (now === undefined && !moveCost && !hasLocks(given))) {
    if (now !== undefined) reject("now needs a plan to start from, whose times tell what has happened");
    if (moveCost) reject("moveCost needs a plan to start from");
    return {
      model,
      evaluate: (plan, options) => evaluateGiven(model, plan, options),
      solve: (settings) => solveWithMargin(model, { ...settings, start: given?.stops }),
      recorded: (solution) => withRecords(model, solution),
    };
  }
  const clash = model.instance.days ? "days" : model.places.some(({ stop }) => stop.split) && "split";
  if (clash)
    reject(
      `${now !== undefined ? "now" : moveCost ? "a price for moves" : "a lock"} cannot be combined with ${clash}; give that day's visits as stops of their own`,
    );
  const time = now === undefined ? 0 : readTime(model, now, "now");
  const day = new DayUnderWay(
    stateAt(
      model,
      (each) => numberPlan(each, start),
      typeof now === "string" ? withinDay(model, time) : time,
    ),
    moveCost,
  );
  return {
    model: day.state.model,
    evaluate: (plan, options) => day.evaluate(numberStops(day.state.model, plan), options),
    solve: (settings) => solveRest(day, settings),
    recorded: (solution) => day.recorded(solution),
  };
}

/** A plan that is to be checked or drawn, and the model that it is in. Its own times tell what has happened before `now`, or those of `start`. */
export function judge(
  model: Model,
  plan: PlanInput,
  { now, start = plan }: Resumption,
  options: CheckOptions,
): { model: Model; solution: Solution } {
  if (now === undefined) {
    const numbered = numberPlan(model, plan);
    const starts = Array.from(numbered.routes, (route) =>
      typeof route?.start === "number" ? route.start : undefined,
    );
    return {
      model,
      solution: withRecords(
        model,
        evaluate(model, numbered.stops, { ...options, starts, amounts: amountsOf(numbered) }),
        numbered,
      ),
    };
  }
  const planner = plannerFor(model, { start, now });
  return { model: planner.model, solution: planner.recorded(planner.evaluate(plan, options)) };
}
