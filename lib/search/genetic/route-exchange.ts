import { NONE, type Routes } from "../../routes/routes.ts";
import { idleReload } from "../local/reloads.ts";
import { NodeList, type Workspace } from "../workspace.ts";

const MOST_ROUTES = 20;
/** The chance that the mother gives up one route more than she gets, and also that of one fewer. */
const RESIZE_CHANCE = 0.1;

/**
 * Selective route exchange (Nagata and Kobayashi 2010): a cluster of the father's routes replaces
 * the mother's routes that serve most of the same customers. Clusters grow along neighbour lists,
 * so no coordinates are needed.
 */
export class RouteExchange {
  private readonly space: Workspace;
  /** The father's chosen routes, and their customers. */
  private readonly donated: NodeList;
  private readonly customers: NodeList;
  private readonly isDonated: Uint8Array;
  /** For each of the mother's routes, how many of its customers are on donated routes. */
  private readonly overlap: Int32Array;
  private readonly stops: NodeList;

  constructor(space: Workspace) {
    const { size, vehicles } = space.problem;
    this.space = space;
    this.donated = new NodeList(vehicles);
    this.customers = new NodeList(size);
    this.isDonated = new Uint8Array(vehicles);
    this.overlap = new Int32Array(vehicles);
    this.stops = new NodeList(size);
  }

  /** Turns `space.routes`, which must equal the mother, into a child that lacks `space.removed`. */
  cross(mother: Routes, father: Routes): void {
    const { space, donated } = this;
    const { routes, removed, random } = space;
    const most = Math.min(MOST_ROUTES, mother.usedRoutes / 2, father.usedRoutes / 2);
    space.beginStep();
    if (father.usedRoutes === 0) return;
    this.chooseCluster(father, 1 + random.below(most));
    routes.ledger?.hold();
    const draw = random.unit();
    const extra = draw < RESIZE_CHANCE ? 1 : draw < 2 * RESIZE_CHANCE ? -1 : 0;
    for (let left = donated.count + extra; left > 0; left--) this.dropClosestRoute();
    const keepMother = random.unit() < 0.5;
    for (let index = 0; index < donated.count; index++) this.graft(father, donated.items[index], keepMother);
    let missing = 0;
    for (let index = 0; index < removed.count; index++) {
      if (routes.routeOf[removed.items[index]] === NONE) removed.items[missing++] = removed.items[index];
    }
    routes.ledger?.release();
    removed.count = missing;
    space.gaps.count = 0;
  }

  /** Removes the mother's route that has the largest share of its customers on donated routes. */
  private dropClosestRoute(): void {
    const { overlap, space } = this;
    const { stops, span } = space.routes;
    let route = 0;
    for (let other = 1; other < span; other++) {
      if (overlap[other] * (stops[route] || 1) > overlap[route] * stops[other]) route = other;
    }
    if (overlap[route] === 0) return;
    overlap[route] = 0;
    space.takeRoute(route);
  }

  private chooseCluster(father: Routes, count: number): void {
    const { space, donated, customers, overlap, isDonated } = this;
    const { routes, random, neighbours } = space;
    const { width } = neighbours.near;
    donated.count = customers.count = 0;
    overlap.fill(0);
    isDonated.fill(0);
    let seed = space.randomCustomer();
    while (father.routeOf[seed] === NONE) seed = 1 + (seed % (space.problem.size - 1));
    this.donate(father, father.routeOf[seed]);
    for (let tries = 30 * count; tries > 0 && donated.count < count && customers.count > 0; tries--) {
      // It mostly grows along the mother's arcs, so that whole routes of hers are covered.
      const member = customers.items[random.below(customers.count)];
      const beside = random.unit() < 0.5 ? routes.next[member] : routes.prev[member];
      const other = tries % 8 ? beside : neighbours.near.customers[member * width + random.below(width / 3)];
      if (
        other > 0 &&
        other <= space.problem.customers &&
        father.routeOf[other] !== NONE &&
        !isDonated[father.routeOf[other]]
      )
        this.donate(father, father.routeOf[other]);
    }
  }

  private donate(father: Routes, route: number): void {
    const { space } = this;
    this.isDonated[route] = 1;
    this.donated.push(route);
    for (let node = father.next[father.depotOf(route)]; !father.isDepot(node); node = father.next[node]) {
      if (node > space.problem.customers) continue;
      const served = space.servedOf(node);
      this.customers.push(node);
      if (served !== NONE) this.overlap[space.routes.routeOf[served]]++;
    }
  }

  /** An empty route for a vehicle of this kind. If all of them are out, the mother gives one up. */
  private openFor(kind: number): number {
    const { space, overlap } = this;
    const { routes, problem } = space;
    let chosen = NONE;
    for (let route = 0; route < routes.span && problem.kinds.length > 1 && !routes.hasSpare(kind); route++) {
      const isMothers = routes.kindOf[route] === kind && routes.stops[route] > 0 && overlap[route] >= 0;
      if (isMothers && (chosen === NONE || overlap[route] > overlap[chosen])) chosen = route;
    }
    if (chosen !== NONE) space.takeRoute(chosen);
    return routes.open(kind);
  }

  /** Copies one of the father's routes. A customer that would be served twice stays on one side only. */
  private graft(father: Routes, source: number, keepMother: boolean): void {
    const { space, stops } = this;
    const { routes, problem } = space;
    const route = this.openFor(father.kindOf[source]);
    if (route === NONE) return;
    this.overlap[route] = -1;
    stops.count = 0;
    for (let node = father.next[father.depotOf(source)]; !father.isDepot(node); node = father.next[node]) {
      const served = node <= problem.customers ? space.servedOf(node) : NONE;
      if (served !== NONE && keepMother) continue;
      if (served !== NONE) routes.remove(served, served);
      const stop = node <= problem.customers ? node : idleReload(space, father.kindOf[source]);
      if (stop === NONE) continue;
      stops.push(stop);
      routes.routeOf[stop] = route;
    }
    routes.lay(route, stops.items, stops.count);
  }
}
