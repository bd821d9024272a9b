import { readInts } from "../input.ts";
import { type Input, type Ints, ints, lengthOf } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";

/** A shipment's two stops are on one route, the pickup first. */
export class Pairs extends Rule {
  private readonly partner: Ints;
  private readonly isAboard: Ints;

  constructor(input: Input) {
    super();
    this.partner = readInts(input, "partner");
    this.isAboard = ints(lengthOf(input, "partner"));
  }

  apply(route: Itinerary): void {
    const { partner, isAboard } = this;
    const { places, count } = route;
    let aboard = 0;
    for (let index = 0; index < count; index++) {
      const other = partner[places[index]];
      if (other > 0) {
        isAboard[places[index]] = 1;
        aboard++;
      } else if (other < 0 && isAboard[-other] !== 0) {
        isAboard[-other] = 0;
        aboard--;
      } else if (other < 0) route.reject(index);
    }
    for (let index = 0; aboard > 0; index++) {
      if (isAboard[places[index]] === 0) continue;
      isAboard[places[index]] = 0;
      aboard--;
      route.reject(index);
    }
  }
}
