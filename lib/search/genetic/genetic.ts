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
import { Seen } from "./seen.ts";

/** Where children mutate, this share of them also loses some strings of stops. */
const MUTATION_SHARE = 0.3;
/** The shares of the children that should keep the capacity, and the windows, before any repair. */
const LOAD_SHARE = 0.5;
const WARP_SHARE = 0.8;
/** This share of the infeasible children is repaired. */
const REPAIR_SHARE = 0.5;
/** Children between two adjustments of the prices, and between two pauses. */
const ROUND = 50;
const PAUSE = 5;

/** Hybrid genetic search (Vidal et al. 2012), with a feasible and an infeasible population. */
export class Genetic {
  private readonly engine: Engine;
  private readonly feasible: Population;
  private readonly infeasible: Population;
  private readonly routeExchange: RouteExchange;
  /** Children before their descent, and after it. About two in five repeat an earlier one. */
  private readonly born = new Seen();
  private readonly grown = new Seen();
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
      let bred = 0;
      let withinCapacity = 0;
      let onTime = 0;
      for (let child = 0; child < ROUND; child++) {
        if (child % PAUSE === 0) yield PAUSE;
        const mother = this.choose();
        if (!this.breed(mother.routes, this.mateFor(mother).routes)) continue;
        bred++;
        if (routes.excessLoad === 0) withinCapacity++;
        if (routes.timeWarp === 0) onTime++;
        if (!this.grown.meet(routes)) continue;
        this.admit(routes);
        if (!routes.isFeasible() && this.repair()) this.admit(routes);
        incumbent.offer(routes);
      }
      this.prices.steer(
        natural,
        (this.caution * LOAD_SHARE * bred - withinCapacity) / ROUND,
        (this.caution * WARP_SHARE * bred - onTime) / ROUND,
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

  private mateFor(mother: Member): Member {
    let father = this.choose();
    for (let left = 3; left > 0 && father === mother; left--) father = this.choose();
    return father;
  }

  private anyMember(): Member {
    const feasible = this.feasible.members;
    const infeasible = this.infeasible.members;
    const index = this.engine.space.random.below(feasible.length + infeasible.length);
    return index < feasible.length ? feasible[index] : infeasible[index - feasible.length];
  }

  /** Leaves a locally optimal child in `space.routes`, or returns false. */
  private breed(mother: Routes, father: Routes): boolean {
    const { space, descent } = this.engine;
    space.routes.copyFrom(mother);
    space.penalties.set(this.prices);
    this.routeExchange.cross(mother, father);
    if (this.mutates && space.random.unit() < MUTATION_SHARE) removeStrings(space, space.randomCustomer());
    if (!this.complete()) return false;
    if (!this.born.meet(space.routes)) {
      // A repeat would only descend as before, so it mutates.
      space.beginStep();
      removeStrings(space, space.randomCustomer());
      if (!this.complete() || !this.born.meet(space.routes)) return false;
    }
    // The parents are locally optimal, so the descent starts at the arcs that neither has. Under further rules, it
    // pays to look again at the father's.
    descent.wakeNew(mother, space.problem.isUniform ? father : mother);
    descent.run();
    return true;
  }

  /** Inserts the customers that the child lacks. */
  private complete(): boolean {
    const { space, alns } = this.engine;
    mend(space);
    if (space.problem.choices)
      recall(space, space.removed.count > 0 ? space.removed.items[0] : space.randomCustomer());
    return insertGreedily(space, alns.insertion, Infinity);
  }

  private repair(): boolean {
    const { space, descent } = this.engine;
    if (space.random.unit() > REPAIR_SHARE) return false;
    space.penalties.set(this.prices, 10);
    descent.wakeViolated();
    descent.run();
    return space.routes.isFeasible();
  }
}
