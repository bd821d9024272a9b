import { type Metric, readMetrics } from "../data/metric.ts";
import { readInts } from "../input.ts";
import type { Input, Ints } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";

/** Kinds of vehicle that differ in their speeds, their matrices, or what they pay for. */
export class OwnArcs extends Rule {
  private readonly distances: Metric[];
  private readonly times: Metric[];
  private readonly metricOf: Ints;

  constructor(input: Input) {
    super();
    this.distances = readMetrics(input, "distances");
    this.times = readMetrics(input, "times");
    this.metricOf = readInts(input, "metricOf");
  }

  apply(route: Itinerary): void {
    const { places, legs, kind, count } = route;
    const times = this.times[this.metricOf[kind.id]];
    for (let index = 0, here = route.base; index <= count; here = places[index++])
      legs[index] = times.between(here, places[index]);
    route.cost = kind.costOf(route.lengthBy(this.distances[this.metricOf[kind.id]]));
  }
}
