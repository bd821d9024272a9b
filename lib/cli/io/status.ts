import { isatty } from "node:tty";
import { printable, tell } from "../io.ts";

const onTerminal = isatty(2);

/** Rewrites the one line of progress on standard error, if that is a terminal. "" clears it. */
export function showStatus(line: string): void {
  if (onTerminal) tell(`\r\x1b[K${printable(line)}`);
}

/** The exit code of a `judge` or `campaign` that a signal cut short. */
export const INTERRUPTED = 130;

/** Aborts on SIGINT or SIGTERM. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => controller.abort());
  return controller.signal;
}
