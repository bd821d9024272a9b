import type { Problem } from "../../problem/problem.ts";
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
  const { routes, neighbours, problem } = space;
  const { best } = insertion;
  routes.forgetChanges();
  let isFound = neighbours.isBuilt && insertion.findNearby(customer, bound);
  // The neighbours may offer nothing better than a violation or, where arcs are cheap to read, a new route.
  if (
    !isFound ||
    best.cost > PROHIBITIVE / 2 ||
    (problem.arcs.tabulated && routes.stops[routes.routeOf[best.head]] === 0)
  )
    isFound = insertion.find(customer, bound, "anywhere");
  if (isFound) insertion.apply();
  return isFound;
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

/** Sorts customers so that routes grow from the outside in, though by stage and by weight before that. */
export function farthestFirst({ reach, stage, choices }: Problem, customers: number[]): number[] {
  return customers.sort(
    (a, b) =>
      (stage ? stage[a] - stage[b] : 0) ||
      (choices ? choices.weight[b] - choices.weight[a] : 0) ||
      reach[b] - reach[a],
  );
}
