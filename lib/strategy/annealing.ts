import type { Engine } from "../bridge/engine.ts";
import { type Found, Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Tour } from "../problem/problem.ts";
import { patched } from "./patches.ts";

/** Tries to improve the plan that `incumbent` holds. */
export type Strategy = (engine: Engine, incumbent: Incumbent) => Task;

/** So many `steps` from `hot` to `cold`, which are in units of distance. Before each round the drift makes so many `visits`. */
export interface Cooling {
  steps: number;
  hot: number;
  cold: number;
  visits?: number;
}

/** The unit of temperature: what driving costs for each stop, in the solution in hand. */
export const heatOf = ({ calls, handle }: Engine): number => 1 + calls.meanLeg(handle);

/** Anneals the solution in hand, cooling geometrically. It may end infeasible. */
export function* anneal(
  engine: Engine,
  incumbent: Incumbent,
  { steps, hot, cold, visits = 0 }: Cooling,
): Task {
  const { calls } = engine;
  engine.searching(incumbent, calls.beginAnneal);
  for (let done = 0; done < steps; ) {
    const temperature = hot * (cold / hot) ** (done / steps);
    const made = engine.searching(incumbent, (handle) => calls.anneal(handle, temperature, visits));
    done += made;
    yield made;
  }
}

/** The same with the drift, and with temperatures in units of heat. If it ends infeasible, the tabu search repairs it. */
export function* annealAndRepair(
  engine: Engine,
  incumbent: Incumbent,
  stepsPerCustomer: number,
  hot: number,
  cold: number,
): Task {
  const { calls, handle, problem, parameters } = engine;
  const heat = heatOf(engine);
  const visits = Math.min(parameters.mostDriftVisits, parameters.driftVisits * problem.customers);
  yield* anneal(engine, incumbent, {
    steps: stepsPerCustomer * problem.size,
    hot: hot * heat,
    cold: cold * heat,
    visits,
  });
  if (!calls.isFeasible(handle) && calls.repair(handle, parameters.repairMoves)) engine.offer(incumbent);
}

/** Runs an anneal, and now and then crosses its solution with the incumbent as that was the last time. */
function* patching(engine: Engine, incumbent: Incumbent, task: Task): Task {
  const interval = engine.parameters.patchingSteps * engine.problem.size;
  let [kept, due] = [{ ...incumbent } as Found, interval];
  for (const steps of task) {
    due -= steps;
    if (due <= 0 && engine.calls.isFeasible(engine.handle)) {
      const present = new Incumbent();
      engine.offer(present);
      incumbent.consider(patched(engine, kept, present as Found));
      incumbent.consider(patched(engine, present as Found, kept));
      [kept, due] = [{ ...incumbent } as Found, interval];
    }
    yield steps;
  }
}

/** Anneals from the incumbent. */
export function annealing(stepsPerCustomer: number, hot: number, cold: number): Strategy {
  return function* (engine, incumbent) {
    const { natural, parameters } = engine;
    const penalties = {
      load: parameters.annealLoadPenalty * natural.load,
      warp: parameters.annealWarpPenalty * natural.warp,
    };
    engine.setPenalties(penalties, incumbent.missed > 0 ? natural.headroom : 1);
    engine.load(incumbent.plan as Tour[]);
    yield* patching(engine, incumbent, annealAndRepair(engine, incumbent, stepsPerCustomer, hot, cold));
  };
}
