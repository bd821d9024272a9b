// Whole numbers from outside the core.
import {
  type Input,
  type Ints,
  type int,
  ints,
  type Longs,
  type long,
  longs,
  readReal,
  readReals,
  type real,
  smaller,
  toInt,
  toLong,
  toWhole,
  type Wholes,
  wholes,
} from "./machine.ts";

/** A limit of Infinity becomes this, 2 ** 53. */
export const UNLIMITED: long = 9007199254740992;

function limited(value: real): long {
  return toLong(smaller(value, 9007199254740992.0));
}

export function readFlag(input: Input, name: string): boolean {
  return readReal(input, name) !== 0;
}

export function readInt(input: Input, name: string): int {
  return toInt(readReal(input, name));
}

export function readLong(input: Input, name: string): long {
  return limited(readReal(input, name));
}

export function readInts(input: Input, name: string): Ints {
  const given = readReals(input, name);
  const values = ints(given.length);
  for (let index = 0; index < given.length; index++) values[index] = toInt(given[index]);
  return values;
}

export function readWholes(input: Input, name: string): Wholes {
  const given = readReals(input, name);
  const values = wholes(given.length);
  for (let index = 0; index < given.length; index++) values[index] = toWhole(given[index]);
  return values;
}

export function readLongs(input: Input, name: string): Longs {
  const given = readReals(input, name);
  const values = longs(given.length);
  for (let index = 0; index < given.length; index++) values[index] = limited(given[index]);
  return values;
}
