import { NONE } from "../lists.ts";
import { type int, positive, type real, toInt, toReal } from "../machine.ts";
import { refit } from "../moves/vehicles.ts";
import { insertGreedily } from "../recreate/greedy.ts";
import type { Insertion } from "../recreate/insertion.ts";
import type { Routes } from "../routes/routes.ts";
import { changeVehicle } from "../ruin/change-vehicle.ts";
import { removeCrossedStrings } from "../ruin/crossed-strings.ts";
import { mend, recall } from "../ruin/mend.ts";
import { removeRelated } from "../ruin/related.ts";
import { splitRoute } from "../ruin/split-route.ts";
import { splitTrip } from "../ruin/split-trip.ts";
import { nearestUntouched, removeShortStrings, removeStrings } from "../ruin/strings.ts";
import { removeRoute } from "../ruin/whole-route.ts";
import { removeWorst } from "../ruin/worst.ts";
import type { Workspace } from "../workspace.ts";
import { Drift } from "./drift.ts";
import { Roulette } from "./roulette.ts";

/** Moves some customers around `seed`, which is on a route, into `space.removed`. */
type Ruin = (space: Workspace, seed: int) => void;

/** Adaptive large neighbourhood search (Ropke and Pisinger 2006) under simulated annealing. */
export class Alns {
  private readonly space: Workspace;
  private readonly insertion: Insertion;
  private readonly drift: Drift;
  private readonly accepted: Routes;
  private readonly ruins: Roulette<Ruin> = new Roulette<Ruin>();
  private rounds: int = 0;
  // Of the present round: its steps so far, and after how many of them each constraint was kept.
  private steps: real = 0;
  private withinCapacity: real = 0;
  private onTime: real = 0;

  constructor(space: Workspace, insertion: Insertion) {
    const { parameters, problem } = space;
    this.space = space;
    this.insertion = insertion;
    this.drift = new Drift(space);
    this.accepted = space.newRoutes();
    this.ruins.add(removeStrings, parameters.stringsWeight);
    this.ruins.add(removeShortStrings, parameters.shortStringsWeight);
    this.ruins.add(removeCrossedStrings, parameters.crossedStringsWeight);
    this.ruins.add(splitRoute, parameters.splitRouteWeight);
    this.ruins.add(removeRelated, parameters.relatedWeight);
    this.ruins.add(removeWorst, parameters.worstWeight);
    this.ruins.add(removeRoute, parameters.wholeRouteWeight);
    if (problem.hasMixedFleet) this.ruins.add(changeVehicle, parameters.changeVehicleWeight);
    if (problem.hasReloads) this.ruins.add(splitTrip, parameters.splitTripWeight);
  }

  /** Takes `space.routes`, which must serve every customer that is required, as the current solution. */
  begin(): void {
    const { routes, best } = this.space;
    routes.changed.clear();
    this.accepted.copyFrom(routes);
    this.steps = this.withinCapacity = this.onTime = 0;
    best.offer(routes);
  }

  /** Goes on to the end of a round, or until a pause is due. A round starts with so many `visits` of the drift. Returns the steps made. */
  anneal(temperature: real, visits: int): int {
    const { space } = this;
    const { routes, parameters } = space;
    const pause = space.clock() + parameters.longestPause;
    if (visits > 0 && this.steps === 0) {
      this.drift.run(visits, parameters.driftHeat * temperature);
      this.accept();
    }
    let made = 0;
    for (; this.steps < parameters.annealRound && space.clock() < pause; made++) {
      this.step(this.chooseSeed(), temperature);
      this.steps++;
      this.withinCapacity += toInt(routes.excessLoad === 0);
      this.onTime += toInt(routes.timeWarp === 0);
    }
    if (this.steps >= parameters.annealRound) this.endRound();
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
    if (insertGreedily(space, this.insertion, limit)) {
      gain = positive(before - space.cost());
      this.accept();
    } else routes.revertTo(this.accepted, space.problem.hasExtras);
    ruins.record(gain, toReal(1 + space.work - workBefore));
  }

  private ruin(operator: Ruin, seed: int): void {
    const { space } = this;
    const { routes, problem, random } = space;
    const mate = routes.routeOf[seed] === NONE ? routes.servedMateOf(seed) : seed;
    const served = mate === NONE ? nearestUntouched(space, seed) : mate;
    space.beginStep();
    routes.hold();
    if (served !== NONE) operator(space, served);
    mend(space);
    recall(space, seed);
    if (problem.hasMixedFleet && random.chance(space.parameters.refitChance))
      for (let index = 0; index < routes.changed.count; index++) refit(space, routes.changed.items[index]);
    space.work += space.removed.count >> 1;
  }

  private accept(): void {
    const { routes, problem, best } = this.space;
    routes.saveTo(this.accepted, problem.hasExtras);
    best.offer(routes);
  }

  private chooseSeed(): int {
    const { space } = this;
    const { routes, problem, random, parameters } = space;
    if (!routes.isFeasible() && random.chance(parameters.violatedShare)) return this.troubledCustomer();
    let seed = space.randomCustomer();
    if (!problem.hasChoices || routes.missed === 0 || !random.chance(parameters.missedShare)) return seed;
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
    const { space, steps } = this;
    const { parameters } = space;
    space.steer(
      space.penalties,
      parameters.annealLoadShare - this.withinCapacity / steps,
      parameters.annealWarpShare - this.onTime / steps,
    );
    this.steps = this.withinCapacity = this.onTime = 0;
    if (++this.rounds < parameters.roundsPerAdaptation) return;
    this.rounds = 0;
    this.ruins.adapt(parameters);
  }
}
