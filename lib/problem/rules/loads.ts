import { LOAD } from "../../core/rules/rule.ts";
import type { VehicleType } from "../../model/fleet.ts";
import type { RuleInput } from "../problem.ts";
import type { RuleMaker, Setting } from "./rule.ts";

/** The different limits on the load during a vehicle's breaks. Each has a bit of its own in the core. */
export function breakLimits({ breaks }: VehicleType): number[][] {
  return [
    ...new Map(breaks.flatMap(({ maxLoad }) => (maxLoad ? [[String(maxLoad), maxLoad]] : []))).values(),
  ];
}

/** An excess of a further kind of load is stated in the main one, so that a customer's share of each counts alike. */
export const unitOf = ({ layout, loads, stopLoad }: Setting, kind: number): number =>
  (stopLoad * layout.customers) / loads[kind].total;

/** One kind of load, all along a route. It needs no rule if the O(1) check is enough. */
function loadRule(setting: Setting, kind: number): RuleInput[] {
  const { layout, loads, mainLoad } = setting;
  const { teams, customers, size } = layout;
  const scale = loads[kind];
  const delivered = layout.tabulate(({ delivery }) => scale.amount(delivery[kind]));
  const collected = layout.tabulate(({ pickup }) => scale.amount(pickup[kind]));
  const shipped = layout.tabulate(
    ({ shipped, isPickup, aboard }) =>
      (isPickup ? 1 : -1) * scale.amount(shipped[kind]) - scale.amount(aboard[kind]),
  );
  const duringBreaks = teams.map(({ type }) => ({
    limits: breakLimits(type).map((limit) => scale.limit(limit[kind])),
  }));
  const onlyFalls = size === customers + 1 && !collected.some(Boolean) && !shipped.some(Boolean);
  const isMain = kind === mainLoad;
  if (isMain && onlyFalls && duringBreaks.every(({ limits }) => limits.length === 0)) return [];
  const change = delivered.map((amount, place) => collected[place] + shipped[place] - amount);
  const capacity = teams.map(({ type }) => scale.limit(type.capacity[kind]));
  const unit = unitOf(setting, kind);
  const loaded = teams.map(({ type }) => scale.amount(type.loaded[kind]));
  return [
    { rule: LOAD, customers, loaded, delivered, shipped, change, capacity, duringBreaks, isMain, unit },
  ];
}

/** Further kinds of load, goods that come aboard on the way, reloads, and limits on the load during a break. */
export const loads: RuleMaker = (setting) => {
  const { carriesLoad, instance, places } = setting.layout.model;
  const isSimple =
    !instance.fleet &&
    setting.loads.length === 1 &&
    places.every(({ stop, partner }) => !stop.pickup && partner < 0);
  return !carriesLoad || isSimple ? [] : setting.loads.flatMap((_, kind) => loadRule(setting, kind));
};
