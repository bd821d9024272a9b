import { realpathSync } from "node:fs";
import { type Ranking, rank, type Score, scoreRuns } from "../../challenge/ranking.ts";
import { isResultFile, type Result, readResult, scoreOf } from "../../challenge/result-file.ts";
import { readScoreTable } from "../../challenge/score-table.ts";
import { decode } from "../../formats/decode.ts";
import { writeCsv } from "../../formats/table/csv.ts";
import { reject } from "../../model/errors.ts";
import { groupBy } from "../../model/group-by.ts";
import { Arguments } from "../arguments.ts";
import { about } from "../io/faults.ts";
import { filesIn, isFolder, readBytes } from "../io/read.ts";
import { print, printable, warn } from "../io/streams.ts";
import { checkOutput, save } from "../io/write.ts";
import { factorOf } from "../judging/campaign-plan.ts";

/** A file's own score may differ by this much from ours, as its times are rounded. */
const SCORE_TOLERANCE = 1e-3;

/** Runs that had only `factor` of their time limit are scored over all of it, as if they had found nothing more. */
function readScores(paths: string[], factor: number): Score[] {
  const results: Result[] = [];
  const recorded: Score[][] = [];
  for (const path of paths) {
    const content = readBytes(path);
    about(path, () => {
      const text = decode(content);
      if (!isResultFile(text)) return recorded.push(readScoreTable(text));
      const result = readResult(text);
      if (Math.abs(result.stated - scoreOf(result)) > SCORE_TOLERANCE)
        warn(`${path}: it states the score ${result.stated}, which its solutions do not give`);
      const trace = result.trace.filter(({ seconds }) => seconds <= result.limit);
      return results.push({ ...result, trace, limit: result.limit / factor });
    });
  }
  const unequal = [...groupBy(results, (result) => result.instance)].filter(([, runs]) =>
    runs.some(({ limit, reference }) => limit !== runs[0].limit || reference !== runs[0].reference),
  );
  for (const [instance] of unequal)
    warn(`the runs of ${instance} differ in their time limit or reference cost`);
  return [...scoreRuns(results), ...recorded.flat()];
}

/** Aligned columns: the first `textColumns` to the left, the rest to the right. */
function table(rows: string[][], textColumns: number): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    printable(column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
  return rows.map((row) => `${row.map(pad).join("  ")}\n`).join("");
}

function asText({ standings, scores, instances }: Ranking): string {
  const means = (key: "bySize" | "byClass", title: string): string =>
    table(
      [
        [title, ...Object.keys(standings[0][key])],
        ...standings.map((row) => [
          row.competitor,
          ...Object.values(row[key]).map((mean) => mean.toFixed(4)),
        ]),
      ],
      1,
    );
  const each = scores.map((row) => [row.instance, row.competitor, row.score.toFixed(10)]);
  const overall = standings.map((row) => [
    String(row.rank),
    row.competitor,
    row.points.toFixed(2),
    row.mean.toFixed(4),
  ]);
  return [
    (standings.length === 1 || instances === 1) &&
      table([["instance", "competitor", "primal integral"], ...each], 2),
    scores.length > 1 && table([["rank", "competitor", "points", `mean of ${instances}`], ...overall], 2),
    instances > 1 && means("bySize", "customers"),
    instances > 1 && means("byClass", "class"),
  ]
    .filter(Boolean)
    .join("\n");
}

function asCsv({ standings }: Ranking): string {
  const groups = [
    ...Object.keys(standings[0].bySize).map((size) => `size_${size}`),
    ...Object.keys(standings[0].byClass).map((name) => `class_${name}`),
  ];
  const rows = standings.map((row) => [
    row.rank,
    row.competitor,
    row.points,
    row.mean,
    ...Object.values(row.bySize),
    ...Object.values(row.byClass),
  ]);
  return writeCsv([["rank", "competitor", "points", "mean", ...groups], ...rows]);
}

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments("score", argv, ["html", "factor"], ["json", "csv", "all"]);
  if (args.operands.length === 0) args.refuse("FILE_OR_FOLDER is missing");
  if (args.has("json") && args.has("csv")) args.refuse("give --json or --csv, not both");
  const factor = factorOf(args);
  const listed = args.operands.flatMap((path) =>
    isFolder(path) ? filesIn(path, /^DIMACS-VRPTW-.*\.out$/) : [path],
  );
  // A file that is named twice counts once.
  const paths = [
    ...new Map(
      listed.map((path) => [path === "-" ? path : about(path, () => realpathSync(path)), path]),
    ).values(),
  ];
  const html = args.text("html");
  if (html) checkOutput(html, paths);
  const scores = readScores(paths, factor);
  if (scores.length === 0) reject(`there are no results in ${args.operands.join(", ")}`);
  const ranking = rank(scores, args.has("all"));
  if (ranking.instances === 0) reject("no instance was run by every competitor; --all ranks them anyway");
  if (ranking.leftOut.length > 0)
    warn(`left out ${ranking.leftOut.length} instances that not every competitor ran; --all counts them`);
  if (html) await save(html, (await import("../../report/score-page.ts")).scorePage(ranking, scores));
  if (args.has("json")) print(`${JSON.stringify(ranking, null, 2)}\n`);
  else print(args.has("csv") ? asCsv(ranking) : asText(ranking));
  return 0;
}
