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
  // All promises together weigh less than one stop. A power of two keeps their sums exact.
  const promise = partial ? 2 ** -Math.ceil(Math.log2(customers + 1)) : 0;
  const weight = layout.tabulate(({ isOptional, promisedTo }, place) => {
    const own = optional[place] + (partial && !isOptional ? heaviest : 0);
    return own > 0 && promisedTo !== undefined ? own + promise : own;
  });
  const isRequired = new Uint8Array(
    layout.tabulate(({ isOptional }, place) =>
      Number(model.isSettled(leaves[place]) || !(isOptional || partial)),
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
