import type { real } from "./machine.ts";

/**
 * The numbers of the search that are worth tuning, each with its meaning and its range. ../strategy/presets.ts changes some for
 * some problems. Numbers that never vary are constants beside their use. All fields are reals.
 */
export class Parameters {
  // Pauses. One unit of work is about one customer inserted.

  /** A search pauses after this much work at the latest. Range: 1000 to 100000. */
  longestPause: real = 5000;
  /** A descent or a tabu search is cut short after this much work. Range: 10000 to 1000000. */
  longestDescent: real = 200000;

  // Neighbour lists.

  /** The length of a customer's lists of predecessors and successors. Range: 15 to 32. */
  neighbours: real = 30;
  /** The weight of forced waiting beside travel time. Range: 0 to 1. */
  waitWeight: real = 0.2;
  /** The weight of forced lateness. Range: 0.2 to 3. */
  lateWeight: real = 1;

  // Penalties. The natural ones make a customer's demand cost about a trip from the depot.

  /** The natural penalty of warp, as a multiple of the distance that the time would cover. Range: 1 to 10. */
  naturalWarp: real = 3.5;
  /** The natural penalty of a misfit, as a share of the distance from the depot. Range: 0.1 to 10. */
  naturalMisfit: real = 1.5;
  /** A penalty grows by this share for each whole shortfall of solutions that keep its constraint. Range: 0.05 to 0.9. */
  steering: real = 0.3;

  // Ruin. An operator's weight is its share of the steps at the start.

  /** The weight of string removal. Range: 10 to 100. */
  stringsWeight: real = 60;
  /** The weight of removing short strings. Range: 0 to 100. */
  shortStringsWeight: real = 0;
  /** The weight of strings from two routes that then swap tails. Range: 5 to 60. */
  crossedStringsWeight: real = 25;
  /** The weight of splitting a route in two. Range: 1 to 15. */
  splitRouteWeight: real = 4;
  /** The weight of changing a route's vehicle, in a mixed fleet. Range: 2 to 30. */
  changeVehicleWeight: real = 14;
  /** The weight of adding a reload, where there are any. Range: 2 to 20. */
  splitTripWeight: real = 6;
  /** A ruin removes about so many customers. Range: 4 to 20. */
  meanRemoved: real = 10;
  /** A string has at most so many stops. Range: 4 to 20. */
  longestString: real = 10;
  /** On routes of more than so many stops, those two grow in proportion. Range: 10 to Infinity. */
  longRoute: real = Infinity;

  // Recreate.

  /** The chance of overlooking a position. Range: 0 to 0.2. */
  blink: real = 0.01;
  /** So many neighbours are tried before a customer, and as many after. Range: 8 to 32. */
  insertionWidth: real = 22;
  /** A position or a recreate is given up only when it is this much dearer than it may be. Range: 0 to Infinity. */
  tolerance: real = 0;
  /** An insertion prices at most so many positions. Range: 5 to 60. */
  mostPriced: real = 24;
  /** So many routes are asked to give up their vehicle for another. Range: 1 to 40. */
  longestChain: real = 15;
  /** Of a larger fleet, only so many types of vehicle are tried for a route. Range: 6 to 40. */
  typesTried: real = 16;
  /** The median loss at which an eager recreate serves an optional customer, as a multiple of the prize. Range: 0.3 to 6. */
  eagerness: real = 1.8;
  /** For that, so many long arcs are added to the prize. Range: 0 to 1. */
  eagerArcs: real = 0;
  /** The median price of what is left of a split order, as a multiple of the natural penalty of load. Range: 0.03 to 2. */
  restPrice: real = 0.2;
  /** Up to so many places, construction looks everywhere before it opens a route. Range: 0 to 3000. */
  mostScannedBeforeOpening: real = 1500;

  // Moves.

  /** The descent tries so many neighbours before a customer, and as many after. Range: 8 to 32. */
  descentWidth: real = 30;
  /** An arc that has failed f times in a row is tried with a chance of this over f. Range: 10 to Infinity. */
  arcPatience: real = 25;
  /** The descent tries SWAP* with so many. Range: 0 to 24. */
  descentSwaps: real = 0;
  /** A new arc may be longer than the old by this share of what its route pays for violations. Range: 0 to 1. */
  descentLeeway: real = 0.3;
  /** A move is skipped only when its sure warp costs this much more than it could save. Range: 0 to Infinity. */
  warpLeeway: real = 0;
  /** A move may be so many of its route's mean legs longer, in case it ends a violation that only a rule sees. Range: 0 to 100. */
  ruleLeeway: real = 0.5;
  /** An arc stays tabu for between one and two times so many moves. Range: 2 to 15. */
  tabuTenure: real = 5;
  /** Each tabu move multiplies the penalties by this. Range: 1.05 to 2. */
  tabuPressure: real = 1.3;
  /** The tabu search has so many moves to repair the end of an anneal. Range: 0 to 100. */
  repairMoves: real = 30;

  // Annealing. Temperatures are shares of the mean leg.

  /** Anneals get at least this share of the time. Range: 0.01 to 1. */
  annealShare: real = 0.02;
  /** This share of the states should keep the capacity. Range: 0.2 to 0.98. */
  annealLoadShare: real = 0.7;
  /** This share should keep the windows. Range: 0.2 to 0.98. */
  annealWarpShare: real = 0.8;
  /** An anneal starts at this multiple of the natural penalty of load, as it has no time to recover from a low one. Range: 0.5 to 20. */
  annealLoadPenalty: real = 2;
  /** The same for warp. Range: 0.1 to 10. */
  annealWarpPenalty: real = 0.3;
  /** Annealing on moves makes so many visits for each customer before a round. Range: 0 to 20. */
  moveVisits: real = 8;
  /** Under rules, it has at most this multiple of the work that the steps have. Range: 0.1 to 4. */
  moveWork: real = 1.5;
  /** Its temperature, as a share of that of the steps. Range: 0.2 to 1.5. */
  moveHeat: real = 0.7;
  /** The first anneal has so many steps for each customer. Range: 5 to 150. */
  firstSteps: real = 25;
  /** It starts at this temperature. Range: 0.1 to 2. */
  hot: real = 1;
  /** It ends at this one. Range: 0.01 to 0.2. */
  cold: real = 0.04;

  // Populations. The effort starts at 1, and grows as the gains dry up.

  /** A population's size at an effort of 1. Range: 4 to 16. */
  populationSize: real = 6;
  /** At an effort of 1, it has stalled after so many children without a gain. Range: 40 to 400. */
  patience: real = 120;
  /** So many of the cheapest members survive, however alike. Range: 1 to 10. */
  elite: real = 4;
  /** An initial individual opens up to this many times the incumbent's number of routes. Range: 0.5 to 2.5. */
  initialRoutes: real = 1.6;
  /** It is annealed for so many steps for each customer, times 1 and half the effort. Range: 0.3 to 6. */
  initialSteps: real = 0.5;
  /** Its anneal starts at this temperature. Range: 0.1 to 2. */
  initialHot: real = 0.7;
  /** It ends at this one. Range: 0.01 to 0.3. */
  initialCold: real = 0.05;
  /** This share of the children also loses some strings of stops. Range: 0 to 0.8. */
  mutationShare: real = 0.3;
  /** The first population starts at this multiple of the natural penalty of load. Range: 0.1 to 3. */
  breedingLoadPenalty: real = 0.5;
  /** At an effort of 1, this share of the children should keep the capacity before any repair. Range: 0.15 to 0.9. */
  breedingLoadShare: real = 0.5;
  /** This share should keep the windows. Range: 0.2 to 0.95. */
  breedingWarpShare: real = 0.8;
  /** This share of the infeasible children is repaired. Range: 0.1 to 1. */
  repairShare: real = 0.5;
  /** A repair has so many times the penalties. Range: 3 to 50. */
  repairFactor: real = 10;

  // Regions.

  /** A region has at least so many routes. Range: 2 to 8. */
  fewestRoutes: real = 5;
  /** Without an arc table, an annealed region has so many customers. Range: 100 to 600. */
  annealedRegion: real = 250;
  /** At an effort of 1, an evolved region has so many customers. Range: 50 to 300. */
  evolvedRegion: real = 130;
  /** It has at least so many routes. Range: 3 to 20. */
  evolvedRoutes: real = 8;
  /** A sweep of populations that gains less than this share of the cost raises their effort. Range: 0.0003 to 0.01. */
  poorGain: real = 0.002;
  /** An anneal visits a region for so many steps for each customer. Range: 3 to 40. */
  visitSteps: real = 5;
  /** In the first visit to full routes, an overload of a route's whole load costs so many trips from the depot. Range: 1 to Infinity. */
  overloadPrice: real = 3;

  // Fitting stops into a fleet.

  /** Once populations stall, the search with a vehicle fewer gets up to this multiple of their time. Range: 0.1 to 5. */
  rivalShare: real = 1;
  /** When the squeeze forces a customer in, the tabu search has so many moves. Range: 0 to 60. */
  forcingMoves: real = 20;
  /** In every other anneal that fits stops in, penalties are at least so many times the natural ones. Range: 1 to 100. */
  fittingPenalty: real = 1;
  /** The squeeze gets this much work for each step of such an anneal. Range: 3 to 50. */
  squeezing: real = 10;

  /** In the squeeze, a step of waiting costs this share of what a stop does. Range: 0.01 to 1. */
  waitPrice: real = 0.3;
  /** With no vehicle idle, the penalty of load in an anneal starts under this multiple of the natural one. Range: 0.2 to Infinity. */
  softLoad: real = 0.7;

  // Savings.

  /** A new arc counts at least so many times its length. Range: 1 to 2.5. */
  leastShape: real = 1.4;
}
