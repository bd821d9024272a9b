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

const driftVisitsOf = ({ problem, parameters }: Engine): number =>
  Math.min(parameters.mostDriftVisits, parameters.driftVisits * problem.customers);

/**
 * Returns a function that tells how much has passed, from now on, of the time that an anneal may take. One that the end of the run cut short
 * would be left hot, and gain nothing. If that end is not known, no time ever passes.
 */
export function startClock(
  { context: { horizon }, parameters }: Engine,
  share = parameters.annealShare,
): () => number {
  const start = horizon?.() ?? 1;
  return horizon && start < 1 ? () => (horizon() - start) / (share * (1 - start)) : () => 0;
}

/** Anneals the solution in hand, cooling geometrically, and faster if time is short. It may end infeasible. */
export function* anneal(
  engine: Engine,
  incumbent: Incumbent,
  { steps, hot, cold, visits = 0 }: Cooling,
): Task {
  const { calls } = engine;
  engine.searching(incumbent, calls.beginAnneal);
  const clock = startClock(engine);
  for (let done = 0, passed = 0; done < steps && passed < 1; passed = Math.max(done / steps, clock())) {
    const temperature = hot * (cold / hot) ** passed;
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
  yield* anneal(engine, incumbent, {
    steps: stepsPerCustomer * problem.size,
    hot: hot * heat,
    cold: cold * heat,
    visits: driftVisitsOf(engine),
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

function begin(engine: Engine, plan: Tour[], warpPenalty: number, factor = 1): void {
  const { natural, parameters } = engine;
  const penalties = {
    load: parameters.annealLoadPenalty * natural.load,
    warp: warpPenalty * natural.warp,
    misfit: warpPenalty * natural.misfit,
  };
  engine.setPenalties(penalties, factor);
  engine.load(plan);
}

/** Anneals `plan` at one temperature, and goes on for up to as long again until it is feasible. Returns where it then is, better or worse. */
export function* annealAt(
  engine: Engine,
  plan: Tour[],
  stepsPerCustomer: number,
  temperature: number,
): Task<Tour[] | undefined> {
  const { calls, handle, problem, parameters } = engine;
  if (problem.customers === 0) return void (yield 1);
  yield* engine.buildNeighbours();
  begin(engine, plan, parameters.visitWarpPenalty);
  const steps = stepsPerCustomer * problem.size;
  const level = { steps: 2 * steps, hot: temperature, cold: temperature, visits: driftVisitsOf(engine) };
  let done = 0;
  for (const made of anneal(engine, new Incumbent(), level)) {
    yield made;
    done += made;
    if (done < steps) continue;
    if (calls.isFeasible(handle)) break;
    engine.setPenalties(engine.penalties, parameters.visitPressure);
  }
  const ended = new Incumbent();
  engine.offer(ended);
  return ended.plan;
}

/** Anneals from the incumbent. */
export function annealing(stepsPerCustomer: number, hot: number, cold: number): Strategy {
  return function* (engine, incumbent) {
    const factor = incumbent.missed > 0 ? engine.natural.headroom : 1;
    begin(engine, incumbent.plan as Tour[], engine.parameters.annealWarpPenalty, factor);
    yield* patching(engine, incumbent, annealAndRepair(engine, incumbent, stepsPerCustomer, hot, cold));
  };
}
