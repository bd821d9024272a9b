import { turn } from "../../routes/exchange.ts";
import { NONE } from "../../routes/routes.ts";
import type { Workspace } from "../workspace.ts";
import { tryArc } from "./moves/arc.ts";
import { tryIdleVehicle } from "./moves/between-routes.ts";
import { Pricing } from "./moves/pricing.ts";

/** The chance that a customer also tries to start a new route. */
const SPLIT_CHANCE = 0.2;
/** The chance that a reversible route is turned round before a run. */
const TURN_CHANCE = 0.2;

/**
 * Simulated annealing on the descent's moves. A visit costs a small part of a destroy and repair, and it can turn a
 * stretch round or trade the tails of two routes, which insertion seldom does.
 */
export class Drift {
  private readonly space: Workspace;
  private readonly pricing: Pricing;
  private customer = 0;

  constructor(space: Workspace) {
    this.space = space;
    this.pricing = new Pricing(space.routes, space.penalties);
  }

  /** Visits the next `count` customers in turn. */
  run(count: number, temperature: number): void {
    const { routes, problem } = this.space;
    routes.index();
    if (this.pricing.isReversible) this.turnRoutes();
    for (let left = count; left > 0; left--) {
      this.customer = this.customer < problem.customers ? this.customer + 1 : 1;
      if (routes.routeOf[this.customer] !== NONE) this.visit(this.customer, temperature);
    }
  }

  /** A turn leaves the cost as it is, and most moves and destroyers join two routes only in the directions that they have. */
  private turnRoutes(): void {
    const { routes, random } = this.space;
    for (let route = 0; route < routes.span; route++)
      if (routes.stops[route] > 1 && random.unit() < TURN_CHANCE) turn(routes, routes.depotOf(route));
  }

  /** Makes the best move that joins `customer` to a random neighbour, if it passes a random threshold. */
  private visit(customer: number, temperature: number): void {
    const { pricing } = this;
    const { routes, random, neighbours } = this.space;
    const { before, after, arcsIn, arcsOut } = neighbours;
    const threshold = -temperature * Math.log(1 - random.unit());
    const longer = threshold + temperature / 2;
    const draw = random.unit();
    const entry = customer * after.width + ((draw * draw * after.width) | 0);
    pricing.best.reset(threshold);
    if (arcsOut[entry] < routes.legDistance[customer] + longer)
      tryArc(pricing, customer, after.customers[entry], threshold);
    if (arcsIn[entry] < routes.legDistance[routes.prev[customer]] + longer)
      tryArc(pricing, before.customers[entry], customer, threshold);
    const idle = draw < SPLIT_CHANCE ? routes.open(routes.kindOf[routes.routeOf[customer]]) : NONE;
    if (idle !== NONE) tryIdleVehicle(pricing, customer, routes.depotOf(idle));
    if (pricing.best.a !== NONE) pricing.best.apply(routes);
  }
}
