// The same moves priced in O(n): build each new route and drive it from the depot.
import type { Problem } from "../lib/problem/problem.ts";
import type { Fixture } from "./fixtures.ts";
import { type Kernel, overPairs } from "./kernels.ts";

function price({ arcs, ready, due, service, demand, kinds: [kind] }: Problem, route: number[]): number {
  let [here, time, cost, load] = [0, kind.ready, 0, 0];
  for (let index = 0; index <= route.length; index++) {
    const place = index < route.length ? route[index] : 0;
    time += arcs.time(here, place);
    cost += arcs.distance(here, place) + Math.max(0, time - (place > 0 ? due[place] : kind.due));
    time = Math.max(ready[place], Math.min(time, due[place])) + service[place];
    load += demand[place];
    here = place;
  }
  return cost + Math.max(0, load - kind.capacity);
}

/** The routes that result from a move on customer `i` of route `a` and customer `j` of route `b`. */
type Rewrite = (a: number[], i: number, b: number[], j: number) => number[][];

const cross =
  (fromA: number, fromB: number): Rewrite =>
  (a, i, b, j) => [
    a.toSpliced(i + 1, fromA, ...b.slice(j, j + fromB)),
    b.toSpliced(j, fromB, ...a.slice(i + 1, i + 1 + fromA)),
  ];

export const REWRITES = {
  checks: (a, i, b, j) => [a.toSpliced(i + 1, 0, b[j]), a.slice(0, i + 1).concat(b.slice(j))],
  relocate: cross(0, 1),
  "or-opt": cross(0, 2),
  swap: cross(1, 1),
  "cross exchange": cross(1, 2),
  "2-opt*": cross(1000, 1000),
  "relocate within": (a, i, _, j) => [a.toSpliced(j, 1).toSpliced(i, 0, a[j])],
  "SWAP*": (a, i, b, j) => [
    ...a.map((_, at) => a.toSpliced(i, 1).toSpliced(at, 0, b[j])),
    ...b.map((_, at) => b.toSpliced(j, 1).toSpliced(at, 0, a[i])),
  ],
} satisfies Record<string, Rewrite>;

export function naive({ engine, plan, apart, together }: Fixture, move: keyof typeof REWRITES): Kernel {
  const { problem } = engine.space;
  const { routeOf, position } = engine.space.routes.clone();
  const rewrite: Rewrite = REWRITES[move];
  return overPairs(move === "relocate within" ? together : apart, (u, v) =>
    rewrite(plan[routeOf[u]].stops, position[u] - 1, plan[routeOf[v]].stops, position[v] - 1).reduce(
      (sum, route) => sum + price(problem, route),
      0,
    ),
  );
}
