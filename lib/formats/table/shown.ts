// A workbook's numbers as the text that its user sees, in a form that reads only one way.
import { isDateFormat, isValidFormat, format as show } from "numfmt";
import { showClock } from "../../model/times.ts";
import { unitNamed } from "./units.ts";

const DAY = 86_400;
/** The days from a workbook's day 0 to 1970, in its usual system and in that of 1904. */
const EPOCHS = [25_569, 24_107];
/** The built-in formats that show a date or a time. */
const TIMED = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

/** How a format shows a number. */
export interface Format {
  isTime: boolean;
  code: string | undefined;
}

export function formatOf(id: string, code: string | undefined): Format {
  const percent = id === "9" || id === "10" ? "0%" : undefined;
  return code === undefined || !isValidFormat(code)
    ? { isTime: TIMED.test(id), code: percent }
    : { isTime: isDateFormat(code), code };
}

/** All its digits, in the unit that the format names. What is padded with zeros is a label, and stays as it is shown. */
function showAmount(value: number, code: string | undefined): string {
  const shown = code === undefined ? "" : show(code, value).trim();
  if (Number.isInteger(value) && /^0\d[\d -]*$/.test(shown)) return shown;
  const [, digits = "", written = ""] = /^([\d.,]*\d)\s*(.*)$/.exec(shown) ?? [];
  const thousands = Math.round(Math.log10(value / Number(digits.replaceAll(",", ""))) / 3);
  const scale = shown.endsWith("%")
    ? 0.01
    : unitNamed(written)
      ? 1000 ** (Number.isFinite(thousands) ? thousands : Number(/0,+[^#0]/.test(code ?? "")))
      : 1;
  // A number gets a fourth decimal where three could be thousands.
  const number = String(Number((value / scale).toPrecision(15))).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
  return number + (shown.endsWith("%") ? "%" : unitNamed(written) ? ` ${written}` : "");
}

/** Times are taken as written, so no time zone comes into it. */
export function showNumber(value: number, format: Format | undefined, isFrom1904: boolean): string {
  if (!format?.isTime || !(value >= 0 && value < 3e6))
    return showAmount(value, format?.isTime ? undefined : format?.code);
  const seconds = Math.round(value * DAY);
  if (seconds < 7 * DAY)
    return `${String(Math.floor(seconds / 3600)).padStart(2, "0")}${showClock(seconds % 3600).slice(2)}`;
  const date = new Date(1000 * (seconds - DAY * EPOCHS[Number(isFrom1904)])).toISOString().slice(0, 10);
  return seconds % DAY === 0 ? date : `${date} ${showClock(seconds % DAY)}`;
}

/** The same for a cell that holds its date or time in ISO 8601. */
export function showIso(text: string): string {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d)?)?[.\d]*Z?$/.exec(text) ?? [];
  const clock = time?.replace(/(?<=:\d\d):00$/, "");
  if (!date || date < "1900-01-02") return clock ?? text;
  return !clock || clock === "00:00" ? date : `${date} ${clock}`;
}
