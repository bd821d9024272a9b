// What the commands tell their user beside the result.
import { describe, expect, test } from "bun:test";
import { readResult, writeResult } from "../lib/challenge/result-file.ts";
import { scratch, slackline, TOY_SOLUTION } from "./helpers.ts";

const dayOf = (customers, more) =>
  JSON.stringify({
    depot: { x: 0, y: 0 },
    customers: customers.map((stop) => ({ x: 3, y: 4, ...stop })),
    ...more,
  });
const solved = (day, flags = "") => slackline(scratch({ day }), `solve day --iterations 50${flags}`);

describe("solve", () => {
  test.each([
    [{ due: 1 }, "--late-cost C lets stops be late at a price, and --partial serves as many stops as fit"],
    [{ demand: 2 }, "--partial serves as many stops as fit"],
    [{ due: 1, lateCost: 1, maxLate: 1 }, "--partial serves as many stops as fit"],
  ])("points to the options that would help with %j", (stop, advice) => {
    expect(solved(dayOf([stop], { capacity: 1 })).error).toEndWith(`\n  ${advice}\n`);
  });

  test("names ten stops that are left out, and counts the rest, unless the JSON has them", () => {
    const linesOf = (count, flags) =>
      solved(dayOf(Array(count).fill({ prize: 0.1 })), flags).error.match(/^left out .*/gm) ?? [];
    expect([linesOf(10).length, linesOf(12).length, linesOf(12, " --json").length]).toEqual([10, 11, 0]);
    expect(linesOf(12).slice(9)).toEqual([
      "left out 10: it is not worth its prize of 0.1",
      "left out 2 more; --json and --sheet list them all",
    ]);
  });
});

describe("results", () => {
  const run = (competitor, instance, cost, more) => ({
    competitor,
    instance,
    mark: 4000,
    limit: 100,
    reference: 100,
    optimal: true,
    trace: [{ cost, seconds: 50 }],
    ...more,
  });
  const textOf = (result) =>
    writeResult(result, { system: "s", processor: "p", hostId: "h" }, new Date(9000));
  const folderOf = (...runs) =>
    scratch(Object.fromEntries(runs.map((each, index) => [`DIMACS-VRPTW-${index}.out`, textOf(each)])));

  test("a file has the Controller's lines, and is read back whole", () => {
    const result = run("a", "R101", 102);
    expect(textOf(result).split("\n").slice(7)).toEqual([
      "PassMark Single Thread Benchmark: 4000",
      "Time factor: 2.00 (baseline 2000)",
      "Instance: R101",
      "Standardized Time limit: 100 secs",
      "Local Machine Time Limit: 50 secs",
      "Base solution: 110.000",
      "BKS: 100.0",
      "Optimal: 1",
      "Thu, 01 Jan 1970 00:00:09 GMT",
      "timestamp: 9",
      "Solution value, local machine time, standardized time",
      "102.0 25.000 50.000",
      "Primal Integral: 6.0000000000",
      "",
    ]);
    expect(readResult(textOf(result))).toEqual({ ...result, stated: 6 });
    const unknown = run("a", "mine", 102.25, { reference: undefined, optimal: false });
    expect(readResult(textOf(unknown))).toEqual({ ...unknown, stated: 5 });
  });

  test.each([
    ["102.0 25.000 50.000", "102.0 25.000", "expected a cost and two times"],
    ["102.0 25.000 50.000", "102.0 25.000 -1", "expected a cost and two times"],
    ["102.0 25.000 50.000", "102 1 2\n103 2 4", "costs must fall"],
    ["102.0 25.000 50.000", "102 2 4\n101 1 2", "times rise"],
    ["limit: 100", "limit: 0", "must be above 0"],
    ["Solution value", "Value", "ends without the line"],
    ["6.0000000000", "6\nmore", "goes on after"],
  ])("a file in which %j is %j is refused", (sound, damaged, cause) => {
    expect(() => readResult(textOf(run("a", "R101", 102)).replace(sound, damaged))).toThrow(cause);
  });

  test("score prints the ranking, and the means by size and by class", () => {
    const folder = folderOf(
      run("a", "R101", 102),
      run("a", "C1_2_1", 100),
      run("bb", "R101", 104),
      run("bb", "C1_2_1", 102),
    );
    expect(slackline(folder, "score . DIMACS-VRPTW-0.out")).toEqual({
      code: 0,
      error: "",
      out: `rank  competitor  points  mean of 2
1     a            20.00     5.5000
2     bb           16.00     6.5000

customers     100     200
a          6.0000  5.0000
bb         7.0000  6.0000

class      C1      R1
a      5.0000  6.0000
bb     6.0000  7.0000
`,
    });
  });

  test("score warns of runs that cannot be compared, and of a score that does not add up", () => {
    const folder = folderOf(
      run("a", "R101", 102),
      run("a", "R102", 102),
      run("b", "R101", 102, { limit: 200 }),
    );
    expect(slackline(folder, "score .").error).toMatch(
      /^the runs of R101 differ.*\nleft out 1 instances.*\n$/,
    );
    const edited = textOf(run("a", "R101", 102)).replace("6.0000", "6.0100");
    expect(slackline(scratch({ edited }), "score edited")).toEqual({
      code: 0,
      error: "edited: it states the score 6.01, which its solutions do not give\n",
      out: "instance  competitor  primal integral\nR101      a              6.0000000000\n",
    });
  });
});

test("after --, a name that begins with dashes is a file", () => {
  const folder = scratch({ "--plan": TOY_SOLUTION });
  expect(slackline(folder, "check toy.txt -- --plan")).toMatchObject({ code: 0, out: "Cost 153.5\n" });
});

test("convert writes a line for each stop and each row of a matrix", () => {
  const day = dayOf([{ id: "a" }], {
    distances: [
      [0, 1],
      [1, 0],
    ],
    fleet: [{ id: "v", skills: [1] }],
    depot: { id: "D", x: 0, y: 0 },
  });
  expect(slackline(scratch({ day }), "convert day").out).toBe(`{
  "version": 1,
  "depot": {"id":"D","x":0,"y":0},
  "customers": [
    {"x":3,"y":4,"id":"a"}
  ],
  "distances": [
    [0,1],
    [1,0]
  ],
  "fleet": [
    {"id":"v","skills":[1]}
  ]
}
`);
  expect(slackline(scratch({ day: dayOf([]) }), "convert day").out).toContain('"customers": []');
});
