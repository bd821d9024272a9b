import { readInt, readLongs } from "../input.ts";
import { type Input, type int, type Longs, larger, type long } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";

/** A trip begins no earlier than the last of its goods is released. */
export class Release extends Rule {
  private readonly customers: int;
  private readonly released: Longs;

  constructor(input: Input) {
    super();
    this.customers = readInt(input, "customers");
    this.released = readLongs(input, "released");
  }

  apply(route: Itinerary): void {
    const { places, notBefore } = route;
    let latest: long = 0;
    for (let index = route.count - 1; index >= 0; index--) {
      if (places[index] <= this.customers) latest = larger(latest, this.released[places[index]]);
      else {
        notBefore[index] = latest;
        latest = 0;
      }
    }
    route.departure = larger(route.departure, latest);
  }
}
