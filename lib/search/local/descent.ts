import type { Problem } from "../../problem/problem.ts";
import { NONE, type Routes } from "../../routes/routes.ts";
import { NodeList, type Workspace } from "../workspace.ts";
import { tryArc } from "./moves/arc.ts";
import { tryIdleVehicle } from "./moves/between-routes.ts";
import { Pricing } from "./moves/pricing.ts";
import { trySwapStar } from "./moves/swap-star.ts";
import { dropIdleReloads } from "./reloads.ts";
import { refit, tradeUp } from "./vehicles.ts";

/** For each customer: far more than any descent needs. */
const MOST_MOVES = 100;

/** How far a descent looks around a customer. */
interface Scope {
  /** So many neighbours are tried before it and after it, and so many for SWAP*. */
  width: number;
  swapWidth: number;
  /** A new arc may be longer by this share of what its route pays for violations. */
  leeway: number;
}

/** Windows rule out many neighbours in O(1), and further rules need a walk for each. */
function scopeOf({ isUniform, hasDeadlines }: Problem): Scope {
  if (!isUniform) return { width: 20, swapWidth: 0, leeway: 0 };
  return hasDeadlines ? { width: 30, swapWidth: 0, leeway: 0.3 } : { width: 12, swapWidth: 12, leeway: 0.1 };
}

/** Granular local search that only looks at customers whose arcs have changed. */
export class Descent {
  readonly pricing: Pricing;
  private readonly space: Workspace;
  private readonly awake: NodeList;
  private readonly isAwake: Uint8Array;
  private readonly width: number;
  private readonly swapWidth: number;
  private readonly leeway: number;

  constructor(space: Workspace) {
    const { problem, neighbours } = space;
    const { width, swapWidth, leeway } = scopeOf(problem);
    this.space = space;
    this.width = Math.min(neighbours.before.width, width);
    this.swapWidth = Math.min(neighbours.near.width, swapWidth);
    this.leeway = leeway;
    this.pricing = new Pricing(space.routes, space.penalties);
    this.awake = new NodeList(problem.size);
    // Reloads and depot nodes count as awake, so that they are never queued.
    this.isAwake = new Uint8Array(space.routes.next.length).fill(1, problem.customers + 1);
  }

  wake(node: number): void {
    if (this.isAwake[node]) return;
    this.isAwake[node] = 1;
    this.awake.push(node);
  }

  /** Wakes both ends of the arc that leaves `node`. */
  private wakeArc(node: number): void {
    this.wake(node);
    this.wake(this.space.routes.next[node]);
  }

  /** Wakes the ends of each arc that neither parent has. The routes began as a copy of the mother. */
  wakeNew(mother: Routes, father: Routes): void {
    const { routes } = this.space;
    const { next, place } = routes;
    for (let index = 0; index < routes.changedCount; index++) {
      for (let node = next[routes.depotOf(routes.changed[index])]; !routes.isDepot(node); node = next[node]) {
        if (!this.hasArc(mother, node, place[next[node]]) && !this.hasArc(father, node, place[next[node]]))
          this.wakeArc(node);
      }
    }
  }

  private hasArc({ routeOf, place, next, prev }: Routes, from: number, to: number): boolean {
    if (routeOf[from] === NONE) return false;
    return place[next[from]] === to || (this.pricing.isReversible && place[prev[from]] === to);
  }

  /** Wakes the customers that may be to blame for a violation. */
  wakeViolated(): void {
    const { routes, penalties, problem } = this.space;
    for (let route = 0; route < routes.span; route++) {
      if (penalties.chargeOn(routes, route) === 0) continue;
      if (problem.isUniform && routes.over[route] <= 0) this.wakeLate(route);
      else this.wakeRoute(route);
    }
  }

  /** Wakes the stretches of a route that have no slack. */
  private wakeLate(route: number): void {
    const { routes } = this.space;
    const { next, departure, legTime, latestArrival } = routes;
    for (let node = routes.depotOf(route); !routes.isDepot(next[node]); node = next[node])
      if (departure[node] + legTime[node] > latestArrival[next[node]]) this.wakeArc(node);
  }

  wakeRoute(route: number): void {
    const { routes } = this.space;
    for (let node = routes.next[routes.depotOf(route)]; !routes.isDepot(node); node = routes.next[node])
      this.wake(node);
  }

  clear(): void {
    while (this.awake.count > 0) this.isAwake[this.awake.items[--this.awake.count]] = 0;
  }

  /** Applies the best move found, and wakes the customers around it. */
  applyBest(): void {
    const { best } = this.pricing;
    this.wakeArc(best.a);
    this.wakeArc(best.aLast);
    this.wakeArc(best.b);
    this.wakeArc(best.bLast);
    best.apply(this.space.routes);
  }

  run(): void {
    const { space } = this;
    this.settle();
    if (space.problem.kinds.length > 1) {
      for (let index = 0; index < space.routes.changedCount; index++) {
        const route = space.routes.changed[index];
        if (refit(space, route) || tradeUp(space, route)) this.wakeRoute(route);
      }
      this.settle();
    }
    dropIdleReloads(space);
  }

  /** An idle route for the tail of `route`, with a vehicle like its own if there is one, or NONE. */
  idleFor(route: number): number {
    const { routes, problem, random } = this.space;
    const kind = routes.kindOf[route];
    return routes.open(
      routes.hasSpare(kind) || problem.kinds.length === 1 ? kind : random.below(problem.kinds.length),
    );
  }

  private settle(): void {
    const { awake } = this;
    const { routes, random, penalties, problem } = this.space;
    const { best } = this.pricing;
    routes.index();
    // A move must gain more than the noise in its floating-point price, or the descent could cycle.
    const leastGain =
      0.01 + 1e-12 * (penalties.costOf(routes) + penalties.load * problem.stopLoad * problem.size);
    // The descent never pauses, so even a wrong price must not keep it going.
    for (let moves = 0; awake.count > 0; ) {
      const index = random.below(awake.count);
      const customer = awake.items[index];
      awake.items[index] = awake.items[--awake.count];
      this.isAwake[customer] = 0;
      best.reset(-leastGain);
      if (routes.routeOf[customer] !== NONE) this.scan(customer);
      if (best.a === NONE) continue;
      this.applyBest();
      if (++moves > MOST_MOVES * problem.size) this.clear();
    }
  }

  /** A move that saves distance has a new arc shorter than the one it replaces (Lin and Kernighan 1973). */
  private scan(customer: number): void {
    const { pricing } = this;
    const { routes, neighbours, penalties } = this.space;
    const { before, after, arcsIn, arcsOut } = neighbours;
    const charge = penalties.chargeOn(routes, routes.routeOf[customer]);
    const arcIn = routes.legDistance[routes.prev[customer]] + this.leeway * charge;
    const arcOut = routes.legDistance[customer] + this.leeway * charge;
    const { width } = neighbours.before;
    for (let index = customer * width; index < customer * width + this.width; index++) {
      if (arcsIn[index] < arcIn) tryArc(pricing, before.customers[index], customer, pricing.best.delta);
      if (arcsOut[index] < arcOut) tryArc(pricing, customer, after.customers[index], pricing.best.delta);
    }
    if (this.swapWidth > 0) this.trySwaps(customer);
    const idle = charge > 0 ? this.idleFor(routes.routeOf[customer]) : NONE;
    if (idle !== NONE) tryIdleVehicle(this.pricing, customer, routes.depotOf(idle));
  }

  private trySwaps(customer: number): void {
    const { routeOf } = this.space.routes;
    const { customers, width } = this.space.neighbours.near;
    for (let index = customer * width; index < customer * width + this.swapWidth; index++) {
      const other = customers[index];
      if (routeOf[other] !== NONE && routeOf[other] !== routeOf[customer])
        trySwapStar(this.pricing, customer, other);
    }
  }
}
