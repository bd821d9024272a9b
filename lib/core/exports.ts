// The whole boundary of the core. Compiled, each object here is an address, and it lives for as long as it is pinned.

import { Neighbours } from "./data/neighbours.ts";
import { Network } from "./data/network.ts";
import { Problem } from "./data/problem.ts";
import { Engine, layPlan } from "./engine.ts";
import { Genetic } from "./genetic/genetic.ts";
import { readFlag, readInts } from "./input.ts";
import { type List, NONE } from "./lists.ts";
import { type Input, type Ints, type int, type real, reals, smaller, toInt, toReal } from "./machine.ts";
import { Parameters } from "./parameters.ts";
import { NO_PENALTIES } from "./penalties.ts";
import { listLeftOut, place } from "./recreate/construct.ts";
import { ON_NEW_ROUTE, WIDENING } from "./recreate/positions.ts";
import { keepFitting, takeIncomplete } from "./ruin/mend.ts";
import { Savings } from "./searches/savings.ts";
import { Squeeze } from "./searches/squeeze.ts";
import { Workspace } from "./workspace.ts";

/** Neighbour lists and savings pause after so many arcs. */
const ARCS_PER_PAUSE: int = 100000;

export function createNetwork(input: Input): Network {
  return new Network(input);
}

/** Its fields are all reals, which the caller then fills in their order. */
export function createParameters(): Parameters {
  return new Parameters();
}

/** For a whole problem, or for a region, which gets arcs of its own. */
export function createEngine(input: Input, parameters: Parameters, network: Network): Engine {
  const arcs = readFlag(input, "isRegion") ? network.arcs.among(readInts(input, "origin")) : network.arcs;
  const problem = new Problem(input, network, arcs);
  const neighbours = new Neighbours(problem, parameters, readInts(input, "curve"));
  return new Engine(new Workspace(input, problem, parameters, neighbours), reals(problem.size));
}

/** For the customers of `engine` on other terms, such as a smaller fleet. */
export function deriveEngine(input: Input, parameters: Parameters, engine: Engine): Engine {
  const { problem, neighbours } = engine.space;
  return new Engine(
    new Workspace(input, new Problem(input, problem.network, problem.arcs), parameters, neighbours),
    engine.absences,
  );
}

/** Returns whether the lists are complete. */
export function buildNeighbours(engine: Engine): boolean {
  const { neighbours } = engine.space;
  neighbours.build(ARCS_PER_PAUSE);
  return neighbours.isBuilt;
}

export function workOf(engine: Engine): real {
  return toReal(engine.space.work);
}

export function clockOf(engine: Engine): real {
  return engine.space.clock();
}

export function setPenalties(engine: Engine, load: real, warp: real, misfit: real): void {
  engine.space.penalties.misfit = misfit;
  engine.space.penalties.load = load;
  engine.space.penalties.warp = warp;
}

export function loadPenalty(engine: Engine): real {
  return engine.space.penalties.load;
}

export function warpPenalty(engine: Engine): real {
  return engine.space.penalties.warp;
}

export function misfitPenalty(engine: Engine): real {
  return engine.space.penalties.misfit;
}

// The solution in hand.

export function load(engine: Engine, input: Input): void {
  layPlan(engine.space.routes, input);
  engine.space.beginStep();
}

export function isFeasible(engine: Engine): boolean {
  return engine.space.routes.isFeasible();
}

export function isOnlyOverloaded(engine: Engine): boolean {
  const { timeWarp, misfits } = engine.space.routes;
  return timeWarp + misfits === 0;
}

export function costOf(engine: Engine): real {
  return engine.space.routes.cost;
}

export function routesUsed(engine: Engine): int {
  return engine.space.routes.usedRoutes;
}

export function rewardOf(engine: Engine, customer: int): real {
  return engine.space.problem.rewardOf(customer);
}

export function missedBy(engine: Engine): real {
  return engine.space.routes.missed;
}

/** The mean length of its legs for each stop, with none counted as longer than an ordinary arc. */
export function meanLeg(engine: Engine): real {
  const { routes, problem } = engine.space;
  let distance: real = 0;
  let stops = 1;
  for (let node = 1; node < problem.size + routes.span; node++) {
    if (routes.routeOf[node] === NONE) continue;
    distance += smaller(problem.longArc, toReal(routes.legDistance[node]));
    stops += toInt(!routes.isDepot(node));
  }
  return stops > 1 ? distance / stops : problem.longArc / 10;
}

/** Takes off their routes the orders that lack a visit, and what makes one route break a rule. Returns whether there was one. */
export function dropViolation(engine: Engine): boolean {
  const { space } = engine;
  space.beginStep();
  takeIncomplete(space);
  if (space.routes.isFeasible()) return false;
  keepFitting(space, space.violatedRoute(), space.natural);
  return true;
}

/** Returns whether the customer, or another of its group, is then served. */
export function insert(engine: Engine, customer: int, bound: real): boolean {
  const { space, orders } = engine;
  return space.routes.servedOf(customer) !== NONE || place(space, orders, customer, bound, WIDENING);
}

export function insertAlone(engine: Engine, customer: int): void {
  const { space, orders } = engine;
  space.beginStep();
  if (space.routes.servedOf(customer) === NONE) orders.serve(customer, Infinity, ON_NEW_ROUTE);
}

/** The cost of a plan that is not the one in hand, or Infinity if it breaks a rule. It may leave out any customers. */
export function evaluate(engine: Engine, input: Input): real {
  const { trial } = engine;
  layPlan(trial, input);
  return trial.isFeasible() ? trial.cost : Infinity;
}

// Of that plan.

export function missedByTrial(engine: Engine): real {
  return engine.trial.missed;
}

export function durationInTrial(engine: Engine, route: int): real {
  const { trial } = engine;
  trial.evaluator.around(trial.lastOn(route)).priceAs(trial.typeOf[route], NO_PENALTIES, Infinity);
  return toReal(trial.evaluator.price.duration);
}

// The best solution, and what else goes out.

export function setBar(engine: Engine, cost: real, missed: real): void {
  engine.space.best.setBar(cost, missed);
}

export function offer(engine: Engine): void {
  engine.space.best.offer(engine.space.routes);
}

export function hasBeatenBar(engine: Engine): boolean {
  return engine.space.best.isNew;
}

export function bestCost(engine: Engine): real {
  return engine.space.best.cost;
}

export function bestMissed(engine: Engine): real {
  return engine.space.best.missed;
}

export function bestPlan(engine: Engine): List {
  engine.output.count = 0;
  engine.space.best.write(engine.output);
  return engine.output;
}

export function bestAmount(engine: Engine, stop: int): real {
  return toReal(engine.space.best.demand[stop]);
}

export function leftOut(engine: Engine): List {
  engine.output.count = 0;
  listLeftOut(engine.space, engine.output);
  return engine.output;
}

export function itemsOf(list: List): Ints {
  return list.items;
}

export function countOf(list: List): int {
  return list.count;
}

// The searches. Each call works until a pause is due, and returns its steps or whether it has finished.

export function beginAnneal(engine: Engine): void {
  engine.alns.begin();
}

export function anneal(engine: Engine, temperature: real, visits: int): int {
  return engine.alns.anneal(temperature, visits);
}

export function descend(engine: Engine): void {
  engine.descent.wakeAll();
  engine.descent.run();
}

export function repair(engine: Engine, moves: int): boolean {
  return engine.tabu.repair(moves);
}

export function beginPopulation(engine: Engine, size: int, loadShare: real, warpShare: real): void {
  engine.genetic = new Genetic(engine.space, engine.orders, engine.descent, size, loadShare, warpShare);
}

export function admit(engine: Engine): void {
  const genetic = engine.genetic as Genetic;
  genetic.admit();
  genetic.idle = 0;
}

export function breed(engine: Engine): int {
  return (engine.genetic as Genetic).breed();
}

export function childrenWithoutGain(engine: Engine): int {
  return (engine.genetic as Genetic).idle;
}

/** Leaves the penalties as the population has steered them. */
export function endPopulation(engine: Engine): void {
  engine.space.penalties.set((engine.genetic as Genetic).penalties, 1);
  engine.genetic = null;
}

export function beginSqueeze(engine: Engine, input: Input): void {
  engine.squeeze = new Squeeze(
    engine.space,
    engine.orders,
    engine.tabu,
    readFlag(input, "isFresh") ? reals(engine.absences.length) : engine.absences,
    readInts(input, "waiting"),
  );
}

export function resumeSqueeze(engine: Engine): void {
  (engine.squeeze as Squeeze).resume();
}

export function squeeze(engine: Engine, temperature: real, price: real): int {
  return (engine.squeeze as Squeeze).round(temperature, price);
}

export function annealWaiting(engine: Engine, temperature: real, price: real): int {
  return (engine.squeeze as Squeeze).anneal(temperature, price);
}

export function waiting(engine: Engine): List {
  return (engine.squeeze as Squeeze).waiting;
}

/** Puts each customer on a route of its own, or with its bundle. Returns whether that is feasible. */
export function beginSavings(engine: Engine, shape: real): boolean {
  const { space } = engine;
  const { insertion } = engine.orders;
  insertion.blink = 0;
  for (let customer = 1; customer <= space.problem.customers; customer++)
    if (space.problem.leaderOf(customer) === customer) insertAlone(engine, customer);
  insertion.blink = space.parameters.blink;
  engine.savings = new Savings(space, shape);
  return space.routes.isFeasible();
}

export function save(engine: Engine): boolean {
  return (engine.savings as Savings).advance(ARCS_PER_PAUSE);
}
