import { NONE } from "../lists.ts";
import type { int } from "../machine.ts";
import { idleReload } from "../moves/reloads.ts";
import type { Workspace } from "../workspace.ts";
import { cutNearestString, cutString, stringLength } from "./strings.ts";

/** Cuts a string and reloads in its place, which makes room that insertion alone seldom would. */
export function splitTrip(space: Workspace, seed: int): void {
  const { routes, problem } = space;
  const type = routes.typeOf[routes.routeOf[seed]];
  const gap = cutString(space, seed, stringLength(space));
  const reload = problem.types[type].reloads ? idleReload(space, type) : NONE;
  if (reload !== NONE) routes.insert(reload, gap);
  cutNearestString(space, seed);
}
