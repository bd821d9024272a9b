import { NONE } from "../lists.ts";
import {
  type Ints,
  type int,
  ints,
  type Longs,
  larger,
  type long,
  longs,
  positive,
  type Reals,
  type real,
  reals,
  smaller,
  toReal,
} from "../machine.ts";
import { Drive } from "../routes/drive.ts";
import type { Workspace } from "../workspace.ts";

/** Drives on from a pickup that is not yet on its route, and finds the positions for its delivery. O(1) for each. */
export class Deliveries {
  /** The node that the delivery follows in the position found last, and a bound on what the shipment adds there. */
  after: int = NONE;
  bound: real = Infinity;
  private readonly space: Workspace;
  private readonly drive: Drive;
  /** By node: the shipments aboard after it, and the least that the delivery adds after it or any later node. */
  private readonly aboard: Longs;
  private readonly leastLater: Reals;
  /** By route, the last search for which those were found. */
  private readonly seenIn: Ints;
  private pickup: int = NONE;
  private withPickup: real = 0;
  private warp: long = 0;
  private room: long = 0;
  private peak: long = 0;
  private rate: real = 0;
  /** The next position to look at, as the nodes before and after it. */
  private node: int = NONE;
  private tail: int = NONE;

  constructor(space: Workspace) {
    const { problem, routes } = space;
    const nodes = problem.hasPairs ? routes.next.length : 0;
    this.space = space;
    this.drive = new Drive(routes);
    this.aboard = longs(nodes);
    this.leastLater = reals(nodes);
    this.seenIn = ints(problem.vehicles);
  }

  /** The pickup follows `head`, and adds `withPickup` there. `search` must change when the routes or the pickup do. Until then, `toBeat` may only fall. */
  begin(pickup: int, head: int, withPickup: real, search: int, toBeat: real): void {
    const { routes, problem } = this.space;
    const route = routes.routeOf[head];
    const { rate, capacity } = problem.types[routes.typeOf[route]];
    this.pickup = this.node = pickup;
    this.tail = routes.next[head];
    this.withPickup = withPickup;
    this.rate = rate;
    if (this.seenIn[route] !== search) this.survey(route, toBeat);
    this.seenIn[route] = search;
    this.warp = routes.warpOfVisit(head, pickup, this.tail);
    this.room = capacity + routes.prices.excess[route] - problem.shipped[pickup];
    this.peak = this.aboard[head];
    this.drive.from(head).visit(pickup);
  }

  /** Goes on to the next position whose bound is under `screen`. Returns whether there is one. */
  findNext(screen: real): boolean {
    const { drive, pickup, warp } = this;
    const { routes, problem, penalties } = this.space;
    const delivery = problem.deliveryOf(pickup);
    while (this.node !== NONE) {
      const { node, tail } = this;
      const bypassed = node === pickup ? routes.distance(pickup, tail) : routes.legDistance[node];
      const laden = this.withPickup + penalties.forLoad(positive(this.peak - this.room));
      let bound = laden + this.rate * toReal(routes.distanceVia(node, delivery, tail) - bypassed);
      if (bound < screen) bound += penalties.forWarp(drive.finishVia(delivery, tail) - warp);
      const isLast =
        routes.isDepot(tail) ||
        laden + this.leastLater[tail] >= screen ||
        laden + penalties.forWarp(drive.visit(tail).leastWarpTo(delivery) - warp) >= screen;
      this.node = isLast ? NONE : tail;
      this.tail = routes.next[tail];
      this.peak = larger(this.peak, this.aboard[tail]);
      if (bound >= screen) continue;
      this.after = node;
      this.bound = bound;
      return true;
    }
    return false;
  }

  /** It passes over positions whose warp alone costs `toBeat`. */
  private survey(route: int, toBeat: real): void {
    const { aboard, leastLater } = this;
    const { routes, problem, penalties } = this.space;
    const { next, prev, legDistance } = routes;
    const delivery = problem.deliveryOf(this.pickup);
    let least: real = Infinity;
    let load: long = 0;
    for (let node = routes.lastOn(route); !routes.isDepot(node); node = prev[node]) {
      const sure = penalties.forWarp(routes.sureWarpOfVisit(node, delivery) - routes.warp[route]);
      const detour =
        sure >= toBeat
          ? Infinity
          : this.rate * toReal(routes.distanceVia(node, delivery, next[node]) - legDistance[node]);
      if (detour < least)
        least = smaller(
          least,
          detour + penalties.forWarp(routes.warpOfVisit(node, delivery, next[node]) - routes.warp[route]),
        );
      leastLater[node] = least;
      aboard[node] = load;
      load -= problem.shipped[node];
    }
  }
}
