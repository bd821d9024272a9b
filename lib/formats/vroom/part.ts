import type { Id, Window } from "../../model/basics.ts";
import { quote, reject } from "../../model/errors.ts";
import type { Site } from "../../model/instance.ts";
import { isRecord } from "../../model/values.ts";

const isUnsigned = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 32;

/** Most lists here are of unsigned numbers, so any other item is the likely fault. */
function show(value: unknown): string {
  if (!Array.isArray(value)) return quote(value);
  const odd = value.flat().find((item) => !isUnsigned(item));
  return odd === undefined ? `this list of ${value.length}` : `a list that holds ${quote(odd)}`;
}

/** An object of VROOM's input, read by VROOM's rules: numbers are unsigned, and keys that are not asked for are passed over. */
export class Part {
  readonly label: string;
  private readonly record: Record<string, unknown>;

  constructor(value: unknown, label: string) {
    if (!isRecord(value)) reject(`${label} must be an object, not ${quote(value)}`);
    this.record = value;
    this.label = value.id === undefined ? label : `${label} ${quote(value.id)}`;
  }

  refuse(cause: string): never {
    reject(`${this.label}: ${cause}`);
  }

  keys(): string[] {
    return Object.keys(this.record);
  }

  has(key: string): boolean {
    return Object.hasOwn(this.record, key);
  }

  /** Undefined if the key is absent. */
  get<Value>(key: string, holds: (value: unknown) => boolean, expected: string): Value | undefined {
    if (!this.has(key)) return undefined;
    const value = this.record[key];
    return holds(value) ? (value as Value) : this.refuse(`${key} must be ${expected}, not ${show(value)}`);
  }

  id(): Id {
    const isId = (value: unknown): boolean =>
      typeof value === "string"
        ? /^\d{16,20}$/.test(value) && BigInt(value) < 2n ** 64n
        : Number.isSafeInteger(value) && (value as number) >= 0;
    return this.get<Id>("id", isId, "a whole number of up to 64 bits") ?? this.refuse("the id is missing");
  }

  whole(key: string): number | undefined {
    return this.get(key, isUnsigned, "a whole number from 0 to 4294967295");
  }

  wholes(key: string): number[] | undefined {
    return this.get(
      key,
      (value) => Array.isArray(value) && value.every(isUnsigned),
      "a list of whole numbers from 0",
    );
  }

  text(key: string): string | undefined {
    return this.get(key, (value) => typeof value === "string", "text");
  }

  part(key: string, label = `${this.label}: ${key}`): Part | undefined {
    return this.has(key) ? new Part(this.record[key], label) : undefined;
  }

  parts(key: string, label: string): Part[] {
    return this.get<unknown[]>(key, Array.isArray, "a list")?.map((value) => new Part(value, label)) ?? [];
  }

  matrix(key: string): number[][] | undefined {
    const isRow = (row: unknown, _: number, rows: unknown[]): boolean =>
      Array.isArray(row) && row.length === rows.length && row.every(isUnsigned);
    return this.get(
      key,
      (rows) => Array.isArray(rows) && rows.every(isRow),
      "a square matrix of whole numbers from 0",
    );
  }

  window(key: string): Window | undefined {
    return this.get(key, isWindow, "a start and an end that is no earlier");
  }

  /** In order. */
  windows(): Window[] | undefined {
    const given = this.get<Window[]>(
      "time_windows",
      (value) => Array.isArray(value) && value.length > 0 && value.every(isWindow),
      "a list of windows, each a start and an end that is no earlier",
    );
    const windows = given?.map(([opens, closes]): Window => [opens, closes]).sort((a, b) => a[0] - b[0]);
    if (windows?.some(([opens], index) => index > 0 && opens <= windows[index - 1][1]))
      this.refuse("its time_windows overlap");
    return windows;
  }

  /** From `location` and `location_index`, or the like under another `key`. */
  site(key: string): Site | undefined {
    const isPoint = (value: unknown): boolean =>
      Array.isArray(value) && value.length >= 2 && value.slice(0, 2).every(Number.isFinite);
    const [lon, lat] = this.get<number[]>(key, isPoint, "[longitude, latitude]") ?? [];
    const location = this.whole(`${key}_index`);
    if (location === undefined && lon === undefined) return undefined;
    // Beside a matrix, coordinates are only echoed, and need not be on the globe.
    return Math.abs(lon) > 180 || Math.abs(lat) > 90 ? { x: lon, y: lat, location } : { lon, lat, location };
  }
}

function isWindow(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.length >= 2 &&
    isUnsigned(value[0]) &&
    isUnsigned(value[1]) &&
    value[0] <= value[1]
  );
}
