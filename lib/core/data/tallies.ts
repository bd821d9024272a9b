import { type Input, type int, lengthOf, positive, type Reals, readReals, type real } from "../machine.ts";

/**
 * Sums over a route's stops that have a limit, besides the main load: further loads, what is collected, the number of stops.
 * The rules have the last word on them, but these sums rule out most candidates without a walk.
 */
export class Tallies {
  readonly count: int;
  /** A row for each place of the whole problem, and one for each kind of vehicle. */
  private readonly amounts: Reals;
  private readonly limits: Reals;
  /** What one unit over each limit counts as, in the main load. */
  private readonly units: Reals;

  constructor(input: Input) {
    this.count = lengthOf(input, "units");
    this.amounts = readReals(input, "amounts");
    this.limits = readReals(input, "limits");
    this.units = readReals(input, "units");
  }

  amountAt(tally: int, origin: int): real {
    return this.amounts[origin * this.count + tally];
  }

  excessOf(tally: int, id: int, sum: real): real {
    return this.units[tally] * positive(sum - this.limits[id * this.count + tally]);
  }
}
