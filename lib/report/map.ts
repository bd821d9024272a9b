import { scaleLinear } from "d3-scale";
import type { Solution } from "../checker/solution.ts";
import type { Model } from "../model/model.ts";
import { bounds } from "../problem/hilbert.ts";
import { belongsTo, html, type Markup } from "./html.ts";

const SIDE = 1000;
const MARGIN = 24;

export function routeMap(model: Model, { routes, violations }: Solution): Markup {
  const { places } = model;
  // Degrees of longitude shrink towards the poles, and wrap around at the date line.
  const east = (lon: number): number =>
    (((lon - places[0].x + 540) % 360) - 180) * Math.cos((places[0].y * Math.PI) / 180);
  const flat = model.onGlobe ? places.map((place) => ({ ...place, x: east(place.x) })) : places;
  const { left, bottom, width, height } = bounds(flat);
  const span = Math.max(width, height) || 1;
  const x = scaleLinear([left + width / 2 - span / 2, left + width / 2 + span / 2], [0, SIDE]);
  const y = scaleLinear([bottom + height, bottom + height - span], [0, SIDE]);
  const at = flat.map((place) => [Number(x(place.x).toFixed(1)), Number(y(place.y).toFixed(1))]);
  const radius = Math.max(1.5, Math.min(9, 110 / Math.sqrt(places.length))).toFixed(1);
  const line = (stops: number[]): string => stops.map((stop) => at[stop].join()).join(" ");

  const drawn = routes.map(({ stops }, route) => {
    const customers = stops.map((stop) => stop.customer);
    return html`<g ${belongsTo(route)}>
      <polyline class="depot-legs" points="${line([customers.at(-1) ?? 0, 0, customers[0] ?? 0])}"/><polyline points="${line(customers)}"/>
      ${stops.map(({ customer, id }) => html`<circle cx="${at[customer][0]}" cy="${at[customer][1]}" r="${radius}"><title>${id}, route ${route + 1}</title></circle>`)}
    </g>`;
  });
  const faults = violations.map(
    ({ customer }) =>
      customer !== undefined &&
      html`<circle class="fault" cx="${at[customer][0]}" cy="${at[customer][1]}" r="18"/>`,
  );
  return html`<svg class="map" role="img" aria-label="The routes on a map" viewBox="${-MARGIN} ${-MARGIN} ${SIDE + 2 * MARGIN} ${Math.ceil(y(bottom)) + 2 * MARGIN}">
    ${drawn}<rect x="${at[0][0] - 11}" y="${at[0][1] - 11}" width="22" height="22"><title>Depot</title></rect>${faults}
  </svg>`;
}
