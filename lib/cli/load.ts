import { readModel } from "../formats/read-instance.ts";
import type { ReadOptions } from "../formats/read-options.ts";
import { blame } from "./io/faults.ts";
import { readBytes } from "./io/read.ts";

export type Loaded = Awaited<ReturnType<typeof readModel>>;

export function loadModel(path: string, options: ReadOptions = {}): Promise<Loaded> {
  return readModel(readBytes(path), options).catch((error: unknown) => blame(path, error));
}
