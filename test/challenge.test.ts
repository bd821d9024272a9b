import { describe, expect, test } from "bun:test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLASSES, generate } from "../lib/challenge/generator.ts";
import { primalIntegral } from "../lib/challenge/primal-integral.ts";
import { pointsFor, rank } from "../lib/challenge/ranking.ts";
import { referenceFor } from "../lib/challenge/references.ts";
import { readResult } from "../lib/challenge/result-file.ts";
import { readInstance, solve } from "../lib/index.ts";
import { BINARY, lacks, scratch, shell, slackline, TOY_SOLUTION, TOY_TEXT, until } from "./helpers.ts";

const WORSE = "Route #1: 3 1 2\nRoute #2: 6 5\nRoute #3: 4\nCost 0\n";
const printing = (text, then = "") => `#!/bin/sh\nprintf '${text}'\n${then}\n`;
const resultIn = (folder, name) => readResult(readFileSync(join(folder, name), "utf8"));

/** Whether the process named in the folder's file "pid" is alive. */
function isRunning(folder) {
  const pid = readFileSync(join(folder, "pid"), "utf8").trim();
  return /\) [^Z]/.test(shell(".", `cat /proc/${pid}/stat 2>/dev/null || true`));
}

describe("scoring", () => {
  test("the rules' example, and no solution", () => {
    const costs = [
      1719.3, 1718.8, 1710.1, 1708.4, 1706.9, 1687, 1686.7, 1654, 1648.4, 1641.3, 1640.9, 1639.6, 1638.8,
      1637.7,
    ];
    const times = [80, 156, 175, 212, 221, 245, 258, 523, 538, 568, 650, 694, 779, 802];
    const trace = costs.map((cost, index) => ({ cost, seconds: times[index] / 1000 }));
    expect(primalIntegral(trace, 1637.7, 1800).toFixed(10)).toBe("0.0013784305");
    expect(primalIntegral([], 1637.7, 1800)).toBe(10);
  });

  test("ties share their points as in the rules", () => {
    expect(pointsFor(0, [0, 0, 1])).toBe(9);
    expect(pointsFor(7, [1, 2, 3, 4, 5, 6, 7, 7, 7])).toBe(1);
  });

  test("equal totals go by mean, seeds are averaged, and a missing run is left out or costs the worst", () => {
    const runs = [
      ["a", "R101", 1],
      ["a", "R101", 3],
      ["b", "R101", 3],
      ["a", "C1_2_1", 9],
      ["b", "C1_2_1", 1],
      ["a", "x", 0],
    ];
    const scores = runs.map(([competitor, instance, score]) => ({ competitor, instance, score }));
    expect(rank(scores, false)).toMatchObject({
      leftOut: ["x"],
      standings: [
        { competitor: "b", points: 18, mean: 2 },
        { competitor: "a", points: 18, bySize: { 100: 2, 200: 9 }, byClass: { R1: 2, C1: 9 } },
      ],
    });
    expect(rank(scores, true).standings.map((row) => [row.competitor, row.points])).toEqual([
      ["a", 28],
      ["b", 18],
    ]);
  });

  test("a name that begins with = stays text in the CSV", () => {
    const folder = scratch({
      "scores.csv": "instance,team,bks,primal_integral,final_cost\nR101,=1+1,1,-0.5,1\nR101,b,1,0.5,1\n",
    });
    expect(slackline(folder, "score scores.csv --csv").out.split("\n")[1]).toBe(
      `1,"'=1+1",10,-0.5,-0.5,-0.5`,
    );
  });

  test("a moved depot has no reference", () => {
    const instance = { depot: { x: 35, y: 35 }, customers: Array(100), rounding: "dimacs" };
    expect(referenceFor("R101", { ...instance, rounding: "exact" })).toBeUndefined();
    expect(referenceFor("R101", instance)).toEqual({ cost: 1637.7, optimal: true, group: 1 });
    expect(referenceFor("R101", { ...instance, depot: { x: 35, y: 36 } })).toBeUndefined();
  });
});

describe("judge", () => {
  function judge(solver, options = "--bks 153.5 --time-limit 2") {
    const folder = scratch({ solver });
    const run = slackline(folder, `judge solver toy.txt ${options}`);
    expect(run.code).toBe(0);
    const result = resultIn(folder, "DIMACS-VRPTW-solver-toy.out");
    return { ...run, folder, result, costs: result.trace.map((point) => point.cost) };
  }

  test("counts only feasible, well-formed, improving solutions", () => {
    const late = "Route #1: 3 2 1\nRoute #2: 6 5 4\nCost 1\n";
    const malformed = TOY_SOLUTION.replace("#1:", "#1 :") + TOY_SOLUTION.replace("Cost", "Route #3:\nCost");
    const { costs, error } = judge(
      printing(`hello\n${late}${malformed}${WORSE}${WORSE}${TOY_SOLUTION}${WORSE}`),
      "--bks 180",
    );
    expect(costs).toEqual([170.9, 153.5]);
    expect(error).toContain("3 invalid solutions");
  });

  test("judges by the file's own rounding", () => {
    const folder = scratch({
      "tight.json": JSON.stringify({
        rounding: "round",
        depot: { x: 0, y: 0 },
        customers: [{ x: 1, y: 1, due: 1 }],
      }),
    });
    expect(slackline(folder, "judge self tight.json --bks 2 --optimal 1").error).toBe("");
    expect(resultIn(folder, "DIMACS-VRPTW-slackline-tight.out").trace).toMatchObject([{ cost: 2 }]);
  });

  test("stops at a proven optimum, and kills what the solver started", async () => {
    const { costs, folder } = judge(
      `#!/bin/sh\n/bin/sleep 1000 &\necho $! > pid\nprintf '${TOY_SOLUTION}'\nwait\n`,
      "--bks 153.5 --optimal 1",
    );
    expect(costs).toEqual([153.5]);
    await until(() => !isRunning(folder));
  });

  test.skipIf(lacks("setpriv", Bun.which("setpriv")))("a killed judge takes its solver along", async () => {
    const cwd = scratch({
      solver: "#!/bin/sh\necho $$ > pid.tmp; /bin/mv pid.tmp pid; exec /bin/sleep 1000\n",
    });
    const child = spawn(BINARY, ["judge", "solver", "toy.txt", "--bks", "1"], { cwd, stdio: "ignore" });
    await until(() => existsSync(join(cwd, "pid")));
    expect(isRunning(cwd)).toBe(true);
    child.kill("SIGKILL");
    await until(() => !isRunning(cwd));
  });

  test("survives a solver that crashes, hangs or floods", () => {
    expect(judge(printing(TOY_SOLUTION, "kill -SEGV $$"))).toMatchObject({
      costs: [153.5],
      error: "the solver ended with SIGSEGV\n",
    });
    for (const misdeed of ["/bin/sleep 1000", "/usr/bin/yes 'Route #1: 1'", "/bin/cat /dev/zero"]) {
      expect(judge(printing("", misdeed), "--bks 153.5 --time-limit 1").out).toEndWith(
        "Primal Integral: 10.0000000000\n",
      );
    }
  });

  test("takes the Controller's seven parameters, scales time, and gives no environment", () => {
    const folder = scratch({
      solver: printing("", `echo "$2 $HOME" > seen; /bin/sleep 0.2; printf '${TOY_SOLUTION}'`),
    });
    expect(slackline(folder, "judge Wolverine toy.txt 2367 1800 153.5 1 solver").code).toBe(0);
    expect(readFileSync(join(folder, "seen"), "utf8")).toBe("1521 \n");
    const text = readFileSync(join(folder, "DIMACS-VRPTW-Wolverine-toy.out"), "utf8");
    expect(text).toContain("not the official Controller");
    const [local, standardised] = /^153\.5 (\S+) (\S+)$/m.exec(text).slice(1).map(Number);
    expect(standardised / local).toBeCloseTo(1.1835, 1);
    expect(slackline(folder, "score .").out).toContain(readResult(text).stated.toFixed(10));
  });

  test("keeps a finished result unless forced, and score names the line of a damaged one", () => {
    const { folder } = judge(printing(TOY_SOLUTION));
    expect(slackline(folder, "judge solver toy.txt --bks 153.5").error).toContain("--force");
    expect(slackline(folder, "judge solver toy.txt --bks 153.5 --resume").error).toContain("another limit");
    expect(slackline(folder, "judge solver toy.txt --bks 153.5 --force").code).toBe(0);
    const text = readFileSync(join(folder, "DIMACS-VRPTW-solver-toy.out"), "utf8");
    for (const damaged of [text.replace(/^153.5 /m, "153,5 "), text.replace(/Primal.*/, "")]) {
      writeFileSync(join(folder, "damaged.out"), damaged);
      expect(slackline(folder, "score damaged.out")).toMatchObject({
        code: 2,
        error: expect.stringContaining("damaged.out: line 19: "),
      });
    }
  });
});

describe("campaign", () => {
  const named = (name) => TOY_TEXT.replace("toy", name);
  const logging = (then) =>
    `#!/bin/sh\necho "\${1##*/} $VRPTW_SEED" >> log\n${then}\nprintf '${TOY_SOLUTION}'\n`;
  const logOf = (folder) => readFileSync(join(folder, "log"), "utf8").trim().split("\n");

  test("runs every instance, seed and solver, goes on past a bad file, and is scored against its best", () => {
    const folder = scratch({
      "set/a.txt": named("a"),
      "set/bad.txt": "?",
      "set/c.txt": named("c"),
      good: logging(""),
      poor: printing(WORSE),
    });
    const run = slackline(folder, "campaign set --solver good --solver p=poor --seeds 1-2");
    expect([run.code, run.out]).toEqual([1, "results: 8 runs made, 0 finished before, 1 failed\n"]);
    expect(logOf(folder)).toEqual(["a.txt 1", "a.txt 2", "c.txt 1", "c.txt 2"]);
    expect(JSON.parse(slackline(folder, "score results --json").out).standings).toMatchObject([
      { competitor: "good", points: 20 },
      { mean: 10 },
    ]);
  });

  test("score --factor scores short runs over the full limit, as if nothing more were found", () => {
    const folder = scratch({ "toy.txt": TOY_TEXT, solver: printing(TOY_SOLUTION) });
    slackline(folder, "judge solver toy.txt --bks 150 --time-limit 20");
    const path = join(folder, "DIMACS-VRPTW-solver-toy.out");
    writeFileSync(path, readFileSync(path, "utf8").replace(/^153\.5 .*$/m, "153.5 10 10"));
    const meanOf = (flags) => JSON.parse(slackline(folder, `score . --json${flags}`).out).standings[0].mean;
    const gap = 100 * (153.5 / 150 - 1);
    expect(meanOf("")).toBeCloseTo((10 * 10 + 10 * gap) / 20, 6);
    expect(meanOf(" --factor 0.01")).toBeCloseTo((10 * 10 + 1990 * gap) / 2000, 6);
    expect(slackline(folder, "score . --factor 100").code).toBe(2);
  });

  test("resumes after a kill without losing or repeating a finished run", async () => {
    const solver = logging('case "$1" in *b.txt) [ -e resumed ] || { : > stuck; /bin/sleep 2; } ;; esac');
    const cwd = scratch({ "set/a.txt": named("a"), "set/b.txt": named("b"), solver });
    const child = spawn(BINARY, ["campaign", "set", "--solver", "solver"], { cwd, stdio: "ignore" });
    await until(() => existsSync(join(cwd, "stuck")));
    child.kill("SIGKILL");
    await once(child, "close");
    writeFileSync(join(cwd, "resumed"), "");
    expect(slackline(cwd, "campaign set --solver solver").out).toContain("1 runs made, 1 finished before");
    expect(logOf(cwd).map((line) => line.trim())).toEqual(["a.txt", "b.txt", "b.txt"]);
  });

  test.skipIf(lacks("taskset and two cores", Bun.which("taskset") && navigator.hardwareConcurrency > 1))(
    "two at once take different cores",
    () => {
      const solver = logging(
        '/bin/grep Cpus_allowed_list /proc/$$/status >> cores; until [ "$(/bin/grep -c . cores)" = 2 ]; do /bin/sleep 0.05; done',
      );
      const folder = scratch({ "set/a.txt": named("a"), solver });
      const cores = shell(
        folder,
        `for out in x y; do '${BINARY}' campaign set --solver solver --out $out >/dev/null & done; wait; sort -u cores`,
      );
      expect(cores).toMatch(/^(Cpus_allowed_list:\s+\d+\n){2}$/);
    },
  );

  const AWKWARD = `it's "$(a) b"`;
  function emit(kind) {
    const folder = scratch({ [`${AWKWARD}/a;.txt`]: named("a"), [`${AWKWARD}/b.txt`]: named("b") });
    writeFileSync(
      join(folder, "jobs"),
      slackline(folder, [
        "campaign",
        AWKWARD,
        "--out",
        `${AWKWARD} out`,
        "--factor",
        "0.0005",
        "--emit",
        kind,
      ]).out,
    );
    const costs = () =>
      readdirSync(join(folder, `${AWKWARD} out`)).map(
        (name) => resultIn(join(folder, `${AWKWARD} out`), name).trace.at(-1).cost,
      );
    return { folder, costs };
  }

  test.skipIf(lacks("GNU parallel", Bun.which("parallel")))(
    "runs under GNU parallel, twice, with awkward paths",
    () => {
      const { folder, costs } = emit("parallel");
      expect(shell(folder, "parallel -j 1 < jobs")).toContain("Primal Integral");
      expect(shell(folder, "parallel < jobs")).toBe("");
      expect(costs()).toEqual([153.5, 153.5]);
    },
  );

  test("a task of the Slurm array makes its own run only", () => {
    const { folder, costs } = emit("slurm");
    shell(folder, "grep -x '#SBATCH --array=0-1' jobs && SLURM_ARRAY_TASK_ID=1 sh jobs");
    expect(costs()).toEqual([153.5]);
  });
});

describe("generate", () => {
  test.each(CLASSES)("%s is solvable and depends on the seed alone", async (kind) => {
    const [first, again, other] = [1, 1, 2].map(
      (seed) => slackline(".", `generate --customers 60 --class ${kind} --seed ${seed}`).out,
    );
    expect([first === again, first.slice(99) === other.slice(99)]).toEqual([true, false]);
    expect(
      (await solve(await readInstance(first), { iterations: 2000 })).routes.flatMap((route) => route.stops),
    ).toHaveLength(60);
  });

  test("--move-depot changes the depot's coordinates and nothing else", async () => {
    const text = slackline(".", "generate --customers 80 --class RC2").out;
    const [old, moved] = await Promise.all(
      [text, slackline(".", "generate --move-depot - --seed 3", text).out].map((file) => readInstance(file)),
    );
    expect(moved.depot).not.toEqual(old.depot);
    expect({ ...moved, depot: { ...moved.depot, x: old.depot.x, y: old.depot.y } }).toEqual(old);
    expect((await solve(moved, { iterations: 2000 })).feasible).toBe(true);
  });
});

test("a generated class is as its name says", async () => {
  const shapeOf = async (kind) => {
    const { customers, depot, vehicles } = await generate(200, kind, 1);
    const nearest = customers.map((a) =>
      Math.min(...customers.map((b) => (a === b ? Infinity : Math.hypot(a.x - b.x, a.y - b.y)))),
    );
    const narrow = customers.filter(({ ready, due }) => due - ready <= 0.25 * depot.due).length;
    expect(narrow).toBeWithin(130, 170);
    expect(vehicles).toBeGreaterThanOrEqual(50);
    expect(
      customers.every(
        ({ x, y, demand }) => Math.min(x, y, demand - 1) >= 0 && Math.max(x, y) <= 2 * depot.x && demand < 36,
      ),
    ).toBe(true);
    return { spread: nearest.reduce((sum, each) => sum + each), horizon: depot.due };
  };
  const [r1, rc1, c1, r2] = await Promise.all(["R1", "RC1", "C1", "R2"].map(shapeOf));
  expect([c1.spread < rc1.spread, rc1.spread < r1.spread, r2.horizon > 3 * r1.horizon]).toEqual([
    true,
    true,
    true,
  ]);
});
