import type { Problem, Tour } from "../../problem/problem.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Task } from "../workspace.ts";
import { insertAll } from "./construct.ts";

/** Tries to improve the plan that `incumbent` holds. */
export type Strategy = (engine: Engine, incumbent: Incumbent) => Task;

const COLD = 0.02;
const REPAIR_MOVES = 30;
/** Of the drift, for each round of steps. It gains nothing where prices need a walk. */
const MOST_VISITS = 1500;

/** The unit of temperature: what a plan's driving costs for each stop. */
export function heatOf({ arcs, kinds, longArc }: Problem, plan: Tour[]): number {
  let [distance, places] = [0, 1];
  for (const { kind, stops } of plan) {
    let here = kinds[kind].place;
    for (const stop of [...stops, here]) {
      distance += Math.min(longArc, arcs.distance(here, stop));
      here = stop;
    }
    places += stops.length;
  }
  return 1 + (plan.length > 0 ? distance / places : longArc / 10);
}

/** Anneals the routes in hand. If that ends infeasible, the tabu search repairs it. */
function* annealAndRepair(
  { space, alns, tabu }: Engine,
  incumbent: Incumbent,
  steps: number,
  hot: number,
  cold: number,
): Task {
  const { problem, routes } = space;
  const visits = problem.isUniform ? Math.min(MOST_VISITS, 8 * problem.customers) : 0;
  yield* alns.anneal(steps, hot, cold, incumbent, visits);
  if (!routes.isFeasible() && tabu.repair(REPAIR_MOVES)) incumbent.offer(routes);
}

/**
 * Overloads the other routes with the stops of the lightest, and anneals until `incumbent`, which has no plan, gets one. It
 * stays cool, so that the overload seeps to where there is room and the rest keeps its shape.
 */
export function* dissolveRoute(engine: Engine, incumbent: Incumbent, plan: Tour[]): Task {
  const { space } = engine;
  const { problem } = space;
  const loadOf = ({ stops }: Tour): number => stops.reduce((sum, stop) => sum + problem.demand[stop], 0);
  const [lightest, ...others] = plan.toSorted((a, b) => loadOf(a) - loadOf(b));
  const heat = heatOf(problem, plan);
  engine.load(others);
  yield* insertAll(space, lightest.stops, Infinity);
  for (let steps = 10 * problem.size; !incumbent.plan; steps *= 1.5) {
    space.penalties.set(space.natural);
    yield* annealAndRepair(engine, incumbent, steps, 0.1 * heat, COLD * heat);
  }
}

/** Anneals from the incumbent. */
export function annealing(stepsPerCustomer: number, hot: number, cold: number = COLD): Strategy {
  return function* (engine, incumbent) {
    const { problem, penalties, natural } = engine.space;
    const plan = incumbent.plan as Tour[];
    const heat = heatOf(problem, plan);
    // A short anneal that starts with low prices sinks into infeasibility, and has no time to recover.
    const stakes = incumbent.missed > 0 ? natural.stakes : 1;
    penalties.load = 2 * natural.load * stakes;
    penalties.warp = 5 * natural.warp * stakes;
    engine.load(plan);
    yield* annealAndRepair(engine, incumbent, stepsPerCustomer * problem.size, hot * heat, cold * heat);
  };
}
