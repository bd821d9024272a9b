// Rows among the data that are not data: totals, the titles of sections, footers, and what a template has left.

import { listed, quote } from "../../model/errors.ts";
import type { Findings } from "./findings.ts";
import type { Row, Sheet } from "./grid.ts";
import { DEPOT, isAmong, TOTAL, wordsIn } from "./words.ts";

const MOST_NAMED = 8;

const numberIn = (cell = ""): number => Number.parseFloat(cell.replace(",", "."));

/** Whether each number in `last` is the sum of its column. */
function addsUp(last: Row, above: Row[]): boolean {
  const columns = [...last.cells.keys()].filter((index) => numberIn(last.cells[index]));
  const sum = (index: number): number =>
    above.reduce((total, { cells }) => total + (numberIn(cells[index]) || 0), 0);
  return (
    above.length > 1 &&
    columns.length > 0 &&
    columns.every((index) => Math.abs(sum(index) / numberIn(last.cells[index]) - 1) < 1e-9)
  );
}

/** A label such as "Total Garage", or a missing one, proves nothing by itself, and nor do sums. */
function isTotal(row: Row, rows: Row[], isSure: boolean): boolean {
  const label = row.cells.find(Boolean) ?? "";
  // Without positions, a customer may be called Total.
  if (isAmong(TOTAL, label))
    return isSure || addsUp(row, rows.slice(0, rows.indexOf(row))) || row.cells.filter(Boolean).length === 1;
  if (row !== rows.at(-1)) return false;
  const isSuspect =
    (!row.cells[0] && rows[0].cells[0] !== "") || wordsIn(label).some((word) => isAmong(TOTAL, word));
  return isSuspect && addsUp(row, rows.slice(0, -1));
}

/** What a row is, if it is not data. `sites` are the columns of the coordinates, which every stop fills. */
function asideOf(
  row: Row,
  rows: Row[],
  sites: number[],
  hasTitles: boolean,
  areStops: boolean,
): string | undefined {
  if (row.isHidden) return "hidden";
  const isSited = sites.some((index) => /[1-9]/.test(row.cells[index] ?? ""));
  if (
    isTotal(row, rows, sites.length > 0 || !areStops) &&
    (!isSited || (row === rows.at(-1) && addsUp(row, rows.slice(0, -1))))
  )
    return "totals";
  if (sites.length === 0 || isSited) return undefined;
  const filled = row.cells.filter(Boolean);
  if (
    !row.cells[0] &&
    sites.every((index) => !row.cells[index]) &&
    filled.every((cell) => /^(0|00:00|#.*)$/.test(cell))
  )
    return "empty but for zeros";
  const isText = hasTitles && filled.length === 1 && /\p{L}/u.test(filled[0]) && !isAmong(DEPOT, filled[0]);
  return isText ? `only ${quote(filled[0])}` : undefined;
}

/** The rows of data. Each other row is named in a note. */
export function withoutAsides(
  { rows }: Sheet,
  sites: number[],
  areStops: boolean,
  findings: Findings,
): Row[] {
  const skipped: string[] = [];
  const sited = rows.filter(({ cells }) => sites.some((index) => cells[index]));
  const name = sited[0]?.cells.findIndex((cell) => /\p{L}/u.test(cell)) ?? -1;
  // A name alone may be an order that lacks its position, unless every order has more than the two.
  const isBare = ({ cells }: Row): boolean =>
    cells.filter(Boolean).length <= sites.length + 1 &&
    !wordsIn(cells[name] ?? "").some((word) => isAmong(DEPOT, word));
  const hasTitles = !sited.slice(sited.length > 2 ? 1 : 0).some(isBare);
  const data = rows.filter((row) => {
    const aside = asideOf(row, rows, sites, hasTitles || !row.cells[name], areStops);
    return !aside || !skipped.push(`${row.number} (${aside})`);
  });
  if (skipped.length > 0)
    findings.notes.push(`${findings.source}lines that are not planned: ${listed(skipped, MOST_NAMED)}`);
  findings.skipped.push(...skipped.map((line) => `${findings.source}line ${line}`));
  return data;
}
