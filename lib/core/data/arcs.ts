import { GENERAL, type Ints, type int, type Table, WIDE, type whole } from "../machine.ts";
import type { Metric } from "./metric.ts";

/**
 * The one place where the operators read distances and travel times. A distance is what an arc costs. In the basic build
 * there is one symmetric table for both.
 */
export class Arcs {
  readonly distances: Metric;
  readonly times: Metric;
  private readonly size: int;
  private readonly isTabulated: boolean;
  private readonly distanceRows: Table;
  private readonly distanceColumns: Table;
  private readonly timeRows: Table;
  private readonly timeColumns: Table;

  constructor(distances: Metric, times: Metric) {
    const columns = distances.transposed();
    this.distances = distances;
    this.times = times;
    this.size = distances.size;
    this.isTabulated = distances.isTabulated;
    this.distanceRows = distances.table;
    this.distanceColumns = columns;
    this.timeRows = times.table;
    this.timeColumns = times === distances ? columns : times.transposed();
  }

  private get hasTables(): boolean {
    return !WIDE || this.isTabulated;
  }

  get isTimeDistance(): boolean {
    return !GENERAL || this.times === this.distances;
  }

  distance(from: int, to: int): whole {
    return this.hasTables ? this.distanceRows[from * this.size + to] : this.distances.measure(from, to);
  }

  /** The same as `distance`, but kinder to the cache when `to` is fixed and `from` varies. */
  distanceInto(from: int, to: int): whole {
    if (!GENERAL) return this.distance(to, from);
    return this.hasTables ? this.distanceColumns[to * this.size + from] : this.distances.measure(from, to);
  }

  time(from: int, to: int): whole {
    if (!GENERAL) return this.distance(from, to);
    return this.hasTables ? this.timeRows[from * this.size + to] : this.times.measure(from, to);
  }

  timeInto(from: int, to: int): whole {
    if (!GENERAL) return this.distance(to, from);
    return this.hasTables ? this.timeColumns[to * this.size + from] : this.times.measure(from, to);
  }

  among(places: Ints): Arcs {
    const distances = this.distances.among(places);
    return new Arcs(distances, this.isTimeDistance ? distances : this.times.among(places));
  }
}
