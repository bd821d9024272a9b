import type { Id, Load } from "../../model/basics.ts";
import { quote, reject } from "../../model/errors.ts";
import type { Site } from "../../model/instance.ts";
import type { Calendar } from "./calendar.ts";
import { type DecimalMark, readQuantity, splitUnit } from "./cells.ts";
import type { Column, Table } from "./columns.ts";
import type { Row } from "./grid.ts";
import { type Hours, readDuration } from "./hours.ts";
import { type Unit, unitNamed } from "./units.ts";
import { folded, isAmong, LOADS, NO, YES } from "./words.ts";

/** A kind of load that the stops have. Its amounts are all in its unit. */
export interface LoadKind {
  name: string;
  /** Its column's own word, such as "crates". */
  word: string;
  unit: Unit | undefined;
}

/** Of cells in several units, the column has the kilogram or the litre if one of them does. */
export function unitOf(table: Table, column: Column): Unit | undefined {
  const units = column.unit ? [] : table.texts(column).flatMap((text) => splitUnit(text)[1] ?? []);
  return column.unit ?? units.find(({ size }) => size === 1) ?? units[0];
}

export const toId = (text: string): Id | undefined =>
  text === "" ? undefined : /^(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text;

/** Reads the cells of one table, by what all of the tables have settled. */
export class Reading {
  readonly table: Table;
  readonly mark: DecimalMark;
  readonly calendar: Calendar;
  readonly kinds: LoadKind[];
  private readonly units = new Map<Column, Unit | undefined>();

  constructor(table: Table, mark: DecimalMark, calendar: Calendar, kinds: LoadKind[]) {
    this.table = table;
    this.mark = mark;
    this.calendar = calendar;
    this.kinds = kinds;
  }

  number(row: Row, meaning: string, into?: Unit): number | undefined {
    return this.table.read(row, this.table.all(meaning)[0], (text, column) =>
      readQuantity(text, column, into, this.mark),
    );
  }

  duration(row: Row, meaning: string, nth = 0): number | undefined {
    return this.table.read(row, this.table.all(meaning)[nth], (text, column) =>
      readDuration(text, column, this.mark),
    );
  }

  /** A cost for each minute or kilometre. The heading may name the unit that it is for, or else that has this `size`. */
  rate(row: Row, meaning: string, size: number): number | undefined {
    const [column] = this.table.all(meaning);
    const cost = this.table.read(row, column, (text) =>
      readQuantity(text, { ...column, unit: undefined }, undefined, this.mark),
    );
    return (
      cost &&
      cost / (column.unit?.size ?? (/mile/i.test(column.heading) ? (unitNamed("mi") as Unit).size : size))
    );
  }

  /** A time of day, or a date and a time. */
  moment(row: Row, meaning: string): Hours | undefined {
    const { table, calendar } = this;
    return table.read(row, table.all(meaning)[0], (text, column) =>
      calendar.window([text, ""], [column, column], table.text(row, "date")),
    );
  }

  /** True for a yes, and otherwise undefined. */
  flag(row: Row, meaning: string): true | undefined {
    return this.table.read(
      row,
      this.table.all(meaning)[0],
      (text, { heading }) =>
        isAmong(YES, text) ||
        (isAmong(NO, text) ? undefined : reject(`${quote(heading)} takes yes or no, not ${quote(text)}`)),
    );
  }

  site(row: Row): Site {
    const [x, y, lat, lon] = ["x", "y", "lat", "lon"].map((meaning) => this.number(row, meaning));
    return { x, y, lat, lon };
  }

  skills(row: Row): string[] | undefined {
    const skills = this.table
      .all("skills")
      .flatMap(({ index }) => folded(row.cells[index] ?? "").split(/[,;|+/]/));
    const given = skills.map((skill) => skill.trim()).filter((skill) => skill && skill !== "-");
    return given.length > 0 ? given : undefined;
  }

  /** The kind of load that a column is of: by its name, by its unit, or as the only one. */
  kindOf(column: Column): LoadKind | undefined {
    const { kinds } = this;
    const name = column.form ?? (column.meaning in LOADS ? column.meaning : undefined);
    if (!this.units.has(column)) this.units.set(column, unitOf(this.table, column));
    const unit = this.units.get(column);
    const named = kinds.find((kind) => kind.name === name);
    if (named || (name && name !== "demand" && !kinds.some((kind) => kind.name === "demand"))) return named;
    const alike = kinds.filter(
      (kind) => unit && (kind.unit?.of ?? { weight: "mass", volume: "volume" }[kind.name]) === unit.of,
    );
    return kinds.length === 1 ? kinds[0] : alike.length === 1 ? alike[0] : undefined;
  }

  /** The amounts in some columns. With one kind of load it is a plain number. */
  load(row: Row, columns: Column[]): Load | undefined {
    const amounts = columns.flatMap((column) => {
      const kind = this.kindOf(column);
      const amount =
        kind && this.table.read(row, column, (text) => readQuantity(text, column, kind.unit, this.mark));
      return kind && amount !== undefined ? [[kind.name, amount] as const] : [];
    });
    if (amounts.length === 0) return undefined;
    return this.kinds.length === 1 ? amounts[0][1] : Object.fromEntries(amounts);
  }
}
