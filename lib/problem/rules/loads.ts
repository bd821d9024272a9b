import type { Rule, RuleMaker, Setting } from "./rule.ts";

/** One kind of load, all along a route. Undefined if the O(1) check is all that it needs. */
function loadRule({ layout, loads, mainLoad, stopLoad }: Setting, kind: number): Rule | undefined {
  const { teams, customers, size } = layout;
  const scale = loads[kind];
  const delivered = layout.tabulate(({ delivery }) => scale.amount(delivery[kind]));
  const collected = layout.tabulate(({ pickup }) => scale.amount(pickup[kind]));
  const shipped = layout.tabulate(
    ({ shipped, isPickup }) => (isPickup ? 1 : -1) * scale.amount(shipped[kind]),
  );
  const capacities = teams.map(({ type }) => scale.limit(type.capacity[kind]));
  const duringBreaks = teams.map(({ type: { breaks } }) =>
    breaks.some(({ maxLoad }) => maxLoad)
      ? breaks.map(({ maxLoad }) => scale.limit(maxLoad?.[kind] ?? Infinity))
      : [],
  );
  const onlyFalls = size === customers + 1 && !collected.some(Boolean) && !shipped.some(Boolean);
  if (kind === mainLoad && onlyFalls && duringBreaks.every((limits) => limits.length === 0)) return undefined;
  const change = delivered.map((amount, place) => collected[place] + shipped[place] - amount);
  const unit = kind === mainLoad ? 1 : (stopLoad * customers) / scale.total;

  return (route) => {
    const { places, count, barred } = route;
    const capacity = capacities[route.kind.id];
    const limits = duringBreaks[route.kind.id];
    let excess = 0;
    let carried = 0;
    // Each trip ends at a reload or at the end.
    for (let first = 0, last = 0; first <= count; first = last = last + 1) {
      let load = carried;
      for (; last < count && places[last] <= customers; last++) {
        load += delivered[places[last]];
        carried += shipped[places[last]];
      }
      let peak = load;
      for (let index = first; index <= last; load += change[places[index++]]) {
        if (load > peak) peak = load;
        for (let rest = 0; rest < limits.length; rest++) if (load > limits[rest]) barred[index] |= 1 << rest;
      }
      if (peak > capacity) excess += peak - capacity;
    }
    // The O(1) check has charged for the main load's deliveries.
    route.excess +=
      kind === mainLoad ? Math.max(0, excess - route.estimatedExcess) : Math.ceil(excess * unit);
  };
}

/** Further kinds of load, goods that come aboard on the way, reloads, and limits on the load during a break. */
export const loads: RuleMaker = (setting) => {
  const { model } = setting.layout;
  if (
    !model.carriesLoad ||
    (!model.instance.fleet && model.places.every(({ stop, partner }) => !stop.pickup && partner < 0))
  )
    return undefined;
  const rules = setting.loads.flatMap((_, kind) => loadRule(setting, kind) ?? []);
  if (rules.length < 2) return rules[0];
  return (route) => {
    for (const rule of rules) rule(route);
  };
};
