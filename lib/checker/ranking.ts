// Which of two checked solutions is the better.
import type { Objective } from "../model/basics.ts";
import type { Model } from "../model/model.ts";
import { isLate } from "./noise.ts";
import type { Solution } from "./solution.ts";

/**
 * What ranks before the objective, lower being better: the required stops left out, the priorities missed, their number, and
 * the promises broken.
 */
function shortfallOf(model: Model, { routes }: Solution, partial: boolean): number[] {
  const shortfall = [0, 0, 0, 0];
  if (!partial && !model.places.some(({ isOptional }) => isOptional)) return shortfall;
  for (const customer of new Set(routes.flatMap(({ stops }) => stops.map((visit) => visit.customer)))) {
    if (!model.isCustomer(customer)) continue;
    const { isOptional, stop, promisedTo } = model.places[customer];
    if (!isOptional) shortfall[0]--;
    shortfall[1] -= stop.priority ?? 0;
    if (stop.priority !== undefined) shortfall[2]--;
    if (partial && promisedTo !== undefined && (!isOptional || stop.priority !== undefined)) shortfall[3]--;
  }
  return shortfall;
}

export function isBetter(
  model: Model,
  solution: Solution,
  best: Solution,
  objective: Objective,
  partial = false,
): boolean {
  const [ours, theirs] = [solution, best].map((each) => shortfallOf(model, each, partial));
  const rank = ours.findIndex((value, index) => value !== theirs[index]);
  if (rank >= 0) return ours[rank] < theirs[rank];
  if (objective === "vehicles" && solution.vehicles !== best.vehicles)
    return solution.vehicles < best.vehicles;
  if (objective === "balance") {
    const [days, bestDays] = [solution, best].map(({ routes }) =>
      routes.map(({ duration }) => duration).sort((a, b) => b - a),
    );
    for (let at = 0; at < (model.vehicles < Infinity ? Math.max(days.length, bestDays.length) : 1); at++) {
      const [day, bestDay] = [days[at] ?? 0, bestDays[at] ?? 0];
      if (isLate(day, bestDay) || isLate(bestDay, day)) return day < bestDay;
    }
  }
  return solution.cost + (solution.moveCost ?? 0) < best.cost + (best.moveCost ?? 0);
}

/** A target is a cost, which says little while stops that rank before it are left out. */
export function shortfallIsNone({ places }: Model, { unserved }: Solution): boolean {
  return unserved.every(
    ({ customer, reason }) =>
      (reason !== "no-room" && reason !== "relation") ||
      (places[customer].isOptional && places[customer].stop.priority === undefined),
  );
}
