import type { Load, Rounding } from "../model/basics.ts";
import type { Instance, Stop } from "../model/instance.ts";

import type { TimeStyle } from "./table/calendar.ts";

/** What a reader makes of a file, before the user's options and the validation. */
export interface Draft {
  instance: Partial<Instance>;
  /** The line of each stop, depot first. */
  lines?: (number | undefined)[];
  /** What was understood, where the file left it to the reader. */
  notes?: string[];
  table?: Source;
  /** In place of all else, if the file is a saved day, which is yet to be checked. */
  day?: Record<string, unknown>;
}

/** How a table of stops was written. */
export interface Source {
  headings: string[];
  /** By the stop's number. */
  cells: string[][];
  keys: (string | undefined)[];
  delimiter: string | undefined;
  mark: string;
  style: TimeStyle;
  /** The lines and the tabs that are not planned. */
  skipped: string[];
  /** Of each kind of load. */
  units: Record<string, string | undefined>;
}

/** A list of amounts as a load. Several are the kinds "1", "2" and so on. */
export function loadOf(amounts: number[]): Load {
  return amounts.length === 1
    ? amounts[0]
    : Object.fromEntries(amounts.map((amount, kind) => [kind + 1, amount]));
}

/** The convention of a format holds for whole coordinates. Decimal ones mean exact distances. */
export function roundingFor(stops: Stop[], convention: Rounding): Rounding {
  return stops.every((stop) => Number.isInteger(stop.x) && Number.isInteger(stop.y)) ? convention : "exact";
}

/** The items with the one at `depot` moved to the front. */
export function depotFirst<T>(items: T[], depot: number): T[] {
  return [items[depot], ...items.slice(0, depot), ...items.slice(depot + 1)];
}
