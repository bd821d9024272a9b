import { ORDER } from "../../core/rules/rule.ts";
import type { Layout } from "../layout.ts";
import type { RuleMaker } from "./rule.ts";

/** The stage of a stop that is not fixed. A first stop's is its position, and a return's is one more than this. */
export const FREE = 2 ** 20;

export function stagesOf(layout: Layout): Int32Array | undefined {
  const { places, instance } = layout.model;
  if (!instance.deliveriesFirst && places.every(({ fixedAt }) => fixedAt === undefined)) return undefined;
  const isReturn = (pickup: number[]): boolean => instance.deliveriesFirst === true && pickup.some(Boolean);
  return new Int32Array(
    layout.tabulate(
      ({ fixedAt, pickup }) => fixedAt ?? FREE + Number(isReturn(pickup)),
      () => FREE,
    ),
  );
}

/** A vehicle's first stops come first, and where deliveries come first, returns come last and never alone. */
export const order: RuleMaker = ({ stage, layout }) => {
  if (!stage) return [];
  const { customers, model } = layout;
  const isReturn = layout.tabulate(({ pickup }) =>
    Number(model.instance.deliveriesFirst === true && pickup.some(Boolean)),
  );
  return [{ rule: ORDER, customers, stage, isReturn }];
};
