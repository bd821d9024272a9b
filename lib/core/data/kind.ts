import { readFlag, readInt, readLong } from "../input.ts";
import {
  type Bytes,
  type Input,
  type int,
  type long,
  readReal,
  type real,
  toReal,
  toWhole,
  type whole,
} from "../machine.ts";

/** Vehicles that the search need not tell apart. ../../problem/problem.ts explains the fields. */
export class Kind {
  readonly id: int;
  readonly place: int;
  readonly count: int;
  readonly capacity: long;
  readonly ready: whole;
  readonly due: whole;
  readonly fixed: real;
  readonly rate: real;
  readonly reloads: boolean;
  readonly hasEmptyEnd: boolean;
  /** By place of the whole problem. Empty if it may visit all. */
  readonly allowed: Bytes;

  constructor(input: Input, allowed: Bytes) {
    this.id = readInt(input, "id");
    this.place = readInt(input, "place");
    this.count = readInt(input, "count");
    this.capacity = readLong(input, "capacity");
    this.ready = toWhole(readLong(input, "ready"));
    this.due = toWhole(readLong(input, "due"));
    this.fixed = readReal(input, "fixed");
    this.rate = readReal(input, "rate");
    this.reloads = readFlag(input, "reloads");
    this.hasEmptyEnd = readFlag(input, "hasEmptyEnd");
    this.allowed = allowed;
  }

  /** `origin` is a place of the whole problem. */
  mayVisit(origin: int): boolean {
    return this.allowed.length === 0 || this.allowed[origin] !== 0;
  }

  costOf(distance: long): real {
    return this.fixed + Math.round(this.rate * toReal(distance));
  }
}
