// The primitives of the core, as they run uncompiled. The compiler reads ../compiler/machine.ts in place of this file.

/** 32 bits: a node, a route or a count. Compiled, `int / int` truncates. */
export type int = number;
/** A distance or a time. It has 32 bits, so that the sum of three fits, or 64 in the wide build. */
export type whole = number;
/** A load, or a sum over a route. It has 64 bits, of which at most 53 are used. */
export type long = number;
export type real = number;

export type Bytes = Uint8Array;
export type Ints = Int32Array;
export type Wholes = Float64Array;
export type Longs = Float64Array;
export type Reals = Float64Array;
/** Wholes, of 16 bits in the basic build. */
export type Table = Float64Array;

/** False in the basic build, which so drops the code for all that the challenge's problems lack. */
export const GENERAL: boolean = true;

/** True only in the wide build. The others take it that arcs are tabulated. */
export const WIDE: boolean = true;

export const LARGEST_WHOLE: whole = 2 ** 53;

export const bytes = (length: int): Bytes => new Uint8Array(length);
export const ints = (length: int): Ints => new Int32Array(length);
export const reals = (length: int): Reals => new Float64Array(length);
export const wholes: (length: int) => Wholes = reals;
export const longs: (length: int) => Longs = reals;
export const table: (length: int) => Table = reals;

export function copy<Values extends Bytes | Ints | Reals>(from: Values, into: Values): void {
  into.set(from);
}

export function sortFirst(values: Reals, count: int): void {
  values.subarray(0, count).sort();
}

export const larger = (a: number, b: number): number => (a > b ? a : b);
export const smaller = (a: number, b: number): number => (a < b ? a : b);
export const positive = (value: number): number => (value > 0 ? value : 0);

/** These truncate, and a boolean becomes 0 or 1. The value must fit. */
export const toInt = (value: number | boolean): int => +value | 0;
export const toWhole = (value: number): whole => Math.trunc(value);
export const toLong = (value: number): long => Math.trunc(value);
export const toByte = (value: int): int => value & 255;
export const toCell = (value: whole): whole => value;
export const toReal = (value: number): real => value;

/** The low 32 bits of the product. */
export const multiply = (a: int, b: int): int => Math.imul(a, b);
export const leadingZeros = (bits: int): int => Math.clz32(bits);

/** The length of both is a multiple of 16. Compiled, this is the one loop in which vector instructions pay. */
export function countDifferences(a: Bytes, b: Bytes): int {
  let count = 0;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) count++;
  return count;
}

/** A record from outside the core. Its fields are read by name, and a list that it lacks is empty. */
export type Input = object;
/** A function from outside that measures the arc between two places. */
export type Measure = (from: int, to: int) => whole;

function fieldOf<Value>(input: Input, name: string, otherwise?: Value): Value {
  const value = (input as Record<string, Value>)[name] ?? otherwise;
  if (value === undefined) throw new Error(`the core was given no ${name}`);
  return value;
}

export const lengthOf = (input: Input, name: string): int => fieldOf(input, name, []).length;
export const readReal = (input: Input, name: string): real => Number(fieldOf(input, name));
export const readReals = (input: Input, name: string): Reals => new Float64Array(fieldOf(input, name, []));
export const readBytes = (input: Input, name: string): Bytes => new Uint8Array(fieldOf(input, name, []));
export const readPart = (input: Input, name: string): Input => fieldOf(input, name);
export const readItem = (input: Input, name: string, index: int): Input =>
  fieldOf<Input[]>(input, name)[index];
export const readMeasure = (input: Input, name: string): Measure => fieldOf(input, name);
export const measureWith = (measure: Measure, from: int, to: int): whole => measure(from, to);
