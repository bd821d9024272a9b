import { exchange, joinHeads, reverse } from "../../../routes/exchange.ts";
import { NONE, type Routes } from "../../../routes/routes.ts";

export type MoveKind = "exchange" | "reverse" | "heads" | "swapStar";

/**
 * The best move seen in a scan. Its four nodes mean:
 * - `exchange`: the arguments of `exchange`;
 * - `reverse`: the stops after `a` up to `aLast` are reversed;
 * - `heads`: `a` and `b` are the arguments of `joinHeads`;
 * - `swapStar`: `aLast` goes after `b`, and `bLast` goes after `a`.
 */
export class Move {
  kind: MoveKind = "exchange";
  a = NONE;
  aLast = NONE;
  b = NONE;
  bLast = NONE;
  /** The change in penalised cost. Before a move is found, the bound that it must be under. */
  delta = Infinity;

  reset(bound: number): void {
    this.a = NONE;
    this.delta = bound;
  }

  offer(delta: number, kind: MoveKind, a: number, aLast: number, b: number, bLast: number): void {
    if (delta >= this.delta) return;
    this.delta = delta;
    this.kind = kind;
    this.a = a;
    this.aLast = aLast;
    this.b = b;
    this.bLast = bLast;
  }

  apply(routes: Routes): void {
    const { a, aLast, b, bLast } = this;
    if (this.kind === "exchange") exchange(routes, a, aLast, b, bLast);
    else if (this.kind === "reverse") reverse(routes, a, aLast);
    else if (this.kind === "heads") joinHeads(routes, a, b);
    else {
      routes.remove(aLast, aLast);
      routes.remove(bLast, bLast);
      routes.insert(aLast, b);
      routes.insert(bLast, a);
      routes.index();
    }
  }
}
