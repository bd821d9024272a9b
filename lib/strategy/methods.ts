// The two ways to improve regions, each at an effort that rises as its gains dry up.
import type { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Parameters } from "../core/parameters.ts";
import type { Penalties } from "../problem/penalties.ts";
import type { Tour } from "../problem/problem.ts";
import { annealing } from "./annealing.ts";
import { evolution } from "./evolution.ts";
import type { Regions } from "./regions.ts";

export const routeLengthOf = ({ problem }: Engine, { plan }: Incumbent): number =>
  problem.size / Math.max(1, (plan as Tour[]).length);

export const annealedSizeOf = (
  { largestRegion, annealedRegion, annealedRoutes }: Parameters,
  routeLength: number,
): number => Math.min(largestRegion, Math.max(annealedRegion, annealedRoutes * routeLength));

abstract class Method {
  /** What its latest batches gained for their time. */
  rate = 0;
  /** Its time so far, counted in an anneal's pauses: a clock that is the same in every run. */
  time = 0;
  protected effort = 1;
  protected readonly engine: Engine;
  protected readonly parameters: Parameters;
  protected readonly incumbent: Incumbent;
  protected readonly regions: Regions;
  protected readonly routeLength: number;
  /** Of the present sweep, which covers as many customers as there are. */
  private covered = 0;
  private gained = 0;
  /** The time between two of its pauses. */
  protected abstract readonly pace: number;

  constructor(engine: Engine, incumbent: Incumbent, regions: Regions) {
    this.engine = engine;
    this.parameters = engine.parameters;
    this.incumbent = incumbent;
    this.regions = regions;
    this.routeLength = routeLengthOf(engine, incumbent);
  }

  protected abstract improve(customers: number): Task;

  /** The factor on the effort after a sweep that gained this share of the cost. */
  protected abstract growth(gain: number): number;

  *batch(): Task {
    const { customers } = this.engine.problem;
    const { batch, mostEffort } = this.parameters;
    const before = this.incumbent.cost;
    let time = 1;
    for (const steps of this.improve(
      Math.min(batch, customers) / (1 + this.incumbent.claims.theirs.length),
    )) {
      time += this.pace;
      yield steps;
    }
    const gain = Math.max(0, before - this.incumbent.cost);
    this.rate = this.time > 0 ? (this.rate + gain / time) / 2 : gain / time;
    this.time += time;
    this.gained += gain;
    this.covered += batch;
    if (this.covered < customers) return;
    this.effort = Math.min(mostEffort, this.effort * this.growth(this.gained / (before || 1)));
    this.covered = this.gained = 0;
  }
}

/** Anneals the incumbent's own routes, for longer in each sweep. */
export class AnnealedRegions extends Method {
  protected readonly pace = 1;

  protected improve(customers: number): Task {
    const { annealedSteps, annealedHot, leastAnnealedHot, annealedCold } = this.parameters;
    const size = annealedSizeOf(this.parameters, this.routeLength);
    const heat = this.routeLength > this.parameters.longRoute ? this.parameters.longRegionHeat : 1;
    const hot = heat * Math.max(leastAnnealedHot, annealedHot / Math.sqrt(this.effort));
    return this.regions.sweep(size, annealing(annealedSteps * this.effort, hot, annealedCold), customers);
  }

  protected growth(): number {
    return this.parameters.annealedGrowth;
  }
}

/** Evolves new solutions for each region, or at last for the whole problem. Regions and populations grow together. */
export class EvolvedRegions extends Method {
  protected readonly pace: number = this.parameters.breedingPace;
  private readonly penalties: Penalties = {
    load: this.parameters.breedingLoadPenalty * this.engine.natural.load,
    warp: this.engine.natural.warp,
    misfit: this.engine.natural.misfit,
  };

  private size(): number {
    const { largestRegion, evolvedRegion, evolvedRoutes, evolvedLongRoutes, longRoute, regionPower } =
      this.parameters;
    const routes = this.routeLength < longRoute ? evolvedRoutes : evolvedLongRoutes;
    return Math.min(
      largestRegion,
      Math.max(evolvedRegion, routes * this.routeLength) * this.effort ** regionPower,
    );
  }

  private isWhole(): boolean {
    return this.size() > this.parameters.nearlyAll * this.engine.problem.size;
  }

  protected *improve(customers: number): Task {
    const { engine, incumbent, parameters } = this;
    if (!this.isWhole())
      return yield* this.regions.sweep(this.size(), evolution(this.effort, this.penalties), customers);
    this.effort = Math.max(parameters.leastWholeEffort, this.effort);
    yield* evolution(this.effort, this.penalties)(engine, incumbent);
    // The best solution may need an arc that was meant as "never", which no violation must then undercut.
    const { load, warp, misfit, headroom } = engine.natural;
    if (parameters.dearPopulations > 0 && headroom > 1)
      yield* evolution(this.effort, {
        load: headroom * load,
        warp: headroom * warp,
        misfit: headroom * misfit,
      })(engine, incumbent);
  }

  protected growth(gain: number): number {
    const { wholeGrowth, poorGain, evolvedGrowth } = this.parameters;
    return this.isWhole() ? wholeGrowth : gain > poorGain ? 1 : evolvedGrowth;
  }
}
