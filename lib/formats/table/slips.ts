// Rows that can be planned as they stand, but that are more likely a slip of the hand.

import { quote } from "../../model/errors.ts";
import type { Vehicle } from "../../model/instance.ts";
import { greatCircle } from "../../model/rounding.ts";
import { showClock } from "../../model/times.ts";
import { DAY } from "./calendar.ts";
import { AMBIGUOUS } from "./cells.ts";
import { option, type Table } from "./columns.ts";
import type { Reading } from "./reading.ts";
import type { Entry } from "./stops.ts";
import { DEPOT, isAmong, LOADS, wordsIn } from "./words.ts";

/** A stop is far off at so many times the usual distance from the middle, and on the globe at no fewer kilometres. */
const FAR = { times: 20, kilometres: 100 };
/** A window over midnight that lasts longer is more likely reversed. */
const LONGEST_NIGHT = 16 * 60;
const MOST_WARNINGS = 10;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

type Slip = [entry: Entry, what: string];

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
    if (points.length < 4 || !(away(x, y) > far)) return [];
    const cause = away(y, x) <= far ? "; are its coordinates swapped?" : "";
    return [
      [sited[index], `is ${Math.round(away(x, y))}${isOnGlobe ? " km" : ""} from most of the others${cause}`],
    ];
  });
}

function reversed(entries: Entry[]): Slip[] {
  return entries.flatMap((entry) =>
    entry.hours
      .filter(
        ({ window: [opens, closes], isFixed }) =>
          !isFixed && closes > DAY && closes - opens > LONGEST_NIGHT && closes - opens < DAY,
      )
      .map(
        ({ window }): Slip => [
          entry,
          `is open from ${window.map((time) => showClock(60 * time)).join(" to ")}; is its window reversed?`,
        ],
      ),
  );
}

function otherDays(table: Table, entries: Entry[]): Slip[] {
  const dated = entries.filter(({ row }) => table.text(row, "date"));
  const dateOf = ({ row }: Entry): string => table.text(row, "date");
  const other = dated.find((entry) => dateOf(entry) !== dateOf(dated[0]));
  return other
    ? [[other, `is for ${dateOf(other)}, and others for ${dateOf(dated[0])}; all days are planned as one`]]
    : [];
}

function servedDepots(customers: Entry[]): Slip[] {
  const isIdle = ({ stop }: Entry): boolean => !(stop.demand || stop.delivery || stop.pickup || stop.service);
  return customers
    .filter(
      (entry) =>
        isIdle(entry) && wordsIn(`${entry.stop.name ?? entry.stop.id}`).some((word) => isAmong(DEPOT, word)),
    )
    .map((entry) => [
      entry,
      "is planned as a customer; if it is a second depot, name it in a depot column of a --fleet table",
    ]);
}

export function warningsOf(table: Table, entries: Entry[], customers: Entry[]): string[] {
  const slips = [
    ...farOff(entries),
    ...reversed(entries),
    ...otherDays(table, entries),
    ...servedDepots(customers),
  ];
  const warnings = slips
    .slice(0, MOST_WARNINGS)
    .map(
      ([{ row, stop }, what]) =>
        `warning: line ${row.number}: ${stop.id === undefined ? "the stop" : quote(stop.id)} ${what}`,
    );
  return slips.length > MOST_WARNINGS
    ? [...warnings, `warning: and ${slips.length - MOST_WARNINGS} more`]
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
      table.findings.add(
        `${quote(marked[0])} may be thousands or a fraction; say which with ${option(column, `${column.meaning}:thousands`)}, or with :decimals`,
        table.rows[texts.indexOf(marked[0])].number,
      );
  }
}
