import type { Neighbours } from "../problem/neighbours.ts";
import type { Problem } from "../problem/problem.ts";
import { NONE, Routes } from "../routes/routes.ts";
import { Penalties } from "./penalties.ts";
import type { Random } from "./random.ts";

/**
 * A piece of search. It pauses about every millisecond and yields the iterations done since the
 * last pause, so that its caller alone deals with clocks and signals.
 */
export type Task<Result = void> = Generator<number, Result>;

/** A list of nodes that never allocates. */
export class NodeList {
  readonly items: Int32Array;
  count = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
  }

  push(node: number): void {
    this.items[this.count++] = node;
  }
}

/** A problem of up to this many customers has few solutions, and can afford to look at poor ones. */
const TINY = 16;
/** The chance that a reload goes with the stops around it. */
const RELOAD_TAKEN = 0.1;

/** What the operators on one problem share. */
export class Workspace {
  readonly problem: Problem;
  readonly neighbours: Neighbours;
  readonly random: Random;
  /** The solution being changed. */
  readonly routes: Routes;
  readonly penalties: Penalties;
  /** The prices that `penalties` starts from, and is steered around. They never change. */
  readonly natural: Penalties;
  /** The customers that wait to be inserted. */
  readonly removed: NodeList;
  /** The nodes beside which the current step has changed a route. */
  readonly gaps: NodeList;
  readonly isTiny: boolean;
  /** Effort so far, in customers removed or placed: a clock that is the same in every run. */
  work = 0;

  constructor(problem: Problem, neighbours: Neighbours, random: Random) {
    this.problem = problem;
    this.neighbours = neighbours;
    this.random = random;
    this.routes = new Routes(problem);
    this.natural = Penalties.natural(problem);
    this.penalties = new Penalties(this.natural.load, this.natural.warp);
    this.removed = new NodeList(3 * problem.size);
    this.gaps = new NodeList(4 * problem.size);
    this.isTiny = problem.customers <= TINY;
  }

  randomCustomer(): number {
    return 1 + this.random.below(this.problem.customers);
  }

  /** A random route that breaks a rule. There must be one. */
  violatedRoute(): number {
    const { routes, penalties, random } = this;
    let route = random.below(routes.span);
    while (penalties.chargeOn(routes, route) === 0) route = (route + 1) % routes.span;
    return route;
  }

  /** A customer on such a route, at or before the first that is late. */
  troubledCustomer(): number {
    const { routes, random, problem } = this;
    const route = this.violatedRoute();
    let node = routes.next[routes.depotOf(route)];
    for (let left = random.below(routes.stops[route]); left > 0 && routes.warpBefore[node] === 0; left--)
      node = routes.next[node];
    return node <= problem.customers ? node : this.randomCustomer();
  }

  /** What serving a customer, with its delivery if it has one, takes off the penalised cost. */
  worthOf(customer: number): number {
    const { choices, partner } = this.problem;
    if (!choices) return 0;
    const other = Math.max(0, partner?.[customer] ?? 0);
    return (
      choices.prize[customer] +
      choices.prize[other] +
      choices.missPrice * (choices.weight[customer] + choices.weight[other])
    );
  }

  /** The member of a customer's group that is on a route, or NONE. Without a group, that can only be itself. */
  servedOf(customer: number): number {
    let member = customer;
    do {
      if (this.routes.routeOf[member] !== NONE) return member;
      member = this.problem.choices?.sibling[member] ?? customer;
    } while (member !== customer);
    return NONE;
  }

  /** The customer by which a shipment is inserted: its pickup. */
  leaderOf(customer: number): number {
    const other = this.problem.partner?.[customer] ?? 0;
    return other < 0 ? -other : customer;
  }

  /** One customer for each shipment, group and single stop that is on no route. */
  leftOut(): number[] {
    const { customers, choices } = this.problem;
    const seen = new Uint8Array(customers + 1);
    const leftOut: number[] = [];
    for (let customer = 1; customer <= customers; customer++) {
      if (seen[customer] || this.leaderOf(customer) !== customer) continue;
      if (this.servedOf(customer) === NONE) leftOut.push(customer);
      for (let member = customer; choices && !seen[member]; member = choices.sibling[member])
        seen[member] = 1;
    }
    return leftOut;
  }

  /** Forgets the last step's removed customers and gaps. */
  beginStep(): void {
    this.removed.count = this.gaps.count = 0;
  }

  /** Moves the customers from `first` to `last` of one route, if they are on one, into `removed`. Reloads mostly stay. */
  take(first: number, last: number): void {
    const { routes, problem } = this;
    if (routes.routeOf[first] === NONE) return;
    let from = first;
    for (let node = first, tail = routes.next[last]; node !== tail; node = routes.next[node]) {
      if (node <= problem.customers) this.removed.push(node);
      else if (this.random.unit() > RELOAD_TAKEN) {
        if (from !== node) this.cut(from, routes.prev[node]);
        if (node === last) return;
        from = routes.next[node];
      }
    }
    this.cut(from, last);
  }

  /** Empties a route into `removed`. */
  takeRoute(route: number): void {
    const { routes } = this;
    const depot = routes.depotOf(route);
    for (let node = routes.next[depot]; node !== depot; node = routes.next[node])
      if (node <= this.problem.customers) this.removed.push(node);
    this.cut(routes.next[depot], routes.prev[depot]);
  }

  private cut(first: number, last: number): void {
    this.gaps.push(this.routes.prev[first]);
    this.routes.remove(first, last);
  }
}
