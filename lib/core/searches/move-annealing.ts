import { NONE } from "../lists.ts";
import { type int, type real, toInt, toReal } from "../machine.ts";
import { tryArc } from "../moves/arc.ts";
import { tryIdleVehicle } from "../moves/between-routes.ts";
import { Scan } from "../moves/scan.ts";
import { openRoute } from "../moves/vehicles.ts";
import { turn } from "../routes/exchange.ts";
import type { Workspace } from "../workspace.ts";

/** A new arc may be longer than the threshold allows by so many temperatures. */
const LEEWAY: real = 0.5;
/** The chance that a visit also tries to start a new route. */
const SPLIT_CHANCE: real = 0.2;
/** The chance that a reversible route is turned round before a run. */
const TURN_CHANCE: real = 0.2;

/**
 * Simulated annealing on the descent's moves. A visit costs a small part of a ruin and recreate, and it can turn a
 * stretch round or trade the tails of two routes, which insertion seldom does.
 */
export class MoveAnnealing {
  private readonly space: Workspace;
  private readonly scan: Scan;
  private customer: int = 0;

  constructor(space: Workspace) {
    this.space = space;
    this.scan = new Scan(space);
  }

  /** Visits the next `count` customers in turn, or as many as so much `work` allows. */
  run(count: int, temperature: real, work: real): void {
    const { routes, problem } = this.space;
    routes.index();
    this.space.work += count >> 3;
    const end = this.space.clock() + work;
    if (problem.isReversible) this.turnRoutes();
    for (let left = count; left > 0 && (problem.isUniform || this.space.clock() < end); left--) {
      this.customer = this.customer < problem.customers ? this.customer + 1 : 1;
      if (routes.routeOf[this.customer] !== NONE) this.visit(this.customer, temperature);
    }
  }

  /** A turn leaves the cost as it is, and most moves and ruins join two routes only in the directions that they have. */
  private turnRoutes(): void {
    const { routes, random } = this.space;
    for (let route = 0; route < routes.span; route++)
      if (routes.stops[route] > 1 && random.chance(TURN_CHANCE)) turn(routes, routes.depotOf(route));
  }

  /** Makes the best move that joins `customer` to a random neighbour, if it passes a random threshold. */
  private visit(customer: int, temperature: real): void {
    const { scan } = this;
    const { routes, random } = this.space;
    const { before, after, arcsIn, arcsOut, width } = this.space.neighbours;
    const threshold = temperature * random.exponential();
    const longer = threshold + LEEWAY * temperature;
    const draw = random.unit();
    const entry = customer * width + toInt(draw * draw * width);
    scan.best.reset(threshold);
    if (width > 0 && toReal(arcsOut[entry] - routes.legDistance[customer]) < longer)
      tryArc(scan, customer, after[entry], threshold);
    if (width > 0 && toReal(arcsIn[entry] - routes.legDistance[routes.prev[customer]]) < longer)
      tryArc(scan, before[entry], customer, threshold);
    if (draw < SPLIT_CHANCE)
      tryIdleVehicle(scan, customer, openRoute(this.space, routes.typeOf[routes.routeOf[customer]]));
    if (scan.best.isFound) scan.best.apply(routes);
  }
}
