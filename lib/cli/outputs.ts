// The files that solve and report write for people and for map tools.
import { type CheckOptions, evaluate } from "../checker/checker.ts";
import type { Solution } from "../checker/solution.ts";
import { writeGeoJson } from "../formats/geojson.ts";
import { writeGpx } from "../formats/gpx.ts";
import { reject } from "../model/errors.ts";
import type { History } from "../report/solution-page.ts";
import type { Arguments } from "./arguments.ts";
import { inputPaths, roadsOf } from "./inputs.ts";
import { checkOutput, save } from "./io/write.ts";
import type { Loaded } from "./load.ts";

export interface Outputs {
  html?: string;
  sheet?: string;
  geojson?: string;
  gpx?: string;
}

/** The options that name an output, in both commands. */
export const OUTPUT_OPTIONS = ["sheet", "geojson", "gpx"] as const;

export const outputsOf = (args: Arguments): Outputs =>
  Object.fromEntries(OUTPUT_OPTIONS.map((name) => [name, args.text(name)]));

/** Fails before any work is done if an output cannot be written, or would destroy an input or another output. */
export function checkOutputs(
  args: Arguments,
  outputs: Outputs,
  inputs: (string | undefined)[],
  plan: string | undefined,
): void {
  const taken = [...inputs, ...inputPaths(args)];
  if (outputs.sheet && /\.(xls|ods)$/i.test(outputs.sheet)) args.refuse("--sheet writes .csv or .xlsx");
  for (const [name, path] of Object.entries(outputs)) {
    // The sheet that a solve starts from may take its result.
    if (path !== undefined) checkOutput(path, name === "sheet" ? taken : [...taken, plan]);
    if (path !== "-") taken.push(path);
  }
}

export function checkSuited({ geojson, gpx }: Outputs, { model }: Loaded): void {
  if ((geojson || gpx) && !(model.onGlobe && model.hasCoordinates))
    reject(`${geojson ? "GeoJSON" : "GPX"} needs stops with latitude and longitude`);
}

/** A driver should not set out at dawn to wait at the first stop, so each route leaves at its latest sensible time. */
export function forPeople({ model }: Loaded, plan: (number | string)[][], options: CheckOptions): Solution {
  return evaluate(model, plan, { ...options, leavesLate: true });
}

export async function writeOutputs(
  args: Arguments,
  { html, sheet, geojson, gpx }: Outputs,
  { model, table }: Loaded,
  solution: Solution,
  history?: History,
): Promise<void> {
  if (sheet) {
    const { writeRouteSheet } = await import("../formats/table/route-sheet.ts");
    await save(sheet, await writeRouteSheet(model, solution, table, /\.xlsx$/i.test(sheet)));
  }
  const roads = html || geojson || gpx ? roadsOf(args) : undefined;
  const shapes = roads && (await (await import("../roads/roads.ts")).shapesOf(model, solution.routes, roads));
  if (geojson) await save(geojson, writeGeoJson(model, solution, table, shapes));
  if (gpx) await save(gpx, writeGpx(model, solution, table, shapes));
  if (html)
    await save(
      html,
      (await import("../report/solution-page.ts")).solutionPage(model, solution, {
        history,
        shapes,
        source: table,
      }),
    );
}
