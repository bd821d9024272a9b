import { reject } from "../model/errors.ts";
import type { Instance, Rounding } from "../model/instance.ts";
import { refuseUnknown, validate } from "../model/validate.ts";
import type { Draft } from "./draft.ts";
import { isSolomon, readSolomon } from "./solomon.ts";
import { decode } from "./text.ts";

/** Values that a file lacks, or that replace its own. */
export interface ReadOptions {
  capacity?: number;
  vehicles?: number;
  speed?: number;
  rounding?: Rounding;
}

// The other readers load on demand, so that the Controller's call starts no slower for them.
async function readDraft(text: string): Promise<Draft> {
  const start = text.trimStart()[0];
  if (start === undefined) reject("the file is empty");
  if (start === "{" || /^\s*\[\s*[[{\]]/.test(text)) return (await import("./json.ts")).readJson(text);
  if (/^[ \t]*((NODE_COORD|DEMAND|EDGE_WEIGHT)_SECTION|DIMENSION[ \t]*:)/im.test(text))
    return (await import("./vrplib/vrplib.ts")).readVrplib(text);
  return isSolomon(text) ? readSolomon(text) : (await import("./table/table.ts")).readTable(text);
}

/** Reads an instance from a file's content, in any supported format and encoding. */
export async function readInstance(
  content: string | Uint8Array,
  options: ReadOptions = {},
): Promise<Instance> {
  refuseUnknown(options, ["capacity", "vehicles", "speed", "rounding"], "the options");
  const { instance, lines } = await readDraft(decode(content));
  const overrides = Object.entries(options).filter(([, value]) => value !== undefined);
  if (options.rounding !== undefined && options.rounding !== instance.rounding) delete instance.scale;
  return validate({ ...instance, ...Object.fromEntries(overrides) }, lines);
}
