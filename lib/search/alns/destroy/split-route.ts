import { swapTails } from "../../../routes/exchange.ts";
import { NONE } from "../../../routes/routes.ts";
import type { Workspace } from "../../workspace.ts";
import { cutString, nearestUntouched, stringLength } from "./strings.ts";

/** Cuts a string and gives the rest of its route to an idle vehicle: insertion seldom opens a long route. */
export function splitRoute(space: Workspace, seed: number): void {
  const { routes } = space;
  const { kinds } = space.problem;
  const idle = routes.open(kinds.length > 1 ? space.random.below(kinds.length) : 0);
  const gap = cutString(space, seed, stringLength(space));
  if (idle !== NONE) swapTails(routes, gap, routes.depotOf(idle));
  const other = nearestUntouched(space, seed);
  if (other !== NONE) cutString(space, other, stringLength(space));
}
