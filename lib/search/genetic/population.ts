import { isReversible, type Problem } from "../../problem/problem.ts";
import { NONE, Routes } from "../../routes/routes.ts";
import type { Penalties } from "../penalties.ts";

/** This many of the cheapest members survive, however alike. */
const ELITE = 4;
/** A member's diversity is its distance to this many closest others. */
const CLOSEST = 5;
/** The population grows to this multiple of its size before the survivors are chosen. */
const GROWTH = 2.6;
/** Fitness is recomputed after this many arrivals, or departures. */
const BATCH = 6;

export class Member {
  readonly routes: Routes;
  /** One byte of each customer's successor: nearly as telling as the whole, and compared four at a time. */
  readonly successors: Uint8Array;
  readonly words: Int32Array;
  /** Its row in the table of differences. */
  readonly slot: number;
  cost = Infinity;
  diversity = 0;
  /** Lower is better. */
  fitness = Infinity;

  constructor(problem: Problem, slot: number) {
    this.routes = new Routes(problem);
    this.words = new Int32Array(Math.ceil(problem.size / 4));
    this.successors = new Uint8Array(this.words.buffer);
    this.slot = slot;
  }

  /** Fills `successors`. Where a route's direction means nothing, the predecessor is added in. */
  describe({ problem, routeOf, next, prev }: Routes): void {
    const { successors } = this;
    const depot = problem.customers + 1;
    const mostBefore = isReversible(problem) ? depot : 0;
    for (let customer = 1; customer < depot; customer++)
      successors[customer] =
        routeOf[customer] === NONE
          ? customer
          : Math.min(next[customer], depot) + Math.min(prev[customer], mostBefore);
  }
}

/** Survival by cost and by diversity, the biased fitness of Vidal et al. (2012). */
export class Population {
  readonly members: Member[] = [];
  private readonly problem: Problem;
  private readonly size: number;
  private readonly capacity: number;
  private readonly retired: Member[] = [];
  /** For each pair of slots, how many customers have different successors. */
  private readonly differences: Int32Array;
  private readonly closest = new Int32Array(CLOSEST);

  constructor(problem: Problem, size: number) {
    this.problem = problem;
    this.size = size;
    this.capacity = Math.ceil(size * GROWTH);
    this.differences = new Int32Array(this.capacity * this.capacity);
  }

  /** Adds a copy of `routes`, unless it is here already. */
  add(routes: Routes, cost: number): void {
    const { members, capacity, differences } = this;
    const member = this.retired.pop() ?? new Member(this.problem, members.length);
    member.describe(routes);
    let cheaper = 0;
    for (const other of members) {
      const difference = countDifferences(member.words, other.words);
      if (difference === 0 && other.routes.cost === routes.cost) {
        this.retired.push(member);
        return;
      }
      differences[member.slot * capacity + other.slot] = differences[other.slot * capacity + member.slot] =
        difference;
      if (other.cost < cost) cheaper++;
    }
    member.routes.copyFrom(routes);
    member.cost = cost;
    // Until the next ranking, it counts as of middling diversity.
    member.fitness = cheaper / members.push(member) + 0.4;
    if (members.length === capacity) while (members.length > this.size) this.cull();
    if (members.length === this.size || members.length % BATCH === 0) this.rank();
  }

  reprice(prices: Penalties): void {
    for (const member of this.members) member.cost = prices.costOf(member.routes);
  }

  private cull(): void {
    const { members } = this;
    this.rank();
    for (let left = Math.min(BATCH, members.length - this.size); left > 0; left--) {
      let worst = 1;
      for (let index = 2; index < members.length; index++)
        if (members[index].fitness > members[worst].fitness) worst = index;
      const [leaver] = members.splice(worst, 1);
      this.retired.push(leaver);
      // Those that were close to the leaver are now more diverse than their fitness says.
      for (const other of members)
        if (this.difference(other, leaver) * CLOSEST <= leaver.diversity) other.fitness = -1;
    }
  }

  /** Sets each member's fitness, and sorts them by cost. */
  private rank(): void {
    const { members } = this;
    const count = members.length;
    for (const member of members) member.diversity = this.diversityOf(member);
    members.sort((a, b) => b.diversity - a.diversity);
    for (let rank = 0; rank < count; rank++)
      members[rank].fitness = (Math.max(0, 1 - ELITE / count) * rank) / count;
    members.sort((a, b) => a.cost - b.cost);
    for (let rank = 0; rank < count; rank++) members[rank].fitness += rank / count;
  }

  private diversityOf(member: Member): number {
    const closest = this.closest.fill(this.problem.size);
    for (const other of this.members) {
      const difference = this.difference(member, other);
      let rank = CLOSEST - 1;
      if (difference >= closest[rank] || other === member) continue;
      for (; rank > 0 && closest[rank - 1] > difference; rank--) closest[rank] = closest[rank - 1];
      closest[rank] = difference;
    }
    let sum = 0;
    for (let rank = 0; rank < CLOSEST; rank++) sum += closest[rank];
    return sum;
  }

  private difference(a: Member, b: Member): number {
    return this.differences[a.slot * this.capacity + b.slot];
  }
}

/** How many bytes differ. */
function countDifferences(a: Int32Array, b: Int32Array): number {
  let count = 0;
  for (let index = 0; index < a.length; index++) {
    // Each byte's bits are folded into its lowest; the product then adds the four up.
    let bits = a[index] ^ b[index];
    bits |= bits >>> 4;
    bits |= bits >>> 2;
    count += Math.imul((bits | (bits >>> 1)) & 0x01010101, 0x01010101) >>> 24;
  }
  return count;
}
