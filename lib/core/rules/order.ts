import { readInt, readLongs, UNLIMITED } from "../input.ts";
import { type Bytes, type Input, type int, type Longs, readBytes } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";

/** A vehicle's first stops come first, and where deliveries come first, returns come last and never alone. */
export class Order extends Rule {
  private readonly customers: int;
  private readonly stage: Longs;
  private readonly isReturn: Bytes;
  private readonly mayLead: Bytes;

  constructor(input: Input) {
    super();
    this.customers = readInt(input, "customers");
    this.stage = readLongs(input, "stage");
    this.isReturn = readBytes(input, "isReturn");
    this.mayLead = readBytes(input, "mayLead");
  }

  apply(route: Itinerary): void {
    const { stage, isReturn } = this;
    const { places, count } = route;
    let following = UNLIMITED;
    let delivers = false;
    for (let index = count - 1; index >= 0; index--) {
      const place = places[index];
      if (stage[place] > following || (delivers && isReturn[place] !== 0)) route.reject(index);
      else if (place <= this.customers) {
        following = stage[place];
        if (this.mayLead[place] !== 0) delivers = true;
      }
    }
    for (let index = 0; !delivers && index < count; index++)
      if (isReturn[places[index]] !== 0) route.reject(index);
  }
}
