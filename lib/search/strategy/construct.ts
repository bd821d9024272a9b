import type { Problem } from "../../routes/problem.ts";
import { NONE, type Routes } from "../../routes/routes.ts";
import { Insertion } from "../alns/repair/insertion.ts";
import { Penalties, PROHIBITIVE } from "../penalties.ts";
import type { Task, Workspace } from "../workspace.ts";

/** Runs `task` with violations priced out of reach. */
export function* strictly<Result>({ penalties }: Workspace, task: Task<Result>): Task<Result> {
  const usual = new Penalties(penalties.load, penalties.warp);
  penalties.load = penalties.warp = PROHIBITIVE;
  const result = yield* task;
  penalties.set(usual);
  return result;
}

/** Inserts `customer` where it costs least and less than `bound`. Returns whether there was such a place. */
function place(space: Workspace, insertion: Insertion, customer: number, bound: number): boolean {
  const { routes } = space;
  routes.forgetChanges();
  if (space.neighbours.isBuilt) insertion.findNearby(customer, bound);
  if (!space.neighbours.isBuilt || isPoor(routes, insertion)) insertion.findAnywhere(customer, bound);
  if (insertion.after !== NONE) routes.insert(customer, insertion.after);
  return insertion.after !== NONE;
}

/** Whether the neighbours offered nothing better than a violation or, where arcs are cheap to read, a new route. */
function isPoor(routes: Routes, { after, cost }: Insertion): boolean {
  if (after === NONE || cost > PROHIBITIVE / 2) return true;
  return routes.problem.arcs.tabulated && routes.stops[routes.routeOf[after]] === 0;
}

/** Inserts customers in the order given, each where it costs least and less than `bound`. Returns the rest. */
export function* insertAll(space: Workspace, customers: number[], bound: number): Task<number[]> {
  const insertion = new Insertion(space);
  insertion.blink = 0;
  const unplaced: number[] = [];
  for (let index = 0; index < customers.length; index++) {
    if (!place(space, insertion, customers[index], bound)) unplaced.push(customers[index]);
    if (index % 32 === 31) yield 0;
  }
  return unplaced;
}

/** Inserts the customers that fit without a violation, and returns the others. */
export function insertFeasibly(space: Workspace, customers: number[]): Task<number[]> {
  return strictly(space, insertAll(space, customers, PROHIBITIVE / 2));
}

/** Sorts customers so that routes grow from the outside in. */
export function farthestFirst({ arcs }: Problem, customers: number[]): number[] {
  return customers.sort((a, b) => arcs.distance(0, b) - arcs.distance(0, a));
}
