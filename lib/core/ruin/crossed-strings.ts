import { NONE } from "../lists.ts";
import type { int } from "../machine.ts";
import { swapTails } from "../routes/exchange.ts";
import type { Workspace } from "../workspace.ts";
import { cutString, nearestUntouched, stringLength } from "./strings.ts";

/** Cuts a string from two routes and swaps their tails, which insertion alone would never do. */
export function removeCrossedStrings(space: Workspace, seed: int): void {
  const { routes } = space;
  const gap = cutString(space, seed, stringLength(space));
  const other = nearestUntouched(space, seed);
  // A string of nothing but reloads leaves its route untouched.
  if (other === NONE || routes.routeOf[other] === routes.routeOf[gap]) return;
  const otherGap = cutString(space, other, stringLength(space));
  const warp = routes.warpOfJoin(gap, routes.next[otherGap]) + routes.warpOfJoin(otherGap, routes.next[gap]);
  if (warp <= routes.warp[routes.routeOf[gap]] + routes.warp[routes.routeOf[otherGap]])
    swapTails(routes, gap, otherGap);
}
