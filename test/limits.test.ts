// What a file can make large has a limit. Each case runs under a cap on CPU time and has its memory measured.
import { expect, test } from "bun:test";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { usageOf } from "../bench/usage.ts";
import { BINARY, scratch, slackline, TOY } from "./helpers.ts";
import { workbookParts, zip } from "./sheets.ts";

function solveCapped(content) {
  const command = `ulimit -t 30; exec "$0" solve input --capacity 9 --iterations 200`;
  const { code, error, megabytes } = usageOf(["bash", "-c", command, BINARY], scratch({ input: content }));
  expect(megabytes).toBeLessThan(600);
  return { code, error };
}

const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const withStop = (stop) => JSON.stringify({ depot: { x: 0, y: 0 }, customers: [{ x: 1, y: 1, ...stop }] });
const withBreaks = (breaks) =>
  JSON.stringify({ depot: { x: 0, y: 0 }, customers: many(5, (x) => ({ x, y: 1 })), fleet: [{ breaks }] });

test.each([
  ["rows", () => `x,y\n${"1,2\n".repeat(500_000)}`, "more rows than the limit"],
  ["columns", () => `x,y\n0,0${",1".repeat(21_000)}\n`, "limit of 20000"],
  ["windows", () => withStop({ windows: many(1001, (at) => [3 * at, 3 * at + 1]) }), "limit of 1000"],
  ["breaks", () => withBreaks(many(101, () => ({ duration: 1 }))), "100"],
  [
    "nesting",
    () => withStop({ data: 0 }).replace('"data":0', `"data":${"[".repeat(5000)}${"]".repeat(5000)}`),
    "nested deeper",
  ],
  [
    "kinds of load",
    () => withStop({ demand: Object.fromEntries(many(101, (kind) => [`k${kind}`, 1])) }),
    "limit of 100",
  ],
])("too many %s are refused", (_, make, cause) => {
  expect(solveCapped(make())).toEqual({ code: 2, error: expect.stringContaining(cause) });
});

test("many breaks with many windows each are solved", () => {
  const windows = (at) => many(40, (turn) => [100 * turn + at, 100 * turn + at + 0.5]);
  expect(solveCapped(withBreaks(many(10, (at) => ({ duration: 2, windows: windows(3 * at) })))).code).toBe(0);
});

test("a cell in a workbook's far corner costs nothing", () => {
  const parts = workbookParts([{ rows: [["X", "Y"], [0, 0], [1, 1], ["end"]] }]);
  parts["xl/s1.xml"] = parts["xl/s1.xml"].replace('r="4"', 'r="1048576"').replace('"A4"', '"XFD1048576"');
  expect(solveCapped(zip(parts)).code).toBe(0);
});

test.each(["constructor", "__proto__", " pad "])(
  "a stop named %p goes out in a sheet and comes back",
  (id) => {
    const customers = TOY.customers.map((stop, index) => ({ ...stop, id: index ? `s${index}` : id }));
    const folder = scratch({ day: JSON.stringify({ ...TOY, customers }) });
    for (const sheet of ["sheet.csv", "sheet.xlsx"]) {
      slackline(folder, `solve day --iterations 200 --sheet ${sheet}`);
      expect(slackline(folder, `check day ${sheet}`)).toMatchObject({ code: 0, out: "Cost 153.5\n" });
    }
  },
);

test("an output overwrites neither standard input nor another output behind a linked folder", () => {
  const folder = scratch({ "real/keep": "" });
  const before = readFileSync(join(folder, "toy.txt"), "utf8");
  const piped = Bun.spawnSync(["bash", "-c", '"$0" solve - --out toy.txt < toy.txt', BINARY], {
    cwd: folder,
  });
  expect([piped.exitCode, readFileSync(join(folder, "toy.txt"), "utf8")]).toEqual([2, before]);
  symlinkSync("real", join(folder, "link"));
  expect(slackline(folder, "solve toy.txt --out real/plan.csv --sheet link/plan.csv")).toMatchObject({
    code: 2,
    error: expect.stringContaining("would overwrite"),
  });
});
