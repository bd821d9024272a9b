import type { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Objective } from "../model/basics.ts";
import { isPlain, type Tour } from "../problem/problem.ts";
import { save } from "./construct.ts";
import { fit } from "./fit.ts";
import { shorten } from "./shorten.ts";
import { balance, longestDays, shrinkFleet } from "./tighten.ts";

/** The search with vehicles to spare gets so many pauses for each of the attempts within the fleet. */
const FREE_TURNS = 3;

export function incumbentFor(engine: Engine, objective: Objective): Incumbent {
  if (objective === "distance") return new Incumbent();
  return new Incumbent(
    objective === "vehicles" ? (plan) => [plan.length] : (plan) => longestDays(engine, plan),
  );
}

/**
 * Finds a first solution. Short routes are mostly few, so where insertion fails, the same search with vehicles to spare
 * runs beside the attempts within the fleet, and gives them its routes to start from.
 */
function* findFirst(engine: Engine, incumbent: Incumbent, start: Tour[]): Task {
  const { customers, types, vehicles } = engine.problem;
  const { squeezing } = engine.parameters;
  const [found, free] = [new Incumbent(), new Incumbent()];
  const mayRoam = types.length === 1 && vehicles < customers;
  const roaming = engine.under({ vehicles: customers, types: [{ ...types[0], count: customers }] }, (spare) =>
    search(spare, free),
  );
  let fitting = fit(engine, found, start, { squeezing });
  let fewest = Infinity;
  try {
    for (let turn = fitting.next(); !turn.done; turn = fitting.next()) {
      incumbent.leaveOut(found.unserved);
      incumbent.learnFrom(found);
      yield turn.value;
      // Another thread may have got there first.
      if (incumbent.plan && !found.plan) return;
      for (let left = found.unserved && !found.plan && mayRoam ? FREE_TURNS : 0; left > 0; left--) {
        yield roaming.next().value ?? 0;
        if (!free.plan || free.plan.length >= fewest) continue;
        if (free.plan.length <= vehicles) return incumbent.learnFrom(free);
        if (fewest < Infinity) fitting = fit(engine, found, free.plan, { squeezing });
        fewest = free.plan.length;
      }
    }
    incumbent.learnFrom(found);
  } finally {
    roaming.return();
  }
}

/**
 * The whole search. It knows no time limit, so a long run begins as a short one does. It ends only
 * where there is nothing to choose.
 */
export function* search(
  engine: Engine,
  incumbent: Incumbent,
  start: Tour[] = [],
  objective: Objective = "distance",
): Task {
  const { problem, parameters } = engine;
  if (problem.customers === 0) return incumbent.consider({ plan: [], cost: 0, missed: 0 });
  // On a smaller problem, trying every position gives a first solution sooner than making the lists would.
  if (problem.size > parameters.mostScannedBeforeOpening) yield* engine.buildNeighbours();
  yield* findFirst(engine, incumbent, start);
  if (problem.customers === 1 && isPlain(problem)) return;
  yield 0;
  yield* engine.buildNeighbours();
  yield* save(engine, incumbent);
  yield* { distance: shorten, vehicles: shrinkFleet, balance }[objective](engine, incumbent);
}
