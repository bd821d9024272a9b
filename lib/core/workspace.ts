import type { Neighbours } from "./data/neighbours.ts";
import type { Problem } from "./data/problem.ts";
import { List, NONE } from "./lists.ts";
import {
  type Input,
  type int,
  type long,
  type Reals,
  readPart,
  readReal,
  type real,
  reals,
  toReal,
} from "./machine.ts";
import { Reassignment } from "./moves/reassignment.ts";
import type { Parameters } from "./parameters.ts";
import { Penalties } from "./penalties.ts";
import { Random } from "./random.ts";
import { Best } from "./routes/best.ts";
import { Routes } from "./routes/routes.ts";

/** The evaluator takes about as long for so many legs as an insertion does. */
const LEGS_PER_WORK: real = 25;
/** The chance that a reload goes with the stops around it. */
const RELOAD_REMOVAL: real = 0.1;

/** What the operators on one problem share. */
export class Workspace {
  readonly problem: Problem;
  readonly parameters: Parameters;
  readonly neighbours: Neighbours;
  readonly random: Random;
  /** The solution being changed. */
  readonly routes: Routes;
  readonly best: Best;
  readonly penalties: Penalties;
  /** The penalties that the search starts from, and steers around. They never change. */
  readonly natural: Penalties;
  readonly reassignment: Reassignment;
  /** The customers that wait to be inserted. */
  readonly removed: List;
  /** By customer, for putting those in order. */
  readonly priorities: Reals;
  /** The nodes beside which the current step has changed a route. */
  readonly gaps: List;
  /** Effort so far, in customers removed or placed: a clock that is the same in every run. */
  work: long = 0;
  /** So many times the natural penalties would match the weightiest customer, or the longest arc. */
  readonly headroom: real;

  constructor(input: Input, problem: Problem, parameters: Parameters, neighbours: Neighbours) {
    const natural = readPart(input, "natural");
    const routes = new Routes(problem);
    const random = new Random(readReal(input, "seed"));
    const penalties = new Penalties(
      readReal(natural, "load"),
      readReal(natural, "warp"),
      readReal(natural, "misfit"),
    );
    this.problem = problem;
    this.parameters = parameters;
    this.neighbours = neighbours;
    this.random = random;
    this.routes = routes;
    this.best = new Best(routes);
    this.natural = new Penalties(
      readReal(natural, "load"),
      readReal(natural, "warp"),
      readReal(natural, "misfit"),
    );
    this.penalties = penalties;
    this.reassignment = new Reassignment(routes, penalties, random, parameters.longestChain);
    this.headroom = readReal(natural, "headroom");
    this.removed = new List(3 * problem.size);
    this.priorities = reals(problem.size);
    this.gaps = new List(4 * problem.size);
  }

  newRoutes(): Routes {
    return new Routes(this.problem);
  }

  cost(): real {
    return this.routes.penalisedCost(this.penalties);
  }

  /** What one route pays for its violations. */
  penaltyOf(route: int): real {
    return this.routes.penaltyOf(route, this.penalties);
  }

  /** The work so far, with that of the evaluator. */
  clock(): real {
    return (
      toReal(this.work) +
      (this.problem.isUniform
        ? 0.0
        : toReal(this.routes.evaluator.work + (this.routes.screened >> 2)) / LEGS_PER_WORK)
    );
  }

  randomCustomer(): int {
    return 1 + this.random.below(this.problem.customers);
  }

  /** A random route that breaks a rule. There must be one. */
  violatedRoute(): int {
    const { span } = this.routes;
    let route = this.random.below(span);
    while (this.penaltyOf(route) === 0) route = route + 1 < span ? route + 1 : 0;
    return route;
  }

  /** Forgets the last step's removed customers and gaps. */
  beginStep(): void {
    this.removed.count = this.gaps.count = 0;
  }

  /** Moves the customers from `first` to `last` of one route, if they are on one, into `removed`. Reloads mostly stay. */
  take(first: int, last: int): void {
    const { routes, problem } = this;
    if (routes.routeOf[first] === NONE) return;
    const tail = routes.next[last];
    let from = first;
    for (let node = first; node !== tail; node = routes.next[node]) {
      if (!problem.isReload(node)) this.removed.push(node);
      else if (!this.random.chance(RELOAD_REMOVAL)) {
        if (from !== node) this.cut(from, routes.prev[node]);
        if (node === last) return;
        from = routes.next[node];
      }
    }
    this.cut(from, last);
  }

  /** Takes one stop off its route for certain, even a reload. */
  evict(stop: int): void {
    if (!this.problem.isReload(stop)) this.removed.push(stop);
    this.cut(stop, stop);
  }

  /** Empties a route into `removed`. */
  takeRoute(route: int): void {
    const { routes } = this;
    for (let node = routes.firstOn(route); !routes.isDepot(node); node = routes.next[node])
      if (!this.problem.isReload(node)) this.removed.push(node);
    this.cut(routes.firstOn(route), routes.lastOn(route));
  }

  private cut(first: int, last: int): void {
    this.gaps.push(this.routes.prev[first]);
    this.routes.remove(first, last);
  }
}
