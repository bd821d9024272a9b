// Fails when an inner loop of the compiled core has slowed down. It judges only ratios of times taken in this one run.
import { do_not_optimize, measure } from "mitata";
import { generate } from "../lib/challenge/generator.ts";
import { fixtureOf, generated, probed } from "./fixtures.ts";
import { calibration, type Kernel, moves, slackChecks, slackUpdate, steps } from "./kernels.ts";
import { BETWEEN_ROUTES } from "./probes.ts";
import { withVanRules } from "./rules.ts";

const ROUNDS = 5;

async function timeOf(kernel: Kernel): Promise<number> {
  return (await measure(() => do_not_optimize(kernel()), { min_cpu_time: 60e6 })).p25;
}

/** The median over rounds in which the two are timed back to back, so that both meet the same noise. */
async function ratio(kernel: Kernel, yardstick: Kernel): Promise<number> {
  const ratios: number[] = [];
  while (ratios.length < ROUNDS) ratios.push((await timeOf(kernel)) / (await timeOf(yardstick)));
  return ratios.sort((a, b) => a - b)[ROUNDS >> 1];
}

const [shipped, unit] = [await generated("R1"), calibration()];
const [short, long] = [await probed(shipped, true), await probed(await generated("R2"), true)];

const vans = await fixtureOf(withVanRules(await generate(1000, "R1", 1)));

// Each limit is about twice the usual ratio.
const BARS: [name: string, kernel: Kernel, yardstick: Kernel, limit: number][] = [
  ["slack checks / calibration", slackChecks(short), unit, 1.3],
  ["slack checks, long / short routes", slackChecks(long), slackChecks(short), 1.6],
  ["moves between routes / calibration", moves(short, BETWEEN_ROUTES), unit, 4],
  ["moves between routes, long / short", moves(long, BETWEEN_ROUTES), moves(short, BETWEEN_ROUTES), 1.6],
  ["slack update / calibration", slackUpdate(short, false), unit, 8.5],
  ["ruin and recreate, as shipped / calibration", steps(shipped), unit, 420],
  ["ruin and recreate, under rules / without", steps(vans), steps(shipped), 4.5],
];

for (const [name, kernel, yardstick, limit] of BARS) {
  const measured = await ratio(kernel, yardstick);
  console.log(`${measured <= limit ? "ok  " : "FAIL"} ${name}: ${measured.toFixed(2)} (limit ${limit})`);
  if (measured > limit) process.exitCode = 1;
}
