import type { Vehicle } from "../data/vehicle-type.ts";
import { readInt } from "../input.ts";
import { type Bytes, type Input, type int, type Longs, readBytes } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { DISORDER, type Price } from "./price.ts";
import { Rule } from "./rule.ts";

/** A vehicle that starts empty loads before it delivers, and one that ends empty unloads after it has collected. */
export class EmptyEnds extends Rule {
  private readonly customers: int;
  private readonly startsEmpty: Bytes;
  private readonly endsEmpty: Bytes;
  private readonly needsLoading: Bytes;
  private readonly collects: Bytes;

  constructor(input: Input) {
    super();
    this.customers = readInt(input, "customers");
    this.startsEmpty = readBytes(input, "startsEmpty");
    this.endsEmpty = readBytes(input, "endsEmpty");
    this.needsLoading = readBytes(input, "needsLoading");
    this.collects = readBytes(input, "collects");
  }

  price(_cells: Longs, _at: int, vehicle: Vehicle, price: Price): void {
    if (this.startsEmpty[vehicle.id] !== 0 || this.endsEmpty[vehicle.id] !== 0) price.needsWalk = true;
  }

  walk(route: Itinerary, price: Price): void {
    const { places, count, vehicle } = route;
    if (this.startsEmpty[vehicle.id] !== 0)
      for (let index = 0; index < count && places[index] <= this.customers; index++)
        if (this.needsLoading[places[index]] !== 0) price.misfits += DISORDER;
    if (this.endsEmpty[vehicle.id] !== 0)
      for (let index = count - 1; index >= 0 && places[index] <= this.customers; index--)
        if (this.collects[places[index]] !== 0) price.misfits += DISORDER;
  }
}
