// A route sheet that a dispatcher has handed back, perhaps rearranged, with locks, or with corrected times.

import { evaluate } from "../../checker/checker.ts";
import type { Route } from "../../checker/solution.ts";
import type { Id } from "../../model/basics.ts";
import { locating, quote, reject } from "../../model/errors.ts";
import { groupBy } from "../../model/group-by.ts";
import type { Model } from "../../model/model.ts";
import type { PlannedRoute, PlannedStop } from "../../replan/plan.ts";
import { type RouteRecord, readRecord, type StopRecord } from "../../replan/record.ts";
import type { Source } from "../draft.ts";
import { numberStops, type PlanInput } from "../read-solution.ts";
import { isNumber } from "../text.ts";
import type { Row } from "./grid.ts";
import { isIncreasing, wereMoved } from "./row-order.ts";
import {
  copiedColumns,
  DAY,
  DELIVERED,
  DONE,
  FAILED,
  findRouteSheet,
  furtherColumns,
  LOADED_EARLIER,
  LOCK,
  RECORD,
  type RouteSheet,
} from "./sheet-columns.ts";
import { Styled } from "./styled.ts";
import { isAmong, NO, YES } from "./words.ts";

const CLOCK = String.raw`(?:\d{4}-\d\d-\d\d )?[\d:.,]+Z?(?: [AP]M)?(?: \+\d+)?`;
const BREAK = new RegExp(`^(first|then) .*? (${CLOCK})-(${CLOCK})$`);
const LEAVE = new RegExp(`^first leave .*? at (${CLOCK})(?:;|$)`);

interface Entry {
  vehicle: string;
  day: string | undefined;
  order: number;
  stop: PlannedStop;
  isRouteLocked: boolean;
  /** The cells for its arrival, its start, its departure, and when it was done. */
  times: string[];
  remark: string;
  record: StopRecord | undefined;
  number: number;
}

function entryOf({ cell }: RouteSheet, { cells, number }: Row, further: string[]): Entry {
  const [day, delivered] = [DAY, DELIVERED].map(
    (heading) => (further.includes(heading) && cell(cells, heading)) || undefined,
  );
  if (delivered && !isNumber(delivered.replace(",", ".")))
    reject(`"${DELIVERED}" takes a number, not ${quote(delivered)}`, number);
  const headings = [
    "Vehicle",
    "Order",
    "Stop",
    LOCK,
    "Remark",
    RECORD,
    FAILED,
    "Arrival",
    "Start",
    "Departure",
    DONE,
  ];
  const [vehicle, order, id, lock, remark, record, failed, ...times] = headings.map((heading) =>
    cell(cells, heading),
  );
  const isFailed = isAmong(`failed ${YES}`, failed);
  if (order && !isNumber(order.replace(",", ".")))
    reject(`the order must be a number, not ${quote(order)}`, number);
  if (vehicle && !id) reject("the row has a vehicle, but no stop", number);
  if (lock && !isAmong(`stop route ${YES} ${NO}`, lock))
    reject(`a lock is "stop" or "route", not ${quote(lock)}`, number);
  if (failed && !isFailed && !isAmong(NO, failed))
    reject(`"${FAILED}" takes yes or no, not ${quote(failed)}`, number);
  if (lock && !vehicle && !isAmong(NO, lock)) reject("the row has a lock, but no vehicle", number);
  if ((isFailed || times[3]) && !vehicle) reject("the row is done or has failed, but has no vehicle", number);
  return {
    vehicle,
    day,
    order: Number(order.replace(",", ".") || Number.NaN),
    stop: {
      id,
      ...(isAmong(`stop ${YES}`, lock) && { locked: true }),
      ...(isFailed && { failed: true }),
      ...(delivered && { delivered: Number(delivered.replace(",", ".")) }),
      ...(record && { record }),
    },
    isRouteLocked: isAmong("route", lock),
    times,
    remark,
    record: locating({ line: number }, () => readRecord(record)),
    number,
  };
}

/** If any row was moved, the rows' own order counts, and otherwise "Order" does. */
function putInOrder(
  found: RouteSheet,
  routes: Map<string, Entry[]>,
  onNote: (note: string) => void,
  tellsPast: boolean,
): void {
  const mixed = [...routes].filter(([, stops]) => !isIncreasing(stops.map(({ order }) => order)));
  if (mixed.length === 0 || found.indexOf("Order") < 0) return;
  const isMoved = wereMoved(found, tellsPast);
  for (const [vehicle, stops] of mixed) {
    onNote(
      `vehicle ${quote(vehicle)}: its stops go by ${isMoved ? "the order of the rows, as rows were moved" : 'the column "Order"'}`,
    );
    if (isMoved) continue;
    stops.sort((a, b) => a.order - b.order);
    const unclear = stops.find(
      ({ order }, index) => Number.isNaN(order) || order === stops[index - 1]?.order,
    );
    if (unclear)
      reject(
        `vehicle ${quote(vehicle)} needs a different order for each stop; 2.5 goes between 2 and 3`,
        unclear.number,
      );
  }
}

/** The sheet's times are rounded, so one that shows as the exact time does is that time. Without a record, `timed` may have it. */
function withTimes(
  styled: Styled,
  route: PlannedRoute,
  entries: Entry[],
  record: RouteRecord | undefined,
  timed: Route | undefined,
): PlannedRoute {
  const read = (text: string, exact: number | undefined, line: number): number | undefined => {
    if (text === "") return undefined;
    if (exact !== undefined && [styled.time(exact), styled.clock(exact)].includes(text)) return exact;
    const time = locating({ line }, () => styled.readTime(text));
    return exact !== undefined && styled.time(time) === styled.time(exact) ? exact : time;
  };
  const visits = new Map(timed?.stops.map((visit) => [visit.reload ? "" : String(visit.id), visit]));
  const rests = record?.breaks ?? timed?.breaks?.map(({ start, end }) => [start, end]) ?? [];
  const breaks: PlannedRoute["breaks"] = [];
  const stops = route.stops.map((stop, index) => {
    const { times, remark, number, record: own } = entries[index];
    const visit = visits.get(String(stop.id)) ?? timed?.stops[index];
    const exact = own?.times ?? [visit?.arrival, visit?.start, visit?.departure];
    const [arrival, start, departure, done] = times.map((text, column) =>
      read(text, exact[Math.min(2, column)], number),
    );
    for (const [, when, ...span] of remark.split("; ").map((part) => BREAK.exec(part) ?? [])) {
      const [begins, ends] = span.map((text, side) => read(text, rests[breaks.length]?.[side], number));
      if (when) breaks.push({ after: index + Number(when === "then"), start: begins as number, end: ends });
    }
    return { ...stop, arrival, start, departure, done, loadedEarlier: remark.includes(LOADED_EARLIER) };
  });
  const [, leaves = ""] = LEAVE.exec(entries[0].remark) ?? [];
  const [start, end] = record?.times ?? [
    stops[0].arrival === timed?.stops[0]?.arrival
      ? timed?.start
      : read(leaves, timed?.start, entries[0].number),
  ];
  return { ...route, stops, breaks, start, end, grain: styled.grain };
}

/** Cells are read without the spaces around them, which an id may have. A program may also store their accents another way. */
function matcherOf(ids: Id[], isKnown: (text: string) => boolean): (text: Id) => Id {
  const keyOf = (id: Id): string => String(id).trim().normalize();
  const byText = new Map(ids.map((id) => [keyOf(id), id]));
  return (text) => (isKnown(String(text)) ? text : (byText.get(keyOf(text)) ?? text));
}

/** Undefined if the content is no route sheet. Its times are read only if it `needsTimes`. */
export async function readRouteSheet(
  model: Model,
  content: string | Uint8Array,
  onNote: (note: string) => void,
  { source, needsTimes }: { source?: Source; needsTimes?: boolean } = {},
): Promise<PlanInput | undefined> {
  const found = await findRouteSheet(content, copiedColumns(model, source).headings);
  if (!found) return undefined;
  const entries = found.sheet.rows.map((row) => entryOf(found, row, furtherColumns(model)));
  const routes = groupBy(
    entries.filter(({ vehicle }) => vehicle),
    ({ vehicle, day }) => (day === undefined ? vehicle : `${vehicle} on ${day.toLowerCase()}`),
  );
  putInOrder(found, routes, onNote, needsTimes === true);
  const stopId = matcherOf(
    model.places.map(({ id }) => id),
    (text) => model.stopNamed(text) !== undefined,
  );
  const vehicleId = matcherOf(
    model.types.map((type) => type.idOf(type.first)),
    (text) => model.vehicleNamed(text) !== undefined,
  );
  const planned = [...routes.values()].map(
    (stops): PlannedRoute => ({
      vehicle: vehicleId(stops[0].vehicle),
      ...(stops[0].day !== undefined && {
        day:
          model.instance.days?.find((day) => String(day).toLowerCase() === stops[0].day?.toLowerCase()) ??
          stops[0].day,
      }),
      stops: stops.map(({ stop }) => ({ ...stop, id: stopId(stop.id) })),
      ...(stops.some(({ isRouteLocked }) => isRouteLocked) && { locked: true }),
    }),
  );
  if (!needsTimes) return { routes: planned };
  const records = new Map(
    entries.flatMap(({ record }) => (record?.route ? [[String(record.vehicle), record.route]] : [])),
  );
  // A sheet without records sent each vehicle out as late as it could go.
  const timed =
    records.size > 0
      ? []
      : evaluate(model, numberStops(model, { routes: planned }), { leavesLate: true }).routes;
  const styled = new Styled(model, source);
  return {
    routes: [...routes.values()].map((own, index) => {
      const vehicle = String(planned[index].vehicle);
      const same = model.instance.fleet
        ? timed.find((route) => String(route.vehicle) === vehicle)
        : timed[index];
      return withTimes(styled, planned[index], own, records.get(vehicle), same);
    }),
  };
}
