import type { Plan } from "../../model/instance.ts";
import { customersOf } from "../../routes/problem.ts";
import type { Engine } from "../engine.ts";
import { Genetic } from "../genetic/genetic.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Penalties } from "../penalties.ts";
import type { Task } from "../workspace.ts";
import { farthestFirst, insertAll, insertFeasibly } from "./construct.ts";
import type { Strategy } from "./regions.ts";

/** A cap, so that the rounds of a very long run still end. */
export const MOST_EFFORT = 250;
/** A population's size times its customers stays below this, which bounds the memory. */
const MOST_CELLS = 60_000;
const LARGEST = 120;
const SMALLEST = 6;
/** A founder opens up to this many times the incumbent's number of routes. */
const MOST_OPENED = 1.6;

/**
 * Leaves a new solution in `space.routes`, feasible or not: insertion, a short anneal and a descent.
 * Insertion seldom opens a long route, so a random number of routes are opened beforehand.
 */
function* makeFounder(engine: Engine, incumbent: Incumbent, stepsPerCustomer: number): Task {
  const { space, alns, descent } = engine;
  const { problem, random } = space;
  const customers = customersOf(problem);
  random.shuffle(customers);
  const opened = Math.min(problem.vehicles, 1 + random.below(MOST_OPENED * (incumbent.plan as Plan).length));
  engine.load(customers.splice(0, opened).map((customer) => [customer]));
  yield* insertAll(space, yield* insertFeasibly(space, farthestFirst(problem, customers)), Infinity);
  const scale = 1 + incumbent.distance / problem.size;
  yield* alns.anneal(stepsPerCustomer * problem.size, 0.7 * scale, 0.05 * scale, incumbent);
  for (let customer = 1; customer < problem.size; customer++) descent.wake(customer);
  descent.run();
}

/**
 * Evolves a new population, whose size and patience grow with `effort`, from 1. The incumbent joins only
 * once the others have stalled: any sooner, and they would merely turn into copies of it. It stays out
 * if the engine has too few vehicles for it.
 */
export function evolution(
  effort: number,
  prices: Penalties,
  { mutates = false }: { mutates?: boolean } = {},
): Strategy {
  return function* (engine, incumbent) {
    const { problem, penalties, routes } = engine.space;
    const most = Math.max(SMALLEST, Math.min(LARGEST, MOST_CELLS / problem.size));
    const size = Math.round(Math.min(most, SMALLEST * effort ** 0.75));
    const patience = 120 * effort ** 1.25;
    const genetic = new Genetic(engine, size, prices, mutates);
    penalties.set(prices);
    for (let founder = 0; founder < size; founder++) {
      yield* makeFounder(engine, incumbent, Math.min(10, 1 + effort / 2));
      genetic.admit(routes);
    }
    yield* genetic.evolve(patience, incumbent);
    const plan = incumbent.plan as Plan;
    if (plan.length > problem.vehicles) return;
    engine.load(plan);
    genetic.admit(routes);
    yield* genetic.evolve(patience, incumbent);
  };
}
