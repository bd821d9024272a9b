import { NONE } from "../lists.ts";
import { type int, type long, positive, type real, smaller, toReal } from "../machine.ts";
import type { Penalties } from "../penalties.ts";
import { Drive } from "../routes/drive.ts";
import type { Routes } from "../routes/routes.ts";
import type { Walk } from "../routes/walk.ts";
import type { Workspace } from "../workspace.ts";
import { EXCHANGE, JOIN_HEADS, Move, REVERSE, SWAP_STAR } from "./move.ts";

/** What joining the heads of two routes does to the second. */
const JOIN_TAILS: int = -1;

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
    const tallied = penalties.load * routes.extras.overTallies[route];
    const unseen = positive(routes.rulePenaltyOf(route, penalties) - tallied);
    return warp + fixed + tallied + smaller(unseen, meanLeg * this.space.parameters.ruleLeeway);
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
      this.routes.problem.isUniform ? delta : this.confirm(delta, kind, a, aLast, b, bLast),
      kind,
      a,
      aLast,
      b,
      bLast,
    );
  }

  private confirm(estimate: real, kind: int, a: int, aLast: int, b: int, bLast: int): real {
    const { routes, penalties, best } = this;
    const first = routes.routeOf[a];
    const second = routes.routeOf[b];
    if (estimate + penalties.load * this.overTalliesAfter(kind, a, aLast, b, bLast) >= best.delta)
      return Infinity;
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
    const mirrored = kind === JOIN_HEADS ? JOIN_TAILS : kind;
    return delta + this.trace(mirrored, b, bLast, a, aLast).evaluate(penalties, best.delta - delta);
  }

  /** By how much a move leaves its routes over their tallies. */
  private overTalliesAfter(kind: int, a: int, aLast: int, b: int, bLast: int): real {
    const { routes } = this;
    const { routeOf, kindOf, prev } = routes;
    const first = routeOf[a];
    const second = routeOf[b];
    if (first === second) return routes.extras.overTallies[first];
    let excess: real = 0;
    for (let tally = 0; tally < routes.problem.network.tallies.count; tally++) {
      const shift =
        routes.sumAlong(tally, kind === SWAP_STAR ? prev[aLast] : a, aLast) -
        routes.sumAlong(tally, kind === SWAP_STAR ? prev[bLast] : b, bLast);
      excess +=
        routes.overTally(tally, first, kindOf[first], -shift) +
        routes.overTally(tally, second, kindOf[second], shift);
    }
    return excess;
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
    if (kind === REVERSE) return walk.upTo(routes, a).against(routes, a, aLast).after(routes, aLast);
    if (kind === JOIN_HEADS) return walk.upTo(routes, a).against(routes, routes.depotOf(routeOf[b]), b);
    if (kind === JOIN_TAILS) return walk.against(routes, a, routes.endOf(a)).after(routes, b);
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
