// The objectives that rank before the cost. Each looks for a solution under a tighter limit than the incumbent keeps,
// again and again, and meanwhile shortens the routes under the limit that it does keep.
import { fewestVehicles, isPlain, type Problem, type Tour } from "../../problem/problem.ts";
import { walkOf } from "../../routes/ledger.ts";
import type { Engine } from "../engine.ts";
import { Incumbent } from "../incumbent.ts";
import type { Task } from "../workspace.ts";
import { findFeasible } from "./first-solution.ts";
import { inTurns, keeping, shorten } from "./shorten.ts";

/** The tighter limit gets this many pauses' worth of work for each one that goes to the cost. */
const TURNS = 5;
/** Staying feasible is much the better way to do without a vehicle. See `findFeasible`. */
const FLEET_SQUEEZING = 150;
/** The first cut in the longest day, as a share of it. */
const FIRST_CUT = 0.1;

export function longestDay(problem: Problem, plan: Tour[]): number {
  const walk = walkOf(problem);
  let longest = 0;
  for (const { kind, stops } of plan) {
    walk.begin(kind);
    for (const stop of stops) walk.visit(stop);
    walk.price();
    longest = Math.max(longest, walk.duration);
  }
  return longest;
}

/** The incumbent under one limit, shortened for ever. */
function* shortenUnder(engine: Engine, incumbent: Incumbent, limit: Partial<Problem>): Task {
  const own = new Incumbent();
  own.learnFrom(incumbent);
  own.claims = incumbent.claims;
  for (const steps of shorten(engine.with(limit), own)) {
    if (own.cost !== incumbent.cost || own.missed !== incumbent.missed) incumbent.learnFrom(own);
    yield steps;
    if (incumbent.missed === own.missed) own.learnFrom(incumbent);
  }
}

/** Looks for a solution under the `tighter` limit for up to `steps`. Returns whether the incumbent's rank has changed. */
function* attempt(
  engine: Engine,
  incumbent: Incumbent,
  tighter: Partial<Problem>,
  steps: number,
  besides: Task[],
): Task<boolean> {
  const { rank, missed } = incumbent;
  const plan = incumbent.plan as Tour[];
  const found = new Incumbent();
  const fitting = findFeasible(
    engine.with({ ...tighter, ...keeping(engine.space.problem, plan) }),
    found,
    plan,
    tighter.vehicles === undefined ? undefined : FLEET_SQUEEZING,
  );
  // On a plain problem a tighter limit is mostly met soon or never, so after a while the two get equal turns.
  const evenFrom = isPlain(engine.space.problem) ? 2 * engine.space.problem.size : Infinity;
  let [turn, given, done] = [0, 0, 0];
  for (const taken of fitting) {
    done += taken;
    const isCostsTurn = ++turn % TURNS === 0 || turn > evenFrom;
    yield taken + (isCostsTurn ? (besides[given++ % besides.length].next().value ?? 0) : 0);
    if (found.plan || done > steps || incumbent.rank !== rank || incumbent.missed !== missed) break;
  }
  incumbent.learnFrom(found);
  yield 1;
  return incumbent.rank !== rank || incumbent.missed !== missed;
}

/** What goes on beside an attempt: shortening under the limit and, while some customers are missed, without it. */
function shortenings(engine: Engine, incumbent: Incumbent, limit: Partial<Problem>, unlimited: Task): Task[] {
  const limited = (incumbent.plan as Tour[]).length > 0 ? [shortenUnder(engine, incumbent, limit)] : [];
  return incumbent.missed > 0 || limited.length === 0 ? [...limited, unlimited] : limited;
}

export function* shrinkFleet(engine: Engine, incumbent: Incumbent): Task {
  const { problem } = engine.space;
  const unlimited = shortenUnder(engine, incumbent, {});
  for (;;) {
    const { rank: vehicles, missed } = incumbent;
    const besides = shortenings(engine, incumbent, { vehicles }, unlimited);
    const fewest = fewestVehicles({ ...problem, ...keeping(problem, incumbent.plan as Tour[]) });
    if (vehicles > fewest) yield* attempt(engine, incumbent, { vehicles: vehicles - 1 }, Infinity, besides);
    else yield* inTurns(besides, () => incumbent.rank !== vehicles || incumbent.missed !== missed);
  }
}

/** A cut that fails is halved. Once it is down to the least step, the cuts begin again with more patience. */
export function* balance(engine: Engine, incumbent: Incumbent): Task {
  const unlimited = shortenUnder(engine, incumbent, {});
  let besides: Task[] = [];
  let [cut, patience, hasChanged] = [FIRST_CUT, 10 * engine.space.problem.size, true];
  for (;;) {
    const { rank: longest, missed } = incumbent;
    if (hasChanged) besides = shortenings(engine, incumbent, { ceiling: longest }, unlimited);
    if (longest === 0) yield* inTurns(besides, () => incumbent.missed !== missed);
    const isLeast = cut < 1e-4;
    const ceiling = longest - (isLeast ? 1 : Math.ceil(cut * longest));
    hasChanged = longest === 0 || (yield* attempt(engine, incumbent, { ceiling }, patience, besides));
    if (hasChanged) cut = Math.min(FIRST_CUT, 1.5 * cut);
    else [cut, patience] = isLeast ? [FIRST_CUT / 4, 3 * patience] : [cut / 4, patience];
  }
}
