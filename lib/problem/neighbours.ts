import { customersOf, type Problem } from "./problem.ts";

/** Weights of forced waiting and of lateness beside distance (Vidal et al. 2013). */
const WAIT_WEIGHT = 0.2;
const LATE_WEIGHT = 1;
const WIDTH = 30;
const NEAR_WIDTH = 50;

/** Without an arc table, a customer's candidates are those within this many places along the curve. */
const CURVE_REACH = 64;

/** For each customer, the `width` others with the lowest keys, best first. */
export class Shortlists {
  readonly width: number;
  /** Customer c's list starts at `c * width`. */
  readonly customers: Int32Array;
  private readonly keys: Float64Array;

  constructor(customers: number, width: number) {
    this.width = Math.max(0, Math.min(width, customers - 1));
    this.customers = new Int32Array((customers + 1) * this.width);
    this.keys = new Float64Array(this.width).fill(Infinity);
  }

  /** Lists are filled one at a time: `offer` each candidate, then `close`. */
  offer(customer: number, other: number, key: number): void {
    const { keys, customers, width } = this;
    let rank = width - 1;
    if (key >= keys[rank]) return;
    const start = customer * width;
    for (; rank > 0 && keys[rank - 1] > key; rank--) {
      keys[rank] = keys[rank - 1];
      customers[start + rank] = customers[start + rank - 1];
    }
    keys[rank] = key;
    customers[start + rank] = other;
  }

  close(): void {
    this.keys.fill(Infinity);
  }
}

/** Granular neighbour lists (Toth and Vigo 2003) that respect time windows. */
export class Neighbours {
  /** The best customers to visit just before, and just after, each customer. */
  readonly before: Shortlists;
  readonly after: Shortlists;
  /** The closest customers, whatever their windows. */
  readonly near: Shortlists;
  private readonly problem: Problem;
  isBuilt = false;

  constructor(problem: Problem) {
    this.problem = problem;
    this.before = new Shortlists(problem.customers, WIDTH);
    this.after = new Shortlists(problem.customers, WIDTH);
    this.near = new Shortlists(problem.customers, NEAR_WIDTH);
  }

  /** Fills the lists, once, with pauses so that the caller can keep its time limit. */
  *build(): Generator<number, void> {
    if (this.isBuilt) return;
    this.isBuilt = true;
    const { curve } = this.problem;
    const order = new Int32Array(customersOf(this.problem));
    if (curve) order.sort((a, b) => curve[a] - curve[b]);
    const reach = curve ? CURVE_REACH : order.length;
    for (let index = 0; index < order.length; index++) {
      this.rank(order[index], order.subarray(Math.max(0, index - reach), index + reach + 1));
      if (index % Math.ceil(40_000 / Math.max(625, reach)) === 0) yield 0;
    }
  }

  private rank(customer: number, candidates: Int32Array): void {
    const { arcs } = this.problem;
    for (let index = 0; index < candidates.length; index++) {
      const other = candidates[index];
      if (other === customer) continue;
      const out = arcs.distance(customer, other);
      const back = arcs.symmetric ? out : arcs.distanceInto(other, customer);
      const timeOut = arcs.time(customer, other);
      const timeBack = arcs.symmetric ? timeOut : arcs.timeInto(other, customer);
      this.near.offer(customer, other, out + back);
      this.after.offer(customer, other, this.proximity(customer, other, timeOut));
      this.before.offer(customer, other, this.proximity(other, customer, timeBack));
    }
    this.near.close();
    this.after.close();
    this.before.close();
  }

  private proximity(from: number, to: number, time: number): number {
    const { ready, due, service } = this.problem;
    const gap = service[from] + time;
    const wait = Math.max(0, ready[to] - gap - due[from]);
    const late = Math.max(0, ready[from] + gap - due[to]);
    return time + WAIT_WEIGHT * wait + LATE_WEIGHT * late;
  }
}
