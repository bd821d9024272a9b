import { groupBy } from "../model/group-by.ts";
import { primalIntegral, WORST_SCORE } from "./primal-integral.ts";
import { parseName } from "./references.ts";
import type { Result } from "./result-file.ts";

export interface Score {
  competitor: string;
  instance: string;
  score: number;
  /** The run behind the score, unless it was only recorded. */
  run?: Result & { reference: number };
}

export interface Standing {
  rank: number;
  competitor: string;
  points: number;
  mean: number;
  /** Mean scores, by "100", "200", ... customers and by "C1", "R2", ... */
  bySize: Record<string, number>;
  byClass: Record<string, number>;
}

export interface Ranking {
  standings: Standing[];
  /** A competitor's runs of one instance count as one, with their mean. */
  scores: { instance: string; competitor: string; runs: number; score: number; points: number }[];
  instances: number;
  /** Instances that not every competitor ran. */
  leftOut: string[];
}

const POINTS = [10, 8, 6, 5, 4, 3, 2, 1];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
/** Equal totals must compare equal, in whatever order they were added up. */
const settle = (value: number): number => Number(value.toFixed(10));
const meanScore = (rows: { score: number }[]): number =>
  settle(sum(rows.map((row) => row.score)) / rows.length);

/** Scores runs. One without a reference is scored against the best cost of any run of its instance. */
export function scoreRuns(results: Result[]): Score[] {
  return [...groupBy(results, (result) => result.instance).values()].flatMap((runs) => {
    const best = Math.min(...runs.map((run) => run.trace.at(-1)?.cost ?? Infinity));
    return runs.map((result) => {
      const run = { ...result, reference: result.reference ?? best };
      return {
        competitor: run.competitor,
        instance: run.instance,
        score: primalIntegral(run.trace, run.reference, run.limit),
        run,
      };
    });
  });
}

/** The Formula 1 points of `score` among `field`, which includes it. Ties share the points of their places. */
export function pointsFor(score: number, field: number[]): number {
  const ahead = field.filter((other) => other < score).length;
  const tied = field.filter((other) => other === score).length;
  return sum(POINTS.slice(ahead, ahead + tied)) / tied;
}

function meansBy(rows: Ranking["scores"], key: "customers" | "class"): Record<string, number> {
  const groups = [...groupBy(rows, (row) => String(parseName(row.instance)?.[key] ?? "other"))];
  return Object.fromEntries(
    groups.sort(([a], [b]) => a.localeCompare(b)).map(([name, group]) => [name, meanScore(group)]),
  );
}

/** Ranks over the instances that every competitor ran, or with `all` over each one, a missing run scoring 10 and no points. */
export function rank(runs: Score[], all: boolean): Ranking {
  const competitors = [...new Set(runs.map((run) => run.competitor))];
  const ranking: Ranking = { standings: [], scores: [], instances: 0, leftOut: [] };
  for (const [instance, ofInstance] of groupBy(runs, (run) => run.instance)) {
    const entries = groupBy(ofInstance, (run) => run.competitor);
    if (!all && entries.size < competitors.length) {
      ranking.leftOut.push(instance);
      continue;
    }
    ranking.instances++;
    const field = [...entries.values()].map(meanScore);
    for (const competitor of competitors) {
      const own = entries.get(competitor);
      const score = own ? meanScore(own) : WORST_SCORE;
      ranking.scores.push({
        instance,
        competitor,
        runs: own?.length ?? 0,
        score,
        points: own ? pointsFor(score, field) : 0,
      });
    }
  }
  const totals = [...groupBy(ranking.scores, (row) => row.competitor)]
    .map(([competitor, rows]) => ({
      competitor,
      points: settle(sum(rows.map((row) => row.points))),
      mean: meanScore(rows),
      bySize: meansBy(rows, "customers"),
      byClass: meansBy(rows, "class"),
    }))
    .sort((a, b) => b.points - a.points || a.mean - b.mean);
  ranking.standings = totals.map((total) => ({
    rank: 1 + totals.findIndex((other) => other.points === total.points && other.mean === total.mean),
    ...total,
  }));
  return ranking;
}
