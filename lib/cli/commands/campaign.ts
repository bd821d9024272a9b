import { localLimit } from "../../challenge/result-file.ts";
import { SlacklineError } from "../../model/errors.ts";
import { Arguments } from "../arguments.ts";
import { INTERRUPTED, interruption } from "../io/signals.ts";
import { showStatus } from "../io/status.ts";
import { print, printable, warn } from "../io/streams.ts";
import { asLines, asSlurmArray } from "../judging/campaign-emit.ts";
import { planCampaign } from "../judging/campaign-plan.ts";
import { claimCores, coreCount } from "../judging/cores.ts";
import { isFinished, resultPath, runTrial, type Trial } from "../judging/trial.ts";

const OPTIONS = ["out", "solver", "seeds", "jobs", "factor", "group", "mark", "emit"];
const BAR_WIDTH = 24;

/** The time left is an upper bound, as a run ends early at a proven optimum. */
function progressBar(total: number, waiting: Trial[], deadlines: number[], jobs: number): string {
  const done = total - waiting.length - deadlines.length;
  const running = deadlines.map((deadline) => Math.max(0, deadline - performance.now()) / 1000);
  const work = [...running, ...waiting.map((trial) => localLimit(trial.terms))].reduce(
    (sum, seconds) => sum + seconds,
    0,
  );
  const left = Math.ceil(Math.max(work / jobs, ...running));
  const clock = [Math.floor(left / 3600), Math.floor(left / 60) % 60, left % 60].map((part) =>
    String(part).padStart(2, "0"),
  );
  return `[${"#".repeat((BAR_WIDTH * done) / total).padEnd(BAR_WIDTH, "-")}] ${done}/${total} runs, up to ${clock.join(":")} left`;
}

/** Runs the trials, one a core. Returns how many failed. */
async function runAll(
  waiting: Trial[],
  total: number,
  cores: string[][],
  overwrite: boolean,
  signal: AbortSignal,
): Promise<number> {
  const deadlines = new Map<Trial, number>();
  const ticker = setInterval(
    () => showStatus(progressBar(total, waiting, [...deadlines.values()], cores.length)),
    200,
  );
  let failures = 0;
  const work = async (core: string[]): Promise<void> => {
    for (let trial = waiting.shift(); trial && !signal.aborted; trial = waiting.shift()) {
      deadlines.set(trial, performance.now() + 1000 * localLimit(trial.terms));
      const outcome = await runTrial(trial, overwrite, signal, core).catch(
        (error: unknown) => error as Error,
      );
      deadlines.delete(trial);
      showStatus("");
      if (outcome instanceof Error) {
        failures++;
        warn(`${resultPath(trial)} failed: ${outcome.message}`);
      } else if (outcome)
        warn([`${resultPath(trial)} ${outcome.score.toFixed(10)}`, ...outcome.complaints].join("; "));
    }
  };
  await Promise.all(cores.map(work));
  clearInterval(ticker);
  return failures;
}

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments("campaign", argv, OPTIONS, ["force"]);
  const [jobs, emit, overwrite] = [
    args.whole("jobs", 1),
    args.choice("emit", ["parallel", "slurm"]),
    args.has("force"),
  ];
  if (!emit && jobs && jobs > coreCount())
    args.refuse(`--jobs ${jobs} is more than the ${coreCount()} cores here, and would spoil the timings`);
  const { trials, unreadable: problems } = await planCampaign(args);
  if (emit) print(emit === "slurm" ? asSlurmArray(trials, overwrite, jobs) : asLines(trials, overwrite));
  let kept = 0;
  const waiting = trials.filter((trial) => {
    try {
      if (emit || overwrite || !isFinished(trial)) return true;
      kept++;
    } catch (error) {
      if (!(error instanceof SlacklineError)) throw error;
      problems.push(error.message);
    }
    return false;
  });
  for (const problem of problems) warn(`skipped ${problem}`);
  if (emit) return problems.length > 0 ? 1 : 0;

  const signal = interruption();
  const planned = waiting.length;
  const failures = await runAll(waiting, trials.length, await claimCores(jobs ?? 1), overwrite, signal);
  if (signal.aborted) {
    warn("interrupted; the same command resumes the campaign");
    return INTERRUPTED;
  }
  const failed = failures + problems.length;
  print(
    `${printable(args.text("out") ?? "results")}: ${planned - failures} runs made, ${kept} finished before, ${failed} failed\n`,
  );
  return failed > 0 ? 1 : 0;
}
