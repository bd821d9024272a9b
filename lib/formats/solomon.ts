import { quote, reject } from "../model/errors.ts";
import type { Instance, Stop } from "../model/instance.ts";
import { type Draft, depotFirst, roundingFor } from "./draft.ts";
import { isNumber, type Line, linesOf, numbersOn, toNumber, wordsOn } from "./text.ts";

const COLUMNS = "number, x, y, demand, ready time, due date and service time";
const HEADER =
  /^cust\w*\W*(no|nr|num\w*|id)?\W+x\w*\W+y\w*\W+demand\W+ready([\s_]*time)?\W+due([\s_]*(date|time))?\W+service([\s_]*time)?$/i;
const CAPTION = /^(vehicles?|customers?|(vehicle\s+)?number\s+capacity)$/i;
const FLEET_KEY = /^(vehicle[ _]number|number|vehicles|(?:vehicle[ _])?capacity)\b[\s:=]*(\S+)$/i;

const isData = (line: Line): boolean => isNumber(line.text.split(/\s/, 1)[0]);

/** Whether the text has Solomon's captions and column order, or no header at all. */
export function isSolomon(text: string): boolean {
  const head = linesOf(text.slice(0, 4000)).slice(0, 12);
  const has = (pattern: RegExp): boolean => head.some((line) => pattern.test(line.text));
  if (has(/^number\s+capacity$/i)) return true;
  if (!has(/^[\d\s.eE+-]+$/)) return false;
  // Between tabs a cell may be empty, which only the table reader knows.
  if (has(HEADER)) return has(CAPTION) || !has(/[\t,;|]/);
  // A longer first line may be a header with the columns in another order.
  const isName = (line: Line): boolean =>
    line === head[0] && !/[\t,;|]/.test(line.text) && line.text.split(/\s+/).length < 5;
  return head.every((line) => isData(line) || FLEET_KEY.test(line.text) || isName(line));
}

/** Whether the text opens with three numbers, and then nine. */
export function isLiLim(text: string): boolean {
  const counts = linesOf(text.slice(0, 4000))
    .slice(0, 2)
    .map((line) => (isData(line) ? wordsOn(line).length : 0));
  return counts[0] === 3 && counts[1] === 9;
}

/** Reads a line above the rows: the name, a caption or the fleet. */
function readPreamble(line: Line, isFirst: boolean, instance: Partial<Instance>): void {
  const [, key, value] = FLEET_KEY.exec(line.text) ?? [];
  const words = wordsOn(line);
  if (CAPTION.test(line.text) || HEADER.test(line.text)) return;
  if (key) instance[/capacity/i.test(key) ? "capacity" : "vehicles"] = toNumber(value, key, line.number);
  else if (words.length === 2 && words.every(isNumber) && instance.capacity === undefined)
    [instance.vehicles, instance.capacity] = numbersOn(line);
  else if (isFirst) instance.name = line.text.replace(/^!+\s*/, "");
  else
    reject(
      `expected the fleet's size and capacity, or rows of ${COLUMNS}; found ${quote(line.text)}`,
      line.number,
    );
}

function readRow(line: Line): Stop {
  const values = numbersOn(line);
  if (values.length === 9)
    reject(
      "9 columns mean pickups and deliveries, whose first line gives the fleet, its capacity and its speed",
      line.number,
    );
  if (values.length !== 7) reject(`expected 7 values (${COLUMNS}), found ${values.length}`, line.number);
  const [id, x, y, demand, ready, due, service] = values;
  return { id, x, y, demand, ready, due, service };
}

/** Solomon's text format, with or without its name, fleet, captions and end marker. */
export function readSolomon(text: string): Draft {
  const instance: Partial<Instance> = {};
  const lines = linesOf(text);
  const start = lines.findIndex((line) => isData(line) && wordsOn(line).length > 3);
  if (start < 0) reject(`there are no rows of ${COLUMNS}`);
  for (let index = 0; index < start; index++) readPreamble(lines[index], index === 0, instance);
  const rows = lines.slice(start);
  if (/^(999+(\s+0(\.0*)?){6}|-1|EOF)$/i.test(rows[rows.length - 1].text)) rows.pop();
  if (rows.length === 0) reject("there is no row for the depot");
  const stops = rows.map(readRow);
  const depotAt = Math.max(
    0,
    stops.findIndex((stop) => stop.id === 0),
  );
  const [depot, ...customers] = depotFirst(stops, depotAt);
  return {
    instance: { ...instance, depot, customers, rounding: roundingFor(stops, "dimacs") },
    lines: depotFirst(rows, depotAt).map((row) => row.number),
  };
}

/** Lays an instance out as the benchmark files are. The Controller counts on their line order. */
export function writeSolomon({ name, vehicles, capacity, depot, customers }: Instance): string {
  const row = ({ x, y, demand = 0, ready = 0, due = 1e9, service = 0 }: Stop, number: number): string =>
    [number, x, y, demand, ready, due, service]
      .map((value, column) => ` ${String(value).padStart(column ? 10 : 4)}`)
      .join("");
  return [
    name?.replace(/\s+/g, "_") || "unnamed",
    "\nVEHICLE\nNUMBER     CAPACITY",
    `  ${String(vehicles ?? Math.max(1, customers.length)).padEnd(10)} ${capacity}`,
    "\nCUSTOMER\nCUST NO.  XCOORD.    YCOORD.    DEMAND   READY TIME   DUE DATE   SERVICE TIME\n",
    ...[depot ?? {}, ...customers].map(row),
    "",
  ].join("\n");
}
