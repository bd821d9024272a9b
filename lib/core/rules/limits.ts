// Limits on a sum over the whole route.

import { type Metric, readMetrics } from "../data/metric.ts";
import { readInt, readInts, readLong, readLongs, UNLIMITED } from "../input.ts";
import {
  type Input,
  type Ints,
  type int,
  type Longs,
  type long,
  positive,
  type Reals,
  readReal,
  readReals,
  type real,
  smaller,
  toLong,
  toReal,
} from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";

export class MaxStops extends Rule {
  private readonly customers: int;
  private readonly stopLoad: long;
  private readonly mostStops: Longs;
  private readonly mostReloads: Longs;

  constructor(input: Input) {
    super();
    this.customers = readInt(input, "customers");
    this.stopLoad = readLong(input, "stopLoad");
    this.mostStops = readLongs(input, "mostStops");
    this.mostReloads = readLongs(input, "mostReloads");
  }

  apply(route: Itinerary): void {
    const { places, count, kind } = route;
    let reloads: long = 0;
    for (let index = 0; index < count; index++) if (places[index] > this.customers) reloads++;
    route.excess +=
      this.stopLoad *
      (positive(count - reloads - this.mostStops[kind.id]) + positive(reloads - this.mostReloads[kind.id]));
  }
}

export class MaxDriving extends Rule {
  private readonly most: Longs;

  constructor(input: Input) {
    super();
    this.most = readLongs(input, "most");
  }

  apply(route: Itinerary): void {
    route.warp += positive(route.driving() - this.most[route.kind.id]);
  }
}

/** The search's distances are costs, so this rule measures its own. What is over counts as the time that it takes. */
export class MaxDistance extends Rule {
  private readonly most: Longs;
  private readonly metrics: Metric[];
  private readonly metricOf: Ints;
  private readonly pace: Reals;
  private readonly never: real;

  constructor(input: Input) {
    super();
    this.most = readLongs(input, "most");
    this.metrics = readMetrics(input, "metrics");
    this.metricOf = readInts(input, "metricOf");
    this.pace = readReals(input, "pace");
    this.never = readReal(input, "never");
  }

  apply(route: Itinerary): void {
    const { id } = route.kind;
    if (this.most[id] === UNLIMITED) return;
    const over = route.lengthBy(this.metrics[this.metricOf[id]]) - this.most[id];
    if (over > 0) route.warp += toLong(smaller(this.never, Math.ceil(toReal(over) * this.pace[id])));
  }
}
