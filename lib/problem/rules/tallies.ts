import type { VehicleType } from "../../model/fleet.ts";
import type { Tallies } from "../problem.ts";
import { unitOf } from "./loads.ts";
import type { Setting } from "./rule.ts";

interface Tally {
  amounts: Float64Array;
  limitOf: (type: VehicleType) => number;
  unit: number;
}

/** Without a reload, all that a route delivers is aboard at its start, and all that it collects at its end. */
function loadTallies(setting: Setting, kind: number): Tally[] {
  const { layout, loads, mainLoad } = setting;
  const scale = loads[kind];
  const sides = kind === mainLoad ? (["pickup"] as const) : (["delivery", "pickup"] as const);
  return sides.map((side) => ({
    amounts: layout.tabulate((place) => scale.amount(place[side][kind])),
    limitOf: ({ reloads, capacity }) => (reloads.length > 0 ? Infinity : scale.limit(capacity[kind])),
    unit: kind === mainLoad ? 1 : unitOf(setting, kind),
  }));
}

/** Every tally belongs to a rule, so a problem without rules need not look for any. */
export const NO_TALLIES: Tallies = { amounts: new Float64Array(), limits: [], units: [] };

/** Those that some vehicle could exceed. */
export function talliesOf(setting: Setting): Tallies {
  const { layout, loads, stopLoad } = setting;
  const types = layout.teams.map(({ type }) => type);
  const stops: Tally = {
    amounts: layout.tabulate(() => 1),
    limitOf: ({ given }) => given.maxStops ?? Infinity,
    unit: stopLoad,
  };
  const tallies = [stops, ...loads.flatMap((_, kind) => loadTallies(setting, kind))].filter(
    ({ amounts, limitOf }) => {
      const total = amounts.reduce((sum, amount) => sum + amount, 0);
      return types.some((type) => limitOf(type) < total);
    },
  );
  return {
    amounts: Float64Array.from(
      { length: layout.leaves.length * tallies.length },
      (_, cell) => tallies[cell % tallies.length].amounts[Math.floor(cell / tallies.length)],
    ),
    limits: types.flatMap((type) => tallies.map(({ limitOf }) => limitOf(type))),
    units: tallies.map(({ unit }) => unit),
  };
}
