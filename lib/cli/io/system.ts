import type * as FileSystem from "node:fs";
import { codeOf } from "./faults.ts";

/** An `import` would load the module's streams too, which costs the Controller's call milliseconds. */
export const fs: typeof FileSystem = process.getBuiltinModule?.("node:fs") ?? (await import("node:fs"));

/** Repeats a read or a write while its descriptor, which our parent may have left non-blocking, is not ready. */
export function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
