// All the times of a table on one scale: minutes after the first day's midnight. How to read a cell is settled by
// all the cells together.

import type { Window } from "../../model/basics.ts";
import { quote, reject } from "../../model/errors.ts";
import { type DecimalMark, readNumber, readQuantity, splitUnit } from "./cells.ts";
import { askForm, type Column } from "./columns.ts";
import type { Findings } from "./findings.ts";
import { type DateOrder, dayOf, isBareHour, type Moment, readMoment } from "./moments.ts";
import { type Unit, unitNamed } from "./units.ts";

export const DAY = 1440;
export const MINUTE = unitNamed("min") as Unit;
const UNIX = { seconds: 1e9, milliseconds: 1e11, open: 2 ** 31 - 1 };

export interface TimeCell {
  text: string;
  column: Column;
  line: number;
}

/** How a table wrote its times, so that the route sheet can do likewise. */
export interface TimeStyle {
  /** Plain numbers are in a unit of this many minutes. Undefined for times of day. */
  unit?: number;
  hasHalves?: boolean;
  /** The first day, in days since 1970, if each time has its date or is a Unix time. */
  firstDay?: number;
  date?: { order: DateOrder; separator: string };
  zone?: number;
}

const isClock = ({ form }: Column): boolean => form === "clock" || form === "daytime" || form === "night";

export class Calendar {
  readonly style: TimeStyle = {};
  /** Whether the times are known to be minutes. */
  hasUnit = false;
  private readonly mark: DecimalMark;
  private isClock = false;
  private isTwelveHour = false;
  /** For Unix times, how many go to a minute. */
  private perMinute = 0;
  private order: DateOrder = "ymd";
  private firstDay = 0;
  private days = 0;

  /** `isReal` says that the table is of the real world, where a plain number is less likely to be minutes after midnight. */
  constructor(cells: TimeCell[], dates: TimeCell[], mark: DecimalMark, isReal: boolean, findings: Findings) {
    this.mark = mark;
    const read = ({ text, column, line }: TimeCell): Moment | undefined =>
      column.unit && splitUnit(text)[1]
        ? undefined
        : findings.attempt(() => readMoment(text, isClock(column)), line);
    const moments = cells.map(read);
    const plain = cells.filter(
      ({ text, column }, index) =>
        !moments[index] && !column.unit && /^[\d.,]+$/.test(text) && /[1-9]/.test(text),
    );
    const given = moments.filter((moment) => moment !== undefined);
    this.hasUnit = given.length > 0 || cells.some(({ text, column }) => column.unit ?? splitUnit(text)[1]);
    this.style.unit =
      given.length > 0 ? undefined : (cells.find(({ column }) => column.unit)?.column.unit?.size ?? 1);
    this.style.hasHalves = given.some(({ half }) => half);
    this.style.zone = given.find(({ zone }) => zone !== undefined)?.zone;
    const unzoned =
      cells[
        moments.findIndex(
          (moment) => moment?.date && moment.minutes !== undefined && moment.zone === undefined,
        )
      ];
    if (unzoned && this.style.zone !== undefined)
      findings.add(`${quote(unzoned.text)} has no time zone, unlike other times`, unzoned.line);
    this.settleDates(
      [...given, ...dates.map(read)],
      [...cells, ...dates],
      given.some(({ date }) => date),
      findings,
    );
    const clock = cells[moments.findIndex(Boolean)];
    if (plain.length > 0) this.settlePlain(plain, clock, isReal, findings);
    // Without a leading zero or an hour past twelve anywhere, 1:00 may well be in the afternoon.
    const hours = given.flatMap(({ minutes, half }) => (minutes === undefined || half ? [] : minutes / 60));
    this.isTwelveHour =
      !given.some(({ isPadded }) => isPadded) &&
      hours.every((hour) => hour < 13) &&
      (this.style.hasHalves || hours.some((hour) => hour >= 8));
  }

  private settleDates(
    moments: (Moment | undefined)[],
    cells: TimeCell[],
    isInCells: boolean,
    findings: Findings,
  ): void {
    const dates = moments.flatMap((moment) => moment?.date ?? []);
    if (dates.length === 0) return;
    const stated = cells.map(({ column }) => column.form).find((form) => form === "dmy" || form === "mdy") as
      | DateOrder
      | undefined;
    const orders = (stated ? [stated] : (["dmy", "mdy"] as const)).filter((order) =>
      dates.every(({ parts }) => !Number.isNaN(dayOf(parts, order))),
    );
    const spacing = (order: DateOrder): string =>
      dates.map(({ parts }) => dayOf(parts, order) - dayOf(dates[0].parts, order)).join();
    const { column, line, text } = cells.find(({ text }) => readsAsDate(text)) ?? cells[0];
    if (orders.length === 0)
      findings.add(`the dates in ${quote(column.heading)} are not all real days, written in one way`, line);
    if (orders.length === 2 && dates[0].separator !== "." && spacing("dmy") !== spacing("mdy"))
      findings.attempt(
        () => askForm("the dates may have the day or the month first", text, [column], orders),
        line,
      );
    this.order = orders[0] ?? "dmy";
    const days = dates.map(({ parts }) => dayOf(parts, this.order) || 0);
    this.firstDay = days.reduce((first, day) => Math.min(first, day));
    this.days = new Set(days).size;
    if (!isInCells && this.days === 1) return;
    Object.assign(this.style, {
      unit: undefined,
      firstDay: this.firstDay,
      date: { order: dates[0].parts[0] > 31 ? "ymd" : this.order, separator: dates[0].separator },
    });
    this.hasUnit = true;
  }

  private settlePlain(
    cells: TimeCell[],
    clock: TimeCell | undefined,
    isReal: boolean,
    findings: Findings,
  ): void {
    const texts = cells.map(({ text }) => text);
    const values = cells.map(
      ({ text, column, line }) =>
        findings.attempt(() => readNumber(text, quote(column.heading), this.mark), line) ?? 0,
    );
    const [{ column, line, text }] = cells;
    const isHhmm = texts.every((each) => /^([01]?\d|2[0-4])[0-5]\d$/.test(each));
    const headings = [...new Set(cells.map((cell) => cell.column))];
    const ask = (what: string, ...forms: string[]): undefined =>
      findings.attempt(() => askForm(`${quote(text)} may be ${what}`, text, headings, forms), line);
    const isUnix =
      values.every((value) => value > UNIX.seconds) &&
      values.some((value) => value !== UNIX.open && !/^(9+|\d0+)$/.test(String(value)));
    if (isHhmm && texts.some((each) => each[0] === "0")) {
      [this.isClock, this.hasUnit, this.style.unit] = [true, true, undefined];
    } else if (clock)
      findings.add(`the windows mix a time of day, ${quote(clock.text)}, and a number, ${quote(text)}`, line);
    else if (isUnix || column.form === "unix") {
      this.perMinute = values[0] >= UNIX.milliseconds ? 60_000 : 60;
      this.firstDay = Math.floor(
        values.reduce((first, value) => Math.min(first, value)) / this.perMinute / DAY,
      );
      this.hasUnit = true;
      Object.assign(this.style, { unit: 1 / this.perMinute, firstDay: this.firstDay });
    } else if (
      values.every((value) => value <= 24) &&
      (isReal || texts.every((each) => /^\d\d?[.,][0-5]\d$/.test(each)))
    )
      ask(
        "a time of day, hours or minutes",
        ...(texts.some((each) => /^[1-6](\D|$)/.test(each)) ? ["daytime"] : []),
        "clock",
        "hours",
        "minutes",
      );
    else if (
      isReal &&
      isHhmm &&
      values.every((value) => value % 5 === 0) &&
      values.some((value) => value % 15 !== 0 || value > DAY)
    )
      ask("a time of day or minutes", "clock", "minutes");
    else if (
      isReal &&
      values.every((value) => value > 2 * DAY) &&
      values.some((value) => value <= 2 * 86_400)
    )
      ask("seconds or minutes", "seconds", "minutes");
  }

  get isUnix(): boolean {
    return this.perMinute > 0;
  }

  /** Whether the rows' dates differ, so that they are constraints in themselves. */
  get spansDays(): boolean {
    return this.days > 1;
  }

  private moment(text: string, column: Column): Moment {
    const moment =
      column.unit && splitUnit(text)[1] ? undefined : readMoment(text, this.isClock || isClock(column));
    if (moment) return moment;
    if (!/^[\d.,\s']+$/.test(splitUnit(text)[0].replace(/^-|e\+?\d+$/i, "")))
      reject(`${quote(column.heading)} must be a time, such as 09:30, not ${quote(text)}`);
    const value = readQuantity(text, column, MINUTE, this.mark);
    return {
      minutes: this.isUnix ? Math.max(0, value / this.perMinute - this.firstDay * DAY) : value,
      isPadded: true,
      isPlain: true,
    };
  }

  /** `date` is the row's own cell, which may be empty. `isFixed` says that the window has its day, and so cannot be tomorrow's. */
  window(texts: string[], columns: Column[], date: string): { window: Window; isFixed: boolean } {
    const hasHalf = texts.some((text) => /[ap]\.?\s?m\.?$/i.test(text));
    const [from, to] = texts.map((text, end) =>
      text === ""
        ? undefined
        : (isBareHour(text, texts) &&
            readMoment(text.includes(".") ? text.replace(".", ":") : `${text}:00`)) ||
          this.moment(text, columns[end]),
    );
    const day = date === "" ? undefined : (readMoment(date)?.date ?? reject(`${quote(date)} is not a date`));
    const offset = (moment: Moment | undefined): number | undefined => {
      const parts = (moment?.date ?? day ?? from?.date)?.parts;
      return (
        parts &&
        DAY * (dayOf(parts, this.order) - this.firstDay) +
          (this.style.zone ?? 0) -
          (moment?.zone ?? this.style.zone ?? 0)
      );
    };
    const isPlain = [from, to].some((moment) => moment?.isPlain);
    if (this.spansDays && !isPlain && [from, to].some((moment) => moment && offset(moment) === undefined))
      reject(`${quote(texts.join("-"))} has no date, and the table spans several days`);
    let [opens, closes] = [
      from?.minutes ?? 0,
      to?.minutes ?? (to || (day && this.spansDays) ? DAY : Infinity),
    ];
    // In "1:00-5:00 PM" and "9 am-5", one end's half of the day settles the other's.
    if (from && !from.half && to?.half && opens < 780 && !from.isPadded)
      opens = (opens % 720) + ((opens % 720) + 720 <= closes ? 720 : 0);
    if (to && !to.half && from?.half && closes < opens && closes + 720 > opens) closes += 720;
    // By day, one to six o'clock are in the afternoon.
    const byDay = (time: number, end: number): number =>
      columns[end]?.form === "daytime" && !hasHalf && /^[1-6](\D|$)/.test(texts[end]) ? time + 720 : time;
    [opens, closes] = [byDay(opens, 0), byDay(closes, 1)];
    const isBare = (moment: Moment | undefined, time: number): boolean =>
      !!moment && !moment.isPadded && time >= 60 && time < 420;
    const wraps = closes < opens && opens < 780 && closes + 720 > opens && !to?.isPadded && closes > 0;
    if (!hasHalf && !isPlain && (wraps || (this.isTwelveHour && (isBare(from, opens) || isBare(to, closes)))))
      askForm(
        `${quote(texts.filter(Boolean).join("-"))} may be in the afternoon or in the night`,
        texts.filter(Boolean).join("-"),
        [...new Set(columns)],
        ["daytime", "night"],
      );
    const isMidnight = to && closes === 0 && !to.date && !isPlain && (!from || opens === 0);
    [opens, closes] = [opens + (offset(from) ?? 0), closes + (offset(to) ?? 0)];
    if (isMidnight || (closes < opens && !isPlain && !to?.date)) closes += DAY;
    if (closes < opens)
      reject(`the window opens at ${quote(texts[0])}, after it closes at ${quote(texts[1])}`);
    return {
      window: [Math.max(0, opens), closes],
      isFixed: isPlain || this.spansDays || !!(from?.date ?? to?.date),
    };
  }
}

function readsAsDate(text: string): boolean {
  return /\d[./-]\d\d?[./-]\d/.test(text);
}
