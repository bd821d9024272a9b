import { quote, reject } from "../../model/errors.ts";
import { type Line, toNumber } from "../text.ts";

/** The columns that one row of the file holds: from the first, up to the second. */
type Layout = (row: number, size: number) => [number, number];

const full: Layout = (_, size) => [0, size];
const lower: Layout = (row) => [0, row];
const lowerWithDiagonal: Layout = (row) => [0, row + 1];
const upper: Layout = (row, size) => [row + 1, size];
const upperWithDiagonal: Layout = (row, size) => [row, size];

// A triangle by columns is the opposite triangle by rows.
const LAYOUTS = new Map([
  ["FULL_MATRIX", full],
  ["LOWER_ROW", lower],
  ["UPPER_COL", lower],
  ["LOWER_DIAG_ROW", lowerWithDiagonal],
  ["UPPER_DIAG_COL", lowerWithDiagonal],
  ["UPPER_ROW", upper],
  ["LOWER_COL", upper],
  ["UPPER_DIAG_ROW", upperWithDiagonal],
  ["LOWER_DIAG_COL", upperWithDiagonal],
]);

/** Up to `most` numbers. A line may hold the whole matrix, so it is not split. */
function valuesOn(rows: Line[], most: number): number[] {
  const values: number[] = [];
  for (const { text, number } of rows) {
    for (let at = 0; at < text.length && values.length < most; at++) {
      const from = at;
      let whole = 0;
      for (let code = text.charCodeAt(at); code > 32; code = text.charCodeAt(++at))
        whole = code >= 48 && code <= 57 ? 10 * whole + code - 48 : Number.NaN;
      if (at > from) values.push(whole < 1e15 ? whole : toNumber(text.slice(from, at), "each value", number));
    }
  }
  return values;
}

/** An EDGE_WEIGHT_SECTION that starts on `line`. Its values may be broken into lines anywhere. */
export function readMatrix(rows: Line[], line: number, format: Line | undefined, size: number): number[][] {
  const name = format?.text.toUpperCase() ?? "FULL_MATRIX";
  const layout =
    LAYOUTS.get(name) ?? reject(`EDGE_WEIGHT_FORMAT ${quote(name)} is not supported`, format?.number);

  const spans = Array.from({ length: size }, (_, row) => layout(row, size));
  const expected = spans.reduce((sum, [from, to]) => sum + to - from, 0);
  const values = valuesOn(rows, expected + 1);
  if (values.length !== expected)
    reject(
      `a ${name} of ${size} nodes has ${expected} values, not ${values.length > expected ? "more" : values.length}`,
      line,
    );
  const matrix = spans.map(() => new Array<number>(size).fill(0));
  let index = 0;
  spans.forEach(([from, to], row) => {
    for (let column = from; column < to; column++) {
      matrix[row][column] = values[index++];
      if (layout !== full) matrix[column][row] = matrix[row][column];
    }
  });
  return matrix;
}
