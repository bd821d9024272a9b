import { fs } from "./system.ts";

/** The bytes of a cpu_set_t. */
const MASK_BYTES = 128;
const WATCH_MS = 100;
/** With less than this share of a processor, we are sharing it. */
const CROWDED = 0.75;

const processorSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** Each processor's idle time so far. */
function idleTimes(): Map<number, number> {
  const rows = fs.readFileSync("/proc/stat", "latin1").matchAll(/^cpu(\d+) \d+ \d+ \d+ (\d+)/gm);
  return new Map(Array.from(rows, ([, processor, idle]) => [Number(processor), Number(idle)]));
}

/** While we share our processor, looks for one that has been idle, and moves there. */
function avoidCrowds(isAllowed: (processor: number) => boolean, moveTo: (processor: number) => void): void {
  let [since, used] = [performance.now(), processorSeconds()];
  let before: Map<number, number> | undefined;
  setInterval(() => {
    const elapsed = (performance.now() - since) / 1000;
    const now = (processorSeconds() - used) / elapsed < CROWDED ? idleTimes() : undefined;
    // /proc/stat counts hundredths of a second.
    const free = [...(now ?? [])].filter(
      ([processor, idle]) => isAllowed(processor) && idle - (before?.get(processor) ?? idle) > 50 * elapsed,
    );
    // By chance, or two runs that share a processor would leave it together.
    if (free.length > 0 && Math.random() < 0.5) moveTo(free[Math.floor(Math.random() * free.length)][0]);
    [since, used, before] = [performance.now(), processorSeconds(), now];
  }, WATCH_MS).unref();
}

/**
 * Keeps all of our threads on one processor, as the challenge's rules ask: Bun compiles and collects on
 * helpers. Turning those off takes a restart, which costs ten times as much. It needs Bun and glibc.
 */
export function keepToOneProcessor(): void {
  if (process.platform !== "linux" || !process.versions.bun || navigator.hardwareConcurrency === 1) return;
  try {
    const affinity = { args: ["i32", "u64", "ptr"], returns: "i32" } as const;
    const { dlopen } = process.getBuiltinModule("bun:ffi") as typeof import("bun:ffi");
    const libc = dlopen("libc.so.6", {
      sched_getcpu: { args: [], returns: "i32" },
      sched_getaffinity: affinity,
      sched_setaffinity: affinity,
    }).symbols;
    const allowed = new Uint8Array(MASK_BYTES);
    libc.sched_getaffinity(0, MASK_BYTES, allowed);
    const moveTo = (processor: number): void => {
      const mask = new Uint8Array(MASK_BYTES);
      mask[processor >> 3] = 1 << (processor & 7);
      // A thread that starts later inherits the mask.
      for (const thread of fs.readdirSync("/proc/self/task"))
        libc.sched_setaffinity(Number(thread), MASK_BYTES, mask);
    };
    moveTo(libc.sched_getcpu());
    avoidCrowds((processor) => (allowed[processor >> 3] & (1 << (processor & 7))) !== 0, moveTo);
  } catch {
    // Without glibc or /proc, the threads stay where the system puts them.
  }
}
