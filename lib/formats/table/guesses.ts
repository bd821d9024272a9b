// What a column with an unknown heading may be, by its cells. A heading in any language can hide windows or loads.
import { quote } from "../../model/errors.ts";
import { splitUnit } from "./cells.ts";
import { type Column, option, type Table } from "./columns.ts";
import { unitNamed } from "./units.ts";
import { ANY_TIME, CONSTRAINING, isAmong, LOADS, wordsIn } from "./words.ts";

const CLOCK =
  /^\D{1,6}[012]?\d:[0-5]\d(?!\d)|^(\d[\d./-]{5,}[ T])?\d{1,2}([:h]\d\d|\s*([ap]\.?m|uhr|uur)\b)|^\d{1,2}\s*[-–]\s*\d{1,2}\s*(h|uhr|[ap]m)$/i;
const RANGE =
  /^(?:\p{L}{1,5}\s)?(\d{1,4})(?:[.:h]\d\d)?\D{0,5}?\s*(?:[-–—~～〜]|\s\p{L}{1,5}\s)\s*(\d{1,4})(?:[.:h]\d\d)?\D{0,5}$/u;
/** As 08.00 and 0830 are. */
const PLAIN_CLOCK = /^([01]?\d|2[0-4])[.,][0-5][05]$|^([01]\d|2[0-4])[0-5][05]$/;
const NUMBER = /^\d[\d\s'.,]*$/;
const DAY = 1440;
/** No plausible service takes more minutes. */
const LONGEST_SERVICE = 240;

/** A column that is only carried along because its heading is unknown, with the cells that say something. */
interface Unknown {
  column: Column;
  texts: string[];
  /** By row, and NaN where the cell is empty. Undefined unless the cells are amounts. */
  amounts: number[] | undefined;
}

const mostly = (texts: string[], test: (text: string) => unknown): boolean =>
  texts.filter(test).length >= texts.length / 2;

function examine(table: Table, column: Column): Unknown {
  const cells = table.texts(column).map((text) => (text === "-" || isAmong(ANY_TIME, text) ? "" : text));
  const texts = cells.filter(Boolean);
  const amounts = cells.map((text) => Number.parseFloat(text.replace(/[\s']/g, "").replace(",", ".")));
  return {
    column,
    texts,
    amounts:
      texts.filter((text) => NUMBER.test(splitUnit(text)[0])).length >= 0.8 * texts.length
        ? amounts
        : undefined,
  };
}

/** Postcodes, phone numbers and the numbers of orders: long, padded, or counting up by one. */
function isLabel({ texts, amounts = [] }: Unknown): boolean {
  const given = amounts.filter((amount) => amount > 0);
  const isCode =
    texts.every((text) => /^\d[\d ]{3,}$/.test(text) && text.length === texts[0].length) &&
    given.some((amount) => amount % 10 !== 0);
  return (
    isCode ||
    texts.some((text) => /^0\d+$/.test(text)) ||
    (given.length > 2 && given.every((amount, index) => amount === given[0] + index))
  );
}

function isRange(text: string): boolean {
  const [, from, to] = RANGE.exec(text) ?? [];
  return Number(to) <= 24
    ? Number(from) <= 24
    : Number(from) < Number(to) && Number(to) <= 2400 && Number(to) % 5 === 0;
}

/** Whether two neighbouring columns of numbers could open and close windows. */
function areEnds(opens: Unknown, closes: Unknown): boolean {
  const pairs = (opens.amounts ?? [])
    .map((from, row) => [from, closes.amounts?.[row] ?? Number.NaN])
    .filter(([from, to]) => from + to > 0);
  const isTime = (value: number): boolean => value <= 24 || (value % 5 === 0 && value <= 60 * DAY);
  const isMostly = (test: (pair: number[]) => boolean): boolean =>
    pairs.filter(test).length >= 0.9 * pairs.length;
  const areHours = pairs.every(([, to]) => to <= 24);
  return (
    closes.column.index === opens.column.index + 1 &&
    pairs.length > 1 &&
    isMostly(([from, to]) => from < to && (areHours ? from >= 4 : to - from >= 10)) &&
    (isMostly((pair) => pair.every(isTime)) || pairs.length > 5)
  );
}

/** What the table lacks, and so what an unknown column may be. `capacity` is that of the largest vehicle, if there is a limit. */
export interface Lacks {
  windows: boolean;
  service: boolean;
  capacity: number | undefined;
  /** Of a fleet's table. */
  capacities?: boolean;
}

/** Asks about each unknown column that is likely to matter, and mentions each that might. */
export function reviewUnknown(table: Table, lacks: Lacks): void {
  const unknown = table.columns
    .filter(({ isUnknown }) => isUnknown)
    .map((column) => examine(table, column))
    .filter(({ texts }) => texts.length > 0);
  const settled = new Set<Unknown>();
  const ask = (columns: Unknown[], what: string, meanings: string[], besides = ""): void => {
    const advice = (chosen: string[]): string =>
      columns.map(({ column }, index) => option(column, chosen[index] ?? "note")).join(" ");
    const names = columns.map(({ column }) => quote(column.heading)).join(" and ");
    const cure =
      meanings.length > 0
        ? `say so with ${advice(meanings)}${besides}, or to carry it along, ${advice([])}`
        : `to carry it along, say ${advice([])}; slackline solve --help lists the other meanings`;
    table.object(`the column${columns.length > 1 ? "s" : ""} ${names} ${what}: ${cure}`);
    for (const column of columns) settled.add(column);
  };
  const left = (test: (each: Unknown) => unknown): Unknown[] =>
    unknown.filter((each) => !settled.has(each) && test(each));
  const form = ({ texts, amounts = [] }: Unknown): string =>
    texts.some((text) => CLOCK.test(text))
      ? ""
      : texts.every((text) => /^\d\d?(\D|$)/.test(text))
        ? ":daytime"
        : texts.every((text) => PLAIN_CLOCK.test(text))
          ? ":clock"
          : amounts.some((amount) => amount > 7 * DAY)
            ? ":seconds"
            : ":minutes";

  for (const range of left(
    ({ texts }) => mostly(texts, isRange) && (lacks.windows || mostly(texts, (text) => CLOCK.test(text))),
  ))
    ask([range], "holds ranges of times", table.has("ready", "due") ? [] : [`window${form(range)}`]);
  const [brief] = left(({ texts }) => lacks.service && texts.every((text) => /^0?[01]:\d\d$/.test(text)));
  if (brief) ask([brief], "may hold the time spent at each stop", ["service:hh:mm"]);
  const isPlainClock = ({ texts }: Unknown): boolean =>
    lacks.windows && texts.every((text) => PLAIN_CLOCK.test(text));
  const isPadded = left(isPlainClock).some(({ texts }) => texts.some((text) => /^0\d[.,]?\d\d$/.test(text)));
  const clocks = left(
    (each) => mostly(each.texts, (text) => CLOCK.test(text)) || (isPadded && isPlainClock(each)),
  );
  const ends = ["ready", "due"].filter((end) => !table.has("window", end));
  if (clocks.length === 2 && ends.length === 2)
    ask(
      clocks,
      "hold times of day",
      ends.map((end, index) => end + form(clocks[index])),
    );
  else
    for (const [index, clock] of clocks.entries())
      ask([clock], "holds times of day", index === 0 ? ends.slice(-1).map((end) => end + form(clock)) : []);
  for (const opens of lacks.windows ? left(({ amounts }) => amounts) : []) {
    const [closes] = left((each) => !settled.has(opens) && areEnds(opens, each));
    if (closes) ask([opens, closes], "may hold the windows", [`ready${form(closes)}`, `due${form(closes)}`]);
  }
  const [lostEnd] = ends.length === 1 ? ends : [];
  // A due date often stands alone, but a ready time seldom does.
  for (const opens of lostEnd === "due" ? table.all("ready").map((column) => examine(table, column)) : [])
    for (const closes of left((each) => !isLabel(each) && areEnds(opens, each)))
      ask([closes], "may hold the ends of the windows", [`due${form(closes)}`]);
  const numbers = left((each) => each.amounts?.some(Boolean) && !isLabel(each));
  const isIn = (of: string[], { column, texts }: Unknown): boolean =>
    [...wordsIn(column.heading).map(unitNamed), splitUnit(texts[0])[1]].some((unit) =>
      of.includes(unit?.of ?? ""),
    );
  const isBrief = ({ amounts = [] }: Unknown): boolean =>
    amounts.every((amount) => !(amount > LONGEST_SERVICE || amount % 5 > 0));
  const sumOf = ({ amounts = [] }: Unknown): number =>
    amounts.reduce((sum, amount) => sum + (amount || 0), 0);
  const [timed] = numbers.filter((each) => isIn(["time"], each));
  const loads = numbers.filter(
    (each) =>
      each !== timed &&
      (lacks.capacities ||
        sumOf(each) > (lacks.capacity ?? Infinity) ||
        (lacks.capacity !== undefined && isIn(["mass", "volume"], each))),
  );
  const load = loads.find((each) => !isBrief(each)) ?? loads[0];
  if (load)
    ask(
      [load],
      lacks.capacities
        ? "may hold the capacities"
        : "may hold the loads, without which the capacity limits nothing",
      [lacks.capacities ? "capacity" : "demand"],
      // Any column of loads that there is holds only zeros.
      lacks.capacities
        ? ""
        : loadsOf(table)
            .map((column) => ` ${option(column, "note")}`)
            .join(""),
    );
  const service =
    timed ??
    numbers.find((each) => each !== load && !lacks.windows && isBrief(each) && each.texts.length > 1);
  if (service && lacks.service)
    ask([service], "may hold the time spent at each stop", [`service${service === timed ? "" : ":minutes"}`]);
  for (const each of left(({ column }) =>
    wordsIn(column.heading).some((word) => isAmong(CONSTRAINING, word)),
  ))
    ask([each], "looks like a constraint", []);
  const lacking = [
    lacks.capacity !== undefined && "demand",
    lacks.service && "service",
    lacks.windows ? "due" : lostEnd,
  ].find(Boolean);
  for (const { column } of left((each) => lacking && numbers.includes(each)))
    table.findings.notes.push(
      `the column ${quote(column.heading)} holds numbers, and is not used; if it should be, say what it is, as in ${option(column, lacking as string)}`,
    );
}

const loadsOf = (table: Table): Column[] => table.all("pickup", ...Object.keys(LOADS));

export const hasLoads = (table: Table): boolean =>
  loadsOf(table).some((column) => table.texts(column).some((text) => /[1-9]/.test(text)));
