import { readFlag, readInt, readLong } from "../input.ts";
import { type Input, type int, lengthOf, type long, readItem, readReal, type real } from "../machine.ts";

/** A break. Its windows are those from `first` to `last` in the scheduler's list, and `bit` is its bit of `barred`, or 0. */
export class Break {
  readonly first: int;
  readonly last: int;
  readonly duration: long;
  readonly bit: int;

  constructor(input: Input) {
    this.first = readInt(input, "first");
    this.last = readInt(input, "last");
    this.duration = readLong(input, "duration");
    this.bit = readInt(input, "bit");
  }
}

/** The working day of one kind of vehicle. */
export class Shift {
  readonly breaks: Break[] = [];
  /** Whether the length of the day matters. */
  readonly mindsDuration: boolean;
  /** Whether a break is as well taken as late as it can be: the day's length does not matter, and no leg bars one. */
  readonly putsOffBreaks: boolean;
  readonly longest: long;
  /** What a unit of time costs. */
  readonly rate: real;

  constructor(input: Input) {
    this.mindsDuration = readFlag(input, "mindsDuration");
    this.putsOffBreaks = readFlag(input, "putsOffBreaks");
    this.longest = readLong(input, "longest");
    this.rate = readReal(input, "rate");
    for (let index = 0; index < lengthOf(input, "breaks"); index++)
      this.breaks.push(new Break(readItem(input, "breaks", index)));
  }
}
