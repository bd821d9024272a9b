// The twin of ../core/machine.ts, in AssemblyScript's own terms. That file says what each primitive does.
import { type Cell, IS_GENERAL, type Whole } from "./build";

export type int = i32;
export type whole = Whole;
export type long = i64;
export type real = f64;

export type Bytes = StaticArray<u8>;
export type Ints = StaticArray<i32>;
export type Wholes = StaticArray<whole>;
export type Longs = StaticArray<i64>;
export type Reals = StaticArray<f64>;
export type Table = StaticArray<Cell>;

export const GENERAL: boolean = IS_GENERAL;
export const WIDE: boolean = sizeof<whole>() === 8;
export const LARGEST_WHOLE: whole = (sizeof<whole>() === 4 ? (1 as i64) << 30 : (1 as i64) << 53) as whole;

export function bytes(length: int): Bytes {
  return new StaticArray<u8>(length);
}

export function ints(length: int): Ints {
  return new StaticArray<i32>(length);
}

export function reals(length: int): Reals {
  return new StaticArray<f64>(length);
}

export function wholes(length: int): Wholes {
  return new StaticArray<whole>(length);
}

export function longs(length: int): Longs {
  return new StaticArray<i64>(length);
}

export function table(length: int): Table {
  return new StaticArray<Cell>(length);
}

export function copy<Value>(from: StaticArray<Value>, into: StaticArray<Value>): void {
  assert(from.length <= into.length);
  memory.copy(changetype<usize>(into), changetype<usize>(from), from.length << alignof<Value>());
}

export declare function sortFirst(values: Reals, count: int): void;

export function larger<Value>(a: Value, b: Value): Value {
  return select(a, b, a > b);
}

export function smaller<Value>(a: Value, b: Value): Value {
  return select(a, b, a < b);
}

export function positive<Value>(value: Value): Value {
  return larger(value, 0 as Value);
}

export function toInt<Value>(value: Value): int {
  return value as int;
}

export function toWhole<Value>(value: Value): whole {
  return value as whole;
}

export function toLong<Value>(value: Value): long {
  return value as long;
}

export function toByte(value: int): u8 {
  return value as u8;
}

export function toCell(value: whole): Cell {
  return value as Cell;
}

export function toReal<Value>(value: Value): real {
  return value as real;
}

export function multiply(a: int, b: int): int {
  return a * b;
}

export function leadingZeros(bits: int): int {
  return clz(bits);
}

function vectorAt(values: Bytes, index: int): v128 {
  assert(index + 16 <= values.length);
  return v128.load(changetype<usize>(values) + index);
}

export function countDifferences(a: Bytes, b: Bytes): int {
  let count = a.length;
  for (let index = 0; index < a.length; index += 16)
    count -= popcnt(i8x16.bitmask(i8x16.eq(vectorAt(a, index), vectorAt(b, index))));
  return count;
}

export type Input = externref;
/** Its number in the list that the host keeps. */
export type Measure = i32;

export declare function lengthOf(input: Input, name: string): int;
export declare function readReal(input: Input, name: string): real;
export declare function readPart(input: Input, name: string): Input;
export declare function readItem(input: Input, name: string, index: int): Input;
export declare function readMeasure(input: Input, name: string): Measure;
declare function fillReals(input: Input, name: string, values: Reals): void;
declare function fillBytes(input: Input, name: string, values: Bytes): void;
declare function measureArc(measure: Measure, from: int, to: int): real;

export function readReals(input: Input, name: string): Reals {
  const values = reals(lengthOf(input, name));
  fillReals(input, name, values);
  return values;
}

export function readBytes(input: Input, name: string): Bytes {
  const values = bytes(lengthOf(input, name));
  fillBytes(input, name, values);
  return values;
}

export function measureWith(measure: Measure, from: int, to: int): whole {
  return measureArc(measure, from, to) as whole;
}
