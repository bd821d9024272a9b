import { Parameters } from "../core/parameters.ts";
import type { Problem } from "../problem/problem.ts";

export type Tuning = Partial<Parameters>;

/** A route of more stops counts as long. */
export const SHORT_ROUTE = 22;

/**
 * Without windows few moves are ruled out at once, loads are all there is to keep, and anneals find better large shapes than populations.
 * Full routes do not jam, and nothing else would hold back a cheap overload.
 */
const WITHOUT_WINDOWS: Tuning = {
  descentWidth: 12,
  descentSwaps: 12,
  descentLeeway: 0.1,
  annealLoadShare: 0.93,
  annealShare: 0.45,
  hot: 1.4,
  overloadPrice: Infinity,
};

/** A problem without an arc table is left to its anneals, which must settle both its large shapes and its details, in visits too short to mend an overload. */
const IN_REGIONS: Tuning = { hot: 1.7, cold: 0.02, annealLoadShare: 0.93 };

/**
 * A removed stop takes its partner along, so fewer stops and more short strings are removed. Most moves would part the two, so the tabu search cannot make
 * room. An overload can be mended within its route, so it needs no cap on its penalty.
 */
const forShipments = (usual: Parameters, customers: number): Tuning => ({
  // A warm anneal of a small problem comes by its best plan more often than a cold one settles there.
  cold: usual.cold * Math.min(WARMEST_END, Math.max(1, Math.sqrt(COLD_SIZE / customers))),
  forcingMoves: 0,
  softLoad: Infinity,
  moveHeat: 0.45,
  descentWidth: 18,
  descentLeeway: 0,
  ruleLeeway: 0.15,
  descentSwaps: 0,
  stringsWeight: 35,
  shortStringsWeight: 50,
  meanRemoved: 7,
  annealLoadShare: 0.93,
  annealWarpShare: 0.93,
});
/** Below so many stops, anneals of shipments end warmer, by up to the second factor. */
const COLD_SIZE = 1500;
const WARMEST_END = 3.5;

/** Shipments and skills pin stops to their routes, and only large steps give a long route another shape. */
const PINNED: Tuning = { longRoute: SHORT_ROUTE };

/** Populations trade whole routes, which breaks what ties one route to another. */
const TIED_ROUTES: Tuning = { annealShare: 0.97 };

/** A split order comes out of all its routes at once, so a step is large already. Its parts can fill each vehicle, so one fewer often pays. */
const SPLIT_ORDERS: Tuning = {
  annealShare: 0.75,
  rivalShare: 3,
  hot: 0.3,
  cold: 0.01,
  shortStringsWeight: 100,
  longestString: 2,
  meanRemoved: 4,
};

/** A tiny problem can look at every poor position. The way to its optimum may lead through a forbidden arc, and a stop more may mend a route. */
const TINY: Tuning = {
  blink: 0.2,
  tolerance: Infinity,
  warpLeeway: Infinity,
  ruleLeeway: 100,
  eagerArcs: 1,
  fittingPenalty: 100,
};
const MOST_TINY = 16;

/**
 * The rest of a day starts from a good plan, which a long or a hot anneal would only melt. New orders mostly need routes of
 * their own, and the few stops that can join them lie far apart.
 */
export const RESUMED: Tuning = {
  firstSteps: 0,
  hot: 0.3,
  splitRouteWeight: 15,
  neighbours: 150,
  insertionWidth: 150,
};

/**
 * The fewer vehicles may serve a stop, the more of its neighbours are on routes that are closed to it. So it moves farther, and a
 * late route is harder to mend.
 */
const forAccess = (usual: Parameters, access: number): Tuning => ({
  neighbours: usual.neighbours / access,
  insertionWidth: usual.insertionWidth / access,
  hot: usual.hot / Math.sqrt(access),
  shortStringsWeight: usual.stringsWeight * (1 - access),
  annealWarpShare: 1 - (1 - usual.annealWarpShare) * access,
});

/** The parameters, with each preset that suits the problem. `tuning` overrides all. */
export function parametersFor(
  { hasDeadlines, partner, lags, choices, customers, access, network }: Problem,
  tuning?: Tuning,
): Parameters {
  const parameters = new Parameters();
  // The compiled core gets the values by position, and one more would overwrite its memory.
  const unknown = Object.keys(tuning ?? {}).find((name) => !Object.hasOwn(parameters, name));
  if (unknown !== undefined) throw new Error(`the search has no parameter ${unknown}`);
  return Object.assign(
    parameters,
    forAccess(parameters, access),
    !hasDeadlines && WITHOUT_WINDOWS,
    !network.distances.isTabulated && IN_REGIONS,
    partner && forShipments(parameters, customers),
    (partner || access < 1) && PINNED,
    lags && TIED_ROUTES,
    choices?.unit && customers > MOST_TINY && SPLIT_ORDERS,
    customers <= MOST_TINY && TINY,
    tuning,
  );
}
