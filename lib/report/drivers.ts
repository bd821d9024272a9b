// A table for each driver, which prints on a page of its own.

import { type Event, eventsOf, nameOf, typeOfRoute, vehicleLabel } from "../checker/itinerary.ts";
import { exceeds, isLate } from "../checker/noise.ts";
import type { Route, Solution, Visit } from "../checker/solution.ts";
import type { Styled } from "../formats/table/styled.ts";
import { changeOf, remarksOf, summaryOf, troublesOf, windowsOf } from "../formats/timetable.ts";
import type { Window } from "../model/basics.ts";
import type { Model } from "../model/model.ts";
import { amountOf, NOWHERE, PLAIN, type Place } from "../model/place.ts";
import { hashOf, isRecord } from "../model/values.ts";
import { belongsTo, type Content, dataTable, html, type Markup, selector } from "./html.ts";
import { dayOf, urgency } from "./timeline.ts";

/** Some amounts by kind of load, without the kinds that have none. */
function goodsOf({ units: { kinds } }: Model, styled: Styled, amounts: number[]): string {
  const loads = kinds
    .map((kind, index) => [kind, amounts[index]] as const)
    .filter(([, amount]) => amount > 0);
  if (loads.length === 0) return "";
  return styled.load(kinds.length === 1 && kinds[0] === PLAIN ? amounts[0] : Object.fromEntries(loads));
}

/** What a visit gets from a depot. */
const deliveryOf = (model: Model, { customer, short, delivered }: Visit): number[] =>
  model.places[customer].delivery.map(
    (amount, kind) => (amount && (delivered ?? amount)) - model.units.amounts(short)[kind],
  );

function handlingOf(model: Model, styled: Styled, visit: Visit, isDone: boolean): string {
  const { pickup, shipped, isPickup, partner } = model.places[visit.customer];
  const [drop, collect] = isDone ? ["dropped", "collected"] : ["drop", "collect"];
  const [dropped, collected, carried] = [deliveryOf(model, visit), pickup, shipped].map((amounts) =>
    goodsOf(model, styled, amounts),
  );
  const other = partner === NOWHERE ? "" : nameOf(model, model.places[partner].id);
  const shipment =
    other && [isPickup ? collect : drop, carried, isPickup ? "for" : "from", other].filter(Boolean).join(" ");
  return visit.failed
    ? ""
    : [dropped && `${drop} ${dropped}`, collected && `${collect} ${collected}`, shipment]
        .filter(Boolean)
        .join(", ");
}

/** The text and the numbers in some `data`, each under its heading, and each in its own direction. */
function detailsOf(data: unknown): Content[] {
  const entries = Object.entries(isRecord(data) ? data : { "": data }).filter(
    ([, value]) => typeof value === "number" || (typeof value === "string" && value),
  );
  return entries.map(
    ([heading, value], index) =>
      html`${index > 0 && " · "}${heading && html`<bdi>${heading}</bdi>: `}<bdi>${value as string}</bdi>`,
  );
}

/** What the trip with these first `events` takes from the depot. The last stop's goods go in first. */
function loadingList(model: Model, styled: Styled, events: Event[], { stops }: Route): Markup | false {
  const fetched = new Set(stops.map(({ fetches }) => fetches));
  const end = events.findIndex(({ kind }) => kind === "reload");
  const items = events.slice(0, end < 0 ? undefined : end).flatMap(({ kind, name, visit }) => {
    const isLoaded = kind === "stop" && visit && !visit.loadedEarlier && !fetched.has(visit.id);
    const goods = isLoaded && goodsOf(model, styled, deliveryOf(model, visit));
    return goods ? html`<li><bdi>${name}</bdi>: ${goods}` : [];
  });
  return items.length > 0 && html`<tr class="loading"><td>Load<td colspan="5"><ol>${items.reverse()}</ol>`;
}

/** By the words in a vehicle's profile. */
const MODES: [RegExp, string][] = [
  [/motor|scooter|moped/i, "two-wheeler"],
  [/bike|cycl/i, "bicycling"],
  [/foot|walk|pedestrian/i, "walking"],
];

/** This form of link opens the phone's own app, on Android and on iOS. */
function navigation({ x, y }: Place, name: Markup, profile = ""): Markup {
  const mode = MODES.find(([words]) => words.test(profile))?.[1] ?? "driving";
  return html`<a rel="noreferrer" target="_blank" href="https://www.google.com/maps/dir/?api=1&amp;destination=${y},${x}&amp;travelmode=${mode}">${name}</a>`;
}

function rowOf(
  model: Model,
  styled: Styled,
  day: Window,
  route: Route,
  event: Event,
  now = -Infinity,
): Markup {
  const { kind, name, place, arrival, start, departure, aboard, visit, late } = event;
  const { due, capacity, given } = typeOfRoute(model, route);
  const isDone = departure < now || visit?.done !== undefined;
  const urgent = visit
    ? urgency(model, day, visit)
    : (late || (kind === "end" && (isLate(start, due) || route.overtime))) && "bad";
  const mark = (urgent === "bad" || !isDone) && (urgent || undefined);
  const isOver = model.units.kinds.some((each, index) =>
    exceeds(amountOf(aboard, each) ?? 0, capacity[index]),
  );
  const verbs = isDone
    ? { start: "left ", reload: "reloaded at ", end: "arrived at " }
    : { start: "leave ", reload: "reload at ", end: "arrive " };
  const site = model.places[place];
  const details = kind === "stop" ? detailsOf(visit?.data) : [];
  const remarks = visit && remarksOf(model, styled, { ...visit, late: undefined }).join(", ");
  const notes = [
    kind === "stop" && visit && handlingOf(model, styled, visit, isDone),
    details.length > 0 && details,
    kind === "break" && styled.span(departure - start),
  ];
  const own = html`<bdi>${name}</bdi>`;
  const label =
    model.onGlobe && model.hasCoordinates && site && kind !== "start" && !isDone
      ? navigation(site, own, given.profile)
      : own;
  const isWaiting = styled.clock(arrival) !== styled.clock(start);
  const state = visit && !visit.failed && (isDone ? " ✓ done" : start < now && " under way");
  return html`<tr class="${kind}${isDone && " done"}"><td class="${mark}">${styled.clock(start)}${mark && (mark === "bad" ? " late" : " tight")}<td>${verbs[kind as "end"]}${label}${state}${remarks && html`<small class="bad">${remarks}</small>`}${notes.map((note) => note && html`<small>${note}</small>`)}<td>${windowsOf(model, styled, place)}<td>${isWaiting && styled.span(start - arrival)}<td>${departure > start && styled.clock(departure)}${model.carriesLoad && html`<td class="${isOver && "bad"}">${aboard !== undefined && styled.load(aboard)}`}`;
}

/** Which day and which plan a page is of. The version changes whenever the route does. */
function editionOf(model: Model, styled: Styled, { stops, start }: Route, now: number | undefined): string {
  const version = hashOf(stops.map((visit) => `${visit.id} ${styled.clock(visit.start)}`))
    .slice(-4)
    .toUpperCase();
  const day = [model.instance.name, styled.date(start)].filter(Boolean).join(", ");
  return `${day && `${day}. `}Version ${version}${now === undefined ? "" : `, planned again at ${styled.clock(now)}`}.`;
}

export function driverSheets(model: Model, styled: Styled, solution: Solution): Markup[] {
  const { now, routes, changes } = solution;
  const day = dayOf(solution);
  const headings = ["Time", "Stop", "Window", "Wait", "Until", ...(model.carriesLoad ? ["Aboard"] : [])];
  return routes.map((route, index) => {
    const events = eventsOf(model, route);
    const rows = events.map((event, at) => {
      const isToLoad = event.departure >= (now ?? 0);
      return [
        event.kind === "start" && isToLoad && loadingList(model, styled, events, route),
        rowOf(model, styled, day, route, event, now),
        event.kind === "reload" && isToLoad && loadingList(model, styled, events.slice(at + 1), route),
      ];
    });
    const driver = detailsOf(route.data);
    const change = changes?.find(({ vehicle }) => vehicle === route.vehicle);
    const troubles = troublesOf(model, styled, route).join("; ");
    return html`<article ${belongsTo(index)}><h3>${selector(vehicleLabel(route))} <span>${summaryOf(styled, route)}</span> <a class="save" href="#">Save this page</a></h3><p class="edition">${editionOf(model, styled, route, now)}</p>${driver.length > 0 && html`<p>${driver}</p>`}${change && html`<p class="tight">This route ${changeOf(model, change)}.</p>`}${troubles && html`<p class="bad">Note: ${troubles}.</p>`}${dataTable(headings, html`<tbody>${rows}</tbody>`, vehicleLabel(route))}</article>`;
  });
}
