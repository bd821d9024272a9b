import { readInt } from "../input.ts";
import { type Bytes, type Input, type int, readBytes } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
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

  apply(route: Itinerary): void {
    const { places, count, kind } = route;
    if (this.startsEmpty[kind.id] !== 0)
      for (let index = 0; index < count && places[index] <= this.customers; index++)
        if (this.needsLoading[places[index]] !== 0) route.reject(index);
    if (this.endsEmpty[kind.id] !== 0)
      for (let index = count - 1; index >= 0 && places[index] <= this.customers; index--)
        if (this.collects[places[index]] !== 0) route.reject(index);
  }
}
