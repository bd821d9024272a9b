import { NONE, type Routes } from "../../routes/routes.ts";
import { NodeList, type Workspace } from "../workspace.ts";

/** A child takes the chains along up to this many routes for each chain that there is. */
const SPREAD = 0.15;

/**
 * Edge assembly crossover (Nagata and Kobayashi 1997) on directed routes.
 *
 * Where two parents differ, their arcs form alternating chains: a customer gives up its successor
 * in the mother, which then needs its predecessor from the father, and so on until the chain closes
 * or meets the depot. Any set of whole chains turns the mother into a child, which may have more or
 * fewer routes.
 */
export class EdgeAssembly {
  /** Chain k is `members[starts[k]]` up to `members[starts[k + 1]]`. */
  private readonly members: NodeList;
  private readonly starts: Int32Array;
  private readonly chainOf: Int32Array;
  private chains = 0;
  /** The child in the making: each customer's successor, 0 for the depot. */
  private readonly successor: Int32Array;
  /** The customers whose successor the child takes from the father. */
  private readonly grafted: NodeList;
  private readonly isGrafted: Uint8Array;
  private readonly loose: NodeList;
  private readonly slots: NodeList;
  private readonly stops: NodeList;
  private readonly hasPredecessor: Uint8Array;
  private readonly space: Workspace;

  constructor(space: Workspace) {
    const { size, vehicles } = space.problem;
    this.space = space;
    this.members = new NodeList(size);
    this.starts = new Int32Array(size + 1);
    this.chainOf = new Int32Array(size);
    this.successor = new Int32Array(size);
    this.grafted = new NodeList(size);
    this.isGrafted = new Uint8Array(size);
    this.loose = new NodeList(size);
    this.slots = new NodeList(vehicles);
    this.stops = new NodeList(size);
    this.hasPredecessor = new Uint8Array(size);
  }

  /** Makes one child of a random chain and the chains along some of its routes. See `assemble`. */
  cross(mother: Routes, father: Routes): void {
    const { grafted } = this;
    const { random } = this.space;
    this.compare(mother, father);
    this.clear();
    if (this.chains > 0) this.select(random.below(this.chains));
    for (let left = random.below(SPREAD * this.chains); left > 0; left--) {
      this.selectAlong(random.unit() < 0.5 ? mother : father, grafted.items[random.below(grafted.count)]);
    }
    this.assemble(mother);
  }

  /** Finds the chains between two parents. */
  private compare(mother: Routes, father: Routes): void {
    const { members, chainOf, successor } = this;
    const { place, problem } = mother;
    chainOf.fill(NONE);
    members.count = this.chains = 0;
    for (let customer = 1; customer < problem.size; customer++) {
      successor[customer] = place[father.next[customer]];
      if (chainOf[customer] !== NONE || place[mother.next[customer]] === successor[customer]) continue;
      this.follow(customer, mother, father);
      const rest = successor[customer] === 0 ? 0 : place[mother.prev[successor[customer]]];
      this.follow(rest, father, mother);
      this.starts[++this.chains] = members.count;
    }
  }

  /** Adds customers to the current chain: forwards by an arc of `first`, backwards by one of `second`. */
  private follow(from: number, first: Routes, second: Routes): void {
    const { place } = first;
    for (let node = from; node !== 0 && this.chainOf[node] === NONE; ) {
      this.chainOf[node] = this.chains;
      this.members.push(node);
      node = first.isDepot(first.next[node]) ? 0 : place[second.prev[first.next[node]]];
    }
  }

  private clear(): void {
    while (this.grafted.count > 0) this.isGrafted[this.grafted.items[--this.grafted.count]] = 0;
  }

  /** Selects a chain for the child. */
  private select(chain: number): void {
    const { members, starts } = this;
    if (chain === NONE || this.isGrafted[members.items[starts[chain]]]) return;
    for (let index = starts[chain]; index < starts[chain + 1]; index++) {
      this.isGrafted[members.items[index]] = 1;
      this.grafted.push(members.items[index]);
    }
  }

  /** Selects every chain that touches the route of `customer` in `parent`. */
  private selectAlong(parent: Routes, customer: number): void {
    const depot = parent.depotOf(parent.routeOf[customer]);
    for (let node = parent.next[depot]; node !== depot; node = parent.next[node]) {
      this.select(this.chainOf[node]);
    }
  }

  /**
   * Turns `space.routes`, which must equal the mother, into the child. It touches only the routes that
   * change. Customers on a cycle that misses the depot, or beyond the fleet, go into `space.removed`.
   */
  private assemble(mother: Routes): void {
    const { grafted, loose, slots, hasPredecessor } = this;
    const { routes, removed } = this.space;
    this.space.beginStep();
    loose.count = slots.count = 0;
    for (let index = 0; index < grafted.count; index++) {
      this.dismantle(grafted.items[index]);
      this.dismantle(this.successor[grafted.items[index]]);
    }
    for (let index = 0; index < loose.count; index++)
      hasPredecessor[this.nextOf(loose.items[index], mother)] = 1;
    for (let index = 0; index < loose.count; index++) {
      if (!hasPredecessor[loose.items[index]]) this.lay(loose.items[index], mother);
    }
    for (let index = 0; index < loose.count; index++) {
      hasPredecessor[loose.items[index]] = 0;
      if (routes.routeOf[loose.items[index]] === NONE) removed.push(loose.items[index]);
    }
  }

  private nextOf(customer: number, mother: Routes): number {
    return this.isGrafted[customer] ? this.successor[customer] : mother.place[mother.next[customer]];
  }

  private dismantle(customer: number): void {
    const { routes } = this.space;
    const route = routes.routeOf[customer];
    if (route === NONE) return;
    const depot = routes.depotOf(route);
    for (let node = routes.next[depot]; node !== depot; node = routes.next[node]) this.loose.push(node);
    routes.remove(routes.next[depot], routes.prev[depot]);
    this.slots.push(route);
  }

  private lay(first: number, mother: Routes): void {
    const { stops } = this;
    const { routes } = this.space;
    const route = this.slots.count > 0 ? this.slots.items[--this.slots.count] : routes.emptyRoute();
    if (route === NONE) return;
    stops.count = 0;
    for (let customer = first; customer !== 0; customer = this.nextOf(customer, mother)) stops.push(customer);
    routes.lay(route, stops.items, stops.count);
  }
}
