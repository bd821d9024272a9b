import { OwnArcs } from "../data/own-arcs.ts";
import type { Vehicle } from "../data/vehicle-type.ts";
import { readLongs } from "../input.ts";
import {
  type Input,
  type int,
  type Longs,
  type long,
  type Reals,
  readReal,
  readReals,
  type real,
  smaller,
  toLong,
  toReal,
} from "../machine.ts";
import type { Price } from "./price.ts";
import { type Leg, Rule } from "./rule.ts";

/** A limit on a route's length. What is over counts as the time that it takes. */
export class MaxDistance extends Rule {
  private readonly most: Longs;
  /** The search's distances are costs. Where those are not the lengths, the rule measures its own. */
  private readonly lengths: OwnArcs;
  private readonly pace: Reals;
  private readonly never: real;

  constructor(input: Input) {
    super();
    this.most = readLongs(input, "most");
    this.lengths = new OwnArcs(input);
    this.pace = readReals(input, "pace");
    this.never = readReal(input, "never");
    this.width = 1;
  }

  private lengthOf(leg: Leg): long {
    return this.lengths.differ ? toLong(this.lengths.between(leg.family, leg.from, leg.to)) : leg.distance;
  }

  extend(cells: Longs, into: int, from: int, leg: Leg): void {
    cells[into] = cells[from] + this.lengthOf(leg);
  }

  join(cells: Longs, into: int, head: int, tail: int, leg: Leg): void {
    cells[into] = cells[head] + this.lengthOf(leg) + cells[tail];
  }

  price(cells: Longs, at: int, vehicle: Vehicle, price: Price): void {
    const over = cells[at] - this.most[vehicle.id];
    if (over > 0) price.warp += toLong(smaller(this.never, Math.ceil(toReal(over) * this.pace[vehicle.id])));
  }
}
