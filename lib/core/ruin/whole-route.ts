import { type int, toInt } from "../machine.ts";
import type { Workspace } from "../workspace.ts";
import { cutNearestString, cutString } from "./strings.ts";

/** Dissolves the route of `seed`, or a long stretch of it, and makes room on a route nearby. */
export function removeRoute(space: Workspace, seed: int): void {
  cutString(space, seed, toInt(space.parameters.longestDissolved));
  cutNearestString(space, seed);
}
