// The inner loops, each as a function that makes SAMPLES operations.
import type { Routes } from "../lib/routes/routes.ts";
import { Drift } from "../lib/search/local/drift.ts";
import { tryBetweenRoutes } from "../lib/search/local/moves/between-routes.ts";
import { trySwapStar } from "../lib/search/local/moves/swap-star.ts";
import { tryWithinRoute } from "../lib/search/local/moves/within-route.ts";
import { type Fixture, SAMPLES } from "./fixtures.ts";

/** Returns something that depends on all of its work, so that none is optimised away. */
export type Kernel = () => number;

export function overPairs(pairs: Int32Array, operation: (u: number, v: number) => number): Kernel {
  return () => {
    let sum = 0;
    for (let index = 0; index < pairs.length; index += 2) sum += operation(pairs[index], pairs[index + 1]);
    return sum;
  };
}

/** The time warp of putting v right after u, and of joining u's head to v's tail. */
export function slackChecks({ engine, apart }: Fixture): Kernel {
  const { routes } = engine.space;
  return overPairs(apart, (u, v) => routes.warpOfVisit(u, v, routes.next[u]) + routes.warpOfJoin(u, v));
}

/** A family of moves, as the descent prices it: only those that might gain are priced in full. */
export function moves(
  { engine, apart, together }: Fixture,
  family: "between" | "within" | "swapStar",
): Kernel {
  const { pricing } = engine.descent;
  const tryMoves = { between: tryBetweenRoutes, within: tryWithinRoute, swapStar: trySwapStar }[family];
  return overPairs(family === "within" ? together : apart, (u, v) => {
    pricing.best.reset(0);
    tryMoves(pricing, u, v, 0);
    return pricing.best.delta;
  });
}

/** A removal and an insertion, each with its update of the slack. */
export function slackUpdate({ engine, apart }: Fixture, rebuild: boolean): Kernel {
  const routes: Routes = engine.space.routes.clone();
  return overPairs(apart, (customer) => {
    const after = routes.prev[customer];
    routes.remove(customer, customer);
    if (rebuild) routes.rebuild(routes.routeOf[after]);
    routes.insert(customer, after);
    if (rebuild) routes.rebuild(routes.routeOf[after]);
    return routes.cost;
  });
}

const temperatureOf = ({ cost, problem }: Routes): number => (0.1 * cost) / problem.size;

/** Destroy and repair steps in mid-anneal. They change the fixture's routes, so they go last. */
export function steps({ engine }: Fixture): Kernel {
  const { alns, space } = engine;
  const temperature = temperatureOf(space.routes);
  let begun = false;
  return () => {
    if (!begun) alns.begin();
    begun = true;
    for (let step = 0; step < SAMPLES; step++) alns.step(space.randomCustomer(), temperature);
    return space.routes.cost;
  };
}

/** Visits of the drift, at the same temperature. They too change the routes. */
export function visits({ engine: { space } }: Fixture): Kernel {
  const drift = new Drift(space);
  const temperature = temperatureOf(space.routes);
  return () => {
    drift.run(SAMPLES, temperature);
    return space.routes.cost;
  };
}

/** Dependent loads and integer arithmetic, as in the kernels: the yardstick for this machine at this moment. */
export function calibration(): Kernel {
  const table = new Int32Array(4096).map((_, index) => (index * 1237 + 1) % 4096);
  return () => {
    let node = 0;
    let sum = 0;
    for (let step = 0; step < 16 * SAMPLES; step++) {
      node = table[node];
      sum = (sum + Math.max(node, table[step & 4095])) | 0;
    }
    return sum;
  };
}
