// The same moves evaluated in O(n): build each new route and drive it from the depot.
import type { Problem } from "../lib/problem/problem.ts";
import type { ProbedFixture } from "./fixtures.ts";
import type { Kernel } from "./kernels.ts";

function costOf({ network, ready, due, service, demand, types: [type] }: Problem, route: number[]): number {
  let [here, time, cost, load] = [0, type.ready, 0, 0];
  for (let index = 0; index <= route.length; index++) {
    const place = index < route.length ? route[index] : 0;
    time += network.times.measure(here, place);
    cost += network.distances.measure(here, place) + Math.max(0, time - (place > 0 ? due[place] : type.due));
    time = Math.max(ready[place], Math.min(time, due[place])) + service[place];
    load += demand[place];
    here = place;
  }
  return cost + Math.max(0, load - type.capacity);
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

export function naive({ engine, plan, apart, together }: ProbedFixture, move: keyof typeof REWRITES): Kernel {
  const { pairs } = move === "relocate within" ? together : apart;
  const where = new Map(plan.flatMap(({ stops }) => stops.map((stop, at) => [stop, { stops, at }])));
  const places = pairs.map((stop) => where.get(stop) as { stops: number[]; at: number });
  const rewrite: Rewrite = REWRITES[move];
  return () => {
    let sum = 0;
    for (let index = 0; index < places.length; index += 2) {
      const [u, v] = [places[index], places[index + 1]];
      for (const route of rewrite(u.stops, u.at, v.stops, v.at)) sum += costOf(engine.problem, route);
    }
    return sum;
  };
}
