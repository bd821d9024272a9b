import type { Layout } from "./layout.ts";
import type { Choices } from "./problem.ts";

/** Undefined if every customer must be served. `partial` lets any be left out, as a last resort. */
export function choicesOf(
  layout: Layout,
  partial: boolean,
  costScale: number,
  missPenalty: number,
): Choices | undefined {
  const { model, customers, leaves } = layout;
  const { places, groups } = model;
  if (!partial && groups.size === 0 && !places.some(({ isOptional }) => isOptional)) return undefined;
  // One point of priority outweighs any number of stops, and a stop that is not optional outweighs all that are.
  const ranked = places.filter(({ stop }) => stop.priority !== undefined).length;
  const optional = layout.tabulate(({ stop: { priority } }) =>
    priority === undefined ? 0 : 1 + priority * (ranked + 1),
  );
  const heaviest = optional.reduce((sum, weight) => sum + weight, 1);
  const weight = layout.tabulate(
    ({ isOptional }, place) => optional[place] + (partial && !isOptional ? heaviest : 0),
  );
  const isRequired = new Uint8Array(
    layout.tabulate(({ isOptional }, place) =>
      Number(model.isUnderWay(leaves[place]) || !(isOptional || partial)),
    ),
  );
  const sibling = Int32Array.from(leaves, (_, place) => (place <= customers ? place : 0));
  for (const members of groups.values()) {
    const ring = members.map((member) => layout.placeOf(member));
    ring.forEach((place, index) => {
      sibling[place] = ring[(index + 1) % ring.length];
    });
    if (ring.some((place) => isRequired[place])) for (const place of ring) isRequired[place] = 1;
  }
  const prize = layout.tabulate(({ stop }) => Math.round((stop.prize ?? 0) * costScale));
  return { isRequired, prize, weight, sibling, missPenalty };
}
