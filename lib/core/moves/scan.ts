import { NONE } from "../lists.ts";
import { type int, type long, positive, type real, smaller, toReal } from "../machine.ts";
import type { Penalties } from "../penalties.ts";
import { Drive } from "../routes/drive.ts";
import type { Routes } from "../routes/routes.ts";
import type { Walk } from "../routes/walk.ts";
import type { Workspace } from "../workspace.ts";
import { EXCHANGE, Move, REVERSE, SWAP_STAR } from "./move.ts";

/** A search for the best move, to which the move operators make their offers. `routes` must be indexed. */
export class Scan {
  readonly space: Workspace;
  readonly routes: Routes;
  readonly penalties: Penalties;
  readonly drive: Drive;
  readonly best: Move = new Move();

  constructor(space: Workspace) {
    this.space = space;
    this.routes = space.routes;
    this.penalties = space.penalties;
    this.drive = new Drive(space.routes);
  }

  /** The most that a move can save on a route besides its distance and load: its warp, its rules' penalties and, if it is short, its vehicle. */
  mostSaved(route: int): real {
    const { routes, penalties } = this;
    const warp = penalties.forWarp(routes.warp[route]);
    if (routes.problem.isUniform) return warp;
    const fixed = routes.stops[route] <= 2 ? routes.vehicleOn(route).fixed : 0.0;
    // Counting large penalties in full would let every move through to a walk.
    const meanLeg = toReal(routes.length[route]) / (routes.stops[route] + 1);
    return (
      warp +
      fixed +
      smaller(routes.rulePenaltyOf(route, penalties), meanLeg * this.space.parameters.ruleLeeway)
    );
  }

  /** The change in the penalty for load when `shift` goes from one route to another, each being so much over capacity. */
  loadDelta(overFrom: long, overTo: long, shift: long): real {
    return this.penalties.forLoad(
      positive(overFrom - shift) + positive(overTo + shift) - positive(overFrom) - positive(overTo),
    );
  }

  /** Offers a move at its O(1) delta, or at its true one if that is only an estimate. */
  offer(delta: real, kind: int, a: int, aLast: int, b: int, bLast: int): void {
    if (delta >= this.best.delta) return;
    this.best.offer(
      this.routes.problem.isUniform ? delta : this.confirm(kind, a, aLast, b, bLast),
      kind,
      a,
      aLast,
      b,
      bLast,
    );
  }

  private confirm(kind: int, a: int, aLast: int, b: int, bLast: int): real {
    const { routes, penalties, best } = this;
    const first = routes.routeOf[a];
    const second = routes.routeOf[b];
    if (
      first !== second &&
      kind === EXCHANGE &&
      (this.isStuck(a, aLast, second) || this.isStuck(b, bLast, first))
    )
      return Infinity;
    if (kind === SWAP_STAR && (routes.homeOf(aLast) !== NONE || routes.homeOf(bLast) !== NONE))
      return Infinity;
    let delta =
      -routes.costOf(first, penalties) - (first === second ? 0.0 : routes.costOf(second, penalties));
    delta += this.trace(kind, a, aLast, b, bLast).evaluate(penalties, best.delta - delta);
    if (first === second || delta >= best.delta) return delta;
    return delta + this.trace(kind, b, bLast, a, aLast).evaluate(penalties, best.delta - delta);
  }

  /** Whether the stops after `head` up to `last` hold a part of a shipment or a bundle, or one barred to `route`. */
  private isStuck(head: int, last: int, route: int): boolean {
    const { problem, position, prev } = this.routes;
    const vehicle = this.routes.vehicleOn(route);
    if (!problem.hasPairs && !problem.hasBundles && vehicle.allowed.length === 0) return false;
    for (let node = last; node !== head; node = prev[node]) {
      // A bundle holds the partners of its members.
      const mate = this.routes.servedMateOf(node);
      const partner = mate === NONE ? problem.partnerOf(node) : mate;
      if (partner > 0 && (position[partner] <= position[head] || position[partner] > position[last]))
        return true;
      if (!vehicle.mayVisit(problem.origin[node])) return true;
    }
    return false;
  }

  /** Lays out the route of `a` as the move would leave it. */
  private trace(kind: int, a: int, aLast: int, b: int, bLast: int): Walk {
    const { routes } = this;
    const { position, prev, routeOf } = routes;
    const walk = routes.walk.begin(routes.kindOf[routeOf[a]]);
    if (kind === REVERSE) {
      walk.upTo(routes, a);
      for (let node = aLast; node !== a; node = prev[node]) walk.visit(node);
      return walk.after(routes, aLast);
    }
    if (kind === SWAP_STAR) {
      if (position[a] < position[aLast])
        return walk.upTo(routes, a).visit(bLast).along(routes, a, prev[aLast]).after(routes, aLast);
      return walk.upTo(routes, prev[aLast]).along(routes, aLast, a).visit(bLast).after(routes, a);
    }
    if (routeOf[a] !== routeOf[b]) return walk.upTo(routes, a).along(routes, b, bLast).after(routes, aLast);
    if (position[b] < position[a])
      return walk.upTo(routes, b).along(routes, a, aLast).along(routes, b, a).after(routes, aLast);
    return walk.upTo(routes, a).along(routes, aLast, b).along(routes, a, aLast).after(routes, b);
  }
}
