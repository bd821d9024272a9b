import type { Plan } from "../../model/instance.ts";
import { type Problem, restrict } from "../../routes/problem.ts";
import { Routes } from "../../routes/routes.ts";
import { Engine } from "../engine.ts";
import { Incumbent } from "../incumbent.ts";
import type { Random } from "../random.ts";
import type { Task } from "../workspace.ts";

/** Tries to improve the plan that `incumbent` holds. */
export type Strategy = (engine: Engine, incumbent: Incumbent) => Task;

const FEWEST_ROUTES = 5;
/** A region grows around the least visited of so many random customers. */
const SEED_CANDIDATES = 20;

/** Cuts groups of neighbouring routes out of the incumbent, and solves each as a small problem of its own. */
export class Regions {
  private readonly problem: Problem;
  private readonly incumbent: Incumbent;
  private readonly random: Random;
  /** How often each customer has been in a region. */
  private readonly visits: Int32Array;

  constructor(problem: Problem, incumbent: Incumbent, random: Random) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.random = random;
    this.visits = new Int32Array(problem.size);
  }

  /** Runs `strategy` on as many regions of about `size` customers as would cover the problem once. */
  *sweep(size: number, strategy: Strategy): Task {
    for (let covered = 0; covered < this.problem.size - 1; ) {
      const plan = this.byCloseness(this.neglectedCustomer());
      let count = 0;
      for (let customers = 0; count < plan.length && (customers < size || count < FEWEST_ROUTES); count++) {
        customers += plan[count].length;
        covered += plan[count].length;
      }
      yield* this.improve(plan.slice(0, count), plan.slice(count), strategy);
    }
  }

  private neglectedCustomer(): number {
    const { visits, random } = this;
    let chosen = 1 + random.below(visits.length - 1);
    for (let left = SEED_CANDIDATES; left > 0; left--) {
      const customer = 1 + random.below(visits.length - 1);
      if (visits[customer] < visits[chosen]) chosen = customer;
    }
    return chosen;
  }

  /** The incumbent's routes, those around `seed` first. The measure varies, so that regions do too. */
  private byCloseness(seed: number): Plan {
    const { random } = this;
    const { arcs, demand, capacity } = this.problem;
    // Either routes that lie around the seed on the whole, or also those that only pass by.
    const weight = random.unit() < 0.5 ? 1 : 0.2;
    // Full routes cannot improve much without spare capacity, so routes that have some may count as closer.
    const roomy = random.unit() < 0.5;
    const closeness = (route: number[]): number => {
      let [least, sum, load] = [Infinity, 0, 0];
      for (const customer of route) {
        least = Math.min(least, arcs.distance(seed, customer));
        sum += arcs.distance(seed, customer);
        load += demand[customer];
      }
      return (
        (weight * (sum / route.length) + (1 - weight) * least) *
        (1 + 0.3 * random.unit()) *
        (roomy ? (load / capacity) ** 2 : 1)
      );
    };
    return (this.incumbent.plan as Plan)
      .map((route) => ({ route, key: closeness(route) }))
      .sort((a, b) => a.key - b.key)
      .map(({ route }) => route);
  }

  private *improve(inside: Plan, outside: Plan, strategy: Strategy): Task {
    const { problem, incumbent } = this;
    const places = [0, ...inside.flat()];
    for (const place of places) this.visits[place]++;
    const region = restrict(
      problem,
      places,
      Math.min(problem.vehicles - outside.length, 2 * inside.length + 2),
    );
    let number = 0;
    const local = new Incumbent(incumbent.objective);
    local.offer(
      Routes.fromPlan(
        region,
        inside.map((route) => route.map(() => ++number)),
      ),
    );
    const distanceOutside = incumbent.distance - local.distance;
    let merged = local.plan;
    const merge = (): void => {
      if (local.plan === merged) return;
      merged = local.plan as Plan;
      const routes = merged.map((route) => route.map((customer) => places[customer]));
      incumbent.offerPlan(outside.concat(routes), distanceOutside + local.distance);
    };
    const engine = new Engine(region, this.random);
    yield* engine.space.neighbours.build();
    for (const steps of strategy(engine, local)) {
      merge();
      yield steps;
    }
    merge();
  }
}
