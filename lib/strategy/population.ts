import type { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Penalties } from "../problem/penalties.ts";
import { isRequired, type Tour } from "../problem/problem.ts";
import { anneal, isFleetOut } from "./anneal.ts";
import { farthestFirst, insertAll, insertFeasibly, missing } from "./construct.ts";
import { Cooling, geometric, heatOf, startClock } from "./cooling.ts";

/** A population has at most so many members. Its size times its customers is at most the second, which bounds the memory. */
const LARGEST_POPULATION = 120;
const MOST_CELLS = 60_000;
/** The anneal of an initial individual grows with the effort, up to this factor. */
const MOST_INITIAL_EFFORT = 10;
/** Many feasible children converge soon, and few find more. So their share falls with the effort, down to this factor. */
const LEAST_FEASIBILITY = 0.6;
/** With no vehicle idle, the share that keeps the capacity is lower by this factor, or the penalty would freeze the routes. */
const TIGHT_FEASIBILITY = 0.5;
/** A population's size grows as this power of the effort. */
const SIZE_POWER = 0.75;
/** Its patience grows as this power. */
const PATIENCE_POWER = 1.25;
/** Once the incumbent has joined, it has so many times that patience. */
const JOINED_PATIENCE = 2;
/** An initial individual starts with this share of the optional customers that the incumbent leaves out. */
const INITIAL_RECALLED = 0.1;

/**
 * Leaves a new solution in hand, feasible or not: insertion, a short anneal and a descent.
 * Insertion seldom opens a long route, so a random number of routes are opened beforehand.
 */
function* makeIndividual(engine: Engine, incumbent: Incumbent, stepsPerCustomer: number, heat: number): Task {
  const { calls, handle, problem, parameters, random } = engine;
  const plan = incumbent.plan as Tour[];
  engine.load([]);
  // Of the optional customers it starts with about those that the incumbent serves.
  const served = new Set(problem.choices && plan.flatMap(({ stops }) => stops));
  const customers = engine
    .leftOut()
    .filter(
      (customer) => isRequired(problem, customer) || served.has(customer) || random.chance(INITIAL_RECALLED),
    );
  for (
    let left = Math.min(
      problem.vehicles,
      customers.length,
      1 + random.below(parameters.initialRoutes * plan.length),
    );
    left > 0;
    left--
  )
    calls.insertAlone(handle, customers[random.below(customers.length)]);
  // An overload that is there already would make every other position on that route look feasible.
  if (calls.isFeasible(handle)) yield* insertFeasibly(engine, customers);
  yield* insertAll(engine, farthestFirst(problem, missing(engine)));
  const temperature = geometric(parameters.initialHot * heat, parameters.initialCold * heat);
  yield* anneal(
    engine,
    incumbent,
    new Cooling(stepsPerCustomer * problem.size, temperature, startClock(engine)),
    false,
  );
  calls.descend(handle);
}

function* breed(engine: Engine, incumbent: Incumbent, patience: number): Task {
  while (engine.calls.childrenWithoutGain(engine.handle) < patience)
    yield engine.searching(incumbent, engine.calls.breed);
}

/**
 * Evolves a new population, whose size and patience grow with `effort`, from 1. The incumbent joins only
 * once the others have stalled: any sooner, and they would merely turn into copies of it. The population
 * steers `penalties` in place, so that the next starts from what this one learned.
 */
export function* evolve(engine: Engine, incumbent: Incumbent, effort: number, penalties: Penalties): Task {
  const { calls, handle, problem, parameters } = engine;
  const { populationSize } = parameters;
  const most = Math.max(populationSize, Math.min(LARGEST_POPULATION, MOST_CELLS / problem.size));
  const size = Math.round(Math.min(most, populationSize * effort ** SIZE_POWER));
  const patience = parameters.patience * effort ** PATIENCE_POWER;
  const steps = parameters.initialSteps * Math.min(MOST_INITIAL_EFFORT, 1 + effort / 2);
  const first = incumbent.plan as Tour[];
  engine.load(first);
  const heat = heatOf(engine);
  engine.setPenalties(penalties);
  const feasibility = Math.max(LEAST_FEASIBILITY, problem.isRegion ? effort ** -0.5 : 0);
  const loadShare = parameters.breedingLoadShare * (isFleetOut(engine) ? TIGHT_FEASIBILITY : 1);
  calls.beginPopulation(handle, size, feasibility * loadShare, feasibility * parameters.breedingWarpShare);
  for (let member = 0; member < size; member++) {
    yield* makeIndividual(engine, incumbent, steps, heat);
    engine.searching(incumbent, calls.admit);
  }
  yield* breed(engine, incumbent, patience);
  // A plan that the population has beaten still has good parts.
  for (const plan of new Set([first, incumbent.plan as Tour[]])) {
    engine.load(plan);
    engine.searching(incumbent, calls.admit);
  }
  yield* breed(engine, incumbent, JOINED_PATIENCE * patience);
  calls.endPopulation(handle);
  Object.assign(penalties, engine.penalties);
  engine.collect();
}
