// The ranges of the search's parameters, as their comments state them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Parameters } from "../lib/core/parameters.ts";

export type Name = keyof Parameters;

export class Range {
  readonly least: number;
  readonly most: number;

  constructor(least: number, most: number) {
    this.least = least;
    this.most = most;
  }

  /** Moves a value by a share of the range, on a scale of ratios unless the range starts at 0. A value outside it stays. */
  shift(value: number, share: number): number {
    const { least, most } = this;
    if (value < least || value > most || most === Infinity) return value;
    const shifted = least > 0 ? value * (most / least) ** share : value + most * share;
    return Math.min(most, Math.max(least, shifted));
  }
}

const source = readFileSync(join(import.meta.dirname, "../lib/core/parameters.ts"), "utf8");

export const RANGES: Map<Name, Range> = new Map(
  Array.from(source.matchAll(/Range: (\S+) to (\S+)\. \*\/\s+(\w+):/g), ([, least, most, name]) => [
    name as Name,
    new Range(Number(least), Number(most)),
  ]),
);
