import { Drive } from "../../../routes/drive.ts";
import type { Routes } from "../../../routes/routes.ts";
import type { Penalties } from "../../penalties.ts";
import { Move } from "./move.ts";

/** What the move operators work with. `routes` must be indexed. */
export class Pricing {
  readonly routes: Routes;
  readonly penalties: Penalties;
  readonly drive: Drive;
  readonly best = new Move();

  constructor(routes: Routes, penalties: Penalties) {
    this.routes = routes;
    this.penalties = penalties;
    this.drive = new Drive(routes);
  }

  distance(from: number, to: number): number {
    const { problem, place } = this.routes;
    return problem.arcs.distance(place[from], place[to]);
  }
}

/**
 * Twice the growth in excess load when `shift` goes from one route to another, each being so much
 * `over` capacity (or under, if negative). It uses max(0, x) = (x + |x|) / 2, which has no branch.
 */
export function doubleExcess(overFrom: number, overTo: number, shift: number): number {
  return Math.abs(overFrom - shift) + Math.abs(overTo + shift) - Math.abs(overFrom) - Math.abs(overTo);
}
