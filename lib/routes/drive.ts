import type { Routes } from "./routes.ts";

/** Drives a route that does not exist yet, stop by stop, to learn its time warp. */
export class Drive {
  private readonly routes: Routes;
  private at = 0;
  private time = 0;
  private warp = 0;

  constructor(routes: Routes) {
    this.routes = routes;
  }

  /** Starts after `head`, having come there as its route now does. */
  from(head: number): this {
    const { routes } = this;
    this.at = routes.place[head];
    this.time = routes.departure[head];
    this.warp = routes.warpBefore[head];
    return this;
  }

  visit(customer: number): this {
    const { arcs, ready, due, service } = this.routes.problem;
    const arrival = this.time + arcs.time(this.at, customer);
    this.warp += Math.max(0, arrival - due[customer]);
    this.time = Math.max(ready[customer], Math.min(arrival, due[customer])) + service[customer];
    this.at = customer;
    return this;
  }

  /** Visits the stops after `head` up to `last`, but gives up once the warp is over `mostWarp`. */
  along(head: number, last: number, mostWarp = Infinity): this {
    if (!this.routes.problem.hasDeadlines) return this;
    for (let node = head; node !== last && this.warp <= mostWarp; ) {
      node = this.routes.next[node];
      this.visit(node);
    }
    return this;
  }

  /** The least warp of any drive that goes on from here to `customer`. */
  lateFor(customer: number): number {
    return this.warp + Math.max(0, this.time - this.routes.problem.due[customer]);
  }

  /** The warp if it visited `customer` and then finished. The drive stays where it is. */
  finishVia(customer: number, tail: number): number {
    const { at, time, warp } = this;
    const finished = this.visit(customer).finish(tail);
    this.at = at;
    this.time = time;
    this.warp = warp;
    return finished;
  }

  /** Goes on from `tail` as its route now does, and returns the warp of the whole drive. */
  finish(tail: number): number {
    const { routes } = this;
    const arrival = this.time + routes.problem.arcs.time(this.at, routes.place[tail]);
    return this.warp + routes.warpAfter[tail] + Math.max(0, arrival - routes.latestArrival[tail]);
  }
}
