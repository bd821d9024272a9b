import { ORDER } from "../../core/rules/rule.ts";
import { isReturn } from "../../model/place.ts";
import type { Layout } from "../layout.ts";
import type { RuleMaker } from "./rule.ts";

/** The stage of a stop that is not fixed. A first stop's is its position, and a return's is one more than this. */
export const FREE = 2 ** 20;

export function stagesOf(layout: Layout): Int32Array | undefined {
  const { places, instance } = layout.model;
  if (!instance.deliveriesFirst && places.every(({ fixedAt }) => fixedAt === undefined)) return undefined;
  return new Int32Array(
    layout.tabulate(
      (place) => place.fixedAt ?? FREE + Number(instance.deliveriesFirst === true && isReturn(place)),
      () => FREE,
    ),
  );
}

/** A vehicle's first stops come first, and where deliveries come first, returns come last and never alone. */
export const order: RuleMaker = ({ stage, layout }) => {
  if (!stage) return [];
  const { customers, model } = layout;
  const returns = layout.tabulate((place) =>
    Number(model.instance.deliveriesFirst === true && isReturn(place)),
  );
  // An anchor stands for all that its vehicle has done, which began with a delivery.
  const mayLead = layout.tabulate(({ stop }, place) => Number(stop.isAnchor ?? !returns[place]));
  return [{ rule: ORDER, customers, stage, isReturn: returns, mayLead }];
};
