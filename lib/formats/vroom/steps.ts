// One route as VROOM's steps, in whole seconds.
import type { Route } from "../../checker/solution.ts";
import type { Id } from "../../model/basics.ts";
import type { VehicleType } from "../../model/fleet.ts";
import type { Site } from "../../model/instance.ts";
import type { Model } from "../../model/model.ts";
import { serviceAt } from "../../model/place.ts";
import type { Driver, Task } from "./read.ts";

export interface Breach {
  cause: string;
  duration?: number;
}

export interface Step {
  type: string;
  description?: string;
  location?: number[];
  location_index?: number;
  id?: Id;
  setup: number;
  service: number;
  waiting_time: number;
  job?: Id;
  load?: number[];
  arrival: number;
  duration: number;
  violations: Breach[];
  distance?: number;
}

export function located({ lon, lat, x, y, location }: Site = {}): Pick<Step, "location" | "location_index"> {
  const point = lon === undefined ? [x, y] : [lon, lat];
  return { location: point[0] === undefined ? undefined : (point as number[]), location_index: location };
}

export const plus = (a: number[], b: number[], sign = 1): number[] =>
  a.map((amount, kind) => amount + sign * b[kind]);

/** VROOM drops the fraction of a second. */
const whole = (seconds: number): number => Math.floor(seconds + 1e-4);

/** `tasks` are the route's. A distance is multiplied by `metres`, and is left out if that is undefined. */
export function stepsOf(
  model: Model,
  type: VehicleType,
  driver: Driver,
  route: Route,
  tasks: Task[],
  metres: number | undefined,
): Step[] {
  const steps: Step[] = [];
  let load = tasks.reduce(
    (sum, task) => (task.type === "job" ? plus(sum, task.delivery) : sum),
    driver.capacity.map(() => 0),
  );
  let [driven, distance, here] = [0, 0, type.start];
  /** When the vehicle would have set out, had it only driven since. */
  let origin = route.start;
  const add = (
    head: Partial<Step> & { type: string },
    begins: number,
    driving: number,
    length: number,
  ): void => {
    const last = steps.at(-1);
    const { setup = 0, service = 0, job, ...names } = head;
    const start = whole(begins);
    const arrival = head.type === "end" ? start : Math.min(start, whole(origin + driving));
    // As in VROOM, the driving is what the printed times leave over, so that they add up.
    const duration = last
      ? last.duration + arrival - (last.arrival + last.waiting_time + last.setup + last.service)
      : 0;
    origin = begins + setup + service - driving;
    const rest = { load: load.length > 0 ? load : undefined, arrival, duration, violations: [] };
    steps.push({
      ...names,
      setup,
      service,
      waiting_time: start - arrival,
      job,
      ...rest,
      distance: metres && Math.round(length * metres),
    });
  };
  /** Drives the leg before the stop at `index`, with its breaks. */
  const drive = (index: number, to: number): void => {
    const [time, length] = [type.travel.duration(here, to), type.travel.distance(here, to)].map((value) =>
      value < Infinity ? value : 0,
    );
    let part = 0;
    for (const { id, name, after, driving, start, end } of route.breaks ?? []) {
      if (after !== index) continue;
      part += driving;
      add(
        { type: "break", description: name, id, service: Math.round(end - start) },
        start,
        driven + part,
        distance + (length * part) / (time || 1),
      );
    }
    [driven, distance, here] = [driven + time, distance + length, to];
  };
  add({ type: "start", ...located(driver.start ?? tasks[0]?.site) }, route.start, 0, 0);
  route.stops.forEach(({ customer, start, setup, name }, index) => {
    const { id, site, delivery, pickup } = tasks[index];
    drive(index, customer);
    load = plus(plus(load, pickup), delivery, -1);
    const service = serviceAt(model.places[customer], type.given.type);
    add(
      { type: tasks[index].type, description: name, ...located(site), id, setup, service, job: id },
      start,
      driven,
      distance,
    );
  });
  drive(route.stops.length, type.end);
  add({ type: "end", ...located(driver.end ?? tasks.at(-1)?.site) }, route.end, driven, distance);
  return steps;
}
