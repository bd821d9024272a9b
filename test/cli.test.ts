import { describe, expect, test } from "bun:test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { check, readInstance, readSolution } from "../lib/index.ts";
import manifest from "../package.json";
import { BINARY, lacks, scratch, shell, slackline, TOY_SOLUTION, TOY_TEXT, until } from "./helpers.ts";

const larger = slackline(".", "generate --customers 200").out;

test("the Controller's call solves the toy, writes nothing, and ignores the folder's configuration", () => {
  const files = { ".env": "VRPTW_SEED=nonsense", "bunfig.toml": 'preload = ["./missing.ts"]' };
  const folder = scratch(files);
  const { code, out, error } = slackline(folder, "toy.txt 1");
  expect([code, error]).toEqual([0, ""]);
  expect(out).toEndWith("Cost 153.5\n");
  expect(readdirSync(folder).sort()).toEqual([...Object.keys(files), "toy.txt"]);
});

test("it streams only whole, feasible, ever better solutions", async () => {
  const { out } = slackline(scratch({ larger }), "larger 1");
  const solutions = out.match(/(Route #\d+:( \d+)+\n)+Cost \d+\.\d\n/g);
  expect(solutions.join("")).toBe(out);
  expect(solutions.length).toBeGreaterThan(1);
  const instance = await readInstance(larger);
  let last = Infinity;
  for (const text of solutions) {
    const { feasible, cost } = check(instance, readSolution(text));
    expect([feasible, cost < last, text.endsWith(`Cost ${cost.toFixed(1)}\n`)]).toEqual([true, true, true]);
    last = cost;
  }
});

test("it ends quietly when the pipe closes", () => {
  expect(shell(scratch({ larger }), `{ '${BINARY}' larger 1000 | true; } 2>&1`)).toBe("");
});

test("it also ends if the pipe closes when it has nothing more to write", () => {
  expect(shell(scratch(), `{ timeout 60 '${BINARY}' toy.txt 1000 | grep -m1 153.5; } 2>&1`)).toBe(
    "Cost 153.5\n",
  );
});

test("solve prints one solution, says which rounding it used, and reads standard input", () => {
  const { code, out, error } = slackline(scratch(), "solve - --iterations 500", TOY_TEXT);
  expect([code, error]).toEqual([0, "6 customers, rounding: dimacs\n"]);
  expect(out).toMatch(/^Route #1:.*\nRoute #2:.*\nCost 153\.5\n$/);
  expect(slackline(scratch(), "solve toy.txt --iterations=500 --rounding exact").out).toMatch(
    /Cost 153\.\d\d\n$/,
  );
});

test("JSON carries the user's ids, and check and --start read it back", () => {
  const folder = scratch({ "stops.csv": "name,x,y,demand\nMill,3,4,1\nDepot,0,0,0\n" });
  const { out } = slackline(folder, "solve stops.csv --capacity 1 --json --out plan.json");
  expect(JSON.parse(out).routes[0].stops).toEqual([
    {
      id: "Mill",
      customer: 1,
      arrival: 5,
      wait: 0,
      start: 5,
      departure: 5,
      load: 1,
      record: expect.any(String),
    },
  ]);
  expect(readFileSync(join(folder, "plan.json"), "utf8")).toBe(out);
  expect(slackline(folder, "check stops.csv plan.json --capacity 1")).toEqual({
    code: 0,
    out: "Cost 10.0\n",
    error: expect.stringContaining('depot: "Depot" on line 3'),
  });
  expect(slackline(folder, "solve stops.csv --capacity 1 --start plan.json --out plan.json").out).toBe(
    "Route #1: 1\nCost 10.0\n",
  );
});

test("check lists every violation", () => {
  const { code, out } = slackline(scratch({ bad: "Route #1: 2 1 3 4\n" }), "check toy.txt bad");
  expect(code).toBe(1);
  expect(out.trim().split("\n")).toHaveLength(6);
  expect(out).toContain("route 1 carries 70, over the capacity 50\ncustomer 5 is not served");
});

test.each(["SIGINT", "SIGTERM", "SIGKILL"])("%s loses nothing", async (signal) => {
  const cwd = scratch({ larger });
  const child = spawn(BINARY, ["solve", "larger", "--time", "1000", "--out", "best"], { cwd, env: {} });
  const output = new Response(child.stdout).text();
  await until(() => existsSync(join(cwd, "best")));
  child.kill(signal);
  const [code] = await once(child, "close");
  expect(slackline(cwd, "check larger best").code).toBe(0);
  if (signal !== "SIGKILL")
    expect([code, await output]).toEqual([0, readFileSync(join(cwd, "best"), "utf8")]);
});

test.each([
  ["missing.txt 1", 2, "missing.txt: no such file"],
  ["broken.txt 1", 2, "broken.txt: line 12: "],
  ["toy.txt soon", 2, '"soon" is not a positive number'],
  ["toy.txt", 2, "--help"],
  ["solve", 2, "INSTANCE is missing"],
  ["solve . ", 2, "unexpected argument"],
  ["solve .", 2, "it is a folder"],
  ["solve toy.txt --tim 1", 2, 'unknown option "--tim"'],
  ["solve toy.txt --time", 2, "--time needs a value"],
  ["solve toy.txt --seed 1.5", 2, "--seed must be a whole number"],
  ["solve toy.txt --out nowhere/best", 2, "nowhere/best: no such file"],
  ["solve toy.txt --out ./toy.txt", 2, "would overwrite toy.txt"],
  ["solve toy.txt --out both --html ./both", 2, "would overwrite both"],
  ["check toy.txt toy.txt", 2, "there is no line such as"],
  ["check toy.txt good --vehicles 0", 2, "--vehicles must be at least 1"],
  ["heavy.txt 1000", 1, "exceeds the capacity"],
])("%s: exit %d and one line", (args, expected, cause) => {
  const files = {
    "broken.txt": TOY_TEXT.replace("2 30", "2 ?"),
    "heavy.txt": TOY_TEXT.replace("3 50", "3 25"),
    good: TOY_SOLUTION,
  };
  const { code, out, error } = slackline(scratch(files), args);
  expect([code, out]).toEqual([expected, ""]);
  expect(error).toMatch(/^slackline: [^\n]*\n$/);
  expect(error).toContain(cause);
});

test("--help and --version", () => {
  expect(slackline(".", "--version").out).toBe(`slackline ${manifest.version}\n`);
  for (const verb of [
    "solve",
    "check",
    "report",
    "convert",
    "vroom",
    "generate",
    "judge",
    "campaign",
    "score",
  ]) {
    expect(slackline(".", "--help").out).toContain(`slackline ${verb}`);
    expect(slackline(".", `${verb} --help`).out).toStartWith(`slackline ${verb}`);
  }
});

describe("files and pipes", () => {
  const run = `'${BINARY}'`;

  test("a closed pipe leaves the exit code as it is", () => {
    const folder = scratch({ larger, bad: "Route #1: 1\n" });
    expect(
      shell(folder, `{ sleep 0.2; ${run} check larger bad --json || echo $? > code; } | true; cat code`),
    ).toBe("1\n");
  });

  test("our own descriptors are appended to, and - is standard output", () => {
    const folder = scratch({ log: "kept\n" });
    shell(
      folder,
      `${run} solve toy.txt --html /dev/stdout >> log; ${run} solve toy.txt --out /dev/fd/3 3>> log`,
    );
    expect(readFileSync(join(folder, "log"), "utf8")).toMatch(
      /^kept\n<!doctype html>.*Cost 153.5\n.*Cost 153.5\n$/s,
    );
    expect(slackline(folder, "solve toy.txt --out -").out.match(/Cost/g)).toHaveLength(1);
    expect(existsSync(join(folder, "-"))).toBe(false);
  });

  test("--out keeps a file's mode, and follows a link that dangles", () => {
    const folder = scratch({ shared: "" });
    shell(
      folder,
      `chmod 666 shared; ln -s target link; umask 077; ${run} solve toy.txt --out shared --html link; test -L link`,
    );
    expect([statSync(join(folder, "shared")).mode & 0o777, existsSync(join(folder, "target"))]).toEqual([
      0o666,
      true,
    ]);
  });

  test.skipIf(lacks("Perl", Bun.which("perl")))("a non-blocking standard input is waited for", () => {
    const unblocked = `perl -MFcntl -e 'fcntl(STDIN, F_SETFL, O_NONBLOCK); exec @ARGV'`;
    expect(shell(scratch(), `{ sleep 0.5; cat toy.txt; } | ${unblocked} ${run} solve -`)).toEndWith(
      "Cost 153.5\n",
    );
  });

  test.each(["SIGINT", "SIGTERM"])("%s ends a solve whose reader has stalled", async (signal) => {
    const cwd = scratch({ huge: slackline(".", "generate --customers 1500").out });
    shell(cwd, "mkfifo pipe");
    const child = spawn("sh", ["-c", `exec ${run} solve huge --json --time 1000 --out best 1<> pipe`], {
      cwd,
      stdio: "ignore",
    });
    await until(() => existsSync(join(cwd, "best")));
    child.kill(signal);
    expect((await once(child, "close"))[1]).toBe(signal);
  });

  test.skipIf(
    lacks(
      "several processors under Linux",
      process.platform === "linux" && navigator.hardwareConcurrency > 1,
    ),
  )("the Controller's call keeps all of its threads on one processor", async () => {
    const child = spawn(BINARY, ["larger", "1000"], { cwd: scratch({ larger }), env: {} });
    await once(child.stdout, "data");
    const masks = shell(".", `cat /proc/${child.pid}/task/*/status | grep Cpus_allowed_list | sort -u`);
    child.kill("SIGKILL");
    expect(masks).toMatch(/^Cpus_allowed_list:\s+\d+\n$/);
  });
});
