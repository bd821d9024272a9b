// The compiled core: that it does what its source does, and what happens where it cannot.
import { describe, expect, spyOn, test } from "bun:test";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import * as probes from "../bench/probes.ts";
import { RANGES } from "../bench/ranges.ts";
import { underEachRule } from "../bench/rules.ts";
import { instances, instancesWithRoutes } from "../lib/arbitraries.ts";
import { CompiledCore } from "../lib/bridge/core.ts";
import { buildsFor, onlyCore, openCores } from "../lib/bridge/cores.ts";
import { Context, Engine } from "../lib/bridge/engine.ts";
import { generate } from "../lib/challenge/generator.ts";
import { BUILDS, compile } from "../lib/compiler/compile.ts";
import { Selection } from "../lib/core/data/selection.ts";
import { Parameters } from "../lib/core/parameters.ts";
import { Random } from "../lib/core/random.ts";
import { solve } from "../lib/index.ts";
import { validate } from "../lib/model/input/validate.ts";
import { toProblem } from "../lib/problem/build.ts";
import { Layout } from "../lib/problem/layout.ts";
import { parametersFor } from "../lib/strategy/presets.ts";
import { incumbentFor, search } from "../lib/strategy/search.ts";
import { startSearch } from "../lib/threads/here.ts";
import { coreFor, engineFor, penalised, UNCOMPILED, withoutWindows } from "./engine.ts";
import { failure, idsOf, lacks, ROOT, scratch, shell, TOY } from "./helpers.ts";

/** Each build with bounds checks, and with the probes. */
const CHECKED = {};
for (const build of Object.keys(BUILDS))
  CHECKED[build] = new CompiledCore(
    new WebAssembly.Module(await compile(build, { entry: "bench/probes.ts", isChecked: true })),
  );

function checkedCores(problem) {
  const { whole, regions } = buildsFor(problem);
  return {
    whole: CHECKED[whole],
    regions: CHECKED[regions],
    close: () => [whole, regions].map((build) => CHECKED[build].clear()),
  };
}

/** A hash of every incumbent of a search, and of the steps after which it came. */
function pathOf(problem, cores, iterations, objective = "distance") {
  const engine = new Engine(new Context(cores, parametersFor(problem), 1), problem);
  const incumbent = incumbentFor(engine, objective);
  const hash = new Bun.CryptoHasher("md5");
  let [done, seen] = [0, undefined];
  for (const steps of search(engine, incumbent, [], objective)) {
    done += steps;
    if (incumbent.plan !== seen) hash.update(JSON.stringify([done, incumbent.cost, incumbent.plan]));
    seen = incumbent.plan;
    if (done >= iterations) break;
  }
  cores.close();
  return `${hash.digest("hex").slice(0, 8)} ${incumbent.cost}`;
}

async function pathsOf(instance, iterations, { objective, partial } = {}) {
  const problem = toProblem(validate(instance), { partial, balance: objective === "balance" });
  const shipped = await openCores(problem);
  expect(shipped.fallback).toBeUndefined();
  return [shipped, checkedCores(problem), UNCOMPILED].map((cores) =>
    pathOf(problem, cores, iterations, objective),
  );
}

const town = await generate(240, "RC1", 1);

test("the signature: each build takes the stored path, under each rule and under random mixes", async () => {
  const village = await generate(40, "R1", 1);
  const places = [village.depot, ...village.customers];
  const distances = places.map((a, from) =>
    places.map((b, to) =>
      (from + 2 * to) % 11 === 10 && from * to > 0 ? 9e8 : Math.round(Math.hypot(a.x - b.x, a.y - b.y) / 2),
    ),
  );
  const rules = underEachRule(village);
  const rides = {
    ...rules.shipments,
    shipments: rules.shipments.shipments.map((each) => ({ ...each, maxRide: 90 })),
  };
  const cases = [
    ...Object.entries({ ...rules, rides, "huge arcs": { ...village, distances } }).map(([name, instance]) => [
      name,
      instance,
      2500,
    ]),
    ["regions", town, 16_000],
    ["only loads", withoutWindows(town), 12_000],
    ["reloads, bred", rules.reloads, 12_000],
    ["no arc table", await generate(1600, "R1", 1), 4000],
    ["no vehicle to spare", { ...(await generate(80, "R1", 1)), vehicles: 9 }, 5000],
    ["fewest vehicles", village, 2500, { objective: "vehicles" }],
    ["balance", village, 1500, { objective: "balance" }],
    ["partial", { ...village, vehicles: 2 }, 2500, { partial: true }],
  ];
  const pathOfAll = async (name, ...run) => {
    const [shipped, checked, source] = await pathsOf(...run);
    expect({ name, checked, source }).toEqual({ name, checked: shipped, source: shipped });
    return shipped;
  };
  const signature = {};
  for (const [name, ...run] of cases) signature[name] = await pathOfAll(name, ...run);
  for (const style of ["fleets", "wild", "days"]) {
    const hash = new Bun.CryptoHasher("md5");
    for (const instance of fc.sample(instances({ style, minCustomers: 1, maxCustomers: 24 }), 40))
      hash.update(await pathOfAll(style, instance, 400, { partial: true }));
    signature[`random ${style}`] = hash.digest("hex").slice(0, 8);
  }
  // A change of speed alone must leave this as it is. After a change of the search, run the test with SIGN=1.
  const path = join(import.meta.dir, "signature.json");
  if (process.env.SIGN) writeFileSync(path, `${JSON.stringify(signature, null, 2)}\n`);
  expect(signature).toEqual(JSON.parse(readFileSync(path, "utf8")));
});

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
    ["regions", town, {}],
    ["fewest vehicles", town, { objective: "vehicles" }],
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
    for (const _ of run.task) {
      most = Math.max(most, core.kept.size);
      if (keep.mock.calls.length > 11) break;
    }
    keep.mockRestore();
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
