// One anneal of the solution in hand.

import type { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Tour } from "../problem/problem.ts";
import { missing } from "./construct.ts";
import { Cooling, costOfStop, startClock } from "./cooling.ts";

/** Before each round of steps, annealing on moves makes at most so many visits. */
const MOST_VISITS = 1500;
/** While an anneal is infeasible after its steps, each pause multiplies the penalties by this, up to so many times. */
const PRESSURE = 1.3;
const MOST_PRESSED = 30;
/** After so many steps on infeasible ground it is trapped. Once it is freed, it goes on with so many times the natural penalties. */
const MOST_LOST = 4000;
const RECOVERY = 10;
/** While it breaks out, a step of waiting costs this share of what a stop does, times a factor that rises to the second. */
const WAIT_PRICE = 0.012;
const PRICE_RISE = 20;
/** One that is still not out at this share of its course goes back to the incumbent, and cools that. */
const LAST_CHANCE = 0.9;
/** The cap on the penalty of load rises by this factor in all, and its logarithm as this power of the time. */
const CAP_RISE = 2000;
const CAP_POWER = 4;

/** Whether the solution in hand leaves no vehicle idle. */
export const isFleetOut = ({ calls, handle, problem }: Engine): boolean =>
  calls.routesUsed(handle) === problem.vehicles;

/** It may end infeasible. If it `hasMoves`, it also anneals on those of the descent. */
export function* anneal(engine: Engine, incumbent: Incumbent, cooling: Cooling, hasMoves = true): Task {
  const { calls, problem, parameters } = engine;
  const visits = hasMoves ? Math.min(MOST_VISITS, parameters.moveVisits * problem.customers) : 0;
  engine.searching(incumbent, calls.beginAnneal);
  while (!cooling.isOver)
    yield cooling.count(
      engine.searching(incumbent, (handle) => calls.anneal(handle, cooling.temperature, visits)),
    );
}

/**
 * With no vehicle idle, an overload has nowhere to go, and steering would raise its penalty until the routes froze. So that stays
 * low until the anneal is nearly cold. Returns whether the cap binds.
 */
function capLoadPenalty(engine: Engine, { passed }: Cooling, softLoad: number): boolean {
  const { natural, calls, handle } = engine;
  const cap = softLoad * natural.load * natural.headroom * CAP_RISE ** (passed ** CAP_POWER);
  const binds = isFleetOut(engine) && calls.loadPenalty(handle) > cap;
  if (binds) engine.setPenalties({ ...engine.penalties, load: cap });
  return binds;
}

/** Takes the stops that are in the way off their routes, and squeezes them in again as the anneal cools. Returns whether that was in time. */
function* breakOut(engine: Engine, incumbent: Incumbent, cooling: Cooling): Task<boolean> {
  const { calls, handle } = engine;
  while (calls.dropViolation(handle)) yield 0;
  let waiting = missing(engine);
  calls.beginSqueeze(handle, { waiting, isFresh: true });
  engine.collect();
  const price = WAIT_PRICE * costOfStop(engine);
  while (waiting.length > 0 && cooling.passed < LAST_CHANCE) {
    const rise = PRICE_RISE ** cooling.passed;
    yield cooling.count(
      engine.searching(incumbent, () => calls.squeeze(handle, cooling.temperature, rise * price)),
    );
    waiting = engine.read(calls.waiting(handle));
  }
  return waiting.length === 0;
}

/**
 * Anneals `plan`, and returns where it ends, better or worse. It starts with a low penalty for lateness, as a spell of that lets
 * a route take on more. If it is infeasible after its steps, the penalties rise, and at last the tabu search repairs it.
 * A `softLoad` of its own binds from the first step, as a short visit has few.
 */
export function* annealPlan(
  engine: Engine,
  incumbent: Incumbent,
  plan: Tour[],
  cooling: Cooling,
  softLoad?: number,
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
  if (softLoad) capLoadPenalty(engine, cooling, softLoad);
  let lost = 0;
  for (const made of anneal(engine, incumbent, cooling)) {
    yield made;
    const mayBeOverloaded = capLoadPenalty(engine, cooling, softLoad ?? parameters.softLoad);
    lost = (mayBeOverloaded ? calls.isOnlyOverloaded : calls.isFeasible)(handle) ? 0 : lost + made;
    if (lost < MOST_LOST) continue;
    lost = 0;
    if (!(yield* breakOut(engine, incumbent, cooling)))
      engine.load(incumbent.plan && !problem.choices ? incumbent.plan : plan);
    engine.setPenalties(natural, RECOVERY * natural.headroom);
    calls.beginAnneal(handle);
  }
  let pauses = 0;
  const settling = new Cooling(cooling.steps, () => cooling.temperatureAt(1), startClock(engine));
  for (const made of calls.isFeasible(handle) ? [] : anneal(engine, incumbent, settling)) {
    yield made;
    if (calls.isFeasible(handle) || ++pauses > MOST_PRESSED) break;
    engine.setPenalties(engine.penalties, PRESSURE);
  }
  if (calls.isFeasible(handle) || calls.repair(handle, parameters.repairMoves)) engine.offer(ended);
  incumbent.learnFrom(ended);
  return ended;
}
