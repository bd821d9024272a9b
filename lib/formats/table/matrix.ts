// A matrix as a table: square with the stops' names along its edges, square without them, or a row for each pair.

import type { Matrix } from "../../model/basics.ts";
import { listed, quote } from "../../model/errors.ts";
import { groupBy } from "../../model/group-by.ts";
import { isNumber } from "../text.ts";
import { findDecimalMark, readQuantity } from "./cells.ts";
import type { Column } from "./columns.ts";
import type { Findings } from "./findings.ts";
import type { HeaderTest, Row } from "./grid.ts";
import { readDuration } from "./hours.ts";
import { findFurtherSheet } from "./sheets.ts";
import { unitNamed } from "./units.ts";
import { folded, isAmong, NONE, wordsIn } from "./words.ts";

/** A stop as a matrix may name it, and its position among the rows of its table. */
export interface Named {
  names: string[];
  position: number;
  /** Its coordinates, if it has any. Stops may share a name only at one site. */
  site: string;
}

type Cell = { text: string; number: number };

interface Entries {
  /** The cells from one name to another. There are several where a name or a pair comes again. */
  lookUp: (from: string, to: string) => Cell[];
  names: Set<string>;
  heading: string;
}

const FROM = "from origin source von de desde van da";
const TO = "to destination target nach vers a hasta naar para";

function byPairs(header: Row, rows: Row[], what: string): Entries | undefined {
  const [from, to] = [FROM, TO].map((words) =>
    header.cells.findIndex((heading) => isAmong(words, wordsIn(heading)[0] ?? "")),
  );
  const others = [...header.cells.keys()].filter(
    (index) => index !== from && index !== to && header.cells[index],
  );
  const pattern = what === "distances" ? /dist|km|met|length/i : /dur|time|min|sec/i;
  const value = others.length === 1 ? others[0] : others.find((index) => pattern.test(header.cells[index]));
  const isSquare =
    rows.length === header.cells.length - 1 && rows.every(({ cells }) => header.cells.includes(cells[0]));
  if (isSquare || from < 0 || to < 0 || value === undefined || header.cells.length > 6) return undefined;
  const key = (a: string, b: string): string => folded(JSON.stringify([a, b]));
  const pairs = groupBy(rows, ({ cells }) => key(cells[from], cells[to]));
  const lookUp = (a: string, b: string): Cell[] =>
    pairs.get(key(a, b))?.map(({ cells, number }) => ({ text: cells[value] ?? "", number })) ?? [];
  const names = new Set(
    rows.flatMap(({ cells }) => [cells[from], cells[to]].map((name = "") => folded(name))),
  );
  return { lookUp, names, heading: header.cells[value] };
}

function bySquare(header: Row, rows: Row[]): Entries {
  const columns = groupBy([...header.cells.keys()].slice(1), (index) => folded(header.cells[index]));
  const byName = groupBy(rows, ({ cells }) => folded(cells[0]));
  const lookUp = (from: string, to: string): Cell[] =>
    (byName.get(from) ?? []).flatMap(({ cells, number }) =>
      (columns.get(to) ?? []).map((index) => ({ text: cells[index] ?? "", number })),
    );
  return {
    lookUp,
    names: new Set([...byName.keys()].filter((name) => columns.has(name))),
    heading: header.cells[0],
  };
}

/** Kilometres or minutes, from the unit that a cell, `unitName` or the corner names. The rows are in the order of `stops`. */
export async function readMatrixTable(
  content: string | Uint8Array,
  what: "distances" | "durations",
  unitName: string | undefined,
  stops: Named[],
  findings: Findings,
): Promise<Matrix | undefined> {
  const isWide: HeaderTest = (cells) => (cells.filter(Boolean).length > 1 ? 1 - 1 / cells.length : 0);
  const sheet = await findFurtherSheet(content, isWide, what, findings);
  if (!sheet) return findings.add("this is not a table of numbers");
  let { header, rows } = sheet;
  const isBare =
    header.cells.every((cell) => isNumber(cell.replace(",", "."))) &&
    rows.length + 1 === stops.length &&
    header.cells.length === stops.length;
  if (isBare) {
    rows = [header, ...rows].map((row, index) => ({ ...row, cells: [String(index), ...row.cells] }));
    header = { ...header, cells: ["", ...rows.map(({ cells }) => cells[0])] };
  }
  const { lookUp, names, heading } = byPairs(header, rows, what) ?? bySquare(header, rows);
  const isInOrder =
    isBare || (rows.length === stops.length && stops.every((stop) => stop.names.length === 0));
  if (isInOrder && !isBare)
    findings.notes.push(`${findings.source}the stops have no names, so its rows are taken in their order`);
  const keys = stops.map((stop) =>
    isInOrder
      ? rows[stop.position] && folded(rows[stop.position].cells[0])
      : stop.names.map(folded).find((name) => names.has(name)),
  );
  const lost = stops
    .filter((_, index) => keys[index] === undefined)
    .map((stop) => quote(stop.names[0] ?? stop.position + 1));
  if (lost.length > 0) return findings.add(`it needs a row and a column for ${listed(lost, 10)}`);
  for (const [key, sharers] of groupBy([...stops.keys()], (index) => keys[index] as string))
    if (sharers.some((index) => stops[index].site !== stops[sharers[0]].site))
      findings.add(`${quote(key)} names stops at different sites; give each an id of its own`);
  const cellOf = (from: string, to: string): Cell | undefined => {
    const given = lookUp(from, to);
    const first = given.find(({ text }) => text) ?? given[0];
    const other = given.find(({ text }) => text && text !== first.text);
    // From a name to itself it is 0, so another value there means that the name stands for two sites.
    if (other)
      findings.add(
        `from ${quote(from)} to ${quote(to)} there are two values, ${quote(first.text)} and ${quote(other.text)}`,
        other.number,
      );
    return first;
  };
  const cells = keys.map((from) => keys.map((to) => cellOf(from as string, to as string)));
  const mark = findings.attempt(() =>
    findDecimalMark(
      cells.flat().filter((cell) => cell !== undefined),
      [],
      sheet.delimiter,
    ),
  );
  const unit =
    unitName === undefined ? wordsIn(heading).map(unitNamed).findLast(Boolean) : unitNamed(unitName);
  const [usual, other] = what === "durations" ? ["minutes", "seconds"] : ["kilometres", "metres"];
  if (unitName !== undefined && !unit)
    findings.add(`--${what}-unit takes a unit such as ${other}, not ${quote(unitName)}`);
  if (!unit)
    findings.notes.push(
      `${findings.source}plain numbers count as ${usual}; if they are not, say so as in --${what}-unit ${other}`,
    );
  const column: Column = { index: 0, heading: `the ${what}`, meaning: what, unit };
  // Half of a symmetric matrix says it all.
  const isHalf = cells.every((row, from) =>
    row.every((cell, to) => keys[from] === keys[to] || !cell?.text || !cells[to][from]?.text),
  );
  return cells.map((row, from) =>
    row.map((own, to) => {
      const cell = isHalf && !own?.text ? cells[to][from] : own;
      if (keys[from] === keys[to] || !mark) return 0;
      if (!cell?.text)
        return (
          findings.add(
            `nothing is given from ${quote(keys[from])} to ${quote(keys[to])}; write x for no way`,
            own?.number,
          ) ?? 0
        );
      if (cell.text === "-" || isAmong(NONE, cell.text)) return null;
      const read = (): number =>
        what === "durations"
          ? readDuration(cell.text, column, mark)
          : readQuantity(cell.text, column, unitNamed("km"), mark);
      return findings.attempt(read, cell.number) ?? 0;
    }),
  );
}
