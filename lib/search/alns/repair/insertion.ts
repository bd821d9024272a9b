import { NONE } from "../../../routes/routes.ts";
import type { Workspace } from "../../workspace.ts";
import { Placement } from "./placement.ts";
import { Placements } from "./placements.ts";

/** The chance of overlooking a position (Christiaens and Vanden Berghe 2020). */
const BLINK = 0.01;
/** How many of a customer's neighbours are tried, before and after. */
const WIDTH = 18;
const TINY_BLINK = 0.2;
/** Of more reloads than this, a random stretch is looked at. */
const MOST_RELOADS = 30;
/** Past this, a bound no longer fits the 32-bit test of `listNeighbours`. */
const MOST_BOUND = 2 ** 29;

type Where = "nearby" | "changed" | "anywhere" | "alone";

/**
 * Finds the cheapest place for a customer, or for any of its group, with its delivery if it has one. A place is
 * named by the node before it, its head.
 */
export class Insertion {
  /** The best found, whose head is NONE if there is none. Its cost is what it adds to the penalised cost. */
  readonly best = new Placement();
  /** A route to pass over, or NONE. Only for a plain problem. */
  barred = NONE;
  blink: number;
  private readonly space: Workspace;
  private readonly heads: Int32Array;
  private readonly width: number;
  private readonly placements: Placements | undefined;

  constructor(space: Workspace) {
    this.space = space;
    this.width = Math.min(space.neighbours.before.width, Math.round(WIDTH / space.problem.access));
    this.blink = space.isTiny ? TINY_BLINK : BLINK;
    this.heads = new Int32Array(2 * space.neighbours.before.width + 8 * space.routes.next.length);
    this.placements = space.problem.isUniform ? undefined : new Placements(space, this.best);
  }

  /** Looks for a place that costs less than `bound`: beside a neighbour, in a gap, or beside the depot. */
  findNearby(customer: number, bound: number): boolean {
    return this.find(customer, bound, "nearby");
  }

  /** The same, or among all places on the routes that have changed, or among all, or only on a new route. */
  find(customer: number, bound: number, where: Where): boolean {
    const { best, space, placements } = this;
    const sibling = space.problem.choices?.sibling;
    let member = customer;
    best.head = NONE;
    best.cost = bound;
    do {
      const worth = space.worthOf(member);
      const limit = best.cost + worth;
      const count = this.list(member, where);
      let isBetter: boolean;
      if (placements) {
        const isThorough = where === "anywhere" || where === "alone" || space.isTiny;
        isBetter = placements.choose(member, this.heads, count, limit, this.blink, isThorough);
      } else {
        isBetter = this.choose(member, count, limit);
        // The gaps mostly hold a good place, which rules out most of the neighbours.
        const toBeat = isBetter ? best.cost : limit;
        if (where === "nearby" && this.choose(member, this.listNeighbours(member, 0, toBeat), toBeat))
          isBetter = true;
      }
      if (isBetter) best.cost -= worth;
      member = sibling ? sibling[member] : customer;
      space.work += 1 + (count >> 7);
    } while (member !== customer);
    return best.head !== NONE;
  }

  /** Inserts at the place that was found. */
  apply(): void {
    const { best, space } = this;
    if (this.placements) best.apply(space);
    else space.routes.insert(best.customer, best.head);
  }

  private list(customer: number, where: Where): number {
    if (where === "anywhere") return this.listAll();
    if (where !== "nearby") return this.listIdle(where === "changed" ? this.listChanged() : 0);
    const { heads } = this;
    const { gaps, problem } = this.space;
    let count = 0;
    for (; count < gaps.count; count++) heads[count] = gaps.items[count];
    if (this.placements) count = this.listNeighbours(customer, count, Infinity);
    return this.listIdle(problem.size > problem.customers + 1 ? this.listTrips(count) : count);
  }

  /**
   * The places beside the customer's neighbours, and beside the depot on the changed routes. A detour is at least twice
   * its shorter arc less the leg that it replaces, so a place that can beat `bound` passes that test at its nearer end.
   */
  private listNeighbours(customer: number, listed: number, bound: number): number {
    const { heads } = this;
    const { routes, neighbours, problem } = this.space;
    const { prev, legDistance } = routes;
    const { arcsIn, arcsOut } = neighbours;
    const { width, customers: before } = neighbours.before;
    const after = neighbours.after.customers;
    // Sign bits do the counting, as branches here are unpredictable. They need 32-bit lengths.
    const always = bound < MOST_BOUND && !problem.arcs.isWide && !this.space.isTiny ? 0 : -1;
    const most = always ? 0 : Math.ceil(bound) | 0;
    let count = listed;
    for (let index = customer * width, end = index + this.width; index < end; index++) {
      const head = before[index];
      heads[count] = head;
      count += ((2 * arcsIn[index] - legDistance[head] - most) | always) >>> 31;
      const other = prev[after[index]];
      heads[count] = other;
      count += ((2 * arcsOut[index] - legDistance[other] - most) | always) >>> 31;
    }
    const reach = problem.reach[customer] | 0;
    for (let index = 0; index < routes.changedCount; index++) {
      const depot = routes.depotOf(routes.changed[index]);
      heads[count] = depot;
      count += ((2 * reach - legDistance[depot] - most) | always) >>> 31;
      heads[count] = prev[depot];
      count += ((2 * reach - legDistance[prev[depot]] - most) | always) >>> 31;
    }
    return count;
  }

  /** A trip may go on any vehicle, so the ends of trips count as near to every customer. */
  private listTrips(listed: number): number {
    const { heads } = this;
    const { routes, problem, random } = this.space;
    let count = listed;
    for (let node = problem.customers + 1; node < problem.size + routes.span; node++) {
      if (
        routes.routeOf[node] === NONE ||
        (routes.span > MOST_RELOADS && random.unit() * routes.span > MOST_RELOADS)
      )
        continue;
      heads[count++] = node;
      heads[count++] = routes.prev[node];
    }
    return count;
  }

  private listIdle(count: number): number {
    const { routes } = this.space;
    const idle = routes.emptyRoute();
    if (idle === NONE) return count;
    this.heads[count] = routes.depotOf(idle);
    return count + 1;
  }

  private listChanged(): number {
    const { heads } = this;
    const { routes } = this.space;
    let count = 0;
    for (let index = 0; index < routes.changedCount; index++) {
      const depot = routes.depotOf(routes.changed[index]);
      heads[count++] = depot;
      for (let node = routes.next[depot]; node !== depot; node = routes.next[node]) heads[count++] = node;
    }
    return count;
  }

  private listAll(): number {
    const { routes, problem } = this.space;
    const nodes = problem.size + Math.min(problem.vehicles, routes.span + 1);
    for (let node = 1; node < nodes; node++) this.heads[node - 1] = node;
    return nodes - 1;
  }

  /** O(1) a head. Distance and load come first, as most places fail on those alone. */
  private choose(customer: number, count: number, bound: number): boolean {
    const { heads, space } = this;
    const { routes, problem, penalties } = space;
    const { place, next, routeOf, legDistance, over, warp } = routes;
    const { arcs } = problem;
    const demand = problem.demand[customer];
    const halfLoadPrice = penalties.load / 2;
    const shortcutPrice = problem.hasShortcuts ? penalties.warp : 0;

    let cheapest = bound;
    let best = NONE;
    for (let index = 0; index < count; index++) {
      const head = heads[index];
      const route = routeOf[head];
      if (route === NONE) continue;
      const tail = next[head];
      const detour =
        arcs.distanceInto(place[head], customer) + arcs.distance(customer, place[tail]) - legDistance[head];
      // max(0, x) is (x + |x|) / 2, which spares two unpredictable branches.
      let cost = detour + halfLoadPrice * (demand + Math.abs(over[route] + demand) - Math.abs(over[route]));
      if (cost - shortcutPrice * warp[route] >= cheapest) continue;
      if (problem.hasDeadlines)
        cost += penalties.warp * (routes.warpOfVisit(head, customer, tail) - warp[route]);
      if (cost >= cheapest || route === this.barred || space.random.unit() < this.blink) continue;
      cheapest = cost;
      best = head;
    }
    if (best === NONE) return false;
    this.best.customer = customer;
    this.best.head = best;
    this.best.cost = cheapest;
    return true;
  }
}
