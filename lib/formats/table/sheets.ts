import { LIMITS } from "../../model/basics.ts";
import { located, quote, reject } from "../../model/errors.ts";
import { decode } from "../decode.ts";
import { isZip } from "../text.ts";
import { readSheet } from "./csv.ts";
import type { Findings } from "./findings.ts";
import { checkRows, findHeader, type Grid, type HeaderTest, type Sheet, splitAt } from "./grid.ts";
import { DEPOT, folded, isAmong } from "./words.ts";

/** The table in a file that best passes `test`, and the other visible sheets if the file is a workbook. `tab` names the sheet. */
export async function findSheet(
  content: string | Uint8Array,
  test: HeaderTest,
  mostRows: number = LIMITS.matrixRows,
  tab?: string,
): Promise<{ sheet?: Sheet; others: Grid[] }> {
  if (!isZip(content) && tab !== undefined) reject("--tab names a sheet of a workbook, which this is not");
  if (!isZip(content)) return { sheet: readSheet(decode(content), test, mostRows), others: [] };
  const grids = (await import("./workbook.ts")).readGrids(content);
  const chosen = grids.filter(({ name, isHidden }) =>
    tab === undefined ? !isHidden : folded(name ?? "") === folded(tab),
  );
  if (chosen.length === 0 && tab !== undefined)
    reject(`there is no sheet ${quote(tab)}, only ${grids.map(({ name }) => quote(name)).join(", ")}`);
  // A sheet for the depot has the headings of a table of stops.
  const { sheet } = pickSheet(
    chosen.toSorted((a, b) => Number(isForDepot(a)) - Number(isForDepot(b))),
    test,
  );
  checkRows(sheet?.rows.length ?? 0, mostRows, sheet?.rows[mostRows]?.number ?? 0);
  return {
    sheet,
    others: grids.filter(({ name, isHidden, rows }) => name !== sheet?.name && !isHidden && rows.length > 0),
  };
}

export const isForDepot = ({ name = "" }: Grid): boolean => isAmong(`${DEPOT} depots`, name);

/** The same for a further file, whose errors would otherwise seem to be of the table of stops. */
export async function findFurtherSheet(
  content: string | Uint8Array,
  test: HeaderTest,
  file: string,
  { notes }: Findings,
): Promise<Sheet | undefined> {
  try {
    const text = isZip(content) ? content : decode(content, (note) => notes.push(`the ${file}: ${note}`));
    return (await findSheet(text, test)).sheet;
  } catch (error) {
    throw located(error, { file }, `the ${file}`);
  }
}

export function pickSheet(grids: Grid[], test: HeaderTest): { sheet?: Sheet; others: Grid[] } {
  const [best] = grids
    .map((grid) => ({ grid, ...findHeader(grid.rows, test) }))
    .sort((a, b) => b.score - a.score);
  const chosen = best?.score > 0 ? best : undefined;
  return {
    sheet: chosen && splitAt(chosen.grid, chosen.at),
    others: grids.filter((grid) => grid !== chosen?.grid && grid.rows.length > 0),
  };
}
