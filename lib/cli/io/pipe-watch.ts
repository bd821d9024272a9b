const LIBC: Record<string, string> = { linux: "libc.so.6", darwin: "libSystem.B.dylib" };
const POLLERR = 8;
const POLLHUP = 16;

/**
 * Calls `onClose` once nobody reads standard output. A write would reveal that too, but a solver that
 * has its best solution writes no more, and only poll(2) tells without one. Where that cannot be
 * called, as under Node, it does nothing.
 */
export async function watchOutput(onClose: () => void): Promise<void> {
  try {
    const { dlopen } = await import("bun:ffi");
    const { poll } = dlopen(LIBC[process.platform], {
      poll: { args: ["ptr", "u32", "i32"], returns: "i32" },
    }).symbols;
    // A struct pollfd: the descriptor, then 16 bits each for the events asked for and those that came.
    const request = new Int32Array([1, 0]);
    setInterval(() => poll(request, 1, 0) > 0 && (request[1] >>> 16) & (POLLERR | POLLHUP) && onClose(), 50);
  } catch {}
}
