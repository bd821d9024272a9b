// A time as one cell writes it.
import { quote, reject } from "../../model/errors.ts";

/** A time of day, a date, or both. */
export interface Moment {
  /** After midnight. Undefined for a date alone. */
  minutes?: number;
  half?: "a" | "p";
  /** Its three numbers as they are written, and what is between them. */
  date?: { parts: number[]; separator: string };
  /** Minutes east of Greenwich. */
  zone?: number;
  /** Whether the hour has a leading zero, which marks a 24-hour clock. */
  isPadded?: boolean;
  /** Whether it was a plain number, which may be of any day. */
  isPlain?: boolean;
}

const DATE = /^(?:\p{L}{2,}\.?,? )?(\d{4}|\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d?)(?:(?:T|,?\s+)(.+))?$/u;
const CLOCK =
  /^(\d{1,3})(?:([:hu.])(\d\d|\d(?=:))?(?::(\d\d?(?:[.,]\d+)?))?)?\s*(?:([ap])\.?\s?m\.?|(uhr|uur|h|hrs?))?\s*(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

function readClock(text: string, isSure: boolean): Moment | undefined {
  if (/^(noon|midday|midnight)$/i.test(text))
    return { minutes: /night/i.test(text) ? 0 : 720, isPadded: true };
  const [, hour, separator, minute = 0, second = "0", meridiem, word, zone] =
    CLOCK.exec(isSure ? text.replace(/^(\d\d?)(\d\d)$/, "$1:$2").replace(/^(\d+),/, "$1.") : text) ?? [];
  if (hour === undefined || !(isSure || meridiem || word || (separator && separator !== ".")))
    return undefined;
  const [hours, minutes, seconds] = [hour, minute, second.replace(",", ".")].map(Number);
  const half = meridiem?.toLowerCase() as Moment["half"];
  if (minutes > 59 || seconds >= 60 || (half && hours > 12)) reject(`${quote(text)} is not a time of day`);
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone ?? "") ?? [];
  return {
    minutes: 60 * (half ? (hours % 12) + (half === "p" ? 12 : 0) : hours) + minutes + seconds / 60,
    half,
    zone:
      zone === undefined
        ? undefined
        : (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes)),
    isPadded: hour[0] === "0" || isSure || !!word || /[hu]/i.test(separator ?? ""),
  };
}

/** Undefined for text of another shape, such as a plain number. `isClock` says that 9, 9.30 and 930 are times of day. */
export function readMoment(text: string, isClock = false): Moment | undefined {
  const [, first, separator, second, third, rest] = DATE.exec(text) ?? [];
  if (first === undefined) return readClock(text, isClock);
  const clock = rest === undefined ? {} : readClock(rest, !/[ap]\.?m/i.test(rest));
  return clock && { ...clock, date: { parts: [first, second, third].map(Number), separator } };
}

/** "From 8:00 to 12:00" in any language that has a short word for each. A word of denial may mean the opposite. */
const FROM_TO = /^(?!(?:no|ne|ni|ei|ej|не)\s)\p{L}{1,2}\s+(\d\d?:\d\d)\s+\p{L}{1,5}\s+(\d\d?:\d\d)$/iu;

/** The texts of a window's two ends, either of which may be empty. */
export function splitWindow(text: string): string[] {
  const open =
    /^(?:(from|after|ab|des|desde|vanaf|dalle)|before|by|until|till|bis|avant|hasta|tot|entro|ate)\s+(\S+(?: (?:[ap]m|uhr|uur|h))?)$/i.exec(
      text,
    );
  // After such a word, a bare hour is a time of day.
  const time = open?.[2].replace(/^([01]?\d|2[0-4])$/, "$1:00") ?? "";
  if (open) return open[1] ? [time, ""] : ["", time];
  const worded = FROM_TO.exec(text);
  if (worded) return worded.slice(1);
  for (const between of [
    /\s+[-–—]\s+|\s*[–—~～〜]\s*|\s*(?<![a-z])(?:to|bis|tot|alle|hasta|at[eé])(?![a-z])\s*|\s+(?:[aà]|às)\s+/i,
    /\/(?=\d{4}-)/,
    /\s*-\s*/,
  ]) {
    const ends = text.replace(/^(from|von|de|van|dalle|das)\s+/i, "").split(between);
    if (ends.length === 2) return ends.map((end) => end.trim());
  }
  return reject(`a window looks like 09:00-12:30, not ${quote(text)}`);
}

/** The windows in a cell such as "09:00-12:00; 14:00-17:00". */
export const splitWindows = (text: string): string[] =>
  text
    .split(/\s*(?:[;|\n&]|,\s+|(?<=:\d\d),|\s\/\s|\s(?:and|or|und|oder|et|ou|y|en|of|e)\s)\s*/i)
    .filter(Boolean);

export type DateOrder = "ymd" | "dmy" | "mdy";

/** Days since 1970, or NaN if there is no such date. */
export function dayOf(parts: number[], order: DateOrder): number {
  const [year, month, day] = ["y", "m", "d"].map(
    (part) => parts[(parts[0] > 31 ? "ymd" : order).indexOf(part)],
  );
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCDate() === day && date.getUTCMonth() === month - 1
    ? date.getTime() / 86_400_000
    : Number.NaN;
}

/** Whether `text` is a bare hour that the other end of its window makes a time of day, as in "9-5 pm" and "8-12 Uhr". */
export const isBareHour = (text: string, ends: string[]): boolean =>
  /^\d\d?(\.\d\d)?$/.test(text) && ends.some((end) => /(?:[ap]\.?\s?m\.?|uhr|uur|h)$/i.test(end));
