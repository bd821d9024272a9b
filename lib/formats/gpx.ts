import { eventsOf, notesOf, vehicleLabel } from "../checker/itinerary.ts";
import type { Solution } from "../checker/solution.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE } from "../model/place.ts";
import type { Source } from "./draft.ts";
import { Styled } from "./table/styled.ts";

/** An element that holds text, or nothing if there is none. What XML cannot hold, even escaped, becomes a space. */
function element(name: string, text: string): string {
  const escaped = text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return text && `<${name}>${escaped}</${name}>`;
}

/** GPX has no exponents, and no longitude of 180. */
const position = (lon: number, lat: number): string =>
  `lat="${lat.toFixed(7)}" lon="${(lon >= 180 ? lon - 360 : lon).toFixed(7)}"`;

/** GPX 1.1, with a route for each vehicle. `shapes`, the routes' ways along the roads, become tracks. */
export function writeGpx(
  model: Model,
  solution: Solution,
  source?: Source,
  shapes: number[][][] = [],
): string {
  const styled = new Styled(model, source);
  const headings = solution.routes.map(
    (route) => element("name", vehicleLabel(route)) + element("desc", notesOf(route.data)),
  );
  const routes = solution.routes.flatMap((route, index) => [
    `<rte>${headings[index]}`,
    ...eventsOf(model, route)
      .filter(({ place }) => place !== NOWHERE)
      .map(({ place, name, start, visit }) => {
        const { x, y } = model.places[place];
        const texts =
          element("name", name) + element("cmt", styled.clock(start)) + element("desc", notesOf(visit?.data));
        return `<rtept ${position(x, y)}>${texts}</rtept>`;
      }),
    "</rte>",
  ]);
  const tracks = shapes.flatMap((shape, index) => [
    `<trk>${headings[index]}<trkseg>`,
    ...shape.map(([lon, lat]) => `<trkpt ${position(lon, lat)}/>`),
    "</trkseg></trk>",
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Slackline" xmlns="http://www.topografix.com/GPX/1/1">',
    ...routes,
    ...tracks,
    "</gpx>\n",
  ].join("\n");
}
