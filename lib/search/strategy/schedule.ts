import type { Objective } from "../../model/instance.ts";
import { isPlain, type Problem, type Tour } from "../../problem/problem.ts";
import { Routes } from "../../routes/routes.ts";
import { Engine } from "../engine.ts";
import { Incumbent } from "../incumbent.ts";
import { Random } from "../random.ts";
import type { Task } from "../workspace.ts";
import { findFeasible } from "./first-solution.ts";
import { savings } from "./savings.ts";
import { shorten } from "./shorten.ts";
import { balance, longestDay, shrinkFleet } from "./tighten.ts";

/** The search with vehicles to spare gets this many pauses' worth of work for each one within the fleet. */
const FREE_TURNS = 3;

export function incumbentFor(problem: Problem, objective: Objective): Incumbent {
  if (objective === "distance") return new Incumbent();
  return new Incumbent(
    objective === "vehicles" ? (plan) => plan.length : (plan) => longestDay(problem, plan),
  );
}

/**
 * Finds a first solution. Short routes are mostly few, so where insertion fails, the same search with vehicles to spare
 * runs beside the attempts within the fleet, and gives them its routes to start from.
 */
function* fitFleet(engine: Engine, incumbent: Incumbent, seed: number, start: Tour[]): Task {
  const { problem } = engine.space;
  const { customers, kinds, vehicles } = problem;
  const [found, free] = [new Incumbent(), new Incumbent()];
  const spare = { ...problem, vehicles: customers, kinds: [{ ...kinds[0], count: customers }] };
  const roaming = kinds.length === 1 && vehicles < customers ? search(spare, free, seed) : undefined;
  let fitting = findFeasible(engine, found, start);
  let fewest = Infinity;
  for (let turn = fitting.next(); !turn.done; turn = fitting.next()) {
    incumbent.leaveOut(found.unserved);
    incumbent.learnFrom(found);
    yield turn.value;
    // Another thread may have got there first.
    if (incumbent.plan && !found.plan) return;
    for (let left = found.unserved && !found.plan && roaming ? FREE_TURNS : 0; left > 0; left--) {
      yield roaming?.next().value ?? 0;
      if (!free.plan || free.plan.length >= fewest) continue;
      if (free.plan.length <= vehicles) return incumbent.learnFrom(free);
      if (fewest < Infinity) fitting = findFeasible(engine.with({}), found, free.plan);
      fewest = free.plan.length;
    }
  }
  incumbent.learnFrom(found);
}

/**
 * The whole search. It knows no time limit, so a long run begins as a short one does. It ends only
 * where there is nothing to choose.
 */
export function* search(
  problem: Problem,
  incumbent: Incumbent,
  seed: number,
  start: Tour[] = [],
  objective: Objective = "distance",
): Task {
  if (problem.customers === 0) return incumbent.consider({ plan: [], cost: 0, missed: 0 });
  const engine = new Engine(problem, new Random(seed));
  // With an arc table, trying every place gives a first solution sooner than making the lists would.
  if (!problem.arcs.tabulated) yield* engine.space.neighbours.build();
  yield* fitFleet(engine, incumbent, seed, start);
  if (problem.customers === 1 && isPlain(problem)) return;
  yield 0;
  yield* engine.space.neighbours.build();
  // With deadlines and an arc table, a hot anneal soon overtakes the savings.
  if (isPlain(problem) && !problem.arcs.isWide && (!problem.hasDeadlines || !problem.arcs.tabulated)) {
    const plan = yield* savings(engine.space, problem.customers / (incumbent.plan as Tour[]).length);
    if (plan.length <= problem.vehicles) incumbent.offer(Routes.fromPlan(problem, plan));
  }
  yield* { distance: shorten, vehicles: shrinkFleet, balance }[objective](engine, incumbent);
}
