import Papa from "papaparse";
import { reject } from "../../model/errors.ts";
import { checkLength, isNumber } from "../text.ts";
import { findHeader, type HeaderTest, type Row, type Sheet, splitAt } from "./grid.ts";

const DELIMITERS = [",", ";", "\t", "|", " "];
/** The header must start within this many characters. */
const HEAD = 20_000;

function parseRows(text: string, delimiter: string, strict: boolean): Row[] {
  const rows: Row[] = [];
  let number = 1;
  Papa.parse<string[]>(delimiter === " " ? text.replace(/ +/g, " ").replace(/^ /gm, "") : text, {
    delimiter,
    newline: "\n",
    step: ({ data, errors }) => {
      if (strict && errors.length > 0) reject("a quoted cell is not closed properly", number);
      const cells = data.map((cell) => cell.trim());
      if (cells.some((cell) => cell !== "")) rows.push({ number, cells });
      number += data.join("").split("\n").length;
    },
  });
  return rows;
}

/** Finds the delimiter under which some row is most like a header, and splits the text there. */
export function readSheet(text: string, test: HeaderTest): Sheet | undefined {
  const found = DELIMITERS.map((delimiter) => ({
    delimiter,
    ...findHeader(parseRows(text.slice(0, HEAD), delimiter, false), test),
  }));
  const { delimiter, at, score } = found.reduce((best, other) => (other.score > best.score ? other : best));
  if (score === 0) return undefined;
  for (const [index, line] of text.split("\n").entries()) checkLength({ text: line, number: index + 1 });
  return splitAt({ delimiter, rows: parseRows(text, delimiter, true) }, at);
}

const FORMULA = /^[=+\-@\t\r]/;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeCsv(rows: (string | number)[][], delimiter = ","): string {
  const isFormula = (cell: string | number): boolean =>
    typeof cell === "string" && FORMULA.test(cell) && !(cell[0] === "-" && isNumber(cell.replace(",", ".")));
  const escaped = rows.map((row) => row.map((cell) => (isFormula(cell) ? `'${cell}` : cell)));
  return `${Papa.unparse(escaped, { newline: "\n", delimiter, quotes: (cell: unknown) => /^'/.test(String(cell)) })}\n`;
}

export const withoutEscape = (cell: string): string =>
  cell[0] === "'" && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
