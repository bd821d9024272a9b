import { NONE } from "../lists.ts";
import {
  type Bytes,
  bytes,
  countDifferences,
  type Ints,
  type int,
  ints,
  positive,
  type real,
  smaller,
  toByte,
  toInt,
  toReal,
} from "../machine.ts";
import type { Penalties } from "../penalties.ts";
import type { Routes } from "../routes/routes.ts";
import type { Workspace } from "../workspace.ts";

/** A population grows to this multiple of its size before the survivors are chosen. */
const GENERATION: real = 2.6;
/** A member's diversity is its distance to so many closest others. */
const CLOSEST_MEMBERS: real = 5;
/** Fitness is recomputed after so many arrivals, or departures. */
const RANKING_BATCH: real = 6;
/** Until then, a new member has this rank by diversity, from 0 to 1. */
const NEWCOMER_DIVERSITY: real = 0.4;

export class Member {
  readonly routes: Routes;
  /** One byte of each customer's successor: nearly as telling as the whole, and compared many at a time. */
  readonly successors: Bytes;
  /** Its row in the table of differences. */
  readonly slot: int;
  cost: real = Infinity;
  diversity: int = 0;
  /** Lower is better. */
  fitness: real = Infinity;

  constructor(space: Workspace, slot: int) {
    this.routes = space.newRoutes();
    this.successors = bytes((space.problem.customers | 15) + 1);
    this.slot = slot;
  }

  /** Fills `successors`. Where a route's direction means nothing, the predecessor is added in. */
  describe(routes: Routes): void {
    const { successors } = this;
    const { problem, routeOf, next, prev } = routes;
    const depot = problem.customers + 1;
    const mostBefore = problem.isReversible ? depot : 0;
    for (let customer = 1; customer < depot; customer++)
      successors[customer] = toByte(
        routeOf[customer] === NONE
          ? customer
          : smaller(next[customer], depot) + smaller(prev[customer], mostBefore),
      );
  }
}

/** Survival by cost and by diversity, the biased fitness of Vidal et al. (2012). */
export class Population {
  /** The first `count` are alive, the cheapest first. The others wait to be used again. */
  readonly members: Member[] = [];
  count: int = 0;
  private readonly space: Workspace;
  private readonly size: int;
  private readonly capacity: int;
  /** For each pair of slots, how many customers have different successors. */
  private readonly differences: Ints;
  private readonly closest: Ints;

  constructor(space: Workspace, size: int) {
    const capacity = toInt(Math.ceil(GENERATION * size));
    this.space = space;
    this.size = size;
    this.capacity = capacity;
    this.differences = ints(capacity * capacity);
    this.closest = ints(toInt(CLOSEST_MEMBERS));
  }

  /** Adds a copy of `routes`, unless it is here already. */
  add(routes: Routes, cost: real): void {
    const { members, capacity, differences, count } = this;
    if (members.length === count) members.push(new Member(this.space, count));
    const member = members[count];
    member.describe(routes);
    for (let index = 0; index < count; index++) {
      const other = members[index];
      const difference = countDifferences(member.successors, other.successors);
      if (difference === 0 && other.routes.cost === routes.cost) return;
      differences[member.slot * capacity + other.slot] = differences[other.slot * capacity + member.slot] =
        difference;
    }
    member.routes.copyFrom(routes);
    member.cost = cost;
    member.fitness = toReal(this.sortIn(count)) / ++this.count + NEWCOMER_DIVERSITY;
    if (this.count === capacity) while (this.count > this.size) this.cull();
    if (this.count === this.size || this.count % toInt(RANKING_BATCH) === 0) this.rank();
  }

  penaliseAgain(penalties: Penalties): void {
    for (let index = 0; index < this.count; index++) {
      this.members[index].cost = this.members[index].routes.penalisedCost(penalties);
      this.sortIn(index);
    }
  }

  /** Moves a member to its place among those before it, and returns that place. */
  private sortIn(from: int): int {
    const { members } = this;
    const member = members[from];
    let index = from;
    for (; index > 0 && members[index - 1].cost > member.cost; index--) members[index] = members[index - 1];
    members[index] = member;
    return index;
  }

  private cull(): void {
    const { members } = this;
    this.rank();
    for (let left = smaller(toInt(RANKING_BATCH), this.count - this.size); left > 0; left--) {
      let worst = 1;
      for (let index = 2; index < this.count; index++)
        if (members[index].fitness > members[worst].fitness) worst = index;
      const leaver = members[worst];
      for (this.count--; worst < this.count; worst++) members[worst] = members[worst + 1];
      members[this.count] = leaver;
      // Those that were close to the leaver are now more diverse than their fitness says.
      for (let index = 0; index < this.count; index++)
        if (this.difference(members[index], leaver) * this.closest.length <= leaver.diversity)
          members[index].fitness = -1;
    }
  }

  /** Sets each member's fitness. */
  private rank(): void {
    const { members, count } = this;
    const diversityWeight = positive(1 - this.space.parameters.elite / count);
    for (let index = 0; index < count; index++) members[index].diversity = this.diversityOf(members[index]);
    for (let index = 0; index < count; index++) {
      const { diversity } = members[index];
      let moreDiverse = 0;
      for (let other = 0; other < count; other++)
        moreDiverse += toInt(members[other].diversity + toInt(other < index) > diversity);
      members[index].fitness = (diversityWeight * moreDiverse + index) / count;
    }
  }

  /** Its distance to the closest others. */
  private diversityOf(member: Member): int {
    const closest = this.closest.fill(this.space.problem.size);
    for (let index = 0; index < this.count; index++) {
      const difference = this.difference(member, this.members[index]);
      let rank = closest.length - 1;
      if (difference >= closest[rank] || this.members[index] === member) continue;
      for (; rank > 0 && closest[rank - 1] > difference; rank--) closest[rank] = closest[rank - 1];
      closest[rank] = difference;
    }
    let sum = 0;
    for (let rank = 0; rank < closest.length; rank++) sum += closest[rank];
    return sum;
  }

  private difference(a: Member, b: Member): int {
    return this.differences[a.slot * this.capacity + b.slot];
  }
}
