import type { Problem } from "../data/problem.ts";
import { GENERAL, type int, type long, positive, type real, toLong } from "../machine.ts";
import type { Parameters } from "../parameters.ts";
import { NO_PENALTIES, type Penalties } from "../penalties.ts";
import { Itinerary } from "../rules/itinerary.ts";
import type { Rings } from "./rings.ts";
import { startAt, warpAt } from "./time-warp.ts";

/** Pieces a route together and evaluates it exactly, under every rule. O(n). It holds a route from `begin` to `evaluate`. */
export class Walk extends Itinerary {
  private readonly problem: Problem;
  /** Whether the verdict on the route in hand is whole. */
  private isJudged: boolean = false;

  constructor(problem: Problem, parameters: Parameters) {
    super(
      problem.size + 1,
      problem.kinds[0],
      problem.ceiling,
      toLong(parameters.rejection) * problem.stopLoad,
    );
    this.problem = problem;
  }

  begin(kind: int): Walk {
    this.kind = this.problem.kinds[kind];
    this.count = 0;
    this.isJudged = false;
    return this;
  }

  visit(stop: int): Walk {
    this.nodes[this.count++] = stop;
    return this;
  }

  /** Visits the stops after `head` up to `last`. */
  along(routes: Rings, head: int, last: int): Walk {
    const { nodes } = this;
    const { next } = routes;
    let count = this.count;
    for (let node = head; node !== last; nodes[count++] = node) node = next[node];
    this.count = count;
    return this;
  }

  /** Visits the same stops, from `last` backwards. */
  against(routes: Rings, head: int, last: int): Walk {
    for (let node = last; node !== head; node = routes.prev[node]) this.visit(node);
    return this;
  }

  /** Visits the stops of the route of `last`, up to it. */
  upTo(routes: Rings, last: int): Walk {
    return this.along(routes, routes.depotOf(routes.routeOf[last]), last);
  }

  /** Visits all that follows `head` on its route. */
  after(routes: Rings, head: int): Walk {
    return this.along(routes, head, routes.endOf(head));
  }

  /** Evaluates a route as it is, and returns its cost. It is often the candidate that was walked last. */
  over(routes: Rings, route: int): real {
    if (this.isJudged && this.holds(routes, route)) return this.cost;
    return this.begin(routes.kindOf[route])
      .after(routes, routes.depotOf(route))
      .evaluate(NO_PENALTIES, Infinity);
  }

  /**
   * The penalised cost, or Infinity once that is known to reach `bound`. A partial cost would not do: by rounding, it
   * could pass for better than the move that set the bound, and the descent would cycle.
   */
  evaluate(penalties: Penalties, bound: real): real {
    const { rules } = this.problem.network;
    this.misfits.clear();
    this.cost = 0;
    this.excess = this.warp = this.duration = 0;
    if (this.count === 0) return 0;
    this.walked += this.count;
    this.estimate();
    for (let index = 0; GENERAL && index < rules.length; index++) {
      const cost = this.cost + penalties.of(this.excess, this.warp);
      if (index > 0 && cost >= bound) return Infinity;
      this.room = bound - cost;
      rules[index].apply(this);
    }
    const total = this.cost + penalties.of(this.excess, this.warp);
    this.isJudged = total < bound;
    return total;
  }

  private holds(routes: Rings, route: int): boolean {
    const { nodes, count } = this;
    const { next } = routes;
    let node = routes.firstOn(route);
    for (let index = 0; index < count; index++, node = next[node]) if (nodes[index] !== node) return false;
    return routes.isDepot(node) && routes.vehicleOn(route) === this.kind;
  }

  /** What the O(1) checks would find. */
  private estimate(): void {
    const { nodes, places, legs, work, notBefore, barred, kind, count } = this;
    const { arcs, ready, due, service, demand, origin } = this.problem;
    let here = kind.place;
    let time = toLong(kind.ready);
    let distance: long = 0;
    let load: long = 0;
    let warp: long = 0;
    nodes[count] = here;
    for (let index = 0; index <= count; index++) {
      const place = nodes[index];
      const arrival = time + arcs.time(here, place);
      legs[index] = arrival - time;
      warp += warpAt(arrival, index < count ? due[place] : kind.due);
      time = startAt(arrival, ready[place], due[place]) + service[place];
      distance += arcs.distance(here, place);
      load += demand[place];
      places[index] = origin[place];
      work[index] = service[place];
      notBefore[index] = 0;
      barred[index] = 0;
      here = place;
    }
    this.base = origin[kind.place];
    this.departure = kind.ready;
    this.cost = kind.costOf(distance);
    this.excess = this.estimatedExcess = positive(load - kind.capacity);
    this.warp = this.estimatedWarp = warp;
  }
}
