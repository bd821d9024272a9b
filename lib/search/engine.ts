import { Neighbours } from "../problem/neighbours.ts";
import type { Problem, Tour } from "../problem/problem.ts";
import { Routes } from "../routes/routes.ts";
import { Alns } from "./alns/alns.ts";
import { Descent } from "./local/descent.ts";
import { Tabu } from "./local/tabu.ts";
import type { Random } from "./random.ts";
import { Workspace } from "./workspace.ts";

/** The three searches on one problem, which the strategies above them combine. */
export class Engine {
  readonly space: Workspace;
  readonly alns: Alns;
  readonly descent: Descent;
  readonly tabu: Tabu;

  constructor(problem: Problem, random: Random, neighbours: Neighbours = new Neighbours(problem)) {
    const space = new Workspace(problem, neighbours, random);
    this.space = space;
    this.alns = new Alns(space);
    this.descent = new Descent(space);
    this.tabu = new Tabu(space, this.descent);
  }

  /** An engine for the same customers on other terms, such as a smaller fleet. */
  with(terms: Partial<Problem>): Engine {
    const { problem, neighbours, random } = this.space;
    return new Engine({ ...problem, ...terms }, random, neighbours);
  }

  /** Makes `plan` the solution being changed. */
  load(plan: Tour[]): void {
    this.space.routes.copyFrom(Routes.fromPlan(this.space.problem, plan));
    this.space.beginStep();
  }
}
