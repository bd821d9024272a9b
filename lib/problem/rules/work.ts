import { WORK } from "../../core/rules/rule.ts";
import { serviceAt, setupAt } from "../../model/place.ts";
import type { RuleMaker } from "./rule.ts";

/** Setup times, times by vehicle type, the time to reload, and what setup and service cost. */
export const work: RuleMaker = ({ layout, clock, costScale }) => {
  const { model, teams, leaves, customers } = layout;
  const vehicles = teams.map(({ type }) => type.given);
  const varies = model.places.some(({ stop }) => stop.setup || stop.setupByType || stop.serviceByType);
  if (!varies && vehicles.every(({ reloadTime, serviceCost }) => !reloadTime && !serviceCost)) return [];
  const names = [...new Set(vehicles.map(({ type }) => type))];
  const sites = new Map(Array.from(leaves, (place, number) => [model.siteOf(place), number]));
  return [
    {
      rule: WORK,
      customers,
      siteOf: leaves.map((place) => sites.get(model.siteOf(place)) as number),
      types: names.map((name) => ({
        service: layout.tabulate((place) => clock.taken(serviceAt(place, name))),
        setup: layout.tabulate((place) => clock.taken(setupAt(place, name))),
      })),
      typeOf: vehicles.map(({ type }) => names.indexOf(type)),
      reloadTime: vehicles.map(({ reloadTime = 0 }) => clock.taken(reloadTime)),
      rate: vehicles.map(({ serviceCost = 0 }) => (serviceCost * costScale) / clock.scale),
    },
  ];
};
