// Numbers and times as spreadsheets write them.
import { quote, reject } from "../../model/errors.ts";
import { isNumber, type Line } from "../text.ts";

export type DecimalMark = "." | ",";

/** 1,234 and 1.234 are each a thousand to one reader and a fraction to another. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = { ".": /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, ",": /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };

/** The decimal mark of a table, from those of its numbers that can be read only one way. `small` ones never reach a thousand. */
export function findDecimalMark(cells: Line[], small: Line[], delimiter: string): DecimalMark {
  const fraction = small.find((cell) => /^[+−-]?\d+[.,]\d+$/.test(cell.text));
  if (fraction) return fraction.text.includes(",") ? "," : ".";
  const marked = cells.filter((cell) => /^[\d\s'.,eE+−-]+$/.test(cell.text) && /[.,]/.test(cell.text));
  const telling = marked.find((cell) => !AMBIGUOUS.test(cell.text))?.text;
  if (telling !== undefined) {
    const last = telling.lastIndexOf(",") > telling.lastIndexOf(".") ? "," : ".";
    const repeats = telling.indexOf(last) !== telling.lastIndexOf(last);
    return repeats === (last === ".") ? "," : ".";
  }
  // A point is taken as decimal, except between semicolons, where decimal commas are the custom.
  const doubtful = marked.find((cell) => cell.text.includes(",") || delimiter === ";");
  if (doubtful) {
    reject(
      `${quote(doubtful.text)} may be thousands or a fraction; drop the separator, or add a fourth decimal`,
      doubtful.number,
    );
  }
  return ".";
}

export function readNumber({ text, number: line }: Line, label: string, mark: DecimalMark): number {
  let plain = text.replace("−", "-");
  if (/^[+-]?\d{1,3}([\s']\d{3})+([.,]\d*)?$/.test(plain)) plain = plain.replace(/[\s']/g, "");
  const other = mark === "." ? "," : ".";
  if (GROUPED[mark].test(plain)) plain = plain.replaceAll(other, "");
  if (!plain.includes(other) && isNumber(plain.replace(",", "."))) return Number(plain.replace(",", "."));
  const hint = /^[\d.,+-]+$/.test(plain) ? ` with "${mark}" as the decimal mark, like the others` : "";
  return reject(`${label} must be a number${hint}, not ${quote(text)}`, line);
}

/** Minutes after midnight, for 09:30, 9:30:15 or 9:30 PM. Undefined for text of another shape. */
export function readClock({ text, number: line }: Line, label: string): number | undefined {
  const match = /^(\d{1,3})(?::(\d\d)(?::(\d\d))?)?\s*(?:([ap])\.?m\.?)?$/i.exec(text);
  if (!match || !(match[2] || match[4])) return undefined;
  const [hours, minutes, seconds] = match.slice(1, 4).map((part) => Number(part ?? 0));
  const half = match[4]?.toLowerCase();
  if (minutes > 59 || seconds > 59 || (half && hours > 12))
    reject(`${label} is not a time of day: ${quote(text)}`, line);
  return 60 * (half ? (hours % 12) + (half === "p" ? 12 : 0) : hours) + minutes + seconds / 60;
}
