// The lines above a table's header: a title, and limits such as "Capacity: 40".
import { quote } from "../../model/errors.ts";
import { readHeading } from "./columns.ts";
import type { Findings } from "./findings.ts";
import type { Row, Sheet } from "./grid.ts";
import { CONSTRAINING, FLEET_HEADINGS, isAmong, SETTINGS, wordsIn } from "./words.ts";

const { ready, due, window } = FLEET_HEADINGS;
const ONLY_OF_SHIFTS = (words: string): string =>
  words
    .split(" ")
    .filter((word) => /shift|schicht|hours/.test(word))
    .join(" ");
export const SETTING_HEADINGS = {
  ...SETTINGS,
  ready: ONLY_OF_SHIFTS(ready),
  due: ONLY_OF_SHIFTS(due),
  window: ONLY_OF_SHIFTS(window),
};

const VALUE = String.raw`\d[\d.,:'\-–]*(?: ?(?:km/h|[a-z]{1,7}[3³]?)(?=$|[,;] ))?`;
const PAIR = new RegExp(
  String.raw`(\p{L}[\p{L} _./()\[\]]*?)\s*([:=]\s*|\s)(${VALUE})(?=$|[,;]?\s+\p{L})[,;]?`,
  "giu",
);

const isLabel = (text: string): boolean => readHeading(text, SETTING_HEADINGS) !== undefined;

/** A row's cells as phrases, with each label that stands alone joined to the value beside it or below it. */
function phrasesOf(row: Row, below: Row | undefined, delimiter: string | undefined): string[] {
  const cells = delimiter === " " ? [row.cells.join(" ")] : row.cells;
  return cells.flatMap((cell, index) => {
    const value = [cells[index + 1], below?.cells[index]].find((text) => /^\d/.test(text ?? ""));
    if (isLabel(cell) && !/\d/.test(cell) && value) return `${cell.replace(/\s*[:=]$/, "")}: ${value}`;
    return /^\d/.test(cell) && isLabel(cells[index - 1] ?? "") ? [] : cell;
  });
}

/** The title, and the limits as a table of one row. What looks like a limit and is not understood is a problem. */
export function readAbove(sheet: Sheet, findings: Findings): { title: string | undefined; limits: Sheet } {
  const [labels, values]: string[][] = [[], []];
  let title: string | undefined;
  let number = sheet.header.number;
  sheet.above.forEach((row, index) => {
    if (/^sep=/i.test(row.cells[0])) return;
    for (const phrase of phrasesOf(row, sheet.above[index + 1], sheet.delimiter).filter(Boolean)) {
      const isProse = /\p{L}/u.test(
        phrase.replace(PAIR, (pair: string, label: string) => (isLabel(label) ? "" : pair)),
      );
      // "Vehicles 3.5 t - week 9" is a title.
      const isTitle =
        isProse &&
        !/[:=]/.test(phrase) &&
        /^\p{L}+ \d.*\s[-–|]\s/u.test(phrase) &&
        readHeading(phrase.split(" ")[0], SETTING_HEADINGS)?.meaning === "vehicles";
      if (isTitle) title ??= phrase;
      if (isTitle) continue;
      const rest = phrase.replace(PAIR, (pair: string, label: string, between: string, value: string) => {
        // "Fleet 1" is a title, and "Fleet: 1" a limit.
        if (!isLabel(label) || (between.trim() === "" && (isProse || /^fleet$/i.test(label)))) return pair;
        labels.push(label);
        values.push(value.replace(/[,.]$/, ""));
        number = row.number;
        return "";
      });
      const hasNumber = /\d/.test(rest) || /^\d/.test(row.cells[row.cells.indexOf(phrase) + 1] ?? "");
      const words = wordsIn(rest.replace(/km\/h/i, " kmh").replace(/(\d)(\p{L})/gu, "$1 $2"));
      if (
        hasNumber &&
        words.some(
          (word) => isAmong(CONSTRAINING, word) && !isAmong("time pickup pickups collection returns", word),
        )
      )
        findings.add(
          `${quote(phrase)} looks like a limit, but not one that is known; write it like "Capacity: 40" or "Max duration: 8 h", or in a --fleet table`,
          row.number,
        );
      else if (rest === phrase && !/^[\d.,]+$/.test(phrase)) title ??= phrase;
    }
  });
  return {
    title,
    limits: {
      delimiter: sheet.delimiter,
      header: { number, cells: labels },
      above: [],
      rows: labels.length > 0 ? [{ number, cells: values }] : [],
    },
  };
}
