import type { Vehicle } from "../data/vehicle-type.ts";
import { readInt, readInts } from "../input.ts";
import { type Input, type Ints, type int, ints, type Longs } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { DISORDER, type Price } from "./price.ts";
import { Rule } from "./rule.ts";

/**
 * Some stops keep an order, and some keep apart. That a bundle is on one route is no matter for a walk: the operators
 * never split one.
 */
export class Relations extends Rule {
  /** The entries of a place start at `firstOf[place]`. Each has a relation, and the place's rank in it. */
  private readonly firstOf: Ints;
  private readonly relations: Ints;
  /** The ranks of a relation must rise along a route. Stops that keep apart have the same, so no second can follow. */
  private readonly ranks: Ints;
  /** By relation: the highest rank so far on the route in hand, and otherwise 0. */
  private readonly reached: Ints;

  constructor(input: Input) {
    super();
    this.firstOf = readInts(input, "firstOf");
    this.relations = readInts(input, "relations");
    this.ranks = readInts(input, "ranks");
    this.reached = ints(readInt(input, "count"));
  }

  price(_cells: Longs, _at: int, _vehicle: Vehicle, price: Price): void {
    price.needsWalk = true;
  }

  walk(route: Itinerary, price: Price): void {
    const { firstOf, relations, ranks, reached } = this;
    const { places, count } = route;
    for (let index = 0; index < count; index++)
      for (let entry = firstOf[places[index]]; entry < firstOf[places[index] + 1]; entry++) {
        if (ranks[entry] > reached[relations[entry]]) reached[relations[entry]] = ranks[entry];
        else price.misfits += DISORDER;
      }
    for (let index = 0; index < count; index++)
      for (let entry = firstOf[places[index]]; entry < firstOf[places[index] + 1]; entry++)
        reached[relations[entry]] = 0;
  }
}
