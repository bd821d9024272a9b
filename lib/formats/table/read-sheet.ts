// A route sheet that a dispatcher has handed back, perhaps rearranged, with locks, or with corrected times.

import { evaluate } from "../../checker/checker.ts";
import type { Route } from "../../checker/solution.ts";
import { onLine, quote, reject } from "../../model/errors.ts";
import { groupBy } from "../../model/group-by.ts";
import type { Id } from "../../model/instance.ts";
import type { Model } from "../../model/model.ts";
import type { PlannedRoute } from "../../replan/plan.ts";
import { numberStops, type PlanInput } from "../read-solution.ts";
import { isNumber } from "../text.ts";
import { withoutEscape } from "./csv.ts";
import { findSheet } from "./sheets.ts";
import type { Styled } from "./styled.ts";
import { isAmong, NO, YES } from "./words.ts";
import { LOADED_EARLIER, LOCK } from "./write-sheet.ts";

/** Our own spelling comes first, as the user's columns may repeat a heading in another. */
const columnOf = (headings: string[], name: string): number =>
  headings.includes(name)
    ? headings.indexOf(name)
    : headings.findIndex((heading) => heading.toLowerCase() === name.toLowerCase());

const isIncreasing = (numbers: number[]): boolean =>
  numbers.every((number, index) => index === 0 || number > numbers[index - 1]);

const TIMES = ["Arrival", "Start", "Departure"];
const CLOCK = String.raw`(?:\d{4}-\d\d-\d\d )?[\d:.,]+Z?(?: [AP]M)?(?: \+\d+)?`;
const BREAK = new RegExp(`^(first|then) .*? (${CLOCK})-(${CLOCK})$`);

interface Entry {
  times: string[];
  remark: string;
  number: number;
}

/** The sheet's times are rounded, so one that reads as it was `written` is taken to be that. */
function withTimes(
  styled: Styled,
  route: PlannedRoute,
  entries: Entry[],
  written: Route | undefined,
): PlannedRoute {
  const visits = new Map(written?.stops.map((visit) => [visit.reload ? "" : String(visit.id), visit]));
  const read = (text: string, exact: number | undefined, line: number): number | undefined => {
    if (text === "") return undefined;
    return exact !== undefined && [styled.time(exact), styled.clock(exact)].includes(text)
      ? exact
      : onLine(line, () => styled.readTime(text));
  };
  const breaks: PlannedRoute["breaks"] = [];
  const stops = route.stops.map((stop, index) => {
    const { times, remark, number } = entries[index];
    const visit = visits.get(String(stop.id)) ?? written?.stops[index];
    const [arrival, start, departure] = [visit?.arrival, visit?.start, visit?.departure].map(
      (exact, column) => read(times[column], exact, number),
    );
    for (const [, when, begins, ends] of remark.split("; ").map((part) => BREAK.exec(part) ?? [])) {
      const rest = written?.breaks?.[breaks.length];
      if (when)
        breaks.push({
          after: index + Number(when === "then"),
          start: read(begins, rest?.start, number) as number,
          end: read(ends, rest?.end, number),
        });
    }
    return { ...stop, arrival, start, departure, loadedEarlier: remark.includes(LOADED_EARLIER) };
  });
  return {
    ...route,
    stops,
    breaks,
    start: stops[0].arrival === written?.stops[0]?.arrival ? written?.start : undefined,
  };
}

/**
 * Undefined if the content is no route sheet. If any row was moved, the rows' own order counts, and otherwise "Order" does.
 * Its times are read only if it is known how they are `styled`.
 */
export async function readRouteSheet(
  model: Model,
  content: string | Uint8Array,
  onNote: (note: string) => void,
  styled?: Styled,
): Promise<PlanInput | undefined> {
  const { sheet } = await findSheet(content, (cells) =>
    Number(columnOf(cells, "Vehicle") >= 0 && columnOf(cells, "Stop") >= 0),
  );
  if (!sheet) return undefined;
  const rows = sheet.rows.map(({ cells, number }) => {
    const [vehicle, order, stop, line, lock, remark, ...times] = [
      "Vehicle",
      "Order",
      "Stop",
      "Line",
      LOCK,
      "Remark",
      ...TIMES,
    ].map((heading) => withoutEscape(cells[columnOf(sheet.header.cells, heading)] ?? ""));
    if (order && !isNumber(order.replace(",", ".")))
      reject(`the order must be a number, not ${quote(order)}`, number);
    if (vehicle && !stop) reject("the row has a vehicle, but no stop", number);
    if (lock && !isAmong(`stop route ${YES} ${NO}`, lock))
      reject(`a lock is "stop" or "route", not ${quote(lock)}`, number);
    if (lock && !vehicle && !isAmong(NO, lock)) reject("the row has a lock, but no vehicle", number);
    return {
      vehicle,
      stop,
      lock,
      remark,
      times,
      number,
      order: Number(order.replace(",", ".") || Number.NaN),
      line: Number(line),
    };
  });
  const isMoved = !isIncreasing(rows.map(({ line }) => line).filter(Boolean));
  const routes = groupBy(
    rows.filter(({ vehicle }) => vehicle),
    ({ vehicle }) => vehicle,
  );
  for (const [vehicle, stops] of routes) {
    if (isIncreasing(stops.map(({ order }) => order)) || columnOf(sheet.header.cells, "Order") < 0) continue;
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
  // Cells are read without the spaces around them, which an id may have.
  const padded = (ids: Id[], isKnown: (text: string) => boolean): ((text: string) => Id) => {
    const byText = new Map(ids.map((id) => [String(id).trim(), id]));
    return (text) => (isKnown(text) ? text : (byText.get(text) ?? text));
  };
  const stopId = padded(
    model.places.map(({ id }) => id),
    (text) => model.stopNamed(text) !== undefined,
  );
  const vehicleId = padded(
    model.types.map((type) => type.idOf(type.first)),
    (text) => model.vehicleNamed(text) !== undefined,
  );
  const planned = [...routes].map(
    ([vehicle, stops]): PlannedRoute => ({
      vehicle: vehicleId(vehicle),
      stops: stops.map(({ stop, lock }) => ({
        id: stopId(stop),
        ...(isAmong(`stop ${YES}`, lock) && { locked: true }),
      })),
      ...(stops.some(({ lock }) => isAmong("route", lock)) && { locked: true }),
    }),
  );
  if (!styled) return { routes: planned };
  const { routes: written } = evaluate(model, numberStops(model, { routes: planned }), { leavesLate: true });
  const byVehicle = new Map(written.map((route) => [String(route.vehicle), route]));
  const writtenAs = (index: number): Route | undefined =>
    model.instance.fleet ? byVehicle.get(String(planned[index].vehicle)) : written[index];
  return {
    routes: [...routes.values()].map((entries, index) =>
      withTimes(styled, planned[index], entries, writtenAs(index)),
    ),
  };
}
