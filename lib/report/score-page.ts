import { WORST_SCORE } from "../challenge/primal-integral.ts";
import type { Ranking, Score } from "../challenge/ranking.ts";
import { groupBy } from "../model/group-by.ts";
import { type Steps, stepChart } from "./chart.ts";
import { belongsTo, dataTable, html, type Markup, selector } from "./html.ts";
import { page } from "./page.ts";
import { coloursFor, paletteOf } from "./palette.ts";

const SAMPLES = 200;
const EARLIEST = 0.01;

/** A competitor's gap over time, the mean over its runs. A run that has ended keeps its last gap. */
function meanGap(scores: Score[], end: number): Steps {
  const runs = scores.flatMap(({ run }) => run ?? []);
  if (runs.length === 0) return [];
  return Array.from({ length: SAMPLES + 1 }, (_, sample) => {
    const seconds = EARLIEST * (end / EARLIEST) ** (sample / SAMPLES);
    const gaps = runs.map(({ trace, reference }) => {
      const cost = trace.findLast((point) => point.seconds <= seconds)?.cost;
      return cost === undefined ? WORST_SCORE : Math.min(WORST_SCORE, 100 * (cost / reference - 1));
    });
    return [seconds, gaps.reduce((sum, gap) => sum + gap) / gaps.length];
  });
}

function standingsTable(
  { standings }: Ranking,
  headings: string[],
  cells: (row: Ranking["standings"][number]) => string[],
): Markup {
  const rows = standings.map(
    (row, index) =>
      html`<tbody ${belongsTo(index)}><tr><td>${row.rank}<td>${selector(row.competitor)}${cells(row).map((cell) => html`<td>${cell}`)}</tbody>`,
  );
  return dataTable(["Rank", "Competitor", ...headings], rows);
}

export function scorePage(ranking: Ranking, scores: Score[]): string {
  const { standings, leftOut, instances } = ranking;
  const counted = groupBy(
    scores.filter((score) => !leftOut.includes(score.instance)),
    (score) => score.competitor,
  );
  const end = [...counted.values()].flat().reduce((latest, { run }) => Math.max(latest, run?.limit ?? 0), 0);
  const curves = standings.map(({ competitor }) => meanGap(counted.get(competitor) ?? [], end));
  const legend = standings.map(
    ({ competitor }, index) =>
      curves[index].length > 0 && html`<span ${belongsTo(index)}>${selector(competitor)}</span>`,
  );
  const means = (key: "bySize" | "byClass"): Markup =>
    standingsTable(ranking, Object.keys(standings[0][key]), (row) =>
      Object.values(row[key]).map((mean) => mean.toFixed(4)),
    );
  return page(`Ranking over ${instances} instance${instances === 1 ? "" : "s"}`, [
    paletteOf(coloursFor(standings.length)),
    html`<section><h2>Points and mean primal integral</h2>${standingsTable(ranking, ["Points", "Mean"], (row) => [row.points.toFixed(2), row.mean.toFixed(4)])}</section>`,
    end > 0 &&
      html`<section><h2>Mean gap over standardised time</h2><div class="legend">${legend}</div>${stepChart("Mean gap over time", curves, end, "%")}
        ${curves.some((curve) => curve.length === 0) && html`<p>Recorded scores have no curve.</p>`}</section>`,
    html`<section><h2>Mean by number of customers</h2>${means("bySize")}</section>`,
    html`<section><h2>Mean by class</h2>${means("byClass")}</section>`,
  ]);
}
