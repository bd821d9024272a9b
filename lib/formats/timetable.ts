import { type Event, eventsOf, nameOf, notesOf, vehicleLabel } from "../checker/itinerary.ts";
import type { Change, Route, Solution, Visit } from "../checker/solution.ts";
import type { Id } from "../model/basics.ts";
import type { Model } from "../model/model.ts";
import { promisedWindows } from "../model/place.ts";
import type { Source } from "./draft.ts";
import { Styled } from "./table/styled.ts";

/** A place's windows, or "" if it takes a vehicle at any time. */
export function windowsOf(model: Model, styled: Styled, place: number): string {
  const show = ([opens, closes]: number[]): string =>
    closes === Infinity
      ? opens > 0
        ? `from ${styled.clock(opens)}`
        : ""
      : `${opens > 0 ? `${styled.clock(opens)}–` : "by "}${styled.clock(closes)}`;
  return model.isCustomer(place) ? promisedWindows(model.places[place]).map(show).join(", ") : "";
}

export const summaryOf = (styled: Styled, { stops, distance, start, end, overtime }: Route): string => {
  const count = stops.filter(({ reload }) => !reload).length;
  return `${count} stop${count === 1 ? "" : "s"}, ${styled.distance(distance)}, ${styled.span(end - start)}${overtime ? `, ${styled.delay(overtime)} of overtime` : ""}`;
};

/** What is out of the ordinary at a visit. */
export const remarksOf = (model: Model, styled: Styled, { late, failed, short, fetches }: Visit): string[] =>
  [
    fetches !== undefined && `collect the goods for ${nameOf(model, fetches)}`,
    late && `${styled.delay(late)} late`,
    failed && "failed",
    short !== undefined && `${styled.load(short)} short`,
  ].filter((remark) => typeof remark === "string");

/** The same for a whole route, apart from its overtime. */
export function troublesOf(
  model: Model,
  styled: Styled,
  { overLimits = {}, undelivered = [], outOfService }: Route,
): string[] {
  const { maxDuration, maxDriving, maxDistance } = overLimits;
  return [
    outOfService !== undefined && `out of service from ${styled.clock(outOfService)}`,
    maxDuration && `${styled.delay(maxDuration)} over its longest day`,
    maxDriving && `${styled.delay(maxDriving)} over its driving limit`,
    maxDistance && `${styled.distance(maxDistance)} over its distance limit`,
    ...undelivered.map(
      ({ id, load }) => `the goods for ${nameOf(model, id)} (${styled.load(load)}) stay aboard`,
    ),
  ].filter((trouble) => typeof trouble === "string");
}

/** Those, with the visits and the breaks that did not go as planned. */
export const warningsOf = (model: Model, styled: Styled, route: Route): string[] => [
  ...route.stops.flatMap((visit) =>
    visit.failed || visit.short
      ? `${nameOf(model, visit.id)}: ${remarksOf(model, styled, visit).join(", ")}`
      : [],
  ),
  ...(route.breaks ?? []).flatMap(({ late }) => (late ? `a break is ${styled.delay(late)} late` : [])),
  ...troublesOf(model, styled, route),
];

/** What one driver must be told after re-planning. */
export function changeOf(model: Model, { added, removed, isReordered }: Change): string {
  const names = (ids: Id[]): string => ids.map((id) => nameOf(model, id)).join(", ");
  return [
    added.length > 0 && `gets ${names(added)}`,
    removed.length > 0 && `loses ${names(removed)}`,
    isReordered && "has a new order of stops",
  ]
    .filter(Boolean)
    .join("; ");
}

/** The parts of the cost that are not 0, where a solution has them. */
export const partsOf = (styled: Styled, { costs }: Solution): string =>
  Object.entries(costs ?? {})
    .flatMap(([name, part]) => (part > 0 ? `${name} ${styled.number(part)}` : []))
    .join(", ");

/** A solution for a person to read, as lines. */
export function timetableOf(model: Model, solution: Solution, source?: Source): string[] {
  const styled = new Styled(model, source);
  const cellsOf = ({
    kind,
    name,
    place,
    arrival,
    start,
    departure,
    aboard,
    visit,
    late,
  }: Event): string[] => [
    styled.clock(start),
    kind === "reload"
      ? `${name}, reload`
      : kind === "break"
        ? `${name}, ${styled.span(departure - start)}`
        : name,
    windowsOf(model, styled, place),
    aboard !== undefined && model.carriesLoad ? `${styled.load(aboard)} aboard` : "",
    (visit ? remarksOf(model, styled, visit).join(", ") : late && `${styled.delay(late)} late`) ||
      (styled.clock(arrival) === styled.clock(start) ? "" : `after waiting ${styled.span(start - arrival)}`),
  ];
  const parts = partsOf(styled, solution);
  const tables = solution.routes.map((route) => eventsOf(model, route).map(cellsOf));
  const widths = [0, 1, 2, 3, 4].map((column) =>
    tables.flat().reduce((most, cells) => Math.max(most, cells[column].length), 0),
  );
  const line = (cells: string[]): string =>
    cells
      .flatMap((cell, column) => (widths[column] ? `  ${cell.padEnd(widths[column])}` : []))
      .join("")
      .trimEnd();
  const unserved = solution.unserved.map((stop) => `  ${nameOf(model, stop.id)}: ${stop.message}`);
  const distance = solution.routes.reduce((sum, route) => sum + route.distance, 0);
  return [
    ...solution.routes.flatMap((route, index) => [
      `${[vehicleLabel(route), notesOf(route.data)].filter(Boolean).join(" · ")}: ${summaryOf(styled, route)}`,
      ...tables[index].map(line),
      ...troublesOf(model, styled, route).map((trouble) => `  ${trouble}`),
      "",
    ]),
    ...(unserved.length > 0 ? ["Left out:", ...unserved, ""] : []),
    `${solution.vehicles} vehicle${solution.vehicles === 1 ? "" : "s"}, ${styled.distance(distance)}, cost ${model.formatCost(solution.cost)}${parts && ` (${parts})`}${solution.moveCost ? `, and ${model.formatCost(solution.moveCost)} for stops that change drivers` : ""}`,
  ];
}
