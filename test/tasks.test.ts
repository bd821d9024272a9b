// Tasks that take turns.
import { expect, test } from "bun:test";
import { Turns } from "../lib/bridge/task.ts";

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
