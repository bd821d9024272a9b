import type { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import { type Penalties, scaled } from "../problem/penalties.ts";
import type { Arm } from "./arms.ts";
import { evolve } from "./population.ts";
import { Regions, routeLengthOf } from "./regions.ts";

/** A turn goes over regions of so many customers in all, shared among the threads. */
const BATCH = 1000;
/** At an effort of 1, a customer takes about this much work. */
const FIRST_WORK = 2000;
/** Once regions are the whole problem, the effort is at least this, and each population multiplies it by the second. */
const LEAST_WHOLE_EFFORT = 2;
const WHOLE_GROWTH = 1.8;
/** A cap on the effort, so that the turns of a very long run still end. */
const MOST_EFFORT = 250;
/** A region grows as this power of the effort. */
const REGION_POWER = 0.3;
/** A sweep that gains little multiplies the effort by this. */
const EFFORT_GROWTH = 1.5;

/** Evolves new solutions for each region, or at last for the whole problem. Regions and populations grow as the gains dry up. */
export class Evolution implements Arm {
  readonly share: number;
  expected: number;
  /** What its last turn would gain over the whole problem, as a share of the cost. */
  gain = Infinity;
  private readonly engine: Engine;
  private readonly incumbent: Incumbent;
  private readonly regions: Regions;
  /** Each population starts from what the last has learned. */
  private readonly penalties: Penalties;
  private readonly batch: number;
  private effort = 1;
  /** Of the present sweep, which covers as many customers as there are. */
  private covered = 0;
  private gained = 0;

  constructor(engine: Engine, incumbent: Incumbent, share: number) {
    const { natural, problem, parameters } = engine;
    this.engine = engine;
    this.incumbent = incumbent;
    this.share = share;
    this.regions = new Regions(engine, incumbent);
    this.penalties = { ...natural, load: parameters.breedingLoadPenalty * natural.load };
    this.batch = Math.min(BATCH, problem.customers);
    this.expected = FIRST_WORK * this.batch;
  }

  *turn(): Task {
    const { engine, incumbent, batch } = this;
    const { evolvedRegion, evolvedRoutes, poorGain } = engine.parameters;
    const { customers, access } = engine.problem;
    const size =
      Math.max(evolvedRegion / access, evolvedRoutes * routeLengthOf(engine, incumbent)) *
      this.effort ** REGION_POWER;
    const isWhole = this.regions.isWhole(size);
    const before = incumbent.cost;
    this.expected = yield* engine.context.metering(isWhole ? this.evolveWhole() : this.evolveRegions(size));
    const gain = Math.max(0, before - incumbent.cost) / (before || 1);
    this.gain = (gain * customers) / batch;
    this.gained += gain;
    this.covered += isWhole ? customers : batch;
    if (this.covered < customers) return;
    this.effort = Math.min(
      MOST_EFFORT,
      this.effort * (isWhole ? WHOLE_GROWTH : this.gained > poorGain ? 1 : EFFORT_GROWTH),
    );
    this.covered = this.gained = 0;
  }

  private evolveRegions(size: number): Task {
    const customers = this.batch / (1 + this.incumbent.claims.theirs.length);
    return this.regions.sweep(
      size,
      (engine, local) => evolve(engine, local, this.effort, this.penalties),
      customers,
    );
  }

  private *evolveWhole(): Task {
    const { engine, incumbent } = this;
    const { natural, parameters } = engine;
    this.effort = Math.max(LEAST_WHOLE_EFFORT, this.effort);
    yield* evolve(engine, incumbent, this.effort, this.penalties);
    // The best solution may need an arc that was meant as "never", which no violation must then undercut.
    if (parameters.tolerance > 0 && natural.headroom > 1)
      yield* evolve(engine, incumbent, this.effort, scaled(natural, natural.headroom));
  }
}
