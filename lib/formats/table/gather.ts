// Finds the tables that the user gave, and settles what holds for all of them.

import { LIMITS } from "../../model/basics.ts";
import { quote, reject } from "../../model/errors.ts";
import type { ReadOptions } from "../read-options.ts";
import { isNumber, type Line } from "../text.ts";
import { Calendar } from "./calendar.ts";
import { type DecimalMark, findDecimalMark } from "./cells.ts";
import { type Column, keyOf, POINT, readHeading, Table, type Vocabulary } from "./columns.ts";
import { Findings, option } from "./findings.ts";
import { reviewFleet } from "./fleet.ts";
import type { Edits, Grid, HeaderTest, Sheet } from "./grid.ts";
import { edited } from "./grid.ts";
import { hasLoads, reviewUnknown } from "./guesses.ts";
import { cellsOf, checkDurations, hasTimeUnits, timeCellsOf } from "./hours.ts";
import { Reading } from "./reading.ts";
import { readAbove, SETTING_HEADINGS } from "./settings.ts";
import { findFurtherSheet, findSheet, isForDepot, pickSheet } from "./sheets.ts";
import { kindsOf, reviewColumns } from "./stops.ts";
import { reviewWeek } from "./week.ts";
import { FLEET_HEADINGS, LOADS, STOP_HEADINGS } from "./words.ts";

const NUMERIC = [
  "x",
  "y",
  ...Object.keys(LOADS),
  ..."pickup ready due service setup prize capacity speed maxDuration maxDistance fixedCost distanceCost timeCost lateCost overtimeCost".split(
    " ",
  ),
];

/** For a page on which the tables are corrected. */
export interface Editor {
  edits?: Edits;
  /** Gets each table that was found, even if it cannot be read. Its columns are settled once the reading has ended. */
  onTable?: (role: keyof Edits, sheet: Sheet, columns: Column[]) => void;
}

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
  // A grid mostly starts near 0, and a region on the globe is far from there for its size.
  const isClose = axes.every((values) => {
    const [first, last] = [values[0], values[values.length - 1]];
    const sizes = [first, last].map(Math.abs);
    return values.length > 1 && last - first < Math.max(8, Math.min(...sizes)) && Math.max(...sizes) <= 180;
  });
  const isFine = axes.flat().some((value) => /\.\d{3}/.test(String(value)));
  if (isClose && isFine && axes.flat().some((value) => Math.abs(value) > 10))
    table.ask(
      `${quote(x.heading)} and ${quote(y.heading)} look like degrees; if they are not, say ${option(x, "x")}`,
      [x, "lon"],
      [y, "lat"],
    );
}

function checkNotSwapped(table: Table): void {
  const [lat, lon] = ["lat", "lon"].map((meaning) => table.all(meaning)[0]);
  const arePolar = (column: Column): boolean[] =>
    table
      .texts(column)
      .filter(Boolean)
      .map((text) => Math.abs(Number.parseFloat(text)) <= 90);
  if (
    !lat ||
    !lon ||
    arePolar(lat).includes(true) ||
    arePolar(lon).includes(false) ||
    arePolar(lat).length === 0
  )
    return;
  table.ask(`${quote(lat.heading)} and ${quote(lon.heading)} seem to be swapped`, [lat, "lon"], [lon, "lat"]);
  [lat.meaning, lon.meaning] = ["lon", "lat"];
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
    tab: depots.name,
    cells: headings
      .map(meaningOf)
      .map((meaning) => (meaning === "depot" ? "yes" : (row.cells[own.indexOf(meaning)] ?? ""))),
  }));
  return { ...stops, header: { ...stops.header, cells: headings }, rows: [...rows, ...stops.rows] };
}

/** Says what a table lacks, if the content is a table at all. */
async function refuseUnheaded(content: string | Uint8Array, { onTable }: Editor): Promise<never> {
  const { sheet } = await findSheet(content, (cells) => (cells.length > 2 ? 1 - 1 / cells.length : 0)).catch(
    () => ({ sheet: undefined }),
  );
  const cells = sheet?.header.cells.filter(Boolean).slice(0, 12) ?? [];
  if (!sheet?.rows.length || sheet.delimiter === " ")
    reject(
      "the format is not recognised: expected Solomon, VRPLIB, JSON, or a table with x and y or lat and lon columns. A matrix goes beside a table of stops, with --distances",
    );
  onTable?.("stops", sheet, []);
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
  editor: Editor,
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
    cells.filter(isNumber).length > 1
      ? 0
      : meaningsIn(cells, FLEET_HEADINGS, stated).filter((meaning) => meaning !== "note").length / 1000;
  const { sheet: found, others: tabs } = await findSheet(content, isStops, LIMITS.customers, options.tab);
  const depots = pickSheet(tabs.filter(isForDepot), isStops).sheet;
  const sheet = found && depots ? withDepots(found, depots) : found;
  const others = tabs.filter(({ name }) => name !== depots?.name);
  if (!sheet) return refuseUnheaded(content, editor);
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
      : { sheet: await findFurtherSheet(options.fleet, isFleet, "fleet", findings), others };
  if (options.fleet !== undefined && !second.sheet?.rows.length)
    reject(
      `the fleet: it needs a header, such as "Vehicle, Capacity", and a row for each vehicle; name other headings as in --column 'HEADING=capacity'`,
    );
  if (options.tab === undefined && least === 2 && !options.roads)
    checkNoMatrix(second.others, sheet, findings);
  const unplanned = second.others.map(({ name }) => quote(name));
  if (unplanned.length > 0)
    findings.notes.push(
      `the sheet ${quote(sheet.name)} is planned, and not ${unplanned.join(", ")}; --tab picks another`,
    );
  findings.skipped.push(...unplanned.map((name) => `the tab ${name}`));
  const block = sheet.above.filter(
    ({ cells }) => cells.filter(Boolean).length > 2 && cells.some((cell) => isNumber(cell)),
  );
  if (
    block.length > 1 &&
    block.every(({ cells }) => meaningsIn(cells, SETTING_HEADINGS, stated).length === 0)
  )
    findings.add(
      "this looks like another block of data, above the headings of the stops; join the two, or delete one",
      block[0].number,
    );
  return [edited(sheet, editor.edits?.stops), second.sheet && edited(second.sheet, editor.edits?.fleet)];
}

/** Asks about a tab that may hold the distances or the times. */
function checkNoMatrix(tabs: Grid[], stops: Sheet, findings: Findings): void {
  const names = new Set(stops.rows.flatMap(({ cells }) => cells.slice(0, 3)).filter(Boolean));
  for (const { name, rows } of tabs) {
    const isNumeric = rows
      .slice(1)
      .every(({ cells }) => cells.slice(2).some((cell) => /^\d/.test(cell)) || cells.length < 3);
    const isSquare =
      rows.length >= stops.rows.length &&
      Math.abs(rows[0].cells.length - rows.length) <= 1 &&
      rows.slice(1).every(({ cells }) => cells.slice(1).every((cell) => !/\p{L}{2}/u.test(cell)));
    const isPairs =
      rows.length > stops.rows.length + 1 &&
      rows.slice(1).every(({ cells: [from, to] }) => names.has(from) && names.has(to));
    if (
      isNumeric &&
      (isSquare || isPairs) &&
      !hasPosition(
        (meaning) => meaningsIn(rows[0].cells, STOP_HEADINGS, new Map()).includes(meaning) && !isPairs,
      )
    )
      findings.add(
        `the tab ${quote(name)} looks like a matrix; save it as a file for --distances or --durations or, to plan without it, add --tab '${stops.name?.replaceAll("'", "'\\''")}'`,
      );
  }
}

export async function gather(
  content: string | Uint8Array,
  options: ReadOptions,
  findings: Findings,
  editor: Editor,
): Promise<Gathered> {
  const stated = new Map(
    Object.entries(options.columns ?? {}).map(([heading, meaning]) => [keyOf(heading), String(meaning)]),
  );
  const unused = new Set(stated.keys());
  const [sheet, fleetSheet] = await findSheets(content, options, stated, findings, editor);
  const open = (each: Sheet, vocabulary: Vocabulary, its = findings): Table =>
    new Table(each, vocabulary, stated, unused, its);
  const stops = open(sheet, STOP_HEADINGS);
  const { title, limits } = readAbove(sheet, findings);
  const above = [open(limits, SETTING_HEADINGS)];
  const ofFleet = new Findings("fleet", findings);
  const fleet = fleetSheet && open(fleetSheet, FLEET_HEADINGS, ofFleet);
  editor.onTable?.("stops", sheet, stops.columns);
  if (fleet) editor.onTable?.("fleet", fleet.sheet, fleet.columns);
  if (fleetSheet) above.push(open(readAbove(fleetSheet, ofFleet).limits, SETTING_HEADINGS, ofFleet));
  for (const [heading, meaning] of Object.entries(options.columns ?? {}))
    if (unused.has(keyOf(heading)))
      findings.add(
        `${option({ heading }, meaning)} names a column that is not there, or a meaning that is not known`,
      );
  reviewColumns(stops, fleet !== undefined);
  reviewWeek(stops, fleet);
  checkNotDegrees(stops);
  checkNotSwapped(stops);

  const tables = [stops, ...above, ...(fleet ? [fleet] : [])];
  const hasCapacity =
    (options.capacity ?? options.capacities) !== undefined ||
    tables.some((table) => table.has("capacity", ...(table === stops ? [] : Object.keys(LOADS))));
  reviewUnknown(stops, !hasLoads(stops) && hasCapacity);
  if (fleet) reviewFleet(fleet, stops);
  if (fleet) reviewUnknown(fleet, hasLoads(stops) && !hasCapacity);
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
