import type { Vehicle } from "../data/vehicle-type.ts";
import { readInts, UNLIMITED } from "../input.ts";
import { NONE } from "../lists.ts";
import {
  type Bytes,
  type Input,
  type Ints,
  type int,
  type Longs,
  readBytes,
  toInt,
  toLong,
} from "../machine.ts";
import { DISORDER, type Price } from "./price.ts";
import { type Leg, Rule } from "./rule.ts";

// The columns: the stage of the latest stop, negated in a tail; how often the stage has fallen; and the stops that may lead.
const STAGE: int = 0;
const FALLS: int = 1;
const LEADERS: int = 2;

/** A route's stops are in order of their stages, and one of them may lead. So first stops come first, or returns come last. */
export class Order extends Rule {
  /** A stop of stage NONE may be anywhere. */
  private readonly stage: Ints;
  private readonly mayLead: Bytes;

  constructor(input: Input) {
    super();
    this.stage = readInts(input, "stage");
    this.mayLead = readBytes(input, "mayLead");
    this.width = 3;
  }

  start(cells: Longs, into: int, _leg: Leg): void {
    cells[into + STAGE] = -UNLIMITED;
  }

  extend(cells: Longs, into: int, from: int, leg: Leg): void {
    const own = this.stage[leg.stop];
    const stage = own === NONE ? cells[from + STAGE] : toLong(leg.isForward ? own : -own);
    cells[into + STAGE] = stage;
    cells[into + FALLS] = cells[from + FALLS] + toInt(stage < cells[from + STAGE]);
    cells[into + LEADERS] = cells[from + LEADERS] + this.mayLead[leg.stop];
  }

  join(cells: Longs, into: int, head: int, tail: int, _leg: Leg): void {
    cells[into + FALLS] =
      cells[head + FALLS] + cells[tail + FALLS] + toInt(cells[head + STAGE] > -cells[tail + STAGE]);
    cells[into + LEADERS] = cells[head + LEADERS] + cells[tail + LEADERS];
  }

  price(cells: Longs, at: int, _vehicle: Vehicle, price: Price): void {
    price.misfits += DISORDER * (cells[at + FALLS] + toInt(cells[at + LEADERS] === 0));
  }
}
