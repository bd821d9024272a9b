// Columns whose headings are unknown. One that holds numbers or times may bind the plan, so it is asked about, with our best
// guess, unless it is plainly a label.

import { quote } from "../../model/errors.ts";
import { splitUnit } from "./cells.ts";
import { type Column, meaningInWords, type Table } from "./columns.ts";
import { unitNamed } from "./units.ts";
import { ANY_TIME, CONSTRAINING, DEPOT, isAmong, LABELS, LOADS, wordsIn } from "./words.ts";

const CLOCK =
  /(?<![\d:])\d{1,2}(:[0-5]?\d(?!\d)|h[0-5]\d|\s*([ap]\.?m|uhr|uur|h)\b)|\bnoon\b|^(before|after|by|until) \d\d?$/i;
const CLEAR_CLOCK = /(?<![\d:])\d{1,2}(:[0-5]\d(?!\d)|\s*[ap]\.?m\b)/i;
const RANGE =
  /^(?:\p{L}{1,5}\s)?(\d{1,4})(?:[.:h]\d\d)?\D{0,5}?\s*(?:[-–—~～〜]|\s\p{L}{1,5}\s)\s*(\d{1,4})(?:[.:h]\d\d)?\D{0,5}$/u;
/** As 08.00 and 0830 are. */
const PLAIN_CLOCK = /^([01]?\d|2[0-4])[.,][0-5][05]$|^([01]\d|2[0-4])[0-5][05]$/;
const NUMBER = /^[-−]?\d[\d\s'.,]*%?$/;
const DAY = 1440;
/** No plausible service takes more minutes. */
const LONGEST_SERVICE = 240;
const COSTS = "cost costs price kosten cout coste costo custo";
const TIMES = ["ready", "due", "window", "release", "break", "outOfService"];

/** A column that is only carried along, with the cells that say something. */
interface Unknown {
  column: Column;
  texts: string[];
  /** By row, and NaN where the cell is empty. Empty unless the cells are amounts. */
  amounts: number[];
  hasTimes: boolean;
}

const mostly = (texts: string[], test: (text: string) => unknown, share = 0.5): boolean =>
  texts.filter(test).length >= share * texts.length;

function isRange(text: string): boolean {
  const [, from, to] = RANGE.exec(text) ?? [];
  return Number(to) <= 24
    ? Number(from) <= 24
    : Number(from) < Number(to) && Number(to) <= 2400 && Number(to) % 5 === 0;
}

function examine(table: Table, column: Column): Unknown {
  const cells = table.texts(column).map((text) => (text === "-" || isAmong(ANY_TIME, text) ? "" : text));
  const texts = cells.filter(Boolean);
  const isNumeric = mostly(texts, (text) => NUMBER.test(splitUnit(text)[0]));
  const amounts = cells.map((text) =>
    Number.parseFloat(splitUnit(text)[0].replace(/[\s']/g, "").replace(",", ".")),
  );
  const hasRanges = column.isUnknown && !table.has("window", "ready", "due") && mostly(texts, isRange);
  // A column that is known to hold notes may mention a time now and then.
  const hasTimes =
    !isNumeric && (!!hasRanges || mostly(texts, (text) => CLOCK.test(text), column.isUnknown ? 0.2 : 0.5));
  return { column, texts, amounts: isNumeric ? amounts : [], hasTimes };
}

/** While the loads are still to be found, only the last word counts: "Stock needed" is no label. */
const isNamedLabel = ({ heading }: Column, hasLoads: boolean): boolean =>
  [heading, ...wordsIn(heading).slice(hasLoads ? 0 : -1)].some((word) => isAmong(LABELS, word)) ||
  /(#|\w\W*\b(no|nr|num|number))\W*$/i.test(heading);

/** By its heading, or by cells that are padded, of one great length, or counting up by one from the first column or a high number. */
function isLabel({ column, texts, amounts }: Unknown, hasLoads: boolean): boolean {
  const given = amounts.filter((amount) => amount >= 0);
  const isTime =
    given.every((amount) => amount > 1e9 && Math.abs(amount / given[0] - 1) < 0.002) &&
    /^1\d{9}(\d{3})?$/.test(texts[0]);
  const isCode =
    texts.every((text) => /^\d[\d ]{4,}$/.test(text) && text.length === texts[0].length) &&
    (hasLoads || texts[0].length > 5) &&
    given.some((amount) => amount % 10 !== 0);
  const isCounting =
    given.length > 2 &&
    (column.index === 0 || given[0] >= 1000) &&
    given.every((amount, index) => amount === given[0] + index);
  const isPadded =
    texts.some((text) => /^0\d[\d ]*$/.test(text)) && !texts.every((text) => PLAIN_CLOCK.test(text));
  return (
    (isNamedLabel(column, hasLoads) && (hasLoads || !meaningInWords(column.heading, LOADS))) ||
    isPadded ||
    isCounting ||
    (isCode && !isTime && !texts.every((text) => PLAIN_CLOCK.test(text)))
  );
}

/** Whether two neighbouring columns could open and close windows. */
function areEnds(opens: Unknown | undefined, closes: Unknown | undefined): boolean {
  if (!opens || closes?.column.index !== opens.column.index + 1) return false;
  if (opens.hasTimes && closes.hasTimes) return ![opens, closes].some(({ texts }) => mostly(texts, isRange));
  const pairs = opens.amounts
    .map((from, row) => [from, closes.amounts[row] ?? Number.NaN])
    .filter(([from, to]) => from + to > 0);
  const isTime = (value: number): boolean => value <= 24 || (value % 5 === 0 && value <= 60 * DAY);
  const isMostly = (test: (pair: number[]) => boolean): boolean =>
    pairs.filter(test).length >= 0.9 * pairs.length;
  const areHours = pairs.every(([, to]) => to <= 24);
  return (
    pairs.length > 1 &&
    isMostly(([from, to]) => from < to && (areHours ? from >= 4 : to - from >= 10)) &&
    (isMostly((pair) => pair.every(isTime)) || pairs.length > 5)
  );
}

function formOf({ texts, amounts, hasTimes }: Unknown): string {
  if (hasTimes && texts.some((text) => CLOCK.test(text))) return "";
  if (texts.every((text) => /^\d\d?(\D|$)/.test(text))) return ":daytime";
  if (texts.every((text) => PLAIN_CLOCK.test(text))) return ":clock";
  return amounts.some((amount) => amount > 1e9)
    ? ":unix"
    : amounts.some((amount) => amount > 7 * DAY)
      ? ":seconds"
      : ":minutes";
}

/** For a column that seems to tell where vehicles are based, or which rows are depots. */
function depotMeaningOf({ vocabulary }: Table, { column, texts }: Unknown): string | undefined {
  const has = (names: string): boolean => wordsIn(column.heading).some((word) => isAmong(names, word));
  if ("count" in vocabulary) return has(DEPOT) ? (has("end finish") ? "finish" : "base") : undefined;
  return has(vocabulary.type) && texts.some((text) => isAmong(DEPOT, text)) ? "type" : undefined;
}

/** Gives each column a meaning that the table lacks: by a word of its heading, or else by its cells. */
function guess(table: Table, doubtful: Unknown[], lacksLoads: boolean): Map<Unknown, string> {
  const guesses = new Map<Unknown, string>();
  const taken = new Set(
    table.columns.flatMap(({ meaning }) => (lacksLoads && meaning in LOADS ? [] : meaning)),
  );
  const isFleet = "count" in table.vocabulary;
  const give = (each: Unknown, meaning: string | undefined, form = ""): void => {
    const rivals =
      meaning === "window"
        ? ["window", "ready", "due"]
        : meaning === "ready" || meaning === "due"
          ? [meaning, "window"]
          : [meaning];
    if (!meaning || guesses.has(each) || rivals.some((rival) => taken.has(rival as string))) return;
    if (TIMES.includes(meaning) && wordsIn(each.column.heading).some((word) => isAmong(COSTS, word))) return;
    taken.add(meaning);
    guesses.set(each, meaning + (TIMES.includes(meaning) ? formOf(each) : form));
  };
  const unitOf = ({ column, texts }: Unknown): ReturnType<typeof unitNamed> =>
    [...wordsIn(column.heading).map(unitNamed), splitUnit(texts[0])[1]].findLast(Boolean);
  const isWindow = ({ texts }: Unknown): boolean =>
    mostly(texts, (text) => isRange(text) || /^\p{L}+ \d/u.test(text));
  for (const each of doubtful) {
    const meaning = depotMeaningOf(table, each) ?? meaningInWords(each.column.heading, table.vocabulary);
    // No rule says when a vehicle must have left.
    if (isFleet && /late.*start/i.test(each.column.heading)) guesses.set(each, "note");
    if (each.hasTimes === TIMES.includes(meaning ?? "") && !(each.hasTimes && isWindow(each)))
      give(each, meaning);
  }
  for (const each of doubtful) if (each.hasTimes && isWindow(each)) give(each, "window");
  for (const [at, each] of doubtful.entries()) {
    if (!isFleet && each.texts.every((text) => /^0?[01]:\d\d$/.test(text))) give(each, "service", ":hh:mm");
    if (
      !guesses.has(each) &&
      areEnds(each, doubtful[at + 1] ?? table.all("due").map((column) => examine(table, column))[0])
    )
      give(each, "ready");
    if (
      taken.has("ready") &&
      areEnds(doubtful[at - 1] ?? table.all("ready").map((column) => examine(table, column))[0], each)
    )
      give(each, "due");
  }
  for (const each of doubtful.filter(({ amounts }) => amounts.length > 0)) {
    const unit = unitOf(each);
    if (unit?.of === "time") give(each, isFleet ? "maxDuration" : "service", `:${unit.name}`);
    if (unit?.of === "length" && isFleet)
      give(each, /cos|kost|co[uû]t|pri|cust/i.test(each.column.heading) ? "distanceCost" : "maxDistance");
  }
  const numbers = doubtful.filter(
    (each) =>
      each.amounts.length > 0 && !guesses.has(each) && (isFleet || !/^(max|min)/i.test(each.column.heading)),
  );
  const isBrief = ({ amounts }: Unknown): boolean =>
    amounts.every((amount) => !(amount > LONGEST_SERVICE || amount % 5 > 0));
  const load = numbers.find((each) => !isBrief(each)) ?? numbers[0];
  if (load && lacksLoads && ![...guesses.values()].some((meaning) => meaning in LOADS))
    give(load, isFleet ? "capacity" : "demand");
  for (const each of isFleet ? [] : numbers.filter(isBrief)) give(each, "service", ":minutes");
  for (const each of isFleet ? [] : doubtful.filter(({ hasTimes }) => hasTimes))
    if (!isWindow(each) && each.column.isUnknown && mostly(each.texts, (text) => /^\d/.test(text)))
      give(each, "due");
  return guesses;
}

/** `lacksLoads` says that there is a capacity but no load, or of a fleet, the other way round. */
export function reviewUnknown(table: Table, lacksLoads: boolean): void {
  const carried = table
    .all("note")
    .filter(({ isStated }) => !isStated)
    .map((column) => examine(table, column));
  const isConstraining = (each: Unknown): boolean =>
    wordsIn(each.column.heading).some((word) => isAmong(CONSTRAINING, word)) || !!depotMeaningOf(table, each);
  const doubtful = carried.filter((each) => {
    const { column, texts, amounts, hasTimes } = each;
    // A house number may look like a range of hours, but no label looks like a clock.
    const isLabelled =
      wordsIn(column.heading).some((word) => isAmong(LABELS, word)) &&
      !mostly(texts, (text) => CLEAR_CLOCK.test(text));
    if (texts.length === 0 || !column.isUnknown) return texts.length > 0 && hasTimes && !isLabelled;
    return (
      (hasTimes && !isLabelled) ||
      isConstraining(each) ||
      (amounts.some(Boolean) && !isLabel(each, !lacksLoads))
    );
  });
  const guesses = guess(table, doubtful, lacksLoads);
  for (const each of doubtful) {
    const what = each.hasTimes
      ? "holds times"
      : each.amounts.length > 0
        ? "holds numbers"
        : "looks like a constraint";
    table.ask(`the column ${quote(each.column.heading)} ${what}, and may bind the plan; say what it means`, [
      each.column,
      guesses.get(each) ?? "note",
    ]);
  }
  // A column of loads that holds only zeros would be in the way.
  for (const column of [...guesses.values()].includes("demand") ? loadsOf(table) : [])
    table.ask(`the column ${quote(column.heading)} holds no loads`, [column, "note"]);
}

const loadsOf = (table: Table): Column[] => table.all("pickup", ...Object.keys(LOADS));

export const hasLoads = (table: Table): boolean =>
  loadsOf(table).some((column) => table.texts(column).some((text) => /[1-9]/.test(text)));
