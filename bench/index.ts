// bun bench/index.ts [INSTANCE...]: the inner loops on generated instances, or only the ALNS step on the files given.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bench, do_not_optimize, group, run, summary } from "mitata";
import { generate } from "../lib/challenge/generator.ts";
import { readInstance } from "../lib/index.ts";
import { validate } from "../lib/model/input/validate.ts";
import { fixtureOf, generated, SAMPLES } from "./fixtures.ts";
import { type Kernel, moves, slackChecks, slackUpdate, steps, visits } from "./kernels.ts";
import { naive } from "./naive.ts";
import { underEachRule } from "./rules.ts";

function compare(title: string, kernels: Record<string, Kernel>): void {
  group(`${title}, ${SAMPLES} times`, () => {
    summary(() => {
      for (const [name, kernel] of Object.entries(kernels)) bench(name, () => do_not_optimize(kernel()));
    });
  });
}

const paths = process.argv.slice(2);
for (const path of paths)
  compare(path, { "destroy and repair": steps(fixtureOf(await readInstance(readFileSync(path)))) });

for (const kind of paths.length > 0 ? [] : (["R1", "R2"] as const)) {
  const fixture = await generated(kind);
  const between = (["relocate", "or-opt", "swap", "cross exchange", "2-opt*"] as const).map((move) => [
    `naive ${move}`,
    naive(fixture, move),
  ]);
  compare(`${kind}: insertion and join checks`, {
    "O(1)": slackChecks(fixture),
    naive: naive(fixture, "checks"),
  });
  compare(`${kind}: moves between routes`, {
    "O(1), all nine": moves(fixture, "between"),
    ...Object.fromEntries(between),
  });
  compare(`${kind}: moves within a route`, {
    "all five": moves(fixture, "within"),
    "naive relocate": naive(fixture, "relocate within"),
  });
  compare(`${kind}: SWAP*`, { screened: moves(fixture, "swapStar"), naive: naive(fixture, "SWAP*") });
  compare(`${kind}: remove and insert`, {
    "partial update": slackUpdate(fixture, false),
    "and a rebuild": slackUpdate(fixture, true),
  });
  compare(`${kind}: annealing`, { "destroy and repair": steps(fixture), drift: visits(fixture) });
}

if (paths.length === 0) {
  const variants = Object.entries(underEachRule(await generate(200, "R1", 1)));
  compare(
    "destroy and repair under each rule",
    Object.fromEntries(
      variants.map(([rule, instance]) => [rule, steps(fixtureOf(validate(instance).instance))]),
    ),
  );
}

const binary = join(import.meta.dir, "../dist/slackline");
if (paths.length === 0 && existsSync(binary)) {
  const example = join(import.meta.dir, "../examples/rc1-100.txt");
  group("start-up of the binary", () => {
    bench("--version", () => spawnSync(binary, ["--version"]));
    bench("first solution, 100 customers", () => spawnSync(binary, ["solve", example, "--iterations", "0"]));
  });
} else if (paths.length === 0) console.log("start-up is not measured: build the binary first");

await run();
