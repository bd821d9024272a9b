// Gives a solve the builds of the core that its problem needs, or the uncompiled source where they cannot be had.

import type { Problem } from "../problem/problem.ts";
import { CompiledCore, type Core, uncompiledCore } from "./core.ts";

export type Build = "basic" | "general" | "wide";

/** The memory of an instance never shrinks, so one that has grown past this is not used again. */
const MOST_IDLE_BYTES = 32 * 2 ** 20;
/** The basic build's arcs have 16 bits. */
const LONGEST_BASIC_ARC = 2 ** 16 - 1;

const modules = new Map<Build, WebAssembly.Module>();
/** An instance is dear, so the last of each build waits for the next solve. */
const idle = new Map<Build, CompiledCore>();

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: typeof decode };
  return fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

async function instantiate(build: Build): Promise<CompiledCore> {
  const waiting = idle.get(build);
  if (waiting && idle.delete(build)) return waiting;
  // A bundler passes over an import that it cannot resolve, if that is in a `try`.
  try {
    if (!modules.has(build))
      modules.set(build, new WebAssembly.Module(decode((await import("#builds"))[build])));
    return new CompiledCore(modules.get(build) as WebAssembly.Module);
  } catch (error) {
    throw new Error(String((error as Error).message).split("\n")[0]);
  }
}

/** The builds for a problem and for its regions, which have arc tables even if it has none. */
export function buildsFor({ network, choices, isUniform, longestArc }: Problem): {
  whole: Build;
  regions: Build;
} {
  const { distances, isTimeDistance, isWide } = network;
  const isBasic =
    isUniform &&
    !choices &&
    !isWide &&
    isTimeDistance &&
    distances.isSymmetric &&
    longestArc <= LONGEST_BASIC_ARC;
  const regions = isWide ? "wide" : isBasic ? "basic" : "general";
  return { whole: distances.isTabulated ? regions : "wide", regions };
}

/** The cores of one solve. No other solve shares them, so a trap harms none. */
export interface Cores {
  readonly whole: Core;
  /** For a region that has an arc table. */
  readonly regions: Core;
  /** Why the uncompiled source serves, if it does. */
  readonly fallback?: string;
  /** Frees all that the solve has made. It must not follow a trap, which may have left the heap in any state. */
  close(): void;
}

export function onlyCore(core: Core, fallback?: string): Cores {
  return { whole: core, regions: core, fallback, close: () => {} };
}

export async function openCores(problem: Problem): Promise<Cores> {
  const builds = buildsFor(problem);
  try {
    const whole = await instantiate(builds.whole);
    const regions = builds.regions === builds.whole ? whole : await instantiate(builds.regions);
    const close = (): void => {
      for (const [build, core] of new Map([
        [builds.whole, whole],
        [builds.regions, regions],
      ])) {
        if (core.buffer.byteLength > MOST_IDLE_BYTES) continue;
        core.clear();
        idle.set(build, core);
      }
    };
    return { whole, regions, close };
  } catch (error) {
    return onlyCore(uncompiledCore(await import("../core/exports.ts")), (error as Error).message);
  }
}
