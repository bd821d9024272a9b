import { uncompiledCore } from "../lib/bridge/core.ts";
import { onlyCore } from "../lib/bridge/cores.ts";
import { Context, Engine } from "../lib/bridge/engine.ts";
import * as exports from "../lib/core/exports.ts";
import { Penalties } from "../lib/core/penalties.ts";
import { Model } from "../lib/model/model.ts";
import { toProblem } from "../lib/problem/build.ts";
import { parametersFor } from "../lib/strategy/presets.ts";
import { recompute, toTours } from "./naive.ts";

export const UNCOMPILED = onlyCore(uncompiledCore(exports));
export const PENALTIES = new Penalties(7, 3, 11);

/** The strategy's engine, whose `handle` is the core's own where that is uncompiled. */
export function engineOn(problem, { tours = [], cores = UNCOMPILED, seed = 1, tuning = {} } = {}) {
  const engine = new Engine(new Context(cores, parametersFor(problem, tuning), seed), problem);
  Array.from(engine.buildNeighbours());
  engine.load(tours);
  engine.setPenalties(PENALTIES);
  return engine;
}

export const engineFor = (instance, plan, options) =>
  engineOn(toProblem(new Model(instance)), { tours: toTours(plan), ...options });
export const coreFor = (instance, plan, options) => engineFor(instance, plan, options).handle;

/** New routes of the same problem as `routes`. */
export function laid({ constructor: Routes, problem }, tours) {
  const routes = new Routes(problem);
  tours.forEach(({ type, stops }, route) => {
    routes.assign(route, type);
    routes.lay(route, Int32Array.from(stops), 0, stops.length);
  });
  return routes;
}

export function clone(routes) {
  const copy = laid(routes, []);
  copy.copyFrom(routes);
  return copy;
}

export function penalised(problem, plan) {
  const { cost, excessLoad, timeWarp } = recompute(problem, plan);
  return cost + PENALTIES.load * excessLoad + PENALTIES.warp * timeWarp;
}

export const served = (plan) => plan.flat().sort((a, b) => a - b);

export function withoutWindows({ depot, customers, ...instance }) {
  const timeless = ({ due, ...place }) => place;
  return { ...instance, depot: timeless(depot), customers: customers.map(timeless) };
}
