// The course of the temperature in an anneal.

import type { Engine } from "../bridge/engine.ts";

/** What driving costs for each stop, in the solution in hand. */
export const heatOf = ({ calls, handle }: Engine): number => 1 + calls.meanLeg(handle);

export const geometric =
  (hot: number, cold: number) =>
  (passed: number): number =>
    hot * (cold / hot) ** passed;

/**
 * Returns a function that tells how much has passed of this `share` of the time that is left. An anneal that the end of the run
 * cut short would be left hot, and gain nothing. If that end is not known, no time ever passes.
 */
export function startClock({ context: { horizon } }: Engine, share = 0.9): () => number {
  const start = horizon?.() ?? 1;
  return horizon && start < 1 ? () => (horizon() - start) / (share * (1 - start)) : () => 0;
}

/** It cools by its steps or by its clock, whichever is further on. */
export class Cooling {
  readonly steps: number;
  /** In units of distance, by the share that has passed. */
  readonly temperatureAt: (passed: number) => number;
  passed = 0;
  private readonly clock: () => number;
  private done = 0;

  constructor(steps: number, temperatureAt: (passed: number) => number, clock: () => number) {
    this.steps = steps;
    this.temperatureAt = temperatureAt;
    this.clock = clock;
  }

  get temperature(): number {
    return this.temperatureAt(this.passed);
  }

  get isOver(): boolean {
    return this.done >= this.steps || this.passed >= 1;
  }

  /** Counts so many steps, and returns them. */
  count(made: number): number {
    this.done += made;
    this.passed = Math.max(this.done / this.steps, this.clock());
    return made;
  }
}

/** What the solution in hand costs for each stop, all told. */
export const costOfStop = (engine: Engine): number =>
  Math.max(heatOf(engine), engine.calls.costOf(engine.handle) / engine.problem.size);
