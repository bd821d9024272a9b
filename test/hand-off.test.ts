// What programs get: the JSON Schemas, and the library's writer.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { instances } from "../lib/arbitraries.ts";
import { check, readInstance, solve, write } from "../lib/index.ts";
import { customerPart, depotPart, instancePart, vehiclePart } from "../lib/model/instance.ts";
import { failure, ROOT, scratch, slackline, TOY, TOY_PLAN } from "./helpers.ts";

const schemas = Object.fromEntries(
  ["instance", "solution"].map((name) => [name, slackline(".", `schema ${name}`).out]),
);
const ajv = new Ajv({ allowUnionTypes: true });
function faultsOf(name, value) {
  const fits = ajv.getSchema(name) ?? ajv.addSchema(JSON.parse(schemas[name]), name).getSchema(name);
  return fits(JSON.parse(JSON.stringify(value))) ? [] : fits.errors;
}

test("the package holds the schemas that the command prints", () => {
  for (const [name, text] of Object.entries(schemas))
    expect(readFileSync(Bun.resolveSync(`slackline/${name}.schema.json`, ROOT), "utf8")).toBe(text);
  expect([slackline(".", "schema").out, slackline(".", "schema plan").code]).toEqual([schemas.instance, 2]);
});

test.each(["whole", "wild", "fleets", "days"])(
  "instances in the style %s and their solutions fit the schemas",
  async (style) => {
    for (const instance of fc.sample(instances({ style, maxCustomers: 6 }), 60)) {
      expect(faultsOf("instance", { $schema: "instance.schema.json", ...instance })).toEqual([]);
      const solution = await solve(instance, { iterations: 0, partial: true }).catch(() =>
        check(instance, []),
      );
      expect(faultsOf("solution", solution)).toEqual([]);
      expect(faultsOf("solution", check(instance, solution, { now: 60 }))).toEqual([]);
    }
  },
);

const ODD = [
  null,
  true,
  false,
  -1,
  0,
  0.5,
  3,
  1e9,
  1e15,
  "",
  "x",
  "09:00",
  "9:60",
  "timed",
  [],
  [1, 2],
  [[1, "10:00"]],
  [[1]],
  [{}],
  {},
  { a: 1 },
  { a: -1 },
  { x: 1 },
];

test.each(
  [
    ["the instance", instancePart, (value) => value, { customers: [] }],
    ["a depot", depotPart, (depot) => ({ depot, customers: [] })],
    ["a customer", customerPart, (stop) => ({ customers: [stop] })],
    ["a vehicle", vehiclePart, (vehicle) => ({ customers: [], fleet: [vehicle] })],
  ].map(([name, part, within, rest = {}]) => [name, part, within, rest]),
)("the schema and the reader agree on odd values in each field of %s", (_, part, within, rest) => {
  const readApart = ["depot", "depots", "customers", "fleet"];
  const isRead = (value) => {
    try {
      return !!part.read(value, String, { unit: "min", isUsed: false });
    } catch {
      return false;
    }
  };
  const values = [...Object.keys(part.schema.properties), "unknown"]
    .filter((field) => !readApart.includes(field))
    .flatMap((field) => ODD.map((value) => ({ ...rest, [field]: value })));
  expect(
    values.filter((value) => isRead(value) !== (faultsOf("instance", within(value)).length === 0)),
  ).toEqual([]);
  expect(new Set(values.map(isRead)).size).toBe(2);
});

test("the schema describes the fields, and refuses what the reader does", () => {
  const { properties } = JSON.parse(schemas.instance);
  expect(Object.keys(properties)).toEqual(Object.keys(instancePart.schema.properties));
  expect(properties.customers.items.properties.location.description).toStartWith("Its row and column");
  expect(properties.fleet.items.properties.breaks.items.properties.mayLapse.description).toContain(
    "left out",
  );
  expect(faultsOf("instance", { ...TOY, customers: [{ due: "09:00", lateCost: null }] })).toEqual([]);
  expect(faultsOf("instance", { ...TOY, customers: [{ latecost: 1 }] })).not.toEqual([]);
  expect(faultsOf("solution", { routes: [] })).not.toEqual([]);
});

test("the library writes what the command does", async () => {
  const instance = await readInstance(readFileSync(join(ROOT, "examples/deliveries.csv")), {
    capacity: 50,
    speed: 30,
  });
  const solution = await solve(instance, { iterations: 50 });
  const folder = scratch({ "day.json": JSON.stringify(instance), "plan.json": JSON.stringify(solution) });
  slackline(folder, "report day.json plan.json --sheet x.csv --geojson x.geojson --gpx x.gpx --out x.html");
  for (const format of ["csv", "geojson", "gpx", "html"])
    expect(await write(instance, solution, format)).toBe(readFileSync(join(folder, `x.${format}`), "utf8"));
  await Bun.write(join(folder, "x.xlsx"), await write(instance, solution, "xlsx"));
  expect(slackline(folder, "check day.json x.xlsx").code).toBe(0);
  expect(await failure(write(instance, solution, "pdf"))).toMatch(/^input: the format must be one of/);
  expect(await failure(write(TOY, TOY_PLAN, "gpx"))).toMatch(/^input: GPX needs stops with latitude/);
  for (const tiles of [
    "javascript:alert(1)//{z}/{x}/{y}",
    "https://a.example; script-src */{z}/{x}/{y}",
    "https://a.example/{z}/{x}/{y}?{key}",
  ])
    expect(await failure(write(instance, solution, "html", { tiles }))).toMatch(
      /^input: the tiles need an address/,
    );
});
