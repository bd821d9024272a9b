import { NONE, type Routes } from "../../routes/routes.ts";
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

  constructor(space: Workspace) {
    const { size, vehicles } = space.problem;
    this.space = space;
    this.donated = new NodeList(vehicles);
    this.customers = new NodeList(size);
    this.isDonated = new Uint8Array(vehicles);
    this.overlap = new Int32Array(vehicles);
  }

  /** Turns `space.routes`, which must equal the mother, into a child that lacks `space.removed`. */
  cross(mother: Routes, father: Routes): void {
    const { space, donated } = this;
    const { routes, removed, random } = space;
    const most = Math.min(MOST_ROUTES, mother.usedRoutes / 2, father.usedRoutes / 2);
    this.chooseCluster(father, 1 + random.below(most));
    space.beginStep();
    const draw = random.unit();
    const extra = draw < RESIZE_CHANCE ? 1 : draw < 2 * RESIZE_CHANCE ? -1 : 0;
    for (let left = donated.count + extra; left > 0; left--) this.dropClosestRoute();
    const keepMother = random.unit() < 0.5;
    for (let index = 0; index < donated.count; index++) this.graft(father, donated.items[index], keepMother);
    let missing = 0;
    for (let index = 0; index < removed.count; index++) {
      if (routes.routeOf[removed.items[index]] === NONE) removed.items[missing++] = removed.items[index];
    }
    removed.count = missing;
    space.gaps.count = 0;
  }

  /** Removes the mother's route that has the largest share of its customers on donated routes. */
  private dropClosestRoute(): void {
    const { overlap, space } = this;
    const { stops, span, next, prev } = space.routes;
    let route = 0;
    for (let other = 1; other < span; other++) {
      if (overlap[other] * (stops[route] || 1) > overlap[route] * stops[other]) route = other;
    }
    if (overlap[route] === 0) return;
    overlap[route] = 0;
    space.take(next[space.routes.depotOf(route)], prev[space.routes.depotOf(route)]);
  }

  private chooseCluster(father: Routes, count: number): void {
    const { space, donated, customers, overlap, isDonated } = this;
    const { routes, random, neighbours } = space;
    const { width } = neighbours.near;
    donated.count = customers.count = 0;
    overlap.fill(0);
    isDonated.fill(0);
    this.donate(father, father.routeOf[space.randomCustomer()]);
    for (let tries = 30 * count; tries > 0 && donated.count < count; tries--) {
      // It mostly grows along the mother's arcs, so that whole routes of hers are covered.
      const member = customers.items[random.below(customers.count)];
      const beside = random.unit() < 0.5 ? routes.next[member] : routes.prev[member];
      const other = tries % 8 ? beside : neighbours.near.customers[member * width + random.below(width / 3)];
      if (!routes.isDepot(other) && !isDonated[father.routeOf[other]])
        this.donate(father, father.routeOf[other]);
    }
  }

  private donate(father: Routes, route: number): void {
    this.isDonated[route] = 1;
    this.donated.push(route);
    for (let node = father.next[father.depotOf(route)]; !father.isDepot(node); node = father.next[node]) {
      this.customers.push(node);
      this.overlap[this.space.routes.routeOf[node]]++;
    }
  }

  /** Copies one of the father's routes. A customer that would be served twice stays on one side only. */
  private graft(father: Routes, source: number, keepMother: boolean): void {
    const { routes } = this.space;
    const route = routes.emptyRoute();
    if (route === NONE) return;
    let last = routes.depotOf(route);
    for (let node = father.next[father.depotOf(source)]; !father.isDepot(node); node = father.next[node]) {
      if (routes.routeOf[node] !== NONE) {
        if (keepMother) continue;
        routes.remove(node, node);
      }
      routes.link(last, node);
      last = node;
    }
    routes.link(last, routes.depotOf(route));
    routes.rebuild(route);
  }
}
