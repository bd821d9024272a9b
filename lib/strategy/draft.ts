import type { Engine } from "../bridge/engine.ts";
import { type Found, Incumbent } from "../bridge/incumbent.ts";
import type { Tour } from "../problem/problem.ts";
import { withParts } from "./merge.ts";
import type { Region } from "./region.ts";

const newestOf = (tours: Tour[]): number =>
  tours.reduce((newest, { version = 0 }) => Math.max(newest, version), 0);

/** The plan that an anneal of regions has in hand. It is feasible, but may get worse. Threads share it: of two parts, the newer wins. */
export class Draft extends Incumbent {
  private readonly engine: Engine;

  constructor(engine: Engine, incumbent: Incumbent) {
    super();
    this.engine = engine;
    this.claims = incumbent.claims;
    this.learnFrom(incumbent);
  }

  /** Takes what other threads have made, and then the region's new `plan`, unless they have changed its routes. */
  revise(region: Region, plan: Tour[] | undefined): void {
    for (const theirs of this.claims.theirDrafts.splice(0)) if (theirs) this.takeNewer(theirs);
    const present = this.plan as Tour[];
    if (!plan || !region.inside.every((tour) => present.includes(tour))) return;
    // The fraction breaks ties between threads.
    const version = newestOf(present) + 1 + this.engine.random.unit();
    this.takeNewer(region.outside.concat(region.widen(plan).map((tour) => ({ ...tour, version }))));
    this.claims.draft = this.plan;
  }

  private takeNewer(other: Tour[]): void {
    const { plan, cost, missed } = withParts(
      this.engine,
      this as Found,
      other,
      ({ ours, theirs }) => newestOf(theirs) > newestOf(ours),
    );
    Object.assign(this, { plan, cost, missed });
  }
}
