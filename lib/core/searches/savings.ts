import { Selection } from "../data/selection.ts";
import { List, NONE } from "../lists.ts";
import {
  copy,
  type Ints,
  type int,
  ints,
  larger,
  type long,
  type Reals,
  type real,
  reals,
  smaller,
  sortFirst,
  toInt,
  toLong,
  toReal,
} from "../machine.ts";
import { NO_PENALTIES, PROHIBITIVE_PENALTIES } from "../penalties.ts";
import { swapTails, turn } from "../routes/exchange.ts";
import type { Workspace } from "../workspace.ts";

/** With more route ends than this, they are not joined beyond their neighbours. */
const MOST_ENDS: real = 4000;

/**
 * Parallel savings (Clarke and Wright 1964), for a problem with a vehicle of each type for each customer. Each starts
 * on a route of its own, and routes are joined: first between neighbours, and then between the ends that are left.
 */
export class Savings {
  private readonly space: Workspace;
  /** The customers whose arcs are looked at, and for each the `width` others that they go to. */
  private readonly customers: List;
  private readonly lists: Ints;
  private readonly closest: Selection;
  /** A saving and its entry in `lists` share one number, so that they sort as such. */
  private readonly keys: Reals;
  private count: int = 0;
  private listed: int = 0;
  private shape: real;
  /** Of the largest vehicle. */
  private capacity: long = 0;
  private isAmongEnds: boolean = false;

  /** A new arc counts `shape` times its length (Gaskell 1967). */
  constructor(space: Workspace, shape: real) {
    const { customers } = space.problem;
    const { after } = space.neighbours;
    this.space = space;
    this.shape = shape;
    this.customers = new List(customers);
    this.lists = ints(after.length);
    this.keys = reals(after.length);
    this.closest = new Selection(ints(customers));
    copy(after, this.lists);
    for (let type = 0; type < space.problem.types.length; type++)
      this.capacity = larger(this.capacity, space.problem.types[type].capacity);
    for (let customer = 1; customer <= customers; customer++) this.customers.push(customer);
  }

  /** Does about so much work, counted in arcs. Returns whether `space.routes` is then finished. */
  advance(arcs: int): boolean {
    const { customers } = this;
    for (let left = arcs; left > 0; left -= this.space.neighbours.width + 1) {
      if (this.listed < customers.count) {
        if (this.isAmongEnds) left -= customers.count;
        this.list(customers.items[this.listed++]);
        if (this.listed === customers.count) sortFirst(this.keys, this.count);
      } else if (this.count > 0) this.join(toInt(toLong(this.keys[--this.count]) % this.lists.length));
      else if (this.isAmongEnds || !this.keepEnds()) return true;
    }
    return false;
  }

  /** Returns false if there are so many ends that routes are short, and their neighbours have sufficed. */
  private keepEnds(): boolean {
    const { customers } = this;
    const { parameters } = this.space;
    for (let index = customers.count - 1; index >= 0; index--)
      if (!this.isEnd(customers.items[index])) customers.takeAt(index);
    this.isAmongEnds = true;
    this.shape = parameters.leastShape;
    this.listed = 0;
    return customers.count <= MOST_ENDS;
  }

  private list(from: int): void {
    const { lists, shape } = this;
    const { arcs, reach } = this.space.problem;
    const { width } = this.space.neighbours;
    const end = from * width + (this.isAmongEnds ? this.listClosestEnds(from) : width);
    const home = toReal(reach[from]);
    for (let entry = from * width; entry < end; entry++) {
      const out = toReal(reach[lists[entry]]);
      // Ground made towards or away from the depot hardly counts (Paessens 1988), as good long routes are thin spokes.
      const saving = Math.floor(
        home + out - shape * toReal(arcs.distance(from, lists[entry])) + (shape - 1) * Math.abs(home - out),
      );
      if (saving > 0) this.keys[this.count++] = saving * lists.length + entry;
    }
  }

  /** Returns how many there are. */
  private listClosestEnds(from: int): int {
    const { customers, closest } = this;
    const { width } = this.space.neighbours;
    let count = 0;
    for (let index = 0; index < customers.count; index++) {
      const to = customers.items[index];
      if (!this.fitTogether(from, to)) continue;
      closest.items[count] = to;
      closest.keys[count++] = this.space.problem.arcs.distance(from, to);
    }
    closest.select(count, smaller(count, width), this.lists, from * width);
    return smaller(count, width);
  }

  /** Joins two routes end to start, if the rules allow. */
  private join(entry: int): void {
    const { routes, problem } = this.space;
    const { next, prev } = routes;
    const from = toInt(entry / this.space.neighbours.width);
    const to = this.lists[entry];
    if (!this.isEnd(from) || !this.isEnd(to) || !this.fitTogether(from, to)) return;
    if (problem.isReversible && !routes.isDepot(next[from])) turn(routes, from);
    if (problem.isReversible && !routes.isDepot(prev[to])) turn(routes, to);
    if (!routes.isDepot(next[from]) || !routes.isDepot(prev[to]) || routes.warpOfJoin(from, to) > 0) return;
    const route = routes.routeOf[from];
    const both = routes.costOf(route, NO_PENALTIES) + routes.costOf(routes.routeOf[to], NO_PENALTIES);
    if (
      !problem.isUniform &&
      routes.evaluator
        .from(from)
        .finish(to)
        .cheapest(routes.typeOf[route], NONE, PROHIBITIVE_PENALTIES, both) === Infinity
    )
      return;
    routes.hold();
    swapTails(routes, from, prev[to]);
    if (!problem.isUniform) routes.adopt(route, routes.evaluator.best);
    routes.release();
  }

  private isEnd(node: int): boolean {
    const { routes } = this.space;
    return routes.isDepot(routes.next[node]) || routes.isDepot(routes.prev[node]);
  }

  private fitTogether(a: int, b: int): boolean {
    const { routeOf, load } = this.space.routes;
    return routeOf[a] !== routeOf[b] && load[routeOf[a]] + load[routeOf[b]] <= this.capacity;
  }
}
