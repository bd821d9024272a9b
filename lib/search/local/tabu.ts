import { NONE } from "../../routes/routes.ts";
import type { Workspace } from "../workspace.ts";
import type { Descent } from "./descent.ts";
import { tryArc } from "./moves/arc.ts";
import { tryIdleVehicle } from "./moves/between-routes.ts";
import { trySwapStar } from "./moves/swap-star.ts";

/** An arc stays tabu for between one and two times this many moves. */
const TENURE = 5;
/** Each move makes violations this much dearer. */
const PRESSURE = 1.3;
/** How many of each customer's neighbours are tried, before and after. */
const WIDTH = 12;

/**
 * Granular tabu search (Toth and Vigo 2003) that drives a solution back to feasibility. It takes the
 * best move around a violated route even if that move is uphill, so an overload is handed on from
 * full route to full route until it meets spare capacity, and may not be handed back.
 */
export class Tabu {
  private readonly space: Workspace;
  private readonly descent: Descent;
  /** The arc from each node to `formerNext` may not come back before move number `expiry`. */
  private readonly formerNext: Int32Array;
  private readonly expiry: Float64Array;
  private moves = 0;

  constructor(space: Workspace, descent: Descent) {
    this.space = space;
    this.descent = descent;
    this.formerNext = new Int32Array(space.routes.next.length);
    this.expiry = new Float64Array(space.routes.next.length);
  }

  /** Gives up after `mostMoves`. On success it ends with a descent among feasible solutions. It leaves the penalties raised. */
  repair(mostMoves: number): boolean {
    const { descent } = this;
    const { routes, penalties } = this.space;
    const { best } = descent.pricing;
    routes.index();
    this.moves += 2 * TENURE;
    for (let left = mostMoves; left > 0 && !routes.isFeasible(); left--) {
      penalties.set(penalties, PRESSURE);
      best.reset(Infinity);
      this.scanRoute(this.space.violatedRoute());
      if (best.a === NONE) break;
      this.forbidReturn(best.a);
      this.forbidReturn(best.aLast);
      this.forbidReturn(best.b);
      this.forbidReturn(best.bLast);
      descent.applyBest();
      this.moves++;
    }
    penalties.set(penalties, 1000);
    if (routes.isFeasible()) descent.run();
    descent.clear();
    return routes.isFeasible();
  }

  private scanRoute(route: number): void {
    const { routes, neighbours, problem } = this.space;
    const { width } = neighbours.before;
    const idle = this.descent.idleFor(route);
    for (
      let customer = routes.next[routes.depotOf(route)];
      !routes.isDepot(customer);
      customer = routes.next[customer]
    ) {
      if (customer > problem.customers) continue;
      for (let index = customer * width; index < customer * width + Math.min(width, WIDTH); index++) {
        this.tryArc(neighbours.before.customers[index], customer, route);
        this.tryArc(customer, neighbours.after.customers[index], route);
      }
      if (routes.over[route] > 0 && this.expiry[customer] <= this.moves) this.trySwaps(customer);
      if (idle !== NONE) tryIdleVehicle(this.descent.pricing, customer, routes.depotOf(idle));
    }
  }

  private tryArc(from: number, to: number, route: number): void {
    const { routes, penalties } = this.space;
    const { best } = this.descent.pricing;
    // No move within a route lightens it.
    if (routes.routeOf[from] === routes.routeOf[to] && this.descent.pricing.relief(route) === 0) return;
    const standing = best.delta;
    const isTabu = this.formerNext[from] === to && this.expiry[from] > this.moves;
    // Aspiration: a tabu arc may return if that gains more than the route's whole violation costs.
    const bound = isTabu ? Math.min(standing, -penalties.chargeOn(routes, route)) : standing;
    best.delta = bound;
    tryArc(this.descent.pricing, from, to, bound);
    if (best.delta === bound) best.delta = standing;
  }

  /** SWAP* walks both routes, so it is kept for trades that the other route has room for. */
  private trySwaps(customer: number): void {
    const { routes, neighbours, problem } = this.space;
    const { customers, width } = neighbours.near;
    for (let index = customer * width; index < customer * width + Math.min(width, 2 * WIDTH); index++) {
      const other = customers[index];
      const shift = problem.demand[customer] - problem.demand[other];
      const hasRoom = routes.routeOf[other] !== NONE && routes.over[routes.routeOf[other]] + shift <= 0;
      if (shift > 0 && hasRoom) trySwapStar(this.descent.pricing, customer, other);
    }
  }

  private forbidReturn(node: number): void {
    this.formerNext[node] = this.space.routes.next[node];
    this.expiry[node] = this.moves + TENURE + this.space.random.below(TENURE);
  }
}
