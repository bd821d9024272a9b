import { NONE } from "../lists.ts";
import { type int, larger, positive, type real, smaller, toReal } from "../machine.ts";
import { insertGreedily } from "../recreate/greedy.ts";
import type { Orders } from "../recreate/orders.ts";
import type { Routes } from "../routes/routes.ts";
import { changeVehicle } from "../ruin/change-vehicle.ts";
import { removeCrossedStrings } from "../ruin/crossed-strings.ts";
import { mend, recall } from "../ruin/mend.ts";
import { splitRoute } from "../ruin/split-route.ts";
import { splitTrip } from "../ruin/split-trip.ts";
import { growthOf, nearestUntouched, removeShortStrings, removeStrings } from "../ruin/strings.ts";
import { Steering } from "../steering.ts";
import type { Workspace } from "../workspace.ts";
import { MoveAnnealing } from "./move-annealing.ts";
import { Roulette } from "./roulette.ts";

/** Operators' weights adapt after so many rounds. */
const ROUNDS_PER_ADAPTATION: real = 20;
/** While a route breaks a rule, this share of the steps is on such a route, or the penalties would soar first. */
const VIOLATED_SHARE: real = 0.2;
/** While customers of some weight are left out, this share of the steps is around one of them. */
const MISSED_SHARE: real = 0.2;
/** On long routes, crossed strings have up to so many times their usual weight. */
const MOST_CROSSING: real = 4;
/** The steps between two adjustments of the temperature and the penalties. */
const ROUND: real = 100;

/** Moves some customers around `seed`, which is on a route, into `space.removed`. */
type Ruin = (space: Workspace, seed: int) => void;

/** Adaptive large neighbourhood search (Ropke and Pisinger 2006) under simulated annealing. */
export class Alns {
  private readonly space: Workspace;
  private readonly orders: Orders;
  private readonly moves: MoveAnnealing;
  private readonly accepted: Routes;
  private readonly ruins: Roulette<Ruin> = new Roulette<Ruin>();
  private rounds: int = 0;
  /** The work of the steps since the last moves. */
  private stepWork: real = 0;
  private readonly steering: Steering;

  constructor(space: Workspace, orders: Orders) {
    const { parameters, problem } = space;
    this.space = space;
    this.orders = orders;
    this.moves = new MoveAnnealing(space);
    this.steering = new Steering(space);
    this.accepted = space.newRoutes();
    this.ruins.add(removeStrings, parameters.stringsWeight);
    this.ruins.add(removeShortStrings, parameters.shortStringsWeight);
    this.ruins.add(removeCrossedStrings, parameters.crossedStringsWeight);
    this.ruins.add(splitRoute, parameters.splitRouteWeight);
    if (problem.hasMixedFleet) this.ruins.add(changeVehicle, parameters.changeVehicleWeight);
    if (problem.hasReloads) this.ruins.add(splitTrip, parameters.splitTripWeight);
  }

  /** Takes `space.routes`, which must serve every customer that is required, as the current solution. */
  begin(): void {
    const { routes, best, parameters } = this.space;
    const growth = growthOf(this.space);
    this.ruins.setPrior(
      removeCrossedStrings,
      parameters.crossedStringsWeight * smaller(MOST_CROSSING, growth * growth),
    );
    routes.changed.clear();
    this.accepted.copyFrom(routes);
    this.steering.reset();
    best.offer(routes);
  }

  /** Goes on to the end of a round, or until a pause is due. A round starts with so many `visits` of annealing on moves. Returns the steps made. */
  anneal(temperature: real, visits: int): int {
    const { space, steering } = this;
    const { parameters } = space;
    if (visits > 0 && steering.count === 0) {
      this.moves.run(
        visits,
        parameters.moveHeat * temperature,
        parameters.moveWork * larger(ROUND, this.stepWork),
      );
      this.stepWork = 0;
      this.accept();
    }
    const begun = space.clock();
    const pause = begun + parameters.longestPause;
    let made = 0;
    for (; steering.count < ROUND && space.clock() < pause; made++) {
      this.step(this.chooseSeed(), temperature);
      steering.observe();
    }
    this.stepWork += space.clock() - begun;
    if (steering.count >= ROUND) this.endRound();
    return made;
  }

  /** One ruin and recreate around `seed`. */
  step(seed: int, temperature: real): void {
    const { space, ruins } = this;
    const { routes, random } = space;
    const before = space.cost();
    const workBefore = space.work;
    // Drawing the threshold first lets the recreate give up as soon as it is passed.
    const limit = before + temperature * random.exponential();
    this.ruin(ruins.spin(random), seed);
    let gain: real = 0;
    // A step that costs just the same has mostly put each stop back, and undoing it keeps the summaries.
    if (insertGreedily(space, this.orders, limit) && (space.problem.isUniform || space.cost() !== before)) {
      gain = positive(before - space.cost());
      this.accept();
    } else routes.revertTo(this.accepted, !space.problem.isPlain);
    ruins.record(gain, toReal(1 + space.work - workBefore));
  }

  private ruin(operator: Ruin, seed: int): void {
    const { space } = this;
    const { routes } = space;
    const mate = routes.routeOf[seed] === NONE ? routes.servedMateOf(seed) : seed;
    const served = mate === NONE ? nearestUntouched(space, seed) : mate;
    space.beginStep();
    routes.hold();
    if (served !== NONE) operator(space, served);
    mend(space);
    recall(space, seed);
    space.work += space.removed.count >> 1;
  }

  private accept(): void {
    const { routes, problem, best } = this.space;
    routes.saveTo(this.accepted, !problem.isPlain);
    best.offer(routes);
  }

  private chooseSeed(): int {
    const { space } = this;
    const { routes, problem, random } = space;
    if (!routes.isFeasible() && random.chance(VIOLATED_SHARE)) return this.troubledCustomer();
    let seed = space.randomCustomer();
    if (!problem.hasChoices || routes.missed === 0 || !random.chance(MISSED_SHARE)) return seed;
    for (
      let left = problem.customers;
      left > 0 && (problem.choices.weight[seed] === 0 || routes.servedOf(seed) !== NONE);
      left--
    )
      seed = 1 + (seed % problem.customers);
    return seed;
  }

  /** A customer on a route that breaks a rule, at or before the first that is late. */
  private troubledCustomer(): int {
    const { space } = this;
    const { routes } = space;
    const route = space.violatedRoute();
    let node = routes.firstOn(route);
    for (
      let left = space.random.below(routes.stops[route]);
      left > 0 && routes.warpBefore[node] === 0;
      left--
    )
      node = routes.next[node];
    return space.problem.isReload(node) ? space.randomCustomer() : node;
  }

  private endRound(): void {
    const { parameters, penalties } = this.space;
    this.steering.adjust(penalties, parameters.annealLoadShare, parameters.annealWarpShare);
    if (++this.rounds < ROUNDS_PER_ADAPTATION) return;
    this.rounds = 0;
    this.ruins.adapt();
  }
}
