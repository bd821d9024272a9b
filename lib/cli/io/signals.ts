import { progressedAt } from "./write.ts";

/** The exit code of a `judge` or `campaign` that a signal cut short. */
export const INTERRUPTED = 130;

const NAMES = ["SIGINT", "SIGTERM", "SIGHUP"];
/** After a signal, a reader that takes nothing for this long is given up on. */
const PATIENCE_MS = 2000;

/** Aborts on any of those. If the output then stalls, the signal ends the process as it would any other. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (name: string): void => {
    controller.abort();
    // Counted in ticks, so that a long stretch of our own work is not taken for a stall.
    let [seen, idle] = [progressedAt(), 0];
    setInterval(() => {
      idle = seen === progressedAt() ? idle + 100 : 0;
      seen = progressedAt();
      if (idle < PATIENCE_MS) return;
      process.removeAllListeners(name);
      process.kill(process.pid, name);
    }, 100).unref();
  };
  for (const name of NAMES) process.on(name, () => interrupt(name));
  return controller.signal;
}
