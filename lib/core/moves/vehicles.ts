import { NONE } from "../lists.ts";
import type { int } from "../machine.ts";
import type { Workspace } from "../workspace.ts";

/** A random type of which a vehicle is spare, or NONE. */
export function spareType(space: Workspace): int {
  const count = space.problem.types.length;
  const first = space.problem.hasMixedFleet ? space.random.below(count) : 0;
  for (let index = 0; index < count; index++)
    if (space.routes.hasSpare((first + index) % count)) return (first + index) % count;
  return NONE;
}

/** An idle route with a vehicle of this type if one is spare, and otherwise of any. NONE if the whole fleet is out. */
export function openRoute(space: Workspace, wanted: int): int {
  const type = space.routes.hasSpare(wanted) ? wanted : spareType(space);
  return type === NONE ? NONE : space.routes.open(type);
}

/** Of a large fleet, only `typesTried` types in a row are looked at, from this one on. */
export function firstTypeTried(space: Workspace): int {
  const count = space.problem.types.length;
  return count > space.parameters.typesTried ? space.random.below(count) : 0;
}
