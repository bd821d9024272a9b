// A table for each driver, which prints on a page of its own.

import { type Event, eventsOf, notesOf, typeOfRoute, vehicleLabel } from "../checker/itinerary.ts";
import { exceeds, isLate } from "../checker/noise.ts";
import type { Route, Solution } from "../checker/solution.ts";
import type { Styled } from "../formats/table/styled.ts";
import { changeOf, summaryOf, windowsOf } from "../formats/timetable.ts";
import type { Window } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { amountOf, PLAIN, type Place } from "../model/place.ts";
import { belongsTo, dataTable, html, type Markup, selector } from "./html.ts";
import { dayOf, urgency } from "./timeline.ts";

/** Some amounts by kind of load, without the kinds that have none. */
function goodsOf({ units: { kinds } }: Model, styled: Styled, amounts: number[]): string {
  const loads = kinds
    .map((kind, index) => [kind, amounts[index]] as const)
    .filter(([, amount]) => amount > 0);
  if (loads.length === 0) return "";
  return styled.load(kinds.length === 1 && kinds[0] === PLAIN ? amounts[0] : Object.fromEntries(loads));
}

function handlingOf(model: Model, styled: Styled, { delivery, pickup, shipped, isPickup }: Place): string {
  const withShipped = (amounts: number[]): number[] => amounts.map((amount, kind) => amount + shipped[kind]);
  const dropped = goodsOf(model, styled, isPickup ? delivery : withShipped(delivery));
  const collected = goodsOf(model, styled, isPickup ? withShipped(pickup) : pickup);
  return [dropped && `drop ${dropped}`, collected && `collect ${collected}`].filter(Boolean).join(", ");
}

/** What the trip with these first `events` takes from the depot. The last stop's goods go in first. */
function loadingList(model: Model, styled: Styled, events: Event[]): Markup | false {
  const end = events.findIndex(({ kind }) => kind === "reload");
  const items = events.slice(0, end < 0 ? undefined : end).flatMap(({ kind, name, place, visit }) => {
    const goods =
      kind === "stop" && !visit?.loadedEarlier && goodsOf(model, styled, model.places[place].delivery);
    return goods ? html`<li>${name}: ${goods}` : [];
  });
  return items.length > 0 && html`<tr class="loading"><td>Load<td colspan="5"><ol>${items.reverse()}</ol>`;
}

/** This form of link opens the phone's own app, on Android and on iOS. */
const navigation = ({ x, y }: Place, name: string): Markup =>
  html`<a rel="noreferrer" target="_blank" href="https://www.google.com/maps/dir/?api=1&amp;destination=${y},${x}">${name}</a>`;

function rowOf(model: Model, styled: Styled, day: Window, route: Route, event: Event): Markup {
  const { kind, name, place, arrival, start, departure, aboard, visit } = event;
  const { due, capacity } = typeOfRoute(model, route);
  const mark = visit
    ? urgency(model, day, visit)
    : kind === "end" && (isLate(start, due) || !!route.overtime) && "bad";
  const isOver = model.units.kinds.some((each, index) =>
    exceeds(amountOf(aboard, each) ?? 0, capacity[index]),
  );
  const what = { start: "leave ", reload: "reload at ", end: "arrive ", stop: "", break: "" }[kind];
  const site = model.places[place];
  const notes = kind === "stop" ? [handlingOf(model, styled, site), notesOf(visit?.data)] : [];
  const label =
    model.onGlobe && model.hasCoordinates && site && kind !== "start" ? navigation(site, name) : name;
  const isWaiting = styled.clock(arrival) !== styled.clock(start);
  return html`<tr class="${kind}"><td class="${mark}">${styled.clock(start)}${mark && (mark === "bad" ? " late" : " tight")}<td>${what}${label}${notes.map((note) => note && html`<small>${note}</small>`)}<td>${windowsOf(model, styled, place)}<td>${isWaiting && styled.span(start - arrival)}<td>${departure > start && styled.clock(departure)}${model.carriesLoad && html`<td class="${isOver && "bad"}">${aboard !== undefined && styled.load(aboard)}`}`;
}

export function driverSheets(model: Model, styled: Styled, solution: Solution): Markup[] {
  const day = dayOf(solution);
  const headings = ["Time", "Stop", "Window", "Wait", "Until", ...(model.carriesLoad ? ["Aboard"] : [])];
  return solution.routes.map((route, index) => {
    const events = eventsOf(model, route);
    const rows = events.map((event, at) => [
      event.kind === "start" && loadingList(model, styled, events),
      rowOf(model, styled, day, route, event),
      event.kind === "reload" && loadingList(model, styled, events.slice(at + 1)),
    ]);
    const driver = notesOf(route.data);
    const change = solution.changes?.find(({ vehicle }) => vehicle === route.vehicle);
    return html`<article ${belongsTo(index)}><h3>${selector(vehicleLabel(route))} <span>${summaryOf(styled, route)}</span> <a class="save" href="#">Save this page</a></h3>${driver && html`<p>${driver}</p>`}${change && html`<p class="tight">This route ${changeOf(model, change)}.</p>`}${dataTable(headings, html`<tbody>${rows}</tbody>`)}</article>`;
  });
}
