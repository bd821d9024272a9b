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
/** The squeeze is much the better at saving a vehicle, so it gets this much work for each step of the anneal. */
const FLEET_SQUEEZING = 150;
/** A tighter limit on vehicles or hours gets so many pauses for each that goes to the cost. */
const TIGHTENING_TURNS = 5;
/** After so many pauses for each customer, the two get equal turns. */
const TIGHTENING_LEAD = 2;
/** The first cut in the longest day, as a share of it. */
const FIRST_CUT = 0.1;
/** It has so many steps for each customer. */
const CUT_STEPS = 10;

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
    const { problem } = engine;
    const { rank, missed } = incumbent;
    const plan = incumbent.plan as Tour[];
    const found = new Incumbent();
    let [turn, done] = [0, 0];
    for (const taken of engine.under({ ...tighter, ...keeping(problem, plan) }, (tight) =>
      fit(tight, found, plan, { squeezing }),
    )) {
      done += taken;
      const isCostsTurn = ++turn % TIGHTENING_TURNS < 1 || turn > TIGHTENING_LEAD * problem.size;
      yield taken + (isCostsTurn ? this.besides.take() : 0);
      if (found.plan || done > steps || incumbent.rank !== rank || incumbent.missed !== missed) break;
    }
    incumbent.learnFrom(found);
    yield 1;
    return incumbent.rank !== rank || incumbent.missed !== missed;
  }
}

export function* shrinkFleet(engine: Engine, incumbent: Incumbent): Task {
  const { problem } = engine;
  const tightening = new Tightening(engine, incumbent);
  for (;;) {
    const { rank: vehicles, missed } = incumbent;
    tightening.keep({ vehicles });
    const fewest = fewestVehicles({ ...problem, ...keeping(problem, incumbent.plan as Tour[]) });
    if (vehicles > fewest) yield* tightening.attempt({ vehicles: vehicles - 1 }, Infinity, FLEET_SQUEEZING);
    else yield* tightening.besides.until(() => incumbent.rank !== vehicles || incumbent.missed !== missed);
  }
}

/** A cut that fails is followed by a quarter of it. Once it is down to the least step, the cuts begin again with more patience. */
export function* balance(engine: Engine, incumbent: Incumbent): Task {
  const { squeezing } = engine.parameters;
  const tightening = new Tightening(engine, incumbent);
  let [cut, patience, hasChanged] = [FIRST_CUT, CUT_STEPS * engine.problem.size, true];
  for (;;) {
    const { rank: longest, missed } = incumbent;
    if (hasChanged) tightening.keep({ ceiling: longest });
    if (longest === 0) yield* tightening.besides.until(() => incumbent.missed !== missed);
    const isLeast = cut < LEAST_CUT;
    const ceiling = longest - (isLeast ? 1 : Math.ceil(cut * longest));
    hasChanged = longest === 0 || (yield* tightening.attempt({ ceiling }, patience, squeezing));
    if (hasChanged) cut = Math.min(FIRST_CUT, 1.5 * cut);
    else [cut, patience] = isLeast ? [FIRST_CUT / 4, 3 * patience] : [cut / 4, patience];
  }
}
