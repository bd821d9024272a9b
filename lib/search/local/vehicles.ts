// Moves that change which vehicle drives a route.
import type { Kind } from "../../problem/problem.ts";
import { walkOf } from "../../routes/ledger.ts";
import { NONE, type Routes } from "../../routes/routes.ts";
import type { Workspace } from "../workspace.ts";

/** Of a larger fleet, only so many kinds are tried on a route. */
const MOST_KINDS = 12;

/** The smallest spare vehicle from the same base as `kind` that can take `load`, or NONE. */
export function largerSpare({ problem: { kinds }, routes }: Workspace, kind: number, load: number): number {
  let best = NONE;
  for (let other = 0; other < Math.min(kinds.length, MOST_KINDS); other++) {
    const { place, capacity } = kinds[other];
    if (capacity < load || place !== kinds[kind].place || !routes.hasSpare(other)) continue;
    if (best === NONE || capacity < kinds[best].capacity) best = other;
  }
  return best;
}

/** In O(1), about the least that a route would cost with another kind of vehicle. */
function estimate(
  { problem, routes, penalties }: Workspace,
  route: number,
  { place, fixed, rate, capacity }: Kind,
): number {
  const depot = routes.depotOf(route);
  const last = routes.prev[depot];
  const ends = problem.arcs.distance(place, routes.next[depot]) + problem.arcs.distance(last, place);
  const length = routes.length[route] + ends - routes.legDistance[depot] - routes.legDistance[last];
  return fixed + rate * length + penalties.load * Math.max(0, routes.load[route] - capacity);
}

/** What a route would cost with another kind of vehicle. It is exact only if below `bound`. */
function priceWith(space: Workspace, route: number, kind: number, bound: number): number {
  const { problem, routes, penalties } = space;
  if (estimate(space, route, problem.kinds[kind]) >= bound) return Infinity;
  return walkOf(problem).begin(kind).after(routes, routes.depotOf(route)).price(penalties, bound);
}

/** Gives a route the spare vehicle that drives it most cheaply. Returns whether that is another. */
export function refit(space: Workspace, route: number): boolean {
  const {
    problem: { kinds },
    routes,
    penalties,
    random,
  } = space;
  if (routes.stops[route] === 0) return false;
  const first = kinds.length > MOST_KINDS ? random.below(kinds.length) : 0;
  let best = NONE;
  let least = penalties.priceOf(routes, route) * (1 - 1e-9);
  for (let tried = 0; tried < Math.min(kinds.length, MOST_KINDS); tried++) {
    const kind = (first + tried) % kinds.length;
    const price =
      kind !== routes.kindOf[route] && routes.hasSpare(kind)
        ? priceWith(space, route, kind, least)
        : Infinity;
    if (price >= least) continue;
    least = price;
    best = kind;
  }
  if (best !== NONE) routes.assign(route, best);
  return best !== NONE;
}

export function trade(routes: Routes, a: number, b: number): void {
  const kind = routes.kindOf[a];
  routes.assign(a, routes.kindOf[b]);
  routes.assign(b, kind);
}

/** Lets a route trade vehicles with the first other for which that pays. Returns whether there was one. */
export function tradeUp(space: Workspace, route: number): boolean {
  const { problem, routes, penalties } = space;
  const { kindOf, stops } = routes;
  for (let other = 0; other < routes.span && stops[route] > 0; other++) {
    if (stops[other] === 0 || kindOf[other] === kindOf[route]) continue;
    const both = (penalties.priceOf(routes, route) + penalties.priceOf(routes, other)) * (1 - 1e-9);
    const first = priceWith(
      space,
      route,
      kindOf[other],
      both - estimate(space, other, problem.kinds[kindOf[route]]),
    );
    if (first + priceWith(space, other, kindOf[route], both - first) >= both) continue;
    trade(routes, route, other);
    return true;
  }
  return false;
}
