import { Model } from "../lib/model/model.ts";
import { toProblem } from "../lib/problem/build.ts";
import { Engine } from "../lib/search/engine.ts";
import { Penalties } from "../lib/search/penalties.ts";
import { Random } from "../lib/search/random.ts";
import { recompute, toTours } from "./naive.ts";

export function engineFor(instance, plan) {
  const engine = new Engine(toProblem(new Model(instance)), new Random(1));
  Array.from(engine.space.neighbours.build());
  engine.load(toTours(plan));
  engine.space.penalties.set(new Penalties(7, 3));
  return engine;
}

export const priced = (problem, plan) => new Penalties(7, 3).costOf(recompute(problem, plan));
export const served = (plan) => plan.flat().sort((a, b) => a - b);

export function withoutWindows({ depot, customers, ...instance }) {
  const timeless = ({ due, ...place }) => place;
  return { ...instance, depot: timeless(depot), customers: customers.map(timeless) };
}
