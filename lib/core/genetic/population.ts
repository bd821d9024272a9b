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
} from "../machine.ts";
import type { Penalties } from "../penalties.ts";
import type { Routes } from "../routes/routes.ts";
import type { Workspace } from "../workspace.ts";

/** A population grows to this multiple of its size before the survivors are chosen. */
const GENERATION: real = 2.6;
/** A member's diversity is its distance to so many closest others. */
const CLOSEST_MEMBERS: int = 5;

export class Member {
  readonly routes: Routes;
  /** One byte of each customer's successor: nearly as telling as the whole, and compared many at a time. */
  readonly successors: Bytes;
  /** Its row in the table of differences. */
  readonly slot: int;
  cost: real = Infinity;
  /** Its differences to the closest others, the least first, and their sum. */
  readonly closest: Ints = ints(CLOSEST_MEMBERS);
  diversity: int = 0;
  /** Lower is better. */
  fitness: real = Infinity;

  constructor(space: Workspace, slot: int) {
    this.routes = space.newRoutes();
    this.successors = bytes((space.problem.customers | 15) + 1);
    this.slot = slot;
  }

  /** It has no others yet, and each counts as `far` away. */
  isolate(far: int): void {
    this.closest.fill(far);
    this.diversity = CLOSEST_MEMBERS * far;
  }

  meet(difference: int): void {
    const { closest } = this;
    let rank = CLOSEST_MEMBERS - 1;
    if (difference >= closest[rank]) return;
    this.diversity += difference - closest[rank];
    for (; rank > 0 && closest[rank - 1] > difference; rank--) closest[rank] = closest[rank - 1];
    closest[rank] = difference;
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
  /** The living, the most diverse first. A change moves few of them, so sorting by insertion takes about one pass. */
  private readonly byDiversity: Member[] = [];

  constructor(space: Workspace, size: int) {
    const capacity = toInt(Math.ceil(GENERATION * size));
    this.space = space;
    this.size = size;
    this.capacity = capacity;
    this.differences = ints(capacity * capacity);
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
    member.isolate(this.space.problem.size);
    for (let index = 0; index < count; index++) {
      const difference = this.difference(member, members[index]);
      member.meet(difference);
      members[index].meet(difference);
    }
    this.byDiversity.push(member);
    this.sortIn(this.count++);
    this.rank();
    if (this.count === capacity) while (this.count > this.size) this.cull();
  }

  penaliseAgain(penalties: Penalties): void {
    for (let index = 0; index < this.count; index++) {
      this.members[index].cost = this.members[index].routes.penalisedCost(penalties);
      this.sortIn(index);
    }
  }

  /** Moves a member to its place among those before it. */
  private sortIn(from: int): void {
    const { members } = this;
    const member = members[from];
    let index = from;
    for (; index > 0 && members[index - 1].cost > member.cost; index--) members[index] = members[index - 1];
    members[index] = member;
  }

  /** Removes the least fit, but never the cheapest. */
  private cull(): void {
    const { members, byDiversity } = this;
    let worst = 1;
    for (let index = 2; index < this.count; index++)
      if (members[index].fitness > members[worst].fitness) worst = index;
    const leaver = members[worst];
    this.count--;
    moveBack(members, worst, this.count);
    moveBack(byDiversity, byDiversity.indexOf(leaver), this.count);
    byDiversity.pop();
    for (let index = 0; index < this.count; index++) {
      const member = members[index];
      if (this.difference(member, leaver) > member.closest[CLOSEST_MEMBERS - 1]) continue;
      member.isolate(this.space.problem.size);
      for (let other = 0; other < this.count; other++)
        if (other !== index) member.meet(this.difference(member, members[other]));
    }
    this.rank();
  }

  /** Sets each member's fitness. */
  private rank(): void {
    const { members, byDiversity, count } = this;
    const share = 1.0 / count;
    const weight = share * positive(1 - this.space.parameters.elite / count);
    for (let from = 0; from < count; from++) {
      const member = byDiversity[from];
      let rank = from;
      for (; rank > 0 && byDiversity[rank - 1].diversity < member.diversity; rank--)
        byDiversity[rank] = byDiversity[rank - 1];
      byDiversity[rank] = member;
      members[from].fitness = share * from;
    }
    for (let rank = 0; rank < count; rank++) byDiversity[rank].fitness += weight * rank;
  }

  private difference(a: Member, b: Member): int {
    return this.differences[a.slot * this.capacity + b.slot];
  }
}

function moveBack(members: Member[], from: int, to: int): void {
  const member = members[from];
  for (let index = from; index < to; index++) members[index] = members[index + 1];
  members[to] = member;
}
