// Where lateness is dear, the best plan is a punctual one, and the search for that needs no walks.
import type { Engine } from "../bridge/engine.ts";
import { Incumbent } from "../bridge/incumbent.ts";
import { type Task, Turns } from "../bridge/task.ts";
import type { Tour } from "../problem/problem.ts";

/** The leader gets so many turns for each of the other's. */
const LEADER_TURNS = 12;
/** The search with hard windows leads while it costs no more than this share more. */
const MARGIN = 0.005;

/** A search under way. */
export interface Contender {
  engine: Engine;
  incumbent: Incumbent;
  task: Task;
}

/** Returns a function that offers each new plan of `from` to `to`, on the terms of `judge`, and gives its standing there. */
function courier(judge: Engine, from: Incumbent, to: Incumbent): () => Incumbent {
  let [sent, judged]: [Tour[] | undefined, Incumbent] = [undefined, new Incumbent()];
  return () => {
    if (!from.plan || from.plan === sent) return judged;
    [sent, judged] = [from.plan, new Incumbent()];
    judge.load(sent);
    judge.offer(judged);
    to.learnFrom(judged);
    return judged;
  };
}

/** Runs a search with soft windows and one with hard ones by turns. The second leads for as long as lateness gains little. */
export function* besidePunctual(soft: Contender, hard: Contender): Task {
  const { incumbent } = soft;
  const [softTurns, hardTurns] = [new Turns(soft.task), new Turns(hard.task)];
  const alternate = function* (softJudge: Engine, hardJudge: Engine): Task {
    const [toHard, toSoft] = [
      courier(hardJudge, incumbent, hard.incumbent),
      courier(softJudge, hard.incumbent, incumbent),
    ];
    for (;;) {
      toHard();
      const punctual = toSoft();
      const isClose = punctual.missed <= incumbent.missed && punctual.cost <= (1 + MARGIN) * incumbent.cost;
      const [lead, other] = isClose ? [hardTurns, softTurns] : [softTurns, hardTurns];
      for (let left = incumbent.plan ? LEADER_TURNS : 1; left > 0; left--) yield lead.take();
      toSoft();
      yield other.take();
    }
  };
  const both = soft.engine.under({}, (softJudge) =>
    hard.engine.under({}, (hardJudge) => alternate(softJudge, hardJudge)),
  );
  yield* softTurns.during(hardTurns.during(both));
}
