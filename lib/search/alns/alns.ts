import { Routes } from "../../routes/routes.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Task, Workspace } from "../workspace.ts";
import { removeCrossedStrings } from "./destroy/crossed-strings.ts";
import { removeRelated } from "./destroy/related.ts";
import { splitRoute } from "./destroy/split-route.ts";
import { removeStrings } from "./destroy/strings.ts";
import { removeRoute } from "./destroy/whole-route.ts";
import { removeWorst } from "./destroy/worst.ts";
import { insertGreedily } from "./repair/greedy.ts";
import { Insertion } from "./repair/insertion.ts";
import { insertByRegret } from "./repair/regret.ts";
import { Roulette } from "./roulette.ts";

/** Moves some customers around `seed` into `space.removed`. */
type Destroy = (space: Workspace, seed: number) => void;
/** Puts them all back at a penalised cost below `limit`, or returns false. */
type Repair = (space: Workspace, insertion: Insertion, limit: number) => boolean;

/** The operators, with their weights at the start. */
const DESTROYERS: [Destroy, number][] = [
  [removeStrings, 60],
  [removeCrossedStrings, 25],
  [splitRoute, 4],
  [removeRelated, 5],
  [removeWorst, 4],
  [removeRoute, 2],
];
const REPAIRERS: [Repair, number][] = [
  [insertGreedily, 99],
  [insertByRegret, 1],
];

/** Steps between two adjustments of the temperature and the penalties. */
const ROUND = 100;
const ROUNDS_PER_ADAPTATION = 20;
/** Each penalty is steered so that this share of the states keeps its constraint. */
const LOAD_SHARE = 0.4;
const WARP_SHARE = 0.8;

/** Adaptive large neighbourhood search (Ropke and Pisinger 2006) under simulated annealing. */
export class Alns {
  private readonly space: Workspace;
  readonly insertion: Insertion;
  /** The best feasible solution of the latest anneal. Its distance is Infinity while there is none. */
  private readonly best: Routes;
  private readonly accepted: Routes;
  private readonly destroyers = new Roulette(DESTROYERS.map(([, weight]) => weight));
  private readonly repairers = new Roulette(REPAIRERS.map(([, weight]) => weight));
  private rounds = 0;

  constructor(space: Workspace) {
    this.space = space;
    this.insertion = new Insertion(space);
    this.best = new Routes(space.problem);
    this.accepted = new Routes(space.problem);
  }

  /** Takes `space.routes`, which must serve every customer, as the current solution. */
  begin(): void {
    const { routes } = this.space;
    routes.forgetChanges();
    this.accepted.copyFrom(routes);
    this.best.distance = Infinity;
    this.keepIfBest();
  }

  /** Cools geometrically from `hot` to `cold`, which are in units of distance. It may end infeasible. */
  *anneal(steps: number, hot: number, cold: number, incumbent: Incumbent): Task {
    this.begin();
    for (let done = 0; done < steps; done += ROUND) {
      this.round(hot * (cold / hot) ** (done / steps));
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
    DESTROYERS[destroyer][0](space, seed);
    space.work += space.removed.count >> 1;
    let gain = 0;
    if (REPAIRERS[repairer][0](space, this.insertion, limit)) {
      gain = Math.max(0, before - penalties.costOf(routes));
      routes.saveTo(this.accepted);
      this.keepIfBest();
    } else {
      routes.revertTo(this.accepted);
    }
    destroyers.record(destroyer, gain, 1 + space.work - workBefore);
    repairers.record(repairer, gain, 1 + space.work - workBefore);
  }

  private round(temperature: number): void {
    const { space } = this;
    const { routes, penalties, natural } = space;
    let withinCapacity = 0;
    let onTime = 0;
    for (let step = 0; step < ROUND; step++) {
      this.step(space.randomCustomer(), temperature);
      if (routes.excessLoad === 0) withinCapacity++;
      if (routes.timeWarp === 0) onTime++;
    }
    penalties.steer(natural, LOAD_SHARE - withinCapacity / ROUND, WARP_SHARE - onTime / ROUND);
    if (++this.rounds % ROUNDS_PER_ADAPTATION > 0) return;
    this.destroyers.adapt();
    this.repairers.adapt();
  }

  private keepIfBest(): void {
    const { routes } = this.space;
    if (routes.isFeasible() && routes.distance < this.best.distance) this.best.copyFrom(routes);
  }
}
