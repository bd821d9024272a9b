import { readInt, readInts, readLongs } from "../input.ts";
import {
  type Input,
  type Ints,
  type int,
  type Longs,
  lengthOf,
  type long,
  type Reals,
  readItem,
  readReals,
  toReal,
} from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";

/** Setup times, times by vehicle type, the time to reload, and what setup and service cost. */
export class Work extends Rule {
  private readonly customers: int;
  private readonly siteOf: Ints;
  /** By type of vehicle. */
  private readonly service: Longs[] = [];
  private readonly setup: Longs[] = [];
  private readonly typeOf: Ints;
  private readonly reloadTime: Longs;
  private readonly rate: Reals;

  constructor(input: Input) {
    super();
    this.customers = readInt(input, "customers");
    this.siteOf = readInts(input, "siteOf");
    this.typeOf = readInts(input, "typeOf");
    this.reloadTime = readLongs(input, "reloadTime");
    this.rate = readReals(input, "rate");
    for (let index = 0; index < lengthOf(input, "types"); index++) {
      this.service.push(readLongs(readItem(input, "types", index), "service"));
      this.setup.push(readLongs(readItem(input, "types", index), "setup"));
    }
  }

  apply(route: Itinerary): void {
    const { siteOf } = this;
    const { places, count } = route;
    const { id } = route.kind;
    const service = this.service[this.typeOf[id]];
    const setup = this.setup[this.typeOf[id]];
    let total: long = 0;
    for (let index = 0, here = route.base; index < count; here = places[index++]) {
      const place = places[index];
      const time = siteOf[here] === siteOf[place] ? service[place] : service[place] + setup[place];
      route.work[index] = place > this.customers ? this.reloadTime[id] : time;
      total += time;
    }
    route.cost += Math.round(this.rate[id] * toReal(total));
  }
}
