import type { Plan } from "../../model/instance.ts";
import { customersOf } from "../../routes/problem.ts";
import { NONE } from "../../routes/routes.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Task } from "../workspace.ts";
import { farthestFirst, insertAll, insertFeasibly } from "./construct.ts";
import { Squeeze } from "./fleet.ts";

/** Loads as much of `plan` as is feasible: its largest routes, less the stops that break a constraint. */
function loadFeasiblePart(engine: Engine, plan: Plan): void {
  const { routes, problem, penalties } = engine.space;
  engine.load(plan.toSorted((a, b) => b.length - a.length).slice(0, problem.vehicles));
  for (let route = 0; route < routes.span; route++) {
    while (penalties.chargeOn(routes, route) > 0) {
      const customers = routes.customersOn(route);
      const culprit =
        customers.find((customer) => routes.warpBefore[customer] > 0) ?? customers[customers.length - 1];
      routes.remove(culprit, culprit);
    }
  }
}

/**
 * Completes `start`, which may be empty, to a feasible solution, however long that takes. Where plain
 * insertion leaves customers out, two methods take turns, each for longer than before. One stays
 * feasible; the other crosses infeasible ground, as a customer that only a detour reaches needs.
 */
export function* findFeasible(engine: Engine, incumbent: Incumbent, start: Plan): Task {
  const { space, alns } = engine;
  const { problem, routes } = space;
  loadFeasiblePart(engine, start);
  const missing = customersOf(problem).filter((customer) => routes.routeOf[customer] === NONE);
  const unplaced = yield* insertFeasibly(space, farthestFirst(problem, missing));
  if (unplaced.length === 0) return incumbent.offer(routes);
  incumbent.unserved = unplaced.toSorted((a, b) => a - b);
  yield* space.neighbours.build();
  const squeeze = new Squeeze(engine, unplaced);
  for (let steps = 50 * problem.size; !(yield* squeeze.run(steps, incumbent)); steps *= 1.5) {
    space.penalties.set(space.natural);
    space.beginStep();
    yield* insertAll(space, squeeze.unplaced(), Infinity);
    const scale = 1 + routes.distance / problem.size;
    for (const done of alns.anneal(steps, scale, scale / 10, incumbent)) {
      yield done;
      if (incumbent.plan && incumbent.plan.length <= problem.vehicles) return;
    }
  }
}
