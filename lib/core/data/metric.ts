import { readFlag, readInt } from "../input.ts";
import {
  type Input,
  type Ints,
  type int,
  type Longs,
  leadingZeros,
  lengthOf,
  longs,
  type Measure,
  measureWith,
  type Reals,
  readItem,
  readMeasure,
  readReal,
  readReals,
  type real,
  type Table,
  table,
  toCell,
  toLong,
  toWhole,
  type Wholes,
  type whole,
  wholes,
} from "../machine.ts";

/** Up to this many places, arcs can be tabulated. Past it they are measured on demand, which bounds the memory. */
export const TABLE_LIMIT: int = 1500;

/** One measure of the arcs between places: a distance or a time. */
export abstract class Metric {
  readonly size: int;
  readonly isSymmetric: boolean;
  isTabulated: boolean = false;
  /** By rows, which are the places that arcs leave. */
  table: Table = table(0);

  constructor(size: int, isSymmetric: boolean) {
    this.size = size;
    this.isSymmetric = isSymmetric;
  }

  abstract measure(from: int, to: int): whole;

  between(from: int, to: int): whole {
    return this.isTabulated ? this.table[from * this.size + to] : this.measure(from, to);
  }

  tabulate(): void {
    const { size, isSymmetric } = this;
    if (size > TABLE_LIMIT) return;
    const cells = table(size * size);
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < from; to++) {
        const length = this.measure(from, to);
        cells[from * size + to] = toCell(length);
        cells[to * size + from] = toCell(isSymmetric ? length : this.measure(to, from));
      }
    }
    this.table = cells;
    this.isTabulated = true;
  }

  /** The table by columns. */
  transposed(): Table {
    const { size } = this;
    if (this.isSymmetric || !this.isTabulated) return this.table;
    const cells = table(size * size);
    for (let from = 0; from < size; from++)
      for (let to = 0; to < size; to++) cells[to * size + from] = this.table[from * size + to];
    return cells;
  }

  /** The arcs among some places, renumbered in the order given. */
  among(places: Ints): Metric {
    const part = new Part(this, places);
    part.tabulate();
    return part;
  }
}

class Part extends Metric {
  private readonly source: Metric;
  private readonly places: Ints;

  constructor(source: Metric, places: Ints) {
    super(places.length, source.isSymmetric);
    this.source = source;
    this.places = places;
  }

  measure(from: int, to: int): whole {
    return this.source.between(this.places[from], this.places[to]);
  }
}

/** Straight lines between scaled coordinates, truncated after `offset` is added. */
class Plane extends Metric {
  private readonly xs: Reals;
  private readonly ys: Reals;
  private readonly offset: real;

  constructor(input: Input) {
    super(readInt(input, "size"), true);
    this.xs = readReals(input, "xs");
    this.ys = readReals(input, "ys");
    this.offset = readReal(input, "offset");
  }

  measure(from: int, to: int): whole {
    const dx = this.xs[from] - this.xs[to];
    const dy = this.ys[from] - this.ys[to];
    return toWhole(Math.sqrt(dx * dx + dy * dy) + this.offset);
  }
}

/** Any other arcs, which the model measures. That is slow, and routes ask for the same arcs again, so the latest are kept. */
class Measured extends Metric {
  private readonly outside: Measure;
  /** By slot: the arc's number, plus 1, and its length. There is a power of two of them. */
  private readonly arcs: Longs;
  private readonly lengths: Wholes;

  constructor(input: Input) {
    super(readInt(input, "size"), readFlag(input, "isSymmetric"));
    const slots = 1 << (32 - leadingZeros(readInt(input, "remembered")));
    this.outside = readMeasure(input, "measure");
    this.arcs = longs(slots);
    this.lengths = wholes(slots);
  }

  measure(from: int, to: int): whole {
    const slot = ((from << 3) + (to & 7)) & (this.arcs.length - 1);
    const arc = toLong(from) * this.size + to + 1;
    if (this.arcs[slot] !== arc) {
      this.arcs[slot] = arc;
      this.lengths[slot] = measureWith(this.outside, from, to);
    }
    return this.lengths[slot];
  }
}

export function readMetric(input: Input): Metric {
  const metric = lengthOf(input, "xs") > 0 ? (new Plane(input) as Metric) : (new Measured(input) as Metric);
  if (readFlag(input, "isTabulated")) metric.tabulate();
  return metric;
}

export function readMetrics(input: Input, name: string): Metric[] {
  const metrics: Metric[] = [];
  for (let index = 0; index < lengthOf(input, name); index++)
    metrics.push(readMetric(readItem(input, name, index)));
  return metrics;
}
