import writeFile from "write-excel-file/universal";
import { isNumber } from "../text.ts";

type Cell = string | number;

/** Office's escape, as in _x000D_, for what XML cannot hold, and for the names of an object's own, which the writer trips over. */
function escaped(text: string): string {
  const code = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text.replace(text in Object.prototype ? /^./ : /_(?=x[\da-f]{4}_)|[^\P{Cc}\t\n]/giu, code);
}

/** Each cell's type is stated, so that none is a formula. Text is a number only if nothing of it is lost. */
function typed(cell: Cell): { value: Cell; type: NumberConstructor | StringConstructor } | null {
  if (cell === "") return null;
  const isNumeric =
    typeof cell === "number" || (isNumber(cell) && String(Number(cell)) === cell && cell.length < 12);
  return isNumeric ? { value: Number(cell), type: Number } : { value: escaped(cell), type: String };
}

/** One tab, whose first row has the headings. */
export async function writeWorkbook(tab: string, rows: Cell[][]): Promise<Uint8Array> {
  const columns = rows[0].map((_, column) => ({
    width: Math.min(45, 2 + rows.reduce((most, row) => Math.max(most, String(row[column]).length), 0)),
  }));
  const cells = rows.map((row, index) =>
    row.map((cell) =>
      index === 0 ? { value: escaped(String(cell)), fontWeight: "bold" as const } : typed(cell),
    ),
  );
  const blob = await writeFile(cells, { sheet: tab, columns, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
