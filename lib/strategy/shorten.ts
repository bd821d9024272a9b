// Where stops may be left out for want of room, serving more and driving less are two searches that take turns.

import type { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import { type Task, Turns } from "../bridge/task.ts";
import type { Choices, Problem, Tour } from "../problem/problem.ts";
import { cool } from "./annealing.ts";
import { fit } from "./fit.ts";
import { improve } from "./main-loop.ts";

/** The first anneal that makes room has so many steps for each customer. */
const SERVING_STEPS = 400;
/** Each has twice as many as the last, up to this. */
const MOST_SERVING_STEPS = 2000;
/** It starts at this temperature. */
const SERVING_HOT = 1.5;
/** In it, leaving out a stop costs so many times what one that is served does. */
const MILD_MISS = 4;
/** An anneal at the full penalty goes before it and after it, with this share of its steps. */
const STRICT_SHARE = 0.01;
/** After those, missed customers are squeezed in, with this share of its steps. */
const SQUEEZING_SHARE = 0.4;
/** One of them is given up after so many steps. */
const MISSED_ATTEMPT = 1200;
/** After each gain, serving more has so many pauses for each customer to itself. */
const SERVING_LEAD = 5;

/** The terms on which the customers of some weight that `plan` serves must stay served, and no others count. */
export function keeping({ choices, partner }: Problem, plan: Tour[]): Partial<Problem> {
  if (!choices) return {};
  const isRequired = choices.isRequired.slice();
  for (const stop of plan.flatMap(({ stops }) => stops)) {
    if (choices.weight[stop] + choices.weight[Math.abs(partner?.[stop] ?? 0)] === 0) continue;
    for (let member = stop; !isRequired[member]; member = choices.sibling[member]) isRequired[member] = 1;
  }
  return { choices: { ...choices, isRequired, missPenalty: 0 } };
}

/** A customer that `plan` misses, with its delivery if it has one. The heavier it is, the likelier. */
function drawMissed(engine: Engine, plan: Tour[]): number[] | undefined {
  const { problem, random } = engine;
  const { weight } = problem.choices as Choices;
  engine.load(plan);
  let drawn: number[] | undefined;
  let most = 0;
  for (const customer of engine.leftOut()) {
    const stops = [customer, Math.abs(problem.partner?.[customer] ?? 0)].filter(Boolean);
    const key = stops.reduce((sum, stop) => sum + weight[stop], 0) * (1 + random.unit());
    if (key > most) [drawn, most] = [stops, key];
  }
  return drawn;
}

/**
 * Squeezes in one missed customer after another, for about so many `steps`. Where the routes are tight, room takes a long chain
 * of trades, which an anneal does not find.
 */
function* squeezeMissed(engine: Engine, incumbent: Incumbent, steps: number): Task {
  const { problem } = engine;
  // Setting up an attempt takes about a step for each place.
  for (let left = steps; left > 0; left -= problem.size) {
    const plan = incumbent.plan as Tour[];
    const stops = drawMissed(engine, plan);
    if (!stops) return;
    const found = new Incumbent();
    const end = Math.max(0, left - MISSED_ATTEMPT);
    const terms = keeping(problem, [...plan, { type: 0, stops }]);
    for (const made of engine.under(terms, (tight) => fit(tight, found, plan, { squeezing: Infinity }))) {
      left -= made;
      yield made;
      if (left <= end) break;
    }
    incumbent.learnFrom(found);
  }
}

/**
 * Anneals at a mild penalty for a miss, at which the routes get shorter and stops change places. That makes room, but it also
 * drops the stops that are far out, so a cold anneal at the full penalty then puts them back.
 */
function* makeRoom(engine: Engine, incumbent: Incumbent, steps: number, missPenalty: number): Task {
  const { cold } = engine.parameters;
  const ended = yield* engine.under(
    { choices: { ...(engine.problem.choices as Choices), missPenalty } },
    (mild) => cool(mild, incumbent, { steps, hot: SERVING_HOT, cold }),
  );
  for (const made of ended.plan
    ? cool(engine, ended, { steps: STRICT_SHARE * steps, hot: cold, cold })
    : []) {
    incumbent.learnFrom(ended);
    yield made;
  }
  incumbent.learnFrom(ended);
}

/** Serves more, by ever longer anneals. The first of each round has the full penalty for a miss, and serves each stop that has room. */
function* serveMore(engine: Engine, incumbent: Incumbent): Task {
  const { problem, parameters } = engine;
  const choices = problem.choices as Choices;
  for (let steps = SERVING_STEPS; ; steps = Math.min(MOST_SERVING_STEPS, 2 * steps)) {
    yield* cool(engine, incumbent, {
      steps: STRICT_SHARE * steps,
      hot: parameters.hot / 2,
      cold: parameters.cold,
    });
    const served = (incumbent.plan as Tour[]).flatMap(({ stops }) => stops);
    const forgone = served.reduce(
      (sum, stop) => sum - choices.prize[stop],
      choices.prize.reduce((sum, prize) => sum + prize),
    );
    const missPenalty = Math.min(
      choices.missPenalty,
      (MILD_MISS * (1 + incumbent.cost - forgone)) / (served.length || 1),
    );
    yield* makeRoom(engine, incumbent, steps, missPenalty);
    yield* squeezeMissed(engine, incumbent, SQUEEZING_SHARE * steps * problem.size);
  }
}

/** Improves the incumbent for ever. */
export function* shorten(engine: Engine, incumbent: Incumbent): Task {
  const { problem } = engine;
  if (!problem.choices?.weight.some(Boolean)) return yield* improve(engine, incumbent);
  const serving = new Turns(serveMore(engine, incumbent));
  const alternate = function* (): Task {
    for (;;) {
      const { missed } = incumbent;
      const hasChanged = (): boolean => incumbent.missed !== missed;
      let lead = missed > 0 ? SERVING_LEAD * problem.customers : 0;
      yield* serving.until(() => hasChanged() || lead-- <= 0);
      if (hasChanged()) continue;
      const improving = engine.under(keeping(problem, incumbent.plan as Tour[]), (kept) =>
        improve(kept, incumbent),
      );
      const both = missed > 0 ? new Turns(improving, serving.share()) : new Turns(improving);
      yield* both.during(both.until(hasChanged));
    }
  };
  yield* serving.during(alternate());
}
