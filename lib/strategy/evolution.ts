import type { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Penalties } from "../problem/penalties.ts";
import { isRequired, type Tour } from "../problem/problem.ts";
import { anneal, heatOf, type Strategy } from "./annealing.ts";
import { farthestFirst, insertAll, insertFeasibly, missing } from "./construct.ts";

/**
 * Leaves a new solution in hand, feasible or not: insertion, a short anneal and a descent.
 * Insertion seldom opens a long route, so a random number of routes are opened beforehand.
 */
function* makeFounder(engine: Engine, incumbent: Incumbent, stepsPerCustomer: number, heat: number): Task {
  const { calls, handle, problem, parameters, random } = engine;
  const plan = incumbent.plan as Tour[];
  engine.load([]);
  // Of the optional customers it starts with about those that the incumbent serves.
  const served = new Set(problem.choices && plan.flatMap(({ stops }) => stops));
  const customers = engine
    .leftOut()
    .filter(
      (customer) =>
        isRequired(problem, customer) || served.has(customer) || random.chance(parameters.foundersRecalled),
    );
  for (
    let left = Math.min(
      problem.vehicles,
      customers.length,
      1 + random.below(parameters.foundersOpened * plan.length),
    );
    left > 0;
    left--
  )
    calls.insertAlone(handle, customers[random.below(customers.length)]);
  // An overload that is there already would make every other position on that route look feasible.
  if (calls.isFeasible(handle)) yield* insertFeasibly(engine, customers);
  yield* insertAll(engine, farthestFirst(problem, missing(engine)));
  const { founderHot, founderCold } = parameters;
  yield* anneal(engine, incumbent, {
    steps: stepsPerCustomer * problem.size,
    hot: founderHot * heat,
    cold: founderCold * heat,
  });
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
export function evolution(effort: number, penalties: Penalties): Strategy {
  return function* (engine, incumbent) {
    const { calls, handle, problem, parameters } = engine;
    const { populationSize, largestPopulation, mostCells } = parameters;
    const most = Math.max(populationSize, Math.min(largestPopulation, mostCells / problem.size));
    const size = Math.round(Math.min(most, populationSize * effort ** parameters.populationPower));
    const patience = parameters.patience * effort ** parameters.patiencePower;
    const founderSteps = parameters.founderSteps * Math.min(parameters.mostFounderEffort, 1 + effort / 2);
    engine.load(incumbent.plan as Tour[]);
    const heat = heatOf(engine);
    engine.setPenalties(penalties);
    calls.beginPopulation(
      handle,
      size,
      Math.max(parameters.leastCaution, parameters.firstCaution / Math.sqrt(effort)),
    );
    for (let founder = 0; founder < size; founder++) {
      yield* makeFounder(engine, incumbent, founderSteps, heat);
      engine.searching(incumbent, calls.admit);
    }
    yield* breed(engine, incumbent, patience);
    engine.load(incumbent.plan as Tour[]);
    engine.searching(incumbent, calls.admit);
    yield* breed(engine, incumbent, patience);
    calls.endPopulation(handle);
    Object.assign(penalties, engine.penalties);
    engine.collect();
  };
}
