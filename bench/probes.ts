// The core's inner loops, for benchmarks and tests. This file is compiled with the core, and also runs as it stands.
import type { Engine } from "../lib/core/engine.ts";
import { readInts } from "../lib/core/input.ts";
import {
  countDifferences,
  type Input,
  type Ints,
  type int,
  type long,
  readBytes,
  type real,
  toReal,
} from "../lib/core/machine.ts";
import { tryBetweenRoutes } from "../lib/core/moves/between-routes.ts";
import { trySwapsAround } from "../lib/core/moves/swap-star.ts";
import { tryWithinRoute } from "../lib/core/moves/within-route.ts";

export * from "../lib/core/exports.ts";

export const BETWEEN_ROUTES: int = 0;
export const WITHIN_ROUTE: int = 1;
export const SWAPS: int = 2;

/** Pairs of customers, end to end. */
export function readPairs(input: Input): Ints {
  return readInts(input, "pairs");
}

/** The time warp of putting v right after u, and of joining u's head to v's tail. */
export function checkSlack(engine: Engine, pairs: Ints): real {
  const { routes } = engine.space;
  let warp: long = 0;
  for (let index = 0; index < pairs.length; index += 2) {
    const u = pairs[index];
    const v = pairs[index + 1];
    warp += routes.warpOfVisit(u, v, routes.next[u]) + routes.warpOfJoin(u, v);
  }
  return toReal(warp);
}

/** A family of moves, as the descent evaluates it: only those that might gain are evaluated in full. Returns the sum of the gains. */
export function tryMoves(engine: Engine, pairs: Ints, family: int): real {
  const { scan } = engine.descent;
  let sum: real = 0;
  engine.space.routes.index();
  for (let index = 0; index < pairs.length; index += 2) {
    scan.best.reset(0);
    if (family === BETWEEN_ROUTES) tryBetweenRoutes(scan, pairs[index], pairs[index + 1], 0);
    else if (family === WITHIN_ROUTE) tryWithinRoute(scan, pairs[index], pairs[index + 1]);
    else trySwapsAround(scan, pairs[index], 1, Infinity);
    sum += scan.best.delta;
  }
  return sum;
}

/** A removal and an insertion, each with its update of the slack. */
export function updateSlack(engine: Engine, pairs: Ints, rebuilds: boolean): real {
  const { routes } = engine.space;
  for (let index = 0; index < pairs.length; index += 2) {
    const customer = pairs[index];
    const head = routes.prev[customer];
    routes.remove(customer, customer);
    if (rebuilds) routes.rebuild(routes.routeOf[head]);
    routes.insert(customer, head);
    if (rebuilds) routes.rebuild(routes.routeOf[head]);
  }
  return routes.cost;
}

export function penalisedCost(engine: Engine): real {
  return engine.space.cost();
}

export function successorOf(engine: Engine, customer: int, rank: int): int {
  const { after, width } = engine.space.neighbours;
  return after[customer * width + (rank % width)];
}

/** The primitive that has vector instructions. */
export function probeCountDifferences(input: Input): int {
  return countDifferences(readBytes(input, "a"), readBytes(input, "b"));
}
