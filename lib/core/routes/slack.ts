import type { Problem } from "../data/problem.ts";
import {
  copy,
  type int,
  type Longs,
  larger,
  type long,
  longs,
  type real,
  smaller,
  toLong,
  toReal,
  toWhole,
  type Wholes,
  wholes,
} from "../machine.ts";
import { Rings } from "./rings.ts";
import { startAt, warpAt } from "./time-warp.ts";

/**
 * Rings with the times that give the warp of a change in O(1). At a depot node, forward is the start and backward the end.
 * They know each stop's outer window and the widest shift of a family, so under further rules their warp is a lower bound.
 */
export class Slack extends Rings {
  /** Forward: the earliest departure, and the warp up to and including the node. */
  readonly departure: Wholes;
  readonly warpBefore: Longs;
  /** Backward: the latest arrival that adds no warp, and the warp from the node on. */
  readonly latestArrival: Wholes;
  readonly warpAfter: Longs;
  /** The legs that screens have driven so far, as a measure of work. */
  screened: long = 0;

  constructor(problem: Problem) {
    super(problem);
    const nodes = problem.size + problem.vehicles;
    this.departure = wholes(nodes).fill(problem.types[0].envelope.ready);
    this.latestArrival = wholes(nodes).fill(problem.types[0].envelope.due);
    this.warpBefore = longs(nodes);
    this.warpAfter = longs(nodes);
  }

  /** The warp from `tail` on, if the vehicle gets there at `arrival`. */
  warpFrom(tail: int, arrival: long): long {
    return this.warpAfter[tail] + warpAt(arrival, this.latestArrival[tail]);
  }

  /** The warp of a route that runs up to `head` as now, then from `tail` on as now. */
  warpOfJoin(head: int, tail: int): long {
    const arrival = toLong(this.departure[head]) + this.arcs.time(this.place[head], this.place[tail]);
    return this.warpBefore[head] + this.warpFrom(tail, arrival);
  }

  /** The same, with `customer` visited in between. */
  warpOfVisit(head: int, customer: int, tail: int): long {
    const { arcs, due, service } = this.problem;
    const { ready } = this;
    const arrival = toLong(this.departure[head]) + arcs.timeInto(this.place[head], customer);
    const onward =
      startAt(arrival, ready[customer], due[customer]) +
      service[customer] +
      arcs.time(customer, this.place[tail]);
    return this.warpBefore[head] + warpAt(arrival, due[customer]) + this.warpFrom(tail, onward);
  }

  /** What a visit would add to the warp if its arcs took no time, which spares the look at their table. */
  sureWarpOfVisit(head: int, customer: int): long {
    const { ready, due, service } = this.problem;
    return (
      warpAt(this.departure[head], due[customer]) +
      warpAt(toLong(ready[customer]) + service[customer], this.latestArrival[this.next[head]])
    );
  }

  /**
   * The least that the working day lasts with `customer` after `head`, on a route that is `busy` for so long and has no warp.
   * It is the busy time, or the earliest end less the latest start (Savelsbergh 1992).
   */
  durationOfVisit(head: int, customer: int, busy: long): long {
    const { place, next, prev, legTime, departure, latestArrival } = this;
    const { arcs, ready, due, service } = this.problem;
    const depot = this.depotOf(this.routeOf[head]);
    const there = toLong(arcs.timeInto(place[head], customer));
    const onward = toLong(service[customer]) + arcs.time(customer, place[next[head]]);
    const least = busy + there + onward - legTime[head];
    if (!this.problem.hasDeadlines) return least;
    const done = larger(departure[head] + there, toLong(ready[customer])) + service[customer];
    const latest = smaller(latestArrival[next[head]] - onward, toLong(due[customer]));
    const end = larger(
      done + arcs.time(customer, place[depot]),
      toLong(departure[prev[depot]]) + legTime[prev[depot]],
    );
    const start = smaller(
      latest - arcs.timeInto(place[depot], customer),
      toLong(latestArrival[next[depot]]) - legTime[depot],
    );
    return larger(least, end - start);
  }

  /** What a visit to `customer` after `head` adds to the cost of lateness. It gives up once that is over `most`. */
  lateCostOfVisit(head: int, customer: int, most: real): real {
    const { size, next, legTime, departure } = this;
    const { arcs, softDue, lateRate, service } = this.problem;
    const { ready } = this;
    let start = larger(
      toLong(departure[head]) + arcs.timeInto(this.place[head], customer),
      toLong(ready[customer]),
    );
    let cost = lateRate[customer] * toReal(warpAt(start, softDue[customer]));
    start += toLong(service[customer]) + arcs.time(customer, this.place[next[head]]);
    for (let node = next[head]; node < size && cost < most; node = next[node]) {
      const before = toLong(departure[node] - service[node]);
      if (start <= before) break;
      cost += lateRate[node] * toReal(warpAt(start, larger(before, toLong(softDue[node]))));
      start += toLong(service[node]) + legTime[node];
    }
    return cost;
  }

  /** Updates the nodes after `from`: all of them, or only as far as the change reaches. */
  protected updateForward(from: int, all: boolean): void {
    if (!this.problem.hasDeadlines) return;
    const { size, next, legTime, departure, warpBefore } = this;
    const { due, service } = this.problem;
    const { ready } = this;
    let arrival = toLong(departure[from]) + legTime[from];
    let warp = warpBefore[from];
    for (let node = next[from]; node < size; node = next[node]) {
      const time = startAt(arrival, ready[node], due[node]) + service[node];
      warp += warpAt(arrival, due[node]);
      if (!all && time === departure[node] && warp === warpBefore[node]) return;
      departure[node] = toWhole(time);
      warpBefore[node] = warp;
      arrival = time + legTime[node];
    }
  }

  /** The same step with time running backwards, in which a window's opening is its due date. */
  protected updateBackward(from: int, all: boolean): void {
    if (!this.problem.hasDeadlines) return;
    const { size, prev, legTime, latestArrival, warpAfter } = this;
    const { due, service } = this.problem;
    const { ready } = this;
    let time = toLong(latestArrival[from]);
    let warp = warpAfter[from];
    for (let node = prev[from]; node < size; node = prev[node]) {
      const latest = time - legTime[node] - service[node];
      time = startAt(latest, ready[node], due[node]);
      warp += warpAt(ready[node], latest);
      if (!all && time === latestArrival[node] && warp === warpAfter[node]) return;
      latestArrival[node] = toWhole(time);
      warpAfter[node] = warp;
    }
  }

  protected copySlack(source: Slack): void {
    this.copyRings(source);
    if (!this.problem.hasDeadlines) return;
    copy(source.departure, this.departure);
    copy(source.warpBefore, this.warpBefore);
    copy(source.latestArrival, this.latestArrival);
    copy(source.warpAfter, this.warpAfter);
  }

  /** Copies the nodes of one route. */
  protected copyRing(source: Slack, route: int): void {
    const depot = this.depotOf(route);
    const { hasDeadlines } = this.problem;
    const { isTimeDistance } = this.arcs;
    this.place[depot] = source.place[depot];
    this.typeOf[route] = source.typeOf[route];
    let node = depot;
    do {
      const next = source.next[node];
      this.next[node] = next;
      this.prev[next] = node;
      this.routeOf[node] = route;
      this.legDistance[node] = source.legDistance[node];
      if (!isTimeDistance) this.legTime[node] = source.legTime[node];
      if (this.problem.hasSplits && node !== depot) this.demand[node] = source.demand[node];
      if (hasDeadlines) {
        this.departure[node] = source.departure[node];
        this.warpBefore[node] = source.warpBefore[node];
        this.latestArrival[node] = source.latestArrival[node];
        this.warpAfter[node] = source.warpAfter[node];
      }
      node = next;
    } while (node !== depot);
  }
}
