// Which of two solutions is the better.
import { expect, test } from "bun:test";
import { isBetter, shortfallIsNone } from "../lib/checker/ranking.ts";
import { check } from "../lib/index.ts";
import { validate } from "../lib/model/input/validate.ts";

const stops = [
  { x: 10 },
  { x: -10 },
  { x: 11 },
  { x: 1, priority: 2 },
  { x: 1, priority: 1 },
  { x: 2, priority: 1 },
];
const instance = {
  depot: { x: 0, y: 0 },
  fleet: [{ count: 3 }],
  customers: stops.map((stop) => ({ y: 0, ...stop })),
};
const model = validate(instance);
const judged = (plan) => check(instance, plan, { partial: true });

test.each([
  ["a required stop before any priority", [[1]], [[4, 5, 6]], "distance"],
  ["priority before cost", [[4]], [[5]], "distance"],
  ["of equal priority, more stops", [[5, 6]], [[4]], "distance"],
  ["cost before vehicles", [[1, 3], [2]], [[1, 2, 3]], "distance"],
  ["vehicles before cost", [[1, 2, 3]], [[1, 3], [2]], "vehicles"],
  ["of as many vehicles, cost", [[1, 3, 2]], [[1, 2, 3]], "vehicles"],
  ["the longest day before cost", [[1], [2], [3]], [[1, 3, 2]], "balance"],
  ["of equal longest days, cost", [[1, 3], [2]], [[1], [2], [3]], "balance"],
])("%s", (_, better, worse, objective) => {
  const pairs = [
    [better, worse],
    [worse, better],
    [better, better],
  ];
  expect(pairs.map(([a, b]) => isBetter(model, judged(a), judged(b), objective))).toEqual([
    true,
    false,
    false,
  ]);
});

test("a target waits for the required stops and those with a priority", () => {
  const plans = [
    [1, 2, 3, 4, 5, 6],
    [2, 3, 4, 5, 6],
    [1, 2, 3, 4, 5],
  ];
  expect(plans.map((route) => shortfallIsNone(model, judged([route])))).toEqual([true, false, false]);
});
