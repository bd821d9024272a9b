import { NONE } from "../../../routes/routes.ts";
import type { Workspace } from "../../workspace.ts";
import { cutString, nearestUntouched, stringLength } from "./strings.ts";

/** Of a longer route, only this many stops in a row go. */
const LONGEST = 30;

/** Dissolves the route of `seed`, and makes room on a route nearby. */
export function removeRoute(space: Workspace, seed: number): void {
  cutString(space, seed, LONGEST);
  const other = nearestUntouched(space, seed);
  if (other !== NONE) cutString(space, other, stringLength(space));
}
