// What users stored with a release opens whole, and a program that follows the manual keeps working.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as arbitraries from "../lib/arbitraries.ts";
import * as main from "../lib/index.ts";
import * as kernel from "../lib/kernel.ts";
import { ROOT, shell, slackline } from "./helpers.ts";

const STORED = join(import.meta.dir, "stored");
const stored = (name) => readFileSync(join(STORED, name), "utf8");

test("the exports are these and no others", () => {
  expect([main, kernel, arbitraries].map((entry) => Object.keys(entry).sort())).toEqual([
    ["SlacklineError", "check", "fetchRoads", "readInstance", "readSolution", "report", "solve", "write"],
    ["RouteState"],
    ["instances", "instancesWithRoutes", "routesFor"],
  ]);
});

test("a version 1 instance and solution open whole", async () => {
  const instance = await main.readInstance(stored("instance-v1.json"));
  const solution = main.check(instance, main.readSolution(stored("solution-v1.json")));
  expect(solution).toMatchObject(JSON.parse(stored("solution-v1.json")));
  expect(solution.cost).toBe(14.48);
});

test("a version 1 result keeps its score", () => {
  expect(slackline(STORED, "score result-v1.out").out).toContain("-1.3448937500");
});

test("a version 1 instance with a fleet, its solution and its route sheet open whole", async () => {
  const instance = await main.readInstance(stored("fleet-instance-v1.json"));
  const solution = JSON.parse(stored("fleet-solution-v1.json"));
  expect(main.check(instance, main.readSolution(stored("fleet-solution-v1.json")))).toMatchObject(solution);
  for (const name of ["fleet-solution-v1.sol", "route-sheet-v1.csv", "route-sheet-v1.xlsx"])
    expect(JSON.parse(slackline(STORED, `check fleet-instance-v1.json ${name} --json`).out)).toMatchObject(
      solution,
    );
});

test("a version 1 day with lateness, traffic and relations opens whole, and so do its re-planned solution and its sheet with locks", () => {
  const solution = JSON.parse(stored("day-solution-v1.json"));
  expect(solution).toMatchObject({ cost: 130, costs: { travel: 100, lateness: 20, overtime: 10 } });
  for (const name of ["day-solution-v1.json", "day-sheet-v1.csv"])
    expect(
      JSON.parse(slackline(STORED, `check day-instance-v1.json ${name} --now 09:00 --json`).out),
    ).toMatchObject(solution);
  expect(slackline(STORED, "report day-instance-v1.json day-sheet-v1.csv --sheet -").out).toMatch(
    /mill.*,stop\s/,
  );
});

test.each(["record-solution-v1.json", "record-sheet-v1.csv", "record-sheet-v1.xlsx"])(
  "%s opens whole, with a late stop, a failed one, a cancelled order and a breakdown",
  (name) => {
    // The instance lacks the stop that fetches goods, so that one has no lasting number.
    const routesIn = (text) =>
      JSON.parse(text, (key, value) => (key === "customer" || key === "record" ? undefined : value)).routes;
    const routes = routesIn(
      slackline(STORED, `check record-instance-v1.json ${name} --now 08:55 --partial --json`).out,
    );
    expect(routes).toMatchObject(routesIn(stored("record-solution-v1.json")));
    expect(routes).toMatchObject([
      {
        stops: [{ done: 510 }, { failed: true }],
        undelivered: [{ id: "farm" }, { id: "quay" }, { id: "kiosk" }],
      },
      { stops: [{ fetches: "kiosk" }, { id: "kiosk" }] },
    ]);
  },
);

test.each(["week-solution-v1.json", "week-sheet-v1.csv", "week-sheet-v1.xlsx"])(
  "%s opens whole, with its days, amounts, timed stops and breaks that recur",
  (name) => {
    const { routes, cost } = JSON.parse(stored("week-solution-v1.json"), (key, value) =>
      key === "record" ? undefined : value,
    );
    expect(JSON.parse(slackline(STORED, `check week-instance-v1.json ${name} --json`).out)).toMatchObject({
      routes,
      cost,
      feasible: true,
    });
  },
);

test("a day that the planner saved opens whole, with its corrections, its breakdown and its time", () => {
  const { plan } = JSON.parse(stored("saved-day-v1.json"), (key, value) =>
    key === "record" || key === "changes" ? undefined : value,
  );
  const { routes, cost, now } = plan;
  expect(JSON.parse(slackline(STORED, "check saved-day-v1.json --json").out)).toMatchObject({
    routes,
    cost,
    now,
    feasible: true,
  });
});

test("the strictly typed programs against each release compile, with the changelog's upgrade steps", () => {
  const flags =
    "--ignoreConfig --strict --noEmit --skipLibCheck --module nodenext --target es2023 --allowImportingTsExtensions";
  expect(shell(ROOT, `node_modules/.bin/tsc ${flags} test/stored/program-*.ts`)).toBe("");
});

// Each output is what the program printed under its own release.
test.each([
  [
    "c8ebc22",
    '{"read":["yard",900,5],"solved":[24,2,true],"checked":[9,10,"capacity"],"refused":"input","kernel":[10,true,false,true,true,[[1,2],[3]],24,true],"drawn":[4,4,4]}',
  ],
  [
    "0272955",
    '{"solved":[17,"van",30,"capacity"],"checked":[true,false],"reported":true,"read":[5,50,true],"refused":"input","drawn":4}',
  ],
])("the program against release %s prints what it did then", (release, output) => {
  expect(shell(STORED, `'${process.execPath}' program-${release}.ts`).trim()).toBe(output);
});
