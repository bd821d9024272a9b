import { type Wholes, wholes } from "./arcs.ts";
import { customersOf, type Problem } from "./problem.ts";

/** Weights of forced waiting and of lateness beside distance (Vidal et al. 2013). */
const WAIT_WEIGHT = 0.2;
const LATE_WEIGHT = 1;
const WIDTH = 30;
const NEAR_WIDTH = 50;

/** Where there is a curve, customers are cut into runs along it, and a run's candidates are the closest runs. */
const MOST_RUNS = 1500;
const SHORTEST_RUN = 8;
const CANDIDATES = 130;
const FEWEST_RUNS = 7;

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

/** Groups of customers, each with the candidates for their lists. */
function* neighbourhoods(problem: Problem): Generator<[Int32Array, Int32Array]> {
  const { curve, arcs } = problem;
  const order = new Int32Array(customersOf(problem));
  if (!curve) return yield [order, order];
  order.sort((a, b) => curve[a] - curve[b]);
  const length = Math.max(SHORTEST_RUN, Math.ceil(order.length / MOST_RUNS));
  const runs = Array.from({ length: Math.ceil(order.length / length) }, (_, run) =>
    order.subarray(run * length, (run + 1) * length),
  );
  const middles = Int32Array.from(runs, (run) => run[run.length >> 1]);
  const closest = new Shortlists(runs.length + 1, Math.max(FEWEST_RUNS, Math.ceil(CANDIDATES / length)));
  for (let run = 0; run < runs.length; run++) {
    for (let other = 0; other < runs.length; other++)
      closest.offer(0, other, other === run ? -1 : arcs.distance(middles[run], middles[other]));
    closest.close();
    const candidates: number[] = [];
    for (const other of closest.customers.subarray(0, closest.width)) candidates.push(...runs[other]);
    yield [runs[run], new Int32Array(candidates)];
  }
}

/** Granular neighbour lists (Toth and Vigo 2003) that respect time windows. */
export class Neighbours {
  /** The best customers to visit just before, and just after, each customer. */
  readonly before: Shortlists;
  readonly after: Shortlists;
  /** The closest customers, whatever their windows. */
  readonly near: Shortlists;
  /** The length of the arc from each entry of `before`, and to each entry of `after`. */
  readonly arcsIn: Wholes;
  readonly arcsOut: Wholes;
  private readonly problem: Problem;
  isBuilt = false;

  constructor(problem: Problem) {
    this.problem = problem;
    this.before = new Shortlists(problem.customers, WIDTH);
    this.after = new Shortlists(problem.customers, WIDTH);
    this.near = new Shortlists(problem.customers, NEAR_WIDTH);
    this.arcsIn = wholes(this.before.customers.length, problem.arcs.isWide);
    this.arcsOut = wholes(this.after.customers.length, problem.arcs.isWide);
  }

  /** Fills the lists, once, with pauses so that the caller can keep its time limit. */
  *build(): Generator<number, void> {
    if (this.isBuilt) return;
    this.isBuilt = true;
    let ranked = 0;
    for (const [customers, candidates] of neighbourhoods(this.problem)) {
      for (const customer of customers) {
        this.rank(customer, candidates);
        if (++ranked % Math.ceil(40_000 / Math.max(625, candidates.length)) === 0) yield 0;
      }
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
    for (let entry = customer * this.after.width; entry < (customer + 1) * this.after.width; entry++) {
      this.arcsIn[entry] = arcs.distanceInto(this.before.customers[entry], customer);
      this.arcsOut[entry] = arcs.distance(customer, this.after.customers[entry]);
    }
  }

  private proximity(from: number, to: number, time: number): number {
    const { ready, due, service } = this.problem;
    const gap = service[from] + time;
    const wait = Math.max(0, ready[to] - gap - due[from]);
    const late = Math.max(0, ready[from] + gap - due[to]);
    return time + WAIT_WEIGHT * wait + LATE_WEIGHT * late;
  }
}
