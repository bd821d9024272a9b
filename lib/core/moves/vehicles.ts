// Moves that change which vehicle drives a route.
import { NONE } from "../lists.ts";
import { type int, type long, positive, type real, toReal } from "../machine.ts";
import type { Routes } from "../routes/routes.ts";
import type { Workspace } from "../workspace.ts";

/** A change of vehicle must gain more than the noise in a cost. */
const NOISE: real = 1e-9;

/** An idle route for the tail of `route`, with a vehicle like its own if there is one, or NONE. */
export function idleFor(space: Workspace, route: int): int {
  const { routes, problem } = space;
  const kind = routes.kindOf[route];
  return routes.open(
    problem.hasMixedFleet && !routes.hasSpare(kind) ? space.random.below(problem.kinds.length) : kind,
  );
}

/** Of a large fleet, only `kindsTried` kinds in a row are looked at, from this one on. */
export function firstKindTried(space: Workspace): int {
  const count = space.problem.kinds.length;
  return count > space.parameters.kindsTried ? space.random.below(count) : 0;
}

/** The smallest spare vehicle from the same base as `kind` that can take `load`, or NONE. */
export function largerSpare(space: Workspace, kind: int, load: long): int {
  const { kinds } = space.problem;
  const first = firstKindTried(space);
  let best = NONE;
  for (let tried = 0; tried < kinds.length && tried < space.parameters.kindsTried; tried++) {
    const other = (first + tried) % kinds.length;
    const { place, capacity } = kinds[other];
    if (capacity < load || place !== kinds[kind].place || !space.routes.hasSpare(other)) continue;
    if (best === NONE || capacity < kinds[best].capacity) best = other;
  }
  return best;
}

/** In O(1), about the least that a route would cost with another kind of vehicle. */
function estimateWith(space: Workspace, route: int, kind: int): real {
  const { routes, penalties } = space;
  const { place, fixed, rate, capacity } = space.problem.kinds[kind];
  const last = routes.lastOn(route);
  const ends = routes.arcs.distance(place, routes.firstOn(route)) + routes.arcs.distance(last, place);
  const length =
    routes.length[route] + ends - routes.legDistance[routes.depotOf(route)] - routes.legDistance[last];
  return fixed + rate * toReal(length) + penalties.forLoad(positive(routes.load[route] - capacity));
}

/** What a route would cost with another kind of vehicle. It is exact only if below `bound`. */
function costWith(space: Workspace, route: int, kind: int, bound: real): real {
  const { routes } = space;
  if (estimateWith(space, route, kind) >= bound) return Infinity;
  return routes.walk.begin(kind).after(routes, routes.depotOf(route)).evaluate(space.penalties, bound);
}

/** Gives a route the spare vehicle that drives it most cheaply. Returns whether that is another. */
export function refit(space: Workspace, route: int): boolean {
  const { routes } = space;
  const count = space.problem.kinds.length;
  if (routes.stops[route] === 0) return false;
  const first = firstKindTried(space);
  let best = NONE;
  let least = routes.costOf(route, space.penalties) * (1 - NOISE);
  for (let tried = 0; tried < count && tried < space.parameters.kindsTried; tried++) {
    const kind = (first + tried) % count;
    if (kind === routes.kindOf[route] || !routes.hasSpare(kind)) continue;
    const cost = costWith(space, route, kind, least);
    if (cost >= least) continue;
    least = cost;
    best = kind;
  }
  if (best !== NONE) routes.assign(route, best);
  return best !== NONE;
}

export function trade(routes: Routes, a: int, b: int): void {
  const kind = routes.kindOf[a];
  routes.assign(a, routes.kindOf[b]);
  routes.assign(b, kind);
}

/** Lets a route trade vehicles with the first other for which that pays. Returns whether there was one. */
export function tradeUp(space: Workspace, route: int): boolean {
  const { routes, penalties } = space;
  const { kindOf, stops } = routes;
  for (let other = 0; other < routes.span && stops[route] > 0; other++) {
    if (stops[other] === 0 || kindOf[other] === kindOf[route]) continue;
    const both = (routes.costOf(route, penalties) + routes.costOf(other, penalties)) * (1 - NOISE);
    const first = costWith(space, route, kindOf[other], both - estimateWith(space, other, kindOf[route]));
    if (first + costWith(space, other, kindOf[route], both - first) >= both) continue;
    trade(routes, route, other);
    return true;
  }
  return false;
}
