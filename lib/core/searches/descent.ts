import { IndexSet, NONE } from "../lists.ts";
import type { Bytes } from "../machine.ts";
import { bytes, type int, LARGEST_WHOLE, smaller, toByte, toInt, toReal, toWhole } from "../machine.ts";
import { tryArc } from "../moves/arc.ts";
import { tryIdleVehicle } from "../moves/between-routes.ts";
import { dropIdleReloads } from "../moves/reloads.ts";
import { Scan } from "../moves/scan.ts";
import { trySwapsAround } from "../moves/swap-star.ts";
import { openRoute } from "../moves/vehicles.ts";
import type { Routes } from "../routes/routes.ts";
import type { Workspace } from "../workspace.ts";

/** For each customer: far more than any descent needs. */
const MOST_MOVES: int = 100;
/** The count of an arc's failures stops at this. */
const MOST_FAILURES: int = 255;

/** Granular local search that only looks at customers whose arcs have changed. */
export class Descent {
  readonly scan: Scan;
  private readonly space: Workspace;
  private readonly awake: IndexSet;
  /** For each entry of the neighbour lists, how often in a row its arc has given no move. */
  private readonly failuresIn: Bytes;
  private readonly failuresOut: Bytes;

  constructor(space: Workspace) {
    this.space = space;
    this.scan = new Scan(space);
    this.awake = new IndexSet(space.problem.size);
    this.failuresIn = bytes(space.problem.size * space.neighbours.width);
    this.failuresOut = bytes(space.problem.size * space.neighbours.width);
  }

  forgetFailures(): void {
    this.failuresIn.fill(0);
    this.failuresOut.fill(0);
  }

  wake(node: int): void {
    if (node <= this.space.problem.customers) this.awake.add(node);
  }

  /** Wakes both ends of the arc that leaves `node`. */
  private wakeArc(node: int): void {
    this.wake(node);
    this.wake(this.space.routes.next[node]);
  }

  /** Wakes the ends of each arc that neither parent has. The routes began as a copy of the parent. */
  wakeNew(parent: Routes, donor: Routes): void {
    const { routes } = this.space;
    const { next, place, changed } = routes;
    for (let index = 0; index < changed.count; index++)
      for (let node = routes.firstOn(changed.items[index]); !routes.isDepot(node); node = next[node])
        if (!hasArc(parent, node, place[next[node]]) && !hasArc(donor, node, place[next[node]]))
          this.wakeArc(node);
  }

  /** Wakes the customers that may be to blame for a violation. */
  wakeViolated(): void {
    const { routes, penalties } = this.space;
    for (let route = 0; route < routes.span; route++) {
      if (
        routes.over[route] > 0 ||
        routes.penaltyOf(route, penalties) > routes.screenedPenaltyOf(route, penalties)
      )
        this.wakeRoute(route);
      else if (routes.warp[route] > 0) this.wakeLate(route);
    }
  }

  /** Wakes the stretches of a route that have no slack. */
  private wakeLate(route: int): void {
    const { routes } = this.space;
    const { next, departure, legTime, latestArrival } = routes;
    for (let node = routes.depotOf(route); !routes.isDepot(next[node]); node = next[node])
      if (departure[node] + legTime[node] > latestArrival[next[node]]) this.wakeArc(node);
  }

  wakeRoute(route: int): void {
    const { routes } = this.space;
    for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node]) this.wake(node);
  }

  wakeAll(): void {
    for (let customer = 1; customer <= this.space.problem.customers; customer++) this.awake.add(customer);
  }

  clear(): void {
    this.awake.clear();
  }

  /** Applies the best move found, and wakes the customers around it. */
  applyBest(): void {
    const { best } = this.scan;
    this.wakeArc(best.a);
    this.wakeArc(best.aLast);
    this.wakeArc(best.b);
    this.wakeArc(best.bLast);
    best.apply(this.space.routes);
  }

  run(): void {
    const { space } = this;
    const { changed } = space.routes;
    this.improveAwake();
    if (space.problem.hasMixedFleet) {
      for (let index = 0; index < changed.count; index++) this.reassign(changed.items[index]);
      this.improveAwake();
    }
    dropIdleReloads(space);
  }

  /** A vehicle that only costs the same opens no new moves. */
  private reassign(route: int): void {
    const { space } = this;
    const before = space.cost();
    if (space.reassignment.improve(route) && space.cost() < before) this.wakeRoute(route);
  }

  private improveAwake(): void {
    const { awake, space } = this;
    const { routes, random, penalties, problem } = space;
    const { best } = this.scan;
    routes.index();
    // A move must gain more than the noise in its floating-point delta, or the descent could cycle.
    const leastGain = 0.01 + 1e-12 * (space.cost() + penalties.forLoad(problem.stopLoad) * problem.size);
    // The descent never pauses, so even a wrong delta must not keep it going, nor may walks over very long routes.
    const end = space.clock() + space.parameters.longestDescent;
    for (let moves = 0; awake.count > 0; ) {
      const customer = awake.takeAt(random.below(awake.count));
      best.reset(-leastGain);
      if (routes.routeOf[customer] !== NONE) this.lookAround(customer);
      if (best.isFound) this.applyBest();
      moves += toInt(best.isFound);
      if (moves > MOST_MOVES * problem.size || (!problem.isUniform && space.clock() > end)) awake.clear();
    }
  }

  /** A move that saves distance has a new arc shorter than the one it replaces (Lin and Kernighan 1973). */
  private lookAround(customer: int): void {
    const { scan, space, failuresIn, failuresOut } = this;
    const { routes, parameters } = space;
    space.work += 2;
    const { before, after, arcsIn, arcsOut, width } = space.neighbours;
    const penalty = space.penaltyOf(routes.routeOf[customer]);
    const leeway = toWhole(smaller(parameters.descentLeeway * penalty, toReal(LARGEST_WHOLE) / 2));
    const first = customer * width;
    const end = first + smaller(width, toInt(parameters.descentWidth));
    const longestIn = routes.legDistance[routes.prev[customer]] + leeway;
    const longestOut = routes.legDistance[customer] + leeway;
    // The children of a population are mended by the same few arcs, so one that keeps failing is tried ever more seldom.
    const most = toInt(smaller(MOST_FAILURES + 1.0, parameters.arcPatience / (1 - space.random.unit())));
    for (let entry = first; entry < end; entry++)
      if (toInt(arcsIn[entry] < longestIn) & toInt(toInt(failuresIn[entry]) < most))
        this.tryEntry(before[entry], customer, failuresIn, entry);
    for (let entry = first; entry < end; entry++)
      if (toInt(arcsOut[entry] < longestOut) & toInt(toInt(failuresOut[entry]) < most))
        this.tryEntry(customer, after[entry], failuresOut, entry);
    if (parameters.descentSwaps > 0) trySwapsAround(scan, customer, parameters.descentSwaps, Infinity);
    if (penalty > 0)
      tryIdleVehicle(scan, customer, openRoute(space, routes.typeOf[routes.routeOf[customer]]));
  }

  private tryEntry(from: int, to: int, failures: Bytes, entry: int): void {
    const { best } = this.scan;
    const standing = best.delta;
    tryArc(this.scan, from, to, standing);
    failures[entry] = toByte(best.delta < standing ? 0 : smaller(MOST_FAILURES, toInt(failures[entry]) + 1));
  }
}

function hasArc(routes: Routes, from: int, to: int): boolean {
  const { routeOf, place, next, prev } = routes;
  return (
    routeOf[from] !== NONE &&
    (place[next[from]] === to || (routes.problem.isReversible && place[prev[from]] === to))
  );
}
