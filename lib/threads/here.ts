// The search in the thread that we are in.
import { toProblem } from "../problem/build.ts";
import type { Layout } from "../problem/layout.ts";
import type { Problem } from "../problem/problem.ts";
import type { Incumbent } from "../search/incumbent.ts";
import { incumbentFor, search } from "../search/strategy/schedule.ts";
import type { Task } from "../search/workspace.ts";
import type { Job } from "./messages.ts";

/** A search under way, in this thread or in others. */
export interface Run {
  readonly incumbent: Incumbent;
  readonly task: Task;
  /** The incumbent is checked at most once in so many pauses. */
  readonly spacing: number;
  /** What to wait for at a pause, if anything. */
  rest(): Promise<void> | undefined;
  stop?(): Promise<unknown>;
}

/** The event loop gets a turn this often. */
const TURN_MS = 10;
/** Checks are spaced by one pause for every so many customers, to keep their cost near 2% of the run. */
const CUSTOMERS_PER_PAUSE = 20;

// Browsers lack setImmediate, and setTimeout idles for a millisecond or more.
const { setImmediate: soon = setTimeout } = globalThis as { setImmediate?: (resume: () => void) => unknown };
export const nextTurn = (): Promise<void> => new Promise((resume) => soon(resume));

export function startSearch(
  layout: Layout,
  { start, seed, objective, partial }: Job,
): Run & { problem: Problem } {
  const problem = toProblem(layout.model, { partial, balance: objective === "balance" }, layout);
  const incumbent = incumbentFor(problem, objective);
  let turnAt = performance.now();
  const turn = async (): Promise<void> => {
    await nextTurn();
    turnAt = performance.now();
  };
  return {
    problem,
    incumbent,
    task: search(problem, incumbent, seed, layout.toTours(start), objective),
    spacing: Math.ceil(problem.size / CUSTOMERS_PER_PAUSE),
    rest: () => (performance.now() - turnAt < TURN_MS ? undefined : turn()),
  };
}
