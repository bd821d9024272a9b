// The files for people and for map tools, which the library and the command line both write. Each writer loads on demand.

import type { Solution } from "./checker/solution.ts";
import type { Annotations } from "./formats/table/annotations.ts";
import { quote, reject } from "./model/errors.ts";
import type { Model } from "./model/model.ts";
import type { Extras } from "./report/solution-page.ts";
import { tileSource } from "./report/tiles.ts";

const FORMATS = ["csv", "xlsx", "geojson", "gpx", "html"] as const;
export type Format = (typeof FORMATS)[number];

export function checkWritable(model: Model, format: Format, { tiles, attribution }: Extras): void {
  if (!FORMATS.includes(format))
    reject(`the format must be one of ${FORMATS.join(", ")}, not ${quote(format)}`);
  const needsGlobe = { geojson: "GeoJSON", gpx: "GPX", html: tiles && "a street map" }[format as string];
  if (needsGlobe && !(model.onGlobe && model.hasCoordinates))
    reject(`${needsGlobe} needs stops with latitude and longitude`);
  if (attribution !== undefined && (typeof attribution !== "string" || !tiles))
    reject("an attribution is text, and goes with tiles");
  if (tiles !== undefined) tileSource(tiles);
}

/** A sheet keeps the `annotations` of the one before it. */
export async function writePlan(
  model: Model,
  solution: Solution,
  format: Format,
  extras: Extras & { annotations?: Annotations },
): Promise<string | Uint8Array> {
  const { source, shapes, annotations } = extras;
  if (format === "html")
    return (await import("./report/solution-page.ts")).solutionPage(model, solution, extras);
  if (format === "geojson")
    return (await import("./formats/geojson.ts")).writeGeoJson(model, solution, source, shapes);
  if (format === "gpx") return (await import("./formats/gpx.ts")).writeGpx(model, solution, source, shapes);
  return (await import("./formats/table/write-sheet.ts")).writeRouteSheet(
    model,
    solution,
    source,
    format === "xlsx",
    annotations,
  );
}
