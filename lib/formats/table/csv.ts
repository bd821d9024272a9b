import Papa from "papaparse";
import { reject } from "../../model/errors.ts";

export interface Row {
  /** The line on which the row starts. */
  number: number;
  cells: string[];
}

export interface Sheet {
  delimiter: string;
  header: Row;
  /** The rows above and below the header, without the empty ones. */
  above: Row[];
  rows: Row[];
}

const DELIMITERS = [",", ";", "\t", "|", " "];
/** The header must be within this many characters of the start. */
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

/** Finds the delimiter under which some row is a header, and splits the text there. */
export function readSheet(text: string, isHeader: (cells: string[]) => boolean): Sheet | undefined {
  for (const delimiter of DELIMITERS) {
    const at = parseRows(text.slice(0, HEAD), delimiter, false).findIndex((row) => isHeader(row.cells));
    if (at < 0) continue;
    const rows = parseRows(text, delimiter, true);
    return { delimiter, header: rows[at], above: rows.slice(0, at), rows: rows.slice(at + 1) };
  }
  return undefined;
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeCsv(rows: (string | number)[][]): string {
  return `${Papa.unparse(rows, { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}
