// bun bench/solves.ts: the memory of one process over many solves. It fails if the solves leave anything behind.

import { heapStats } from "bun:jsc";
import { gc } from "bun";
import type { CompiledCore } from "../lib/bridge/core.ts";
import { openCores } from "../lib/bridge/cores.ts";
import { generate } from "../lib/challenge/generator.ts";
import { solve } from "../lib/index.ts";
import { Model } from "../lib/model/model.ts";
import { toProblem } from "../lib/problem/build.ts";

/** The first solves are left out of the verdict, as the runtime still compiles code then. */
const MARKS = [100, 1000, 2000, 3000];

const instance = await generate(100, "R1", 1);

async function measure(): Promise<{ core: number; objects: number; resident: number }> {
  const cores = await openCores(toProblem(new Model(instance)));
  const core = (cores.whole as CompiledCore).buffer.byteLength;
  cores.close();
  gc(true);
  return { core, objects: heapStats().objectCount, resident: process.memoryUsage.rss() };
}

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
const measures: { solves: number; core: number; objects: number }[] = [];
for (let solves = 1; measures.length < MARKS.length; solves++) {
  await solve(instance, { iterations: 200, seed: solves });
  if (!MARKS.includes(solves)) continue;
  const { core, objects, resident } = await measure();
  measures.push({ solves, core, objects });
  console.log(
    `${solves} solves: core ${megabytes(core)}, ${objects} objects, resident ${megabytes(resident)}`,
  );
}
const [warm, last] = [measures[1], measures[MARKS.length - 1]];
// A leak keeps at least one object for each solve.
if (last.core > warm.core || last.objects - warm.objects >= last.solves - warm.solves) {
  console.log("FAIL: the memory grows");
  process.exitCode = 1;
}
