// A table for each driver, which prints on a page of its own.

import { type Event, eventsOf, typeOfRoute, vehicleLabel } from "../checker/itinerary.ts";
import { exceeds, isLate } from "../checker/noise.ts";
import type { Route, Solution } from "../checker/solution.ts";
import type { Styled } from "../formats/table/styled.ts";
import { summaryOf, windowsOf } from "../formats/timetable.ts";
import type { Window } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { amountOf } from "../model/place.ts";
import { isRecord } from "../model/values.ts";
import { belongsTo, dataTable, html, type Markup, selector } from "./html.ts";
import { dayOf, urgency } from "./timeline.ts";

const notesOf = (data: unknown): string =>
  (isRecord(data) ? Object.values(data) : [data])
    .filter((value) => typeof value === "string" || typeof value === "number")
    .join(" · ");

function rowOf(model: Model, styled: Styled, day: Window, route: Route, event: Event): Markup {
  const { kind, name, place, arrival, start, departure, aboard, visit } = event;
  const { due, capacity } = typeOfRoute(model, route);
  const mark = visit ? urgency(model, day, visit) : kind === "end" && isLate(start, due) && "bad";
  const isOver = model.units.kinds.some((each, index) =>
    exceeds(amountOf(aboard, each) ?? 0, capacity[index]),
  );
  const what = { start: "leave ", reload: "reload at ", end: "arrive ", stop: "", break: "" }[kind];
  const notes = kind === "stop" && notesOf(visit?.data);
  const isWaiting = styled.clock(arrival) !== styled.clock(start);
  return html`<tr class="${kind}"><td class="${mark}">${styled.clock(start)}${mark && (mark === "bad" ? " late" : " tight")}<td>${what}${name}${notes && html`<small>${notes}</small>`}<td>${windowsOf(model, styled, place)}<td>${isWaiting && styled.span(start - arrival)}<td>${departure > start && styled.clock(departure)}${model.carriesLoad && html`<td class="${isOver && "bad"}">${aboard !== undefined && styled.load(aboard)}`}`;
}

export function driverSheets(model: Model, styled: Styled, solution: Solution): Markup[] {
  const day = dayOf(solution);
  const headings = ["Time", "Stop", "Window", "Wait", "Until", ...(model.carriesLoad ? ["Aboard"] : [])];
  return solution.routes.map((route, index) => {
    const rows = eventsOf(model, route).map((event) => rowOf(model, styled, day, route, event));
    return html`<article ${belongsTo(index)}><h3>${selector(vehicleLabel(route))} <span>${summaryOf(styled, route)}</span></h3>${dataTable(headings, html`<tbody>${rows}</tbody>`)}</article>`;
  });
}
