import { SlacklineError } from "../../model/errors.ts";
import { decode, isZip } from "../text.ts";
import { readSheet } from "./csv.ts";
import { findHeader, type Grid, type HeaderTest, type Sheet, splitAt } from "./grid.ts";

/** The table in a file that best passes `test`, and the other sheets if the file is a workbook. */
export async function findSheet(
  content: string | Uint8Array,
  test: HeaderTest,
): Promise<{ sheet?: Sheet; others: Grid[] }> {
  if (!isZip(content)) return { sheet: readSheet(decode(content), test), others: [] };
  return pickSheet(await (await import("./workbook.ts")).readGrids(content), test);
}

/** The same for a further file, whose errors would otherwise seem to be of the table of stops. */
export async function findFurtherSheet(
  content: string | Uint8Array,
  test: HeaderTest,
  source: string,
): Promise<Sheet | undefined> {
  try {
    return (await findSheet(content, test)).sheet;
  } catch (error) {
    throw error instanceof SlacklineError
      ? new SlacklineError(error.kind, source + error.message, error.line)
      : error;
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
