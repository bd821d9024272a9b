import type { Model } from "../model/model.ts";
import { decode } from "./decode.ts";
import type { Source } from "./draft.ts";
import type { Content } from "./read-options.ts";
import type { PlanInput } from "./read-solution.ts";
import { numberStops, readSolution } from "./read-solution.ts";
import { isZip } from "./text.ts";

export const hasSheetHeadings = (text: string): boolean =>
  /^(?=[^\n{]*\bvehicle\b)[^\n{]*\bstop\b/im.test(text.slice(0, 2000));

/** A plan for `model` in any format, a route sheet included. With `needsTimes`, the times of a sheet are read too. */
export async function readPlan(
  model: Model,
  content: Content,
  options: { source?: Source; needsTimes?: boolean; onNote?: (note: string) => void } = {},
): Promise<PlanInput> {
  const { source, needsTimes = false, onNote = (): void => {} } = options;
  const isSheet = isZip(content) || hasSheetHeadings(decode(content, onNote));
  const sheet = isSheet
    ? await (await import("./table/read-sheet.ts")).readRouteSheet(model, content, onNote, {
        source,
        needsTimes,
      })
    : undefined;
  const plan = sheet ?? readSolution(content);
  // An error in numbering it is one of this file.
  numberStops(model, plan);
  return plan;
}
