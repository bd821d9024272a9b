import type { Vehicle } from "../data/vehicle-type.ts";
import { readInt, readInts } from "../input.ts";
import { type Input, type Ints, type int, type Longs, type long, toInt } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import type { Price } from "./price.ts";
import { type Leg, Rule } from "./rule.ts";

/**
 * A vehicle visits only the places that its type is allowed. Places that are barred to the same types have one need, and a
 * summary is the set of its needs, as bits. So it holds for every vehicle, and only a route with misfits is walked.
 */
export class Skills extends Rule {
  /** A row of bits for each place, and one of the needs that it cannot meet for each vehicle. */
  private readonly needs: Ints;
  private readonly unmet: Ints;
  /** The needs that the route in hand does not meet. Each has at least one misfit. */
  private missed: long = 0;

  constructor(input: Input) {
    super();
    this.needs = readInts(input, "needs");
    this.unmet = readInts(input, "unmet");
    this.width = readInt(input, "words");
  }

  extend(cells: Longs, into: int, from: int, leg: Leg): void {
    const { width, needs } = this;
    for (let word = 0; word < width; word++)
      cells[into + word] = toInt(cells[from + word]) | needs[leg.stop * width + word];
  }

  join(cells: Longs, into: int, head: int, tail: int, _leg: Leg): void {
    for (let word = 0; word < this.width; word++)
      cells[into + word] = cells[head + word] | cells[tail + word];
  }

  price(cells: Longs, at: int, vehicle: Vehicle, price: Price): void {
    const { width, unmet } = this;
    let missed: long = 0;
    for (let word = 0; word < width; word++)
      for (
        let bits = toInt(cells[at + word]) & unmet[vehicle.id * width + word];
        bits !== 0;
        bits &= bits - 1
      )
        missed++;
    this.missed = missed;
    price.misfits += missed;
    if (missed > 0) price.needsWalk = true;
  }

  walk(route: Itinerary, price: Price): void {
    const { vehicle, places, count } = route;
    if (this.missed === 0) return;
    price.misfits -= this.missed;
    for (let index = 0; index < count; index++) price.misfits += toInt(!vehicle.mayVisit(places[index]));
  }
}
