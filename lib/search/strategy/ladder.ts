import { fewestVehicles, isPlain, type Problem, type Tour } from "../../problem/problem.ts";
import type { Engine } from "../engine.ts";
import { Incumbent } from "../incumbent.ts";
import type { Task } from "../workspace.ts";
import { dissolveRoute } from "./annealing.ts";
import { AnnealedRegions, EvolvedRegions, settle } from "./methods.ts";
import { Regions } from "./regions.ts";
import { restart } from "./restarts.ts";

/** A problem of up to this many customers is hardly larger than a region. */
const SMALL = 215;
/** The method that gains more slowly still gets this share of the other's time, once that has had a head start. */
const LEAST_SHARE = 0.1;
const LEAST_HEAD_START = 3000;
/** With stops to choose, a population is slow to show that it has stalled, so the share is larger and comes at once. */
const EVEN_SHARE = 0.25;
/** After a batch that gains nothing, a smaller fleet gets this many pauses for each unit of its time. */
const RIVAL_PAUSES = 3;
/** It gets fewer as the gain nears this share of the cost. */
const STALLED = 2e-4;
/** Routes are full if there are at most this many times the fewest that the load needs. */
const FULL = 1.1;

/** The time that the slower method is owed, when the other has had so much. */
function owed({ arcs, isUniform, choices, customers }: Problem, time: number): number {
  if (arcs.tabulated && isUniform && choices) return EVEN_SHARE * time;
  return LEAST_SHARE * (time - Math.max(LEAST_HEAD_START, customers));
}

/**
 * Improves region after region for ever, by the method that has lately gained more for its time. Every batch is complete
 * in itself, so the incumbent is good at any moment.
 */
function* improveRegions(engine: Engine, incumbent: Incumbent, onStall?: (time: number) => Task): Task {
  const { problem } = engine.space;
  const regions = new Regions(engine.space, incumbent);
  const methods = [
    new AnnealedRegions(engine, incumbent, regions),
    new EvolvedRegions(engine, incumbent, regions),
  ];
  // Once the whole has been annealed, new solutions pay first.
  methods[Number(problem.arcs.tabulated)].rate = Infinity;
  for (;;) {
    const [lead, other] = methods.toSorted((a, b) => b.rate - a.rate);
    const method = other.time < owed(problem, lead.time) ? other : lead;
    const [cost, time] = [incumbent.cost, method.time];
    yield* method.batch();
    const stalled = 1 - (cost - incumbent.cost) / (STALLED * cost);
    if (onStall && stalled > 0) yield* onStall(Math.min(1, stalled) * (method.time - time));
  }
}

/** The same search on a plan of its own, with a vehicle fewer than the incumbent has now. */
function* withSmallerFleet(engine: Engine, incumbent: Incumbent): Task {
  const plan = incumbent.plan as Tour[];
  const smaller = engine.with({ vehicles: plan.length - 1 });
  const own = new Incumbent();
  yield* dissolveRoute(smaller, own, plan);
  for (const steps of improveRegions(smaller, own)) {
    if (own.cost < incumbent.cost) incumbent.learnFrom(own);
    yield steps;
  }
}

/**
 * Shortens the incumbent for ever. Where routes are full, no region has the room to do without one of them, so whenever
 * the gains stall, a search with a vehicle fewer gets a turn.
 */
export function* climb(engine: Engine, incumbent: Incumbent): Task {
  const { problem } = engine.space;
  // On a small plain problem, the first population is there as soon as an anneal would be.
  if (problem.customers > SMALL || !isPlain(problem) || engine.space.isTiny) yield* settle(engine, incumbent);
  if (problem.customers <= SMALL) return yield* restart(engine, incumbent);
  if (!isPlain(problem) || !problem.arcs.tabulated) return yield* improveRegions(engine, incumbent);
  const fewest = fewestVehicles(problem);
  let rival: { routes: number; task: Task } | undefined;
  yield* improveRegions(engine, incumbent, function* (time) {
    const routes = (incumbent.plan as Tour[]).length;
    if (routes <= fewest || routes > FULL * fewest + 1) return;
    if (rival?.routes !== routes) rival = { routes, task: withSmallerFleet(engine, incumbent) };
    for (let left = RIVAL_PAUSES * time; left > 0 && incumbent.plan?.length === routes; left--)
      yield rival.task.next().value ?? 0;
  });
}
