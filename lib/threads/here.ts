// The search in the thread that we are in.

import { openCores } from "../bridge/cores.ts";
import { Context, Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import { toProblem } from "../problem/build.ts";
import type { Layout } from "../problem/layout.ts";
import { parametersFor } from "../strategy/regimes.ts";
import { incumbentFor, search } from "../strategy/schedule.ts";
import type { Job } from "./messages.ts";

/** A search under way, in this thread or in others. */
export interface Run {
  readonly incumbent: Incumbent;
  readonly task: Task;
  /** The incumbent is checked at most once in so many pauses. */
  readonly spacing: number;
  /** What to wait for at a pause, if anything. */
  rest(): Promise<void> | undefined;
  /** Why the uncompiled core serves, if it does. */
  readonly fallback?: string;
  stop(): Promise<unknown>;
}

/** The event loop gets a turn this often. */
const TURN_MS = 10;
/** Checks are spaced by one pause for every so many customers, to keep their cost near 2% of the run. */
const CUSTOMERS_PER_PAUSE = 20;

// Browsers lack setImmediate, and setTimeout idles for a millisecond or more.
const { setImmediate: soon = setTimeout } = globalThis as { setImmediate?: (resume: () => void) => unknown };
export const nextTurn = (): Promise<void> => new Promise((resume) => soon(resume));

/** The core has trapped, as it does when memory runs out. */
export class CoreFault extends Error {}

function explain(error: unknown): unknown {
  const isTrap = typeof WebAssembly === "object" && error instanceof WebAssembly.RuntimeError;
  if (!isTrap && !(error instanceof RangeError)) return error;
  return new CoreFault(
    `the search stopped, as it ran out of memory or met a fault of ours (${(error as Error).message})`,
  );
}

export async function startSearch(
  layout: Layout,
  { start, seed, objective, partial, tuning }: Job,
): Promise<Run & { engine: Engine }> {
  const problem = toProblem(layout.model, { partial, balance: objective === "balance" }, layout);
  const cores = await openCores(problem);
  let isSound = true;
  const fail = (error: unknown): never => {
    isSound = false;
    throw explain(error);
  };
  let engine: Engine;
  try {
    engine = new Engine(new Context(cores, parametersFor(problem, tuning), seed), problem);
  } catch (error) {
    return fail(error);
  }
  const incumbent = incumbentFor(engine, objective);
  const guarded = function* (): Task {
    try {
      yield* search(engine, incumbent, layout.toTours(start), objective);
    } catch (error) {
      fail(error);
    }
  };
  let turnAt = performance.now();
  const turn = async (): Promise<void> => {
    await nextTurn();
    turnAt = performance.now();
  };
  return {
    engine,
    incumbent,
    task: guarded(),
    spacing: Math.ceil(problem.size / CUSTOMERS_PER_PAUSE),
    fallback: cores.fallback,
    rest: () => (performance.now() - turnAt < TURN_MS ? undefined : turn()),
    stop: async () => isSound && cores.close(),
  };
}
