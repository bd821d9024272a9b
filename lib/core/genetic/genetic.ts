import type { int, real } from "../machine.ts";
import { Penalties } from "../penalties.ts";
import { insertGreedily } from "../recreate/greedy.ts";
import type { Orders } from "../recreate/orders.ts";
import type { Routes } from "../routes/routes.ts";
import { mend, recall } from "../ruin/mend.ts";
import { removeStrings } from "../ruin/strings.ts";
import type { Descent } from "../searches/descent.ts";
import { Steering } from "../steering.ts";
import type { Workspace } from "../workspace.ts";
import { type Member, Population } from "./population.ts";
import { RouteExchange } from "./route-exchange.ts";
import { Seen } from "./seen.ts";

/** A population pauses after so many children. */
const CHILDREN_PER_PAUSE: real = 10;
/** The children between two adjustments of the penalties. */
const ROUND: real = 50;

/** Hybrid genetic search (Vidal et al. 2012), with a feasible and an infeasible population. */
export class Genetic {
  /** Its own, which it steers. */
  readonly penalties: Penalties;
  /** The children since the best member last improved. */
  idle: int = 0;
  private readonly space: Workspace;
  private readonly orders: Orders;
  private readonly descent: Descent;
  private readonly feasible: Population;
  private readonly infeasible: Population;
  private readonly routeExchange: RouteExchange;
  /** Children before their descent, and after it. About two in five repeat an earlier one. */
  private readonly born: Seen = new Seen();
  private readonly grown: Seen = new Seen();
  private readonly loadShare: real;
  private readonly warpShare: real;
  private bestCost: real = Infinity;
  private readonly steering: Steering;
  private children: real = 0;

  /** It starts from the penalties of `space`. It steers them so that these shares of the children keep the capacity and the windows. */
  constructor(
    space: Workspace,
    orders: Orders,
    descent: Descent,
    size: int,
    loadShare: real,
    warpShare: real,
  ) {
    this.space = space;
    this.orders = orders;
    this.descent = descent;
    this.feasible = new Population(space, size);
    this.infeasible = new Population(space, size);
    this.routeExchange = new RouteExchange(space);
    this.penalties = new Penalties(space.penalties.load, space.penalties.warp, space.penalties.misfit);
    this.steering = new Steering(space);
    this.loadShare = loadShare;
    this.warpShare = warpShare;
    descent.forgetFailures();
  }

  /** Adds `space.routes` to its population. */
  admit(): void {
    const { routes, best } = this.space;
    const cost = routes.penalisedCost(this.penalties);
    (routes.isFeasible() ? this.feasible : this.infeasible).add(routes, cost);
    best.offer(routes);
    if (!routes.isFeasible() || cost >= this.bestCost) return;
    this.bestCost = cost;
    this.idle = 0;
  }

  /** Breeds until a pause is due, and returns how many children it made. */
  breed(): int {
    const { space } = this;
    const { parameters } = space;
    const pause = space.clock() + parameters.longestPause;
    let made = 0;
    for (; made < CHILDREN_PER_PAUSE && space.clock() < pause; made++) {
      const parent = this.choose();
      this.idle++;
      if (this.conceive(parent.routes, this.mateFor(parent).routes)) this.raise();
      if (++this.children >= ROUND) this.endRound();
    }
    return made;
  }

  /** A binary tournament. */
  private choose(): Member {
    const first = this.anyMember();
    const second = this.anyMember();
    return first.fitness < second.fitness ? first : second;
  }

  private mateFor(parent: Member): Member {
    let donor = this.choose();
    for (let left = 3; left > 0 && donor === parent; left--) donor = this.choose();
    return donor;
  }

  private anyMember(): Member {
    const { feasible, infeasible } = this;
    const index = this.space.random.below(feasible.count + infeasible.count);
    return index < feasible.count ? feasible.members[index] : infeasible.members[index - feasible.count];
  }

  /** Leaves a new child in `space.routes`, awake for its descent, or returns false. */
  private conceive(parent: Routes, donor: Routes): boolean {
    const { space } = this;
    space.routes.copyFrom(parent);
    space.work += space.problem.size >> 3;
    space.penalties.set(this.penalties, 1);
    this.routeExchange.cross(donor);
    if (space.random.chance(space.parameters.mutationShare)) removeStrings(space, space.randomCustomer());
    if (!this.complete()) return false;
    if (!this.born.meet(space.routes)) {
      // A repeat would only descend as before, so it mutates.
      space.beginStep();
      space.routes.hold();
      removeStrings(space, space.randomCustomer());
      if (!this.complete() || !this.born.meet(space.routes)) return false;
    }
    // The parents are locally optimal, so the descent starts at the arcs that neither has.
    this.descent.wakeNew(parent, donor);
    return true;
  }

  /** Inserts the customers that the child lacks. */
  private complete(): boolean {
    const { space } = this;
    mend(space);
    recall(space, space.removed.count > 0 ? space.removed.items[0] : space.randomCustomer());
    return insertGreedily(space, this.orders, Infinity);
  }

  private raise(): void {
    const { space, descent } = this;
    const { routes, parameters } = space;
    descent.run();
    this.steering.observe();
    if (!this.grown.meet(routes)) return;
    this.admit();
    if (routes.isFeasible() || !space.random.chance(parameters.repairShare)) return;
    space.penalties.set(this.penalties, parameters.repairFactor);
    descent.wakeViolated();
    descent.run();
    if (routes.isFeasible()) this.admit();
  }

  private endRound(): void {
    const { penalties } = this;
    this.steering.adjust(penalties, this.loadShare, this.warpShare);
    this.infeasible.penaliseAgain(penalties);
    this.children = 0;
  }
}
