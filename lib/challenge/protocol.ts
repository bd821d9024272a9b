import { evaluate } from "../checker/checker.ts";
import type { Plan } from "../model/basics.ts";
import type { Model } from "../model/model.ts";
import { BASE_FACTOR, type Point } from "./primal-integral.ts";
import { BASE_MARK, type Terms } from "./result-file.ts";

/** Costs closer than this are equal. */
const TOLERANCE = 0.05;

/** Reads a solver's output as the Controller does, in bounded memory, and keeps the solutions that count. */
export class Listener {
  readonly trace: Point[] = [];
  /** How many solutions were infeasible or malformed, and what was wrong with the first. */
  rejected = 0;
  firstFault: string | undefined;
  /** Whether a proven optimum has come. */
  finished = false;
  private readonly model: Model;
  private readonly terms: Terms;
  private readonly longestLine: number;
  private readonly fewestStops: number;
  private unfinishedLine = "";
  private plan: Plan = [];
  private stops = 0;
  private fault: string | undefined;

  constructor(model: Model, terms: Terms) {
    this.model = model;
    this.terms = terms;
    this.fewestStops = model
      .customerNumbers()
      .filter(
        (number) => !model.places[number].isOptional && model.places[number].stop.group === undefined,
      ).length;
    this.longestLine = 100 + 10 * model.places.length;
  }

  /** Takes a piece of output that came so many local milliseconds after the launch. */
  hear(piece: string, milliseconds: number): void {
    const lines = (this.unfinishedLine + piece).split("\n");
    this.unfinishedLine = (lines.pop() as string).slice(0, this.longestLine + 1);
    for (const line of lines) {
      if (this.finished) return;
      const first = /[^ ]+/.exec(line)?.[0] ?? "";
      if (first.includes("Route")) this.addRoute(line);
      else if (first.includes("Cost")) this.close(milliseconds);
    }
  }

  private addRoute(line: string): void {
    if (this.fault) return;
    const words = line
      .trimEnd()
      .split(" ")
      .filter((word) => word !== "")
      .slice(2);
    if (words.at(-1) === "0") words.pop();
    this.stops += words.length;
    const { instance, places } = this.model;
    // With a fleet, a route's number is its vehicle's, and it may visit the depot between its customers.
    const number = instance.fleet ? Number(/\d+/.exec(line)?.[0]) - 1 : this.plan.length;
    if (line.length > this.longestLine || this.stops >= (instance.fleet ? 3 : 1) * places.length)
      this.fault = "it has more stops than there are customers";
    else if (
      words.length === 0 ||
      !words.every((word) => /^\d+$/.test(word)) ||
      !this.model.typeOf(number) ||
      number < 0 ||
      this.plan[number]
    )
      this.fault = "a Route line is empty or malformed";
    else this.plan[number] = words.map(Number);
  }

  private close(milliseconds: number): void {
    const { reference, mark, optimal } = this.terms;
    const complete = this.stops >= this.fewestStops;
    const solution = this.fault === undefined && complete ? evaluate(this.model, this.plan) : undefined;
    const toBeat = this.trace.at(-1)?.cost ?? BASE_FACTOR * (reference ?? Infinity);
    if (!solution?.feasible) {
      this.rejected++;
      this.firstFault ??= this.fault ?? solution?.violations[0].message ?? "it leaves customers out";
    } else if (toBeat - solution.cost >= TOLERANCE) {
      this.trace.push({
        cost: solution.cost,
        seconds: Math.round((Math.floor(milliseconds) * mark) / BASE_MARK) / 1000,
      });
      this.finished = optimal && solution.cost - (reference ?? 0) < TOLERANCE;
    }
    this.plan = [];
    this.stops = 0;
    this.fault = undefined;
  }
}
