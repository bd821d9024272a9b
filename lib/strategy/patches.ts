// Partition crossover (Whitley, Hains and Howe 2009) on arcs. Two plans may differ in the morning and in the evening of the
// same routes, and each be the better in one.
import type { Engine } from "../bridge/engine.ts";
import type { Found } from "../bridge/incumbent.ts";
import { fitsFleet, type Problem, type Tour } from "../problem/problem.ts";

/** A last stop has this as `next`, and a first stop has `DEPOT - type` as `prev`. A stop that is left out has 0 for both. */
const DEPOT = -1;

interface Links {
  prev: Int32Array;
  next: Int32Array;
}

function linksOf({ size }: Problem, plan: Tour[]): Links {
  const [prev, next] = [new Int32Array(size), new Int32Array(size)];
  for (const { type, stops } of plan)
    stops.forEach((stop, at) => {
      prev[stop] = stops[at - 1] ?? DEPOT - type;
      next[stop] = stops[at + 1] ?? DEPOT;
    });
  return { prev, next };
}

/** A patch is a set of stops that are joined by arcs which only one plan has. It holds whole groups. */
function patchesOf({ size, choices }: Problem, ours: Links, theirs: Links): Set<number>[] {
  const across = (stop: number): number[] =>
    (["prev", "next"] as const).flatMap((side) =>
      ours[side][stop] === theirs[side][stop] ? [] : [ours[side][stop], theirs[side][stop]],
    );
  const isTaken = new Uint8Array(size);
  const patches: Set<number>[] = [];
  for (let first = 1; first < size; first++) {
    if (isTaken[first] || across(first).length === 0) continue;
    const patch = new Set([first]);
    for (const stop of patch) {
      isTaken[stop] = 1;
      for (const other of [...across(stop), choices?.sibling[stop] ?? 0]) if (other > 0) patch.add(other);
    }
    patches.push(patch);
  }
  return patches;
}

/** `found` with their arcs in one patch, if that is feasible and better. */
function withPatch(engine: Engine, found: Found, theirs: Links, patch: Set<number>): Found {
  const { problem } = engine;
  const old = found.plan.filter(({ stops }) => stops.some((stop) => patch.has(stop)));
  const ours = linksOf(problem, old);
  const at = (stop: number): Links => (patch.has(stop) ? theirs : ours);
  const served = old.flatMap(({ stops }) => stops);
  const wanted = [...new Set([...served, ...patch])].filter((stop) => at(stop).prev[stop] !== 0);
  const made = wanted
    .filter((stop) => at(stop).prev[stop] < 0)
    .map((first): Tour => {
      const stops: number[] = [];
      for (let stop = first; stop !== DEPOT; stop = at(stop).next[stop]) stops.push(stop);
      return { type: DEPOT - at(first).prev[first], stops };
    });
  // The rest would be on a loop that passes no depot.
  if (made.flatMap(({ stops }) => stops).length < wanted.length) return found;
  const plan = found.plan.filter((tour) => !old.includes(tour)).concat(made);
  const { cost, missed } = engine.change(old, made);
  const isGain = Number.isFinite(cost) && (missed || cost) < 0 && fitsFleet(problem, plan);
  return isGain ? { plan, cost: found.cost + cost, missed: found.missed + missed } : found;
}

/** `found` with each patch in which `other` is better. It may split a bundle, so the problem must have none. */
export function patched(engine: Engine, found: Found, other: Found): Found {
  const [ours, theirs] = [linksOf(engine.problem, found.plan), linksOf(engine.problem, other.plan)];
  return patchesOf(engine.problem, ours, theirs).reduce(
    (best, patch) => withPatch(engine, best, theirs, patch),
    found,
  );
}
