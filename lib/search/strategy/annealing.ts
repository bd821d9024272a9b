import type { Plan } from "../../model/instance.ts";
import type { Strategy } from "./regions.ts";

/** Temperatures are shares of the incumbent's distance per customer. */
const COLD = 0.02;
const REPAIR_MOVES = 30;

/** Anneals from the incumbent. If that ends infeasible, the tabu search repairs it. */
export function annealing(stepsPerCustomer: number, hot: number): Strategy {
  return function* (engine, incumbent) {
    const { problem, penalties, natural, routes } = engine.space;
    const scale = 1 + incumbent.distance / problem.size;
    // A short anneal that starts with low prices sinks into infeasibility, and has no time to recover.
    penalties.load = 2 * natural.load;
    penalties.warp = 5 * natural.warp;
    engine.load(incumbent.plan as Plan);
    yield* engine.alns.anneal(stepsPerCustomer * problem.size, hot * scale, COLD * scale, incumbent);
    if (!routes.isFeasible() && engine.tabu.repair(REPAIR_MOVES, Infinity)) incumbent.offer(routes);
  };
}
