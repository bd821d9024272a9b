import { hasOnlyLoads, isPlain, type Problem } from "../../problem/problem.ts";
import { NONE, Routes } from "../../routes/routes.ts";
import type { Incumbent } from "../incumbent.ts";
import { Drift } from "../local/drift.ts";
import { refit } from "../local/vehicles.ts";
import type { Task, Workspace } from "../workspace.ts";
import { changeVehicle } from "./destroy/change-vehicle.ts";
import { removeCrossedStrings } from "./destroy/crossed-strings.ts";
import { removeRelated } from "./destroy/related.ts";
import { splitRoute } from "./destroy/split-route.ts";
import { splitTrip } from "./destroy/split-trip.ts";
import { nearestUntouched, removeStrings } from "./destroy/strings.ts";
import { removeRoute } from "./destroy/whole-route.ts";
import { removeWorst } from "./destroy/worst.ts";
import { mend, recall } from "./mend.ts";
import { insertGreedily } from "./repair/greedy.ts";
import { Insertion } from "./repair/insertion.ts";
import { insertByRegret } from "./repair/regret.ts";
import { Roulette } from "./roulette.ts";

/** Moves some customers around `seed` into `space.removed`. */
type Destroy = (space: Workspace, seed: number) => void;
/** Puts them all back at a penalised cost below `limit`, or returns false. */
type Repair = (space: Workspace, insertion: Insertion, limit: number) => boolean;

/** An operator, its weight at the start, and the problems that it is for, if not all. */
type Entry<Operator> = [operator: Operator, weight: number, suits?: (problem: Problem) => boolean];

const DESTROYERS: Entry<Destroy>[] = [
  [removeStrings, 60],
  [removeCrossedStrings, 25],
  [splitRoute, 4],
  [removeRelated, 5],
  [removeWorst, 4],
  [removeRoute, 2],
  [changeVehicle, 8, ({ kinds }) => kinds.length > 1],
  [splitTrip, 6, ({ size, customers }) => size > customers + 1],
];
const REPAIRERS: Entry<Repair>[] = [
  [insertGreedily, 99],
  [insertByRegret, 1, isPlain],
];

function rouletteOf<Operator>(entries: Entry<Operator>[], problem: Problem): [Roulette, Operator[]] {
  const suited = entries.filter(([, , suits]) => suits?.(problem) ?? true);
  return [new Roulette(suited.map(([, weight]) => weight)), suited.map(([operator]) => operator)];
}

/** While customers of some weight are left out, this share of the steps is around one of them. */
const MISSED_SHARE = 0.2;
/** While a route breaks a rule, this share is on such a route. Else the prices would soar before a step got there. */
const TROUBLED_SHARE = 0.2;
/** The drift's temperature, as a share of that of the steps. */
const DRIFT_HEAT = 0.7;

/** Steps between two adjustments of the temperature and the penalties. */
const ROUND = 100;
const ROUNDS_PER_ADAPTATION = 20;
/** Each penalty is steered so that this share of the states keeps its constraint. */
const LOAD_SHARE = 0.7;
const WARP_SHARE = 0.8;
const ONLY_LOAD_SHARE = 0.93;

/** Adaptive large neighbourhood search (Ropke and Pisinger 2006) under simulated annealing. */
export class Alns {
  private readonly space: Workspace;
  readonly insertion: Insertion;
  /** The best feasible solution of the latest anneal. Its cost is Infinity while there is none. */
  private readonly best: Routes;
  private readonly accepted: Routes;
  private readonly destroyers: Roulette;
  private readonly repairers: Roulette;
  private readonly destroy: Destroy[];
  private readonly repair: Repair[];
  private readonly drift: Drift;
  private rounds = 0;

  constructor(space: Workspace) {
    this.space = space;
    this.insertion = new Insertion(space);
    this.drift = new Drift(space);
    this.best = new Routes(space.problem);
    this.accepted = new Routes(space.problem);
    [this.destroyers, this.destroy] = rouletteOf(DESTROYERS, space.problem);
    [this.repairers, this.repair] = rouletteOf(REPAIRERS, space.problem);
  }

  /** Takes `space.routes`, which must serve every customer that is required, as the current solution. */
  begin(): void {
    const { routes } = this.space;
    routes.forgetChanges();
    this.accepted.copyFrom(routes);
    this.best.cost = this.best.missed = Infinity;
    this.keepIfBest();
  }

  /**
   * Cools geometrically from `hot` to `cold`, which are in units of distance. Before each round of steps, the drift
   * makes so many `visits`. It may end infeasible.
   */
  *anneal(steps: number, hot: number, cold: number, incumbent: Incumbent, visits = 0): Task {
    const { routes } = this.space;
    this.begin();
    for (let done = 0; done < steps; done += ROUND) {
      const temperature = hot * (cold / hot) ** (done / steps);
      if (visits > 0) {
        this.drift.run(visits, DRIFT_HEAT * temperature);
        routes.saveTo(this.accepted);
        this.keepIfBest();
      }
      this.round(temperature);
      incumbent.offer(this.best);
      yield ROUND;
    }
  }

  /** One destroy and repair around `seed`. */
  step(seed: number, temperature: number): void {
    const { space, destroyers, repairers } = this;
    const { routes, random, penalties } = space;
    const destroyer = destroyers.spin(random);
    const repairer = repairers.spin(random);
    const before = penalties.costOf(routes);
    const workBefore = space.work;
    // Drawing the threshold first lets the repair give up as soon as it is passed.
    const limit = before - temperature * Math.log(1 - random.unit());
    space.beginStep();
    if (routes.ledger) this.ruin(this.destroy[destroyer], seed);
    else this.destroy[destroyer](space, seed);
    space.work += space.removed.count >> 1;
    let gain = 0;
    if (this.repair[repairer](space, this.insertion, limit)) {
      gain = Math.max(0, before - penalties.costOf(routes));
      routes.saveTo(this.accepted);
      this.keepIfBest();
    } else {
      routes.revertTo(this.accepted);
    }
    destroyers.record(destroyer, gain, 1 + space.work - workBefore);
    repairers.record(repairer, gain, 1 + space.work - workBefore);
  }

  /** A destroy, and what goes with it where a problem is not plain. */
  private ruin(destroy: Destroy, seed: number): void {
    const { space } = this;
    const { routes, problem, random } = space;
    const served = routes.routeOf[seed] === NONE ? nearestUntouched(space, seed) : seed;
    routes.ledger?.hold();
    if (served !== NONE) destroy(space, served);
    mend(space);
    if (problem.choices) recall(space, seed);
    if (problem.kinds.length > 1 && random.unit() < 0.3)
      for (let index = 0; index < routes.changedCount; index++) refit(space, routes.changed[index]);
  }

  private chooseSeed(): number {
    const { space } = this;
    const { routes, problem, random } = space;
    if (!routes.isFeasible() && random.unit() < TROUBLED_SHARE) return space.troubledCustomer();
    let seed = space.randomCustomer();
    if (!problem.choices || routes.missed === 0 || random.unit() > MISSED_SHARE) return seed;
    for (
      let left = problem.customers;
      left > 0 && (problem.choices.weight[seed] === 0 || space.servedOf(seed) !== NONE);
      left--
    )
      seed = 1 + (seed % problem.customers);
    return seed;
  }

  private round(temperature: number): void {
    const { space } = this;
    const { routes, penalties, natural } = space;
    let withinCapacity = 0;
    let onTime = 0;
    for (let step = 0; step < ROUND; step++) {
      this.step(this.chooseSeed(), temperature);
      if (routes.excessLoad === 0) withinCapacity++;
      if (routes.timeWarp === 0) onTime++;
    }
    const loadShare = hasOnlyLoads(space.problem) ? ONLY_LOAD_SHARE : LOAD_SHARE;
    penalties.steer(natural, loadShare - withinCapacity / ROUND, WARP_SHARE - onTime / ROUND);
    if (++this.rounds % ROUNDS_PER_ADAPTATION > 0) return;
    this.destroyers.adapt();
    this.repairers.adapt();
  }

  private keepIfBest(): void {
    const { routes } = this.space;
    const { best } = this;
    if (routes.isFeasible() && (routes.missed - best.missed || routes.cost - best.cost) < 0)
      best.copyFrom(routes);
  }
}
