// What one run of a command costs the machine.

import { spawnSync } from "bun";

interface Usage {
  readonly code: number;
  readonly error: string;
  /** Processor time. */
  readonly seconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
}

// Linux counts a parent's peak memory as its child's too, so a small process in between does the measuring.
const MEASURE = `
  const { exitCode, resourceUsage: { cpuTime, maxRSS } } = Bun.spawnSync(process.argv.slice(1), { stderr: "inherit" });
  console.log(JSON.stringify({ code: exitCode, seconds: Number(cpuTime.total) / 1e6, megabytes: maxRSS / 2 ** 20 }));`;

export function usageOf(command: readonly string[], cwd: string): Usage {
  const { stdout, stderr } = spawnSync([process.execPath, "-e", MEASURE, "--", ...command], { cwd });
  return { ...JSON.parse(String(stdout)), error: String(stderr) };
}
