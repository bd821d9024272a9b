import { NONE } from "../../core/lists.ts";
import { ORDER } from "../../core/rules/rule.ts";
import { isReturn } from "../../model/place.ts";
import type { Layout } from "../layout.ts";
import type { RuleInput } from "../problem.ts";
import type { RuleMaker } from "./rule.ts";

/** The stage of a stop that is not fixed. A first stop's is its position. */
const FREE = 2 ** 20;

/** The order in which a first solution is built: first stops, then deliveries, and then returns. */
export function stagesOf(layout: Layout): Int32Array | undefined {
  const { places, instance } = layout.model;
  if (!instance.deliveriesFirst && places.every(({ fixedAt }) => fixedAt === undefined)) return undefined;
  return new Int32Array(
    layout.tabulate(
      (place) => place.fixedAt ?? FREE + Number(instance.deliveriesFirst === true && isReturn(place)),
    ),
  );
}

/** A vehicle's first stops come first, and where deliveries come first, returns come last and never alone. */
export const order: RuleMaker = ({ layout }) => {
  const { places, instance } = layout.model;
  const rules: RuleInput[] = [];
  if (places.some(({ fixedAt }) => fixedAt !== undefined))
    rules.push({
      rule: ORDER,
      stage: layout.tabulate(
        ({ fixedAt }) => fixedAt ?? FREE,
        () => FREE,
      ),
      mayLead: layout.tabulate(
        () => 1,
        () => 1,
      ),
    });
  if (instance.deliveriesFirst)
    rules.push({
      rule: ORDER,
      stage: layout.tabulate(
        (place) => Number(isReturn(place)),
        () => NONE,
      ),
      // An anchor stands for all that its vehicle has done, which began with a delivery.
      mayLead: layout.tabulate((place) => Number(place.stop.isAnchor ?? !isReturn(place))),
    });
  return rules;
};
