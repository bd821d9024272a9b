import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { availableParallelism } from "node:os";
import { warn } from "../io/streams.ts";

const TASKSET = ["/usr/bin/taskset", "/bin/taskset"].find((path) => existsSync(path));

/** The cores that this process may use. None are known where the system has no `taskset`. */
function allowedCores(): number[] {
  const status = TASKSET && existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  const ranges = /^Cpus_allowed_list:\s*(\S+)/m.exec(status)?.[1].split(",") ?? [];
  return ranges.flatMap((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

export const coreCount = (): number => allowedCores().length || availableParallelism();

/** The name of an abstract socket is a lock among campaigns that no kill can leave behind. */
function claim(core: number): Promise<boolean> {
  return new Promise((done) => {
    const lock = createServer((socket) => socket.destroy()).unref();
    lock.on("error", () => done(false)).listen(`\0slackline-core-${core}`, () => done(true));
  });
}

/** For each of `count` jobs, the words that confine a command to a core of its own, or none. */
export async function claimCores(count: number): Promise<string[][]> {
  const cores = allowedCores();
  const prefixes: string[][] = [];
  for (const core of cores)
    if (prefixes.length < count && (await claim(core)))
      prefixes.push([TASKSET as string, "-c", String(core)]);
  if (cores.length > 0 && prefixes.length < count)
    warn("other campaigns hold the cores, so these runs share them, which spoils the timings");
  return Array.from({ length: count }, (_, job) => prefixes[job] ?? []);
}
