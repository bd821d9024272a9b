import type { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import { headsOf, type Problem, type Tour } from "../problem/problem.ts";
import { anneal } from "./anneal.ts";
import { insertAll, insertFeasibly, missing } from "./construct.ts";
import { Cooling, costOfStop, geometric, heatOf, startClock } from "./cooling.ts";

/** The first anneal across infeasible ground has so many steps for each customer, and each has so many times those of the last. */
const FIRST_STEPS = 15;
const GROWTH = 1.5;
/** The temperature of the squeeze, as a share of the mean leg. */
const SQUEEZE_HEAT = 0.6;

/** The largest tours that the fleet can take, with one stop of each group at most, each bundle on one of them, and only whole shipments. */
function withinFleet(
  { types, vehicles, choices, mates, partner, network, origin }: Problem,
  plan: Tour[],
): Tour[] {
  const spare = types.map(({ count }) => count);
  const served = new Set<number>();
  const isFirstOfGroup = (stop: number): boolean => {
    if (served.has(stop)) return false;
    if (choices?.cover?.[stop]) return true;
    for (let member = stop; choices && member > 0 && !served.has(member); member = choices.sibling[member])
      served.add(member);
    return true;
  };
  const heads = mates && headsOf(mates);
  const homes = new Map<number, number>();
  const isAtHome = (stop: number, tour: number): boolean => {
    const bonds = network.bonds[origin[stop]]?.bonds ?? (heads ? [heads[stop]] : []);
    return (
      bonds.every((bond) => (homes.get(bond) ?? tour) === tour) &&
      bonds.every((bond) => homes.set(bond, tour))
    );
  };
  const withWholeShipments = (stops: number[]): number[] => {
    const positions = new Map(stops.map((stop, at) => [stop, at]));
    const isWhole = (other: number, at: number): boolean =>
      Math.sign((positions.get(Math.abs(other)) ?? Number.NaN) - at) === Math.sign(other);
    return stops.filter((stop, at) => !partner?.[stop] || isWhole(partner[stop], at));
  };
  return plan
    .toSorted((a, b) => b.stops.length - a.stops.length)
    .filter(({ type }) => spare[type]-- > 0)
    .slice(0, vehicles)
    .map(({ type, stops: all, amounts }, tour) => {
      const stops = withWholeShipments(all.filter((stop) => isAtHome(stop, tour) && isFirstOfGroup(stop)));
      return { type, stops, amounts: amounts && stops.map((stop) => amounts[all.indexOf(stop)]) };
    });
}

/** Adds to the feasible routes in hand the optional customers that fit, and offers the result. */
function* complete(engine: Engine, incumbent: Incumbent): Task {
  const { calls, handle, problem } = engine;
  if (problem.choices) {
    if (calls.routesUsed(handle) > 0 || calls.missedBy(handle) === 0) engine.offer(incumbent);
    yield* insertFeasibly(
      engine,
      engine.leftOut().filter((customer) => calls.rewardOf(handle, customer) > 0),
    );
    // An order that is taken back may leave its routes worse than it found them.
    while (!incumbent.plan && calls.dropViolation(handle)) yield 0;
  }
  engine.offer(incumbent);
}

/** Lets the squeeze go on for about so much `work`. Returns the customers that the solution in hand then lacks. */
function* squeeze(engine: Engine, incumbent: Incumbent, work: number): Task<number[]> {
  const { calls, handle, parameters, natural } = engine;
  calls.resumeSqueeze(handle);
  const temperature = SQUEEZE_HEAT * heatOf(engine);
  const price = parameters.waitPrice * natural.headroom * costOfStop(engine);
  for (const end = calls.workOf(handle) + work; ; ) {
    const steps = engine.searching(incumbent, () => calls.squeeze(handle, temperature, price));
    const waiting = engine.read(calls.waiting(handle));
    incumbent.leaveOut(waiting);
    yield steps;
    if (waiting.length === 0 || calls.workOf(handle) >= end) return waiting;
  }
}

export interface Fitting {
  /** The work of the squeeze for each step of the anneal, which takes about ten. */
  squeezing: number;
  /** The temperature at which the anneal starts, as a share of the mean leg. */
  heat?: number;
}

/**
 * Completes `start`, which may be empty, to a feasible solution within the fleet, however long that takes. Where plain
 * insertion leaves customers out, two methods take turns, each for longer than before. The squeeze stays feasible. The anneal
 * crosses infeasible ground, as a customer that only a detour reaches needs. `incumbent` must have no plan.
 */
export function* fit(
  engine: Engine,
  incumbent: Incumbent,
  start: Tour[],
  { squeezing, heat = 1 }: Fitting,
): Task {
  const { calls, handle, problem, parameters, natural } = engine;
  engine.load(withinFleet(problem, start));
  while (calls.dropViolation(handle)) yield 0;
  let waiting = yield* insertFeasibly(engine, missing(engine));
  if (waiting.length === 0) return yield* complete(engine, incumbent);
  incumbent.leaveOut(waiting);
  yield* engine.buildNeighbours();
  calls.beginSqueeze(handle, { waiting, isFresh: false });
  // The squeeze places a few customers at a time, so the anneal goes first if more wait than a mean route has.
  const areFew = waiting.length <= problem.customers / problem.vehicles;
  for (let steps = FIRST_STEPS * problem.size, round = 0; ; steps *= GROWTH, round++) {
    if (squeezing > 0 && (round > 0 || areFew))
      waiting = yield* squeeze(engine, incumbent, squeezing * steps);
    if (waiting.length === 0) return yield* complete(engine, incumbent);
    // The only solutions may need a dear detour, or an arc that was meant as "never", so in every other round a
    // violation costs as much.
    const factor = round % 2 ? Math.max(natural.headroom, parameters.fittingPenalty) : 1;
    engine.setPenalties(natural, factor);
    yield* insertAll(engine, missing(engine));
    const hot = heat * factor * heatOf(engine);
    for (const done of anneal(
      engine,
      incumbent,
      new Cooling(steps, geometric(hot, hot / 10), startClock(engine)),
    )) {
      yield done;
      if (incumbent.plan && squeezing > 0) return;
    }
    if (!incumbent.plan && calls.repair(handle, parameters.repairMoves)) engine.offer(incumbent);
    if (incumbent.plan) return;
  }
}
