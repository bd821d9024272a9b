import Papa from "papaparse";
import { LIMITS } from "../../model/basics.ts";
import { reject } from "../../model/errors.ts";
import { checkLength, isNumber } from "../text.ts";
import { checkRows, findHeader, type HeaderTest, type Row, type Sheet, splitAt } from "./grid.ts";

const DELIMITERS = [",", ";", "\t", "|", " "];
/** The header must start within this many characters. */
const HEAD = 20_000;

/** With a number of `most` rows, it is strict. */
function parseRows(text: string, delimiter: string, most?: number): Row[] {
  const rows: Row[] = [];
  let number = 1;
  Papa.parse<string[]>(delimiter === " " ? text.replace(/ +/g, " ").replace(/^ /gm, "") : text, {
    delimiter,
    newline: "\n",
    step: ({ data, errors }) => {
      if (most && errors.length > 0) reject("a quoted cell is not closed properly", number);
      if (most && data.length > LIMITS.columns)
        reject(`the row has more cells than the limit of ${LIMITS.columns}`, number);
      const cells = data.map((cell) => cell.trim());
      if (cells.some((cell) => cell !== "")) rows.push({ number, cells });
      if (most) checkRows(rows.length, most, number);
      number += data.join("").split("\n").length;
    },
  });
  return rows;
}

/** Finds the delimiter under which some row is most like a header, and splits the text there. */
export function readSheet(
  text: string,
  test: HeaderTest,
  mostRows: number = LIMITS.matrixRows,
): Sheet | undefined {
  const found = DELIMITERS.map((delimiter) => ({
    delimiter,
    ...findHeader(parseRows(text.slice(0, HEAD), delimiter), test),
  }));
  const { delimiter, at, score } = found.reduce((best, other) => (other.score > best.score ? other : best));
  if (score === 0) return undefined;
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    const end = text.indexOf("\n", start) + 1 || text.length + 1;
    if (end - start > HEAD) checkLength({ text: text.slice(start, end - 1), number });
    start = end;
  }
  return splitAt({ delimiter, rows: parseRows(text, delimiter, mostRows) }, at);
}

/** Apostrophes may come first, so that text which only looks escaped is escaped too, and reads back as it was. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeCsv(rows: (string | number)[][], delimiter = ","): string {
  const isFormula = (cell: string | number): boolean =>
    typeof cell === "string" && FORMULA.test(cell) && !(cell[0] === "-" && isNumber(cell.replace(",", ".")));
  const escaped = rows.map((row) => row.map((cell) => (isFormula(cell) ? `'${cell}` : cell)));
  return `${Papa.unparse(escaped, { newline: "\n", delimiter, quotes: (cell: unknown) => /^'/.test(String(cell)) })}\n`;
}

export const withoutEscape = (cell: string): string =>
  cell[0] === "'" && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
