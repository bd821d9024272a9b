import { CompiledCore } from "../lib/bridge/core.ts";
import { BUILDS, compile } from "../lib/compiler/compile.ts";

/** Each build with bounds checks, and with the probes. */
export const CHECKED = {};
for (const build of Object.keys(BUILDS))
  CHECKED[build] = new CompiledCore(
    new WebAssembly.Module(await compile(build, { entry: "bench/probes.ts", isChecked: true })),
  );
