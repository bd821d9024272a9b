import type { Workspace } from "../../workspace.ts";

/** Removes customers that are close to `seed` in both place and time (after Shaw 1998). */
export function removeRelated(space: Workspace, seed: number): void {
  const { random, neighbours } = space;
  const { customers, width } = random.unit() < 0.5 ? neighbours.before : neighbours.after;
  const count = Math.min(width, 2 + random.below(10));
  space.take(seed, seed);
  for (let index = seed * width; index < seed * width + count; index++) {
    if (random.unit() < 0.8) space.take(customers[index], customers[index]);
  }
}
