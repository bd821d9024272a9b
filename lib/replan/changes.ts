// How a plan differs from the one that it started from. Both are by vehicle.
import type { Change } from "../checker/solution.ts";
import type { Id } from "../model/basics.ts";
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
