// The inner loops, each as a function that makes SAMPLES operations.

import { heatOf } from "../lib/strategy/cooling.ts";
import { type Fixture, type ProbedFixture, SAMPLES } from "./fixtures.ts";
import { WITHIN_ROUTE } from "./probes.ts";

/** Returns something that depends on all of its work, so that none is optimised away. */
export type Kernel = () => number;

export function slackChecks({ engine, probes, apart }: ProbedFixture): Kernel {
  return () => probes.checkSlack(engine.handle, apart.inCore);
}

export function moves({ engine, probes, apart, together }: ProbedFixture, family: number): Kernel {
  return () => probes.tryMoves(engine.handle, (family === WITHIN_ROUTE ? together : apart).inCore, family);
}

export function slackUpdate({ engine, probes, apart }: ProbedFixture, rebuilds: boolean): Kernel {
  return () => probes.updateSlack(engine.handle, apart.inCore, rebuilds);
}

/** Steps of ruin and recreate in mid-anneal, each round after so many `visits` of annealing on moves. They change the fixture's routes. */
export function steps({ engine }: Fixture, visits = 0): Kernel {
  const { calls, handle } = engine;
  const temperature = 0.1 * heatOf(engine);
  calls.beginAnneal(handle);
  return () => {
    let made = 0;
    while (made < SAMPLES) made += calls.anneal(handle, temperature, visits);
    return made;
  };
}

/** Dependent loads and integer arithmetic, as in the kernels: the yardstick for this machine at this moment. */
export function calibration(): Kernel {
  const table = new Int32Array(4096).map((_, index) => (index * 1237 + 1) % 4096);
  return () => {
    let node = 0;
    let sum = 0;
    for (let step = 0; step < 16 * SAMPLES; step++) {
      node = table[node];
      sum = (sum + Math.max(node, table[step & 4095])) | 0;
    }
    return sum;
  };
}
