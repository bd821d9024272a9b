import type { Wholes } from "../arcs.ts";
import type { Layout } from "../layout.ts";
import type { Network } from "../network.ts";
import type { Kind } from "../problem.ts";
import type { LoadScale, TimeScale } from "../scales.ts";
import type { Spans } from "../spans.ts";

/** A route laid out for the rules. Each array has an entry for each stop, and one more for the end. */
export interface Itinerary {
  readonly kind: Kind;
  readonly count: number;
  /** In the whole problem's numbering, as is `base`. The entry for the end is `base`. */
  readonly places: Int32Array;
  readonly base: number;
  /** The longest working day that the search now permits. */
  readonly ceiling: number;

  /** What the O(1) checks found. */
  readonly estimatedExcess: number;
  readonly estimatedWarp: number;

  // What one rule tells those after it.
  /** The time of the leg to each. */
  readonly legs: Float64Array;
  /** The time spent at each, and the earliest that it may begin. */
  readonly work: Float64Array;
  readonly notBefore: Float64Array;
  /** A bit for each break that may not be taken on the leg. */
  readonly barred: Int32Array;
  departure: number;

  // The verdict, which starts as the O(1) estimate. All are whole numbers.
  cost: number;
  excess: number;
  warp: number;
  duration: number;
  /** Adds an excess for a stop that cannot stay where it is, whatever the rest of the route. */
  reject(index: number): void;
}

/** Adds to the verdict on a route. */
export type Rule = (route: Itinerary) => void;

/** What rules are made from. */
export interface Setting {
  layout: Layout;
  kinds: Kind[];
  spans: Spans;
  network: Network;
  clock: TimeScale;
  costScale: number;
  loads: LoadScale[];
  /** The kind of load that the O(1) checks know, and in whose units any excess is stated. */
  mainLoad: number;
  stopLoad: number;
  service: Wholes;
  stage: Int32Array | undefined;
  partner: Int32Array | undefined;
  balance: boolean;
}

/** Returns undefined for a problem that does not use the rule, which then costs it nothing. */
export type RuleMaker = (setting: Setting) => Rule | undefined;
