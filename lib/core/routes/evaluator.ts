import type { Problem } from "../data/problem.ts";
import type { Vehicle, VehicleType } from "../data/vehicle-type.ts";
import { List, NONE } from "../lists.ts";
import { type Ints, type int, type long, type real, smaller, toInt } from "../machine.ts";
import type { Penalties } from "../penalties.ts";
import { Itinerary } from "../rules/itinerary.ts";
import { Price } from "../rules/price.ts";
import type { Rings } from "./rings.ts";
import { Summaries } from "./summaries.ts";

/**
 * Prices a route that is proposed as the head of one route, some stops, and the tail of the same or another. That takes O(1)
 * for each stop between the two. A rule that has no short summary is walked, but only if the others leave the price under its bound.
 */
export class Evaluator {
  /** Of the last call of `priceAs`, and the choice of the last call of `cheapest`. */
  readonly price: Price = new Price();
  readonly best: Price = new Price();
  /** The stops between the head and the tail. */
  readonly stops: List;
  /** The route of the last walk. */
  readonly itinerary: Itinerary;
  walks: int = 0;
  private readonly routes: Rings;
  private readonly problem: Problem;
  private readonly used: Ints;
  private readonly summaries: Summaries;
  /** All of the proposal's stops. */
  private readonly whole: List;
  private head: int = NONE;
  private tail: int = NONE;
  /** The family for which the proposal is summarised, or NONE. */
  private family: int = NONE;

  /** `used` counts the vehicles of each type that are out. */
  constructor(routes: Rings, used: Ints) {
    const { problem } = routes;
    this.routes = routes;
    this.problem = problem;
    this.used = used;
    this.stops = new List(problem.size);
    this.whole = new List(problem.size);
    this.summaries = new Summaries(routes);
    this.itinerary = new Itinerary(problem.size + 1, problem.types[0]);
  }

  /** The legs that have been summarised or driven so far, as a measure of work. */
  get work(): long {
    return this.summaries.legs + this.itinerary.driven;
  }

  /** Proposes the route of `head`, up to it. */
  from(head: int): Evaluator {
    this.head = head;
    this.stops.count = 0;
    return this;
  }

  visit(stop: int): Evaluator {
    this.stops.push(stop);
    return this;
  }

  /** Visits the stops after `head` up to `last`. */
  along(head: int, last: int): Evaluator {
    for (let node = head; node !== last; this.stops.push(node)) node = this.routes.next[node];
    return this;
  }

  /** Visits the same stops, from `last` backwards. */
  against(head: int, last: int): Evaluator {
    for (let node = last; node !== head; node = this.routes.prev[node]) this.stops.push(node);
    return this;
  }

  /** Ends with the route of `tail`, from it on. */
  finish(tail: int): Evaluator {
    const { routes, problem } = this;
    const route = routes.routeOf[this.head];
    this.tail = tail;
    this.family = NONE;
    if (
      problem.hasMixedFleet &&
      routes.vehicleOn(route).family !== routes.vehicleOn(routes.routeOf[tail]).family
    ) {
      this.along(routes.prev[tail], routes.endOf(tail));
      this.tail = routes.depotOf(route);
    } else if (problem.network.hasSetups && !routes.isDepot(tail)) {
      // The summary of a tail holds the setup of its first stop, which depends on the stop before.
      this.visit(tail);
      this.tail = routes.next[tail];
    }
    return this;
  }

  /** Proposes a route as it is. The summaries are brought up to date as far as `node`, from both ends. */
  around(node: int): Evaluator {
    return this.from(node).finish(this.routes.next[node]);
  }

  /** The penalised cost with one type of vehicle, or Infinity if that is not under `bound`. */
  priceAs(type: int, penalties: Penalties, bound: real): real {
    const { price } = this;
    const vehicle = this.problem.types[type];
    price.type = type;
    if (this.stops.count === 0 && this.routes.isDepot(this.head) && this.routes.isDepot(this.tail))
      price.reset(0);
    else {
      if (vehicle.family !== this.family) this.summarise(vehicle);
      const least = this.lowerBound(vehicle, penalties);
      if (least >= bound) return Infinity;
      if (price.needsWalk) this.walk(vehicle, bound - least);
    }
    const total = price.penalised(penalties);
    return total < bound ? total : Infinity;
  }

  /** The same with that type, or a spare one of its family if that is cheaper. One vehicle of type `taken` is not spare. */
  cheapest(type: int, taken: int, penalties: Penalties, bound: real): real {
    const { price, best, used } = this;
    const { types } = this.problem;
    const own = types[type];
    let least = this.priceAs(type, penalties, bound);
    best.set(price);
    if (!this.problem.hasMixedFleet || !own.hasPeers || this.family === NONE) return least;
    const isSound = least < Infinity && price.excess + price.warp + price.misfits === 0;
    if (isSound && own.fixed === own.envelope.fixed && own.rate === own.envelope.rate) return least;
    const floor = this.lowerBound(own.envelope, penalties);
    // Of types that cost the same, the least versatile is taken, and the others stay free.
    let toBeat = smaller(least, bound);
    for (let other = 0; other < types.length && floor < toBeat; other++) {
      const { count, versatility } = types[other];
      if (used[other] + toInt(other === taken) >= count || floor + versatility >= toBeat) continue;
      if (other === type || types[other].family !== own.family || !this.mayServe(types[other])) continue;
      const total = this.priceAs(other, penalties, toBeat - versatility);
      if (total === Infinity) continue;
      least = total;
      toBeat = total + versatility;
      best.set(price);
    }
    return least;
  }

  /** Whether a vehicle may visit the stops that the proposal names. Most that cannot serve all of it fail here. */
  private mayServe(vehicle: VehicleType): boolean {
    const { routes, stops } = this;
    const { origin } = this.problem;
    for (let index = 0; index < stops.count; index++)
      if (!vehicle.mayVisit(origin[stops.items[index]])) return false;
    return routes.mayCall(vehicle, this.head) && routes.mayCall(vehicle, this.tail);
  }

  private summarise(vehicle: VehicleType): void {
    const { routes, summaries } = this;
    this.family = vehicle.family;
    if (routes.vehicleOn(routes.routeOf[this.head]).family === vehicle.family)
      summaries.join(vehicle, this.head, this.stops, this.tail);
    else summaries.join(vehicle, NONE, this.listWhole(), NONE);
  }

  /** What the summaries tell. */
  private lowerBound(vehicle: Vehicle, penalties: Penalties): real {
    this.summaries.price(vehicle, this.price);
    return this.price.penalised(penalties);
  }

  private listWhole(): List {
    const { routes, whole, stops, head } = this;
    const { next } = routes;
    whole.count = 0;
    for (let node = routes.depotOf(routes.routeOf[head]); node !== head; whole.push(node)) node = next[node];
    for (let index = 0; index < stops.count; index++) whole.push(stops.items[index]);
    for (let node = this.tail; !routes.isDepot(node); node = next[node]) whole.push(node);
    return whole;
  }

  private walk(vehicle: VehicleType, room: real): void {
    const { itinerary, problem } = this;
    const { places, legs, barred } = itinerary;
    const { rules } = problem.network;
    const whole = this.listWhole();
    const { items, count } = whole;
    for (let index = 0, here = vehicle.place; index <= count; index++) {
      const place = index < count ? items[index] : vehicle.place;
      places[index] = problem.origin[place];
      if (this.price.needsTimetable) legs[index] = problem.timeFor(vehicle.family, here, place);
      barred[index] = 0;
      here = place;
    }
    if (problem.hasLags) this.price.warp += this.routes.holds.layOut(whole, itinerary);
    itinerary.vehicle = vehicle;
    itinerary.count = count;
    itinerary.base = problem.origin[vehicle.place];
    itinerary.room = room;
    itinerary.driven += count >> 2;
    this.walks++;
    for (let index = 0; index < rules.length; index++) rules[index].walk(itinerary, this.price);
  }
}
