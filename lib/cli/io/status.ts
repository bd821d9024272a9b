import { isatty } from "node:tty";
import { printable, tell } from "./streams.ts";

const onTerminal = isatty(2);

/** Rewrites the one line of progress on standard error, if that is a terminal. "" clears it. */
export function showStatus(line: string): void {
  if (onTerminal) tell(`\r\x1b[K${printable(line)}`);
}
