import type { Vehicle } from "../data/vehicle-type.ts";
import { readInts, readLongs } from "../input.ts";
import { type Input, type Ints, type int, type Longs, toReal } from "../machine.ts";
import type { Price } from "./price.ts";
import { type Leg, Rule } from "./rule.ts";

/** What stops cost extra with some vehicles. Vehicles that differ in that are of different families. */
export class Surcharge extends Rule {
  /** By place: what it usually adds, and where its exceptions begin. Each of those is a family and its amount. */
  private readonly usual: Longs;
  private readonly first: Ints;
  private readonly families: Ints;
  private readonly amounts: Longs;

  constructor(input: Input) {
    super();
    this.usual = readLongs(input, "usual");
    this.first = readInts(input, "first");
    this.families = readInts(input, "families");
    this.amounts = readLongs(input, "amounts");
    this.width = 1;
  }

  extend(cells: Longs, into: int, from: int, leg: Leg): void {
    let amount = this.usual[leg.stop];
    for (let entry = this.first[leg.stop]; entry < this.first[leg.stop + 1]; entry++)
      if (this.families[entry] === leg.family) amount = this.amounts[entry];
    cells[into] = cells[from] + amount;
  }

  join(cells: Longs, into: int, head: int, tail: int, _leg: Leg): void {
    cells[into] = cells[head] + cells[tail];
  }

  price(cells: Longs, at: int, _vehicle: Vehicle, price: Price): void {
    price.cost += toReal(cells[at]);
  }
}
