// A row of totals would pass for one more stop, or for a very large vehicle.

import type { Table } from "./columns.ts";
import type { Row } from "./grid.ts";
import { isAmong, TOTAL, wordsIn } from "./words.ts";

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
function isTotal(row: Row, rows: Row[]): boolean {
  const label = row.cells.find(Boolean) ?? "";
  if (isAmong(TOTAL, label)) return true;
  if (row !== rows.at(-1)) return false;
  const isSuspect =
    (!row.cells[0] && rows[0].cells[0] !== "") || wordsIn(label).some((word) => isAmong(TOTAL, word));
  return isSuspect && addsUp(row, rows.slice(0, -1));
}

/** The table's rows, each of which should be a `thing`. A row of totals is a finding. */
export function withoutTotals({ rows, findings }: Table, thing: string): Row[] {
  return rows.filter(
    (row) =>
      !isTotal(row, rows) || findings.add(`this is a row of totals, not a ${thing}; remove it`, row.number),
  );
}
