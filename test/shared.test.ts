import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { referenceFor, timeLimitFor } from "../lib/challenge/references.ts";
import { check, readInstance, readSolution, solve } from "../lib/index.ts";
import { lacksShared, SHARED, slackline } from "./helpers.ts";

const bytes = (path) => readFileSync(join(SHARED, path));
const load = (path, options) => readInstance(bytes(path), options);

describe.skipIf(lacksShared())("public files", () => {
  test("every dialect of R101 is R101", async () => {
    const plain = ({ depot, customers, capacity, rounding }) => [
      capacity,
      rounding,
      [depot, ...customers].map(({ id, ...stop }) => stop),
    ];
    const expected = plain(await load("instances/solomon/R101.txt"));
    for (const name of readdirSync(join(SHARED, "formats/dialects"))) {
      expect(plain(await load(`formats/dialects/${name}`, { capacity: 200 }))).toEqual(expected);
      if (!name.includes("utf16"))
        await expect(load(`formats/dialects/${name}`)).rejects.toThrow("--capacity");
    }
  });

  test.each(
    [
      ["formats/vrplib/R1_10_3.vrp", "instances/solutions/R1_10_3.sol", 44673.3],
      ["formats/vrplib/X-n101-k25.vrp", "formats/vrplib/X-n101-k25.sol", 27591],
      ["instances/homberger/R1_2_1.txt", "formats/sintef/r1_2_1.20_4784.106.txt", 4784.11, "exact"],
      ...[
        ["072c9291-d1-n432-k30", 240537],
        ["6a265c9a-d1-n201-k13", 126521],
        ["852a6910-d1-n202-k20", 77671],
      ].map(([name, cost]) => [
        `formats/ortec/ORTEC-VRPTW-ASYM-${name}.txt`,
        `formats/ortec/ORTEC-VRPTW-ASYM-${name}.sol`,
        cost,
      ]),
    ].map(([instance, solution, cost, rounding]) => [instance, solution, cost, rounding]),
  )("%s with its solution", async (instance, solution, cost, rounding) => {
    const verdict = check(await load(instance, { rounding }), readSolution(bytes(solution)));
    expect(verdict.violations).toEqual([]);
    expect(verdict.cost).toBeCloseTo(cost, 2);
  });

  test.each([
    ["lkh/C101.100.10.vrptw", 827.3],
    ["lkh/C101.25.3.vrptw", 191.3],
    ["lkh/C1_2_1.200.20.vrptw", 2704.57],
    ["json/C101.json", 828.94],
  ])("%s is solved to %d", async (path, target) => {
    expect((await solve(await load(`formats/${path}`), { iterations: 500_000, target })).cost).toBeCloseTo(
      target,
      2,
    );
  });

  test("each published solution of the wider problems has its best-known cost", async () => {
    const rows = String(bytes("problems/best-known.csv"))
      .trim()
      .split(/\r?\n/)
      .map((row) => row.split(","));
    const solved = rows.filter(([, , file]) => file.startsWith("problems/"));
    expect(solved.length).toBeGreaterThan(40);
    for (const [, , file, rounding, , cost] of solved) {
      const verdict = check(
        await load(file, { rounding }),
        readSolution(bytes(file.replace(/\.\w+$/, ".sol"))),
      );
      expect([file, verdict.violations, verdict.cost]).toEqual([file, [], expect.closeTo(Number(cost), 1.9)]);
    }
  });

  test.each([
    ["large-entries", 28],
    ["sparse", 15],
    ["sparse-windows", 0],
  ])("the search case %s costs %d", async (name, cost) => {
    expect((await solve(await load(`cases/search/${name}.json`))).cost).toBe(cost);
  });

  test("the sample tables of one morning all give one van, or ask", async () => {
    const outcome = async (name) =>
      (await solve(await load(`cases/tables/${name}`, { capacity: 100, speed: 30 }), { iterations: 200 }))
        .cost;
    for (const name of "9h30 datecol datetime iso german french spanish hhmm latlon-one same-address no-demand depot-last-no-demand".split(
      " ",
    ))
      expect(await outcome(`${name}.csv`)).toBeCloseTo(17.55, 2);
    expect(await outcome("stops.xlsx")).toBeCloseTo(17.55, 2);
    for (const name of ["win-9-12", "dot-time", "xy-degrees"])
      await expect(outcome(`${name}.csv`)).rejects.toThrow("--column");
  });

  test("RC106's optimum is found, which has a route fewer than its runner-up", async () => {
    const instance = await load("instances/solomon/RC106.txt");
    const { cost, vehicles } = await solve(instance, { iterations: 1_000_000, target: 1372.7 });
    expect(cost).toBeCloseTo(1372.7, 2);
    expect(vehicles).toBe(12);
  });

  test("our table of references is the challenge's", async () => {
    const rows = String(bytes("instances/best-known.csv")).trim().split(/\r?\n/).slice(1);
    expect(rows).toHaveLength(356);
    for (const [name, set, limit, cost, optimal, , group] of rows.map((row) => row.split(","))) {
      const instance = await load(`instances/${set}/${name}.txt`);
      expect(referenceFor(instance.name, instance)).toEqual({
        cost: Number(cost),
        optimal: optimal === "1",
        group: Number(group),
      });
      expect(timeLimitFor(instance)).toBe(Number(limit));
    }
  });

  test("Phase One's recorded scores rank WouterCo first", () => {
    const [first] = JSON.parse(
      slackline(SHARED, "score baselines/dimacs-phase-one.csv --json").out,
    ).standings;
    expect(first.competitor).toBe("WouterCo");
    expect(first.mean).toBeCloseTo(0.094, 3);
  });
});
