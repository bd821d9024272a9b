export interface Row {
  /** The line on which the row starts. */
  number: number;
  cells: string[];
}

/** A table's rows that are not empty. */
export interface Grid {
  rows: Row[];
  /** Undefined for a sheet of a workbook. */
  delimiter?: string;
  name?: string;
}

/** A grid, split at its header. */
export interface Sheet extends Grid {
  header: Row;
  above: Row[];
}

/** How much a row looks like the header that is sought. 0 is not at all, and 1 or more is certain. */
export type HeaderTest = (cells: string[]) => number;

/** The header must be among so many rows. */
const HEAD_ROWS = 50;

/** The first row that is certainly a header, or else the likeliest. */
export function findHeader(rows: Row[], test: HeaderTest): { at: number; score: number } {
  const scores = rows.slice(0, HEAD_ROWS).map(({ cells }) => Math.min(1, test(cells)));
  const score = Math.max(0, ...scores);
  return { at: scores.indexOf(score), score };
}

export function splitAt(grid: Grid, at: number): Sheet {
  return { ...grid, header: grid.rows[at], above: grid.rows.slice(0, at), rows: grid.rows.slice(at + 1) };
}
