import { NONE } from "../lists.ts";
import { type Ints, type int, ints, multiply, toInt, toLong, toReal } from "../machine.ts";
import { GOLDEN } from "../random.ts";
import type { Routes } from "../routes/routes.ts";

const SLOT_BITS: int = 14;

/** The hashes of recent solutions. A newer one takes an older one's slot, so it forgets by itself. */
export class Seen {
  private readonly hashes: Ints = ints(1 << SLOT_BITS);

  /** Whether `routes` are new, which they then no longer are. The order of the routes does not count. */
  meet(routes: Routes): boolean {
    const { problem, routeOf, place, next } = routes;
    // With other vehicles, the same arcs are another solution.
    let hash = toInt(
      toLong(routes.cost + toReal(routes.excessLoad + routes.timeWarp + routes.misfits)) % 1000003,
    );
    for (let customer = 1; customer <= problem.customers; customer++) {
      const arc = multiply(
        (customer << 16) ^
          (problem.hasChoices && routeOf[customer] === NONE ? customer : place[next[customer]]),
        GOLDEN,
      );
      hash = (hash + multiply(arc ^ (arc >>> 15), GOLDEN)) | 0;
    }
    const slot = hash >>> (32 - SLOT_BITS);
    if (this.hashes[slot] === hash) return false;
    this.hashes[slot] = hash;
    return true;
  }
}
