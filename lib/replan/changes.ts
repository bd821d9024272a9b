// How a plan differs from the one that it started from. Both are by vehicle.
import type { Change } from "../checker/solution.ts";
import type { Id } from "../model/instance.ts";
import type { Model } from "../model/model.ts";

type Routes = (number | string)[][];

export function changesBetween(model: Model, before: Routes, after: Routes): Change[] {
  const idOf = (stop: number | string): Id =>
    typeof stop === "string" ? stop : (model.places[stop]?.id ?? stop);
  const vehicles = Array.from({ length: Math.max(before.length, after.length) }, (_, vehicle) => vehicle);
  return vehicles.flatMap((vehicle) => {
    const [had, has] = [before, after].map(
      (plan) => new Set(plan[vehicle]?.filter((stop) => !model.isDepot(stop))),
    );
    const [kept, keeps] = [
      [...had].filter((stop) => has.has(stop)),
      [...has].filter((stop) => had.has(stop)),
    ];
    const added = [...has].filter((stop) => !had.has(stop)).map(idOf);
    const removed = [...had].filter((stop) => !has.has(stop)).map(idOf);
    const isReordered = kept.some((stop, index) => stop !== keeps[index]);
    const type = model.typeOf(vehicle);
    return type && (isReordered || added.length + removed.length > 0)
      ? { vehicle: type.idOf(vehicle), added, removed, isReordered }
      : [];
  });
}

/** The sets of vehicles that have only traded stops among themselves, so that each set could go back to `before` alone. */
export function tradesBetween(model: Model, before: Routes, after: Routes): number[][] {
  const [was, is] = [before, after].map(
    (plan) => new Map(plan.flatMap((stops, vehicle) => stops.map((stop) => [stop, vehicle] as const))),
  );
  const seen = new Set<number>();
  return [...before.keys()].flatMap((first) => {
    if (seen.has(first) || String(before[first]) === String(after[first] ?? "")) return [];
    const vehicles = new Set([first]);
    let isClosed = true;
    for (const vehicle of vehicles) {
      seen.add(vehicle);
      for (const stop of [...(before[vehicle] ?? []), ...(after[vehicle] ?? [])].filter(
        (each) => !model.isDepot(each),
      ))
        for (const owner of [was.get(stop), is.get(stop)]) {
          if (owner === undefined) isClosed = false;
          else vehicles.add(owner);
        }
    }
    return isClosed ? [[...vehicles]] : [];
  });
}
