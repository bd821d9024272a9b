import { quote, reject } from "../../model/errors.ts";
import type { Id, Stop } from "../../model/instance.ts";
import { type Draft, depotFirst, roundingFor } from "../draft.ts";
import { decode, type Line } from "../text.ts";
import { type DecimalMark, findDecimalMark, readClock, readNumber } from "./cells.ts";
import { type Column, columnOf, minutesPerUnit } from "./columns.ts";
import { type Row, readSheet, type Sheet } from "./csv.ts";

const NUMERIC: Column[] = ["x", "y", "demand", "ready", "due", "service", "capacity"];
const DEPOT_WORD = /^(depot|warehouse)$/i;

function isHeader(cells: string[]): boolean {
  const columns = cells.map(columnOf);
  return (
    (columns.includes("x") && columns.includes("y")) || (columns.includes("lat") && columns.includes("lon"))
  );
}

function locateColumns({ header, rows }: Sheet): Map<Column, number> {
  const columns = new Map<Column, number>();
  header.cells.forEach((heading, index) => {
    const column = columnOf(heading);
    if (column === undefined) {
      // An unnamed first column is a data frame's index.
      if ((heading === "" && index === 0) || rows.every((row) => !row.cells[index])) return;
      reject(
        `the column ${quote(heading)} is not supported; remove it, or rename it "notes" to have it ignored`,
        header.number,
      );
    }
    if (columns.has(column) && column !== "remark") {
      reject(
        `the columns ${quote(header.cells[columns.get(column) as number])} and ${quote(heading)} both give the ${column}`,
        header.number,
      );
    }
    columns.set(column, index);
  });
  if (columns.has("window") && (columns.has("ready") || columns.has("due")))
    reject("the time window is given twice", header.number);
  const named = header.cells.findLastIndex((heading) => heading !== "") + 1;
  for (const { cells, number } of rows) {
    if (cells.length < named || cells.slice(header.cells.length).some((cell) => cell !== "")) {
      reject(`the row has ${cells.length} cells and the header has ${named}`, number);
    }
  }
  return columns;
}

/** A sheet whose columns are known. */
class Table {
  private readonly sheet: Sheet;
  private readonly columns: Map<Column, number>;
  private readonly mark: DecimalMark;
  /** Whether times are known to be minutes, which rules out a benchmark's rounding. */
  inMinutes = false;
  private clockCell: Line | undefined;
  private plainCell: Line | undefined;

  constructor(sheet: Sheet) {
    this.sheet = sheet;
    this.columns = locateColumns(sheet);
    const cells = (columns: Column[]): Line[] =>
      sheet.rows.flatMap((row) => columns.map((column) => this.cell(row, column)));
    this.mark = findDecimalMark(cells(NUMERIC), cells(["lat", "lon"]), sheet.delimiter);
  }

  private cell(row: Row, column: Column): Line {
    return { number: row.number, text: row.cells[this.columns.get(column) ?? -1] ?? "" };
  }

  private heading(column: Column): string {
    return this.sheet.header.cells[this.columns.get(column) ?? -1] ?? column;
  }

  private number(row: Row, column: Column): number | undefined {
    const cell = this.cell(row, column);
    return cell.text === "" ? undefined : readNumber(cell, quote(this.heading(column)), this.mark);
  }

  private time(cell: Line, column: Column): number | undefined {
    if (cell.text === "") return undefined;
    const heading = this.heading(column);
    const clock = readClock(cell, quote(heading));
    const unit = minutesPerUnit(heading);
    const time = clock ?? readNumber(cell, quote(heading), this.mark) * (unit ?? 1);
    this.inMinutes ||= clock !== undefined || unit !== undefined;
    if (column === "service") return time;
    if (clock !== undefined) this.clockCell = cell;
    else if (time > 0 && unit === undefined) this.plainCell = cell;
    if (this.clockCell && this.plainCell) {
      reject(
        `the windows mix a time of day, ${quote(this.clockCell.text)}, and a number, ${quote(this.plainCell.text)}`,
        cell.number,
      );
    }
    return time;
  }

  private window(row: Row): (number | undefined)[] {
    const { text, number } = this.cell(row, "window");
    if (text === "")
      return [this.time(this.cell(row, "ready"), "ready"), this.time(this.cell(row, "due"), "due")];
    const ends = text.split(/[-–—]|to/);
    if (ends.length !== 2) reject(`a window looks like 09:00-12:30, not ${quote(text)}`, number);
    return ends.map((end) => this.time({ text: end.trim(), number }, "window"));
  }

  private id(row: Row): Id | undefined {
    const { text } = this.cell(row, this.columns.has("id") ? "id" : "name");
    if (text === "") return undefined;
    return /^(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
  }

  stop(row: Row): Stop {
    if (/^(sum|(grand )?total):?$/i.test(row.cells[0]))
      reject("this is a row of totals, not a stop; remove it", row.number);
    const [x, y, lat, lon, demand] = (["x", "y", "lat", "lon", "demand"] as const).map((column) =>
      this.number(row, column),
    );
    if (x === undefined && y === undefined && lat === undefined && lon === undefined)
      reject("the row has no coordinates", row.number);
    const [ready, due] = this.window(row);
    return {
      id: this.id(row),
      x,
      y,
      lat,
      lon,
      demand,
      ready,
      due,
      service: this.time(this.cell(row, "service"), "service"),
    };
  }

  /** A figure for the whole fleet: from a line above the header, such as "Vehicles: 3", or from a column. */
  fleet(column: Column): number | undefined {
    for (const { cells, number } of this.sheet.above) {
      for (const [, label, text] of cells.join(" ").matchAll(/([a-z]+)[\s:=]+(\d\S*)/gi)) {
        if (columnOf(label) !== column) continue;
        const cell = { text, number };
        return readNumber(cell, label, findDecimalMark([cell], [], this.sheet.delimiter));
      }
    }
    const values = new Set(
      this.sheet.rows.map((row) => this.number(row, column)).filter((value) => value !== undefined),
    );
    if (values.size > 1)
      reject(`the column ${quote(this.heading(column))} has several values; a mixed fleet is not supported`);
    return [...values][0];
  }

  private isMarkedDepot(row: Row): boolean {
    const flag = this.cell(row, "depot").text;
    const kind = this.cell(row, "kind").text;
    if (!/^(|0|1|x|y|n|yes|no|true|false|depot)$/i.test(flag))
      reject(`the depot column takes yes or no, not ${quote(flag)}`, row.number);
    if (!/^(|depot|warehouse|customer|client|delivery|stop)$/i.test(kind))
      reject(`stops of type ${quote(kind)} are not supported`, row.number);
    return /^(1|x|y|yes|true|depot)$/i.test(flag) || DEPOT_WORD.test(kind);
  }

  /** The row that is marked as the depot, or named so, or numbered 0, or alone without demand; or else the first. */
  findDepot(stops: Stop[]): number {
    const { rows } = this.sheet;
    const isNamed = (row: Row): boolean =>
      DEPOT_WORD.test(this.cell(row, "id").text) || DEPOT_WORD.test(this.cell(row, "name").text);
    let depots = rows.filter((row) => this.isMarkedDepot(row));
    if (depots.length === 0) depots = rows.filter(isNamed);
    if (depots.length > 1)
      reject("this is a second depot; several depots are not supported", depots[1].number);
    if (depots.length === 0) depots = rows.filter((_, index) => stops[index].id === 0);
    if (depots.length === 0) depots = rows.filter((_, index) => !stops[index].demand);
    return depots.length === 1 ? rows.indexOf(depots[0]) : 0;
  }
}

/** A CSV or TSV table with a row for each stop. */
export function readTable(content: string | Uint8Array, _: object): Draft {
  const text = decode(content);
  const sheet = readSheet(text, isHeader);
  if (!sheet)
    reject(
      "the format is not recognised: expected Solomon, VRPLIB, JSON, or a table with x and y or lat and lon columns",
    );
  if (sheet.rows.length === 0) reject("the table has no rows below its header", sheet.header.number);
  const table = new Table(sheet);
  const stops = sheet.rows.map((row) => table.stop(row));
  const depotAt = table.findDepot(stops);
  const [depot, ...customers] = depotFirst(stops, depotAt);
  const name = sheet.above.find((row) => !/^sep=/i.test(row.cells[0]))?.cells.find((cell) => cell !== "");
  const rounding = table.inMinutes ? "exact" : roundingFor(stops, "dimacs");
  return {
    instance: {
      name,
      capacity: table.fleet("capacity"),
      vehicles: table.fleet("vehicles"),
      depot,
      customers,
      rounding,
    },
    lines: depotFirst(sheet.rows, depotAt).map((row) => row.number),
  };
}
