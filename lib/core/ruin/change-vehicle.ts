import { NONE } from "../lists.ts";
import type { int } from "../machine.ts";
import { trade } from "../moves/vehicles.ts";
import type { Workspace } from "../workspace.ts";
import { cutString, nearestUntouched, stringLength } from "./strings.ts";

/** Cuts short strings from the ends of a route until its vehicle can carry the rest. */
function lighten(space: Workspace, route: int): void {
  const { routes, random } = space;
  while (routes.over[route] > 0)
    cutString(space, random.chance(0.5) ? routes.firstOn(route) : routes.lastOn(route), 1 + random.below(3));
}

/** Gives the route of `seed` a spare vehicle of another kind, or that of a route nearby, and makes room around it. */
export function changeVehicle(space: Workspace, seed: int): void {
  const { routes, random, problem } = space;
  const route = routes.routeOf[seed];
  const kind = random.below(problem.kinds.length);
  cutString(space, seed, stringLength(space));
  const near = nearestUntouched(space, seed);
  const other = near === NONE ? NONE : routes.routeOf[near];
  // A larger vehicle is worth its cost only if it takes on much more.
  if (near !== NONE) cutString(space, near, (random.chance(0.5) ? 1 : 3) * stringLength(space));
  if (routes.stops[route] === 0) return;
  if (routes.hasSpare(kind) && kind !== routes.kindOf[route]) routes.assign(route, kind);
  else if (other !== NONE && routes.stops[other] > 0) {
    trade(routes, route, other);
    lighten(space, other);
  }
  lighten(space, route);
}
