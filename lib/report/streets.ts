// The routes on a street map that pans and zooms. Leaflet is inside the page, so only the tiles come from the network.

import { eventsOf, nameOf, vehicleLabel } from "../checker/itinerary.ts";
import type { Solution } from "../checker/solution.ts";
import { reject } from "../model/errors.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE } from "../model/place.ts";
import { html, hueOf, Markup } from "./html.ts";

/** Names reach the page only as text nodes. */
const SCRIPT = `{
const { tiles, attribution, routes, others } = JSON.parse(document.getElementById("street-data").textContent);
const map = L.map("streets", { preferCanvas: true, zoomSnap: 0.5 });
const radius = Math.max(2, Math.min(6, 120 / Math.sqrt(routes.reduce((sum, { stops }) => sum + stops.length, 0))));
const text = (words) => Object.assign(document.createElement("span"), { textContent: words });
const dot = ([lat, lon, name], style) => L.circleMarker([lat, lon], { radius, weight: radius / 3, fillOpacity: 1, ...style }).bindTooltip(() => text(name));
L.tileLayer(tiles, { attribution: text(attribution).innerHTML, maxZoom: 19 }).addTo(map);
const layers = routes.map(({ hue, line, stops }, key) => {
  const color = "oklch(52% 0.19 " + hue + ")";
  const dots = stops.map((stop) => dot(stop, { color: "#fff", fillColor: color }));
  return L.featureGroup([L.polyline(line, { color, weight: radius / 2 }), ...dots]).on("click", () => select(String(key)));
});
const marks = others.map((mark) => dot(mark, mark[3] ? { color: "#fff", fillColor: "#1b2230", radius: 9 } : { color: "#d1242f", fillColor: "#fff" }));
const all = L.featureGroup([...layers, ...marks]);
const fit = () => all.getBounds().isValid() ? map.fitBounds(all.getBounds(), { padding: [20, 20], maxZoom: 16, animate: false }) : map.fitWorld();
fit();
all.addTo(map);
for (const layer of layers) layer.getLayers()[0].bringToBack();
document.addEventListener("select-route", ({ detail }) => layers.forEach((layer, key) => {
  const opacity = detail === null || detail === String(key) ? 1 : 0.2;
  layer.setStyle({ opacity, fillOpacity: opacity });
}));
matchMedia("print").addEventListener("change", () => map.invalidateSize() && fit());
}`;

async function loadLeaflet(): Promise<{ script: string; style: string }> {
  // A bundler passes over an import that it cannot resolve, if that is in a `try`.
  try {
    return await import("#leaflet");
  } catch {
    return reject(
      "this installation was not built, so it has no street maps; install it from a tarball, or with npm",
    );
  }
}

/** `shapes` are the routes' ways along the roads. */
export async function streetMap(
  model: Model,
  solution: Solution,
  shapes: number[][][] = [],
  tiles = "",
  attribution = "© OpenStreetMap contributors",
): Promise<Markup> {
  const leaflet = await loadLeaflet();
  const at = (place: number): number[] => [model.places[place].y, model.places[place].x];
  const bases = new Map<number, string>();
  const routes = solution.routes.map((route, index) => {
    const events = eventsOf(model, route).filter(({ place }) => place !== NOWHERE);
    for (const { kind, place, name } of events) if (kind !== "stop") bases.set(place, name);
    return {
      hue: hueOf(index),
      line: shapes[index]?.map(([lon, lat]) => [lat, lon]) ?? events.map(({ place }) => at(place)),
      stops: events.flatMap(({ kind, place, name }) =>
        kind === "stop" ? [[...at(place), `${name}, ${vehicleLabel(route)}`]] : [],
      ),
    };
  });
  const others = [
    ...(solution.unserved ?? []).map((stop) => [...at(stop.customer), `${nameOf(model, stop.id)}, left out`]),
    ...[...bases].map(([place, name]) => [...at(place), name, true]),
  ];
  const data = JSON.stringify({ tiles, attribution, routes, others }).replaceAll("<", "\\u003c");
  return html`<style>${new Markup(leaflet.style)}</style><div id="streets"></div>
    <script type="application/json" id="street-data">${new Markup(data)}</script>
    <script>${new Markup(leaflet.script)}</script><script>addEventListener("DOMContentLoaded", () => ${new Markup(SCRIPT)})</script>`;
}
