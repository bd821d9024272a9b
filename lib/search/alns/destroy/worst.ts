import { NONE } from "../../../routes/routes.ts";
import type { Workspace } from "../../workspace.ts";

const CONTESTANTS = 4;

/** Removes customers around `seed` that cost a long detour (Ropke and Pisinger 2006), by tournament. */
export function removeWorst(space: Workspace, seed: number): void {
  const { routes, random } = space;
  const { customers, width } = space.neighbours.near;
  space.take(seed, seed);
  for (let count = Math.min(width, 2 + random.below(8)); count > 0; count--) {
    let worst = NONE;
    let longest = -Infinity;
    for (let round = 0; round < CONTESTANTS; round++) {
      const customer = customers[seed * width + random.below(width * random.unit())];
      if (routes.routeOf[customer] === NONE) continue;
      const detour = routes.savingOf(customer);
      if (detour <= longest) continue;
      longest = detour;
      worst = customer;
    }
    if (worst !== NONE) space.take(worst, worst);
  }
}
