import { readInt, readInts, readLongs } from "../input.ts";
import { type Input, type Ints, type int, type Longs, lengthOf, type long, readItem } from "../machine.ts";

/** The time that a vehicle spends at a stop: its setup and service, or the time to reload. */
export class Work {
  private readonly customers: int;
  /** Empty if there are no setups. */
  private readonly siteOf: Ints;
  /** A list by place for each of the stops' `serviceByType`. */
  private readonly service: Longs[] = [];
  private readonly setup: Longs[] = [];
  /** By vehicle. */
  private readonly listOf: Ints;
  private readonly reloadTime: Longs;

  constructor(input: Input) {
    this.customers = readInt(input, "customers");
    this.siteOf = readInts(input, "siteOf");
    this.listOf = readInts(input, "listOf");
    this.reloadTime = readLongs(input, "reloadTime");
    for (let index = 0; index < lengthOf(input, "lists"); index++) {
      this.service.push(readLongs(readItem(input, "lists", index), "service"));
      this.setup.push(readLongs(readItem(input, "lists", index), "setup"));
    }
  }

  isReload(stop: int): boolean {
    return stop > this.customers;
  }

  /** Of the vehicle `id`, which comes from the place `before`. */
  at(id: int, before: int, stop: int): long {
    const { siteOf } = this;
    if (this.isReload(stop)) return this.reloadTime[id];
    const service = this.service[this.listOf[id]][stop];
    return siteOf.length === 0 || siteOf[before] === siteOf[stop]
      ? service
      : service + this.setup[this.listOf[id]][stop];
  }
}
