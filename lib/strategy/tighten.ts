// The objectives that rank before the cost. Each looks for a solution under a tighter limit than the incumbent keeps,
// again and again, and meanwhile shortens the routes under the limit that it does keep.
import type { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import { type Task, Turns } from "../bridge/task.ts";
import { fewestVehicles, type Problem, type Tour } from "../problem/problem.ts";
import { fit } from "./fit.ts";
import { keeping, shorten } from "./shorten.ts";

/** Below this share of the longest day, a cut is one unit of time. */
const LEAST_CUT = 1e-4;

export function longestDay(engine: Engine, plan: Tour[]): number {
  return plan.reduce((longest, tour) => Math.max(longest, engine.evaluate(tour).duration), 0);
}

/** The incumbent under one limit, shortened for ever. */
function shortenUnder(engine: Engine, incumbent: Incumbent, limit: Partial<Problem>): Task {
  return engine.under(limit, function* (limited) {
    const own = new Incumbent();
    own.learnFrom(incumbent);
    own.claims = incumbent.claims;
    for (const steps of shorten(limited, own)) {
      if (own.cost !== incumbent.cost || own.missed !== incumbent.missed) incumbent.learnFrom(own);
      yield steps;
      if (incumbent.missed === own.missed) own.learnFrom(incumbent);
    }
  });
}

/** The attempts under tighter limits, and the shortening that goes on beside them. It lasts as long as the search does. */
class Tightening {
  readonly besides = new Turns();
  private readonly engine: Engine;
  private readonly incumbent: Incumbent;
  private readonly unlimited: Turns;

  constructor(engine: Engine, incumbent: Incumbent) {
    this.engine = engine;
    this.incumbent = incumbent;
    this.unlimited = new Turns(shortenUnder(engine, incumbent, {}));
  }

  /** From now on it shortens under this limit and, while some customers are missed, without it. */
  keep(limit: Partial<Problem>): void {
    const { engine, incumbent } = this;
    const tasks = (incumbent.plan as Tour[]).length > 0 ? [shortenUnder(engine, incumbent, limit)] : [];
    if (incumbent.missed > 0 || tasks.length === 0) tasks.push(this.unlimited.share());
    this.besides.replace(...tasks);
  }

  /** Looks for a solution under the `tighter` limit for up to `steps`. Returns whether the incumbent's rank has changed. */
  *attempt(tighter: Partial<Problem>, steps: number, squeezing: number): Task<boolean> {
    const { engine, incumbent } = this;
    const { problem, parameters } = engine;
    const { rank, missed } = incumbent;
    const plan = incumbent.plan as Tour[];
    const found = new Incumbent();
    let [turn, done] = [0, 0];
    for (const taken of engine.under({ ...tighter, ...keeping(problem, plan) }, (tight) =>
      fit(tight, found, plan, { squeezing }),
    )) {
      done += taken;
      const isCostsTurn =
        ++turn % parameters.tighteningTurns < 1 || turn > parameters.tighteningLead * problem.size;
      yield taken + (isCostsTurn ? this.besides.take() : 0);
      if (found.plan || done > steps || incumbent.rank !== rank || incumbent.missed !== missed) break;
    }
    incumbent.learnFrom(found);
    yield 1;
    return incumbent.rank !== rank || incumbent.missed !== missed;
  }
}

export function* shrinkFleet(engine: Engine, incumbent: Incumbent): Task {
  const { problem, parameters } = engine;
  const tightening = new Tightening(engine, incumbent);
  for (;;) {
    const { rank: vehicles, missed } = incumbent;
    tightening.keep({ vehicles });
    const fewest = fewestVehicles({ ...problem, ...keeping(problem, incumbent.plan as Tour[]) });
    if (vehicles > fewest)
      yield* tightening.attempt({ vehicles: vehicles - 1 }, Infinity, parameters.fleetSqueezing);
    else yield* tightening.besides.until(() => incumbent.rank !== vehicles || incumbent.missed !== missed);
  }
}

/** A cut that fails is followed by a quarter of it. Once it is down to the least step, the cuts begin again with more patience. */
export function* balance(engine: Engine, incumbent: Incumbent): Task {
  const { firstCut, cutSteps, squeezing } = engine.parameters;
  const tightening = new Tightening(engine, incumbent);
  let [cut, patience, hasChanged] = [firstCut, cutSteps * engine.problem.size, true];
  for (;;) {
    const { rank: longest, missed } = incumbent;
    if (hasChanged) tightening.keep({ ceiling: longest });
    if (longest === 0) yield* tightening.besides.until(() => incumbent.missed !== missed);
    const isLeast = cut < LEAST_CUT;
    const ceiling = longest - (isLeast ? 1 : Math.ceil(cut * longest));
    hasChanged = longest === 0 || (yield* tightening.attempt({ ceiling }, patience, squeezing));
    if (hasChanged) cut = Math.min(firstCut, 1.5 * cut);
    else [cut, patience] = isLeast ? [firstCut / 4, 3 * patience] : [cut / 4, patience];
  }
}
