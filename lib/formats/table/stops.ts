import { type Id, LIMITS, type Load, UNPLACED } from "../../model/basics.ts";
import { listed, quote, reject } from "../../model/errors.ts";
import type { Shipment, Site, Stop } from "../../model/instance.ts";
import type { ReadOptions } from "../read-options.ts";
import { POINT, type Table } from "./columns.ts";
import { option } from "./findings.ts";
import type { Row } from "./grid.ts";
import { type Hours, hoursOf } from "./hours.ts";
import { type LoadKind, type Reading, toId, unitOf } from "./reading.ts";
import { DELIVERY, DEPOT, isAmong, LOADS, NO, PICKUP, wordsIn, YES } from "./words.ts";

/** A row of the table of stops, whose `stop` lacks its hours until the night is settled. */
export interface Entry {
  row: Row;
  stop: Stop;
  hours: Hours[];
  isMarkedDepot: boolean;
  isPickup: boolean;
}

export function kindsOf(table: Table): LoadKind[] {
  const columns = table.all(...Object.keys(LOADS));
  return (columns.length > 0 ? columns : table.all("pickup")).map((column) => ({
    name: column.form ?? (column.meaning === "pickup" ? "demand" : column.meaning),
    word: wordsIn(column.heading)[0] ?? "",
    unit: unitOf(table, column),
  }));
}

/** From "52.37, 4.89". */
export function readPoint(text: string): number[] | undefined {
  return (POINT.exec(text) ?? /^(-?[\d.]+)\s*[,; ]\s*(-?[\d.]+)$/.exec(text))
    ?.slice(1, 3)
    .map((number) => Number(number.replace(",", ".")));
}

function siteOf(reading: Reading, row: Row): Site {
  const { table } = reading;
  const [column] = table.all("latlon", "lonlat");
  if (!column || table.has("lat", "x")) return reading.site(row);
  const point = table.read(
    row,
    column,
    (text) =>
      readPoint(text) ?? reject(`${quote(column.heading)} must be like 52.37, 4.89, not ${quote(text)}`),
  );
  const [lat, lon] = (column.meaning === "lonlat" ? point?.toReversed() : point) ?? [];
  return { lat, lon };
}

/** Columns whose headings promised more than their cells keep are only carried along. */
export function reviewColumns(table: Table, hasFleet: boolean): void {
  const roles = `${DEPOT} ${DELIVERY} ${PICKUP}`;
  const holds = (meaning: string, words: string): boolean =>
    table.rows.some((row) => isAmong(words, table.text(row, meaning)));
  const hasPairs = holds("type", PICKUP);
  for (const column of table.columns.filter(({ isStated }) => !isStated)) {
    if (column.meaning === "vehicle" && !hasFleet)
      table.findings.notes.push(
        `the column ${quote(column.heading)} is not used; to keep each stop with its own, list them with --fleet`,
      );
    if (column.meaning === "preferred" && !table.has("otherCost"))
      table.findings.notes.push(
        `the column ${quote(column.heading)} is not used; it needs a column "Other driver cost" beside it`,
      );
    if (column.meaning === "otherCost" && !table.has("preferred"))
      table.findings.add(`the column ${quote(column.heading)} needs a column "Preferred driver" beside it`);
    const isIdle = {
      type: !holds("type", roles),
      vehicle: !hasFleet,
      preferred: !table.has("otherCost"),
      shipment: !hasPairs,
    }[column.meaning];
    if (isIdle) column.meaning = "note";
  }
}

function isMarkedDepot(table: Table, row: Row): boolean {
  const flag = table.text(row, "depot");
  if (flag && !isAmong(`${YES} ${NO}`, flag))
    table.findings.add(`the depot column takes yes or no, not ${quote(flag)}`, row.number);
  return isAmong(YES, flag) || isAmong(DEPOT, table.text(row, "type"));
}

function priorityOf(reading: Reading, row: Row): number | undefined {
  const level = [
    "low niedrig basse baja baixa laag bassa",
    "normal standard regular medium mittel moyenne media normaal normale",
    "high express priority hoch haute alta hoog",
    "urgent dringend urgente",
  ].findIndex((words) => isAmong(words, reading.table.text(row, "priority")));
  if (isAmong(DEPOT, reading.table.text(row, "priority"))) return undefined;
  return level >= 0 ? level : reading.number(row, "priority");
}

function readEntry(
  reading: Reading,
  row: Row,
  needsSite: boolean,
  { lateCost = 0, partial }: ReadOptions,
): Entry {
  const { table, calendar } = reading;
  const site = siteOf(reading, row);
  const hasText = ["x", "y", "lat", "lon", "latlon", "lonlat"].some((meaning) => table.text(row, meaning));
  const isUnplaced = needsSite && !hasText;
  if (isUnplaced && !partial)
    table.findings.add(
      "the row has no coordinates; give it some, or leave it out with --partial",
      row.number,
    );
  const load = reading.load(row, table.all(...Object.keys(LOADS)));
  const maxLate = reading.duration(row, "maxLate");
  const stop: Stop = {
    id: toId(table.text(row, table.has("id") ? "id" : "name")),
    ...site,
    [typeof load === "object" ? "delivery" : "demand"]: load,
    pickup: reading.load(row, table.all("pickup")),
    service: reading.duration(row, "service"),
    setup: reading.duration(row, "setup"),
    release: reading.moment(row, "release")?.window[0],
    skills: isUnplaced ? [UNPLACED] : reading.skills(row),
    priority: priorityOf(reading, row),
    prize: reading.number(row, "prize"),
    lateCost: reading.rate(row, "lateCost", 1) ?? (maxLate === undefined ? undefined : lateCost),
    maxLate,
    split: reading.flag(row, "split"),
    group: toId(table.text(row, "group").normalize()),
    vehicle: toId(table.text(row, "vehicle")),
    name: (table.has("id") && table.text(row, "name")) || undefined,
    data: table.carried(row),
  };
  return {
    row,
    stop,
    hours: hoursOf(table, row, calendar),
    isMarkedDepot: isMarkedDepot(table, row),
    isPickup: isAmong(PICKUP, table.text(row, "type")),
  };
}

/** A row without a priority has the lowest. Under the form "rank", 1 comes first. */
function settlePriorities(table: Table, stops: Stop[]): void {
  const [column] = table.all("priority");
  if (stops.every(({ priority }) => priority === undefined)) return;
  const last = stops.reduce((most, { priority = 0 }) => Math.max(most, priority), 0);
  const isRank = column.form === "rank";
  for (const stop of stops)
    stop.priority = stop.priority === undefined ? 0 : isRank ? last + 1 - stop.priority : stop.priority;
  const order = isRank
    ? "1 is served first"
    : `a higher number is served first; for 1 first, say ${option(column, "priority:rank")}`;
  table.findings.notes.push(
    `with priorities, any stop may be left out, and an empty cell is the lowest; ${order}`,
  );
}

/** The `lateCost` of the options is that of a row which says only how late it may be. */
export function readEntries(reading: Reading, needsSites: boolean, options: ReadOptions): Entry[] {
  const { table } = reading;
  const { findings } = table;
  for (const column of table.all("pickup"))
    if (!reading.kindOf(column))
      findings.add(
        `say which kind of load ${quote(column.heading)} is, as in ${option(column, `pickup:${reading.kinds[0].name}`)}`,
      );
  if (table.rows.length > LIMITS.customers + 1)
    reject(`${table.rows.length - 1} customers are over the limit of ${LIMITS.customers}`);
  const entries = table.rows.map((row) => readEntry(reading, row, needsSites, options));
  const counts = new Map<string, number>();
  const repeated: string[] = [];
  for (const { stop, row } of entries) {
    if (stop.id === undefined) continue;
    const count = (counts.get(String(stop.id)) ?? 0) + 1;
    counts.set(String(stop.id), count);
    if (count === 1) continue;
    [stop.name, stop.id] = [stop.name ?? String(stop.id), `${stop.id} (${count})`];
    repeated.push(`${quote(stop.id)} on line ${row.number}`);
  }
  if (repeated.length > 0)
    findings.notes.push(`a name that comes again is another stop: ${listed(repeated, 3)}`);
  settlePriorities(
    table,
    entries.map(({ stop }) => stop),
  );
  return entries;
}

const magnitude = (load: Load | undefined): Load | undefined =>
  typeof load === "object"
    ? Object.fromEntries(Object.entries(load).map(([kind, amount]) => [kind, Math.abs(amount)]))
    : load && Math.abs(load);

/** Turns the loads of rows of the type "pickup" into returns or, where a delivery shares their shipment, into its load. */
export function readShipments(table: Table, customers: Entry[]): Shipment[] | undefined {
  const pairs = new Map<string, Entry[]>();
  const takeLoad = ({ stop }: Entry): Load | undefined => {
    const load = magnitude(stop.demand || stop.delivery || stop.pickup) || undefined;
    stop.demand = stop.delivery = stop.pickup = undefined;
    return load;
  };
  for (const entry of customers) {
    const name = table.text(entry.row, "shipment").normalize();
    if (name) pairs.set(name, [...(pairs.get(name) ?? []).slice(0, 2), entry]);
    else if (entry.isPickup) entry.stop.pickup = takeLoad(entry);
  }
  const shipments = [...pairs.values()].flatMap((ends) => {
    const [pickup, delivery] = ends.toSorted((a, b) => Number(b.isPickup) - Number(a.isPickup));
    const name = table.text(pickup.row, "shipment");
    const loads = ends.map(takeLoad).filter(Boolean);
    const fault =
      ends.length !== 2 || !pickup.isPickup || delivery.isPickup
        ? "needs one pickup and one delivery"
        : new Set(loads.map((load) => JSON.stringify(load))).size > 1 && "has two loads that differ";
    if (fault) return table.findings.add(`the shipment ${quote(name)} ${fault}`, pickup.row.number) ?? [];
    pickup.stop.id ??= `${name} pickup`;
    delivery.stop.id ??= `${name} delivery`;
    return { pickup: pickup.stop.id as Id, delivery: delivery.stop.id as Id, load: loads[0] };
  });
  return shipments.length > 0 ? shipments : undefined;
}
