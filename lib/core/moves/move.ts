import { NONE } from "../lists.ts";
import type { int, real } from "../machine.ts";
import { exchange, joinHeads, reverse } from "../routes/exchange.ts";
import type { Routes } from "../routes/routes.ts";
import { Price } from "../rules/price.ts";

/** The four nodes of the move are the arguments of `exchange`. */
export const EXCHANGE: int = 0;
/** The stops after `a` up to `aLast` are reversed. */
export const REVERSE: int = 1;
/** `a` and `b` are the arguments of `joinHeads`. */
export const JOIN_HEADS: int = 2;
/** `aLast` goes after `b`, and `bLast` goes after `a`. */
export const SWAP_STAR: int = 3;

/** The best move seen in a scan. */
export class Move {
  shape: int = EXCHANGE;
  a: int = NONE;
  aLast: int = NONE;
  b: int = NONE;
  bLast: int = NONE;
  /** The change in penalised cost. Before a move is found, the bound that it must be under. */
  delta: real = Infinity;
  /** Of the routes of `a` and of `b` afterwards. A uniform problem needs none. */
  readonly firstPrice: Price = new Price();
  readonly secondPrice: Price = new Price();

  get isFound(): boolean {
    return this.a !== NONE;
  }

  reset(bound: real): void {
    this.a = NONE;
    this.delta = bound;
  }

  offer(delta: real, shape: int, a: int, aLast: int, b: int, bLast: int): void {
    if (delta >= this.delta) return;
    this.delta = delta;
    this.shape = shape;
    this.a = a;
    this.aLast = aLast;
    this.b = b;
    this.bLast = bLast;
  }

  apply(routes: Routes): void {
    const { shape, a, aLast, b, bLast } = this;
    const first = routes.routeOf[a];
    const second = routes.routeOf[b];
    routes.hold();
    if (shape === EXCHANGE) exchange(routes, a, aLast, b, bLast);
    else if (shape === REVERSE) reverse(routes, a, aLast);
    else if (shape === JOIN_HEADS) joinHeads(routes, a, b);
    else {
      routes.remove(aLast, aLast);
      routes.remove(bLast, bLast);
      routes.insert(aLast, b);
      routes.insert(bLast, a);
      routes.index();
    }
    routes.adopt(first, this.firstPrice);
    routes.adopt(second, this.secondPrice);
    routes.release();
  }
}
