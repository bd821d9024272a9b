import { exceeds } from "../checker/noise.ts";
import type { Solution } from "../checker/solution.ts";
import type { Model } from "../model/model.ts";
import { type Steps, stepChart } from "./chart.ts";
import { belongsTo, dataTable, figure, html, type Markup, selector } from "./html.ts";
import { routeMap } from "./map.ts";
import { page } from "./page.ts";
import { dayOf, timeline, urgency } from "./timeline.ts";

/** How a solve went: its costs over time, and how long it ran. */
export interface History {
  trace: Steps;
  seconds: number;
}

function totals(model: Model, { feasible, cost, routes, violations }: Solution): Markup {
  const stops = routes.flatMap((route) => route.stops);
  const load = routes.reduce((sum, route) => sum + route.load, 0);
  const entries: [string, Markup | string][] = [
    [
      "Verdict",
      feasible
        ? html`<span class="good">Feasible</span>`
        : html`<span class="bad">${violations.length} violation${violations.length > 1 && "s"}</span>`,
    ],
    ["Distance", model.formatCost(cost)],
    ["Vehicles", model.vehicles < Infinity ? `${routes.length} of ${model.vehicles}` : String(routes.length)],
    ["Stops", figure(stops.length)],
    ["Capacity used", `${Math.round((100 * load) / (model.types[0].capacity[0] * routes.length || 1))}%`],
    ["Waiting", figure(stops.reduce((sum, stop) => sum + stop.wait, 0))],
  ];
  return html`<dl class="totals">${entries.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

function stopTable(model: Model, solution: Solution): Markup {
  const day = dayOf(model, solution);
  const bodies = solution.routes.map((route, index) => {
    const rows = route.stops.map((stop, position) => {
      const { ready, due } = model.places[stop.customer];
      const mark = urgency(model, day, stop);
      const note = mark && (mark === "bad" ? " late" : " tight");
      return html`<tr><td>${position === 0 && selector(index + 1)}<td>${stop.id}<td>${figure(ready)} – ${due < Infinity ? figure(due) : "open"}<td>${figure(stop.arrival)}<td>${figure(stop.wait)}<td class="${mark}">${figure(stop.start)}<td>${figure(stop.departure)}<td class="${mark}">${due < Infinity && figure(due - stop.start)}${note}<td class="${exceeds(stop.load, model.types[0].capacity[0]) && "bad"}">${figure(stop.load)}`;
    });
    const late = exceeds(route.end, model.places[0].due);
    return html`<tbody ${belongsTo(index)}>${rows}<tr><td><td>Depot, after a distance of ${model.formatCost(route.distance)}<td><td class="${late && "bad"}">${figure(route.end)}<td colspan="5"></tbody>`;
  });
  return dataTable(
    ["Route", "Stop", "Window", "Arrival", "Wait", "Start", "Departure", "Slack", "Load"],
    bodies,
  );
}

export function solutionPage(model: Model, solution: Solution, history?: History): string {
  const faults = solution.violations.map(
    ({ message, route }) => html`<li ${route !== undefined && belongsTo(route)}>${message}</li>`,
  );
  return page(model.instance.name || "Routes", [
    totals(model, solution),
    faults.length > 0 &&
      html`<section><h2 class="bad">Violations</h2><ul class="pane">${faults}</ul></section>`,
    html`<div class="columns">
      ${model.hasCoordinates && html`<section><h2>Map</h2><p class="hint">Select a route anywhere to follow it in every view.</p>${routeMap(model, solution)}</section>`}
      <section><h2>Timeline and load</h2>${timeline(model, solution)}</section>
    </div>`,
    history &&
      html`<section><h2>Cost over time</h2>${stepChart("Cost over time", [history.trace], history.seconds, "")}</section>`,
    html`<section><h2>Stops</h2><div class="pane">${stopTable(model, solution)}</div></section>`,
  ]);
}
