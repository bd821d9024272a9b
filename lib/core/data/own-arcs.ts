import { readInts } from "../input.ts";
import type { Input, Ints, int, whole } from "../machine.ts";
import { type Metric, readMetrics } from "./metric.ts";

/** One measure of the arcs, for families of vehicles that differ in it. Its places are those of the whole problem. */
export class OwnArcs {
  private readonly metrics: Metric[];
  private readonly metricOf: Ints;

  constructor(input: Input) {
    this.metrics = readMetrics(input, "metrics");
    this.metricOf = readInts(input, "metricOf");
  }

  /** If not, all vehicles have the problem's arcs. */
  get differ(): boolean {
    return this.metricOf.length > 0;
  }

  between(family: int, from: int, to: int): whole {
    return this.metrics[this.metricOf[family]].between(from, to);
  }
}
