import { scaleLinear } from "d3-scale";
import { exceeds } from "../checker/noise.ts";
import type { Route, Solution, Visit } from "../checker/solution.ts";
import type { Model } from "../model/model.ts";
import { axis } from "./chart.ts";
import { belongsTo, figure, html, type Markup, selector } from "./html.ts";

/** A stop is tight if its service starts within this share of the day from its due date. */
const TIGHT = 0.01;
/** Heights in a row of 100: the vehicle's lane, and the band in which the windows cascade. */
const LANE = 16;
const BAND = [42, 98];

/** From the depot's opening until the last vehicle is back. */
export function dayOf({ places }: Model, { routes }: Solution): [number, number] {
  return [
    places[0].ready,
    routes.reduce((latest, route) => Math.max(latest, route.end), places[0].ready + 1),
  ];
}

export function urgency(
  model: Model,
  [open, close]: [number, number],
  { customer, start }: Visit,
): "bad" | "tight" | undefined {
  const { due } = model.places[customer];
  if (exceeds(start, due)) return "bad";
  return due - start <= TIGHT * (close - open) ? "tight" : undefined;
}

function lanes(model: Model, day: [number, number], route: Route): Markup {
  const scale = scaleLinear(day, [0, 1000]).clamp(true);
  const x = (time: number): string => scale(Math.min(time, day[1])).toFixed(1);
  const bar = (from: number, to: number, y: number): string => `M${x(from)} ${y.toFixed(1)}H${x(to)}`;
  const flag = (time: number, y: number): string => `M${x(time)} 0V${y.toFixed(1)}`;
  const paths = {
    window: "",
    travel: bar(route.start, route.end, LANE),
    waiting: "",
    service: "",
    start: "",
    tight: "",
    bad: "",
  };
  route.stops.forEach((stop, index) => {
    const { ready, due } = model.places[stop.customer];
    const y = BAND[0] + ((BAND[1] - BAND[0]) * (index + 0.5)) / route.stops.length;
    const mark = urgency(model, day, stop);
    if (stop.wait > 0) paths.waiting += bar(stop.arrival, stop.start, LANE);
    // A stop without service time still shows.
    paths.service += bar(stop.start, Math.max(stop.departure, stop.start + (day[1] - day[0]) / 400), LANE);
    paths.start += bar(stop.start, stop.start, y);
    if (mark) paths[mark] += bar(ready, due, y) + flag(stop.start, y);
    else if (ready > day[0] || due < day[1]) paths.window += bar(ready, due, y);
  });
  if (exceeds(route.end, model.places[0].due))
    paths.bad += bar(model.places[0].due, route.end, LANE) + flag(route.end, 100);
  return html`<svg viewBox="0 0 1000 100" preserveAspectRatio="none" aria-hidden="true">${Object.entries(paths).map(([kind, path]) => path && html`<path class="${kind}" d="${path}"/>`)}</svg>`;
}

function loadBar(load: number, capacity: number): Markup {
  return html`<div class="load ${exceeds(load, capacity) && "bad"}">${figure(load)}<span> / ${figure(capacity)}</span><div><b style="width:${Math.min(100, (100 * load) / capacity).toFixed(1)}%"></b></div></div>`;
}

/** A row for each vehicle: its day, its stops' windows, and its load. */
export function timeline(model: Model, solution: Solution): Markup {
  const day = dayOf(model, solution);
  const percent = scaleLinear(day, [0, 100]);
  const legend = [
    ["travel", "--faint", 2],
    ["waiting", "--wait", 7],
    ["service", "--faint", 11],
    ["window", "--faint", 1],
    ["tight", "--tight", 3],
    ["late", "--bad", 3],
  ].map(
    ([label, colour, height]) =>
      html`<span><i style="--colour:var(${colour});height:${height}px;vertical-align:middle"></i>${label}</span>`,
  );
  return html`<div class="legend">${legend}</div>
    <div class="pane fleet">
      <div class="scale"><span>Route</span>${axis(
        "across",
        percent.ticks(4).map((time) => [percent(time), figure(time)]),
      )}<span class="load">Load</span></div>
      ${solution.routes.map((route, index) => html`<div class="vehicle" ${belongsTo(index)}>${selector(index + 1)}${lanes(model, day, route)}${loadBar(route.load, model.types[0].capacity[0])}</div>`)}
    </div>`;
}
