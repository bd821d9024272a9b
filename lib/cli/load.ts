import { type ReadOptions, readInstance } from "../formats/read-instance.ts";
import { Model } from "../model/model.ts";
import { blame } from "./io/faults.ts";
import { readBytes } from "./io/read.ts";

export async function loadModel(path: string, options: ReadOptions = {}): Promise<Model> {
  return new Model(
    await readInstance(readBytes(path), options).catch((error: unknown) => blame(path, error)),
  );
}
