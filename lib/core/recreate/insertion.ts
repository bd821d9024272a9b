import { ANY_ONE } from "../data/cover.ts";
import { NONE } from "../lists.ts";
import { GENERAL, type int, positive, type real, smaller, toLong, toReal } from "../machine.ts";
import { PROHIBITIVE } from "../penalties.ts";
import type { Workspace } from "../workspace.ts";
import { Delays } from "./delays.ts";
import { Finalists, ROUNDING } from "./finalists.ts";
import { ALONE, Placement } from "./placement.ts";
import { ANYWHERE, NEARBY, ON_NEW_ROUTE, ON_SHORTEST, Positions, WIDENING } from "./positions.ts";

/** Mostly the position with the lowest bound is the best. If the rules fail a list, the next is so many times as long. */
const LIST_GROWTH: int = 8;
/** Even construction prices at most so many positions, or the shipments that fit nowhere would take most of its time. */
const MOST_THOROUGH: real = 1000;

/** Finds the cheapest way to serve a customer, or any of its group, with its delivery if it has one. */
export class Insertion {
  /** The best found. Its head is NONE if there is none. */
  readonly best: Placement;
  /** The chance of overlooking a position (Christiaens and Vanden Berghe 2020). */
  blink: real;
  /** While the visits of an order are placed: the only day to look at or NONE, and whether to pass over full routes. */
  day: int = NONE;
  needsRoom: boolean = false;
  private readonly space: Workspace;
  private readonly delays: Delays;
  private readonly positions: Positions;
  private readonly finalists: Finalists;

  constructor(space: Workspace) {
    const best = new Placement();
    const delays = new Delays(space);
    this.space = space;
    this.delays = delays;
    this.best = best;
    this.blink = space.parameters.blink;
    this.positions = new Positions(space);
    this.finalists = new Finalists(space, best, delays);
  }

  /** Looks for a placement whose delta is under `bound`. See positions.ts for `where`. Of an order of several visits, it is for one. */
  find(customer: int, bound: real, where: int): boolean {
    if (where === WIDENING) return this.findFarther(customer, bound);
    const { best } = this;
    const { problem } = this.space;
    const isOrder = problem.coverOf(customer) === ANY_ONE;
    let member = customer;
    best.head = best.customer = NONE;
    best.delta = bound;
    do {
      const toBeat = best.delta;
      const reward = isOrder ? problem.rewardOf(member) : 0.0;
      best.delta = toBeat + reward;
      if (problem.isUniform) this.search(member, where);
      else this.searchAndPrice(member, where);
      best.delta = best.customer === member ? best.delta - reward : toBeat;
      member = problem.siblingOf(member);
    } while (member !== customer && isOrder);
    return best.head !== NONE;
  }

  private findFarther(customer: int, bound: real): boolean {
    const { best } = this;
    const { routes, neighbours, parameters } = this.space;
    let isFound = neighbours.isBuilt && this.find(customer, bound, NEARBY);
    // The neighbours may offer nothing better than a violation or a new route. A large problem cannot look everywhere
    // each time, so it first looks where room is likeliest.
    const isLarge = routes.size > parameters.mostScannedBeforeOpening;
    const opensRoute = isFound && routes.stops[routes.routeOf[best.head]] === 0;
    if (opensRoute && !isLarge) isFound = false;
    for (let where = isLarge ? ON_SHORTEST : ANYWHERE; where <= ANYWHERE; where++)
      if (!isFound || best.delta > PROHIBITIVE / 2) isFound = this.find(customer, bound, where);
    return isFound;
  }

  /** Inserts as was found. */
  apply(): void {
    const { routes, gaps } = this.space;
    this.best.apply(routes);
    gaps.push(this.best.customer);
  }

  private searchAndPrice(customer: int, where: int): void {
    const { finalists } = this;
    const { routes, parameters } = this.space;
    const isThorough = where === ANYWHERE || where === ON_NEW_ROUTE || parameters.tolerance > 0;
    finalists.begin(customer, isThorough ? MOST_THOROUGH : parameters.mostPriced);
    for (let room = 1; !finalists.isSpent; room = LIST_GROWTH * finalists.count) {
      finalists.reset(room, finalists.toBeat);
      this.search(customer, where);
      finalists.confirm();
      if (room === 1 && routes.homeOf(customer) === NONE)
        finalists.tryNewRoutes(this.blink, isThorough, this.day);
      if (!finalists.isFull || finalists.toBeat <= finalists.screen + ROUNDING) return;
    }
  }

  private search(customer: int, where: int): void {
    const { positions, space } = this;
    const home = space.routes.homeOf(customer);
    if (home === NONE) positions.list(customer, where);
    else positions.listOnly(home);
    space.work += 1 + (positions.count >> 7);
    const screen = this.scan(customer);
    if (where !== NEARBY || home !== NONE) return;
    // The gaps mostly hold a good position, which rules out most of the neighbours.
    positions.listNeighbours(customer, screen / space.problem.leastRate + space.parameters.tolerance);
    this.scan(customer);
  }

  /** The least that a position adds for a working day that is too long, where the screens find no other warp. */
  private overlengthOf(head: int, customer: int): real {
    const { routes, penalties } = this.space;
    const route = routes.routeOf[head];
    const { busy, warp } = routes.prices;
    const duration = routes.durationOfVisit(head, customer, busy[route]);
    return penalties.forWarp(positive(duration - routes.vehicleOn(route).envelope.longest - warp[route]));
  }

  /** Screens each position in O(1), by distance and load first, as most fail on those alone. Returns the delta that others must beat. */
  private scan(customer: int): real {
    const { finalists, best } = this;
    const { items, count } = this.positions;
    const { routes, problem, penalties, random } = this.space;
    const { next, routeOf, legDistance, over, warp } = routes;
    const { isUniform, hasDeadlines, hasMixedFleet, isSoft, hasLongest } = problem;
    const leastRate = GENERAL ? problem.leastRate : 1.0;
    const demand = routes.demand[customer];
    const isChoosy = GENERAL && (this.day !== NONE || this.needsRoom);
    const place = hasMixedFleet ? problem.origin[customer] : 0;
    const mendsWarp = GENERAL && problem.hasShortcuts;
    let screen = isUniform ? best.delta : finalists.screen;
    for (let index = 0; index < count; index++) {
      const head = items[index];
      const route = routeOf[head];
      if (route === NONE) continue;
      if (isChoosy && (this.needsRoom ? over[route] >= 0 : routes.dayOf(route) !== this.day)) continue;
      const tail = next[head];
      const rate = hasMixedFleet ? routes.vehicleOn(route).rate : leastRate;
      const detour = rate * toReal(routes.distanceVia(head, customer, tail) - legDistance[head]);
      let delta = detour + penalties.forLoad(smaller(demand, positive(over[route] + demand)));
      if (hasMixedFleet && detour < screen) {
        if (!routes.vehicleOn(route).mayVisit(place)) delta += penalties.misfit;
        if (delta > detour) delta = smaller(delta, detour + finalists.upgradeOf(route));
      }
      if ((mendsWarp ? delta - penalties.forWarp(warp[route]) : delta) >= screen) continue;
      const late = hasDeadlines ? routes.warpOfVisit(head, customer, tail) : toLong(0);
      if (hasDeadlines) delta += penalties.forWarp(late - warp[route]);
      if (hasLongest && late === 0 && delta < screen) delta += this.overlengthOf(head, customer);
      if (isSoft && delta < screen) delta += routes.lateCostOfVisit(head, customer, screen - delta);
      if (problem.hasLags && delta < screen)
        delta += this.delays.costElsewhere(head, customer, screen - delta);
      if (delta >= screen || random.chance(this.blink)) continue;
      if (isUniform) best.set(customer, head, ALONE, NONE, delta);
      else finalists.consider(head, delta);
      screen = isUniform ? delta : finalists.screen;
    }
    return screen;
  }
}
