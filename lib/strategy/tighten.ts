// The objectives that rank before the cost. Each looks for a solution under a tighter limit than the incumbent keeps,
// again and again, and meanwhile shortens the routes under the limit that it does keep.

import type { Engine } from "../bridge/engine.ts";
import type { Found } from "../bridge/incumbent.ts";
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
/** Each round over the days has so many times the steps of the last. */
const PATIENCE_GROWTH = 2;

/** The working days that rank a plan: with a limited fleet all of them, the longest first, and otherwise only that. */
export function longestDays(engine: Engine, plan: Tour[]): number[] {
  const days = engine.durationsOf(plan).sort((a, b) => b - a);
  return engine.problem.isLimited ? days : days.slice(0, 1);
}

/** Other terms for the incumbent's customers. With `types` of their own, they have the incumbent's plan in those as `start`. */
interface Limit {
  terms: Partial<Problem>;
  start?: Tour[];
}

/** Gives the incumbent what was found under some limit. Any type of vehicle there stands for the one whose id it has. */
function learn(incumbent: Incumbent, { plan, cost, missed }: Incumbent, { terms: { types } }: Limit): void {
  if (plan)
    incumbent.consider({
      plan: types ? plan.map((tour) => ({ ...tour, type: types[tour.type].id })) : plan,
      cost,
      missed,
    });
}

/** The incumbent under one limit, shortened for ever. */
function shortenUnder(engine: Engine, incumbent: Incumbent, limit: Limit): Task {
  const { start } = limit;
  const own = new Incumbent();
  own.consider({ ...(incumbent as Found), ...(start && { plan: start }) });
  if (!start) own.claims = incumbent.claims;
  return engine.under(limit.terms, function* (limited) {
    let told = own.plan;
    for (const steps of shorten(limited, own)) {
      if (own.plan !== told) learn(incumbent, own, limit);
      yield steps;
      if (!start && incumbent.missed === own.missed) own.learnFrom(incumbent);
      told = own.plan;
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
    this.unlimited = new Turns(shortenUnder(engine, incumbent, { terms: {} }));
  }

  /** From now on it shortens under this limit and, while some customers are missed, without it. */
  keep(limit: Limit): void {
    const { engine, incumbent } = this;
    const tasks = (incumbent.plan as Tour[]).length > 0 ? [shortenUnder(engine, incumbent, limit)] : [];
    if (incumbent.missed > 0 || tasks.length === 0) tasks.push(this.unlimited.share());
    this.besides.replace(...tasks);
  }

  /** Looks for a solution under the `tighter` limit for up to `steps`. Returns whether the incumbent's rank has changed. */
  *attempt(tighter: Limit, steps: number, squeezing: number): Task<boolean> {
    const { engine, incumbent } = this;
    const { problem } = engine;
    const { rank, missed } = incumbent;
    const plan = incumbent.plan as Tour[];
    const found = new Incumbent();
    let [turn, done] = [0, 0];
    for (const taken of engine.under({ ...tighter.terms, ...keeping(problem, plan) }, (tight) =>
      fit(tight, found, tighter.start ?? plan, { squeezing }),
    )) {
      done += taken;
      const isCostsTurn = ++turn % TIGHTENING_TURNS < 1 || turn > TIGHTENING_LEAD * problem.size;
      yield taken + (isCostsTurn ? this.besides.take() : 0);
      if (found.plan || done > steps || incumbent.rank !== rank || incumbent.missed !== missed) break;
    }
    learn(incumbent, found, tighter);
    yield 1;
    return incumbent.rank !== rank || incumbent.missed !== missed;
  }
}

export function* shrinkFleet(engine: Engine, incumbent: Incumbent): Task {
  const { problem } = engine;
  const tightening = new Tightening(engine, incumbent);
  for (;;) {
    const { rank, missed } = incumbent;
    const [vehicles = 0] = rank;
    tightening.keep({ terms: { vehicles, isSqueezed: true } });
    const fewest = fewestVehicles({ ...problem, ...keeping(problem, incumbent.plan as Tour[]) });
    if (vehicles > fewest)
      yield* tightening.attempt({ terms: { vehicles: vehicles - 1 } }, Infinity, FLEET_SQUEEZING);
    else yield* tightening.besides.until(() => incumbent.rank !== rank || incumbent.missed !== missed);
  }
}

/**
 * The limit under which so many of the longest days may stay as they are, and no other passes the `ceiling`. Each of those
 * has a type of its own. If it `isFree`, that need not be of the vehicle that has the day now.
 */
function sparing(engine: Engine, plan: Tour[], spared: number, ceiling: number, isFree = false): Limit {
  if (spared === 0) return { terms: { ceiling } };
  const days = engine.durationsOf(plan);
  const longest = [...plan.keys()].sort((a, b) => days[b] - days[a]).slice(0, spared);
  const usual = engine.problem.types.map((type) => ({ ...type, ceiling }));
  const own = longest.map((tour) => {
    const spare = usual.filter(({ count }) => count > 0);
    const type = isFree ? spare[engine.random.below(spare.length)] : usual[plan[tour].type];
    type.count--;
    return { ...type, count: 1, ceiling: days[tour] };
  });
  return {
    terms: { types: [...usual, ...own], ceiling: days[longest[0]] },
    start: plan.map((tour, index) =>
      longest.includes(index) ? { ...tour, type: usual.length + longest.indexOf(index) } : tour,
    ),
  };
}

/**
 * Shortens the longest day, then the second longest, and so on. A cut that fails is followed by a quarter of it, down to the
 * least step. After the last day, the cuts begin again with more patience.
 */
export function* balance(engine: Engine, incumbent: Incumbent): Task {
  const { problem, parameters, random } = engine;
  const tightening = new Tightening(engine, incumbent);
  let [spared, cut, round, hasChanged] = [0, FIRST_CUT, 0, true];
  for (;;) {
    const { rank, missed } = incumbent;
    const plan = incumbent.plan as Tour[];
    if (!rank[spared] && spared > 0) [spared, round, hasChanged] = [0, round + 1, true];
    const longest = rank[spared] ?? 0;
    if (hasChanged) tightening.keep(sparing(engine, plan, spared, longest));
    if (longest === 0) yield* tightening.besides.until(() => incumbent.missed !== missed);
    const isLeast = cut < LEAST_CUT;
    const ceiling = longest - (isLeast ? 1 : Math.ceil(cut * longest));
    const patience = (CUT_STEPS * problem.size * PATIENCE_GROWTH ** round) / (1 + spared);
    hasChanged =
      longest === 0 ||
      (yield* tightening.attempt(
        sparing(engine, plan, spared, ceiling, round > 0 && random.chance(0.5)),
        patience,
        parameters.squeezing,
      ));
    if (hasChanged) cut = Math.min(FIRST_CUT, 1.5 * cut);
    else if (isLeast) [spared, cut, hasChanged] = [spared + 1, FIRST_CUT, true];
    else cut /= 4;
  }
}
