// One judged run, as `judge` and `campaign` both make it.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { cpus, hostname, release, type } from "node:os";
import { join, parse, resolve } from "node:path";
import { Listener } from "../../challenge/protocol.ts";
import {
  localLimit,
  type Machine,
  readResult,
  resultFileName,
  scoreOf,
  type Terms,
  writeResult,
} from "../../challenge/result-file.ts";
import { decode } from "../../formats/decode.ts";
import { quote, reject } from "../../model/errors.ts";
import type { Model } from "../../model/model.ts";
import { about } from "../io/faults.ts";
import { readBytes } from "../io/read.ts";
import { checkOutput, save } from "../io/write.ts";
import { loadModel } from "../load.ts";
import { launch, SELF, solverCommand } from "./launch.ts";

export interface Trial {
  terms: Terms;
  solver: string;
  instancePath: string;
  /** The folder of its result file. */
  folder: string;
  seed: number | undefined;
}

/** The instance as a solver reads it, with the file's own rounding, and the name that its result file bears. */
export async function loadForJudging(path: string): Promise<{ model: Model; name: string }> {
  if (path === "-") reject("a solver needs the instance as a file, not on standard input");
  const { model } = await loadModel(path);
  return { model, name: (model.instance.name || parse(path).name).replace(/[^\w.+-]/g, "_") };
}

export function defaultCompetitor(solver: string): string {
  return solver === SELF ? "slackline" : parse(solver).name.replace(/\s/g, "_");
}

export function checkCompetitor(id: string): string {
  return /^[^/\\\p{Cc}\s]{1,100}$/u.test(id)
    ? id
    : reject(`the competitor id ${quote(id)} is part of a file name, so it takes no slash or space`);
}

export function resultPath({ folder, terms }: Trial): string {
  return join(folder, resultFileName(terms));
}

/** Whether the trial's result exists. One that was run on other terms is an error: it must neither count nor be lost. */
export function isFinished(trial: Trial): boolean {
  const path = resultPath(trial);
  if (!existsSync(path)) return false;
  const content = readBytes(path);
  return about(path, () => {
    const result = readResult(decode(content));
    const differing = (["limit", "mark", "reference"] as const).find(
      (term) => result[term] !== trial.terms[term],
    );
    return (
      differing === undefined ||
      reject(`it was run with another ${differing}; choose another --out, or replace it with --force`)
    );
  });
}

function machine(): Machine {
  const hostId = createHash("sha256").update(hostname()).digest().readUInt32BE();
  return {
    system: `${type()} ${release()}`,
    processor: cpus()[0]?.model ?? "unknown processor",
    hostId: String(hostId),
  };
}

/**
 * Runs a trial and writes its result, whole or not at all. `prefix` goes before the solver's command.
 * Resolves to undefined if `signal` cut it short.
 */
export async function runTrial(
  trial: Trial,
  overwrite: boolean,
  signal: AbortSignal,
  prefix: string[] = [],
): Promise<{ score: number; complaints: string[] } | undefined> {
  const { terms, seed, folder } = trial;
  const path = resultPath(trial);
  const seconds = localLimit(terms);
  const command = [...prefix, ...solverCommand(trial.solver), resolve(trial.instancePath), String(seconds)];
  const listener = new Listener((await loadForJudging(trial.instancePath)).model, terms);
  about(folder, () => mkdirSync(folder, { recursive: true }));
  checkOutput(path, [trial.instancePath]);
  const started = new Date();
  const ending = await launch(
    command,
    seed === undefined ? {} : { VRPTW_SEED: String(seed) },
    seconds,
    listener,
    signal,
  );
  if (signal.aborted) return undefined;
  if (!overwrite && existsSync(path)) reject(`${path}: another run wrote it meanwhile, and it is kept`);
  const result = { ...terms, trace: listener.trace };
  await save(path, writeResult(result, machine(), started));
  const ignored =
    listener.rejected > 0 &&
    `${listener.rejected} invalid solutions were ignored; in the first, ${listener.firstFault}`;
  return {
    score: scoreOf(result),
    complaints: [ending, ignored].filter((complaint) => typeof complaint === "string"),
  };
}
