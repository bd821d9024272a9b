// The two ways to improve regions, each at an effort that rises as its gains dry up.
import { hasOnlyLoads, isPlain, type Tour } from "../../problem/problem.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Penalties } from "../penalties.ts";
import type { Task } from "../workspace.ts";
import { annealing } from "./annealing.ts";
import { breedingPrices, evolution, MOST_EFFORT } from "./evolution.ts";
import type { Regions } from "./regions.ts";

/** A batch is regions of this many customers in all, shared among the threads. */
const BATCH = 1000;
const LARGEST_REGION = 1200;
const LONG_ROUTE = 18;
/** A region of more than this share of the customers is widened to all of them. */
const NEARLY_ALL = 0.6;
/** A sweep of populations that gains less than this share of the cost raises their effort. */
const POOR_GAIN = 0.002;

const routeLengthOf = ({ space }: Engine, { plan }: Incumbent): number =>
  space.problem.size / Math.max(1, (plan as Tour[]).length);

/** Brings a first solution within a few percent. Long routes with windows need more heat to change their shape. */
export function* settle(engine: Engine, incumbent: Incumbent): Task {
  const { problem } = engine.space;
  if (!problem.arcs.tabulated) return;
  const isStiff = isPlain(problem) && problem.hasDeadlines && routeLengthOf(engine, incumbent) > LONG_ROUTE;
  const steps = isPlain(problem) ? 30 : Math.min(100, problem.size / 5);
  yield* (isStiff ? annealing(steps, 1.2, 0.06) : annealing(steps, 0.5, 0.03))(engine, incumbent);
}

abstract class Method {
  /** What its latest batches gained for their time. */
  rate = 0;
  /** Its time so far, counted in an anneal's pauses: a clock that is the same in every run. */
  time = 0;
  protected effort = 1;
  protected readonly engine: Engine;
  protected readonly incumbent: Incumbent;
  protected readonly regions: Regions;
  protected readonly routeLength: number;
  protected readonly hasOnlyLoads: boolean;
  /** Of the present sweep, which covers as many customers as there are. */
  private covered = 0;
  private gained = 0;
  /** The time between two of its pauses. */
  protected abstract readonly pace: number;

  constructor(engine: Engine, incumbent: Incumbent, regions: Regions) {
    this.engine = engine;
    this.incumbent = incumbent;
    this.regions = regions;
    this.routeLength = routeLengthOf(engine, incumbent);
    this.hasOnlyLoads = hasOnlyLoads(engine.space.problem);
  }

  protected abstract improve(customers: number): Task;

  /** The factor on the effort after a sweep that gained this share of the cost. */
  protected abstract growth(gain: number): number;

  *batch(): Task {
    const { customers } = this.engine.space.problem;
    const before = this.incumbent.cost;
    let time = 1;
    for (const steps of this.improve(
      Math.min(BATCH, customers) / (1 + this.incumbent.claims.theirs.length),
    )) {
      time += this.pace;
      yield steps;
    }
    const gain = Math.max(0, before - this.incumbent.cost);
    this.rate = this.time > 0 ? (this.rate + gain / time) / 2 : gain / time;
    this.time += time;
    this.gained += gain;
    this.covered += BATCH;
    if (this.covered < customers) return;
    this.effort = Math.min(MOST_EFFORT, this.effort * this.growth(this.gained / (before || 1)));
    this.covered = this.gained = 0;
  }
}

/** Anneals the incumbent's own routes, for longer in each sweep. With only loads, the first sweeps are hotter. */
export class AnnealedRegions extends Method {
  protected readonly pace = 1;

  protected improve(customers: number): Task {
    const { access, isUniform, arcs } = this.engine.space.problem;
    const size = Math.min(LARGEST_REGION, Math.max(250 / access, 15 * this.routeLength));
    const steps = (isUniform ? 8 : 20) * (arcs.tabulated ? 4 : 1) * this.effort;
    const strategy = this.hasOnlyLoads
      ? annealing(steps, Math.max(0.25, 0.65 / Math.sqrt(this.effort)), 0.012)
      : annealing(steps, 0.3);
    return this.regions.sweep(size, strategy, customers);
  }

  protected growth(): number {
    return this.hasOnlyLoads ? 1.35 : 1.5;
  }
}

/** Evolves new solutions for each region, or at last for the whole problem. Regions and populations grow together. */
export class EvolvedRegions extends Method {
  protected readonly pace = this.hasOnlyLoads ? 1.5 : 0.4;
  private readonly prices: Penalties = breedingPrices(this.engine.space.natural);

  private size(): number {
    const { access, isUniform } = this.engine.space.problem;
    // Where prices need a walk, a population is dearer, but long routes need more of their neighbours.
    const least = isUniform ? 130 : 90 / access ** 2;
    const routes = isUniform || this.routeLength < LONG_ROUTE ? 8 : 20;
    return Math.min(LARGEST_REGION, Math.max(least, routes * this.routeLength) * this.effort ** 0.3);
  }

  private isWhole(): boolean {
    return this.size() > NEARLY_ALL * this.engine.space.problem.size;
  }

  protected improve(customers: number): Task {
    if (!this.isWhole())
      return this.regions.sweep(this.size(), evolution(this.effort, this.prices), customers);
    this.effort = Math.max(3, this.effort);
    return evolution(this.effort, this.prices)(this.engine, this.incumbent);
  }

  protected growth(gain: number): number {
    return this.isWhole() ? 1.8 : gain > POOR_GAIN ? 1 : 1.5;
  }
}
