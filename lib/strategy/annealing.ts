// Anneals of a whole problem. When each region of a large one is annealed alone, its border stays cold, and the large shapes
// hardly change. So all regions cool together, in short visits that overlap.

import type { Engine } from "../bridge/engine.ts";
import type { Found, Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Problem, Tour } from "../problem/problem.ts";
import { annealPlan } from "./anneal.ts";
import type { Arm } from "./arms.ts";
import { Cooling, startClock } from "./cooling.ts";
import { Draft } from "./draft.ts";
import { merge } from "./merge.ts";
import { SHORT_ROUTE } from "./presets.ts";
import { Regions, routeLengthOf } from "./regions.ts";
import { OverloadPrice, visit } from "./visits.ts";
import { annealWaiting } from "./waiting.ts";

/** Each anneal is so many times as long as the last. */
const GROWTH = 4;
/** The first is longest, for each customer, on a problem of this size. */
const MIDDLING = 1000;
/** From about this size, populations are too slow to go over the problem often, and anneals get most of the time. */
const LARGE = 2500;
/** No anneal gains from more steps for each customer than this, times the stops of a mean route. */
const MOST_STEPS = 60;
/** An annealed region has at least so many routes. */
const FEWEST_ROUTES = 15;
/** The temperature falls as this power of the time that is left. */
const COOLING_POWER = 2;
/** The share of the populations falls as this power of the share of the fleet that may serve a stop. */
const ACCESS_POWER = 2;

/** Where all stops are in shipments, anneals get this share of the time. */
const PAIRED_SHARE = 0.9;
/** Where short routes use up the fleet, they get up to this share. */
const JAMMED_SHARE = 0.5;

/** On long routes, the first temperature rises with their stops, up to so many times. */
const HOTTEST = 2.2;

/** The long anneal cools down at these shares of the run too, so that a run which is stopped early has a good plan. */
const EARLY_ENDS = [0.21, 0.46];
/** It then starts again at this share of its first temperature, which keeps the large shapes. */
const REHEAT = 0.4;

/** An anneal of so many `steps` for each customer. Its temperatures are shares of the mean leg between two stops. */
export interface Cycle {
  steps: number;
  hot: number;
  cold: number;
  /** Where the end of the run is known, it takes at most this share of what is left. */
  share?: number;
  /** Whether shipments may wait, in place of routes being late or overloaded. */
  mayWait?: boolean;
  /** What the visits of earlier anneals have learned. */
  overload?: OverloadPrice;
}

/** Returns the mean leg that led to the stops of some routes in `plan`. Legs from the depot say nothing of what a move costs. */
function meanLegIn({ size, network, longArc, reach }: Problem, plan: Tour[]): (routes: Tour[]) => number {
  const legs = new Float64Array(size);
  for (const { stops } of plan) {
    if (stops.length === 1) legs[stops[0]] = reach[stops[0]];
    for (let at = 1; at < stops.length; at++)
      legs[stops[at]] = 1 + Math.min(longArc, network.distances.measure(stops[at - 1], stops[at]));
  }
  return (routes) => {
    const known = routes.flatMap(({ stops }) => stops.map((stop) => legs[stop])).filter(Boolean);
    return known.length > 0 ? known.reduce((sum, leg) => sum + leg) / known.length : 1 + longArc / 10;
  };
}

/** Anneals the incumbent's plan, and gives the incumbent what is better on the way. Returns where it ends, if that is feasible. */
export function* cool(
  engine: Engine,
  incumbent: Incumbent,
  { steps, hot, cold, share, mayWait, overload = new OverloadPrice(engine.parameters.overloadPrice) }: Cycle,
): Task<Incumbent> {
  const { problem, parameters } = engine;
  const plan = incumbent.plan as Tour[];
  const meanLeg = meanLegIn(problem, plan);
  const heatAt = (passed: number): number => cold + (hot - cold) * Math.max(0, 1 - passed) ** COOLING_POWER;
  const clock = startClock(engine, share);
  const draft = new Draft(engine, incumbent);
  const regions = new Regions(engine, draft);
  const size = Math.max(
    parameters.annealedRegion / problem.access,
    FEWEST_ROUTES * routeLengthOf(engine, incumbent),
  );
  if (problem.network.distances.isTabulated || regions.isWhole(size)) {
    const leg = meanLeg(plan);
    const cooling = new Cooling(steps * problem.size, (passed) => leg * heatAt(passed), clock);
    if (!mayWait) return yield* annealPlan(engine, incumbent, plan, cooling);
    yield* annealWaiting(engine, incumbent, cooling);
    return incumbent;
  }
  // A visit goes through the temperatures of its sweep. So an anneal of one sweep leaves each region cold.
  const sweeps = Math.ceil(steps / parameters.visitSteps);
  for (let covered = 0, sweep = 0; sweep < sweeps; ) {
    const region = regions.next(size);
    const leg = meanLeg(region.inside);
    const cooling = new Cooling(
      (steps / sweeps) * region.problem.size,
      (passed) => leg * heatAt((sweep + passed) / sweeps),
      startClock(engine),
    );
    draft.revise(region, yield* visit(engine, region, cooling, leg, overload));
    incumbent.learnFrom(draft);
    covered += region.problem.size * (1 + incumbent.claims.theirs.length);
    sweep = Math.floor(Math.max(covered / problem.size, clock() * sweeps));
  }
  merge(engine, incumbent, draft as Found);
  return draft;
}

/**
 * The share of the time that anneals get. Populations are poor on a large problem, where few vehicles may serve a stop, where
 * many stops are in shipments, and where many short routes use up the fleet.
 */
function shareOf(engine: Engine, incumbent: Incumbent): number {
  const { customers, access, partner, vehicles } = engine.problem;
  const paired = (partner?.filter(Boolean).length ?? 0) / customers;
  const shortness = 1 / (1 + (routeLengthOf(engine, incumbent) / SHORT_ROUTE) ** 4);
  const jammed = incumbent.plan?.length === vehicles ? shortness * Math.min(1, customers / MIDDLING) : 0;
  const left =
    (1 - engine.parameters.annealShare) *
    access ** ACCESS_POWER *
    (1 - PAIRED_SHARE * paired ** 2) *
    (1 - JAMMED_SHARE * jammed);
  return 1 - left / (1 + (customers / LARGE) ** 4);
}

/** Ever longer anneals. */
export class Annealing implements Arm {
  readonly share: number;
  expected = 0;
  private readonly engine: Engine;
  private readonly incumbent: Incumbent;
  private readonly overload: OverloadPrice;
  private steps: number;
  /** Each kind of anneal suits some problems, so one that gains nothing is followed by the other. */
  private prefersWaiting = true;

  constructor(engine: Engine, incumbent: Incumbent) {
    const { customers, access } = engine.problem;
    const { firstSteps, overloadPrice } = engine.parameters;
    this.engine = engine;
    this.incumbent = incumbent;
    this.overload = new OverloadPrice(overloadPrice);
    this.share = shareOf(engine, incumbent);
    this.steps = (firstSteps / access) * Math.min(customers / MIDDLING, Math.sqrt(MIDDLING / customers));
  }

  /**
   * The first anneal. Where the end of the run is known, more follow at once, and the last is stretched over the arm's whole share of
   * the time: one long anneal beats several short ones, and it would melt what populations had found before it.
   */
  *open(): Task {
    const { horizon } = this.engine.context;
    for (let isLast = false; !isLast; ) {
      const start = horizon?.() ?? 0;
      yield* this.turn();
      if (!horizon || this.steps === this.mostSteps()) return;
      isLast = (GROWTH + GROWTH ** 2) * (horizon() - start) > this.share * (1 - horizon());
    }
    const passed = horizon as () => number;
    const end = passed() + this.share * (1 - passed());
    const ends = [...EARLY_ENDS.filter((each) => each > 1.5 * passed() && each < 0.7 * end), end];
    this.steps = this.mostSteps();
    for (const each of ends)
      yield* this.turn(Math.max(0.01, each - passed()) / (1 - passed()), each === ends[0] ? 1 : REHEAT);
  }

  /** It takes at most this share of the time that is left. */
  *turn(most: number = this.share, heat = 1): Task {
    const { engine, incumbent, steps, overload } = this;
    const { cold } = engine.parameters;
    const [hot, share] = [heat * this.hot(), Math.min(0.98, most)];
    const { isSqueezed, partner, choices } = engine.problem;
    // The squeeze would drop optional stops.
    const mayWait = this.prefersWaiting && isSqueezed && partner && !choices;
    const before = incumbent.cost;
    const work = yield* engine.context.metering(
      cool(engine, incumbent, {
        steps,
        hot,
        cold,
        mayWait,
        overload,
        share: this.expected > 0 ? share : undefined,
      }),
    );
    if (incumbent.cost >= before) this.prefersWaiting = !this.prefersWaiting;
    this.steps = Math.min(this.mostSteps(), Math.max(1, GROWTH * steps));
    this.expected = GROWTH * work;
  }

  /** Under windows, long routes keep their large shapes until it is much hotter. Shipments that span them stiffen them as much again. */
  private hot(): number {
    const { problem, parameters } = this.engine;
    const length = problem.hasDeadlines ? routeLengthOf(this.engine, this.incumbent) : 0;
    const rise = Math.min(HOTTEST, Math.max(1, length / SHORT_ROUTE));
    return parameters.hot * (problem.partner ? rise ** 2 : rise);
  }

  private mostSteps(): number {
    return Math.ceil(MOST_STEPS * routeLengthOf(this.engine, this.incumbent));
  }
}
