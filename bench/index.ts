// bun bench/index.ts [INSTANCE...]: the inner loops on generated instances, or only the ALNS step on the files given.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bench, do_not_optimize, group, run, summary } from "mitata";
import { generate } from "../lib/challenge/generator.ts";
import { readInstance } from "../lib/index.ts";
import { validate } from "../lib/model/input/validate.ts";
import {
  type Fixture,
  fixtureOf,
  generated,
  type ProbedFixture,
  probed,
  SAMPLES,
  uncompiled,
} from "./fixtures.ts";
import { type Kernel, moves, slackChecks, slackUpdate, steps } from "./kernels.ts";
import { naive } from "./naive.ts";
import { BETWEEN_ROUTES, SWAPS, WITHIN_ROUTE } from "./probes.ts";
import { underEachRule } from "./rules.ts";

function compare(title: string, kernels: Record<string, Kernel>): void {
  group(`${title}, ${SAMPLES} times`, () => {
    summary(() => {
      for (const [name, kernel] of Object.entries(kernels)) bench(name, () => do_not_optimize(kernel()));
    });
  });
}

/** The same loop, compiled and not. */
function inBoth<Input>(
  [compiled, source]: Input[],
  kernelOf: (input: Input) => Kernel,
): Record<string, Kernel> {
  return { compiled: kernelOf(compiled), uncompiled: kernelOf(source) };
}

const annealing = (title: string, fixture: Fixture): void =>
  compare(`${title}: ruin and recreate`, inBoth([fixture, uncompiled(fixture)], steps));

const paths = process.argv.slice(2);
for (const path of paths) annealing(path, await fixtureOf(await readInstance(readFileSync(path))));

for (const kind of paths.length > 0 ? [] : (["R1", "R2"] as const)) {
  const fixture = await generated(kind);
  const both = [await probed(fixture, true), await probed(fixture, false)];
  const beside = (
    title: string,
    kernelOf: (fixture: ProbedFixture) => Kernel,
    ...plain: Parameters<typeof naive>[1][]
  ): void =>
    compare(`${kind}: ${title}`, {
      ...inBoth(both, kernelOf),
      ...Object.fromEntries(plain.map((move) => [`naive ${move}`, naive(both[1], move)])),
    });
  beside("insertion and join checks", slackChecks, "checks");
  beside(
    "all nine moves between routes",
    (each) => moves(each, BETWEEN_ROUTES),
    "relocate",
    "or-opt",
    "swap",
    "cross exchange",
    "2-opt*",
  );
  beside("all five moves within a route", (each) => moves(each, WITHIN_ROUTE), "relocate within");
  beside("SWAP*", (each) => moves(each, SWAPS), "SWAP*");
  beside("remove and insert", (each) => slackUpdate(each, false));
  beside("remove, insert and rebuild", (each) => slackUpdate(each, true));
  annealing(kind, fixture);
  compare(
    `${kind}: the same with annealing on moves`,
    inBoth([await probed(fixture, true), uncompiled(fixture)], (each) => steps(each, 1000)),
  );
}

if (paths.length === 0)
  for (const [rule, instance] of Object.entries(underEachRule(await generate(200, "R1", 1))))
    annealing(rule, await fixtureOf(validate(instance).instance));

const binary = join(import.meta.dir, "../dist/slackline");
if (paths.length === 0 && existsSync(binary)) {
  const example = join(import.meta.dir, "../examples/rc1-100.txt");
  group("start-up of the binary", () => {
    bench("--version", () => spawnSync(binary, ["--version"]));
    bench("first solution, 100 customers", () => spawnSync(binary, ["solve", example, "--iterations", "0"]));
  });
} else if (paths.length === 0) console.log("start-up is not measured: build the binary first");

await run();
