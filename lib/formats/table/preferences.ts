import type { Id } from "../../model/basics.ts";
import { quote } from "../../model/errors.ts";
import type { Stop, Vehicle } from "../../model/instance.ts";
import type { Row } from "./grid.ts";
import type { Reading } from "./reading.ts";
import { folded } from "./words.ts";

/** A vehicle's name, with its accents stored as they are in the fleet. */
export function asInFleet(name: Id | undefined, fleet: Vehicle[]): Id | undefined {
  if (typeof name !== "string" || fleet.some(({ id }) => id === name)) return name;
  return fleet.find(({ id }) => typeof id === "string" && id.normalize() === name.normalize())?.id ?? name;
}

/** The `vehicleCosts` of a row: its price, for each vehicle that it does not prefer. */
export function readPreference(reading: Reading, row: Row, fleet: Vehicle[]): Stop["vehicleCosts"] {
  const { table } = reading;
  const cell = table.text(row, "preferred");
  if (!cell) return undefined;
  const ids = fleet.flatMap(({ id }) => id ?? []);
  const isCalled = (id: Id, name: string): boolean => folded(String(id)) === folded(name.trim());
  const names = ids.some((id) => isCalled(id, cell))
    ? [cell]
    : cell.split(/[,;]/).filter((name) => name.trim());
  const stranger = names.find((name) => !ids.some((id) => isCalled(id, name)));
  const cost = reading.number(row, "otherCost");
  if (ids.length < fleet.length)
    table.findings.add("preferred drivers need a --fleet in which each row has a name");
  else if (stranger !== undefined)
    table.findings.add(`the preferred driver ${quote(stranger.trim())} is not in the fleet`, row.number);
  else if (cost === undefined)
    table.findings.add("the row has a preferred driver, but no cost for another", row.number);
  const others = ids.filter((id) => !names.some((name) => isCalled(id, name)));
  return cost && others.length > 0 ? Object.fromEntries(others.map((id) => [id, cost])) : undefined;
}
