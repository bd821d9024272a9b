import type { Parameters } from "../core/parameters.ts";
import type { Problem } from "./problem.ts";

/** What one unit of excess load, one of time warp, and one misfit add to the cost. */
export interface Penalties {
  load: number;
  warp: number;
  misfit: number;
}

export const scaled = ({ load, warp, misfit }: Penalties, factor: number): Penalties => ({
  load: factor * load,
  warp: factor * warp,
  misfit: factor * misfit,
});

export interface NaturalPenalties extends Penalties {
  /** So many times these would match the weightiest customer, or the longest arc. */
  headroom: number;
}

/** Penalties to start from, in any units: one customer's demand costs about a trip from the depot. */
export function naturalPenalties(
  problem: Problem,
  { naturalWarp, naturalMisfit }: Parameters,
): NaturalPenalties {
  const { customers, reach, reachTime, demand, stopLoad, choices, longArc, longestArc } = problem;
  let [distance, time, load, weight] = [1, 1, 1, 0];
  for (let customer = 1; customer <= customers; customer++) {
    distance += reach[customer];
    time += reachTime[customer];
    load += demand[customer];
    if (choices) weight = Math.max(weight, choices.weight[customer]);
  }
  return {
    load: distance / (load > 1 ? load : customers * stopLoad),
    warp: (naturalWarp * distance) / time,
    misfit: (naturalMisfit * distance) / (customers || 1),
    headroom: 1 + ((weight * (choices?.missPenalty ?? 0) + longestArc - longArc) * customers) / distance,
  };
}
