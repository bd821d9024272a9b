// What users wrote against a release, or stored with one, keeps working. Only ever add to this file and to stored/.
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
    ["SlacklineError", "check", "fetchRoads", "readInstance", "readSolution", "report", "solve"],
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

test("a strictly typed program against the first release still compiles", () => {
  const flags =
    "--ignoreConfig --strict --noEmit --skipLibCheck --module nodenext --target es2023 --allowImportingTsExtensions";
  expect(shell(ROOT, `node_modules/.bin/tsc ${flags} test/stored/program-v1.ts`)).toBe("");
});
