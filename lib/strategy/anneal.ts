// One anneal of the solution in hand.

import type { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Tour } from "../problem/problem.ts";

/** Before each round of steps, annealing on moves makes at most so many visits. */
const MOST_VISITS = 1500;
/** While an anneal is infeasible after its steps, each pause multiplies the penalties by this, up to so many times. */
const PRESSURE = 1.3;
const MOST_PRESSED = 30;
/** After so many steps on infeasible ground it is trapped, and starts again with so many times the natural penalties. */
const MOST_LOST = 4000;
const RECOVERY = 10;

/** So many `steps`. The `temperature` is in units of distance, and depends on the share of them that has passed. */
export interface Cooling {
  steps: number;
  temperature: (passed: number) => number;
  /** The share of its time that has passed, if it has a time. */
  clock?: () => number;
  /** Whether it also anneals on the descent's moves. */
  hasMoves?: boolean;
}

/** What driving costs for each stop, in the solution in hand. */
export const heatOf = ({ calls, handle }: Engine): number => 1 + calls.meanLeg(handle);

export const geometric =
  (hot: number, cold: number) =>
  (passed: number): number =>
    hot * (cold / hot) ** passed;

/**
 * Returns a function that tells how much has passed of this `share` of the time that is left. An anneal that the end of the run
 * cut short would be left hot, and gain nothing. If that end is not known, no time ever passes.
 */
export function startClock({ context: { horizon } }: Engine, share = 0.9): () => number {
  const start = horizon?.() ?? 1;
  return horizon && start < 1 ? () => (horizon() - start) / (share * (1 - start)) : () => 0;
}

/** Cools by its steps or by the clock, whichever is further on. It may end infeasible. */
export function* anneal(engine: Engine, incumbent: Incumbent, cooling: Cooling): Task {
  const { calls, problem, parameters } = engine;
  const { steps, temperature, hasMoves, clock = startClock(engine) } = cooling;
  const visits = hasMoves ? Math.min(MOST_VISITS, parameters.moveVisits * problem.customers) : 0;
  engine.searching(incumbent, calls.beginAnneal);
  for (let done = 0, passed = 0; done < steps && passed < 1; passed = Math.max(done / steps, clock())) {
    const made = engine.searching(incumbent, (handle) => calls.anneal(handle, temperature(passed), visits));
    done += made;
    yield made;
  }
}

/**
 * Anneals `plan`, and returns where it ends, better or worse. It starts with a low penalty for lateness, as a spell of that lets
 * a route take on more. If it is infeasible after its steps, the penalties rise, and at last the tabu search repairs it.
 */
export function* annealPlan(
  engine: Engine,
  incumbent: Incumbent,
  plan: Tour[],
  cooling: Cooling,
): Task<Incumbent> {
  const { calls, handle, natural, parameters, problem } = engine;
  const { annealLoadPenalty, annealWarpPenalty } = parameters;
  const ended = new Incumbent();
  yield* engine.buildNeighbours();
  engine.load(plan);
  engine.setPenalties(
    {
      load: annealLoadPenalty * natural.load,
      warp: annealWarpPenalty * natural.warp,
      misfit: natural.misfit,
    },
    calls.missedBy(handle) > 0 ? natural.headroom : 1,
  );
  let lost = 0;
  for (const made of anneal(engine, incumbent, { ...cooling, hasMoves: true })) {
    yield made;
    lost = calls.isFeasible(handle) ? 0 : lost + made;
    if (lost < MOST_LOST) continue;
    lost = 0;
    engine.load(incumbent.plan && !problem.choices ? incumbent.plan : plan);
    engine.setPenalties(natural, RECOVERY * natural.headroom);
    calls.beginAnneal(handle);
  }
  let pauses = 0;
  const settling = { steps: cooling.steps, temperature: () => cooling.temperature(1), hasMoves: true };
  for (const made of calls.isFeasible(handle) ? [] : anneal(engine, incumbent, settling)) {
    yield made;
    if (calls.isFeasible(handle) || ++pauses > MOST_PRESSED) break;
    engine.setPenalties(engine.penalties, PRESSURE);
  }
  if (calls.isFeasible(handle) || calls.repair(handle, parameters.repairMoves)) engine.offer(ended);
  incumbent.learnFrom(ended);
  return ended;
}
