// Tasks that take turns.
import { expect, test } from "bun:test";
import { Incumbent } from "../lib/bridge/incumbent.ts";
import { Turns } from "../lib/bridge/task.ts";
import { shareTime } from "../lib/strategy/arms.ts";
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
  const contender = (name, cost) => {
    const incumbent = new Incumbent();
    incumbent.consider({ plan: [{ cost, isLate: name === "soft" }], cost, missed: 0 });
    let plan = [];
    const judge = {
      load: (loaded) => (plan = loaded),
      offer: (to) =>
        (name === "soft" || !plan[0].isLate) && to.consider({ plan, cost: plan[0].cost, missed: 0 }),
    };
    return { engine: { under: (_, run) => run(judge) }, incumbent, task: forever(name, []) };
  };
  const task = besidePunctual(contender("soft", 100), contender("hard", cost));
  const turns = [...task.take(26)];
  expect(turns.filter((name) => name !== leader)).toHaveLength(2);
});

test("arms get time by their shares, and the one that gains most for its work gets more", () => {
  const turnsOf = (...arms) => {
    const incumbent = { cost: 1e9 };
    function* metering(task) {
      yield* task;
      return 10;
    }
    const made = arms.map(({ share, gain }, index) => ({
      share,
      expected: 10,
      *turn() {
        incumbent.cost -= gain;
        yield index;
      },
    }));
    const turns = [...shareTime({ context: { metering } }, incumbent, made).take(120)];
    return arms.map((_, index) => Math.round(turns.filter((turn) => turn === index).length / 10));
  };
  expect(turnsOf({ share: 3, gain: 0 }, { share: 1, gain: 0 }, { share: 0, gain: 9 })).toEqual([9, 3, 0]);
  expect(turnsOf({ share: 1, gain: 1 }, { share: 1, gain: 2 })).toEqual([2, 10]);
});
