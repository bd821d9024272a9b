import { Shortlists } from "../../problem/neighbours.ts";
import { customersOf, isReversible, type Problem, type Tour } from "../../problem/problem.ts";
import { swapTails, turn } from "../../routes/exchange.ts";
import { Routes } from "../../routes/routes.ts";
import type { Task, Workspace } from "../workspace.ts";

/** A new arc counts this many times its length (Gaskell 1967): the least for short routes, and one more for every ten stops. */
const LEAST_SHAPE = 1.4;
const MOST_SHAPE = 8;
const WIDTH = 30;
/** With more ends than this, routes are short and their neighbours have sufficed. */
const MOST_ENDS = 4000;

/** The entries of `lists` that would save something, the best first. */
function* entriesBySaving(
  { arcs }: Problem,
  lists: Shortlists,
  customers: number[],
  shape: number,
): Task<Float64Array> {
  const entries = lists.customers.length;
  const keys = new Float64Array(entries);
  let count = 0;
  for (const [index, from] of customers.entries()) {
    for (let entry = from * lists.width; entry < (from + 1) * lists.width; entry++) {
      const to = lists.customers[entry];
      const home = arcs.distance(from, 0);
      const out = arcs.distance(0, to);
      // Ground made towards or away from the depot is hardly charged (Paessens 1988), as good long routes are thin spokes.
      const saving = Math.floor(
        home + out - shape * arcs.distance(from, to) + (shape - 1) * Math.abs(home - out),
      );
      // A saving and its entry share one double, so that they sort as plain numbers.
      if (saving > 0 && to > 0) keys[count++] = saving * entries + entry;
    }
    if (index % 1024 === 1023) yield 0;
  }
  return keys
    .subarray(0, count)
    .sort()
    .reverse()
    .map((key) => key % entries);
}

const isEnd = (routes: Routes, node: number): boolean =>
  routes.isDepot(routes.next[node]) || routes.isDepot(routes.prev[node]);

const fitTogether = ({ routeOf, over, load }: Routes, a: number, b: number): boolean =>
  routeOf[a] !== routeOf[b] && over[routeOf[a]] + load[routeOf[b]] <= 0;

/** Joins routes end to start, where `customers` and those on their `lists` allow. */
function* join(routes: Routes, lists: Shortlists, customers: number[], shape: number): Task {
  const { problem, next, prev } = routes;
  const mayReverse = isReversible(problem);
  const entries = yield* entriesBySaving(problem, lists, customers, shape);
  for (let index = 0; index < entries.length; index++) {
    if (index % 8192 === 0) yield 0;
    const from = Math.floor(entries[index] / lists.width);
    const to = lists.customers[entries[index]];
    if (!isEnd(routes, from) || !isEnd(routes, to) || !fitTogether(routes, from, to)) continue;
    if (mayReverse && !routes.isDepot(next[from])) turn(routes, from);
    if (mayReverse && !routes.isDepot(prev[to])) turn(routes, to);
    if (routes.isDepot(next[from]) && routes.isDepot(prev[to]) && routes.warpOfJoin(from, to) === 0)
      swapTails(routes, from, prev[to]);
  }
}

/**
 * Parallel savings (Clarke and Wright 1964), for a plain problem: each customer starts on a route of its own, and routes
 * are joined, first between neighbours and then between the ends that are left. The result may be more than the fleet.
 */
export function* savings({ problem, neighbours }: Workspace, routeLength: number): Task<Tour[]> {
  const shape = Math.min(MOST_SHAPE, Math.max(LEAST_SHAPE, (routeLength - 5) / 10));
  const customers = customersOf(problem);
  const alone = customers.map((customer) => ({ kind: 0, stops: [customer] }));
  const routes = Routes.fromPlan({ ...problem, vehicles: customers.length }, alone);
  yield* join(routes, neighbours.after, customers, shape);
  const ends = customers.filter((customer) => isEnd(routes, customer));
  if (ends.length > MOST_ENDS) return routes.toPlan();
  const closest = new Shortlists(customers.length, WIDTH);
  for (const [index, from] of ends.entries()) {
    for (const to of ends)
      if (fitTogether(routes, from, to)) closest.offer(from, to, problem.arcs.distance(from, to));
    closest.close();
    if (index % 64 === 63) yield 0;
  }
  yield* join(routes, closest, ends, LEAST_SHAPE);
  return routes.toPlan();
}
