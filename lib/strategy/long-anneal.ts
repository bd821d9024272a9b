// One anneal of a whole large problem, fitted to the end of the run. When each region is annealed alone, its border stays
// cold, and the large shapes hardly change. Here all regions cool together, in short visits that overlap.

import { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import { type Task, Turns } from "../bridge/task.ts";
import type { Problem, Tour } from "../problem/problem.ts";
import { annealAt, startClock } from "./annealing.ts";
import { Draft } from "./draft.ts";
import { annealedSizeOf, routeLengthOf } from "./methods.ts";
import { Regions } from "./regions.ts";

/**
 * Returns the unit of temperature for some routes: the mean leg that led to their stops in `plan`. Legs from the depot
 * do not count, as they say nothing of what a move costs.
 */
function heatIn({ size, network, longArc }: Problem, plan: Tour[]): (routes: Tour[]) => number {
  const legs = new Float64Array(size);
  for (const { stops } of plan)
    for (let at = 1; at < stops.length; at++)
      legs[stops[at]] = 1 + Math.min(longArc, network.distances.measure(stops[at - 1], stops[at]));
  return (routes) => {
    const known = routes.flatMap(({ stops }) => stops.map((stop) => legs[stop])).filter(Boolean);
    return known.reduce((sum, leg) => sum + leg, 1) / (known.length || 1);
  };
}

/** Goes on for as long as anything is `left`, which falls from 1 to 0. */
function* coolTogether(engine: Engine, incumbent: Incumbent, left: () => number): Task {
  const { problem, parameters, context } = engine;
  const draft = new Draft(engine, incumbent);
  const regions = new Regions(engine, draft);
  const size = annealedSizeOf(parameters, routeLengthOf(engine, incumbent));
  const heatOf = heatIn(problem, incumbent.plan as Tour[]);
  while (left() > 0) {
    const region = regions.next(size);
    const temperature = heatOf(region.inside) * (parameters.longCold + parameters.longHot * left() ** 2);
    const plan = yield* new Engine(context, region.problem).spend((local) =>
      annealAt(local, region.plan, parameters.visitSteps, temperature),
    );
    draft.revise(region, plan);
    incumbent.learnFrom(draft);
  }
}

/**
 * Interrupts `ladder`, which never ends, with the long anneal. That yields nothing better until late, so it is only for a run
 * whose end is known. In a very long run it ends early, as populations then gain more.
 */
export function* withLongAnneal(engine: Engine, incumbent: Incumbent, ladder: Task): Task {
  const { longSteps, longStart, longEnd } = engine.parameters;
  if (longSteps === 0) return yield* ladder;
  const mostSteps = longSteps * routeLengthOf(engine, incumbent) * engine.problem.size;
  const turns = new Turns(ladder);
  const clock = startClock(engine, 1);
  let steps = 0;
  const passed = (): number => Math.max(clock(), steps / mostSteps);
  const phases = function* (): Task {
    yield* turns.until(() => passed() > longStart);
    yield* coolTogether(engine, incumbent, () => (longEnd - passed()) / (longEnd - longStart));
    yield* turns.share();
  };
  for (const made of turns.during(phases())) {
    steps += made;
    yield made;
  }
}
