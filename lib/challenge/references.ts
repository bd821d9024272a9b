import type { Instance } from "../model/instance.ts";
import { SERIES } from "./reference-table.ts";

export interface Reference {
  cost: number;
  optimal: boolean;
  /** Which of the rules' three run scripts has the instance. */
  group: number;
}

/** What a benchmark's name says: "R1_10_3" is number 3 of class R1 with 1,000 customers. */
export function parseName(
  name: string,
): { series: string; number: number; class: string; customers: number } | undefined {
  const [, kind, hundreds, number, solomonNumber] =
    /^((?:RC|R|C)[12])(?:_(\d+)_(\d+)|(\d\d))$/.exec(name.toUpperCase()) ?? [];
  if (kind === undefined) return undefined;
  const series = hundreds ? `${kind}_${hundreds}` : kind;
  return {
    series,
    number: Number(number ?? solomonNumber),
    class: kind,
    customers: 100 * Number(hundreds ?? 1),
  };
}

/** The challenge's reference. A namesake of another size or rounding, or with its depot moved, has none. */
export function referenceFor(name: string, { depot, customers, rounding }: Instance): Reference | undefined {
  if (rounding !== "dimacs") return undefined;
  const parsed = parseName(name);
  if (!parsed || !(parsed.series in SERIES) || parsed.customers !== customers.length) return undefined;
  const [x, y, optimal, groups, costs] = SERIES[parsed.series];
  const index = parsed.number - 1;
  if (depot?.x !== x || depot.y !== y || !(index in costs)) return undefined;
  return { cost: costs[index], optimal: optimal[index] === "1", group: Number(groups[index]) };
}

/** In standardised seconds. */
export function timeLimitFor({ customers }: Instance): number {
  if (customers.length <= 200) return 1800;
  return customers.length <= 800 ? 3600 : 7200;
}
