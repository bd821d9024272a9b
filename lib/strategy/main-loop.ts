import type { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import { Annealing } from "./annealing.ts";
import { shareTime } from "./arms.ts";
import { Evolution } from "./evolution.ts";
import { FewerVehicles } from "./fewer-vehicles.ts";

/** Improves the incumbent for ever: it anneals the whole, and then shares the time among the arms. */
export function* improve(engine: Engine, incumbent: Incumbent): Task {
  const annealing = new Annealing(engine, incumbent);
  yield* annealing.open();
  const evolution = new Evolution(engine, incumbent, 1 - annealing.share);
  const fewer = new FewerVehicles(engine, incumbent, evolution);
  yield* fewer.rival.during(shareTime(engine, incumbent, [evolution, annealing, fewer]));
}
