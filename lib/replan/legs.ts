// The legs of a route whose times are given, and not ours to choose.
import type { BreakTaken, Visit } from "../checker/solution.ts";
import type { VehicleType } from "../model/fleet.ts";

/** When a vehicle that leaves at some `time` arrives, and how long it drives, if it stands still through its `breaks`. */
export function driveLeg(
  { travel }: VehicleType,
  from: number,
  to: number,
  time: number,
  breaks: BreakTaken[] = [],
): { arrival: number; driving: number } {
  const { periods } = travel;
  let [clock, driving, ahead] = [time, 0, Number(travel.distance(from, to) < Infinity)];
  for (const { start, wait, end } of [...breaks, { start: Infinity, wait: 0, end: 0 }]) {
    while (ahead > 0 && clock < start - wait) {
      const period = Math.max(
        0,
        periods.findLastIndex((each) => each.from <= clock),
      );
      const whole = travel.durationIn(periods[period] ?? {}, from, to);
      const until = Math.min(clock + ahead * whole, start - wait, periods[period + 1]?.from ?? Infinity);
      ahead = until === clock + ahead * whole ? 0 : ahead - (until - clock) / whole;
      [clock, driving] = [until, driving + until - clock];
    }
    clock = Math.max(clock, end);
  }
  return { arrival: clock, driving };
}

/** The sums over the legs to some `visits`, and then to the place `last`. */
export function sumLegs(
  type: VehicleType,
  start: number,
  visits: Visit[],
  breaks: BreakTaken[],
  last: number,
): { distance: number; driving: number; cost: number } {
  const sums = { distance: 0, driving: 0, cost: 0 };
  for (let index = 0; index <= visits.length; index++) {
    const [from, to] = [visits[index - 1]?.customer ?? type.start, visits[index]?.customer ?? last];
    const distance = type.travel.distance(from, to);
    if (distance === Infinity) continue;
    const { driving } = driveLeg(
      type,
      from,
      to,
      visits[index - 1]?.departure ?? start,
      breaks.filter(({ after }) => after === index),
    );
    sums.distance += distance;
    sums.driving += driving;
    sums.cost += type.arcCost(from, to, distance, driving);
  }
  return sums;
}
