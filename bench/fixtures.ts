import { generate, type InstanceClass } from "../lib/challenge/generator.ts";
import type { Instance } from "../lib/model/instance.ts";
import { Model } from "../lib/model/model.ts";
import { toProblem } from "../lib/problem/build.ts";
import type { Problem, Tour } from "../lib/problem/problem.ts";
import { Engine } from "../lib/search/engine.ts";
import { Incumbent } from "../lib/search/incumbent.ts";
import { Random } from "../lib/search/random.ts";
import { search } from "../lib/search/strategy/schedule.ts";

const SETTLING_STEPS = 60_000;
export const SAMPLES = 1024;

/** An engine that holds a fair solution, and a sample of the arcs that its moves would try. */
export interface Fixture {
  engine: Engine;
  plan: Tour[];
  /** Pairs of neighbouring customers, on different routes and on the same one. */
  apart: Int32Array;
  together: Int32Array;
}

function settle(problem: Problem): Tour[] {
  const incumbent = new Incumbent();
  let done = 0;
  for (const steps of search(problem, incumbent, 1)) {
    done += steps;
    if (done >= SETTLING_STEPS) break;
  }
  return incumbent.plan as Tour[];
}

function samplePairs({ space }: Engine, sameRoute: boolean): Int32Array {
  const { customers, width } = space.neighbours.after;
  const pairs: number[] = [];
  while (pairs.length < 2 * SAMPLES) {
    const u = space.randomCustomer();
    const v = customers[u * width + space.random.below(width)];
    if ((space.routes.routeOf[u] === space.routes.routeOf[v]) === sameRoute) pairs.push(u, v);
  }
  return new Int32Array(pairs);
}

export function fixtureOf(instance: Instance): Fixture {
  const problem = toProblem(new Model(instance));
  const engine = new Engine(problem, new Random(1));
  const plan = settle(problem);
  Array.from(engine.space.neighbours.build());
  engine.load(plan);
  return { engine, plan, apart: samplePairs(engine, false), together: samplePairs(engine, true) };
}

/** R1 has about 10 stops a route, and R2 about 40. */
export async function generated(kind: InstanceClass): Promise<Fixture> {
  return fixtureOf(await generate(1000, kind, 1));
}
