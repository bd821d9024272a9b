import type { real } from "./machine.ts";

/**
 * Every tuned number of the search, with its meaning and the range in which it is worth tuning. These are the values for a
 * large problem of the challenge, and ../strategy/presets.ts changes some for other problems. All fields are reals.
 */
export class Parameters {
  // Pauses. One unit of work is about one customer inserted.

  /** A search pauses after this much work at the latest. Range: 1000 to 100000. */
  longestPause: real = 5000;
  /** A descent or a tabu search is cut short after this much work. Range: 10000 to 1000000. */
  longestDescent: real = 200000;
  /** Neighbour lists and savings pause after so many arcs. Range: 10000 to 1000000. */
  arcsPerPause: real = 100000;
  /** A population pauses after so many children. Range: 1 to 50. */
  childrenPerPause: real = 10;

  // Neighbour lists.

  /** The length of a customer's lists of predecessors and successors. Range: 15 to 32. */
  neighbours: real = 30;
  /** The length of its list of the closest customers. Range: 32 to 80. */
  nearNeighbours: real = 50;
  /** The weight of forced waiting beside travel time. Range: 0 to 1. */
  waitWeight: real = 0.2;
  /** The weight of forced lateness. Range: 0.2 to 3. */
  lateWeight: real = 1;
  /** Without an arc table, customers are cut into at most so many runs along a curve. Range: 500 to 3000. */
  mostRuns: real = 1500;
  /** A run has at least so many customers. Range: 4 to 16. */
  shortestRun: real = 8;
  /** The lists of a run are drawn from the closest runs, with so many customers in all. Range: 100 to 300. */
  candidates: real = 130;
  /** They are drawn from at least so many runs. Range: 5 to 12. */
  fewestRuns: real = 7;

  // Penalties. The natural ones make a customer's demand cost about a trip from the depot.

  /** The natural penalty of warp, as a multiple of the distance that the time would cover. Range: 1 to 10. */
  naturalWarp: real = 3.5;
  /** The natural penalty of a misfit, as a share of the distance from the depot. Range: 0.05 to 2. */
  naturalMisfit: real = 0.3;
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
  /** The weight of related removal. Range: 1 to 20. */
  relatedWeight: real = 5;
  /** The weight of worst removal. Range: 1 to 20. */
  worstWeight: real = 4;
  /** The weight of dissolving a route. Range: 0.5 to 8. */
  wholeRouteWeight: real = 2;
  /** The weight of changing a route's vehicle, in a mixed fleet. Range: 2 to 30. */
  changeVehicleWeight: real = 8;
  /** The weight of adding a reload, where there are any. Range: 2 to 20. */
  splitTripWeight: real = 6;
  /** Operators' weights adapt after so many rounds. Range: 5 to 100. */
  roundsPerAdaptation: real = 20;
  /** This share of their past gain and work is then kept. Range: 0.5 to 0.99. */
  weightMemory: real = 0.9;
  /** A weight stays within this factor of its start. Range: 1 to 10. */
  weightLeeway: real = 3;
  /** A ruin removes about so many customers. Range: 4 to 20. */
  meanRemoved: real = 10;
  /** A string has at most so many stops. Range: 4 to 20. */
  longestString: real = 10;
  /** A short one has at most so many. Range: 2 to 6. */
  shortString: real = 3.5;
  /** Or it has up to this share of a mean route, if that is more. Range: 0 to 0.4. */
  shortShare: real = 0.15;
  /** The chance that the middle of a string stays. Range: 0 to 1. */
  splitString: real = 0.5;
  /** Of a longer route, dissolving takes only so many stops in a row. Range: 10 to 60. */
  longestDissolved: real = 30;
  /** The chance that a neighbour is passed over when related or optional customers are gathered. Range: 0 to 0.6. */
  neighbourSkip: real = 0.2;
  /** Worst removal takes the longest detour of so many. Range: 2 to 8. */
  worstContestants: real = 4;
  /** The chance that a reload goes with the stops around it. Range: 0.02 to 0.5. */
  reloadRemoval: real = 0.1;
  /** The turns that the leader gets, of a search with soft windows and one with hard ones, for each of the other's. Range: 2 to 30. */
  punctualTurns: real = 12;
  /** The one with hard windows leads while it costs no more than this share more. Range: 0.001 to 0.03. */
  punctualMargin: real = 0.005;
  /** The chance that the stops of a ruin take their whole bundles with them. Range: 0.1 to 0.9. */
  bundleRemoval: real = 0.5;
  /** A step tries up to so many of the optional customers left out near its seed. Range: 2 to 20. */
  mostRecalled: real = 8;
  /** The chance that ruined routes get the vehicles that suit them best. Range: 0 to 1. */
  reassignChance: real = 0.3;
  /** While a route breaks a rule, this share of the steps is on such a route, or the penalties would soar first. Range: 0 to 0.6. */
  violatedShare: real = 0.2;
  /** While customers of some weight are left out, this share of the steps is around one of them. Range: 0 to 0.6. */
  missedShare: real = 0.2;

  // Recreate.

  /** The chance of overlooking a position. Range: 0 to 0.2. */
  blink: real = 0.01;
  /** So many neighbours are tried before a customer, and as many after. Range: 8 to 32. */
  insertionWidth: real = 18;
  /** A position or a recreate is given up only when it is this much dearer than it may be. Range: 0 to Infinity. */
  tolerance: real = 0;
  /** An insertion prices at most so many positions. Range: 5 to 60. */
  mostPriced: real = 24;
  /** So many routes are asked to give up their vehicle for another. Range: 1 to 40. */
  longestChain: real = 10;
  /** Of a larger fleet, only so many types of vehicle are tried for a route. Range: 6 to 40. */
  typesTried: real = 16;
  /** The ends of the trips of about so many routes are tried. Range: 10 to 60. */
  tripsTried: real = 20;
  /** This share of the recreates may serve optional customers at a loss. Range: 0.1 to 0.9. */
  eagerShare: real = 0.5;
  /** The median loss that they accept, as a multiple of the prize. Range: 0.3 to 6. */
  eagerness: real = 1.8;
  /** For that, so many long arcs are added to the prize. Range: 0 to 1. */
  eagerArcs: real = 0;
  /** Up to so many places, construction looks everywhere before it opens a route. Range: 0 to 3000. */
  mostScannedBeforeOpening: real = 1500;

  // Moves.

  /** The descent tries so many neighbours before a customer, and as many after. Range: 8 to 32. */
  descentWidth: real = 30;
  /** It tries SWAP* with so many. Range: 0 to 24. */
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
  /** The tabu search tries so many neighbours before a customer, and as many after. Range: 6 to 30. */
  tabuWidth: real = 12;
  /** It tries SWAP* with so many. Range: 0 to 50. */
  tabuSwaps: real = 24;
  /** It has so many moves to repair the end of an anneal. Range: 0 to 100. */
  repairMoves: real = 30;

  // Annealing. Temperatures are shares of the mean leg.

  /** Where the end of the run is known, an anneal takes at most this share of what is left. Range: 0.5 to 1. */
  annealShare: real = 0.02;
  /** The steps between two adjustments of the temperature and the penalties. Range: 30 to 300. */
  annealRound: real = 100;
  /** This share of the states should keep the capacity. Range: 0.2 to 0.98. */
  annealLoadShare: real = 0.7;
  /** This share should keep the windows. Range: 0.2 to 0.98. */
  annealWarpShare: real = 0.8;
  /** An anneal starts at this multiple of the natural penalty of load, as it has no time to recover from a low one. Range: 0.5 to 20. */
  annealLoadPenalty: real = 2;
  /** The same for warp. Range: 0.5 to 30. */
  annealWarpPenalty: real = 0.3;
  /** The drift makes so many visits for each customer before a round. Range: 0 to 20. */
  moveVisits: real = 8;
  /** Its temperature, as a share of that of the steps. Range: 0.2 to 1.5. */
  moveHeat: real = 0.7;
  /** Its new arc may be longer than the threshold allows by so many temperatures. Range: 0 to 3. */
  driftLeeway: real = 0.5;
  /** The chance that a visit also tries to start a new route. Range: 0 to 0.5. */
  driftSplit: real = 0.2;
  /** The chance that a reversible route is turned round before a run. Range: 0 to 0.5. */
  driftTurn: real = 0.2;
  /** The first anneal has so many steps for each customer. Range: 5 to 150. */
  firstSteps: real = 25;
  /** It starts at this temperature. Range: 0.1 to 2. */
  hot: real = 1;
  /** It ends at this one. Range: 0.01 to 0.2. */
  cold: real = 0.04;

  // Populations. The effort starts at 1, and grows as the gains dry up.

  /** A population's size at an effort of 1. Range: 4 to 16. */
  populationSize: real = 6;
  /** Its size grows as this power of the effort. Range: 0.3 to 1.2. */
  populationPower: real = 0.75;
  /** At an effort of 1, it has stalled after so many children without a gain. Range: 40 to 400. */
  patience: real = 120;
  /** That grows as this power of the effort. Range: 0.7 to 1.8. */
  patiencePower: real = 1.25;
  /** It grows to this multiple of its size before the survivors are chosen. Range: 1.3 to 4. */
  generation: real = 2.6;
  /** So many of the cheapest members survive, however alike. Range: 1 to 10. */
  elite: real = 4;
  /** A member's diversity is its distance to so many closest others. Range: 1 to 8. */
  closestMembers: real = 5;
  /** Fitness is recomputed after so many arrivals, or departures. Range: 1 to 12. */
  rankingBatch: real = 6;
  /** Until then, a new member has this rank by diversity, from 0 to 1. Range: 0 to 1. */
  newcomerDiversity: real = 0.4;
  /** A founder opens up to this many times the incumbent's number of routes. Range: 0.5 to 2.5. */
  initialRoutes: real = 1.6;
  /** Of the optional customers that the incumbent leaves out, it starts with this share. Range: 0 to 0.5. */
  initialRecalled: real = 0.1;
  /** It is annealed for so many steps for each customer, times 1 and half the effort. Range: 0.3 to 6. */
  initialSteps: real = 1;
  /** Its anneal starts at this temperature. Range: 0.1 to 2. */
  initialHot: real = 0.7;
  /** It ends at this one. Range: 0.01 to 0.3. */
  initialCold: real = 0.05;
  /** A child takes up to so many of its father's routes. Range: 5 to 40. */
  mostExchanged: real = 20;
  /** It takes up to this share of them. Range: 0.15 to 0.8. */
  exchangedShare: real = 0.5;
  /** The chance that the mother gives up one route more than she gets, and also that of one fewer. Range: 0 to 0.35. */
  resizeChance: real = 0.1;
  /** The chance that a customer who would be served twice stays on the mother's route. Range: 0 to 1. */
  keepParent: real = 0.5;
  /** The chance that a cluster of routes grows to a near customer, and not along an arc. Range: 0.02 to 0.6. */
  clusterLeap: real = 0.125;
  /** That customer is within this share of the list. Range: 0.1 to 1. */
  clusterReach: real = 0.33;
  /** This share of the children also loses some strings of stops. Range: 0 to 0.8. */
  mutationShare: real = 0.3;
  /** The children between two adjustments of the penalties. Range: 20 to 200. */
  breedingRound: real = 50;
  /** The first population starts at this multiple of the natural penalty of load. Range: 0.1 to 3. */
  breedingLoadPenalty: real = 0.5;
  /** At full caution, this share of the children should keep the capacity before any repair. Range: 0.15 to 0.9. */
  breedingLoadShare: real = 0.5;
  /** This share should keep the windows. Range: 0.2 to 0.95. */
  breedingWarpShare: real = 0.8;
  /** This share of the infeasible children is repaired. Range: 0.1 to 1. */
  repairShare: real = 0.5;
  /** A repair has so many times the penalties. Range: 3 to 50. */
  repairFactor: real = 10;

  // Regions.
  /** X. Range: 1 to 20. */
  lead: real = 5;
  /** X. Range: 1 to 20. */
  coolPower: real = 2;
  /** X. Range: 1 to 20. */
  accessPower: real = 2;

  /** It has at least so many routes. Range: 2 to 8. */
  fewestRoutes: real = 5;
  /** It grows around the least visited of so many random customers. Range: 1 to 50. */
  seedCandidates: real = 20;
  /** A route is as close as its mean stop, or in half of the regions has this weight on that and the rest on its closest. Range: 0 to 1. */
  meanCloseness: real = 0.2;
  /** Closeness is blurred by up to this share. Range: 0 to 1. */
  closenessNoise: real = 0.3;
  /** In this share of the regions, routes with spare capacity count as closer. Range: 0 to 1. */
  roomyShare: real = 0.5;
  /** Besides the types of vehicle that it has, a region gets so many that are idle nearby. Range: 3 to 30. */
  idleTypes: real = 10;
  /** An annealed region has so many customers. Range: 100 to 600. */
  annealedRegion: real = 250;
  /** At an effort of 1, an evolved region has so many customers. Range: 50 to 300. */
  evolvedRegion: real = 130;
  /** It has at least so many routes. Range: 3 to 20. */
  evolvedRoutes: real = 8;
  /** Its size grows as this power of the effort. Range: 0.1 to 0.6. */
  regionPower: real = 0.3;
  /** A sweep of populations that gains less than this share of the cost raises their effort. Range: 0.0003 to 0.01. */
  poorGain: real = 0.002;
  /** It multiplies the effort by this. Range: 1.1 to 2.5. */
  effortGrowth: real = 1.5;

  // The long anneal. Its temperatures are shares of the mean leg between two stops.

  /** A visit to a region has so many steps for each customer. Range: 4 to 40. */
  visitSteps: real = 7;

  // Fewer vehicles.

  /** After a batch that gains nothing, that search gets so many pauses for each unit of the batch's time. Range: 0.1 to 5. */
  rivalShare: real = 1;
  /** The squeeze forces a customer in after this much work. Range: 200 to 3000. */
  squeezeRound: real = 800;
  /** The tabu search then has so many moves. With none, no customer is forced. Range: 0 to 60. */
  forcingMoves: real = 20;
  /** A step of the squeeze tries at most so many of the customers that wait. Range: 1 to 30. */
  squeezeTries: real = 7;
  /** This share of its ruins is around one of them, and the others are anywhere. Range: 0.2 to 0.95. */
  squeezeFocus: real = 0.7;
  /** In this share of its recreates, the customers that have waited longest go first. Range: 0 to 1. */
  hardestFirst: real = 0.9;
  /** This share of its ruins also swaps tails. Range: 0 to 0.8. */
  squeezeCrossing: real = 0.2;
  /** In every other such anneal, penalties are at least so many times the natural ones. Range: 1 to 100. */
  fittingPenalty: real = 1;
  /** The squeeze gets this much work for each of its steps. Range: 3 to 50. */
  squeezing: real = 10;
  /** It gets this much when the aim is the fewest vehicles, which it is much the better at. Range: 30 to 500. */
  fleetSqueezing: real = 150;
  /** Meanwhile the search with vehicles to spare gets so many pauses for each of theirs. Range: 0 to 10. */
  freeTurns: real = 3;
  /** A tighter limit on vehicles or hours gets so many pauses for each that goes to the cost. Range: 1 to 20. */
  tighteningTurns: real = 5;
  /** After so many pauses for each customer, the two get equal turns. Range: 0.5 to Infinity. */
  tighteningLead: real = 2;
  /** The first cut in the longest day, as a share of it. Range: 0.02 to 0.3. */
  firstCut: real = 0.1;
  /** It has so many steps for each customer. Range: 3 to 50. */
  cutSteps: real = 10;

  // Serving more, where stops may be left out for want of room.

  /** The first anneal has so many steps for each customer. Range: 10 to 1000. */
  servingSteps: real = 400;
  /** Each has twice as many as the last, up to this. Range: 500 to 5000. */
  mostServingSteps: real = 2000;
  /** It starts at this temperature. Range: 0.1 to 1.5. */
  servingHot: real = 1.5;
  /** In it, leaving out a stop costs so many times what one that is served does. Range: 1.5 to 10. */
  mildMiss: real = 4;
  /** An anneal at the full penalty goes before it and after it, with this share of its steps. Range: 0.005 to 1. */
  strictShare: real = 0.01;
  /** After those, missed customers are squeezed in, with this share of its steps. Range: 0 to 1. */
  squeezingShare: real = 0.4;
  /** One of them is given up after so many steps. Range: 300 to 5000. */
  missedAttempt: real = 1200;
  /** After each gain, serving more has so many pauses for each customer to itself. Range: 0 to 5. */
  servingLead: real = 5;

  // Savings.

  /** A new arc counts at least so many times its length. Range: 1 to 2.5. */
  leastShape: real = 1.4;
  /** It counts once more for every so many stops of a route. Range: 5 to 30. */
  stopsPerShape: real = 10;
  /** It counts at most so many times. Range: 2 to 12. */
  mostShape: real = 8;
  /** With more route ends than this, they are not joined beyond their neighbours. Range: 1000 to 8000. */
  mostEnds: real = 4000;
}
