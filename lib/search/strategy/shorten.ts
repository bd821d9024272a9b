// Where stops may be left out for want of room, serving more and driving less are two searches that take turns.
import type { Choices, Problem, Tour } from "../../problem/problem.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Task } from "../workspace.ts";
import { annealing } from "./annealing.ts";
import { climb } from "./ladder.ts";
import { Regions } from "./regions.ts";

/** The mild price of leaving out a stop, as a multiple of what one that is served costs. */
const MILD = 4;
const FIRST_STEPS = 40;
/** After each gain, serving more has the search to itself for this many pauses a customer. */
const HEAD_START = 1;
const MOST_STEPS = 2000;
const REGION_CUSTOMERS = 300;

export function* inTurns(tasks: Task[], isOver: () => boolean): Task {
  for (let turn = 0; !isOver(); turn++) yield tasks[turn % tasks.length].next().value ?? 1;
}

/** The terms on which the customers of some weight that `plan` serves must stay served, and no others count. */
export function keeping({ choices, partner }: Problem, plan: Tour[]): Partial<Problem> {
  if (!choices) return {};
  const isRequired = choices.isRequired.slice();
  for (const stop of plan.flatMap(({ stops }) => stops)) {
    if (choices.weight[stop] + choices.weight[Math.abs(partner?.[stop] ?? 0)] === 0) continue;
    for (let member = stop; !isRequired[member]; member = choices.sibling[member]) isRequired[member] = 1;
  }
  return { choices: { ...choices, isRequired, missPrice: 0 } };
}

/**
 * Serves more, by ever longer anneals. At the full price of a miss, each stop that can be served is. At a mild one, the
 * routes get shorter and stops change places, which is what makes room.
 */
function* serveMore(engine: Engine, incumbent: Incumbent): Task {
  const { problem } = engine.space;
  const choices = problem.choices as Choices;
  const anneal = (terms: Engine, steps: number, hot: number): Task =>
    problem.arcs.tabulated
      ? annealing(steps, hot)(terms, incumbent)
      : new Regions(terms.space, incumbent).sweep(REGION_CUSTOMERS, annealing(steps, hot));
  for (let steps = FIRST_STEPS; ; steps = Math.min(MOST_STEPS, 2 * steps)) {
    yield* anneal(engine, steps / 5, 0.3);
    const served = (incumbent.plan as Tour[]).flatMap(({ stops }) => stops);
    const forgone = served.reduce(
      (sum, stop) => sum - choices.prize[stop],
      choices.prize.reduce((sum, prize) => sum + prize),
    );
    const missPrice = Math.min(
      choices.missPrice,
      (MILD * (1 + incumbent.cost - forgone)) / (served.length || 1),
    );
    yield* anneal(engine.with({ choices: { ...choices, missPrice } }), steps, 0.5);
  }
}

/** Improves the incumbent for ever. */
export function* shorten(engine: Engine, incumbent: Incumbent): Task {
  const { problem } = engine.space;
  if (!problem.choices?.weight.some(Boolean)) return yield* climb(engine, incumbent);
  const serving = serveMore(engine, incumbent);
  for (;;) {
    const { missed } = incumbent;
    let idle = 0;
    if (missed > 0)
      yield* inTurns([serving], () => incumbent.missed !== missed || ++idle > HEAD_START * problem.customers);
    if (incumbent.missed !== missed) continue;
    const climbing = climb(engine.with(keeping(problem, incumbent.plan as Tour[])), incumbent);
    yield* inTurns(missed > 0 ? [serving, climbing] : [climbing], () => incumbent.missed !== missed);
  }
}
