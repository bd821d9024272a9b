// Rows that can be planned as they stand, but that are more likely a slip of the hand.

import { quote } from "../../model/errors.ts";
import type { Vehicle } from "../../model/instance.ts";
import { greatCircle } from "../../model/rounding.ts";
import { showClock } from "../../model/times.ts";
import { DAY } from "./calendar.ts";
import { AMBIGUOUS } from "./cells.ts";
import { askForm, type Column, type Table } from "./columns.ts";
import { option } from "./findings.ts";
import type { Hours } from "./hours.ts";
import type { Reading } from "./reading.ts";
import type { Entry } from "./stops.ts";
import { DEPOT, isAmong, LOADS, wordsIn } from "./words.ts";

/** A stop is far off at so many times the usual distance from the middle, and on the globe at no fewer kilometres. */
const FAR = { times: 20, kilometres: 100 };
/** A window over midnight that lasts longer is more likely reversed. */
const LONGEST_NIGHT = 16 * 60;
const MOST_WARNINGS = 10;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** With a `cure` it stops the run, as the plan would be wrong. That is a text, or a meaning for a column which says that all is well. */
type Slip = [entry: Entry, what: string, cure?: string | [Column, string]];

function farOff(entries: Entry[]): Slip[] {
  const sited = entries.filter(({ stop }) => (stop.lat ?? stop.x) !== undefined);
  const isOnGlobe = sited[0]?.stop.lat !== undefined;
  const points = sited.map(({ stop }) => [stop.lon ?? stop.x ?? 0, stop.lat ?? stop.y ?? 0]);
  const [east, north] = [0, 1].map((axis) => median(points.map((point) => point[axis])));
  const away = (x: number, y: number): number =>
    isOnGlobe ? greatCircle(x, y, east, north) : Math.hypot(x - east, y - north);
  const usual = median(points.map(([x, y]) => away(x, y)).filter(Boolean));
  const far = Math.max(FAR.times * usual, isOnGlobe ? FAR.kilometres : 0);
  return points.flatMap(([x, y], index): Slip[] => {
    const isFar = away(x, y) > (points.length < 4 && isOnGlobe ? 10 * FAR.kilometres : far);
    const what = `is ${Math.round(away(x, y))}${isOnGlobe ? " km" : ""} from most of the others`;
    if (isFar && isOnGlobe && (x === 0 || y === 0))
      return [[sited[index], what, "0 is no position; correct it, or empty its cells"]];
    if (isFar && isOnGlobe && away(y, x) <= Math.min(far, 5 * FAR.kilometres))
      return [[sited[index], what, "its coordinates seem to be swapped"]];
    return isFar && points.length >= 4 ? [[sited[index], what]] : [];
  });
}

function reversed(table: Table, entries: Entry[]): Slip[] {
  const [column] = table.all("window", "due");
  const isLong = ({ window: [opens, closes], isFixed }: Hours): boolean =>
    !isFixed && opens < DAY && closes > DAY && closes - opens > LONGEST_NIGHT && closes - opens < DAY;
  return (column?.form === "night" ? [] : entries).flatMap((entry) =>
    entry.hours
      .filter(isLong)
      .map(
        ({ window }): Slip => [
          entry,
          `is open from ${window.map((time) => showClock(60 * time)).join(" to ")}`,
          `if its window is reversed, correct it, and otherwise say ${option(column, `${column.meaning}:night`)}`,
        ],
      ),
  );
}

function otherDays(table: Table, entries: Entry[]): Slip[] {
  const dated = entries.filter(({ row }) => table.text(row, "date"));
  const dateOf = ({ row }: Entry): string => table.text(row, "date");
  const other = dated.find((entry) => dateOf(entry) !== dateOf(dated[0]));
  const [column] = table.all("date");
  if (!other || column.isStated) return [];
  return [
    [
      other,
      `is for ${dateOf(other)}, and others for ${dateOf(dated[0])}; keep one day's rows, or say that one route may span the days`,
      [column, "date"],
    ],
  ];
}

const beginsAsDepot = ({ stop }: Entry): boolean =>
  isAmong(DEPOT, wordsIn(`${stop.name ?? stop.id}`)[0] ?? "");

function servedDepots(table: Table, entries: Entry[], customers: Entry[]): Slip[] {
  const hasTwin = entries.filter(beginsAsDepot).length > 1;
  const isIdle = ({ stop }: Entry): boolean => !(stop.demand || stop.delivery || stop.pickup || stop.service);
  return customers
    .filter(
      (entry) =>
        isIdle(entry) && wordsIn(`${entry.stop.name ?? entry.stop.id}`).some((word) => isAmong(DEPOT, word)),
    )
    .map((entry): Slip => {
      const [column] = table.all("name", "id");
      const isLikely = beginsAsDepot(entry) && hasTwin && !column.isStated && !table.text(entry.row, "type");
      const what =
        "would be planned as a customer; if it is a second depot, name it in a depot column of a --fleet table";
      return isLikely ? [entry, what, [column, column.meaning]] : [entry, what];
    });
}

/** Asks about the slips that would make the plan wrong, and returns a warning for each of the others. */
export function reviewRows(table: Table, entries: Entry[], customers: Entry[]): string[] {
  const slips = [
    ...farOff(entries),
    ...reversed(table, entries),
    ...otherDays(table, entries),
    ...servedDepots(table, entries, customers),
  ];
  const warnings = slips.flatMap(([{ row, stop }, what, cure]) => {
    const text = `${stop.id === undefined ? "the stop" : quote(stop.id)} ${what}`;
    if (typeof cure === "string") table.findings.add(`${text}: ${cure}`, row.number);
    else if (cure) table.ask(text, cure);
    return cure ? [] : `warning: line ${row.number}: ${text}`;
  });
  return warnings.length > MOST_WARNINGS
    ? [...warnings.slice(0, MOST_WARNINGS), `warning: and ${warnings.length - MOST_WARNINGS} more`]
    : warnings;
}

/** Where a vehicle can carry a thousand, a load of 1.250 may be 1,250, whatever mark the coordinates have. */
export function checkSeparators({ table, mark }: Reading, fleet: Vehicle[]): void {
  const { delimiter } = table.sheet;
  const capacities = fleet.flatMap(({ capacity = 0 }) =>
    typeof capacity === "number" ? capacity : Object.values(capacity),
  );
  if (!delimiter || !capacities.some((capacity) => capacity >= 1000)) return;
  for (const column of table.all("pickup", ...Object.keys(LOADS))) {
    const texts = table.texts(column);
    const marked = texts.filter((text) => text.includes(mark));
    if (column.separator || marked.length === 0 || !marked.every((text) => AMBIGUOUS.test(text))) continue;
    if ((delimiter === ";" && mark === ".") || texts.some((text) => /^\d{3}$/.test(text)))
      table.findings.attempt(
        () =>
          askForm(
            `${quote(marked[0])} may be thousands or a fraction`,
            marked[0],
            [column],
            ["thousands", "decimals"],
          ),
        table.rows[texts.indexOf(marked[0])].number,
      );
  }
}
