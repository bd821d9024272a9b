// An anneal whose routes stay feasible, as shipments may wait off them. In the smallest fleet, a late route of shipments is seldom mended.

import type { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";
import type { Tour } from "../problem/problem.ts";
import { type Cooling, costOfStop } from "./cooling.ts";

/** Routes that must stay feasible are stiffer, so it is so many times as hot as other anneals. */
const HEAT = 1.4;
/** At the least, a step of waiting costs this share of what a stop does. The price stays under so many times that. */
const LEAST_PRICE = 0.002;
const PRICE_RANGE = 1000;
/** A round multiplies the price by the first if somebody then waits, and otherwise by the second. */
const RISE = 1.03;
const FALL = 0.98;
/** A spell in which somebody always waits may take this share of the time that was left. */
const LONGEST_SPELL = 0.8;
/** After one that has, it goes back to the incumbent with so many times the least price. */
const SETBACK = 5;

/** Anneals the incumbent's plan, and gives the incumbent what is better on the way. */
export function* annealWaiting(engine: Engine, incumbent: Incumbent, cooling: Cooling): Task {
  const { calls, handle } = engine;
  for (let share = LEAST_PRICE; !cooling.isOver; share *= SETBACK) {
    engine.load(incumbent.plan as Tour[]);
    calls.beginSqueeze(handle, { waiting: [], isFresh: true });
    engine.collect();
    const least = share * costOfStop(engine);
    let [price, completeAt] = [least, cooling.passed];
    while (!cooling.isOver && cooling.passed - completeAt <= LONGEST_SPELL * (1 - completeAt)) {
      yield cooling.count(
        engine.searching(incumbent, () => calls.annealWaiting(handle, HEAT * cooling.temperature, price)),
      );
      const isComplete = engine.read(calls.waiting(handle)).length === 0;
      if (isComplete) completeAt = cooling.passed;
      price = Math.max(least, Math.min(PRICE_RANGE * least, price * (isComplete ? FALL : RISE)));
    }
  }
}
