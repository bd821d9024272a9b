import { needsLoading } from "../../model/place.ts";
import type { Layout } from "../layout.ts";
import type { Kind } from "../problem.ts";

const LEAST_ACCESS = 0.25;

/** For each kind of vehicle, the places that its skills, the stops' ties and its depots permit. */
export function permissionsOf({ model, teams, leaves, size, customers }: Layout): (Uint8Array | undefined)[] {
  const { places, groups } = model;
  const fixedGroups = new Set(
    [...groups]
      .filter(([, members]) => members.some((member) => places[member].fixedAt !== undefined))
      .map(([name]) => name),
  );
  const cannotLoad = new Set(
    model.types.filter(({ given, reloads }) => given.startsEmpty && reloads.length === 0),
  );
  const choosy = [...leaves.keys()].filter((place) => {
    if (place === 0 || place >= size) return false;
    const { stop, tiedTo } = places[leaves[place]];
    return (
      place > customers ||
      cannotLoad.size > 0 ||
      stop.skills?.length ||
      tiedTo ||
      (fixedGroups.size > 0 && stop.group !== undefined)
    );
  });
  return teams.map(({ type, vehicles: [vehicle] }) => {
    const barred = choosy.filter((place) => {
      const { stop, tiedTo, fixedAt } = places[leaves[place]];
      if (place > customers) return !type.reloads.includes(leaves[place]);
      if (cannotLoad.has(type) && needsLoading(places[leaves[place]])) return true;
      if (tiedTo && (vehicle < tiedTo.first || vehicle >= tiedTo.first + tiedTo.count)) return true;
      if (stop.group !== undefined && fixedAt === undefined && fixedGroups.has(String(stop.group)))
        return true;
      return stop.skills?.some((skill) => !type.skills.has(String(skill)));
    });
    if (barred.length === 0) return undefined;
    const allowed = new Uint8Array(leaves.length).fill(1);
    for (const place of barred) allowed[place] = 0;
    return allowed;
  });
}

export function accessOf(kinds: Kind[], permissions: (Uint8Array | undefined)[], customers: number): number {
  let [open, all] = [0, 0];
  for (const { id, count } of kinds) {
    open +=
      count *
      (permissions[id]?.subarray(1, customers + 1).reduce((sum, isAllowed) => sum + isAllowed, 0) ??
        customers);
    all += count * customers;
  }
  return Math.max(LEAST_ACCESS, open / all || 1);
}
