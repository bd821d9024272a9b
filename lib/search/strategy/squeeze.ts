import { isPlain, isRequired } from "../../problem/problem.ts";
import { NONE, type Routes } from "../../routes/routes.ts";
import { removeCrossedStrings } from "../alns/destroy/crossed-strings.ts";
import { removeStrings } from "../alns/destroy/strings.ts";
import { mend } from "../alns/mend.ts";
import { orderRemoved } from "../alns/repair/greedy.ts";
import type { Engine } from "../engine.ts";
import type { Incumbent } from "../incumbent.ts";
import { dropIdleReloads } from "../local/reloads.ts";
import { PROHIBITIVE } from "../penalties.ts";
import { NodeList, type Task } from "../workspace.ts";
import { strictly } from "./construct.ts";

/** The work between two pauses. */
const ROUND = 800;
/** A step tries to place at most this many of the customers that wait. */
const MOST_TRIED = 30;
const CROSSED_SHARE = 0.3;
const TABU_MOVES = 20;

/**
 * Fits waiting customers into a fixed fleet, keeping the routes feasible (the fleet
 * minimisation of Christiaens and Vanden Berghe 2020). A step may trade them for others that have
 * waited less in all, so the hard ones get placed first. Optional customers that are in the way are dropped.
 */
export class Squeeze {
  private readonly engine: Engine;
  private readonly accepted: Routes;
  /** The steps that each customer has spent waiting. */
  private readonly absences: Float64Array;
  private readonly waiting: number[];
  private readonly leftOut: NodeList;

  /** Starts from `space.routes`, which are feasible and lack only `waiting`. */
  constructor(engine: Engine, waiting: number[]) {
    const { routes, problem } = engine.space;
    this.engine = engine;
    this.accepted = routes.clone();
    this.absences = new Float64Array(problem.size);
    this.waiting = [...waiting];
    this.leftOut = new NodeList(problem.size);
  }

  /** Goes on for about so much `work`. Returns whether all are placed; `space.routes` then serves them all. */
  run(work: number, incumbent: Incumbent): Task<boolean> {
    return strictly(this.engine.space, this.rounds(work, incumbent));
  }

  /** The customers that `space.routes` lacks after a `run`. */
  unplaced(): number[] {
    return [...this.waiting];
  }

  private *rounds(work: number, incumbent: Incumbent): Task<boolean> {
    const { waiting } = this;
    const { space } = this.engine;
    space.routes.copyFrom(this.accepted);
    for (const end = space.work + work; space.work < end && waiting.length > 0; ) {
      let done = 0;
      for (const pause = space.work + ROUND; space.work < pause && waiting.length > 0; done++) this.step();
      if (waiting.length > 0 && isPlain(space.problem)) this.force();
      incumbent.leaveOut(waiting);
      if (waiting.length === 0) incumbent.offer(this.accepted);
      yield done;
    }
    return waiting.length === 0;
  }

  /**
   * Puts a waiting customer where it does least harm, and lets the tabu search hand the harm on until it is gone (after
   * Nagata and Bräysy 2009). If it stays, all is undone.
   */
  private force(): void {
    const { waiting, accepted } = this;
    const { space, alns, tabu } = this.engine;
    const { routes, penalties, natural, random } = space;
    const index = random.below(waiting.length);
    penalties.set(natural);
    space.beginStep();
    const isFound = alns.insertion.findNearby(waiting[index], Infinity);
    if (isFound) alns.insertion.apply();
    if (isFound && tabu.repair(TABU_MOVES)) {
      waiting.splice(index, 1);
      routes.saveTo(accepted, true);
    } else routes.revertTo(accepted, true);
    penalties.load = penalties.warp = PROHIBITIVE;
  }

  private step(): void {
    const { waiting, absences, leftOut } = this;
    const {
      space,
      alns: { insertion },
    } = this.engine;
    const { routes, random, removed, problem } = space;
    random.shuffle(waiting);
    const tried = Math.min(MOST_TRIED, waiting.length);
    const seed = random.unit() < 0.5 ? waiting[waiting.length - 1] : space.randomCustomer();
    space.beginStep();
    space.work++;
    routes.ledger?.hold();
    if (routes.routeOf[seed] !== NONE && random.unit() < CROSSED_SHARE) removeCrossedStrings(space, seed);
    else removeStrings(space, seed);
    mend(space);
    let burden = 0;
    for (let index = waiting.length - tried; index < waiting.length; index++) {
      removed.push(waiting[index]);
      burden += absences[waiting[index]];
    }
    orderRemoved(space);
    leftOut.count = 0;
    let isBetter = routes.isFeasible();
    for (let index = 0; index < removed.count && isBetter; index++) {
      const customer = removed.items[index];
      if (!isRequired(problem, customer)) continue;
      // One that waited had no place on the routes as they were.
      const isNew = !waiting.includes(customer);
      if (
        (isNew && insertion.findNearby(customer, PROHIBITIVE / 2)) ||
        insertion.find(customer, PROHIBITIVE / 2, "changed")
      ) {
        insertion.apply();
        space.gaps.push(insertion.best.customer);
      } else {
        leftOut.push(customer);
        burden -= absences[customer];
        isBetter = leftOut.count < tried || burden > 0;
      }
    }

    if (isBetter) {
      waiting.length -= tried;
      for (let index = 0; index < leftOut.count; index++) waiting.push(leftOut.items[index]);
      dropIdleReloads(space);
      routes.saveTo(this.accepted, true);
    } else routes.revertTo(this.accepted, true);
    for (const customer of waiting) absences[customer]++;
  }
}
