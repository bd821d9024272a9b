import { NONE } from "../lists.ts";
import type { int } from "../machine.ts";
import type { Workspace } from "../workspace.ts";
import { cutString, nearestUntouched, stringLength } from "./strings.ts";

/** Cuts short strings from the ends of a route until its vehicle can carry the rest. */
function lighten(space: Workspace, route: int): void {
  const { routes, random } = space;
  while (routes.over[route] > 0)
    cutString(space, random.chance(0.5) ? routes.firstOn(route) : routes.lastOn(route), 1 + random.below(3));
}

/** Gives the route of `seed` a spare vehicle of another type, or that of a route nearby, and makes room around it. */
export function changeVehicle(space: Workspace, seed: int): void {
  const { routes, random, problem } = space;
  const route = routes.routeOf[seed];
  const type = random.below(problem.types.length);
  cutString(space, seed, stringLength(space));
  const near = nearestUntouched(space, seed);
  const other = near === NONE ? NONE : routes.routeOf[near];
  // A larger vehicle is worth its cost only if it takes on much more.
  if (near !== NONE) cutString(space, near, (random.chance(0.5) ? 1 : 3) * stringLength(space));
  if (routes.stops[route] === 0) return;
  if (routes.hasSpare(type) && type !== routes.typeOf[route]) routes.assign(route, type);
  else if (other !== NONE && routes.stops[other] > 0) {
    const own = routes.typeOf[route];
    routes.assign(route, routes.typeOf[other]);
    routes.assign(other, own);
    lighten(space, other);
  }
  lighten(space, route);
}
