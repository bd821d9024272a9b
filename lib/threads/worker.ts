// A worker's program: the whole search with a seed of its own, into which it blends what the others find.

import { Model } from "../model/model.ts";
import { Layout } from "../problem/layout.ts";
import { blend } from "../strategy/blend.ts";
import { nextTurn, type Run, startSearch } from "./here.ts";
import type { Order, Port, Report } from "./messages.ts";
import { parentPort } from "./platform.ts";

/** Reports are spaced as checks are, within these bounds. */
const FEWEST_PAUSES = 20;
const MOST_PAUSES = 400;
const SEED_STRIDE = 1_000_003;

/** Makes the reports of one worker, each with what is new in it. */
function reporter(worker: number, { incumbent, fallback }: Run): (steps: number, isLast: boolean) => Report {
  const told = new WeakSet<object>();
  const isNew = (value: object): boolean => !told.has(value) && !!told.add(value);
  return (steps, isLast) => {
    const { plan, cost, missed, rank, unserved, claims } = incumbent;
    const found = plan && isNew(plan) ? { plan, cost, missed, rank } : undefined;
    return {
      worker,
      steps,
      found,
      claim: isNew(claims.mine) ? claims.mine : undefined,
      unserved,
      fallback,
      isLast,
    };
  };
}

async function work(
  order: Order,
  port: Port<Report, unknown>,
  inbox: Report[][],
  arrival: () => Promise<void>,
): Promise<void> {
  const { worker, workers, iterations } = order;
  const layout = new Layout(new Model(order.instance), order.start.length);
  const run = await startSearch(layout, {
    ...order,
    seed: order.seed + worker * SEED_STRIDE,
  });
  const { engine, incumbent, task, spacing } = run;
  const report = reporter(worker, run);
  const interval = Math.min(MOST_PAUSES, Math.max(FEWEST_PAUSES, spacing));
  const { claims } = incumbent;
  claims.theirs = Array.from({ length: workers - 1 }, () => []);
  let [done, told, pauses, hadPlan] = [0, 0, 0, false];
  for (const steps of task) {
    done += steps;
    if (done >= iterations / workers && (incumbent.plan ?? incumbent.unserved)) break;
    if (++pauses < interval && (hadPlan || !incumbent.plan)) continue;
    port.send(report(done - told, false));
    [told, pauses, hadPlan] = [done, 0, incumbent.plan !== undefined];
    await (iterations < Infinity ? arrival() : nextTurn());
    const latest = new Map<number, Report["found"]>();
    for (const { worker: other, found, claim } of inbox.splice(0).flat()) {
      if (claim) claims.theirs[other < worker ? other : other - 1] = claim;
      if (found) latest.set(other, found);
    }
    for (const found of latest.values()) if (found) blend(engine, incumbent, found);
  }
  port.send(report(done - told, true));
}

parentPort().then((port) => {
  const inbox: Report[][] = [];
  let onArrival = (): void => {};
  const arrival = (): Promise<void> =>
    new Promise((resume) => {
      onArrival = resume;
    });
  port.listen((message) => {
    if (Array.isArray(message)) {
      inbox.push(message);
      onArrival();
    } else
      work(message, port, inbox, arrival).catch((error: unknown) =>
        // A browser tells the page of a thrown error, but not of a rejected promise.
        setTimeout(() => {
          throw error;
        }),
      );
  });
});
