// bun bench/replan.ts: a re-plan of 1 s beside one of 30 s, on days of 1,000 stops that get 20 new orders.

import { generate } from "../lib/challenge/generator.ts";
import { type Solution, solve } from "../lib/index.ts";

const [STOPS, NEW_ORDERS] = [1000, 20];
/** The share of the day that has passed. */
const PASSED = 0.4;
/** In percent: the mean gap and the worst, and the share of the open stops that may change drivers. */
const BARS = { mean: 0.2, worst: 1, moved: 5 };

const driversIn = ({ routes }: Solution): Map<unknown, unknown> =>
  new Map(routes.flatMap(({ vehicle, stops }) => stops.map(({ id }) => [id, vehicle])));

const gaps: number[] = [];
const moves: number[] = [];
for (const kind of ["R1", "C1", "RC1", "R2", "C2", "RC2"] as const) {
  const day = await generate(STOPS + NEW_ORDERS, kind, 1);
  const now = PASSED * (day.depot?.due as number);
  const customers = day.customers.map((stop, index) => ({ ...stop, id: `order ${index}` }));
  // A vehicle that leaves the depot now must still be able to reach a new order.
  const late = customers
    .filter(({ due = 0 }) => due > now + (day.depot?.due as number) / 4)
    .slice(0, NEW_ORDERS);
  const start = await solve(
    { ...day, customers: customers.filter((stop) => !late.includes(stop)) },
    { time: 5 },
  );
  const quick = await solve({ ...day, customers }, { start, now, time: 1 });
  const slow = await solve({ ...day, customers }, { start, now, time: 30 });
  const [before, after] = [driversIn(start), driversIn(quick)];
  const open = start.routes.flatMap(({ stops }) => stops).filter((stop) => stop.start >= now);
  gaps.push(100 * (quick.cost / slow.cost - 1));
  moves.push((100 * open.filter(({ id }) => before.get(id) !== after.get(id)).length) / open.length);
  console.log(
    `${kind}: ${late.length} new orders, gap ${gaps.at(-1)?.toFixed(2)}%, ${moves.at(-1)?.toFixed(1)}% of ${open.length} open stops moved`,
  );
}

const measured = {
  mean: gaps.reduce((sum, gap) => sum + gap) / gaps.length,
  worst: Math.max(...gaps),
  moved: Math.max(...moves),
};
for (const name of ["mean", "worst", "moved"] as const) {
  console.log(
    `${measured[name] <= BARS[name] ? "ok  " : "FAIL"} ${name}: ${measured[name].toFixed(2)}% (limit ${BARS[name]})`,
  );
  if (measured[name] > BARS[name]) process.exitCode = 1;
}
