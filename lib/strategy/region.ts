import type { Engine } from "../bridge/engine.ts";
import { type Problem, restrict, type Tour } from "../problem/problem.ts";

/** Some of the incumbent's routes as a problem of their own. */
export class Region {
  readonly problem: Problem;
  readonly plan: Tour[];
  /** The routes that it was made of, and the others, in the whole problem's numbers. */
  readonly inside: Tour[];
  readonly outside: Tour[];
  private readonly places: number[];
  private readonly kinds: number[];

  /** `leftOut` are the customers on no route that go with it. */
  constructor(
    { problem: whole, parameters }: Engine,
    inside: Tour[],
    outside: Tour[],
    leftOut: number[],
    seed: number,
  ) {
    const spare = whole.kinds.map(({ count }) => count);
    for (const { kind } of outside) spare[kind]--;
    const away = (kind: number): number => whole.network.distances.measure(whole.kinds[kind].place, seed);
    const idle = [...spare.keys()].filter((kind) => spare[kind] > 0).sort((a, b) => away(a) - away(b));
    this.kinds = [...new Set([...inside.map(({ kind }) => kind), ...idle.slice(0, parameters.idleKinds)])];
    const customers = [
      ...inside.flatMap(({ stops }) => stops).filter((stop) => stop <= whole.customers),
      ...leftOut,
    ];
    const taken = new Set(whole.size > whole.customers + 1 ? outside.flatMap(({ stops }) => stops) : []);
    const reloads = Array.from(
      { length: whole.size - whole.customers - 1 },
      (_, index) => whole.customers + 1 + index,
    ).filter((reload) => !taken.has(reload));
    const kinds = this.kinds.map((kind) => ({ ...whole.kinds[kind], count: spare[kind] }));
    this.inside = inside;
    this.outside = outside;
    this.places = [0, ...customers, ...reloads];
    this.problem = restrict(
      whole,
      customers,
      reloads,
      kinds,
      Math.min(whole.vehicles - outside.length, 2 * inside.length + 2),
    );
    const numbers = new Map(this.places.map((place, number) => [place, number]));
    this.plan = inside.map(({ kind, stops }) => ({
      kind: this.kinds.indexOf(kind),
      stops: stops.map((stop) => numbers.get(stop) as number),
    }));
  }

  /** Its tours in the whole problem's numbers. */
  widen(plan: Tour[]): Tour[] {
    return plan.map(({ kind, stops }) => ({
      kind: this.kinds[kind],
      stops: stops.map((stop) => this.places[stop]),
    }));
  }
}
