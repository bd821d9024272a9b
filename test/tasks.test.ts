// Tasks that take turns.
import { expect, test } from "bun:test";
import { Incumbent } from "../lib/bridge/incumbent.ts";
import { Turns } from "../lib/bridge/task.ts";
import { Parameters } from "../lib/core/parameters.ts";
import { besidePunctual } from "../lib/strategy/punctual.ts";

function* forever(steps, closed) {
  try {
    for (;;) yield steps;
  } finally {
    closed.push(steps);
  }
}

test("tasks take turns until the end, and the one that has ended counts a step", () => {
  const turns = new Turns(forever(5, []), (function* () {})(), forever(7, []));
  let asked = 0;
  expect([...turns.until(() => ++asked > 5)]).toEqual([5, 1, 7, 5, 1]);
});

test("a share leaves its tasks open, and they close with the task that they run beside", () => {
  const closed = [];
  const turns = new Turns(forever(2, closed), forever(3, closed));
  const [first] = turns.share();
  expect([first, closed]).toEqual([2, []]);
  const [second] = turns.during(turns.share());
  expect([second, closed]).toEqual([3, [2, 3]]);
});

test.each([
  [100, "hard"],
  [200, "soft"],
])("beside a soft plan of 100, with a punctual one of %d, the %s search gets most turns", (cost, leader) => {
  const parameters = new Parameters();
  const contender = (name, cost) => {
    const incumbent = new Incumbent();
    incumbent.consider({ plan: [{ cost, isLate: name === "soft" }], cost, missed: 0 });
    let plan = [];
    const judge = {
      load: (loaded) => (plan = loaded),
      offer: (to) =>
        (name === "soft" || !plan[0].isLate) && to.consider({ plan, cost: plan[0].cost, missed: 0 }),
    };
    return { engine: { parameters, under: (_, run) => run(judge) }, incumbent, task: forever(name, []) };
  };
  const task = besidePunctual(contender("soft", 100), contender("hard", cost));
  const turns = [...task.take(2 * parameters.punctualTurns + 2)];
  expect(turns.filter((name) => name !== leader)).toHaveLength(2);
});
