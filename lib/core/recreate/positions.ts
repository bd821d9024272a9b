import { List, NONE } from "../lists.ts";
import {
  type int,
  LARGEST_WHOLE,
  larger,
  type real,
  smaller,
  toInt,
  toReal,
  toWhole,
  type whole,
} from "../machine.ts";
import { NOWHERE } from "../routes/rings.ts";
import type { Workspace } from "../workspace.ts";

// Where to look for a position. Each includes a new route.
/** In the gaps of this step, beside a neighbour, or beside the depot on a changed route. */
export const NEARBY: int = 0;
/** On the changed routes, where the windows leave a chance of being on time. */
export const ON_CHANGED: int = 1;
export const ON_NEW_ROUTE: int = 2;
/** Construction tries these three in their order. */
export const ON_SHORTEST: int = 3;
const AT_ENDS: int = 4;
/** The ends of the trips of about so many routes are tried. */
const TRIPS_TRIED: real = 20;
export const ANYWHERE: int = 5;
/** Nearby, and then ever further until a position breaks no rule. */
export const WIDENING: int = 6;

/** The positions to try for a customer. Each is named by the node before it, its head. Some may be on no route. */
export class Positions extends List {
  private readonly space: Workspace;

  constructor(space: Workspace) {
    super(2 * space.neighbours.width + 4 * space.problem.size + 3 * space.routes.next.length);
    this.space = space;
  }

  /** All but those beside neighbours, which `listNeighbours` lists. */
  list(customer: int, where: int): void {
    const { gaps, routes, problem } = this.space;
    // Where vehicles cost something, new routes are priced apart.
    const idle = problem.isUniform ? routes.emptyRoute() : NONE;
    this.count = 0;
    if (where === NEARBY) for (let index = 0; index < gaps.count; index++) this.push(gaps.items[index]);
    if (where === ON_CHANGED)
      for (let index = 0; index < routes.changed.count; index++)
        this.listTimely(customer, routes.changed.items[index]);
    if (where === ON_SHORTEST) this.listRoute(this.shortestRoute());
    if (where === AT_ENDS) for (let route = 0; route < routes.span; route++) this.push(routes.lastOn(route));
    if (where === ANYWHERE) for (let node = 1; node < problem.size + routes.span; node++) this.push(node);
    if (idle !== NONE) this.push(routes.depotOf(idle));
  }

  /**
   * The positions beside the customer's neighbours, and beside the depot on the changed routes. A detour is at least twice
   * its shorter arc less the leg that it replaces, so one that can be under `longest` passes that test at its nearer end.
   */
  listNeighbours(customer: int, longest: real): void {
    const { items } = this;
    const { routes, problem, parameters } = this.space;
    const { prev, routeOf, legDistance, changed } = routes;
    const { before, after, arcsIn, arcsOut, width } = this.space.neighbours;
    const most =
      longest < toReal(LARGEST_WHOLE)
        ? toWhole(Math.ceil(larger(longest, -toReal(LARGEST_WHOLE))))
        : LARGEST_WHOLE;
    const end = customer * width + smaller(width, toInt(parameters.insertionWidth));
    // Each is written, and counted only if it passes: a branch here would be unpredictable.
    let count = 0;
    for (let index = customer * width; index < end; index++) {
      const head = before[index];
      items[count] = head;
      count += toInt(2 * arcsIn[index] - legDistance[head] < most) & toInt(routeOf[head] !== NONE);
      const other = prev[after[index]];
      items[count] = other;
      count += toInt(2 * arcsOut[index] - legDistance[other] < most) & toInt(routeOf[after[index]] !== NONE);
    }
    this.count = count;
    const reach = problem.reach[customer];
    for (let index = 0; index < changed.count; index++)
      this.listBeside(routes.depotOf(changed.items[index]), reach, most);
    if (!problem.hasReloads) return;
    // A trip may go on any vehicle, so the ends of trips count as near to every customer. Of many, a sample is listed.
    const stride = toInt(Math.ceil((1 + routes.span) / TRIPS_TRIED));
    for (
      let node = problem.customers + 1 + this.space.random.below(stride);
      node < problem.size + routes.span;
      node += stride
    )
      if (routeOf[node] !== NONE) this.listBeside(node, reach, most);
  }

  /** The same for the two positions beside a visit to a depot. */
  private listBeside(depot: int, reach: whole, most: whole): void {
    const { prev, legDistance } = this.space.routes;
    this.items[this.count] = depot;
    this.count += toInt(2 * reach - legDistance[depot] < most);
    this.items[this.count] = prev[depot];
    this.count += toInt(2 * reach - legDistance[prev[depot]] < most);
  }

  listOnly(route: int): void {
    this.count = 0;
    if (route !== NOWHERE) this.listRoute(route);
  }

  private shortestRoute(): int {
    const { stops, span } = this.space.routes;
    let shortest = 0;
    for (let route = 1; route < span; route++) if (stops[route] < stops[shortest]) shortest = route;
    return shortest;
  }

  private listTimely(customer: int, route: int): void {
    const { routes } = this.space;
    let head = routes.depotOf(route);
    do {
      this.items[this.count] = head;
      this.count += toInt(routes.sureWarpOfVisit(head, customer) === 0);
      head = routes.next[head];
    } while (!routes.isDepot(head));
  }

  private listRoute(route: int): void {
    const { routes } = this.space;
    this.push(routes.depotOf(route));
    for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node]) this.push(node);
  }
}
