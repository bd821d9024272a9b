// Where routes are full and have windows, hardly any step keeps both, and an anneal jams unless an overload is cheap. If it is too
// cheap, the far routes soak up the load of the near ones, and the end of each visit must undo that in haste. The best price differs
// tenfold between problems, so it is learned: each visit tries a little more or less, and the price follows the better results
// (simultaneous perturbation, Spall 1992).

import { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import { fewestVehicles, isPlain, type Tour } from "../problem/problem.ts";
import { annealPlan } from "./anneal.ts";
import type { Cooling } from "./cooling.ts";
import type { Region } from "./region.ts";

/** The price stays between so many trips from the depot. */
const LEAST_PRICE = 0.7;
const MOST_PRICE = 12;
/** A visit tries a price that is higher or lower by this factor. */
const TRIAL = 1.5;
/** A result that is one spread from the mean changes the price by this factor. None counts as more than so many spreads. */
const STEP = 1.08;
const MOST_SPREADS = 2;
/** The weight of the latest result in the mean and in the spread. */
const RECENCY = 0.12;
/** The chance that a visit gets no idle vehicle is this power of how full its routes are. */
const FULLNESS_POWER = 4;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** What an overload of a whole route's load costs, in trips from the depot. */
export class OverloadPrice {
  value: number;
  private meanLoss = 0;
  private spread = 0.02;

  constructor(first: number) {
    this.value = first;
  }

  /** A visit whose price was higher, or lower for a `side` of -1, has added `loss` to the cost, in mean legs for each stop. */
  learn(side: number, loss: number): void {
    const surprise = loss - this.meanLoss;
    this.meanLoss += RECENCY * surprise;
    this.spread += RECENCY * (Math.abs(surprise) - this.spread);
    const spreads = clamp(surprise / this.spread || 0, -MOST_SPREADS, MOST_SPREADS);
    this.value = clamp(this.value * STEP ** (-side * spreads), LEAST_PRICE, MOST_PRICE);
  }
}

/** Anneals a region whose mean leg is `leg`. Returns where that ends, if it is feasible. */
export function* visit(
  engine: Engine,
  { problem, plan }: Region,
  cooling: Cooling,
  leg: number,
  price: OverloadPrice,
): Task<Tour[] | undefined> {
  const { context, random, parameters } = engine;
  const fullness = problem.vehicles === plan.length ? 1 : fewestVehicles(problem) / plan.length;
  // The price is in distance, which is not all that counts under a fleet's rules.
  const isSoft = isPlain(problem) && price.value < Infinity && random.chance(fullness ** FULLNESS_POWER);
  // An idle vehicle would be the easiest way out of an overload, and would then stay in use.
  const vehicles = isSoft ? plan.length : problem.vehicles;
  return yield* new Engine(context, { ...problem, vehicles }).spend(function* (local) {
    if (!isSoft) return (yield* annealPlan(local, new Incumbent(), plan, cooling)).plan;
    const side = random.chance(0.5) ? 1 : -1;
    const softLoad = Math.min(parameters.softLoad, (price.value * TRIAL ** side * vehicles) / problem.size);
    const ended = yield* annealPlan(local, new Incumbent(), plan, cooling, softLoad);
    const loss = (ended.cost - local.evaluate(plan).cost) / (leg * problem.size);
    // A visit that ends infeasible changes nothing.
    price.learn(side, Number.isFinite(loss) ? loss : 0);
    return ended.plan;
  });
}
