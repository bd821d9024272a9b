import { readFlag, readInt, readInts, readLong } from "../input.ts";
import {
  type Input,
  type Ints,
  type int,
  lengthOf,
  type long,
  type Reals,
  readItem,
  readReal,
  readReals,
  type real,
} from "../machine.ts";

/** A break. Its windows are those from `first` to `last` in the scheduler's list, and `bit` is its bit of `barred`, or 0. */
export class Break {
  readonly first: int;
  readonly last: int;
  readonly duration: long;
  readonly bit: int;
  readonly mayLapse: boolean;

  constructor(input: Input) {
    this.first = readInt(input, "first");
    this.last = readInt(input, "last");
    this.duration = readLong(input, "duration");
    this.bit = readInt(input, "bit");
    this.mayLapse = readFlag(input, "mayLapse");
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

  // Only a priced timetable reads the rest.
  readonly drivingRate: real;
  readonly overtimeRate: real;
  readonly softDue: long;
  readonly mostDriving: real;
  /** Whether a later departure can be better, and not only as good. */
  readonly mindsDeparture: boolean;
  /** By period, of which the last never ends. A leg takes `slowness` times its length by a metric, or by NONE its quickest time. */
  readonly periodEnds: Reals;
  readonly metricOf: Ints;
  readonly slowness: Reals;

  constructor(input: Input) {
    this.mindsDuration = readFlag(input, "mindsDuration");
    this.putsOffBreaks = readFlag(input, "putsOffBreaks");
    this.longest = readLong(input, "longest");
    this.rate = readReal(input, "rate");
    this.drivingRate = readReal(input, "drivingRate");
    this.overtimeRate = readReal(input, "overtimeRate");
    this.softDue = readLong(input, "softDue");
    this.mostDriving = readReal(input, "mostDriving");
    this.mindsDeparture = readFlag(input, "mindsDeparture");
    this.periodEnds = readReals(input, "periodEnds");
    this.metricOf = readInts(input, "metricOf");
    this.slowness = readReals(input, "slowness");
    for (let index = 0; index < lengthOf(input, "breaks"); index++)
      this.breaks.push(new Break(readItem(input, "breaks", index)));
  }
}

/** By kind of vehicle. */
export function readShifts(input: Input): Shift[] {
  const shifts: Shift[] = [];
  for (let kind = 0; kind < lengthOf(input, "shifts"); kind++)
    shifts.push(new Shift(readItem(input, "shifts", kind)));
  return shifts;
}
