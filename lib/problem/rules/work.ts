import { serviceAt, setupAt } from "../../model/place.ts";
import type { RuleMaker } from "./rule.ts";

/** Setup times, times by vehicle type, the time to reload, and what setup and service cost. */
export const work: RuleMaker = ({ layout, clock, costScale }) => {
  const { model, teams, leaves, customers } = layout;
  const varies = model.places.some(({ stop }) => stop.setup || stop.setupByType || stop.serviceByType);
  if (!varies && teams.every(({ type: { given } }) => !given.reloadTime && !given.serviceCost))
    return undefined;
  const byName = new Map(
    teams.map(({ type: { given } }) => [
      given.type,
      { service: new Float64Array(), setup: new Float64Array() },
    ]),
  );
  const times = teams.map(({ type: { given } }) => {
    const known = byName.get(given.type) as Record<"service" | "setup", Float64Array>;
    if (known.service.length > 0) return known;
    known.service = layout.tabulate((place) => clock.taken(serviceAt(place, given.type)));
    known.setup = layout.tabulate((place) => clock.taken(setupAt(place, given.type)));
    return known;
  });
  const reloadTimes = teams.map(({ type }) => clock.taken(type.given.reloadTime ?? 0));
  const rates = teams.map(({ type }) => ((type.given.serviceCost ?? 0) * costScale) / clock.scale);
  const sites = new Map<string, number>();
  const siteOf = Int32Array.from(leaves, (place, number) => {
    const site = model.siteOf(place);
    return sites.get(site) ?? (sites.set(site, number).get(site) as number);
  });
  return (route) => {
    const {
      places,
      count,
      kind: { id },
    } = route;
    const { service, setup } = times[id];
    let total = 0;
    for (let index = 0, here = route.base; index < count; here = places[index++]) {
      const place = places[index];
      const time = service[place] + (siteOf[here] === siteOf[place] ? 0 : setup[place]);
      route.work[index] = place > customers ? reloadTimes[id] : time;
      total += time;
    }
    route.cost += Math.round(rates[id] * total);
  };
};
