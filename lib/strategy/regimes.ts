// The one place that asks what type of problem this is. The answer is a record of parameters.
import { Parameters } from "../core/parameters.ts";
import { fewestVehicles, isPlain, type Problem } from "../problem/problem.ts";

export type Tuning = Partial<Parameters>;

/** Each regime says whether a problem is of its type, and what it then changes. Later ones override earlier ones. */
const REGIMES: [applies: (problem: Problem) => boolean, changes: (problem: Problem) => Tuning][] = [
  // Without windows few moves are ruled out in O(1), loads are all there is to keep, and savings start well.
  [
    ({ hasDeadlines }) => !hasDeadlines,
    () => ({
      descentWidth: 12,
      descentSwaps: 12,
      descentLeeway: 0.1,
      annealLoadShare: 0.93,
      annealedHot: 0.65,
      leastAnnealedHot: 0.25,
      annealedCold: 0.012,
      annealedGrowth: 1.35,
      breedingPace: 3,
      longRouteHeat: 1,
    }),
  ],
  // With stops to choose, a population is slow to show that it has stalled, so anneals get more time, and at once.
  [({ isUniform, choices }) => isUniform && !!choices, () => ({ leastShare: 0.25, headStart: 0 })],
  [({ network }) => network.isWalked, () => ({ ruleLeeway: 0.15 })],
  // Where stops are missed for want of room, most positions fail a rule, and the way to a better plan is through late ones.
  [
    ({ isUniform, choices }) => !isUniform && !!choices?.weight.some(Boolean),
    () => ({ annealWarpShare: 0.45, shortStringsWeight: 40 }),
  ],
  // Without an arc table, only regions are searched. They must also do the first anneal's work of reshaping long routes.
  [
    ({ network }) => !network.distances.isTabulated,
    ({ isUniform, hasDeadlines, customers }) => ({
      firstSteps: 0,
      longRegionHeat: isUniform && hasDeadlines ? 2.2 : 1,
      annealsFirst: 1,
      annealedSteps: isUniform ? 8 : 20,
      leastShare: 0.1,
      headStart: Math.max(3000, customers),
      fullRoutes: 0,
    }),
  ],
  // Some methods know nothing of extras.
  [(problem) => !isPlain(problem), () => ({ savings: 0 })],
  // A saving of such arcs is too large to be sorted with its entry.
  [({ network }) => network.isWide, () => ({ savings: 0 })],
  // A small problem is hardly larger than a region, and its first population is there as soon as an anneal would be.
  [
    ({ customers }) => customers <= 215,
    (problem) => ({
      ...(isPlain(problem) && problem.customers > 16 && { firstSteps: 0 }),
      annealedSteps: 0,
      nearlyAll: 0,
      leastWholeEffort: 2,
      mutationShare: 0.3,
      firstCaution: 0.6,
      fullRoutes: Infinity,
      rivalPauses: 0.3,
    }),
  ],
  // A removed stop takes its partner along, and a pickup's estimate says little of its delivery. Wherever two vehicles are
  // empty they can trade tails, so the drift pays, and the parts of a day hardly depend on each other.
  [
    ({ partner }) => !!partner,
    ({ mates }) => ({
      driftVisits: 8,
      driftHeat: 0.45,
      descentSwaps: 0,
      stringsWeight: 35,
      shortStringsWeight: 50,
      meanRemoved: 9,
      longestString: 7,
      annealLoadShare: 0.93,
      annealWarpShare: 0.93,
      annealedCold: 0.07,
      patchingSteps: mates ? Infinity : 2,
    }),
  ],
  // A small problem of shipments is best annealed as a whole, and kept warm, as patching keeps what is good in a warm plan.
  [
    ({ partner, customers }) => !!partner && customers > 16 && customers <= 215,
    () => ({
      annealedSteps: 60,
      annealsFirst: 1,
      fullRoutes: 0,
      annealedHot: 0.5,
      leastAnnealedHot: 0.5,
      annealedCold: 0.14,
      meanRemoved: 11,
      crossedStringsWeight: 35,
    }),
  ],
  // A smaller one can afford to evaluate moves that look hopeless.
  [({ customers }) => customers <= 50, () => ({ warpLeeway: Infinity, ruleLeeway: 100 })],
  // A tiny one can look at every poor position. The way to its optimum may lead through a forbidden arc, and a stop more may
  // mend a route. Its anneals end before the penalties have adapted.
  [
    ({ customers }) => customers <= 16,
    () => ({
      blink: 0.2,
      tolerance: Infinity,
      eagerArcs: 1,
      fittingPenalty: 100,
      dearPopulations: 1,
    }),
  ],
];

/** The rest of a day starts from a good plan, on which a first anneal would only spend the first second. */
export const RESUMED: Tuning = { firstSteps: 0 };

/**
 * Where the end of the run is known, an anneal cannot be too long, as it cools in time. One long one beats several short ones.
 * It also gives a middling problem better large shapes than populations find, unless windows settle those.
 */
export function fittedToEnd(problem: Problem): Tuning {
  const { network, customers, partner, hasDeadlines, access, isUniform } = problem;
  if (!network.distances.isTabulated) return { longSteps: 40, annealLoadShare: 0.93 };
  const serving = { servingSteps: 400, strictShare: 0.01, servingLead: 5 };
  // Shipments, and walks along routes that the load lets grow very long, make steps too dear to rebuild what that anneal melts.
  const hasDearSteps = !!partner || (!isUniform && customers > 100 * fewestVehicles(problem));
  if (customers <= 300 || hasDearSteps || (hasDeadlines && access > 0.8)) return serving;
  return {
    ...serving,
    firstSteps: 15,
    longSteps: 100 / access,
    longStart: 0.04,
    // The better populations do on such a problem, the more time is left for them.
    longEnd: hasDeadlines ? 0.85 : isUniform ? 0.4 : 0.6,
    longHot: 1.6,
    driftVisits: 8,
    evolvedLongRoutes: 8,
  };
}

/** `tuning` overrides all. */
export function parametersFor(problem: Problem, tuning?: Tuning): Parameters {
  const parameters = new Parameters();
  for (const [applies, changes] of REGIMES) if (applies(problem)) Object.assign(parameters, changes(problem));
  // The compiled core gets the values by position, and one more would overwrite its memory.
  const unknown = Object.keys(tuning ?? {}).find((name) => !Object.hasOwn(parameters, name));
  if (unknown !== undefined) throw new Error(`the search has no parameter ${unknown}`);
  return Object.assign(parameters, tuning);
}
