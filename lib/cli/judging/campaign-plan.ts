import { join } from "node:path";
import { referenceFor, timeLimitFor } from "../../challenge/references.ts";
import { BASE_MARK } from "../../challenge/result-file.ts";
import { quote, reject, SlacklineError } from "../../model/errors.ts";
import type { Arguments } from "../arguments.ts";
import { filesIn } from "../io/read.ts";
import { SELF, solverCommand } from "./launch.ts";
import { checkCompetitor, defaultCompetitor, loadForJudging, type Trial } from "./trial.ts";

const MOST_SEEDS = 1000;

/** Each solver's path, by competitor id. */
function solversOf(args: Arguments): Map<string, string> {
  const solvers = new Map<string, string>();
  for (const entry of args.has("solver") ? args.all("solver") : [SELF]) {
    const [, id, path] = /^([^=/]+)=(.+)$/s.exec(entry) ?? [entry, defaultCompetitor(entry), entry];
    if (solvers.has(id)) args.refuse(`two solvers have the id ${quote(id)}; name them with --solver ID=PATH`);
    solverCommand(path);
    solvers.set(checkCompetitor(id), path);
  }
  return solvers;
}

/** From a list such as "1,4-6". */
function seedsOf(args: Arguments): (number | undefined)[] {
  const seeds = args
    .text("seeds")
    ?.split(",")
    .flatMap((part) => {
      const [, first, last = first] = /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(part.trim()) ?? [];
      const count = Number(last) - Number(first) + 1;
      if (!(count >= 1 && count <= MOST_SEEDS))
        args.refuse(`--seeds takes a list such as 1,2,3 or 1-5, not ${quote(part)}`);
      return Array.from({ length: count }, (_, index) => Number(first) + index);
    });
  return [...new Set(seeds ?? [undefined])];
}

/** The share of the time limits that the runs get. */
export function factorOf(args: Arguments): number {
  const factor = args.number("factor", 1e-9) ?? 1;
  if (factor > 1)
    args.refuse("--factor multiplies the time limits and is at most 1: 0.01 makes 1,800 s into 18 s");
  return factor;
}

/** Every run of a campaign, and a message for each file that cannot be read. */
export async function planCampaign(args: Arguments): Promise<{ trials: Trial[]; unreadable: string[] }> {
  const [source] = args.expect("FOLDER");
  const out = args.text("out") ?? "results";
  const mark = args.whole("mark", 1) ?? BASE_MARK;
  const factor = factorOf(args);
  const group = args.choice("group", ["1", "2", "3"]);
  const [solvers, seeds] = [solversOf(args), seedsOf(args)];
  const trials: Trial[] = [];
  const unreadable: string[] = [];
  const paths = new Map<string, string>();
  for (const instancePath of filesIn(source, /\.(txt|vrp|vrptw|json)$/i)) {
    const loaded = await loadForJudging(instancePath).catch((error: unknown) => {
      if (!(error instanceof SlacklineError)) throw error;
      unreadable.push(error.message);
    });
    if (!loaded) continue;
    const { name, model } = loaded;
    const known = referenceFor(name, model.instance);
    if (group !== undefined && known?.group !== Number(group)) continue;
    if (paths.has(name))
      reject(`${paths.get(name)} and ${instancePath} are both named ${name}, so their results would clash`);
    paths.set(name, instancePath);
    const limit = Math.max(1, Math.round(factor * timeLimitFor(model.instance)));
    for (const seed of seeds) {
      for (const [competitor, solver] of solvers) {
        const terms = {
          competitor,
          instance: name,
          mark,
          limit,
          reference: known?.cost,
          optimal: known?.optimal ?? false,
        };
        trials.push({
          terms,
          solver,
          instancePath,
          seed,
          folder: seed === undefined ? out : join(out, `seed-${seed}`),
        });
      }
    }
  }
  if (trials.length === 0)
    reject(unreadable[0] ?? `${source}: it holds no instances${group ? ` of group ${group}` : ""}`);
  return { trials, unreadable };
}
