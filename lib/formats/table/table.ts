import { type Id, UNPLACED } from "../../model/basics.ts";
import { quote } from "../../model/errors.ts";
import { enoughVehicles } from "../../model/input/validate.ts";
import type { Instance, Stop, Vehicle } from "../../model/instance.ts";
import { checkRange, withoutUndefined } from "../../model/values.ts";
import { type Draft, roundingFor } from "../draft.ts";
import type { ReadOptions } from "../read-options.ts";
import { findDepots, isCalled, namesOf } from "./depots.ts";
import { Findings } from "./findings.ts";
import { asHours, commonLimits, type Limits, readVehicle, shiftOf } from "./fleet.ts";
import type { Editor } from "./gather.ts";
import { type Gathered, gather } from "./gather.ts";
import { rowKey } from "./grid.ts";
import { type Hours, settleNight } from "./hours.ts";
import { readMatrixTable } from "./matrix.ts";
import { asInFleet, readPreference } from "./preferences.ts";
import { readRelations } from "./relations.ts";
import { checkSeparators, reviewRows } from "./slips.ts";
import { type Entry, readEntries, readShipments } from "./stops.ts";
import { readWeek } from "./week.ts";
import { simplify } from "./words.ts";

function withHours({ stop, hours }: Entry): Stop {
  if (hours.length > 1) return withoutUndefined({ ...stop, windows: hours.map(({ window }) => window) });
  return withoutUndefined({ ...stop, ...(hours[0] && asHours(hours[0].window)) });
}

/** A depot has only some of a stop's fields, and an empty or zero cell in another column says nothing. */
function asDepot(entry: Entry, findings: Findings): Stop {
  const {
    windows,
    delivery,
    pickup,
    setup,
    release,
    skills,
    priority,
    prize,
    group,
    vehicle,
    lateCost,
    maxLate,
    split,
    ...depot
  } = withHours(entry);
  if (windows)
    findings.add(
      "the depot has several windows; give it one, and the time between as a break",
      entry.row.number,
    );
  if (
    [delivery, pickup].some((load) => (typeof load === "object" ? Object.values(load).some(Boolean) : load))
  )
    findings.add("the depot has a demand; is it the right stop?", entry.row.number);
  return depot;
}

/** What the options, the lines above the header and the constant columns say of all vehicles, in that order of rank. */
function limitsFor(
  { stops, limits }: Gathered,
  { capacity, capacities: byWord, vehicles, speed }: ReadOptions,
  findings: Findings,
): Limits {
  const names = stops.kinds.map(({ name }) => name);
  const nameOf = (given: string): string =>
    stops.kinds.find(({ word }) => word === simplify(given))?.name ?? given;
  const capacities =
    byWord && Object.fromEntries(Object.entries(byWord).map(([given, amount]) => [nameOf(given), amount]));
  const stray = Object.keys(capacities ?? {}).find((name) => !names.includes(name));
  if (stray !== undefined)
    findings.add(`--capacity names ${quote(stray)}, but the loads are ${names.join(", ") || "none"}`);
  const stated = {
    capacity: names.length === 1 && capacities ? capacities[names[0]] : (capacities ?? capacity),
    vehicles,
    speed,
  };
  return Object.assign(commonLimits(stops), ...limits.map(commonLimits), withoutUndefined(stated));
}

function checkCapacities(
  { stops: { kinds } }: Gathered,
  fleet: Vehicle[],
  customers: Stop[],
  hasShipments: boolean,
  findings: Findings,
): void {
  if (!hasShipments && !customers.some(({ demand, delivery, pickup }) => demand || delivery || pickup))
    return;
  const lacks = ({ capacity }: Vehicle): boolean =>
    kinds.length > 1
      ? typeof capacity !== "object" || kinds.some(({ name }) => !(name in capacity))
      : capacity === undefined;
  const lacking = fleet.find(lacks);
  if (!lacking) return;
  const whose = lacking.id === undefined ? "the vehicle capacity" : `the capacity of ${quote(lacking.id)}`;
  const each = kinds.map(({ name }) => `${name}=AMOUNT`).join(",");
  findings.add(
    kinds.length > 1
      ? `${whose} is needed for each kind of load: give it with --capacity ${each}`
      : `${whose} is missing: give it with --capacity`,
  );
}

function describe(
  { stops, fleet: table, isInMinutes }: Gathered,
  instance: Partial<Instance>,
  fleet: Vehicle[],
  isOnGlobe: boolean,
): string[] {
  const { capacity, speed, count, ...limits } = fleet[0];
  const amounts = stops.kinds.map(({ name, unit }) =>
    [typeof capacity === "object" ? capacity[name] : capacity, unit?.name, stops.kinds.length > 1 && name]
      .filter(Boolean)
      .join(" "),
  );
  const size = table
    ? fleet.reduce((sum, { count = 1 }) => sum + count, 0)
    : (instance.vehicles ?? "any number of");
  const features = table
    ? []
    : [
        capacity !== undefined && amounts.length > 0 && `capacity ${amounts.join(" and ")}`,
        ...Object.entries(limits).map((limit) => limit.join(" ")),
      ];
  const pace =
    instance.speed &&
    (isOnGlobe
      ? `${instance.speed} km/h on straight lines`
      : `speed ${instance.speed} a ${isInMinutes ? "minute" : "unit of time"}`);
  const columns = [stops, table].flatMap((reading) => reading?.table.columns ?? []);
  const carried = columns.filter(({ meaning }) => meaning === "note").map(({ heading }) => heading);
  const { unit = 0 } = stops.calendar.style;
  const times = !unit
    ? "times of day"
    : stops.calendar.isUnix
      ? "Unix times"
      : isInMinutes || isOnGlobe
        ? "times in minutes"
        : "times as plain numbers";
  return [
    `fleet: ${[`${size} vehicle${size === 1 ? "" : "s"}`, ...features, pace].filter(Boolean).join(", ")}`,
    `units: ${[isOnGlobe && "km", times, ...stops.kinds.map(({ name, unit }) => unit && `${name} in ${unit.name}`)].filter(Boolean).join(", ")}`,
    `columns: ${columns
      .filter(({ meaning }) => meaning !== "note")
      .map(({ heading, meaning }) =>
        heading.toLowerCase() === meaning ? heading : `${heading} (${meaning})`,
      )
      .join(", ")}`,
    ...(carried.length > 0 ? [`only carried along: ${carried.join(", ")}`] : []),
  ];
}

/** The fleet, with the night settled for it and for the stops. */
function fleetOf(
  gathered: Gathered,
  common: Vehicle,
  entries: Entry[],
  depots: Entry[],
  findings: Findings,
): Vehicle[] {
  const { stops, limits, fleet } = gathered;
  const depotOf = (name?: string): Id | undefined =>
    (name === undefined ? depots[0] : depots.find((depot) => isCalled(stops.table, depot, name)))?.stop.id;
  const [shift] = limits.flatMap((reading) =>
    reading.table.rows.flatMap((row) => shiftOf(reading, row) ?? []),
  );
  const rows: ReturnType<typeof readVehicle>[] = fleet
    ? fleet.table.rows.map((row) => readVehicle(fleet, row, depotOf))
    : [{ vehicle: {}, shift, breaks: [] }];
  const working: Hours[] = [
    ...depots.flatMap(({ hours }) => hours),
    ...rows.flatMap((row) => row.shift ?? shift ?? []),
  ];
  const others = entries.filter((entry) => !depots.includes(entry));
  settleNight(
    working,
    [...others.flatMap(({ hours }) => hours), ...rows.flatMap(({ breaks, out }) => breaks.concat(out ?? []))],
    findings,
  );
  return rows
    .map(({ vehicle, shift: own = shift, breaks, out }) => ({
      ...common,
      ...vehicle,
      outOfService: out?.window[0],
      ...(own && asHours(own.window)),
      breaks: vehicle.breaks?.map((rest, index) => ({
        ...rest,
        ...(breaks[index] && asHours(breaks[index].window)),
      })),
    }))
    .map(withoutUndefined)
    .filter(({ count }) => count !== 0);
}

/** A table with a row for each stop, as CSV or in a workbook, with any further tables that `options` bring. */
export async function readTable(
  content: string | Uint8Array,
  options: ReadOptions,
  editor: Editor = {},
): Promise<Draft> {
  const findings = new Findings();
  const gathered = await gather(content, options, findings, editor);
  const {
    stops: { table, calendar },
    fleet: fleetTable,
    hasSites,
  } = gathered;
  const hasMatrix = (options.distances ?? options.durations) !== undefined;
  if (!hasSites && !hasMatrix)
    table.object(
      "the stops need coordinates, in columns for latitude and longitude or x and y, or a matrix given with --distances; an address is not looked up",
    );
  const entries = readEntries(gathered.stops, hasSites, options);
  const vehicleRows = fleetTable?.table.rows ?? [];
  const bases = vehicleRows
    .flatMap((row) => ["base", "finish"].map((meaning) => fleetTable?.table.text(row, meaning) ?? ""))
    .filter(Boolean);
  const allAtHome =
    vehicleRows.length > 0 &&
    vehicleRows.every((row) => fleetTable?.table.text(row, "lat") || fleetTable?.table.text(row, "x"));
  const depots = findDepots(table, entries, options.depot, bases, !allAtHome);
  const ordered = [...depots, ...entries.filter((entry) => !depots.includes(entry))];
  // An order without a position stands at the first stop, where nothing serves it.
  const { x, y, lat, lon } = entries.find(({ stop }) => !stop.skills?.includes(UNPLACED))?.stop ?? {};
  for (const { stop, row } of entries.filter(
    (entry) => entry.stop.skills?.includes(UNPLACED) && (entry.stop.x ?? entry.stop.lat) === undefined,
  )) {
    if (depots.some((depot) => depot.stop === stop)) findings.add("the depot has no coordinates", row.number);
    Object.assign(stop, { x, y, lat, lon });
  }
  const shipments = readShipments(table, ordered.slice(depots.length));

  const { vehicles, speed, ...common } = limitsFor(gathered, options, findings);
  const fleet = fleetOf(gathered, common, entries, depots, findings);
  if (options.capacity !== undefined || options.capacities)
    for (const vehicle of fleet) vehicle.capacity = common.capacity;
  const days = readWeek(gathered.stops, ordered.slice(depots.length), fleet);
  const [depot, ...further] = depots.map((entry) => asDepot(entry, findings));
  const customers = ordered.slice(depots.length).map((entry) => {
    entry.stop.vehicle = asInFleet(entry.stop.vehicle, fleet);
    entry.stop.vehicleCosts = readPreference(gathered.stops, entry.row, fleet);
    return withHours(entry);
  });
  checkSeparators(gathered.stops, fleet);
  // A fleet that was not understood lacks its capacities for that reason.
  if (!fleetTable?.table.findings.hasProblems)
    checkCapacities(gathered, fleet, customers, shipments !== undefined, findings);
  const isOnGlobe = table.has("lat", "latlon", "lonlat");
  const lacksSpeed =
    speed === undefined &&
    !options.roads &&
    options.durations === undefined &&
    fleet.some((vehicle) => !vehicle.speed);
  if (fleetTable && fleet.length === 0) fleetTable.table.findings.add("no vehicle is available");
  if (lacksSpeed && isOnGlobe)
    findings.add("latitude and longitude need a speed in km/h: give it with --speed, or use --roads");
  else if (lacksSpeed && hasMatrix && gathered.isInMinutes)
    findings.add("times need --durations, or a speed in km/h with --speed");

  const instance: Partial<Instance> = { name: gathered.title, vehicles, speed, depot, customers, shipments };
  const relations = readRelations(gathered.stops, ordered.slice(depots.length), depots.length);
  if (relations) instance.relations = relations;
  if (days) instance.days = days;
  if (further.length > 0) instance.depots = further;
  if (fleetTable) instance.fleet = fleet;
  else if (Object.keys(fleet[0]).some((key) => key !== "capacity"))
    instance.fleet = [{ ...fleet[0], count: enoughVehicles({ vehicles, customers }) }];
  else instance.capacity = fleet[0].capacity;
  const positions = new Map(entries.map((entry, position) => [entry, position]));
  for (const what of ["distances", "durations"] as const) {
    if (options[what] === undefined) continue;
    const named = ordered.map((entry) => ({
      names: namesOf(table, entry),
      position: positions.get(entry) ?? -1,
      site: [entry.stop.x, entry.stop.y, entry.stop.lat, entry.stop.lon].join(),
    }));
    const unit = what === "distances" ? options.distancesUnit : options.durationsUnit;
    instance[what] = await readMatrixTable(options[what], what, unit, named, new Findings(what, findings));
  }
  for (const { stop, row } of ordered) findings.attempt(() => checkStop(stop), row.number);
  const warnings = reviewRows(table, entries, ordered.slice(depots.length));
  for (const each of [table, fleetTable?.table]) each?.reviewFailures();
  findings.conclude();

  const notes = [...findings.notes, ...describe(gathered, instance, fleet, isOnGlobe), ...warnings];
  // Beside a matrix of kilometres, a speed is in km/h.
  if (hasMatrix && !isOnGlobe && gathered.isInMinutes)
    for (const part of [instance, ...fleet]) part.speed &&= part.speed / 60;
  instance.rounding =
    options.rounding ??
    (gathered.isInMinutes || hasMatrix
      ? "exact"
      : roundingFor(
          ordered.map(({ stop }) => stop),
          "dimacs",
        ));
  if (calendar.hasUnit || (isOnGlobe && ordered.some(({ hours }) => hours.length > 0)))
    instance.timeUnit = "min";
  const rows = [...(depot ? [] : [undefined]), ...ordered.map(({ row }) => row)];
  const cells = rows.map((row) => table.columns.map(({ index }) => row?.cells[index] ?? ""));
  const source = {
    headings: table.columns.map(({ heading }) => heading),
    cells,
    keys: rows.map((row) => row && rowKey(row)),
    delimiter: table.sheet.delimiter,
    mark: gathered.stops.mark,
    style: calendar.style,
    skipped: findings.skipped,
    units: Object.fromEntries(
      gathered.stops.kinds.map(({ name, unit, word }, _, kinds) => [
        name,
        unit?.name ?? (kinds.length > 1 ? word : undefined),
      ]),
    ),
  };
  return { instance, lines: rows.map((row) => row?.number || undefined), notes, table: source };
}

/** The commonest slips in a row, which the validation would report one at a time. */
function checkStop({ lat = 0, lon = 0, demand = 0, service = 0 }: Stop): void {
  checkRange(lat, "the latitude", -90, 90);
  checkRange(lon, "the longitude", -180, 180);
  checkRange(demand, "the demand", 0, Infinity);
  checkRange(service, "the service time", 0, Infinity);
}
