import { type Calls, CompiledCore, uncompiledCore } from "../lib/bridge/core.ts";
import { type Cores, onlyCore } from "../lib/bridge/cores.ts";
import { Context, Engine } from "../lib/bridge/engine.ts";
import { generate, type InstanceClass } from "../lib/challenge/generator.ts";
import { compile } from "../lib/compiler/compile.ts";
import type { Ints } from "../lib/core/machine.ts";
import type { Instance } from "../lib/model/instance.ts";
import { Model } from "../lib/model/model.ts";
import { Layout } from "../lib/problem/layout.ts";
import type { Tour } from "../lib/problem/problem.ts";
import { startSearch } from "../lib/threads/here.ts";
import * as probes from "./probes.ts";

const SETTLING_STEPS = 60_000;
export const SAMPLES = 1024;

/** An engine that holds a fair solution. */
export interface Fixture {
  engine: Engine;
  plan: Tour[];
}

/** The same on a core that has the probes, with a sample of the arcs that its moves would try. */
export interface ProbedFixture extends Fixture {
  probes: typeof probes;
  /** Pairs of neighbouring customers, on different routes and on the same one, as numbers and as the core holds them. */
  apart: { pairs: number[]; inCore: Ints };
  together: { pairs: number[]; inCore: Ints };
}

/** On the builds that ship. */
export async function fixtureOf(instance: Instance): Promise<Fixture> {
  const job = {
    start: [],
    seed: 1,
    objective: "distance" as const,
    partial: false,
    iterations: SETTLING_STEPS,
  };
  const { engine, incumbent, task, fallback } = await startSearch(new Layout(new Model(instance)), job);
  if (fallback) throw new Error(`the core is not built: ${fallback}`);
  let done = 0;
  for (const steps of task) {
    done += steps;
    if (done >= SETTLING_STEPS) break;
  }
  return copyTo(engine.context.cores, { engine, plan: incumbent.plan as Tour[] });
}

function copyTo(cores: Cores, { engine: { problem, parameters }, plan }: Fixture): Fixture {
  const engine = new Engine(new Context(cores, parameters, 1), problem);
  Array.from(engine.buildNeighbours());
  engine.load(plan);
  return { engine, plan };
}

export const uncompiled = (fixture: Fixture): Fixture => copyTo(onlyCore(uncompiledCore(probes)), fixture);

let probing: WebAssembly.Module | undefined;

/** On the uncompiled core, or on the basic build with the probes compiled into it. */
export async function probed(fixture: Fixture, isCompiled: boolean): Promise<ProbedFixture> {
  probing ??= new WebAssembly.Module(await compile("basic", { entry: "bench/probes.ts" }));
  const core = isCompiled ? new CompiledCore(probing) : uncompiledCore(probes);
  const { engine, plan } = copyTo(onlyCore(core), fixture);
  const calls = core.calls as Calls & typeof probes;
  const routeOf = new Map(plan.flatMap(({ stops }, route) => stops.map((stop) => [stop, route])));
  const sample = (isTogether: boolean): ProbedFixture["apart"] => {
    const pairs: number[] = [];
    while (pairs.length < 2 * SAMPLES) {
      const u = 1 + engine.random.below(engine.problem.customers);
      const v = calls.successorOf(engine.handle, u, engine.random.bits());
      if ((routeOf.get(u) === routeOf.get(v)) === isTogether) pairs.push(u, v);
    }
    return { pairs, inCore: core.keep(calls.readPairs({ pairs })) };
  };
  return { engine, plan, probes: calls, apart: sample(false), together: sample(true) };
}

/** R1 has about 10 stops a route, and R2 about 40. */
export async function generated(kind: InstanceClass): Promise<Fixture> {
  return fixtureOf(await generate(1000, kind, 1));
}
