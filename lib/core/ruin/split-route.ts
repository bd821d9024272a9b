import { NONE } from "../lists.ts";
import type { int } from "../machine.ts";
import { openRoute } from "../moves/vehicles.ts";
import { swapTails } from "../routes/exchange.ts";
import type { Workspace } from "../workspace.ts";
import { cutNearestString, cutString, stringLength } from "./strings.ts";

/** Cuts a string and gives the rest of its route to an idle vehicle: insertion seldom opens a long route. */
export function splitRoute(space: Workspace, seed: int): void {
  const { routes } = space;
  const idle = openRoute(space, space.random.below(space.problem.types.length));
  const gap = cutString(space, seed, stringLength(space));
  if (idle !== NONE) swapTails(routes, gap, routes.depotOf(idle));
  cutNearestString(space, seed);
}
