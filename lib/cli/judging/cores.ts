import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

/**
 * For each core that this process may use, the words that confine a command to it. They are none
 * where the system has no `taskset`, and its scheduler must be trusted.
 */
export function corePrefixes(): string[][] {
  const taskset = ["/usr/bin/taskset", "/bin/taskset"].find((path) => existsSync(path));
  const status = taskset && existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  const allowed = /^Cpus_allowed_list:\s*(\S+)/m.exec(status)?.[1];
  if (!taskset || !allowed) return Array.from({ length: availableParallelism() }, () => []);
  return allowed.split(",").flatMap((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => [taskset, "-c", String(first + index)]);
  });
}
