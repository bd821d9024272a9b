import { NONE } from "../lists.ts";
import { type int, smaller } from "../machine.ts";
import type { Workspace } from "../workspace.ts";

/** Removes customers around `seed` that cost a long detour (Ropke and Pisinger 2006), by tournament. */
export function removeWorst(space: Workspace, seed: int): void {
  const { routes, random, parameters } = space;
  const { near, nearWidth } = space.neighbours;
  space.take(seed, seed);
  for (let count = smaller(nearWidth, 1 + random.below(parameters.meanRemoved)); count > 0; count--) {
    let worst = NONE;
    for (let round = 0; round < parameters.worstContestants; round++) {
      const customer = near[seed * nearWidth + random.below(random.unit() * nearWidth)];
      if (
        routes.routeOf[customer] !== NONE &&
        (worst === NONE || routes.savingOf(customer) > routes.savingOf(worst))
      )
        worst = customer;
    }
    if (worst !== NONE) space.take(worst, worst);
  }
}
