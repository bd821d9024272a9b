import type { RuleMaker } from "./rule.ts";

/** Kinds of vehicle that differ in their speeds, their matrices, or what they pay for. */
export const ownArcs: RuleMaker = ({ network: { arcs, own } }) => {
  if (own[0] === arcs) return undefined;
  return (route) => {
    const { places, legs, kind, count } = route;
    const mine = own[kind.id];
    let distance = 0;
    for (let index = 0, here = route.base; index <= count; here = places[index++]) {
      distance += mine.distance(here, places[index]);
      legs[index] = mine.time(here, places[index]);
    }
    route.cost = kind.fixed + Math.round(kind.rate * distance);
  };
};
