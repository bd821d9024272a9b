// The compiled core: its builds, its memory, and what happens where it cannot run.
import { describe, expect, spyOn, test } from "bun:test";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import * as probes from "../bench/probes.ts";
import { RANGES } from "../bench/ranges.ts";
import { instancesWithRoutes } from "../lib/arbitraries.ts";
import { buildsFor, onlyCore, openCores } from "../lib/bridge/cores.ts";
import { Engine } from "../lib/bridge/engine.ts";
import { generate } from "../lib/challenge/generator.ts";
import { BUILDS } from "../lib/compiler/compile.ts";
import { Selection } from "../lib/core/data/selection.ts";
import { Parameters } from "../lib/core/parameters.ts";
import { Random } from "../lib/core/random.ts";
import { solve } from "../lib/index.ts";
import { validate } from "../lib/model/input/validate.ts";
import { toProblem } from "../lib/problem/build.ts";
import { Layout } from "../lib/problem/layout.ts";
import { parametersFor } from "../lib/strategy/presets.ts";
import { startSearch } from "../lib/threads/here.ts";
import { CHECKED } from "./checked.ts";
import { coreFor, engineFor, penalised } from "./engine.ts";
import { failure, idsOf, lacks, ROOT, scratch, shell, TOY } from "./helpers.ts";

const town = await generate(240, "RC1", 1);
const city = await generate(700, "RC1", 1);

describe.each(Object.keys(BUILDS))("the %s build", (build) => {
  const { calls } = CHECKED[build];

  test("counts differences with vector instructions as its plain twin does", () => {
    const list = fc.array(fc.constantFrom(0, 1, 128, 255), { minLength: 48, maxLength: 48 });
    fc.assert(
      fc.property(fc.record({ a: list, b: list }), (input) => {
        expect(calls.probeCountDifferences(input)).toBe(probes.probeCountDifferences(input));
      }),
    );
  });

  test("keeps totals that equal a recomputation, through removals and insertions", () => {
    let tried = 0;
    fc.assert(
      fc.property(instancesWithRoutes({ minCustomers: 2 }), ({ instance, routes: plan }) => {
        const needed = buildsFor(toProblem(validate(instance))).whole;
        if (Object.keys(BUILDS).indexOf(needed) > Object.keys(BUILDS).indexOf(build)) return;
        const { handle } = engineFor(instance, plan, { cores: onlyCore(CHECKED[build]) });
        calls.updateSlack(
          handle,
          calls.readPairs({ pairs: plan.flat().flatMap((stop) => [stop, stop]) }),
          false,
        );
        expect(calls.penalisedCost(handle)).toBe(penalised(coreFor(instance, plan).space.problem, plan));
        CHECKED[build].clear();
        tried++;
      }),
    );
    expect(tried).toBeGreaterThan(10);
  });

  test("traps past the end of an array, where it is checked", () => {
    expect(() => calls.probeCountDifferences({ a: [1, 2], b: [1, 2] })).toThrow(WebAssembly.RuntimeError);
  });
});

test("a selection is the start of a stable sort", () => {
  const keys = fc.array(fc.oneof(fc.nat(3), fc.nat(2 ** 30)), { minLength: 1, maxLength: 120, size: "max" });
  fc.assert(
    fc.property(keys, fc.nat(), (values, pick) => {
      const wanted = pick % (values.length + 1);
      const [selection, list] = [new Selection(Int32Array.from(values.keys())), new Int32Array(wanted)];
      selection.keys.set(values);
      selection.select(values.length, wanted, list, 0);
      expect([...list]).toEqual([...values.keys()].sort((a, b) => values[a] - values[b]).slice(0, wanted));
    }),
    { numRuns: 500 },
  );
});

test("the exponential draw is minus the logarithm of a uniform one", () => {
  const [a, b] = [new Random(5), new Random(5)];
  for (let draw = 0; draw < 2000; draw++)
    expect(Math.abs(a.exponential() + Math.log(b.unit()))).toBeLessThan(0.006);
});

test("every parameter has a meaning, and a range that holds its value", () => {
  const parameters = Object.entries(new Parameters());
  expect([...RANGES.keys()]).toEqual(parameters.map(([name]) => name));
  expect(
    parameters.filter(([name, value]) => value < RANGES.get(name).least || value > RANGES.get(name).most),
  ).toEqual([]);
});

test("a parameter that the core does not have is refused", () => {
  expect(() => parametersFor(toProblem(validate(TOY)), { patients: 1 })).toThrow("no parameter patients");
});

describe("memory", () => {
  test.each([
    ["regions", city, {}],
    ["fewest vehicles", city, { objective: "vehicles" }],
    ["balance", { ...town, customers: town.customers.slice(0, 40) }, { objective: "balance" }],
    ["too few vehicles", { ...town, vehicles: 5 }, { partial: true }],
  ])("engines are freed during a search, and all at its end (%s)", async (_, instance, options) => {
    const run = await startSearch(new Layout(validate(instance)), {
      start: [],
      seed: 1,
      objective: "distance",
      ...options,
    });
    const core = run.engine.context.cores.whole;
    const keep = spyOn(core, "keep");
    let most = 0;
    for (let pause = 0; pause < 20_000 && keep.mock.calls.length < 12; pause++) {
      run.task.next();
      most = Math.max(most, core.kept.size);
    }
    expect(keep.mock.calls.length).toBeGreaterThan(11);
    keep.mockRestore();
    run.task.return();
    await run.stop();
    expect([most < 11, core.kept.size]).toEqual([true, 0]);
  });

  test("solves in a row use one instance, which does not grow", async () => {
    const sizes = new Set();
    const cores = new Set();
    for (let seed = 0; seed < 40; seed++) {
      await solve(town, { iterations: 300, seed });
      const opened = await openCores(toProblem(validate(town)));
      if (seed > 1) sizes.add(opened.whole.buffer.byteLength);
      cores.add(opened.whole);
      opened.close();
    }
    expect([sizes.size, cores.size]).toEqual([1, 1]);
  });

  test("20 solves at once give the results of each alone", async () => {
    const run = async (seed) => idsOf(await solve(town, { iterations: 5000, seed }));
    const together = await Promise.all(Array.from({ length: 20 }, (_, seed) => run(seed)));
    for (const [seed, result] of together.entries()) expect(result).toEqual(await run(seed));
  });
});

test("a trap keeps the best solution so far, and without one is a clear error", async () => {
  const trap = ({ calls, handle }) => calls.rewardOf(handle, 0) + calls.countOf(2 ** 32 - 16);
  const warn = spyOn(console, "warn").mockImplementation(() => {});
  const late = spyOn(Engine.prototype, "collect").mockImplementation(function () {
    trap(this);
  });
  const { feasible } = await solve(TOY, { iterations: 1e6 });
  late.mockRestore();
  const early = spyOn(Engine.prototype, "load").mockImplementation(function () {
    trap(this);
  });
  const outcome = await failure(solve(TOY));
  early.mockRestore();
  const warnings = warn.mock.calls.flat();
  warn.mockRestore();
  expect([feasible, warnings]).toEqual([
    true,
    [expect.stringContaining("The result is the best solution so far")],
  ]);
  expect(outcome).toContain("ran out of memory");
  expect((await solve(TOY, { iterations: 500 })).cost).toBe(153.5);
});

describe("without the compiled core, the source gives the same result, and the command says so once", () => {
  const expectFallback = (output) => {
    expect(output.match(/the compiled core cannot be used/g)).toHaveLength(1);
    expect(output).toContain("Cost 153.5");
  };

  test.each(["", "--threads 2"])("where it was never built %s", (threads) => {
    const folder = scratch();
    for (const name of ["lib", "solver.ts", "package.json"])
      cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
    expectFallback(
      shell(folder, `'${process.execPath}' solver.ts solve toy.txt --iterations 500 ${threads} 2>&1`),
    );
  });

  test.skipIf(lacks("Node", Bun.which("node")))("where there is no WebAssembly", () => {
    expectFallback(
      shell(scratch(), `node --jitless '${ROOT}/lib/cli/launcher.js' solve toy.txt --iterations 500 2>&1`),
    );
  });
});
