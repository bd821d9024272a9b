import type { Solution } from "../../checker/solution.ts";
import { writeSolution, writeSolutionJson } from "../../formats/solution-text.ts";
import type { Model } from "../../model/model.ts";
import { OBJECTIVES, type Progress, type SearchOptions, solveModel } from "../../solve.ts";
import { Arguments } from "../arguments.ts";
import { INPUT_OPTIONS, loadInstance, loadPlan } from "../inputs.ts";
import { interruption } from "../io/signals.ts";
import { showStatus } from "../io/status.ts";
import { warn } from "../io/streams.ts";
import { checkOutput, save } from "../io/write.ts";

const OPTIONS = [
  ...INPUT_OPTIONS,
  "time",
  "iterations",
  "seed",
  "stall",
  "target",
  "objective",
  "start",
  "out",
  "html",
];

function searchOptions(args: Arguments): SearchOptions {
  return {
    time: args.number("time", 0.001),
    iterations: args.whole("iterations"),
    seed: args.whole("seed"),
    stall: args.number("stall", 0.001),
    target: args.number("target"),
    objective: args.choice("objective", OBJECTIVES),
    partial: args.has("partial"),
  };
}

function describe({ customers, rounding, scale }: Model): string {
  const step = rounding !== "dimacs" && rounding !== "exact" && scale > 1 ? ` to 1/${scale}` : "";
  return `${customers.count} customers, rounding: ${rounding}${step}`;
}

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments("solve", argv, OPTIONS, ["json", "partial"]);
  const [path] = args.expect("INSTANCE");
  const options = searchOptions(args);
  const [startPath, out, html] = [args.text("start"), args.text("out"), args.text("html")];
  if (out) checkOutput(out, [path]);
  if (html) checkOutput(html, [path, startPath, out]);
  const loaded = await loadInstance(path, args);
  const { model } = loaded;
  const start = startPath === undefined ? undefined : await loadPlan(startPath, loaded);
  const format = (solution: Solution): string =>
    args.has("json") ? writeSolutionJson(solution) : writeSolution(model, solution);

  const trace: [seconds: number, cost: number][] = [];
  let best = "no solution yet";
  let saving = Promise.resolve();
  let unsaved: unknown;
  const onImprovement = (solution: Solution, { seconds }: Progress): void => {
    trace.push([seconds, solution.cost]);
    best = `cost ${model.formatCost(solution.cost)}, ${solution.vehicles} routes, found at ${seconds.toFixed(1)} s`;
    // A full disk must not end the search: the result still goes to standard output.
    if (!out || out === "-") return;
    saving = saving.then(async () => {
      unsaved = await save(out, format(solution)).catch((error: unknown) => error);
    });
  };
  const signal = interruption();
  warn(describe(model));
  const ticker = setInterval(() => showStatus(`${(performance.now() / 1000).toFixed(1)} s: ${best}`), 100);
  const solution = await solveModel(model, { ...options, signal, onImprovement, start, since: 0 }).finally(
    () => {
      clearInterval(ticker);
      showStatus("");
    },
  );
  const seconds = performance.now() / 1000;
  await saving;
  try {
    if (html)
      await save(
        html,
        (await import("../../report/solution-page.ts")).solutionPage(model, solution, { trace, seconds }),
      );
  } finally {
    await save("-", format(solution));
  }
  if (unsaved) throw unsaved;
  return 0;
}
