import { type Ints, type int, ints, type Reals, type real, reals, smaller } from "../machine.ts";
import { tryArc } from "../moves/arc.ts";
import { tryIdleVehicle } from "../moves/between-routes.ts";
import { trySwapsAround } from "../moves/swap-star.ts";
import { openRoute } from "../moves/vehicles.ts";
import type { Workspace } from "../workspace.ts";
import type { Descent } from "./descent.ts";

/** The closing descent has penalties so many times higher, so that it stays feasible. */
const STRICTNESS: real = 1000;
/** The tabu search tries so many neighbours before a customer, and as many after. */
const WIDTH: real = 12;
/** It tries SWAP* with so many. */
const SWAPS: real = 24;

/**
 * Granular tabu search (Toth and Vigo 2003) that drives a solution back to feasibility. It takes the
 * best move around a violated route even if that move is uphill, so an overload is handed on from
 * full route to full route until it meets spare capacity, and may not be handed back.
 */
export class Tabu {
  private readonly space: Workspace;
  private readonly descent: Descent;
  /** The arc from each node to `formerNext` may not come back before move number `expiry`. */
  private readonly formerNext: Ints;
  private readonly expiry: Reals;
  private moves: real = 0;

  constructor(space: Workspace, descent: Descent) {
    this.space = space;
    this.descent = descent;
    this.formerNext = ints(space.routes.next.length);
    this.expiry = reals(space.routes.next.length);
  }

  /** Gives up after `mostMoves`. On success it ends with a descent among feasible solutions. It leaves the penalties raised. */
  repair(mostMoves: real): boolean {
    const { descent, space } = this;
    const { routes, penalties, parameters } = space;
    const { best } = descent.scan;
    const end = space.clock() + parameters.longestDescent;
    routes.index();
    this.moves += 2 * parameters.tabuTenure;
    for (let left = mostMoves; left > 0 && !routes.isFeasible() && space.clock() < end; left--) {
      penalties.set(penalties, parameters.tabuPressure);
      best.reset(Infinity);
      this.scanRoute(space.violatedRoute(), end);
      if (!best.isFound) break;
      this.forbidReturn(best.a);
      this.forbidReturn(best.aLast);
      this.forbidReturn(best.b);
      this.forbidReturn(best.bLast);
      descent.applyBest();
      this.moves++;
    }
    penalties.set(penalties, STRICTNESS);
    if (routes.isFeasible()) descent.run();
    descent.clear();
    return routes.isFeasible();
  }

  private scanRoute(route: int, end: real): void {
    const { space } = this;
    const { routes, problem } = space;
    const { before, after, width } = space.neighbours;
    const { scan } = this.descent;
    const idle = openRoute(space, routes.typeOf[route]);
    for (
      let customer = routes.firstOn(route);
      !routes.isDepot(customer) && space.clock() < end;
      customer = routes.next[customer]
    ) {
      if (problem.isReload(customer)) continue;
      for (let rank = 0; rank < width && rank < WIDTH; rank++) {
        this.tryArc(before[customer * width + rank], customer, route);
        this.tryArc(customer, after[customer * width + rank], route);
      }
      // SWAP* walks both routes, so it is kept for trades that lessen the overload.
      if (routes.over[route] > 0 && this.expiry[customer] <= this.moves)
        trySwapsAround(scan, customer, SWAPS, 0);
      tryIdleVehicle(scan, customer, idle);
    }
  }

  private tryArc(from: int, to: int, route: int): void {
    const { routeOf } = this.space.routes;
    const { scan } = this.descent;
    const { best } = scan;
    // No move within a route lightens it.
    if (routeOf[from] === routeOf[to] && scan.mostSaved(route) === 0) return;
    const standing = best.delta;
    const isTabu = this.formerNext[from] === to && this.expiry[from] > this.moves;
    // Aspiration: a tabu arc may return if that gains more than the route's whole violation costs.
    const bound = isTabu ? smaller(standing, -this.space.penaltyOf(route)) : standing;
    best.delta = bound;
    tryArc(scan, from, to, bound);
    if (best.delta === bound) best.delta = standing;
  }

  private forbidReturn(node: int): void {
    const { routes, random, parameters } = this.space;
    this.formerNext[node] = routes.next[node];
    this.expiry[node] = this.moves + parameters.tabuTenure + random.below(parameters.tabuTenure);
  }
}
