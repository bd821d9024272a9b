import { NONE } from "../../../routes/routes.ts";
import { idleReload } from "../../local/reloads.ts";
import type { Workspace } from "../../workspace.ts";
import { cutString, nearestUntouched, stringLength } from "./strings.ts";

/** Cuts a string and reloads in its place, which makes room that insertion alone seldom would. */
export function splitTrip(space: Workspace, seed: number): void {
  const { routes, problem } = space;
  const kind = routes.kindOf[routes.routeOf[seed]];
  const gap = cutString(space, seed, stringLength(space));
  const reload = problem.kinds[kind].reloads ? idleReload(space, kind) : NONE;
  if (reload !== NONE) routes.insert(reload, gap);
  const other = nearestUntouched(space, seed);
  if (other !== NONE) cutString(space, other, stringLength(space));
}
