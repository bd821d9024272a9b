// Numbers as spreadsheets write them.
import { quote, reject } from "../../model/errors.ts";
import { isNumber, type Line } from "../text.ts";
import type { Column } from "./columns.ts";
import { type Unit, unitNamed } from "./units.ts";

export type DecimalMark = "." | ",";

/** 1,234 and 1.234 are each a thousand to one reader and a fraction to another. */
export const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = { ".": /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, ",": /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };

/** The decimal mark of a table, from those of its numbers that can be read only one way. `small` ones never reach a thousand. */
export function findDecimalMark(cells: Line[], small: Line[], delimiter: string | undefined): DecimalMark {
  const fraction = small.find((cell) => /^[+−-]?\d+[.,]\d+$/.test(cell.text));
  if (fraction) return fraction.text.includes(",") ? "," : ".";
  const marked = cells
    .map((cell) => ({ ...cell, text: splitUnit(cell.text)[0] }))
    .filter((cell) => /^[\d\s'.,eE+−-]+$/.test(cell.text) && /[.,]/.test(cell.text));
  const telling = marked.find((cell) => !AMBIGUOUS.test(cell.text))?.text;
  if (telling !== undefined) {
    const last = telling.lastIndexOf(",") > telling.lastIndexOf(".") ? "," : ".";
    const repeats = telling.indexOf(last) !== telling.lastIndexOf(last);
    return repeats === (last === ".") ? "," : ".";
  }
  // A workbook keeps its fractions as numbers, so a comma in its text is for thousands.
  if (delimiter === undefined) return ".";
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

export function readNumber(text: string, label: string, mark: DecimalMark): number {
  let plain = text.replace("−", "-");
  if (/^[+-]?\d{1,3}([\s']\d{3})+([.,]\d*)?$/.test(plain)) plain = plain.replace(/[\s']/g, "");
  const other = mark === "." ? "," : ".";
  if (GROUPED[mark].test(plain)) plain = plain.replaceAll(other, "");
  if (!plain.includes(other) && isNumber(plain.replace(",", "."))) return Number(plain.replace(",", "."));
  const hint = /^[\d.,+-]+$/.test(plain) ? ` with "${mark}" as the decimal mark, like the others` : "";
  return reject(`${label} must be a number${hint}, not ${quote(text)}`);
}

/** A cell such as "12 kg" as its number and its unit. A currency's sign says nothing that matters. */
export function splitUnit(text: string): [number: string, unit: Unit | undefined] {
  if (/^[\d.,]*$/.test(text)) return [text, undefined];
  const [, number, name] = /^(.*\d)\s*([\p{L}][\p{L}/.]*[3³]?)$/u.exec(text) ?? [];
  const unit = name === undefined ? undefined : unitNamed(name);
  return unit ? [number, unit] : [text.replace(/^[€$£]\s*|\s*[€$£°]$/g, ""), undefined];
}

/** A cell's number in the unit `into`. It is in its own unit, or else in its column's, or else in `into` already. */
export function readQuantity(
  text: string,
  column: Pick<Column, "heading" | "unit" | "separator">,
  into: Unit | undefined,
  mark: DecimalMark,
): number {
  const [number, own] = splitUnit(text);
  // Where time is due, "m" is minutes.
  const given = own ?? column.unit;
  const unit = given?.name === "m" && into?.of === "time" ? unitNamed("min") : given;
  const settled =
    column.separator && AMBIGUOUS.test(number)
      ? number.replace(/[.,]/, column.separator === "thousands" ? "" : mark)
      : number;
  const value = readNumber(settled, quote(column.heading), mark);
  if (!unit || !into || (unit.size === into.size && unit.of === into.of)) return value;
  if (unit.of !== into.of)
    reject(`${quote(column.heading)} has ${quote(text)} in ${unit.name}, where ${into.name} was expected`);
  return Number(((value * unit.size) / into.size).toPrecision(15));
}
