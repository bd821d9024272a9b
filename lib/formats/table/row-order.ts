// Whether the rows of a route sheet were moved to change the plan, or only sorted to look something up.

import { quote, reject } from "../../model/errors.ts";
import { RECORD, type RouteSheet } from "./sheet-columns.ts";

/** So few rows may be out of place by hand, and yet leave a column in order by chance. */
const FEW_MOVES = 2;
/** Of a sheet with more rows than this, nobody moves half by hand. */
const FEW_ROWS = 8;

export const isIncreasing = (numbers: number[]): boolean =>
  numbers.every((number, index) => index === 0 || number > numbers[index - 1]);

/** The fewest rows that were moved: all but a longest increasing run of their lines. */
function movesIn(lines: number[]): number {
  const ends: number[] = [];
  for (const line of lines) ends[ends.findLastIndex((end) => end < line) + 1] = line;
  return lines.length - ends.length;
}

const asNumber = (text: string): number => Number(text.replace(",", "."));
const collating = (options: Intl.CollatorOptions): ((a: string, b: string) => number) =>
  new Intl.Collator("en", { sensitivity: "base", ...options }).compare;
const byCode = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** The orders in which spreadsheets and other tools sort. */
const ORDERS = [
  byCode,
  (a: string, b: string): number => byCode(a.toLowerCase(), b.toLowerCase()),
  (a: string, b: string): number =>
    asNumber(a) - asNumber(b) ||
    Number(Number.isNaN(asNumber(a))) - Number(Number.isNaN(asNumber(b))) ||
    (asNumber(a) === asNumber(b) ? 0 : collating({})(a, b)),
  collating({}),
  collating({ numeric: true }),
  collating({ ignorePunctuation: true }),
];

/** Up or down, with the empty cells at one end. */
function isSorted(cells: string[], signs: number[]): boolean {
  const full = cells.filter(Boolean);
  const isTogether = [cells.slice(0, full.length), cells.slice(cells.length - full.length)].some((part) =>
    part.every(Boolean),
  );
  return (
    isTogether &&
    ORDERS.some((compare) =>
      signs.some((sign) => full.every((cell, at) => at === 0 || sign * compare(full[at - 1], cell) <= 0)),
    )
  );
}

/**
 * Whether the order of the rows counts. It asks where a move cannot be told from a sort. On a short sheet nearly any move leaves
 * some column in order, so unless the sheet `tellsPast`, only a column of names that rise is taken to be a sign of that.
 */
export function wereMoved({ sheet, cell, indexOf }: RouteSheet, tellsPast: boolean): boolean {
  const lineOf = ({ cells }: { cells: string[] }): number => Number(cell(cells, "Line"));
  const rows = sheet.rows.filter(lineOf);
  const moves = movesIn(rows.map(lineOf));
  if (moves === 0) return false;
  const written = rows.toSorted((a, b) => lineOf(a) - lineOf(b));
  const key = sheet.header.cells.find((_, column) => {
    const [now, before] = [rows, written].map((each) => each.map(({ cells }) => cells[column] ?? ""));
    const isStable = rows.every((row, at) => now[at] !== now[at - 1] || lineOf(row) > lineOf(rows[at - 1]));
    const isAnySign = tellsPast || moves > FEW_MOVES;
    const isNames = now.every((text) => /^\p{L}/u.test(text)) && column !== indexOf("Remark");
    if (column === indexOf(RECORD) || String(now) === String(before) || !(isAnySign || isNames)) return false;
    return isSorted(now, isAnySign ? [1, -1] : [1]) && (isStable || moves > FEW_MOVES);
  });
  if (key === undefined && (rows.length <= FEW_ROWS || 2 * moves <= rows.length)) return true;
  if (key !== undefined && moves > FEW_MOVES) return false;
  return reject(
    `the rows may have been moved to change the plan, or only sorted${key === undefined ? "" : ` by ${quote(key)}`}; to keep the plan, sort them by "Line", and to change it, also retype "Order"`,
  );
}
