import { tidy } from "./noise.ts";
import type { Costs } from "./solution.ts";

export const totalOf = (costs: Costs): number => Object.values(costs).reduce((sum, part) => sum + part);

/** Part by part. */
export function sumOf(all: Partial<Costs>[]): Costs {
  const sum: Costs = { fixed: 0, travel: 0, time: 0, service: 0, lateness: 0, overtime: 0, prizes: 0 };
  for (const part of Object.keys(sum) as (keyof Costs)[])
    sum[part] = tidy(all.reduce((total, costs) => total + (costs[part] ?? 0), 0));
  return sum;
}
