// The checker's timetable against one that shares nothing with it, and tries every whole time.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { check } from "../lib/index.ts";

const HORIZON = 44;
const upTo = (max, min = 0) => fc.noBias(fc.integer({ min, max }));
const maybe = (value, freq = 2) => fc.noBias(fc.option(value, { nil: undefined, freq }));
const rarely = (value) => upTo(3).chain((draw) => (draw ? fc.constant(undefined) : value));
const windows = fc
  .tuple(upTo(16), upTo(14), rarely(upTo(9, 1)))
  .map(([opens, width, gap]) => [
    [opens, opens + width],
    ...(gap ? [[opens + width + gap, opens + width + gap + 4]] : []),
  ]);
const stop = fc.record({
  x: upTo(6),
  service: upTo(2),
  windows: maybe(windows),
  lateCost: rarely(upTo(5)),
  maxLate: maybe(upTo(6)),
});
const rest = fc.record({ duration: upTo(6, 1), windows, mayLapse: rarely(fc.constant(true)) });
const days = fc.record({
  stops: fc.array(stop, { minLength: 2, maxLength: 3 }),
  vehicle: fc.record({
    due: upTo(36, 20),
    timeCost: maybe(upTo(2)),
    maxDuration: rarely(upTo(30, 12)),
    overtimeCost: rarely(upTo(3)),
    breaks: fc.array(rest, { maxLength: 2 }),
  }),
  maxRide: maybe(upTo(10, 2)),
  slowFrom: rarely(upTo(20, 1)),
});

/** The least that time adds to the cost. From `slowFrom` on, a unit of distance takes two of time, so half times are tried too. */
function cheapest({ stops, vehicle, maxRide = Infinity, slowFrom = Infinity }) {
  const { due, timeCost = 0, maxDuration = Infinity, overtimeCost, breaks } = vehicle;
  const isWithin = (spans, time) => spans.some(([opens, closes]) => opens <= time && time <= closes);
  const legTo = (index) => Math.abs((stops[index]?.x ?? 0) - (stops[index - 1]?.x ?? 0));
  const tick = slowFrom < Infinity ? 0.5 : 1;
  let best = Infinity;
  for (let start = 0; start <= HORIZON; start += tick) {
    const known = new Map();
    const goOn = (time, index, left, taken, boarded) => {
      const key =
        (((time * 8 + index) * 32 + 4 * left) * 4 + taken) * 128 + (maxRide < Infinity ? 2 * boarded : 0);
      if (!known.has(key)) known.set(key, step(time, index, left, taken, boarded));
      return known.get(key);
    };
    // The vehicle is `left` away from stop `index`, has `taken` some breaks, and left the pickup at `boarded`.
    const step = (time, index, left, taken, boarded) => {
      if (time > Math.min(HORIZON, start + maxDuration) || (time - boarded > maxRide && boarded > 0))
        return Infinity;
      const ways = [];
      const pause = breaks[taken];
      if (pause && isWithin(pause.windows, time))
        ways.push(goOn(time + pause.duration, index, left, taken + 1, boarded));
      ways.push(
        goOn(time + tick, index, Math.max(0, left - (time >= slowFrom ? tick / 2 : tick)), taken, boarded),
      );
      if (left === 0 && index === stops.length) {
        const lapse = breaks
          .slice(taken)
          .every(({ mayLapse, windows: spans }) => mayLapse && time <= spans.at(-1)[1]);
        if (lapse && time - start <= maxDuration && (time <= due || overtimeCost !== undefined))
          ways.push(timeCost * (time - start) + (overtimeCost ?? 0) * Math.max(0, time - due));
      } else if (left === 0) {
        const { windows: spans = [[0, Infinity]], lateCost, maxLate = Infinity, service } = stops[index];
        const late = Math.max(0, time - spans.at(-1)[1]);
        const isOpen = isWithin(spans, time) || (lateCost !== undefined && late > 0 && late <= maxLate);
        const isDelivery = index === stops.length - 1;
        if (isOpen && !(isDelivery && time - boarded > maxRide))
          ways.push(
            late * (lateCost ?? 0) +
              goOn(
                time + service,
                index + 1,
                legTo(index + 1),
                taken,
                index === 0 ? time + service : isDelivery ? 0 : boarded,
              ),
          );
      }
      return Math.min(...ways);
    };
    best = Math.min(best, goOn(start, 0, legTo(0), 0, 0));
    if (timeCost === 0 && maxDuration === Infinity) break;
  }
  return best;
}

test("the checker finds a timetable whenever there is one, and the cheapest, on 2,000 tiny days", () => {
  let feasible = 0;
  const isCheapest = (day) => {
    const { stops, vehicle, maxRide, slowFrom } = day;
    const instance = {
      depot: { x: 0, y: 0, due: HORIZON },
      customers: stops.map(({ maxLate, ...each }) => ({
        ...each,
        y: 0,
        maxLate: each.lateCost === undefined ? undefined : maxLate,
      })),
      fleet: [{ ...vehicle, distanceCost: 0 }],
      shipments: [{ pickup: 1, delivery: stops.length, maxRide }],
      periods: slowFrom && [
        { from: 0, speedFactor: 1 },
        { from: slowFrom, speedFactor: 0.5 },
      ],
    };
    const solution = check(instance, [stops.map((_, index) => index + 1)]);
    expect(solution.feasible ? solution.cost : Infinity).toBe(cheapest(day));
    feasible += solution.feasible;
  };
  fc.assert(fc.property(days, isCheapest), { numRuns: 2000 });
  expect(feasible).toBeGreaterThan(800);
});
