// The windows and the lengths of time in a table's rows.

import type { Window } from "../../model/basics.ts";
import { quote } from "../../model/errors.ts";
import { showClock } from "../../model/times.ts";
import { type Calendar, DAY, MINUTE, type TimeCell } from "./calendar.ts";
import { type DecimalMark, readQuantity, splitUnit } from "./cells.ts";
import { askForm, type Column, type Table } from "./columns.ts";
import type { Findings } from "./findings.ts";
import { option } from "./findings.ts";
import type { Row } from "./grid.ts";
import { isBareHour, splitWindow, splitWindows } from "./moments.ts";
import { ANY_TIME, isAmong } from "./words.ts";

/** A window as it is written. */
interface Written {
  texts: string[];
  columns: Column[];
}

export interface Hours {
  window: Window;
  isFixed: boolean;
}

const given = (text = ""): string => (/^[-–—]$/.test(text) || isAmong(ANY_TIME, text) ? "" : text);

function writtenIn(table: Table, row: Row, meaning: string): Written[] {
  const whole = table
    .all(meaning)
    .flatMap(
      (column) =>
        table.read(row, column, (text) =>
          splitWindows(given(text)).map((each) => ({ texts: splitWindow(each), columns: [column, column] })),
        ) ?? [],
    );
  const [opens, closes] = (meaning === "window" ? ["ready", "due"] : ["breakStart", "breakEnd"]).map((end) =>
    table.all(end),
  );
  const pairs = Array.from({ length: Math.max(opens.length, closes.length) }, (_, index) => ({
    texts: [opens[index], closes[index]].map((column) => given(row.cells[column?.index])),
    columns: [opens[index] ?? closes[index], closes[index] ?? opens[index]],
  }));
  return [...whole, ...pairs.filter(({ texts }) => texts.some(Boolean))];
}

/** Every time of day in a table, for the calendar to settle. */
export function timeCellsOf(table: Table): TimeCell[] {
  const [opens, closes] = [table.all("ready"), table.all("due")];
  if (table.has("window") && table.has("ready", "due")) table.object("the time window is given twice");
  if (Math.max(opens.length, closes.length) > 1 && opens.length !== closes.length) {
    const extra = (opens.length > closes.length ? opens : closes).map(({ heading }) => quote(heading));
    table.object(
      `the columns ${extra.join(" and ")} give the same end of a window; say what each means with --column`,
    );
  }
  return table.rows.flatMap((row) => [
    ...["window", "break"]
      .flatMap((meaning) => writtenIn(table, row, meaning))
      .flatMap(({ texts, columns }) =>
        texts.flatMap((text, end) =>
          text && !isBareHour(text, texts) ? { text, column: columns[end], line: row.number } : [],
        ),
      ),
    ...cellsOf(table, row, "release"),
    ...cellsOf(table, row, "outOfService"),
  ]);
}

export const cellsOf = (table: Table, row: Row, meaning: string): TimeCell[] =>
  table
    .all(meaning)
    .flatMap((column) =>
      row.cells[column.index] ? { text: row.cells[column.index], column, line: row.number } : [],
    );

/** `meaning` is "window", which includes "ready" and "due", or "break". */
export function hoursOf(table: Table, row: Row, calendar: Calendar, meaning = "window"): Hours[] {
  const date = table.text(row, "date");
  const written = writtenIn(table, row, meaning);
  if (written.length === 0 && date && calendar.spansDays) written.push({ texts: ["", ""], columns: [] });
  return written.flatMap(
    ({ texts, columns }) =>
      table.findings.attempt(() => calendar.window(texts, columns, date), row.number, columns[0]?.heading) ??
      [],
  );
}

/**
 * Moves to the next day the windows that a night shift meets after midnight. `working` are the hours of the depots and
 * the vehicles; without any, a day that looks like a night is a question.
 */
export function settleNight(working: Hours[], stops: Hours[], findings: Findings): void {
  const loose = stops
    .filter(({ isFixed }) => !isFixed)
    .map(({ window }) => window)
    .sort((a, b) => a[0] - b[0]);
  const starts = working.reduce((first, { window }) => Math.min(first, window[0]), Infinity);
  const ends = working.reduce((last, { window }) => Math.max(last, window[1]), 0);
  if (starts > 0 && starts < Infinity) {
    const isNight = ends === Infinity ? starts >= 18 * 60 : ends > DAY;
    const moved = isNight ? loose.filter(([opens, closes]) => closes < starts && opens + DAY <= ends) : [];
    for (const window of moved) [window[0], window[1]] = [window[0] + DAY, window[1] + DAY];
    if (moved.length > 0)
      findings.notes.push(`windows that close before ${showClock(60 * starts)} are on the next day`);
    return;
  }
  const closed = loose.filter(([, closes]) => closes < Infinity);
  let reached = closed[0]?.[1];
  const overMidnight = closed[0]?.[0] + DAY - closed.reduce((last, [, closes]) => Math.max(last, closes), 0);
  for (const [opens, closes] of closed) {
    if (reached <= 8 * 60 && opens >= 16 * 60 && opens - reached > 2 * overMidnight)
      findings.add(
        `the windows before ${showClock(60 * reached)} may come before those from ${showClock(60 * opens)}, or in the night after; give the depot its hours, such as 21:00-06:00, or add dates`,
      );
    reached = Math.max(reached, closes);
  }
}

/** Minutes, from "10", "10 min", "1h30" or "0:10". */
export function readDuration(text: string, column: Column, mark: DecimalMark): number {
  const [, hours, minutes] = /^(\d+)\s*h\s*(\d\d?)\s*(?:m|min)?$/i.exec(text) ?? [];
  if (hours !== undefined) return 60 * Number(hours) + Number(minutes);
  const [, first, second, third] = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  if (first === undefined) return readQuantity(text, column, MINUTE, mark);
  const length = 60 * Number(first) + Number(second) + Number(third ?? 0) / 60;
  if (third !== undefined) return length;
  const isDoubtful =
    column.form === undefined &&
    column.unit?.name !== "h" &&
    ["service", "setup", "breakDuration", "reload"].includes(column.meaning) &&
    Number(first) >= (column.unit ? 1 : 3);
  if (isDoubtful) askForm(`${quote(text)} may be hours or minutes`, text, [column], ["mm:ss", "hh:mm"]);
  return column.form === "mm:ss" ? length / 60 : length;
}

const DAY_LENGTHS = ["maxDuration", "maxDriving", "overtimeAfter", "afterDriving", "afterWork"];

/** Asks about a column of plain lengths of time that are unlikely to be minutes. */
export function checkDurations(table: Table, calendar: Calendar, isReal: boolean): void {
  for (const column of table.all("service", "setup", ...DAY_LENGTHS)) {
    const texts = table.texts(column).filter((text) => /^[\d.,]*[1-9][\d.,]*$/.test(text));
    if (column.unit || texts.length === 0 || !isReal) continue;
    const values = texts.map((text) => Number.parseFloat(text));
    const isLimit = DAY_LENGTHS.includes(column.meaning);
    const unit =
      isLimit && values.every((value) => value <= 24)
        ? "hours"
        : calendar.isUnix || values.every((value) => value >= (isLimit ? 3 * DAY : 120) && value % 30 === 0)
          ? "seconds"
          : undefined;
    if (unit)
      table.ask(
        `${quote(column.heading)} may be in ${unit} or in minutes; add the unit, or say ${option(column, `${column.meaning}:${unit}`)} or :minutes`,
        [column, `${column.meaning}:${unit}`],
      );
  }
}

/** Whether any length of time in the table names its unit. */
export const hasTimeUnits = (table: Table): boolean =>
  table
    .all("service", "setup", ...DAY_LENGTHS)
    .some(
      (column) => column.unit || table.texts(column).some((text) => /[:h]/.test(text) || splitUnit(text)[1]),
    );
