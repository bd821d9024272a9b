import { SURCHARGE } from "../../core/rules/rule.ts";
import { surchargeAt } from "../../model/place.ts";
import type { RuleMaker } from "./rule.ts";

export const surcharge: RuleMaker = ({ layout, families, costScale }) => {
  const { model, teams, leaves } = layout;
  if (!teams.some(({ isPriced }) => isPriced)) return [];
  const priced = teams.flatMap(({ isPriced, vehicles }, id) =>
    isPriced ? { vehicle: vehicles[0], id } : [],
  );
  const amountAt = (place: number, vehicle?: number): number => {
    const customer = model.places[leaves[place]];
    const move = customer.promisedTo === undefined || customer.promisedTo === vehicle ? 0 : model.moveCost;
    return Math.round((surchargeAt(customer, vehicle) + move) * costScale);
  };
  const usual = layout.tabulate((_, place) => amountAt(place));
  const [first, exceptions]: [number[], { family: number; amount: number }[]] = [[0], []];
  for (const place of leaves.keys()) {
    for (const { vehicle, id } of layout.isCustomer(place) ? priced : []) {
      const amount = amountAt(place, vehicle);
      if (amount !== usual[place]) exceptions.push({ family: families.envelopeOf[id], amount });
    }
    first.push(exceptions.length);
  }
  const amounts = exceptions.map(({ amount }) => amount);
  return [{ rule: SURCHARGE, usual, first, families: exceptions.map(({ family }) => family), amounts }];
};
