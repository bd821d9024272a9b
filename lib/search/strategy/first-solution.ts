import { isRequired, type Problem, type Tour } from "../../problem/problem.ts";
import { NONE } from "../../routes/routes.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Task, Workspace } from "../workspace.ts";
import { heatOf } from "./annealing.ts";
import { farthestFirst, insertAll, insertFeasibly } from "./construct.ts";
import { Squeeze } from "./squeeze.ts";

/** A tiny problem's anneals end before the prices have adapted. */
const TINY_STAKES = 100;

/** The largest tours that the fleet can take, with one stop of each group at most. */
function withinFleet({ kinds, vehicles, choices }: Problem, plan: Tour[]): Tour[] {
  const spare = kinds.map(({ count }) => count);
  const served = new Set<number>();
  const isFirstOfGroup = (stop: number): boolean => {
    if (served.has(stop)) return false;
    for (let member = stop; choices && member > 0 && !served.has(member); member = choices.sibling[member])
      served.add(member);
    return true;
  };
  return plan
    .toSorted((a, b) => b.stops.length - a.stops.length)
    .filter(({ kind }) => spare[kind]-- > 0)
    .slice(0, vehicles)
    .map(({ kind, stops }) => ({ kind, stops: stops.filter(isFirstOfGroup) }));
}

/** Lays a route anew, without each stop that would break a rule. */
function* keepFeasibleStops({ routes, penalties }: Workspace, route: number): Task {
  const stops = routes.customersOn(route);
  const depot = routes.depotOf(route);
  routes.remove(routes.next[depot], routes.prev[depot]);
  for (const [index, stop] of stops.entries()) {
    if (routes.excess(route, routes.load[route] + routes.problem.demand[stop]) > 0) continue;
    routes.insert(stop, routes.prev[depot]);
    if (penalties.chargeOn(routes, route) > 0) routes.remove(stop, stop);
    if (index % 64 === 63) yield 0;
  }
}

/** Adds to the feasible routes in hand the optional customers that fit, and offers the result. */
function* complete(space: Workspace, incumbent: Incumbent): Task {
  const { problem, routes } = space;
  if (problem.choices) {
    if (routes.usedRoutes > 0 || routes.missed === 0) incumbent.offer(routes);
    yield* insertFeasibly(
      space,
      farthestFirst(
        problem,
        space.leftOut().filter((customer) => space.worthOf(customer) > 0),
      ),
    );
  }
  incumbent.offer(routes);
}

/**
 * Completes `start`, which may be empty, to a feasible solution, however long that takes. Where plain
 * insertion leaves customers out, two methods take turns, each for longer than before. One stays
 * feasible; the other crosses infeasible ground, as a customer that only a detour reaches needs.
 * `incumbent` must have no plan. `squeezing` is the first method's work for each step of the second, which takes about ten.
 */
export function* findFeasible(engine: Engine, incumbent: Incumbent, start: Tour[], squeezing = 10): Task {
  const { space, alns } = engine;
  const { problem, routes, penalties } = space;
  engine.load(withinFleet(problem, start));
  for (let route = 0; route < routes.span; route++)
    if (penalties.chargeOn(routes, route) > 0) yield* keepFeasibleStops(space, route);
  const missing = space.leftOut().filter((customer) => isRequired(problem, customer));
  const unplaced = yield* insertFeasibly(space, farthestFirst(problem, missing));
  if (unplaced.length === 0) return yield* complete(space, incumbent);
  incumbent.leaveOut(unplaced);
  yield* space.neighbours.build();
  const squeeze = new Squeeze(engine, unplaced);
  for (
    let steps = 20 * problem.size, round = 0;
    !(yield* squeeze.run(squeezing * steps, incumbent));
    steps *= 1.5, round++
  ) {
    // The only solutions may need a dear detour, or an arc that was meant as "never", so in every other round a
    // violation costs as much.
    const stakes = round % 2 ? Math.max(space.natural.stakes, space.isTiny ? TINY_STAKES : 1) : 1;
    penalties.set(space.natural, stakes);
    space.beginStep();
    yield* insertAll(
      space,
      squeeze.unplaced().filter((customer) => space.servedOf(customer) === NONE),
      Infinity,
    );
    const heat = stakes * heatOf(problem, routes.toPlan());
    for (const done of alns.anneal(steps, heat, heat / 10, incumbent)) {
      yield done;
      if (incumbent.plan) return;
    }
  }
  yield* complete(space, incumbent);
}
