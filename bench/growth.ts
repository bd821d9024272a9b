// bun bench/growth.ts [STOPS]: the binary's processor time and memory to a first plan, at that size and at ten times it.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../lib/core/random.ts";
import type { PlainInstance } from "../lib/model/instance.ts";
import { underEachRule } from "./rules.ts";
import { usageOf } from "./usage.ts";

/** Ten times the stops may take so many times the time and the memory. */
const MOST_GROWTH = 15;
const BINARY = join(import.meta.dirname, "../dist/slackline");

function town(stops: number): PlainInstance {
  const random = new Random(1);
  const customers = Array.from({ length: stops }, () => {
    const ready = 100 + random.below(400);
    return {
      x: 100 * random.unit(),
      y: 100 * random.unit(),
      demand: 1 + random.below(19),
      service: 10,
      ready,
      due: ready + 120,
    };
  });
  return { capacity: 200, depot: { x: 50, y: 50, due: 1000 }, customers };
}

function filesOf(stops: number): [kind: string, content: string][] {
  const instance = town(stops);
  const rows = [instance.depot, ...instance.customers].map(({ x, y, demand, ready, due, service }, id) => [
    id,
    x,
    y,
    demand,
    ready,
    due,
    service,
    id ? "" : 200,
  ]);
  const instances = Object.entries(underEachRule(instance)).map(([kind, each]): [string, string] => [
    kind,
    JSON.stringify(each),
  ]);
  return [["a table", ["id,x,y,demand,ready,due,service,capacity", ...rows].join("\n")], ...instances];
}

const folder = mkdtempSync(join(tmpdir(), "slackline-"));

function measure(content: string): [seconds: number, megabytes: number] {
  writeFileSync(join(folder, "instance"), content);
  const { code, error, seconds, megabytes } = usageOf(
    [BINARY, "solve", "instance", "--target", "1e15", "--time", "60"],
    folder,
  );
  if (code !== 0) throw new Error(error);
  return [seconds, megabytes];
}

const stops = Number(process.argv[2] ?? 1600);
const large = filesOf(10 * stops);
for (const [index, [kind, content]] of filesOf(stops).entries()) {
  const [few, many] = [measure(content), measure(large[index][1])];
  const isInStep = many.every((value, at) => value <= MOST_GROWTH * few[at]);
  console.log(
    `${isInStep ? "ok  " : "FAIL"} ${kind}: ${[few, many].map(([seconds, megabytes]) => `${seconds.toFixed(2)} s and ${megabytes.toFixed(0)} MB`).join(", then ")}`,
  );
  if (!isInStep) process.exitCode = 1;
}
rmSync(folder, { recursive: true });
