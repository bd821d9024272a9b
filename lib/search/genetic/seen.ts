import { NONE, type Routes } from "../../routes/routes.ts";

const SLOT_BITS = 14;

/** The hashes of recent solutions. A newer one takes an older one's slot, so it forgets by itself. */
export class Seen {
  private readonly hashes = new Int32Array(1 << SLOT_BITS);

  /** Whether `routes` are new, which they then no longer are. The order of the routes does not count. */
  meet({ problem, routeOf, place, next }: Routes): boolean {
    // Where vehicles differ, the same arcs may be another solution, and a second descent often ends elsewhere.
    if (!problem.isUniform) return true;
    let hash = 1;
    for (let customer = 1; customer <= problem.customers; customer++) {
      const successor = routeOf[customer] === NONE ? customer : place[next[customer]];
      hash = Math.imul(hash ^ successor, 0x9e3779b1) ^ (hash >>> 15);
    }
    const slot = hash >>> (32 - SLOT_BITS);
    if (this.hashes[slot] === hash) return false;
    this.hashes[slot] = hash;
    return true;
  }
}
