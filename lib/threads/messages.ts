// What the calling thread and its workers say to each other.
import type { Found } from "../bridge/incumbent.ts";
import type { Objective } from "../model/basics.ts";
import type { Instance } from "../model/instance.ts";
import type { Tour } from "../problem/problem.ts";
import type { Tuning } from "../strategy/presets.ts";

/** When a search ends: after so many steps, or at a time in Unix milliseconds, which all threads can read. */
export type End = { steps: number } | { from: number; until: number };

/** What to search for. */
export interface Job {
  /** The warm start, without unknown and repeated stops. */
  start: number[][];
  /** What its visits to split stops bring. */
  amounts?: (number | undefined)[][];
  seed: number;
  objective: Objective;
  partial: boolean | undefined;
  iterations: number;
  /** Given only if nothing counts but the result at that end. */
  end?: End;
  /** For experiments only. */
  tuning?: Tuning;
}

/** A worker's first message. With finite `iterations` it waits for the others after each report, and so is repeatable. */
export interface Order extends Job {
  instance: Instance;
  worker: number;
  workers: number;
}

/** What a worker has done since its last report. `found`, `claim` and `draft` come only when they have changed. */
export interface Report {
  worker: number;
  steps: number;
  found: (Found & { rank: number[] }) | undefined;
  claim: number[] | undefined;
  draft: Tour[] | undefined;
  unserved: number[] | undefined;
  /** Why the uncompiled core serves, if it does. */
  fallback: string | undefined;
  isLast: boolean;
}

/** One end of the line between the two. */
export interface Port<Sent, Received> {
  send(message: Sent): void;
  listen(listener: (message: Received) => void): void;
}
