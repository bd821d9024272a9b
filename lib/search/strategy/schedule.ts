import type { Plan } from "../../model/instance.ts";
import { fewestVehicles, type Problem } from "../../routes/problem.ts";
import { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import { Random } from "../random.ts";
import type { Task } from "../workspace.ts";
import { findFeasible } from "./first-solution.ts";
import { shorten } from "./ladder.ts";

/** Route elimination gets this many pauses' worth of work for each one that goes to distance. */
const ELIMINATION_TURNS = 3;

/**
 * The whole search. It knows no time limit, so a long run begins as a short one does. It ends only
 * where there is nothing to choose.
 */
export function* search(problem: Problem, incumbent: Incumbent, seed: number, start: Plan = []): Task {
  if (problem.size === 1) return incumbent.offerPlan([], 0);
  const engine = new Engine(problem, new Random(seed));
  // With an arc table, trying every place gives a first solution sooner than making the lists would.
  if (!problem.arcs.tabulated) yield* engine.space.neighbours.build();
  yield* findFeasible(engine, incumbent, start);
  if (problem.size === 2) return;
  yield 0;
  yield* engine.space.neighbours.build();
  yield* incumbent.objective === "vehicles" ? shrinkFleet(engine, incumbent) : shorten(engine, incumbent);
}

/** Tries to do with one route fewer, again and again, and meanwhile shortens the routes that it has. */
function* shrinkFleet(engine: Engine, incumbent: Incumbent): Task {
  const fewest = fewestVehicles(engine.space.problem);
  for (;;) {
    const plan = incumbent.plan as Plan;
    const shortening = shorten(engine.withFleet(plan.length), incumbent);
    if (plan.length <= fewest) return yield* shortening;
    let turn = 0;
    for (const steps of findFeasible(engine.withFleet(plan.length - 1), incumbent, plan)) {
      yield steps + (++turn % ELIMINATION_TURNS === 0 ? (shortening.next().value ?? 0) : 0);
      if ((incumbent.plan as Plan).length < plan.length) break;
    }
  }
}
