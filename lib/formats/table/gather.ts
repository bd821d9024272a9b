// Finds the tables that the user gave, and settles what holds for all of them.
import { quote, reject } from "../../model/errors.ts";
import { LIMITS } from "../../model/instance.ts";
import type { ReadOptions } from "../read-options.ts";
import type { Line } from "../text.ts";
import { Calendar } from "./calendar.ts";
import { type DecimalMark, findDecimalMark } from "./cells.ts";
import { keyOf, option, POINT, readHeading, Table, type Vocabulary } from "./columns.ts";
import { Findings } from "./findings.ts";
import { reviewFleet } from "./fleet.ts";
import type { HeaderTest, Sheet } from "./grid.ts";
import { hasLoads, reviewUnknown } from "./guesses.ts";
import { cellsOf, checkDurations, hasTimeUnits, timeCellsOf } from "./hours.ts";
import { Reading } from "./reading.ts";
import { readAbove, SETTING_HEADINGS } from "./settings.ts";
import { findFurtherSheet, findSheet, isForDepot, pickSheet } from "./sheets.ts";
import { kindsOf, reviewColumns } from "./stops.ts";
import { FLEET_HEADINGS, LOADS, STOP_HEADINGS } from "./words.ts";

const FLEET_SOURCE = "the fleet: ";
const NUMERIC = [
  "x",
  "y",
  ...Object.keys(LOADS),
  ..."pickup ready due service setup prize capacity speed maxDuration maxDistance fixedCost distanceCost timeCost lateCost overtimeCost".split(
    " ",
  ),
];

export interface Gathered {
  title: string | undefined;
  stops: Reading;
  /** The lines above the headers. */
  limits: Reading[];
  fleet: Reading | undefined;
  hasSites: boolean;
  isInMinutes: boolean;
}

const hasPosition = (has: (meaning: string) => boolean): boolean =>
  (has("x") && has("y")) || (has("lat") && has("lon")) || has("latlon") || has("lonlat");

function meaningsIn(cells: string[], vocabulary: Vocabulary, stated: Map<string, string>): string[] {
  if (cells.length > 500) return [];
  return cells.flatMap((cell) =>
    cell.length > 80
      ? []
      : (stated.get(keyOf(cell))?.split(":")[0] ?? readHeading(cell, vocabulary)?.meaning ?? []),
  );
}

function markOf(table: Table): DecimalMark {
  const cells = (meanings: string[]): Line[] =>
    table
      .all(...meanings)
      .filter(({ separator }) => !separator)
      .flatMap(({ index }) => table.rows.map(({ cells, number }) => ({ text: cells[index] ?? "", number })));
  return (
    table.findings.attempt(() =>
      findDecimalMark(cells(NUMERIC), cells(["lat", "lon"]), table.sheet.delimiter),
    ) ?? "."
  );
}

/** Degrees under the headings x and y would give distances of nothing. */
function checkNotDegrees(table: Table): void {
  const [x, y] = ["x", "y"].map((meaning) => table.all(meaning)[0]);
  if (!x || !y || x.isStated || y.isStated) return;
  const axes = [x, y].map((column) =>
    table
      .texts(column)
      .map((text) => Number(text.replace(",", ".")))
      .filter(Boolean)
      .sort((a, b) => a - b),
  );
  const isClose = axes.every(
    (values) => values.length > 1 && values[values.length - 1] - values[0] < 8 && Math.abs(values[0]) <= 180,
  );
  const isFine = axes.flat().some((value) => /\.\d{3}/.test(String(value)));
  if (isClose && isFine && axes.flat().some((value) => Math.abs(value) > 10))
    table.findings.add(
      `${quote(x.heading)} and ${quote(y.heading)} look like degrees; say so with ${option(x, "lon")} ${option(y, "lat")}, or that they are not with ${option(x, "x")}`,
    );
}

/** The stops' sheet with the rows of the depots' own, each under the headings of the same meaning, and marked as a depot. */
function withDepots(stops: Sheet, depots: Sheet): Sheet {
  const meaningOf = (heading: string): string => readHeading(heading, STOP_HEADINGS)?.meaning ?? heading;
  const own = depots.header.cells.map(meaningOf);
  const headings = [...stops.header.cells];
  for (const [index, meaning] of [...own, "depot"].entries())
    if (!headings.map(meaningOf).includes(meaning)) headings.push(depots.header.cells[index] ?? "Depot");
  const rows = depots.rows.map((row) => ({
    ...row,
    cells: headings
      .map(meaningOf)
      .map((meaning) => (meaning === "depot" ? "yes" : (row.cells[own.indexOf(meaning)] ?? ""))),
  }));
  return { ...stops, header: { ...stops.header, cells: headings }, rows: [...rows, ...stops.rows] };
}

/** Says what a table lacks, if the content is a table at all. */
async function refuseUnheaded(content: string | Uint8Array): Promise<never> {
  const { sheet } = await findSheet(content, (cells) => (cells.length > 2 ? 1 - 1 / cells.length : 0)).catch(
    () => ({ sheet: undefined }),
  );
  const cells = sheet?.header.cells.filter(Boolean).slice(0, 12) ?? [];
  if (!sheet?.rows.length || sheet.delimiter === " ")
    reject(
      "the format is not recognised: expected Solomon, VRPLIB, JSON, or a table with x and y or lat and lon columns. A matrix goes beside a table of stops, with --distances",
    );
  const cure = cells.every((cell) => !/\p{L}/u.test(cell))
    ? 'add a first line of headings, such as "id,x,y,demand,ready,due,service". A matrix goes beside a table of stops, with --distances'
    : "name those of the coordinates with --column 'HEADING=lat' and --column 'HEADING=lon', or with x and y";
  return reject(
    `the headings are not recognised among ${cells.map(quote).join(", ")}: ${cure}`,
    sheet.header.number,
  );
}

async function findSheets(
  content: string | Uint8Array,
  options: ReadOptions,
  stated: Map<string, string>,
  findings: Findings,
): Promise<[Sheet, Sheet | undefined]> {
  const least = (options.distances ?? options.durations) ? 1 : 2;
  const isStops: HeaderTest = (cells) => {
    const meanings = meaningsIn(cells, STOP_HEADINGS, stated).filter(
      (meaning) => !(meaning in SETTING_HEADINGS) || cells.length > 4,
    );
    if (hasPosition((meaning) => meanings.includes(meaning))) return 1;
    return meanings.length < least || cells.some((cell) => POINT.test(cell)) ? 0 : meanings.length / 1000;
  };
  const isFleet: HeaderTest = (cells) =>
    meaningsIn(cells, FLEET_HEADINGS, stated).filter((meaning) => meaning !== "note").length / 1000;
  const { sheet: found, others: tabs } = await findSheet(content, isStops, LIMITS.customers, options.tab);
  const depots = pickSheet(tabs.filter(isForDepot), isStops).sheet;
  const sheet = found && depots ? withDepots(found, depots) : found;
  const others = tabs.filter(({ name }) => name !== depots?.name);
  if (!sheet) return refuseUnheaded(content);
  if (sheet.rows.length === 0) reject("the table has no rows below its header", sheet.header.number);
  const hasVehicles: HeaderTest = (cells) =>
    meaningsIn(cells, STOP_HEADINGS, stated).some((meaning) =>
      ["vehicle", "vehicles", "capacity"].includes(meaning),
    )
      ? isFleet(cells)
      : 0;
  const second =
    options.fleet === undefined
      ? pickSheet(others, hasVehicles)
      : { sheet: await findFurtherSheet(options.fleet, isFleet, FLEET_SOURCE), others };
  if (options.fleet !== undefined && !second.sheet?.rows.length)
    reject(
      `${FLEET_SOURCE}it needs a header, such as "Vehicle, Capacity", and a row for each vehicle; name other headings as in --column 'HEADING=capacity'`,
    );
  if (second.others.length > 0)
    findings.notes.push(
      `the sheet ${quote(sheet.name)} is planned, and not ${second.others.map(({ name }) => quote(name)).join(", ")}; --tab picks another`,
    );
  return [sheet, second.sheet];
}

/** Roughly, and before any unit is known. Undefined if no capacity is given. */
function largestCapacity(tables: Table[], { capacity, capacities = {} }: ReadOptions): number | undefined {
  const cells = tables.flatMap((table, index) =>
    table
      .all("capacity", ...(index > 0 ? Object.keys(LOADS) : []))
      .flatMap((column) => table.texts(column).map(Number.parseFloat)),
  );
  return (
    [capacity ?? 0, ...Object.values(capacities), ...cells].reduce(
      (most, each) => (each > most ? each : most),
      0,
    ) || undefined
  );
}

export async function gather(
  content: string | Uint8Array,
  options: ReadOptions,
  findings: Findings,
): Promise<Gathered> {
  const stated = new Map(
    Object.entries(options.columns ?? {}).map(([heading, meaning]) => [keyOf(heading), String(meaning)]),
  );
  const unused = new Set(stated.keys());
  const [sheet, fleetSheet] = await findSheets(content, options, stated, findings);
  const open = (each: Sheet, vocabulary: Vocabulary, its = findings): Table =>
    new Table(each, vocabulary, stated, unused, its);
  const stops = open(sheet, STOP_HEADINGS);
  const { title, limits } = readAbove(sheet, findings);
  const above = [open(limits, SETTING_HEADINGS)];
  const ofFleet = new Findings(FLEET_SOURCE, findings);
  const fleet = fleetSheet && open(fleetSheet, FLEET_HEADINGS, ofFleet);
  if (fleetSheet) above.push(open(readAbove(fleetSheet, ofFleet).limits, SETTING_HEADINGS, ofFleet));
  for (const [heading, meaning] of Object.entries(options.columns ?? {}))
    if (unused.has(keyOf(heading)))
      findings.add(
        `${option({ heading }, meaning)} names a column that is not there, or a meaning that is not known`,
      );
  reviewColumns(stops, fleet !== undefined);
  checkNotDegrees(stops);

  const tables = [stops, ...above, ...(fleet ? [fleet] : [])];
  const capacity = largestCapacity(tables, options);
  reviewUnknown(stops, {
    windows: !stops.has("window", "ready", "due"),
    service: !stops.has("service"),
    capacity: hasLoads(stops) ? undefined : capacity,
  });
  if (fleet) reviewFleet(fleet);
  if (fleet)
    reviewUnknown(fleet, {
      windows: false,
      service: false,
      capacity: undefined,
      capacities: hasLoads(stops) && capacity === undefined,
    });
  const isReal = stops.has("lat", "latlon", "lonlat") || tables.some(hasTimeUnits);
  const dates = stops.rows.flatMap((row) => cellsOf(stops, row, "date"));
  const calendar = new Calendar(tables.flatMap(timeCellsOf), dates, markOf(stops), isReal, findings);
  for (const table of tables) checkDurations(table, calendar, isReal || calendar.hasUnit);
  const reading = (table: Table): Reading => new Reading(table, markOf(table), calendar, kindsOf(stops));
  return {
    title,
    stops: reading(stops),
    limits: above.map(reading),
    fleet: fleet && reading(fleet),
    hasSites: hasPosition((meaning) => stops.has(meaning)),
    isInMinutes: calendar.hasUnit || tables.some(hasTimeUnits),
  };
}
