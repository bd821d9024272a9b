import { RELATIONS } from "../../core/rules/rule.ts";
import { bundlesOf } from "../../model/relations.ts";
import type { Layout } from "../layout.ts";
import type { RuleMaker } from "./rule.ts";

export function matesOf(layout: Layout): Int32Array | undefined {
  const { model, leaves } = layout;
  if (model.relations.every(({ kind }) => kind === "apart")) return undefined;
  const mates = Int32Array.from(leaves.keys());
  bundlesOf(model).forEach((root, stop) => {
    if (root === 0 || root === stop) return;
    const [head, place] = [layout.placeOf(root), layout.placeOf(stop)];
    [mates[head], mates[place]] = [place, mates[head]];
  });
  return mates;
}

export const relations: RuleMaker = ({ layout }) => {
  const { relations: given } = layout.model;
  if (given.length === 0) return [];
  const entries = Array.from(layout.leaves, (): { relation: number; rank: number }[] => []);
  for (const [relation, { kind, stops }] of given.entries())
    for (const [index, stop] of kind === "together" ? [] : stops.entries())
      entries[layout.placeOf(stop)].push({ relation, rank: kind === "apart" ? 1 : 1 + index });
  const firstOf = [0];
  for (const [place, { length }] of entries.entries()) firstOf.push(firstOf[place] + length);
  const all = entries.flat();
  return [
    {
      rule: RELATIONS,
      count: given.length,
      firstOf,
      relations: all.map(({ relation }) => relation),
      ranks: all.map(({ rank }) => rank),
    },
  ];
};
