// Solving and checking from a plan that is partly settled.

import { type CheckOptions, evaluate } from "./checker/checker.ts";
import { isBetter, shortfallIsNone } from "./checker/ranking.ts";
import type { Solution } from "./checker/solution.ts";
import { numberPlan, numberStops, type PlanInput } from "./formats/read-solution.ts";
import { reject } from "./model/errors.ts";
import { readTime } from "./model/input/fields.ts";
import type { Model } from "./model/model.ts";
import { checkOptions } from "./options.ts";
import { DayUnderWay, withFleet } from "./replan/day.ts";
import { hasLocks } from "./replan/plan.ts";
import { type Settings, solveModel } from "./solve.ts";
import { RESUMED } from "./strategy/presets.ts";

/** How plans for an instance are judged and found, given what `start` has settled. */
export interface Planner {
  evaluate(plan: PlanInput, options: CheckOptions): Solution;
  solve(settings: Settings): Promise<Solution>;
}

async function solveRest(
  day: DayUnderWay,
  plan: (number | string)[][],
  settings: Settings,
): Promise<Solution> {
  checkOptions(settings);
  const { model, rest } = day;
  const { objective = "distance", partial, target = -1, signal, onImprovement } = settings;
  const onTarget = new AbortController();
  let best: Solution | undefined;
  await solveModel(rest.model, {
    ...settings,
    start: day.restOf(plan),
    tuning: { ...RESUMED, ...settings.tuning },
    target: undefined,
    signal: signal ? AbortSignal.any([signal, onTarget.signal]) : onTarget.signal,
    onImprovement: (found, progress) => {
      const solution = day.settle(found, { partial, objective });
      if (best && !isBetter(model, solution, best, objective)) return;
      best = solution;
      if (Number(model.formatCost(solution.cost)) <= target && shortfallIsNone(model, solution))
        onTarget.abort();
      onImprovement?.(solution, progress);
    },
  });
  return best as Solution;
}

/** Without `now` and without locks, `start` settles nothing. */
export function plannerFor(model: Model, start?: PlanInput, now?: unknown): Planner {
  const given = start && numberPlan(model, start);
  if (!start || !given || (now === undefined && !hasLocks(given))) {
    if (now !== undefined) reject("now needs a plan to start from, whose times tell what has happened");
    return {
      evaluate: (plan, options) => evaluate(model, numberStops(model, plan), options),
      solve: (settings) => solveModel(model, { ...settings, start: given?.stops }),
    };
  }
  const named = withFleet(model, given.stops.length);
  const plan = numberPlan(named, start);
  const day = new DayUnderWay(named, plan, now === undefined ? undefined : readTime(model, now, "now"));
  return {
    evaluate: (other, options) => day.evaluate(numberStops(named, other), options),
    solve: (settings) => solveRest(day, plan.stops, settings),
  };
}
