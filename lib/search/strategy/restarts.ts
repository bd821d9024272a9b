import { fewestVehicles, type Tour } from "../../problem/problem.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import { Penalties } from "../penalties.ts";
import type { Task } from "../workspace.ts";
import { breedingPrices, evolution, MOST_EFFORT } from "./evolution.ts";

const FIRST_EFFORT = 2;
const GROWTH = 1.8;
/** A smaller fleet is often infeasible, so it gets only this share of the effort. */
const SMALLER_FLEET_SHARE = 0.3;

/**
 * Shortens the incumbent of a small problem for ever, with ever larger populations. One that gains nothing is
 * followed by one with a vehicle fewer: while a vehicle is idle, a late child is most cheaply repaired by
 * using it, and so an optimum of fewer, tighter routes stays hidden.
 */
export function* restart(engine: Engine, incumbent: Incumbent): Task {
  const { problem, natural, isTiny } = engine.space;
  const prices = breedingPrices(natural);
  const fewest = fewestVehicles(problem);
  for (let effort = FIRST_EFFORT; ; effort = Math.min(MOST_EFFORT, effort * GROWTH)) {
    const before = incumbent.plan as Tour[];
    yield* evolution(effort, prices, { mutates: true })(engine, incumbent);
    if (isTiny && natural.stakes > 1) {
      // The best solution may need an arc that was meant as "never", which no violation must then undercut.
      const dear = new Penalties(natural.load * natural.stakes, natural.warp * natural.stakes);
      yield* evolution(effort, dear, { mutates: true })(engine, incumbent);
    }
    if (incumbent.plan !== before || before.length <= Math.max(1, fewest)) continue;
    // A copy, as an infeasible fleet drives the prices up.
    const ownPrices = new Penalties(prices.load, prices.warp);
    const strategy = evolution(Math.max(FIRST_EFFORT, SMALLER_FLEET_SHARE * effort), ownPrices, {
      mutates: true,
    });
    yield* strategy(engine.with({ vehicles: before.length - 1 }), incumbent);
  }
}
