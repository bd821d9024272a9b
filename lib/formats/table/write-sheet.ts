// The route sheet: a row for each stop, which a dispatcher may rearrange and hand back.

import { eventsOf } from "../../checker/itinerary.ts";
import type { Route, Solution } from "../../checker/solution.ts";
import type { Model } from "../../model/model.ts";
import { isRecord } from "../../model/values.ts";
import type { PlannedRoute } from "../../replan/plan.ts";
import type { Source } from "../draft.ts";
import type { PlanInput } from "../read-solution.ts";
import { isNumber } from "../text.ts";
import { writeCsv } from "./csv.ts";
import { Styled } from "./styled.ts";

/** "Line" counts the rows as they were written, which tells a row that was moved from an order that was retyped. */
const HEADINGS = ["Vehicle", "Order", "Stop", "Arrival", "Start", "Departure", "Aboard", "Remark", "Line"];

export const LOCK = "Lock (stop or route)";
export const LOADED_EARLIER = "aboard already";

type Cell = string | number;

type Columns = Pick<Source, "headings" | "cells">;

/** A column for each field that any of these has in its `name` or its `data`. */
function columnsOf(owners: { name?: string; data?: unknown }[]): Columns {
  const records = owners.map(
    ({ name, data }) => ({ name, ...(isRecord(data) ? data : { data }) }) as Record<string, unknown>,
  );
  const headings = [
    ...new Set(records.flatMap((record) => Object.keys(record).filter((key) => record[key] !== undefined))),
  ];
  const text = (value: unknown): string =>
    typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
  return {
    headings,
    cells: records.map((record) =>
      headings.map((heading) => text(Object.hasOwn(record, heading) ? record[heading] : "")),
    ),
  };
}

/** Each row's own cells, and its stop's number. What happens between the stops is a remark on the next, or on the last. */
function rowsOf(model: Model, styled: Styled, route: Route): [Cell[], number][] {
  const rows: [Cell[], number][] = [];
  let remarks: string[] = [];
  for (const { kind, name, visit, place, arrival, start, departure, aboard } of eventsOf(model, route)) {
    if (kind === "start") remarks.push(`leave ${name} at ${styled.clock(start)}`);
    if (kind === "break") remarks.push(`${name} ${styled.clock(start)}-${styled.clock(departure)}`);
    if (kind === "end") remarks.push(`at ${name} by ${styled.clock(start)}`);
    if (!visit) continue;
    const times = [arrival, start, departure].map((time) => styled.time(time));
    const remark = [
      ...remarks.map((each) => `first ${each}`),
      ...(kind === "reload" ? ["reload"] : []),
      ...(visit.late ? [`${styled.delay(visit.late)} late`] : []),
      ...(visit.loadedEarlier ? [LOADED_EARLIER] : []),
    ].join("; ");
    rows.push([
      [
        route.vehicle ?? "",
        rows.length + 1,
        visit.id,
        ...times,
        model.carriesLoad ? styled.load(aboard ?? 0) : "",
        remark,
      ],
      place,
    ]);
    remarks = [];
  }
  if (route.overtime) remarks.push(`${styled.delay(route.overtime)} of overtime in all`);
  const last = rows.at(-1)?.[0];
  if (last) last[7] = [last[7], ...remarks.map((each) => `then ${each}`)].filter(Boolean).join("; ");
  return rows;
}

/** Office's escape, as in _x000D_, for what XML cannot hold, and for the names of an object's own, which the writer trips over. */
function escaped(text: string): string {
  const code = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text.replace(text in Object.prototype ? /^./ : /_(?=x[\da-f]{4}_)|[^\P{Cc}\t\n]/giu, code);
}

/** What the column of locks says, by the stop's id. */
function locksIn(plan: PlanInput = []): Map<string, string> {
  const routes: PlannedRoute[] = Array.isArray(plan) ? [] : plan.routes;
  return new Map(
    routes.flatMap((route) =>
      route.stops.map(({ id, locked }) => [String(id), route.locked ? "route" : locked ? "stop" : ""]),
    ),
  );
}

export async function writeRouteSheet(
  model: Model,
  solution: Solution,
  source: Source | undefined,
  isWorkbook: boolean,
  start?: PlanInput,
): Promise<string | Uint8Array> {
  const styled = new Styled(model, isWorkbook && source ? { ...source, mark: "." } : source);
  const own = source ?? columnsOf(model.places.slice(0, model.customers.end).map(({ stop }) => stop));
  const fleet = columnsOf(solution.routes.map(({ data }) => ({ data })));
  const served = solution.routes.flatMap((route, index) =>
    rowsOf(model, styled, route).map(([cells, stop]) => ({ cells, stop, vehicle: fleet.cells[index] })),
  );
  const unserved = (solution.unserved ?? []).map(({ id, customer, message }) => ({
    cells: ["", "", id, "", "", "", "", `left out: ${message}`],
    stop: customer,
    vehicle: fleet.headings.map(() => ""),
  }));
  const locks = locksIn(start);
  const headings = [...HEADINGS, ...own.headings];
  const rows = [
    [
      ...headings,
      ...fleet.headings.map((heading) => (headings.includes(heading) ? `${heading} (vehicle)` : heading)),
      LOCK,
    ],
    ...[...served, ...unserved].map(({ cells, stop, vehicle }, index) => [
      ...cells,
      index + 1,
      ...own.cells[stop],
      ...vehicle,
      (model.isCustomer(stop) && cells[0] !== "" && locks.get(String(cells[2]))) || "",
    ]),
  ];
  if (!isWorkbook) {
    const text = writeCsv(rows, source?.delimiter?.trim() || ",");
    // Without the mark, Excel takes UTF-8 for its own code page.
    return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
  }
  const { default: writeWorkbook } = await import("write-excel-file/universal");
  // Each cell's type is stated, so that none is a formula. Text is a number only if nothing of it is lost.
  const typed = (cell: Cell): { value: Cell; type: NumberConstructor | StringConstructor } | null =>
    cell === ""
      ? null
      : typeof cell === "number" || (isNumber(cell) && String(Number(cell)) === cell && cell.length < 12)
        ? { value: Number(cell), type: Number }
        : { value: escaped(cell), type: String };
  const columns = rows[0].map((_, column) => ({
    width: Math.min(45, 2 + rows.reduce((most, row) => Math.max(most, String(row[column]).length), 0)),
  }));
  const cells = rows.map((row, index) =>
    row.map((cell) =>
      index === 0 ? { value: escaped(String(cell)), fontWeight: "bold" as const } : typed(cell),
    ),
  );
  return new Uint8Array(
    await (
      await writeWorkbook(cells, { sheet: "Routes", columns, stickyRowsCount: 1 }).toBlob()
    ).arrayBuffer(),
  );
}
