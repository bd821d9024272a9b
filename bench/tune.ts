// Tunes parameters of the search on a folder of instances, by SPSA (Spall 1992). docs/architecture.md says how to use it.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { isBetter } from "../lib/checker/ranking.ts";
import type { Solution } from "../lib/checker/solution.ts";
import { Random } from "../lib/core/random.ts";
import { readModel } from "../lib/formats/read-instance.ts";
import type { Objective, Rounding } from "../lib/model/basics.ts";
import type { Model } from "../lib/model/model.ts";
import { toProblem } from "../lib/problem/build.ts";
import { solveModel } from "../lib/solve.ts";
import { parametersFor, type Tuning } from "../lib/strategy/presets.ts";
import { type Name, RANGES, type Range } from "./ranges.ts";

/** The two runs of a pair have each parameter this share of its range to either side. */
const PERTURBATION = 0.13;
/** A clear win moves each parameter by this share of its perturbation. */
const STEP = 0.05;
/** The runs are compared at these shares of their time. */
const CHECKPOINTS = Array.from({ length: 9 }, (_, index) => 2 ** (-index / 3));

/** By parameter, how far it has moved from its value for each instance, as a share of its range. */
type Shifts = Partial<Record<Name, number>>;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "2" },
    pairs: { type: "string", default: "1000" },
    rounding: { type: "string" },
    objective: { type: "string", default: "distance" },
    test: { type: "boolean", default: false },
  },
});
const [folder, statePath, ...names] = positionals as [string, string, ...Name[]];
const [seconds, objective] = [Number(options.seconds), options.objective as Objective];
if (!statePath)
  throw new Error(
    "usage: bun bench/tune.ts FOLDER STATE.json [PARAMETER...] [--seconds S] [--pairs N] [--test]",
  );
for (const name of names) if (!RANGES.has(name)) throw new Error(`there is no parameter ${name}`);

/** The same random half in every run is for tuning, and the other for `--test`. */
function instancePaths(): string[] {
  const random = new Random(1);
  const files = readdirSync(folder)
    .filter((name) => !name.endsWith(".sol"))
    .sort();
  const shuffled = files.map((name) => ({ name, key: random.unit() })).sort((a, b) => a.key - b.key);
  return shuffled
    .filter((_, index) => files.length === 1 || index % 2 === Number(options.test))
    .map(({ name }) => join(folder, name));
}

function tuningOf(model: Model, shifts: Shifts): Tuning {
  const usual = parametersFor(toProblem(model));
  const entries = Object.entries(shifts) as [Name, number][];
  return Object.fromEntries(
    entries.map(([name, share]) => [name, (RANGES.get(name) as Range).shift(usual[name], share)]),
  );
}

/** The best solution at each checkpoint. */
async function run(model: Model, shifts: Shifts, seed: number): Promise<(Solution | undefined)[]> {
  const found: (Solution | undefined)[] = CHECKPOINTS.map(() => undefined);
  await solveModel(model, {
    time: seconds,
    overruns: true,
    seed,
    objective,
    tuning: tuningOf(model, shifts),
    onImprovement: (solution, progress) => {
      for (const [index, share] of CHECKPOINTS.entries())
        if (progress.seconds <= share * seconds) found[index] = solution;
    },
  });
  return found;
}

/** From -1 to 1: for how much of the time the first shifts are ahead of the second. */
async function play(model: Model, first: Shifts, second: Shifts, seed: number): Promise<number> {
  const [a, b] = [await run(model, first, seed), await run(model, second, seed)];
  const beats = (one?: Solution, other?: Solution): number =>
    Number(!!one && (!other || isBetter(model, one, other, objective)));
  return (
    CHECKPOINTS.reduce((sum, _, index) => sum + beats(a[index], b[index]) - beats(b[index], a[index]), 0) /
    CHECKPOINTS.length
  );
}

const state: { pairs: number; shifts: Shifts } = existsSync(statePath)
  ? JSON.parse(readFileSync(statePath, "utf8"))
  : { pairs: 0, shifts: {} };
const tuned = names.length > 0 ? names : (Object.keys(state.shifts) as Name[]);
const paths = instancePaths();
const load = async (path: string): Promise<Model> =>
  (await readModel(readFileSync(path), { rounding: options.rounding as Rounding })).model;
const leads: number[] = [];

for (let pair = options.test ? 0 : state.pairs; pair < Number(options.pairs); pair++) {
  const model = await load(paths[pair % paths.length]);
  if (options.test) {
    leads.push(await play(model, state.shifts, {}, pair));
    continue;
  }
  const random = new Random(pair);
  const signs = tuned.map(() => (random.chance(0.5) ? 1 : -1));
  const moved = (by: number): Shifts => ({
    ...state.shifts,
    ...Object.fromEntries(
      tuned.map((name, index) => [name, (state.shifts[name] ?? 0) + by * PERTURBATION * signs[index]]),
    ),
  });
  state.shifts = moved(STEP * (await play(model, moved(1), moved(-1), pair)));
  state.pairs++;
  writeFileSync(`${statePath}.new`, JSON.stringify(state));
  renameSync(`${statePath}.new`, statePath);
}

console.log(`After ${state.pairs} pairs, for ${paths[0]}:`);
for (const [name, value] of Object.entries(tuningOf(await load(paths[0]), state.shifts)))
  console.log(`  ${name}: ${Number(value.toPrecision(3))},`);
if (leads.length > 0) {
  const mean = leads.reduce((sum, lead) => sum + lead) / leads.length;
  const error = Math.sqrt(leads.reduce((sum, lead) => sum + (lead - mean) ** 2, 0)) / leads.length;
  console.log(
    `On the other half they are ahead for ${(50 + 50 * mean).toFixed(0)}% of the time, ±${(50 * 1.645 * error).toFixed(0)} (90% interval).`,
  );
}
