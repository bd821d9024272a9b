import type { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import { type Task, Turns } from "../bridge/task.ts";
import { fewestVehicles, type Tour } from "../problem/problem.ts";
import { annealAndRepair, annealing } from "./annealing.ts";
import { insertAll, missing } from "./construct.ts";
import { withLongAnneal } from "./long-anneal.ts";
import { AnnealedRegions, EvolvedRegions, routeLengthOf } from "./methods.ts";
import { Regions } from "./regions.ts";

/**
 * Improves region after region for ever, by the method that has lately gained more for its time. Every batch is complete
 * in itself, so the incumbent is good at any moment.
 */
function* improve(engine: Engine, incumbent: Incumbent, onStall?: (time: number) => Task): Task {
  const { annealedSteps, annealsFirst, leastShare, headStart, stalledGain } = engine.parameters;
  const regions = new Regions(engine, incumbent);
  const evolved = new EvolvedRegions(engine, incumbent, regions);
  const annealed = annealedSteps > 0 ? new AnnealedRegions(engine, incumbent, regions) : evolved;
  (annealsFirst ? annealed : evolved).rate = Infinity;
  for (;;) {
    const [lead, other] = annealed.rate >= evolved.rate ? [annealed, evolved] : [evolved, annealed];
    const method = other.time < leastShare * (lead.time - headStart) ? other : lead;
    const [cost, time] = [incumbent.cost, method.time];
    yield* method.batch();
    const stalled = 1 - (cost - incumbent.cost) / (stalledGain * cost);
    if (onStall && stalled > 0) yield* onStall(Math.min(1, stalled) * (method.time - time));
  }
}

/** Overloads the other routes with the stops of the lightest, and anneals until `incumbent`, which has no plan, gets one. */
export function* dissolveRoute(engine: Engine, incumbent: Incumbent, plan: Tour[]): Task {
  const { problem, parameters, natural } = engine;
  const loadOf = ({ stops }: Tour): number => stops.reduce((sum, stop) => sum + problem.demand[stop], 0);
  engine.load(plan.toSorted((a, b) => loadOf(a) - loadOf(b) || a.stops.length - b.stops.length).slice(1));
  yield* insertAll(engine, missing(engine));
  for (let steps = parameters.dissolvingSteps; !incumbent.plan; steps *= parameters.retryGrowth) {
    engine.setPenalties(natural);
    yield* annealAndRepair(engine, incumbent, steps, parameters.dissolvingHot, parameters.annealedCold);
  }
}

/** The same search on a plan of its own, with a vehicle fewer than the incumbent has now. */
function withVehicleFewer(engine: Engine, incumbent: Incumbent): Task {
  const plan = incumbent.plan as Tour[];
  return engine.under({ vehicles: plan.length - 1 }, function* (smaller) {
    const own = new Incumbent();
    yield* dissolveRoute(smaller, own, plan);
    for (const steps of improve(smaller, own)) {
      if (own.cost < incumbent.cost) incumbent.learnFrom(own);
      yield steps;
    }
  });
}

/** Brings a first solution within a few percent. */
function settle(engine: Engine, incumbent: Incumbent): Task {
  const { firstSteps, firstHot, firstCold, longRoute, longRouteHeat } = engine.parameters;
  const heat = routeLengthOf(engine, incumbent) > longRoute ? longRouteHeat : 1;
  return annealing(firstSteps, heat * firstHot, heat * firstCold)(engine, incumbent);
}

/**
 * Shortens the incumbent for ever. Whenever the gains stall, a search with a vehicle fewer gets a turn. Where routes are full,
 * no region has the room to do without one. And while a vehicle is idle, a late child is most cheaply repaired by using it,
 * which hides an optimum of fewer, tighter routes.
 */
export function* climb(engine: Engine, incumbent: Incumbent): Task {
  const { problem, parameters } = engine;
  if (parameters.firstSteps > 0) yield* settle(engine, incumbent);
  const fewest = Math.max(1, fewestVehicles(problem));
  const rival = new Turns();
  let rivalled = 0;
  const onStall = function* (time: number): Task {
    const routes = (incumbent.plan as Tour[]).length;
    if (routes <= fewest || routes > parameters.fullRoutes * fewest + 1) return;
    if (rivalled !== routes) rival.replace(withVehicleFewer(engine, incumbent));
    rivalled = routes;
    let left = parameters.rivalPauses * time;
    yield* rival.until(() => left-- <= 0 || incumbent.plan?.length !== routes);
  };
  yield* rival.during(withLongAnneal(engine, incumbent, improve(engine, incumbent, onStall)));
}
