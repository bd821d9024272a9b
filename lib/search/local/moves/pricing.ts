import { isReversible } from "../../../problem/problem.ts";
import { Drive } from "../../../routes/drive.ts";
import { walkOf } from "../../../routes/ledger.ts";
import type { Routes } from "../../../routes/routes.ts";
import type { Walk } from "../../../routes/walk.ts";
import type { Penalties } from "../../penalties.ts";
import { Move, type MoveKind } from "./move.ts";

/** What the move operators work with. `routes` must be indexed. */
export class Pricing {
  readonly routes: Routes;
  readonly penalties: Penalties;
  readonly drive: Drive;
  readonly best = new Move();
  /** A small problem can afford to price moves that look hopeless. */
  readonly isThorough: boolean;
  readonly isReversible: boolean;
  /** A move may be so many of its route's mean legs longer, in the hope of ending a fine. */
  private readonly hope: number;
  /** Only where the O(1) prices are estimates. */
  private readonly walk: Walk | undefined;

  constructor(routes: Routes, penalties: Penalties) {
    this.routes = routes;
    this.penalties = penalties;
    this.drive = new Drive(routes);
    this.isThorough = routes.problem.customers <= 50;
    this.isReversible = isReversible(routes.problem);
    this.hope = this.isThorough ? 100 : 0.5;
    this.walk = routes.problem.isUniform ? undefined : walkOf(routes.problem);
  }

  distance(from: number, to: number): number {
    const { problem, place } = this.routes;
    return problem.arcs.distance(place[from], place[to]);
  }

  /** The most that a move can save on a route besides its distance and load: its warp, its fines and, if it is short, its vehicle. */
  relief(route: number): number {
    const { routes, penalties } = this;
    const warp = penalties.warp * routes.warp[route];
    if (!this.walk) return warp;
    const fixed = routes.stops[route] <= 2 ? routes.problem.kinds[routes.kindOf[route]].fixed : 0;
    // Counting large fines in full would let every move through to a walk.
    const fines = routes.ledger?.finesOn(route, penalties.load, penalties.warp) ?? 0;
    return warp + fixed + Math.min(fines, (routes.length[route] / (routes.stops[route] + 1)) * this.hope);
  }

  /** Offers a move at its O(1) price, or at its true one if that is only an estimate. */
  offer(delta: number, kind: MoveKind, a: number, aLast: number, b: number, bLast: number): void {
    const { best, walk } = this;
    if (delta < best.delta)
      best.offer(walk ? this.confirm(walk, kind, a, aLast, b, bLast) : delta, kind, a, aLast, b, bLast);
  }

  private confirm(walk: Walk, kind: MoveKind, a: number, aLast: number, b: number, bLast: number): number {
    const { routes, penalties, best } = this;
    const first = routes.routeOf[a];
    const second = routes.routeOf[b];
    if (
      first !== second &&
      kind === "exchange" &&
      (this.isStuck(a, aLast, second) || this.isStuck(b, bLast, first))
    )
      return Infinity;
    let delta =
      -penalties.priceOf(routes, first) - (first === second ? 0 : penalties.priceOf(routes, second));
    this.trace(walk, kind, a, aLast, b, bLast);
    delta += walk.price(penalties, best.delta - delta);
    if (first === second || delta >= best.delta) return delta;
    this.trace(walk, kind, b, bLast, a, aLast);
    return delta + walk.price(penalties, best.delta - delta);
  }

  /** Whether the stops after `head` up to `last` hold half a shipment, or one barred to `route`. It spares most moves their walks. */
  private isStuck(head: number, last: number, route: number): boolean {
    const { problem, position, prev, kindOf } = this.routes;
    const { partner, kinds, origin } = problem;
    const { allowed } = kinds[kindOf[route]];
    for (let node = last; (partner || allowed) && node !== head; node = prev[node]) {
      const at = position[Math.abs(partner?.[node] ?? 0) || node];
      if (at <= position[head] || at > position[last] || allowed?.[origin[node]] === 0) return true;
    }
    return false;
  }

  /** Lays out the route of `a` as the move would leave it. */
  private trace(walk: Walk, kind: MoveKind, a: number, aLast: number, b: number, bLast: number): void {
    const { routes } = this;
    const { position, prev, routeOf } = routes;
    walk.begin(routes.kindOf[routeOf[a]]);
    if (kind === "reverse") {
      walk.upTo(routes, a);
      for (let node = aLast; node !== a; node = prev[node]) walk.visit(node);
      walk.after(routes, aLast);
    } else if (kind === "swapStar") {
      if (position[a] < position[aLast])
        walk.upTo(routes, a).visit(bLast).along(routes, a, prev[aLast]).after(routes, aLast);
      else walk.upTo(routes, prev[aLast]).along(routes, aLast, a).visit(bLast).after(routes, a);
    } else if (routeOf[a] !== routeOf[b]) walk.upTo(routes, a).along(routes, b, bLast).after(routes, aLast);
    else if (position[b] < position[a])
      walk.upTo(routes, b).along(routes, a, aLast).along(routes, b, a).after(routes, aLast);
    else walk.upTo(routes, a).along(routes, aLast, b).along(routes, a, aLast).after(routes, b);
  }
}

/**
 * Twice the growth in excess load when `shift` goes from one route to another, each being so much
 * `over` capacity (or under, if negative). It uses max(0, x) = (x + |x|) / 2, which has no branch.
 */
export function doubleExcess(overFrom: number, overTo: number, shift: number): number {
  return Math.abs(overFrom - shift) + Math.abs(overTo + shift) - Math.abs(overFrom) - Math.abs(overTo);
}
