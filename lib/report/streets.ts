// The routes on a street map that pans and zooms. Leaflet is inside the page, so only the tiles come from the network.

import { eventsOf, nameOf, vehicleLabel } from "../checker/itinerary.ts";
import type { Solution } from "../checker/solution.ts";
import { reject } from "../model/errors.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE } from "../model/place.ts";
import { html, Markup } from "./html.ts";
import type { Colour } from "./palette.ts";

/** Names reach the page only as text nodes. */
const SCRIPT = `{
const { tiles, attribution, routes, others } = JSON.parse(document.getElementById("street-data").textContent);
const map = L.map("streets", { preferCanvas: true, zoomSnap: 0.5 });
const radius = Math.max(2, Math.min(6, 120 / Math.sqrt(routes.reduce((sum, { stops }) => sum + stops.length, 0))));
const text = (words) => Object.assign(document.createElement("span"), { textContent: words });
const dot = ([lat, lon, name], style) => L.circleMarker([lat, lon], { radius, weight: radius / 3, fillOpacity: 1, ...style }).bindTooltip(() => text(name));
const credit = attribution === undefined ? '© <a href="https://www.openstreetmap.org/copyright" rel="noreferrer" target="_blank">OpenStreetMap</a> contributors' : text(attribution).innerHTML;
const fault = document.getElementById("street-fault");
L.tileLayer(tiles, { attribution: credit, maxZoom: 19 }).on("tileerror", () => (fault.hidden = false)).addTo(map);
// That server answers a page that has no address with a picture that says so, and not with an error.
if (location.protocol === "file:" && tiles.includes("openstreetmap.org")) fault.hidden = false;
const layers = routes.map(({ hue, shade, line, stops }, key) => {
  const color = "oklch(" + (52 + shade) + "% 0.19 " + hue + ")";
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
const frame = map.getContainer();
new ResizeObserver(() => {
  const { clientWidth: width, clientHeight: height } = frame;
  if (!matchMedia("print").matches) frame.style.cssText += ";--width:" + width + "px;--height:" + height + "px;--zoom:" + Math.min(1, 680 / width);
}).observe(frame);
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
  colours: Colour[],
  shapes: number[][][] = [],
  tiles = "",
  attribution?: string,
): Promise<Markup> {
  const leaflet = await loadLeaflet();
  // Longitudes go on past the date line, so that a map across it is drawn whole.
  const point = (lon: number, lat: number): number[] => [
    lat,
    lon + 360 * Math.round((model.places[0].x - lon) / 360),
  ];
  const at = (place: number): number[] => point(model.places[place].x, model.places[place].y);
  const bases = new Map<number, string>();
  const routes = solution.routes.map((route, index) => {
    const events = eventsOf(model, route).filter(({ place }) => place !== NOWHERE);
    for (const { kind, place, name } of events) if (kind !== "stop") bases.set(place, name);
    return {
      ...colours[index],
      line: shapes[index]?.map(([lon, lat]) => point(lon, lat)) ?? events.map(({ place }) => at(place)),
      stops: events.flatMap(({ kind, place, name }) =>
        kind === "stop" ? [[...at(place), `${name}, ${vehicleLabel(route)}`]] : [],
      ),
    };
  });
  const others = [
    ...(solution.unserved ?? [])
      .filter(({ reason }) => reason !== "position")
      .map((stop) => [...at(stop.customer), `${nameOf(model, stop.id)}, left out`]),
    ...[...bases].map(([place, name]) => [...at(place), name, true]),
  ];
  const data = JSON.stringify({ tiles, attribution, routes, others }).replaceAll("<", "\\u003c");
  return html`<style>${new Markup(leaflet.style)}</style><div id="streets"></div>
    <p id="street-fault" class="tight" hidden>Some streets may not load. The map needs a network, and the servers of OpenStreetMap refuse a page that is opened as a file. Open it from a web server, or name another server with --tiles.</p>
    <script type="application/json" id="street-data">${new Markup(data)}</script>
    <script>${new Markup(leaflet.script)}</script><script>addEventListener("DOMContentLoaded", () => ${new Markup(SCRIPT)})</script>`;
}
