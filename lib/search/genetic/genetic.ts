import type { Routes } from "../../routes/routes.ts";
import { removeStrings } from "../alns/destroy/strings.ts";
import { mend, recall } from "../alns/mend.ts";
import { insertGreedily } from "../alns/repair/greedy.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Penalties } from "../penalties.ts";
import type { Task } from "../workspace.ts";

import { type Member, Population } from "./population.ts";
import { RouteExchange } from "./route-exchange.ts";

/** Where children mutate, this share of them also loses some strings of stops. */
const MUTATION_SHARE = 0.3;
/** The shares of the children that should keep the capacity, and the windows, before any repair. */
const LOAD_SHARE = 0.5;
const WARP_SHARE = 0.8;
/** This share of the infeasible children is repaired, and this share by tabu search if they are shorter than the best. */
const REPAIR_SHARE = 0.5;
const TABU_SHARE = 0.3;
const TABU_MOVES = 5;
/** Children between two adjustments of the prices, and between two pauses. */
const ROUND = 50;
const PAUSE = 5;

/** Hybrid genetic search (Vidal et al. 2012), with a feasible and an infeasible population. */
export class Genetic {
  private readonly engine: Engine;
  private readonly feasible: Population;
  private readonly infeasible: Population;

  private readonly routeExchange: RouteExchange;
  private readonly prices: Penalties;
  private readonly mutates: boolean;
  private readonly caution: number;
  private best = Infinity;

  /**
   * It steers `prices` in place, so that the next population starts from what this one learned. `caution`, up to 1,
   * scales the shares of feasible children: many converge soon, and few find more.
   */
  constructor(engine: Engine, size: number, prices: Penalties, caution: number, mutates: boolean) {
    const { space } = engine;
    this.engine = engine;
    this.feasible = new Population(space.problem, size);
    this.infeasible = new Population(space.problem, size);

    this.routeExchange = new RouteExchange(space);
    this.prices = prices;
    this.caution = caution;
    this.mutates = mutates;
  }

  admit(routes: Routes): void {
    (routes.isFeasible() ? this.feasible : this.infeasible).add(routes, this.prices.costOf(routes));
    if (routes.isFeasible()) this.best = Math.min(this.best, this.prices.costOf(routes));
  }

  /** Breeds until `patience` children in a row have not improved on the best member. */
  *evolve(patience: number, incumbent: Incumbent): Task {
    const { routes, natural } = this.engine.space;
    for (let idle = 0; idle < patience; idle += ROUND) {
      const best = this.best;
      let withinCapacity = 0;
      let onTime = 0;
      for (let child = 0; child < ROUND; child++) {
        if (child % PAUSE === 0) yield PAUSE;
        if (!this.breed(this.choose().routes, this.choose().routes)) continue;
        if (routes.excessLoad === 0) withinCapacity++;
        if (routes.timeWarp === 0) onTime++;
        this.admit(routes);
        if (!routes.isFeasible() && this.repair()) this.admit(routes);
        incumbent.offer(routes);
      }
      this.prices.steer(
        natural,
        this.caution * LOAD_SHARE - withinCapacity / ROUND,
        this.caution * WARP_SHARE - onTime / ROUND,
      );
      this.infeasible.reprice(this.prices);
      if (this.best < best) idle = 0;
    }
  }

  /** A binary tournament. */
  private choose(): Member {
    const first = this.anyMember();
    const second = this.anyMember();
    return first.fitness < second.fitness ? first : second;
  }

  private anyMember(): Member {
    const feasible = this.feasible.members;
    const infeasible = this.infeasible.members;
    const index = this.engine.space.random.below(feasible.length + infeasible.length);
    return index < feasible.length ? feasible[index] : infeasible[index - feasible.length];
  }

  /** Leaves a locally optimal child in `space.routes`, or returns false. */
  private breed(mother: Routes, father: Routes): boolean {
    const { space, alns, descent } = this.engine;
    space.routes.copyFrom(mother);
    space.penalties.set(this.prices);
    this.routeExchange.cross(mother, father);
    if (this.mutates && space.random.unit() < MUTATION_SHARE) removeStrings(space, space.randomCustomer());
    mend(space);
    if (space.problem.choices)
      recall(space, space.removed.count > 0 ? space.removed.items[0] : space.randomCustomer());
    if (!insertGreedily(space, alns.insertion, Infinity)) return false;
    // The parents are locally optimal, so the descent starts at the arcs that neither has. Under further rules, it
    // pays to look again at the father's.
    descent.wakeNew(mother, space.problem.isUniform ? father : mother);
    descent.run();
    return true;
  }

  private repair(): boolean {
    const { space, descent, tabu } = this.engine;
    const draw = space.random.unit();
    if (draw < TABU_SHARE && space.routes.cost < this.best) return tabu.repair(TABU_MOVES, this.best * 1.002);
    if (draw > REPAIR_SHARE) return false;
    space.penalties.set(this.prices, 10);
    descent.wakeViolated();
    descent.run();
    return space.routes.isFeasible();
  }
}
