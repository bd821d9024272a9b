// A campaign as commands for another scheduler. Each skips itself if its result exists.
import { resolve } from "node:path";
import { localLimit } from "../../challenge/result-file.ts";
import { quote, reject } from "../../model/errors.ts";
import { SELF, selfCommand } from "./launch.ts";
import type { Trial } from "./trial.ts";

function shellWord(word: string): string {
  if (/[\r\n]/.test(word))
    reject(`${quote(word)} has a line break, so it cannot be part of a one-line command`);
  return /^[\w./,:+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function commandOf({ terms, solver, instancePath, folder, seed }: Trial, overwrite: boolean): string {
  const options = {
    id: terms.competitor,
    mark: terms.mark,
    "time-limit": terms.limit,
    bks: terms.reference ?? "best",
    optimal: Number(terms.optimal),
    seed,
    out: resolve(folder),
  };
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, String(value)],
  );
  const operands = [solver === SELF ? SELF : resolve(solver), resolve(instancePath)];
  return [...selfCommand(), "judge", ...operands, ...flags, overwrite ? "--force" : "--resume"]
    .map(shellWord)
    .join(" ");
}

/** One independent command a line, as GNU parallel reads them. */
export function asLines(trials: Trial[], overwrite: boolean): string {
  return trials.map((trial) => `${commandOf(trial, overwrite)}\n`).join("");
}

/** Slurm's default MaxArraySize is 1,001, so in a larger campaign a task makes several runs. */
const MOST_TASKS = 1000;

/** A job array for sbatch. `jobs` limits how many tasks run at once. */
export function asSlurmArray(trials: Trial[], overwrite: boolean, jobs: number | undefined): string {
  const runsPerTask = Math.ceil(trials.length / MOST_TASKS);
  const tasks: Trial[][] = [];
  for (let first = 0; first < trials.length; first += runsPerTask)
    tasks.push(trials.slice(first, first + runsPerTask));
  const seconds = Math.max(
    ...tasks.map((task) => task.reduce((sum, trial) => sum + localLimit(trial.terms), 0)),
  );
  return [
    "#!/bin/sh",
    "#SBATCH --job-name=slackline",
    `#SBATCH --array=0-${tasks.length - 1}${jobs ? `%${jobs}` : ""}`,
    "#SBATCH --cpus-per-task=1",
    `#SBATCH --time=${Math.ceil(seconds / 60) + 2}`,
    "status=0",
    'case "$SLURM_ARRAY_TASK_ID" in',
    ...tasks.map(
      (task, index) =>
        `${index}) ${task.map((trial) => `${commandOf(trial, overwrite)} || status=1`).join("; ")} ;;`,
    ),
    "esac",
    'exit "$status"\n',
  ].join("\n");
}
