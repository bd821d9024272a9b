import { scaleLinear } from "d3-scale";
import { eventsOf, typeOfRoute, vehicleLabel } from "../checker/itinerary.ts";
import { exceeds, isLate } from "../checker/noise.ts";
import type { Route, Solution, Visit } from "../checker/solution.ts";
import type { Styled } from "../formats/table/styled.ts";
import { PER_HOUR, type Window } from "../model/basics.ts";
import type { Model } from "../model/model.ts";
import { amountOf, promisedDue, promisedWindows } from "../model/place.ts";
import { axis } from "./chart.ts";
import { belongsTo, figure, html, type Markup, selector } from "./html.ts";

/** A stop is tight if its service starts within this share of the day from its due date. */
const TIGHT = 0.01;
/** Heights in a row of 100: the vehicle's lane, and the band in which the windows cascade. */
const LANE = 16;
const BAND = [42, 98];

/** From the first departure until the last vehicle is back. */
export function dayOf({ routes }: Solution): Window {
  const first = routes.reduce((earliest, route) => Math.min(earliest, route.start), routes[0]?.start ?? 0);
  return [first, routes.reduce((latest, route) => Math.max(latest, route.end), first + 1e-6)];
}

export function urgency(
  model: Model,
  [open, close]: Window,
  { customer, start }: Visit,
): "bad" | "tight" | undefined {
  const window = promisedWindows(model.places[customer]).find(([, due]) => !isLate(start, due));
  if (!window) return "bad";
  return window[1] - start <= TIGHT * (close - open) ? "tight" : undefined;
}

function lanes(model: Model, day: Window, route: Route, now?: number): Markup {
  const x = (time: number): string =>
    (1000 * Math.max(0, Math.min(1, (time - day[0]) / (day[1] - day[0])))).toFixed(1);
  const bar = (from: number, to: number, y: number): string => `M${x(from)} ${y.toFixed(1)}H${x(to)}`;
  const flag = (time: number, y: number): string => `M${x(time)} 0V${y.toFixed(1)}`;
  const paths = {
    window: "",
    travel: bar(route.start, route.end, LANE),
    waiting: "",
    service: "",
    rest: "",
    start: "",
    tight: "",
    bad: "",
    now: now === undefined ? "" : flag(now, 100),
  };
  route.stops.forEach((stop, index) => {
    const windows = promisedWindows(model.places[stop.customer]);
    const y = BAND[0] + ((BAND[1] - BAND[0]) * (index + 0.5)) / route.stops.length;
    const mark = urgency(model, day, stop);
    const bars = windows.map(([opens, closes]) => bar(opens, closes, y)).join("");
    if (stop.wait > 0) paths.waiting += bar(stop.arrival, stop.start, LANE);
    // A stop without service time still shows.
    paths.service += bar(stop.start, Math.max(stop.departure, stop.start + (day[1] - day[0]) / 400), LANE);
    paths.start += bar(stop.start, stop.start, y);
    if (mark) paths[mark] += bars + flag(stop.start, y);
    else if (windows[0][0] > day[0] || windows[0][1] < day[1] || windows.length > 1) paths.window += bars;
  });
  for (const { start, end } of route.breaks ?? []) paths.rest += bar(start, end, LANE);
  const due = promisedDue(typeOfRoute(model, route));
  if (route.outOfService === undefined && isLate(route.end, due))
    paths.bad += bar(due, route.end, LANE) + flag(route.end, 100);
  return html`<svg viewBox="0 0 1000 100" preserveAspectRatio="none" aria-hidden="true">${Object.entries(paths).map(([kind, path]) => path && html`<path class="${kind}" d="${path}"/>`)}</svg>`;
}

/** The most that a vehicle carries of the kind of load that fills it most, and its capacity for that. */
export function fullest(model: Model, route: Route): { kind: string; load: number; capacity: number } {
  const events = eventsOf(model, route);
  const kinds = model.units.kinds.map((kind, index) => ({
    kind,
    load: events.reduce((most, { aboard }) => Math.max(most, amountOf(aboard, kind) ?? 0), 0),
    capacity: typeOfRoute(model, route).capacity[index],
  }));
  return kinds.reduce((a, b) => (b.load / b.capacity > a.load / a.capacity ? b : a));
}

function loadBar(model: Model, styled: Styled, route: Route): Markup | false {
  const { kind, load, capacity } = fullest(model, route);
  const most = model.units.kinds.length > 1 ? styled.load({ [kind]: capacity }) : figure(capacity);
  const share = Math.min(100, (100 * load) / capacity || 0).toFixed(1);
  return (
    model.carriesLoad &&
    html`<div class="load ${exceeds(load, capacity) && "bad"}">${model.units.kinds.length > 1 && capacity < Infinity ? `${Math.round((100 * load) / capacity || 0)}%` : figure(load)}${capacity < Infinity && html`<span> of ${most}</span>`}<div><b style="width:${share}%"></b></div></div>`
  );
}

/** Round times across the day: whole hours, or halves and quarters, where times are of the day. */
function ticksOf({ timeUnit }: Model, [first, last]: Window): number[] {
  if (!timeUnit) return scaleLinear([first, last], [0, 1]).ticks(4);
  const hour = PER_HOUR[timeUnit];
  const step =
    [1 / 12, 0.25, 0.5, 1, 2, 3, 6, 12]
      .map((hours) => hours * hour)
      .find((each) => (last - first) / each <= 4.5) ?? 24 * hour * Math.ceil((last - first) / (96 * hour));
  return Array.from(
    { length: Math.floor(last / step) - Math.ceil(first / step) + 1 },
    (_, index) => step * (Math.ceil(first / step) + index),
  );
}

/** A row for each vehicle: its day, its stops' windows, and its load. */
export function timeline(model: Model, styled: Styled, solution: Solution): Markup {
  const day = dayOf(solution);
  const hasBreaks = solution.routes.some(({ breaks }) => breaks);
  const legend = [
    ["travel", "--faint", 2],
    ["waiting", "--wait", 7],
    ["service", "--faint", 11],
    ...(hasBreaks ? [["break", "--ink", 5]] : []),
    ["window", "--faint", 1],
    ["tight", "--tight", 3],
    ...(solution.now === undefined ? [] : [[`now, ${styled.clock(solution.now)}`, "--ink", 1]]),
    ...(solution.feasible &&
    !solution.routes.some(({ stops, overtime }) => overtime || stops.some(({ late }) => late))
      ? []
      : [["late", "--bad", 3]]),
  ].map(
    ([label, colour, height]) =>
      html`<span><i style="--colour:var(${colour});height:${height}px;vertical-align:middle"></i>${label}</span>`,
  );
  const ticks = ticksOf(model, day).map((time): [number, string] => [
    (100 * (time - day[0])) / (day[1] - day[0]),
    styled.clock(time).replace(/^\S{10} /, ""),
  ]);
  return html`<div class="legend">${legend}</div>
    <div class="pane fleet">
      <div class="scale"><span>Vehicle</span>${axis("across", ticks)}<span class="load">${model.carriesLoad && "Load"}</span></div>
      ${solution.routes.map((route, index) => html`<div class="vehicle" ${belongsTo(index)}>${selector(route.day === undefined ? (route.name ?? route.vehicle) : vehicleLabel(route))}${lanes(model, day, route, solution.now)}${loadBar(model, styled, route)}</div>`)}
    </div>`;
}
