import { NONE } from "../../../routes/routes.ts";
import type { Workspace } from "../../workspace.ts";

/** The chance of overlooking a position (Christiaens and Vanden Berghe 2020). */
const BLINK = 0.01;

/** Finds the cheapest place for a customer. A place is named by the node before it, its head. */
export class Insertion {
  /** The best head found, or NONE, and what inserting there adds to the penalised cost. */
  after = NONE;
  cost = Infinity;
  /** A route to pass over, or NONE. */
  barred = NONE;
  blink = BLINK;
  private readonly space: Workspace;
  private readonly heads: Int32Array;

  constructor(space: Workspace) {
    this.space = space;
    this.heads = new Int32Array(2 * space.neighbours.before.width + 4 * space.routes.next.length);
  }

  /** Looks for a place that costs less than `bound`: beside a neighbour, in a gap, or beside the depot. */
  findNearby(customer: number, bound: number): void {
    const { heads, space } = this;
    const { routes, neighbours, gaps } = space;
    const { prev } = routes;
    const { width, customers: before } = neighbours.before;
    const after = neighbours.after.customers;
    let count = 0;
    for (let index = customer * width; index < (customer + 1) * width; index++) {
      heads[count++] = before[index];
      heads[count++] = prev[after[index]];
    }
    for (let index = 0; index < gaps.count; index++) heads[count++] = gaps.items[index];
    for (let index = 0; index < routes.changedCount; index++) {
      const depot = routes.depotOf(routes.changed[index]);
      heads[count++] = depot;
      heads[count++] = prev[depot];
    }
    const idle = routes.emptyRoute();
    if (idle !== NONE) heads[count++] = routes.depotOf(idle);
    this.choose(customer, count, bound);
  }

  /** The same, among all places. */
  findAnywhere(customer: number, bound: number): void {
    const { routes, problem } = this.space;
    const nodes = problem.size + Math.min(problem.vehicles, routes.span + 1);
    for (let node = 1; node < nodes; node++) this.heads[node - 1] = node;
    this.choose(customer, nodes - 1, bound);
  }

  /** O(1) a head. Distance and load come first, as most places fail on those alone. */
  private choose(customer: number, count: number, bound: number): void {
    const { heads, space } = this;
    const { routes, problem, penalties } = space;
    const { place, next, routeOf, legDistance, load, warp } = routes;
    const { arcs, capacity } = problem;
    const demand = problem.demand[customer];
    const halfLoadPrice = penalties.load / 2;
    // With a user's matrix, one stop more can make a route less late.
    const shortcutPrice = arcs.symmetric ? 0 : penalties.warp;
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
      const over = load[route] - capacity;
      let cost = detour + halfLoadPrice * (demand + Math.abs(over + demand) - Math.abs(over));
      if (cost - shortcutPrice * warp[route] >= cheapest) continue;
      cost += penalties.warp * (routes.warpOfVisit(head, customer, tail) - warp[route]);
      if (cost >= cheapest || route === this.barred || space.random.unit() < this.blink) continue;
      cheapest = cost;
      best = head;
    }
    this.after = best;
    this.cost = cheapest;
    space.work++;
  }
}
