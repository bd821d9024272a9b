import { List, NONE } from "../lists.ts";
import { type Ints, type int, type Reals, type real, smaller, toReal } from "../machine.ts";
import { dropIdleReloads } from "../moves/reloads.ts";
import { PROHIBITIVE_PENALTIES } from "../penalties.ts";
import { orderRemoved } from "../recreate/greedy.ts";
import type { Orders } from "../recreate/orders.ts";
import { NEARBY, ON_CHANGED } from "../recreate/positions.ts";
import type { Routes } from "../routes/routes.ts";
import { removeCrossedStrings } from "../ruin/crossed-strings.ts";
import { mend } from "../ruin/mend.ts";
import { removeShortStrings, removeStrings } from "../ruin/strings.ts";
import type { Workspace } from "../workspace.ts";
import { MoveAnnealing } from "./move-annealing.ts";
import type { Tabu } from "./tabu.ts";

/** The squeeze forces a customer in after this much work. */
const ROUND: real = 800;
/** A step of the squeeze tries at most so many of the customers that wait. */
const MOST_TRIES: int = 7;
/** This share of its ruins is around one of them, and the others are anywhere. */
const FOCUS: real = 0.7;
/** In this share of its recreates, the customers that have waited longest go first. */
const HARDEST_FIRST: real = 0.97;
/** This share of its ruins also swaps tails. */
const CROSSING: real = 0.2;
/** A round of an anneal has so many steps, after so many visits of annealing on moves. */
const ANNEAL_STEPS: int = 100;
const ANNEAL_VISITS: int = 600;
/** This share of its strings may be long. */
const LONG_SHARE: real = 0.6;

/** A customer that begins to wait counts as having waited so many steps. */
const FIRST_ABSENCE: real = 1000;

/**
 * Fits waiting customers into a fixed fleet, keeping the routes feasible. As in the fleet minimisation of Christiaens and Vanden
 * Berghe (2020), a step may trade them for others that have waited less in all, so the hard ones get placed first. Here waiting
 * has a price, and the steps anneal on the sum of that and the cost: short routes have more room, and are then a good plan.
 * Optional customers that are in the way are dropped.
 */
export class Squeeze {
  readonly waiting: List;
  private readonly space: Workspace;
  private readonly orders: Orders;
  private readonly tabu: Tabu;
  private readonly moves: MoveAnnealing;
  private readonly accepted: Routes;
  private readonly absences: Reals;
  private readonly leftOut: List;

  /** Starts from `space.routes`, which are feasible and lack only `waiting`. */
  constructor(space: Workspace, orders: Orders, tabu: Tabu, absences: Reals, waiting: Ints) {
    const { size } = space.problem;
    this.space = space;
    this.orders = orders;
    this.tabu = tabu;
    this.moves = new MoveAnnealing(space);
    this.absences = absences;
    this.leftOut = new List(size);
    this.waiting = new List(size);
    this.accepted = space.newRoutes();
    this.accepted.copyFrom(space.routes);
    for (let index = 0; index < waiting.length; index++) this.waiting.push(waiting[index]);
  }

  /** Takes up its own routes again. */
  resume(): void {
    this.space.routes.copyFrom(this.accepted);
  }

  /** Goes on until a pause is due, and returns the steps made. `price` is that of waiting for one step. */
  round(temperature: real, price: real): int {
    const { waiting, space } = this;
    const { parameters, penalties } = space;
    const end = toReal(space.work) + ROUND;
    const pause = space.clock() + parameters.longestPause;
    let steps = 0;
    penalties.set(PROHIBITIVE_PENALTIES, 1);
    for (; toReal(space.work) < end && space.clock() < pause && waiting.count > 0; steps++)
      this.step(temperature, price, 0);
    if (waiting.count > 0 && parameters.forcingMoves > 0) this.force();
    if (waiting.count === 0) space.best.offer(space.routes);
    return steps;
  }

  /** The same, but it goes on when nobody waits. At a low price, customers then leave their routes and come back elsewhere. */
  anneal(temperature: real, price: real): int {
    const { waiting, space } = this;
    const { parameters, routes, best } = space;
    const pause = space.clock() + parameters.longestPause;
    let steps = 0;
    space.penalties.set(PROHIBITIVE_PENALTIES, 1);
    this.moves.run(ANNEAL_VISITS, parameters.moveHeat * temperature, ROUND);
    routes.saveTo(this.accepted, true);
    do {
      this.step(temperature, price, LONG_SHARE);
      if (waiting.count === 0) best.offer(routes);
    } while (++steps < ANNEAL_STEPS && space.clock() < pause);
    return steps;
  }

  /**
   * Puts a waiting customer where it does least harm, and lets the tabu search hand the harm on until it is gone (after
   * Nagata and Bräysy 2009). If it stays, all is undone.
   */
  force(): void {
    const { waiting, accepted, space, orders } = this;
    const index = space.random.below(waiting.count);
    space.penalties.set(space.natural, 1);
    space.beginStep();
    if (
      orders.serve(waiting.items[index], Infinity, NEARBY) &&
      this.tabu.repair(space.parameters.forcingMoves)
    ) {
      waiting.takeAt(index);
      space.routes.saveTo(accepted, true);
    } else space.routes.revertTo(accepted, true);
  }

  private step(temperature: real, price: real, longShare: real): void {
    const { waiting, absences, leftOut, space } = this;
    const { routes, random } = space;
    random.shuffle(waiting.items, waiting.count);
    const tried = smaller(MOST_TRIES, waiting.count);
    const seed = this.chooseSeed();
    const limit = space.cost() + temperature * random.exponential();
    space.beginStep();
    space.work++;
    routes.hold();
    if (routes.routeOf[seed] !== NONE && random.chance(CROSSING)) removeCrossedStrings(space, seed);
    else if (random.chance(longShare)) removeStrings(space, seed);
    else removeShortStrings(space, seed);
    mend(space);
    if (routes.isFeasible() && this.reinsert(tried, limit, price)) {
      waiting.count -= tried;
      for (let index = 0; index < leftOut.count; index++) waiting.push(leftOut.items[index]);
      dropIdleReloads(space);
      routes.saveTo(this.accepted, true);
    } else routes.revertTo(this.accepted, true);
    for (let index = 0; index < waiting.count; index++) absences[waiting.items[index]]++;
  }

  /** Room for a customer may be lacking where it is, at its delivery, or on the route of its bundle. */
  private chooseSeed(): int {
    const { waiting, space } = this;
    const { routes, problem, random } = space;
    const drawn =
      waiting.count > 0 && random.chance(FOCUS) ? waiting.items[waiting.count - 1] : space.randomCustomer();
    const mate = routes.servedMateOf(drawn);
    const other = mate === NONE ? problem.deliveryOf(drawn) : mate;
    return other > 0 && random.chance(0.5) ? other : drawn;
  }

  /** Inserts the removed customers, and the last `tried` that wait. Returns whether the cost and the change in their prices stay under `limit`. */
  private reinsert(tried: int, limit: real, price: real): boolean {
    const { waiting, absences, leftOut, space, orders } = this;
    const { removed, problem } = space;
    let room = limit;
    // Only the driving counts, and not the rewards of those that are off their routes.
    for (let index = 0; problem.hasChoices && index < removed.count; index++)
      room += problem.rewardOf(removed.items[index]);
    for (let index = waiting.count - tried; index < waiting.count; index++) {
      removed.push(waiting.items[index]);
      room += price * (FIRST_ABSENCE + absences[waiting.items[index]]);
    }
    orderRemoved(space);
    if (space.random.chance(HARDEST_FIRST)) removed.sortByFalling(absences);
    leftOut.count = 0;
    for (let index = 0; index < removed.count; index++) {
      const customer = removed.items[index];
      if (!problem.isRequired(customer)) continue;
      const reward = problem.rewardOf(customer);
      // One that waited had no place on the routes as they were.
      if (
        orders.serve(customer, room - reward - space.cost(), waiting.includes(customer) ? ON_CHANGED : NEARBY)
      )
        room -= reward;
      else {
        leftOut.push(customer);
        room -= price * (FIRST_ABSENCE + absences[customer]);
      }
      if (space.cost() >= room) return false;
    }
    return space.routes.isFeasible();
  }
}
