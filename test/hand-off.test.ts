// What programs get: the JSON Schemas, and the library's writer.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { instances } from "../lib/arbitraries.ts";
import { check, readInstance, solve, write } from "../lib/index.ts";
import { CUSTOMER, INSTANCE, VEHICLE } from "../lib/model/input/fields.ts";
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

test("the schema knows the reader's fields and no others", () => {
  const { properties, definitions } = JSON.parse(schemas.instance);
  expect(Object.keys(properties).sort()).toEqual(Object.keys(INSTANCE).sort());
  expect(Object.keys(definitions.StopInput.properties).sort()).toEqual(Object.keys(CUSTOMER).sort());
  expect(Object.keys(definitions.VehicleInput.properties).sort()).toEqual(Object.keys(VEHICLE).sort());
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
