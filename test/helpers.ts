import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dir, "..");
export const BINARY = join(ROOT, "dist/slackline");
export const SHARED = resolve(ROOT, "../shared");

export const CHROMIUM = Bun.which("chromium") ?? Bun.which("chromium-browser") ?? Bun.which("google-chrome");

/** For `describe.skipIf`: says what is skipped, and why. */
export function lacks(what, found) {
  if (!found) console.warn(`skipping the tests that need ${what}`);
  return !found;
}
export const lacksShared = () => lacks("../shared", existsSync(join(SHARED, "formats")));

/** The example of the challenge's rules: x, y, demand, ready, due, service. */
const TOY_ROWS = [
  [50, 50, 0, 0, 200, 0],
  [35, 65, 10, 45, 50, 10],
  [30, 55, 30, 50, 80, 10],
  [40, 45, 10, 0, 20, 10],
  [55, 70, 20, 0, 100, 10],
  [75, 50, 10, 50, 70, 10],
  [54, 35, 20, 17, 20, 10],
];
const [depot, ...customers] = TOY_ROWS.map(([x, y, demand, ready, due, service], id) => ({
  id,
  x,
  y,
  demand,
  ready,
  due,
  service,
}));
export const TOY = { name: "toy", vehicles: 3, capacity: 50, depot, customers, rounding: "dimacs" };
export const TOY_PLAN = [
  [3, 1, 2],
  [6, 5, 4],
];
export const TOY_SOLUTION = "Route #1: 3 1 2\nRoute #2: 6 5 4\nCost 153.5\n";
export const toyRows = (separator = " ") =>
  TOY_ROWS.map((row, id) => [id, ...row].join(separator)).join("\n");
export const TOY_TEXT = `toy\n\nVEHICLE\nNUMBER CAPACITY\n3 50\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\n${toyRows()}\n`;

const scratchRoot = mkdtempSync(join(tmpdir(), "slackline-"));
export const removeScratch = () => rmSync(scratchRoot, { recursive: true, force: true });

/** A new folder with the toy and the given files. One that starts with #! is executable. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(scratchRoot, "t"));
  for (const [name, content] of Object.entries({ "toy.txt": TOY_TEXT, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: String(content).startsWith("#!") ? 0o755 : 0o644 });
  }
  return folder;
}

/** Runs the compiled binary with an empty environment. */
export function slackline(cwd, args, input = "") {
  const run = spawnSync(BINARY, typeof args === "string" ? args.split(" ") : args, {
    cwd,
    env: {},
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (run.error) throw run.error;
  if (run.stderr.includes("a fault of ours")) throw new Error(run.stderr);
  return { code: run.status, out: run.stdout, error: run.stderr };
}

export function shell(cwd, command, env = process.env) {
  const run = spawnSync("bash", ["-euo", "pipefail", "-c", command], { cwd, env, encoding: "utf8" });
  if (run.status !== 0) throw new Error(`${command}\nended with ${run.status}:\n${run.stdout}${run.stderr}`);
  return run.stdout;
}

/** How a promise ends: "solved", or its error's kind and message. */
export const failure = (promise) =>
  promise.then(
    () => "solved",
    (error) => `${error.kind}: ${error.message}`,
  );

/** Each route's stops by id. */
export const idsOf = ({ routes }) => routes.map(({ stops }) => stops.map(({ id }) => id));

export async function until(condition) {
  while (!condition()) await Bun.sleep(10);
}
