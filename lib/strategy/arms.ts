import type { Engine } from "../bridge/engine.ts";
import type { Incumbent } from "../bridge/incumbent.ts";
import type { Task } from "../bridge/task.ts";

/** The leader has so many times its share. */
const LEAD = 5;

/** A way to improve the incumbent. Each turn is complete in itself, so the incumbent is good at any moment. */
export interface Arm {
  /** Its share of the time, unless it leads. With none, it sits out. */
  readonly share: number;
  /** About how much work its next turn takes. */
  readonly expected: number;
  turn(): Task;
}

/**
 * Gives the arms turns for ever, in proportion to their shares. The one that has lately gained most for its work leads, and
 * has several times its share. As in fair queueing, the arm whose next turn would be paid for soonest goes next.
 */
export function* shareTime(engine: Engine, incumbent: Incumbent, arms: Arm[]): Task {
  const records = arms.map((arm) => ({ arm, rate: 0, paidAt: 0 }));
  for (;;) {
    const bestRate = Math.max(...records.map(({ rate }) => rate));
    const weightOf = ({ arm, rate }: (typeof records)[0]): number =>
      arm.share * (rate > 0 && rate === bestRate ? LEAD : 1);
    const dueOf = (record: (typeof records)[0]): number =>
      record.paidAt + record.arm.expected / weightOf(record);
    const next = records.reduce((a, b) => (dueOf(b) < dueOf(a) ? b : a));
    const [weight, before] = [weightOf(next), incumbent.cost];
    const work = yield* engine.context.metering(next.arm.turn());
    const rate = Math.max(0, before - incumbent.cost) / work;
    // An arm that sits out saves up no time.
    for (const record of records)
      if (record.arm.share === 0) record.paidAt = Math.max(record.paidAt, next.paidAt);
    next.rate = next.rate > 0 && rate > 0 ? (next.rate + rate) / 2 : rate;
    next.paidAt += work / weight;
  }
}
