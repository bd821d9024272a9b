import { NONE } from "../../core/lists.ts";
import type { Matrix } from "../../model/basics.ts";
import type { Travel } from "../../model/travel.ts";
import type { Metric } from "../problem.ts";
import { metricOf, sharingMemory } from "../travels.ts";
import type { Setting } from "./rule.ts";

/** How long the legs of a vehicle type take in each period. ../../core/rules/shift.ts explains the fields. */
interface Pace {
  periodEnds: number[];
  metricOf: number[];
  slowness: number[];
}

/** The tables of all periods together have no more cells. Past that, arcs are measured on demand. */
const MOST_CELLS = 2 ** 24;

/** By vehicle type, with the metrics that they share. Periods that only have a `speedFactor` need none. */
export function pacesOf({ layout, clock }: Setting): { metrics: Metric[]; paces: Pace[] } {
  const { teams, leaves, arrives } = layout;
  const metrics: Metric[] = [];
  const known = new Map<string, number>();
  const metricFor = (travel: Travel, name: unknown[], durations: Matrix | undefined): number => {
    const key = JSON.stringify([...name, travel.usualPace, travel.factor]);
    if (!known.has(key)) {
      const metric = metricOf(leaves.length, false, (from, to) =>
        clock.arc(travel.durationIn({ durations }, leaves[from], arrives[to])),
      );
      const isTabulated = metric.isTabulated && (metrics.length + 1) * leaves.length ** 2 <= MOST_CELLS;
      known.set(key, metrics.push({ ...metric, isTabulated }) - 1);
    }
    return known.get(key) as number;
  };
  const paces = teams.map(({ type: { travel, given } }): Pace => {
    const { periods, hasTimedPeriods, usualPace, pace } = travel;
    if (periods.length === 0) return { periodEnds: [Infinity], metricOf: [NONE], slowness: [1] };
    return {
      periodEnds: [...periods.slice(1).map(({ from }) => clock.instant(from)), Infinity],
      metricOf: periods.map(({ durations }, index) =>
        hasTimedPeriods ? metricFor(travel, [given.profile, durations && index], durations) : NONE,
      ),
      slowness: periods.map(({ speedFactor = 1 }) => (hasTimedPeriods ? 1 : usualPace / pace) / speedFactor),
    };
  });
  return { metrics: sharingMemory(metrics), paces };
}
