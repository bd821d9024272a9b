import { isPlain, type Tour } from "../../problem/problem.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import { Penalties } from "../penalties.ts";
import type { Task } from "../workspace.ts";
import { annealing } from "./annealing.ts";
import { evolution, MOST_EFFORT } from "./evolution.ts";
import { Regions } from "./regions.ts";
import { restart } from "./restarts.ts";

/** At effort 1 a region has this many customers or, where routes are long, this many routes. */
const REGION_CUSTOMERS = 130;
const REGION_ROUTES = 20;
const LONG_ROUTE = 18;
/** Where prices need a walk, a population is dearer and its regions are smaller. */
const WALKED_SHARE = 0.7;
const LARGEST_REGION = 1200;
/** A region of more than this share of the customers is widened to all of them. */
const NEARLY_ALL = 0.6;
/** A sweep that gains less than this share of the distance raises the effort. */
const POOR_GAIN = 0.002;

/** Brings a first solution within a few percent, by annealing. */
function* settle(engine: Engine, incumbent: Incumbent, regions: Regions): Task {
  const { problem } = engine.space;
  const { size, arcs } = problem;
  if (arcs.tabulated)
    yield* annealing(Math.min(100, size / 5), isPlain(problem) ? 1 : 0.5)(engine, incumbent);
  else for (const steps of [10, 40]) yield* regions.sweep(2 * REGION_CUSTOMERS, annealing(steps, 0.3));
}

/**
 * Shortens the incumbent for ever. Each round evolves new solutions for region after region, or for the
 * whole problem, and as the gains dry up the regions and the populations grow. Every round is complete in
 * itself, so the incumbent is good at any moment. A problem hardly larger than a region gets restarts instead.
 */
export function* climb(engine: Engine, incumbent: Incumbent): Task {
  const { problem, natural } = engine.space;
  const regions = new Regions(engine.space, incumbent);
  const prices = new Penalties(natural.load / 2, natural.warp);
  yield* settle(engine, incumbent, regions);

  if (REGION_CUSTOMERS > NEARLY_ALL * problem.size) return yield* restart(engine, incumbent, prices);

  const routeLength = problem.size / (incumbent.plan as Tour[]).length;
  const firstSize =
    routeLength < LONG_ROUTE
      ? REGION_CUSTOMERS * (problem.isUniform ? 1 : WALKED_SHARE / problem.access ** 2)
      : REGION_ROUTES * routeLength;
  for (let effort = firstSize > NEARLY_ALL * problem.size ? 4 : 1; ; ) {
    const before = incumbent.cost;
    const size = Math.min(LARGEST_REGION, firstSize * effort ** 0.3);
    const whole = size > NEARLY_ALL * problem.size;
    const strategy = evolution(effort, prices);
    yield* whole ? strategy(engine, incumbent) : regions.sweep(size, strategy);
    if (problem.size > 2 * REGION_CUSTOMERS)
      yield* regions.sweep(
        REGION_CUSTOMERS / problem.access,
        annealing((problem.isUniform ? 20 : 40) * effort, 0.15),
      );
    if (whole || before - incumbent.cost <= POOR_GAIN * before)
      effort = Math.min(MOST_EFFORT, effort * (whole ? 1.8 : 1.5));
  }
}
