import { customersOf, type Tour } from "../../problem/problem.ts";
import { endOf, reverse, swapTails } from "../../routes/exchange.ts";
import { Routes } from "../../routes/routes.ts";
import type { Task, Workspace } from "../workspace.ts";

/** A saving and its entry in the neighbour lists share one double, so that they sort as plain numbers. */
const ENTRIES = 2 ** 22;

function* entriesBySaving({
  problem: { arcs, customers },
  neighbours: { near },
}: Workspace): Task<Float64Array> {
  const keys = new Float64Array(customers * near.width);
  let count = 0;
  for (let from = 1; from <= customers; from++) {
    for (let entry = from * near.width; entry < (from + 1) * near.width; entry++) {
      const to = near.customers[entry];
      const saving = arcs.distance(from, 0) + arcs.distance(0, to) - arcs.distance(from, to);
      if (saving > 0) keys[count++] = saving * ENTRIES + entry;
    }
    if (from % 1024 === 0) yield 0;
  }
  return keys.subarray(0, count).sort().reverse();
}

/**
 * Parallel savings (Clarke and Wright 1964) over the neighbour lists, for a plain problem: each customer starts on a route
 * of its own, and routes are joined end to start. The result may be more than the fleet.
 */
export function* savings(space: Workspace): Task<Tour[]> {
  const {
    problem,
    neighbours: { near },
  } = space;
  const {
    customers,
    kinds: [kind],
    ready,
    due,
    arcs,
  } = problem;
  const alone = customersOf(problem).map((customer) => ({ kind: 0, stops: [customer] }));
  const routes = Routes.fromPlan({ ...problem, vehicles: customers }, alone);
  const { routeOf, next, prev, load, over } = routes;
  const mayReverse =
    arcs.symmetric && alone.every(({ stops: [stop] }) => ready[stop] <= kind.ready && due[stop] >= kind.due);
  const turn = (node: number): void => reverse(routes, routes.depotOf(routeOf[node]), endOf(routes, node));
  const isEnd = (node: number): boolean => routes.isDepot(next[node]) || routes.isDepot(prev[node]);
  const keys = yield* entriesBySaving(space);
  for (let index = 0; index < keys.length; index++) {
    if (index % 8192 === 0) yield 0;
    const from = Math.floor((keys[index] % ENTRIES) / near.width);
    const to = near.customers[keys[index] % ENTRIES];
    if (
      routeOf[from] === routeOf[to] ||
      over[routeOf[from]] + load[routeOf[to]] > 0 ||
      !isEnd(from) ||
      !isEnd(to)
    )
      continue;
    if (mayReverse && !routes.isDepot(next[from])) turn(from);
    if (mayReverse && !routes.isDepot(prev[to])) turn(to);
    if (routes.isDepot(next[from]) && routes.isDepot(prev[to]) && routes.warpOfJoin(from, to) === 0)
      swapTails(routes, from, prev[to]);
  }
  return routes.toPlan();
}
