import { type int, smaller } from "../machine.ts";
import type { Workspace } from "../workspace.ts";

/** Removes customers that are close to `seed` in both place and time (after Shaw 1998). */
export function removeRelated(space: Workspace, seed: int): void {
  const { random, parameters } = space;
  const { before, after, width } = space.neighbours;
  const related = random.chance(0.5) ? before : after;
  const count = smaller(width, 2 + random.below(parameters.meanRemoved));
  space.take(seed, seed);
  for (let index = seed * width; index < seed * width + count; index++)
    if (!random.chance(parameters.neighbourSkip)) space.take(related[index], related[index]);
}
