/** A whole-number measure of the arc between two places. */
export type Measure = (from: number, to: number) => number;

/** Whole numbers: of 32 bits, or doubles where a problem's arcs span too many magnitudes for those. */
export type Wholes = Int32Array | Float64Array;

export const wholes = (length: number, isWide: boolean): Wholes =>
  isWide ? new Float64Array(length) : new Int32Array(length);

/** Up to this many places, arcs are tabulated. Past it they are measured on demand. */
export const TABLE_LIMIT = 1500;

const NO_TABLE = new Int32Array(0);

function tabulate(size: number, measure: Measure, symmetric: boolean, isWide: boolean): Wholes {
  const table = wholes(size * size, isWide);
  for (let from = 0; from < size; from++) fillRow(table, size, from, measure, symmetric);
  return table;
}

// A function of its own, so that it is compiled after a few rows rather than in mid-loop.
function fillRow(table: Wholes, size: number, from: number, measure: Measure, symmetric: boolean): void {
  for (let to = 0; to < from; to++) {
    const length = measure(from, to);
    table[from * size + to] = length;
    table[to * size + from] = symmetric ? length : measure(to, from);
  }
}

export interface ArcShape {
  symmetric: boolean;
  isWide?: boolean;
  /** Default: up to `TABLE_LIMIT`. */
  tabulated?: boolean;
}

/** The one place where the search reads distances and travel times. A distance is what an arc costs. */
export class Arcs {
  readonly size: number;
  readonly symmetric: boolean;
  readonly isWide: boolean;
  readonly tabulated: boolean;
  private readonly measureDistance: Measure;
  private readonly measureTime: Measure;
  private readonly distances: Wholes = NO_TABLE;
  private readonly transposed: Wholes = NO_TABLE;
  private readonly times: Wholes = NO_TABLE;
  private readonly transposedTimes: Wholes = NO_TABLE;

  /** Pass one function as both measures where time equals distance; they then share a table. */
  constructor(
    size: number,
    distance: Measure,
    time: Measure,
    { symmetric, isWide = false, tabulated = true }: ArcShape,
  ) {
    this.size = size;
    this.symmetric = symmetric;
    this.isWide = isWide;
    this.tabulated = tabulated && size <= TABLE_LIMIT;
    this.measureDistance = distance;
    this.measureTime = time;
    if (!this.tabulated) return;
    this.distances = tabulate(size, distance, symmetric, isWide);
    this.times = time === distance ? this.distances : tabulate(size, time, symmetric, isWide);
    const transpose = (table: Wholes): Wholes =>
      symmetric ? table : tabulate(size, (to, from) => table[from * size + to], false, isWide);
    this.transposed = transpose(this.distances);
    this.transposedTimes = time === distance ? this.transposed : transpose(this.times);
  }

  distance(from: number, to: number): number {
    return this.tabulated ? this.distances[from * this.size + to] : this.measureDistance(from, to);
  }

  /** The same as `distance`, but kinder to the cache when `to` is fixed and `from` varies. */
  distanceInto(from: number, to: number): number {
    return this.tabulated ? this.transposed[to * this.size + from] : this.measureDistance(from, to);
  }

  time(from: number, to: number): number {
    return this.tabulated ? this.times[from * this.size + to] : this.measureTime(from, to);
  }

  timeInto(from: number, to: number): number {
    return this.tabulated ? this.transposedTimes[to * this.size + from] : this.measureTime(from, to);
  }

  /** The arcs among some places, renumbered in the order given. */
  among(places: number[]): Arcs {
    const distance: Measure = (from, to) => this.distance(places[from], places[to]);
    const time: Measure = (from, to) => this.time(places[from], places[to]);
    const { symmetric, isWide } = this;
    return new Arcs(places.length, distance, this.measureTime === this.measureDistance ? distance : time, {
      symmetric,
      isWide,
    });
  }
}
