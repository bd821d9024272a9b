import { isRequired, type Tour } from "../../problem/problem.ts";
import { NONE } from "../../routes/routes.ts";
import type { Engine } from "../engine.ts";
import { Genetic } from "../genetic/genetic.ts";
import type { Incumbent } from "../incumbent.ts";
import { Penalties } from "../penalties.ts";
import type { Task } from "../workspace.ts";
import { heatOf, type Strategy } from "./annealing.ts";
import { farthestFirst, insertAll, insertFeasibly } from "./construct.ts";

/** A cap, so that the rounds of a very long run still end. */
export const MOST_EFFORT = 250;
/** A population's size times its customers stays below this, which bounds the memory. */
const MOST_CELLS = 60_000;
const LARGEST = 120;
const SMALLEST = 6;
/** Only the first, quick populations of a uniform problem gain from more. See `Genetic`. */
const LEAST_CAUTION = 0.6;
/** A founder opens up to this many times the incumbent's number of routes. */
const MOST_OPENED = 1.6;

/** The prices that a first population starts from. */
export const breedingPrices = ({ load, warp }: Penalties): Penalties => new Penalties(load / 2, warp);

/**
 * Leaves a new solution in `space.routes`, feasible or not: insertion, a short anneal and a descent.
 * Insertion seldom opens a long route, so a random number of routes are opened beforehand.
 */
function* makeFounder(engine: Engine, incumbent: Incumbent, stepsPerCustomer: number): Task {
  const { space, alns, descent } = engine;
  const { problem, random, routes } = space;
  const plan = incumbent.plan as Tour[];
  engine.load([]);
  // Of the optional customers it starts with about those that the incumbent serves.
  const served = new Set(problem.choices && plan.flatMap(({ stops }) => stops));
  const customers = space
    .leftOut()
    .filter((customer) => isRequired(problem, customer) || served.has(customer) || random.unit() < 0.1);
  random.shuffle(customers);
  const opened = Math.min(problem.vehicles, 1 + random.below(MOST_OPENED * plan.length));
  for (const customer of customers.slice(0, opened))
    if (alns.insertion.find(customer, Infinity, "alone")) alns.insertion.apply();
  const waiting = farthestFirst(
    problem,
    customers.filter((customer) => space.servedOf(customer) === NONE),
  );
  // An overload that is there already would make every other place on that route look feasible.
  const unplaced = routes.isFeasible() ? yield* insertFeasibly(space, waiting) : waiting;
  yield* insertAll(
    space,
    unplaced.filter((customer) => isRequired(problem, customer)),
    Infinity,
  );
  const heat = heatOf(problem, plan);
  yield* alns.anneal(stepsPerCustomer * problem.size, 0.7 * heat, 0.05 * heat, incumbent);
  for (let customer = 1; customer <= problem.customers; customer++) descent.wake(customer);
  descent.run();
  incumbent.offer(routes);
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
    const caution = mutates || !problem.isUniform ? LEAST_CAUTION : Math.max(LEAST_CAUTION, effort ** -0.5);
    const genetic = new Genetic(engine, size, prices, caution, mutates);
    penalties.set(prices);
    for (let founder = 0; founder < size; founder++) {
      yield* makeFounder(engine, incumbent, (problem.isUniform ? 1 : 2) * Math.min(10, 1 + effort / 2));
      genetic.admit(routes);
    }
    yield* genetic.evolve(patience, incumbent);
    const plan = incumbent.plan as Tour[];
    if (plan.length > problem.vehicles) return;
    engine.load(plan);
    genetic.admit(routes);
    yield* genetic.evolve(patience, incumbent);
  };
}
