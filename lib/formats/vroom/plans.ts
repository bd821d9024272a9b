// The routes that VROOM's input gives in its vehicles' steps.
import { timeRoute } from "../../checker/route.ts";
import type { Route } from "../../checker/solution.ts";
import type { Plan } from "../../model/basics.ts";
import { reject } from "../../model/errors.ts";
import type { Rest, VehicleType } from "../../model/fleet.ts";
import type { Model } from "../../model/model.ts";
import { stopId } from "./ids.ts";
import type { Driver, VroomInput } from "./read.ts";
import type { Breach, Step } from "./steps.ts";

export function givenPlan(model: Model, { vehicles }: VroomInput): Plan {
  const seen = new Set<number>();
  return vehicles.map(({ id: vehicle, steps }) =>
    steps.flatMap(({ type, id }) => {
      if (type === "break") return [];
      const stop =
        model.stopNamed(stopId(type, id)) ?? reject(`vehicle ${vehicle}: there is no ${type} ${id}`);
      if (seen.has(stop)) reject(`vehicle ${vehicle}: the ${type} ${id} is in the steps twice`);
      seen.add(stop);
      return stop;
    }),
  );
}

/** Times a route with just the breaks that its steps give, where they give them. */
export function timeAsGiven(
  model: Model,
  type: VehicleType,
  { id: vehicle, steps, timeBound }: Driver,
  stops: number[],
): Route {
  if (timeBound) reject(`vehicle ${vehicle}: ${timeBound} is not supported`);
  const breaks: Rest[] = [];
  const breaksAt: number[] = [];
  steps.forEach(({ type: kind, id }, index) => {
    if (kind !== "break") return;
    const rest =
      type.breaks.find((each) => each.id === id) ?? reject(`vehicle ${vehicle}: it has no break ${id}`);
    if (breaks.includes(rest)) reject(`vehicle ${vehicle}: the break ${id} is in the steps twice`);
    breaksAt.push(index - breaks.length);
    breaks.push(rest);
  });
  const withBreaks: VehicleType = Object.assign(Object.create(type), { breaks });
  return timeRoute(model, withBreaks, type.first, stops, () => {}, {
    leavesLate: true,
    breaksAt,
    sumsDelays: true,
  });
}

/** The causes in `breaches`, once each, with their durations added up. */
export function summed(breaches: Breach[]): Breach[] {
  return [...new Set(breaches.map(({ cause }) => cause))].map((cause) => {
    const duration = breaches.reduce(
      (sum, breach) => sum + (breach.cause === cause ? (breach.duration ?? 0) : 0),
      0,
    );
    return cause === "delay" ? { duration, cause } : { cause };
  });
}

/** Fills in each step's violations, and returns the route's. */
export function markViolations(
  model: Model,
  type: VehicleType,
  { capacity }: Driver,
  steps: Step[],
  metres: number,
): Breach[] {
  const { maxStops = Infinity, maxDriving = Infinity, maxDistance = Infinity } = type.given;
  const numbers = steps.map(({ type: kind, job }) =>
    job === undefined ? undefined : model.stopNamed(stopId(kind, job)),
  );
  let served = 0;
  steps.forEach((step, index) => {
    const number = numbers[index];
    const place = number === undefined ? undefined : model.places[number];
    const rest = step.type === "break" ? type.breaks.find(({ id }) => id === step.id) : undefined;
    const start = step.arrival + step.waiting_time;
    const delay = start - ((place ?? rest)?.windows.findLast(([opens]) => opens <= start)?.[1] ?? type.due);
    const limits = rest?.given.maxLoad;
    const partner = place && place.partner >= 0 ? numbers.indexOf(place.partner) : undefined;
    if (place) served++;
    const faults = {
      load: step.load?.some((amount, kind) => amount > capacity[kind]),
      max_tasks: place && served > maxStops,
      skills: place?.stop.skills?.some((skill) => !type.skills.has(String(skill))),
      precedence: partner !== undefined && (partner < 0 || partner > index !== place?.isPickup),
      max_travel_time: step.duration > maxDriving,
      max_distance: (step.distance ?? 0) > Math.round(maxDistance * metres),
      max_load:
        limits !== undefined &&
        step.load?.some((amount, kind) => amount > (typeof limits === "number" ? limits : limits[kind + 1])),
    };
    if (delay > 0) step.violations.push({ duration: delay, cause: "delay" });
    for (const [cause, isBroken] of Object.entries(faults)) if (isBroken) step.violations.push({ cause });
  });
  const lacksBreak = steps.filter((step) => step.type === "break").length < type.breaks.length;
  return summed([
    ...steps.flatMap(({ violations }) => violations),
    ...(lacksBreak ? [{ cause: "missing_break" }] : []),
  ]);
}
