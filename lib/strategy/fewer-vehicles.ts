import type { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import { type Task, Turns } from "../bridge/task.ts";
import { fewestVehicles, type Tour } from "../problem/problem.ts";
import type { Arm } from "./arms.ts";
import { Evolution } from "./evolution.ts";
import { fit } from "./fit.ts";

/** Evolution has stalled once a sweep gains less than this share of the cost. */
const STALLED = 0.0002;
/** The arm's share falls as this power of how full the routes are. */
const FULLNESS_POWER = 4;
/** An overload should seep away while the other routes keep their shape, so they are annealed only this warm. */
const DISSOLVING_HEAT = 0.1;

/**
 * Once evolution stalls, the same search with a vehicle fewer. Where routes are full, no region has the room to do without one.
 * And while a vehicle is idle, a late child is most cheaply repaired by using it, which hides an optimum of fewer, tighter routes.
 */
export class FewerVehicles implements Arm {
  /** Its search, which the caller must close. */
  readonly rival = new Turns();
  private readonly engine: Engine;
  private readonly incumbent: Incumbent;
  private readonly evolution: Evolution;
  private readonly fewest: number;
  /** The incumbent's routes when that search began. */
  private routes = 0;

  constructor(engine: Engine, incumbent: Incumbent, evolution: Evolution) {
    this.engine = engine;
    this.incumbent = incumbent;
    this.evolution = evolution;
    this.fewest = Math.max(1, fewestVehicles(engine.problem));
  }

  get share(): number {
    const { engine, fewest, evolution } = this;
    const routes = (this.incumbent.plan as Tour[]).length;
    // Fitting searches the whole problem at once, which needs its table.
    if (routes <= fewest || !engine.problem.network.distances.isTabulated) return 0;
    const stalled = Math.max(0, 1 - evolution.gain / STALLED);
    return (
      engine.parameters.rivalShare * evolution.share * stalled * ((fewest + 1) / routes) ** FULLNESS_POWER
    );
  }

  get expected(): number {
    return this.evolution.expected / 4;
  }

  *turn(): Task {
    const { engine, incumbent, expected } = this;
    const plan = incumbent.plan as Tour[];
    if (this.routes !== plan.length)
      this.rival.replace(
        engine.under({ vehicles: plan.length - 1 }, (smaller) => this.search(smaller, plan)),
      );
    this.routes = plan.length;
    yield* engine.context.metering(
      this.rival.until(() => incumbent.plan?.length !== plan.length),
      expected,
    );
  }

  private *search(engine: Engine, plan: Tour[]): Task {
    const own = new Incumbent();
    yield* fit(engine, own, plan, { squeezing: 0, heat: DISSOLVING_HEAT });
    for (const evolution = new Evolution(engine, own, 1); ; )
      for (const steps of evolution.turn()) {
        this.incumbent.learnFrom(own);
        yield steps;
      }
  }
}
