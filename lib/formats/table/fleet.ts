import type { Id, Window } from "../../model/basics.ts";
import { quote } from "../../model/errors.ts";
import type { Break, Vehicle } from "../../model/instance.ts";
import { withoutUndefined } from "../../model/values.ts";
import type { Table } from "./columns.ts";
import { option } from "./findings.ts";
import type { Row } from "./grid.ts";
import { type Hours, hoursOf } from "./hours.ts";
import { type Reading, toId } from "./reading.ts";
import { unitNamed } from "./units.ts";
import { readVehicleDays } from "./week.ts";
import { folded, isAmong, NO, NONE, YES } from "./words.ts";

/** A longer time is more likely the window in which a break may start. */
const LONGEST_FIXED_BREAK = 75;

/** What a row says of a vehicle, or of all. `vehicles` is the size of the whole fleet. */
export type Limits = Vehicle & { vehicles?: number };

/** `meanings` are those of the columns that give a capacity. */
function limitsOf(reading: Reading, row: Row, meanings: string[]): Limits {
  const { table, kinds } = reading;
  const columns = table.all(...meanings);
  for (const column of kinds.length > 1 ? columns : [])
    if (!reading.kindOf(column) && column.meaning === "capacity" && !column.form)
      table.findings.add(
        `say which kind of load ${quote(column.heading)} is for, as in ${option(column, `capacity:${kinds[0].name}`)}`,
      );
  if (kinds.length === 1 && columns.filter((column) => reading.kindOf(column)).length > 1)
    table.findings.add(
      `${columns.map(({ heading }) => quote(heading)).join(" and ")} may each be the capacity; name the stops' load with --column 'HEADING=weight' or the like`,
    );

  const maxOvertime = reading.duration(row, "maxOvertime");
  return withoutUndefined({
    vehicles: reading.number(row, "vehicles"),
    capacity: kinds.length > 0 ? reading.load(row, columns) : reading.number(row, "capacity"),
    speed: reading.number(row, "speed", unitNamed("kmh")),
    maxDuration: reading.duration(row, "maxDuration"),
    maxDriving: reading.duration(row, "maxDriving"),
    maxDistance: reading.number(row, "maxDistance", unitNamed("km")),
    maxStops: reading.number(row, "maxStops"),
    fixedCost: reading.number(row, "fixedCost"),
    distanceCost: reading.rate(row, "distanceCost", 1),
    timeCost: reading.rate(row, "timeCost", 60),
    overtimeCost: reading.rate(row, "overtimeCost", 60) ?? (maxOvertime === undefined ? undefined : 0),
    overtimeAfter: reading.duration(row, "overtimeAfter"),
    maxOvertime,
  });
}

/** The limits that a table gives for all vehicles. Its rows must agree on them. */
export function commonLimits(reading: Reading): Limits {
  const { table } = reading;
  const common: Record<string, unknown> = {};
  for (const row of table.rows) {
    for (const [name, value] of Object.entries(limitsOf(reading, row, ["capacity"]))) {
      common[name] ??= value;
      if (JSON.stringify(common[name]) !== JSON.stringify(value))
        table.findings.add(
          `the column for ${name} has several values; give a mixed fleet as a table of its own, with --fleet`,
        );
    }
  }
  return common;
}

export function shiftOf(reading: Reading, row: Row): Hours | undefined {
  const [shift, second] = hoursOf(reading.table, row, reading.calendar);
  if (second)
    reading.table.findings.add("a vehicle has one shift; give the time between as a break", row.number);
  return shift;
}

export function asHours([ready, due]: Window): { ready?: number; due?: number } {
  return { ready, due: due < Infinity ? due : undefined };
}

/** Asks about the fleet's columns whose cells do not fit their headings. */
export function reviewFleet(table: Table, stops: Table): void {
  const depots = new Set(stops.all("id", "name").flatMap((column) => stops.texts(column).map(folded)));
  for (const column of table.columns.filter(({ isStated }) => !isStated)) {
    const texts = table.texts(column).filter(Boolean);
    const ask = (doubt: string, first: string, second: string): void => {
      table.ask(
        `${quote(column.heading)} may be ${doubt}; say which with ${option(column, first)} or ${option(column, second)}`,
        [column, first],
      );
      Object.assign(column, { meaning: "note", isStated: true });
    };
    if (
      column.meaning === "count" &&
      isAmong("number", column.heading) &&
      !table.has("id", "type") &&
      table.rows.length > 1
    )
      ask("each vehicle's own number, or how many there are", "id", "count");
    if (
      column.meaning === "window" &&
      texts.length > 0 &&
      texts.every((text) => /^\d\d?([.,]\d+)?$/.test(text))
    )
      ask("the length of the working day, or only a note", "maxDuration:hours", "note");
    if (
      /^(start|end|from|to)$/i.test(column.heading) &&
      texts.length > 0 &&
      texts.every((text) => depots.has(folded(text)) || text === "0") &&
      (column.meaning === "due"
        ? texts.every((text) => !(Number(text) > 24))
        : texts.some((text) => text !== "0"))
    )
      ask("a depot, or a time", column.meaning === "ready" ? "base" : "finish", column.meaning);
  }
}

/** A row of the fleet's table. `depotOf` gives the id of the depot with some name, or of the main one. */
export function readVehicle(
  reading: Reading,
  row: Row,
  depotOf: (name?: string) => Id | undefined,
): { vehicle: Vehicle; shift: Hours | undefined; breaks: Hours[]; out?: Hours } {
  const { table } = reading;
  const depot = (name: string): Id | undefined =>
    depotOf(name) ?? table.findings.add(`there is no depot ${quote(name)} among the stops`, row.number);
  const [base, finish, reload, count] = ["base", "finish", "reload", "count"].map((meaning) =>
    table.text(row, meaning),
  );
  const site = withoutUndefined(reading.site(row));
  const breaks = hoursOf(table, row, reading.calendar, "break");
  // Without a length, a break lasts for all of the time that is given.
  const isFixed = !table.has("breakDuration");
  const lengths = breaks.map(({ window }, index) => {
    const length = isFixed
      ? window[1] - window[0]
      : (reading.duration(row, "breakDuration", index) ?? reading.duration(row, "breakDuration"));
    if (isFixed) window[1] = window[0];
    return isFixed && (length as number) > LONGEST_FIXED_BREAK ? undefined : length;
  });
  // Those that recur take the lengths that follow.
  const recurring = (["afterDriving", "afterWork"] as const)
    .filter((toil) => table.has(toil))
    .flatMap((toil, index) => {
      const limit = reading.duration(row, toil);
      const nth = Math.min(
        table.all("break", "breakStart").length + index,
        table.all("breakDuration").length - 1,
      );
      return limit === undefined
        ? []
        : { [toil]: limit, duration: reading.duration(row, "breakDuration", nth) };
    });
  if (breaks.length + recurring.length === 0 && reading.duration(row, "breakDuration"))
    table.findings.add(
      'a break needs a column "Break" that says when it may start, such as 11:30-13:30, or a column "Break after driving"',
      row.number,
    );
  if ([...lengths, ...recurring.map(({ duration }) => duration)].includes(undefined))
    table.findings.add('a break needs its length, in a column "Break duration"', row.number);
  const start = Object.keys(site).length > 0 ? site : base ? depot(base) : undefined;
  const reloads = reload !== "" && !isAmong(NO, reload);
  const [startsEmpty, endsEmpty, mayLapse] = ["startsEmpty", "endsEmpty", "breakLapses"].map((meaning) =>
    reading.flag(row, meaning),
  );
  // A vehicle that starts or ends empty calls at its depot for that, even if it may not reload.
  const calls = [startsEmpty, endsEmpty].filter(Boolean).length;
  const vehicle: Vehicle = {
    id: toId(table.text(row, "id") || table.text(row, "type")),
    count: isAmong(NO, count) ? 0 : isAmong(YES, count) ? 1 : reading.number(row, "count"),
    start,
    end: finish === "" ? undefined : isAmong(`${NONE} ${NO}`, finish) ? false : depot(finish),
    ...limitsOf(reading, row, ["capacity", "weight", "volume", "pallets", "parcels"]),
    skills: reading.skills(row),
    profile: table.text(row, "profile") || undefined,
    breaks:
      breaks.length + recurring.length > 0
        ? [
            ...lengths.map((duration = 0) => withoutUndefined({ duration, mayLapse })),
            ...(recurring as Break[]),
          ]
        : undefined,
    days: readVehicleDays(reading, row),
    startsEmpty,
    endsEmpty,
    restock: reading.flag(row, "restock"),
    maxReloads: reloads || calls === 0 ? undefined : calls,
    reloads:
      reloads || calls > 0 ? [(typeof start === "object" ? undefined : start) ?? depotOf() ?? 0] : undefined,
    reloadTime: reloads && !isAmong(YES, reload) ? reading.duration(row, "reload") : undefined,
    data: table.carried(row),
  };
  const out = reading.moment(row, "outOfService");
  if (out) out.window[1] = out.window[0];
  return { vehicle: withoutUndefined(vehicle), shift: shiftOf(reading, row), breaks, out };
}
