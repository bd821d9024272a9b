import type { Engine } from "../bridge/engine.ts";
import type { Found, Incumbent } from "../bridge/incumbent.ts";
import { headsOf, type Problem, type Tour } from "../problem/problem.ts";

/** Tours of two plans that share stops only with each other, so that either side may stand for the other. */
interface Part {
  ours: Tour[];
  theirs: Tour[];
}

const isSame = (ours: Tour, theirs: Tour): boolean =>
  ours.type === theirs.type &&
  ours.stops.length === theirs.stops.length &&
  ours.stops.every((stop, at) => stop === theirs.stops[at] && ours.amounts?.[at] === theirs.amounts?.[at]);

/** The parts in which two plans differ. */
function partsOf({ choices, mates, lags, size }: Problem, plan: Tour[], other: Tour[]): Part[] {
  const heads = [mates, lags?.ring].flatMap((ring) => (ring ? [headsOf(ring)] : []));
  // Most tours of a large plan are in both. Those matter only where they can make others wait.
  const unshared = new Set(other);
  const ours = plan.filter((tour) => lags || !unshared.delete(tour));
  const theirs = [...unshared];
  const tours = [...ours, ...theirs];
  const parent = Int32Array.from(tours.keys());
  const rootOf = (tour: number): number => {
    let root = tour;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  const holder = new Int32Array(size).fill(-1);
  tours.forEach(({ stops }, tour) => {
    // A bundle is held by its head, and so are stops that are timed together.
    for (const stop of stops.concat(...heads.map((head) => stops.map((each) => head[each])))) {
      if (holder[stop] >= 0) parent[rootOf(holder[stop])] = rootOf(tour);
      // To serve one stop of a group, or one visit of an order, is to hold all of them.
      for (let member = stop; member > 0 && holder[member] < 0; member = choices?.sibling[member] ?? 0)
        holder[member] = tour;
    }
  });
  const parts = new Map<number, Part>();
  tours.forEach((tour, index) => {
    const part = parts.get(rootOf(index)) ?? { ours: [], theirs: [] };
    parts.set(rootOf(index), part);
    (index < ours.length ? part.ours : part.theirs).push(tour);
  });
  return [...parts.values()].filter(
    (part) => part.ours.length !== 1 || part.theirs.length !== 1 || !isSame(part.ours[0], part.theirs[0]),
  );
}

/** A part, with what taking their side adds to the cost and to what is missed. */
export type Trade = Part & Omit<Found, "plan">;

/**
 * `found` with their side of each part that `isWanted` and that the fleet has room for: partition crossover (Whitley, Hains and
 * Howe 2009) on whole routes. So work that was done apart adds up.
 */
export function withParts(
  engine: Engine,
  { plan, cost, missed }: Found,
  other: Tour[],
  isWanted: (trade: Trade) => boolean,
): Found {
  const { types, vehicles } = engine.problem;
  const trades = partsOf(engine.problem, plan, other)
    .map((part) => ({ ...part, ...engine.change(part.ours, part.theirs) }))
    .filter((trade) => Number.isFinite(trade.cost) && isWanted(trade))
    .sort((a, b) => a.missed - b.missed || a.cost - b.cost);
  let spare = types.map(({ count }) => count);
  const tours = new Set(plan);
  for (const { type } of plan) spare[type]--;
  for (const trade of trades) {
    const { ours, theirs } = trade;
    const left = [...spare];
    for (const { type } of ours) left[type]++;
    if (tours.size + theirs.length - ours.length > vehicles || theirs.some(({ type }) => --left[type] < 0))
      continue;
    for (const tour of ours) tours.delete(tour);
    for (const tour of theirs) tours.add(tour);
    [spare, cost, missed] = [left, cost + trade.cost, missed + trade.missed];
  }
  return { plan: [...tours], cost, missed };
}

/** Gives the incumbent each part of `other` that is better than its own. */
export function merge(engine: Engine, incumbent: Incumbent, other: Found): void {
  const { plan, cost, missed } = incumbent;
  incumbent.consider(other);
  if (plan && plan !== other.plan)
    incumbent.consider(
      withParts(engine, { plan, cost, missed }, other.plan, (trade) => (trade.missed || trade.cost) < 0),
    );
}
