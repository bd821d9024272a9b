import { existsSync } from "node:fs";
import { referenceFor, timeLimitFor } from "../../challenge/references.ts";
import { BASE_MARK } from "../../challenge/result-file.ts";
import { reject } from "../../model/errors.ts";
import { Arguments } from "../arguments.ts";
import { INTERRUPTED, interruption } from "../io/signals.ts";
import { print, warn } from "../io/streams.ts";
import {
  checkCompetitor,
  defaultCompetitor,
  isFinished,
  loadForJudging,
  resultPath,
  runTrial,
  type Trial,
} from "../judging/trial.ts";

const OPTIONS = ["id", "mark", "time-limit", "bks", "optimal", "seed", "out"];
const SWITCHES = ["force", "resume"];

/** Takes the Controller's seven parameters in its own order too. */
function parse(argv: string[]): Arguments {
  const args = new Arguments("judge", argv, OPTIONS, SWITCHES);
  if (args.operands.length !== 7) return args;
  const [id, instance, mark, limit, bks, optimal, solver] = args.operands;
  const given = OPTIONS.flatMap((name) => args.all(name).map((value) => `--${name}=${value}`));
  const switches = SWITCHES.filter((name) => args.has(name)).map((name) => `--${name}`);
  const terms = [
    `--id=${id}`,
    `--mark=${mark}`,
    `--time-limit=${limit}`,
    `--bks=${bks}`,
    `--optimal=${optimal}`,
  ];
  return new Arguments("judge", [...given, ...switches, ...terms, "--", solver, instance], OPTIONS, SWITCHES);
}

async function trialOf(args: Arguments): Promise<Trial> {
  const [solver, instancePath] = args.expect("SOLVER", "INSTANCE");
  const { model, name } = await loadForJudging(instancePath);
  const known = referenceFor(name, model.instance);
  const reference = args.text("bks") === "best" ? undefined : (args.number("bks", 0.1) ?? known?.cost);
  if (reference === undefined && !args.has("bks")) {
    reject(
      `${instancePath}: it is not one of the challenge's instances; give its reference cost with --bks COST, or --bks best`,
    );
  }
  const optimal = args.choice("optimal", ["0", "1"]);
  const terms = {
    competitor: checkCompetitor(args.text("id") ?? defaultCompetitor(solver)),
    instance: name,
    mark: args.whole("mark", 1) ?? BASE_MARK,
    limit: args.whole("time-limit", 1) ?? timeLimitFor(model.instance),
    reference,
    optimal: optimal === undefined ? known?.optimal === true && reference === known.cost : optimal === "1",
  };
  return { terms, solver, instancePath, folder: args.text("out") ?? ".", seed: args.whole("seed") };
}

export async function run(argv: string[]): Promise<number> {
  const args = parse(argv);
  const trial = await trialOf(args);
  const path = resultPath(trial);
  if (!args.has("force") && existsSync(path)) {
    if (args.has("resume") && isFinished(trial)) return 0;
    reject(`${path}: it exists already; replace it with --force`);
  }
  const outcome = await runTrial(trial, args.has("force"), interruption());
  if (!outcome) return INTERRUPTED;
  for (const complaint of outcome.complaints) warn(complaint);
  print(`${path}\nPrimal Integral: ${outcome.score.toFixed(10)}\n`);
  return 0;
}
