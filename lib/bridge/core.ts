// One running copy of the core, compiled or not.
import type * as Exports from "../core/exports.ts";
import type { List } from "../core/lists.ts";
import {
  type Input,
  lengthOf,
  type Measure,
  readItem,
  readMeasure,
  readPart,
  readReal,
} from "../core/machine.ts";
import type { Parameters } from "../core/parameters.ts";

export type Calls = typeof Exports;

export interface Core {
  readonly calls: Calls;
  /** Keeps an object of the core alive until it is released. */
  keep<Handle>(handle: Handle): Handle;
  release(handle: unknown): void;
  /** Frees all that no kept object leads to. */
  collect(): void;
  /** The list's items. They are valid until the next call. */
  view(list: List): Int32Array;
  copyOf(parameters: Parameters): Parameters;
}

export function uncompiledCore(calls: Calls): Core {
  return {
    calls,
    keep: (handle) => handle,
    release: () => {},
    collect: () => {},
    view: ({ items, count }) => items.subarray(0, count),
    copyOf: (parameters) => parameters,
  };
}

interface Runtime {
  memory: WebAssembly.Memory;
  __pin(handle: unknown): void;
  __unpin(handle: unknown): void;
  __collect(): void;
}

/** An instance of a build. What it imports are the primitives of ../core/machine.ts that reach outside. */
export class CompiledCore implements Core {
  readonly calls: Calls;
  readonly kept: Set<unknown> = new Set();
  private readonly runtime: Runtime;
  private readonly measures: Measure[] = [];
  private readonly names = new Map<number, string>();

  constructor(module: WebAssembly.Module) {
    const field = (input: Input, name: number): ArrayLike<number> =>
      (input as Record<string, ArrayLike<number>>)[this.nameAt(name)] ?? [];
    const machine = {
      lengthOf: (input: Input, name: number) => lengthOf(input, this.nameAt(name)),
      readReal: (input: Input, name: number) => readReal(input, this.nameAt(name)),
      readPart: (input: Input, name: number) => readPart(input, this.nameAt(name)),
      readItem: (input: Input, name: number, index: number) => readItem(input, this.nameAt(name), index),
      readMeasure: (input: Input, name: number) =>
        this.measures.push(readMeasure(input, this.nameAt(name))) - 1,
      measureArc: (measure: number, from: number, to: number) => this.measures[measure](from, to),
      fillReals: (input: Input, name: number, at: number) =>
        this.realsAt(at, field(input, name).length).set(field(input, name)),
      fillBytes: (input: Input, name: number, at: number) =>
        new Uint8Array(this.buffer).set(field(input, name), at >>> 0),
      sortFirst: (at: number, count: number) => void this.realsAt(at, count).sort(),
    };
    const { exports } = new WebAssembly.Instance(module, { machine });
    this.calls = exports as unknown as Calls;
    this.runtime = exports as unknown as Runtime;
  }

  get buffer(): ArrayBuffer {
    return this.runtime.memory.buffer;
  }

  keep<Handle>(handle: Handle): Handle {
    this.runtime.__pin(handle);
    this.kept.add(handle);
    return handle;
  }

  release(handle: unknown): void {
    if (this.kept.delete(handle)) this.runtime.__unpin(handle);
  }

  collect(): void {
    this.runtime.__collect();
  }

  /** Frees everything, so that another solve can use this instance. */
  clear(): void {
    for (const handle of this.kept) this.release(handle);
    this.collect();
    this.measures.length = 0;
  }

  view(list: List): Int32Array {
    return new Int32Array(this.buffer, addressOf(this.calls.itemsOf(list)), this.calls.countOf(list));
  }

  copyOf(parameters: Parameters): Parameters {
    const copy = this.calls.createParameters();
    const values = Object.values(parameters);
    this.realsAt(addressOf(copy), values.length).set(values);
    return copy;
  }

  private realsAt(at: number, count: number): Float64Array {
    return new Float64Array(this.buffer, at >>> 0, count);
  }

  /** A string of the core is in UTF-16, after its length in bytes. Those that it passes are constants. */
  private nameAt(at: number): string {
    let name = this.names.get(at);
    if (name === undefined) {
      const [bytes] = new Uint32Array(this.buffer, at - 4, 1);
      name = String.fromCharCode(...new Uint16Array(this.buffer, at, bytes / 2));
      this.names.set(at, name);
    }
    return name;
  }
}

const addressOf = (handle: object): number => (handle as unknown as number) >>> 0;
