// The inputs that solve, check and report share.
import { numberStops, readSolution } from "../formats/read-solution.ts";
import type { Model } from "../model/model.ts";
import { ROUNDINGS } from "../model/rounding.ts";
import type { Arguments } from "./arguments.ts";
import { about } from "./io/faults.ts";
import { readBytes } from "./io/read.ts";
import { loadModel } from "./load.ts";

export const INPUT_OPTIONS = ["capacity", "vehicles", "speed", "rounding"];

export function loadInstance(path: string, args: Arguments): Promise<Model> {
  return loadModel(path, {
    capacity: args.number("capacity", 1e-6),
    vehicles: args.whole("vehicles", 1),
    speed: args.number("speed", 1e-6),
    rounding: args.choice("rounding", ROUNDINGS),
  });
}

export function loadPlan(path: string, model: Model): (number | string)[][] {
  const content = readBytes(path);
  return about(path, () => numberStops(model.instance, readSolution(content)));
}
