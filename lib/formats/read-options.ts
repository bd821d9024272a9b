import type { Rounding } from "../model/basics.ts";
import type { RoadOptions } from "../roads/roads.ts";

/** The content of a file. */
export type Content = string | Uint8Array;

/** Values that a file lacks, or that replace its own. */
export interface ReadOptions {
  capacity?: number;
  vehicles?: number;
  speed?: number;
  rounding?: Rounding;
  /** In place of `capacity`: that of each kind of load. */
  capacities?: Record<string, number>;
  /** Makes every due date soft: the `lateCost` of each stop that has none. */
  lateCost?: number;
  /** Rush hours, each with the share of the usual speed: "07:00-09:00=0.6,16:00-18:00=0.7". */
  traffic?: string;
  /** Fetches distances and times. */
  roads?: RoadOptions;

  // These are for a table.
  /** An order without a position is no error. A plan that may leave stops out then lists it. */
  partial?: boolean;
  /** The id or the name of the depot's row, or its position as "52.37,4.89". */
  depot?: string;
  /** A meaning for each heading, such as `{ Kunde: "name", Notiz: "note" }`. */
  columns?: Record<string, string>;
  /** The name of the sheet of a workbook that has the stops. */
  tab?: string;
  /** Of the plain numbers in `distances` and in `durations`, such as "metres" and "seconds". */
  distancesUnit?: string;
  durationsUnit?: string;
  /** Further tables. */
  fleet?: Content;
  distances?: Content;
  durations?: Content;
  /** Gets a few lines on what was understood. */
  onNote?: (note: string) => void;
}
