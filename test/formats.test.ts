import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { instances } from "../lib/arbitraries.ts";
import { writeSolomon } from "../lib/formats/solomon.ts";
import { check, readInstance, readSolution, SlacklineError } from "../lib/index.ts";
import { Model } from "../lib/model/model.ts";
import { TOY, TOY_PLAN, TOY_SOLUTION, TOY_TEXT, toyRows } from "./helpers.ts";

/** All that an instance means, apart from its names. */
function meaning(instance) {
  const model = new Model(instance);
  const [{ travel, capacity }] = model.types;
  const arcs = model.places.map((_, from) =>
    model.places.map((_, to) => [travel.distance(from, to), travel.duration(from, to)]),
  );
  return { capacity, places: model.places.map(({ id, stop, ...place }) => place), arcs };
}

const stops = [TOY.depot, ...TOY.customers];
const section = (name, row, order = stops) =>
  `${name}_SECTION\n${order.map((stop, index) => `${index + 1} ${row(stop)}`).join("\n")}\n`;
const vrplib = (head, order = stops) =>
  `${head}\nCAPACITY : 50\nSERVICE_TIME : 10\n${section("DEMAND", (s) => s.demand, order)}${section("NODE_COORD", (s) => `${s.x} ${s.y}`, order)}` +
  `${section("TIME_WINDOW", (s) => `${s.ready} ${s.due}`, order)}DEPOT_SECTION\n${order.indexOf(TOY.depot) + 1}\n-1\nEOF\n`;
const HEADER = "id,x,y,demand,ready,due,service";
const CSV = `${HEADER}\n${toyRows(",")}\n`;
const pyGaStop = (s) => ({
  coordinates: { x: s.x, y: s.y },
  demand: s.demand,
  ready_time: s.ready,
  due_time: s.due,
  service_time: s.service,
});
const pyGa = (depotKey) => ({
  ...Object.fromEntries(
    stops.map((stop, index) => [index ? `customer_${index}` : depotKey, pyGaStop(stop)]).reverse(),
  ),
  vehicle_capacity: 50,
  distance_matrix: meaning(TOY).arcs.map((row) => row.map(([distance]) => distance)),
});

const TOYS = {
  solomon: TOY_TEXT,
  "bare rows": toyRows(),
  "tabs and old Mac line ends": TOY_TEXT.replaceAll(" ", "\t").replaceAll("\n", "\r"),
  "an end marker": `${TOY_TEXT}999 0.00 0.00 0.00 0.00 0.00 0.00\n`,
  "the depot last": toyRows().split("\n").slice(1).concat(toyRows().split("\n")[0]).join("\n"),
  "UTF-16": Buffer.from(`\ufeff${TOY_TEXT}`, "utf16le"),
  "UTF-16 big-endian": Buffer.from(`\ufeff${CSV}`, "utf16le").swap16(),
  vrplib: vrplib("# a comment\nTYPE: VRPTW\nDIMENSION : 7\nEDGE_WEIGHT_TYPE : EUC_2D"),
  "vrplib with a scale": vrplib("TYPE : CVRPTW\nSCALE : 10\nEDGE_WEIGHT_TYPE : FLOOR_2D"),
  "vrplib with the depot third": vrplib("DIMENSION : 7", [stops[1], stops[2], stops[0], ...stops.slice(3)]),
  csv: CSV,
  "seven columns between spaces, in another order": [
    "id x y ready due demand service",
    ...stops.map((s) => [s.id, s.x, s.y, s.ready, s.due, s.demand, s.service].join("  ")),
  ].join("\n"),
  "tsv in another order": [
    "Service Time\tDUE DATE\tEarliest\tQty\tY\tX",
    ...stops.map((s) => [s.service, s.due, s.ready, s.demand, s.y, s.x].join("\t")),
  ].join("\n"),
  "a spreadsheet": `\ufeffMonday;;\r\n;;\r\n${HEADER.replaceAll(",", ";")}\r\n\r\n${toyRows(",0;").replace(/^(\d),0/gm, "$1")}\r\n;;;;;;\r\n`,
  "clock times": [
    "x,y,demand,window,service",
    ...stops.map(
      (s) =>
        `${s.x},${s.y},${s.demand},0:${String(s.ready).padStart(2, "0")}-${Math.floor(s.due / 60)}:${String(s.due % 60).padStart(2, "0")},${s.service}`,
    ),
  ].join("\n"),
  json: JSON.stringify({ version: 1, ...TOY }),
  "py-ga": JSON.stringify(pyGa("depart")),
  "older py-ga": JSON.stringify(pyGa("deport")),
};

test.each(Object.keys(TOYS))("the toy as %s", async (name) => {
  const rounding = name === "clock times" ? "dimacs" : undefined;
  expect(meaning(await readInstance(TOYS[name], { capacity: 50, rounding }))).toEqual(meaning(TOY));
});

describe("VRPLIB matrices", () => {
  const explicit = (format, values) =>
    `DIMENSION: 3\nCAPACITY: 5\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${values}\nDEMAND_SECTION\n1 0\n2 1\n3 1\n`;
  test.each([
    ["FULL_MATRIX", "0 1 2 1\n0 3 2 3 0"],
    ["LOWER_ROW", "1\n2 3"],
    ["UPPER_ROW", "1 2\n3"],
    ["LOWER_DIAG_ROW", "0 1 0 2 3 0"],
    ["UPPER_DIAG_ROW", "0 1 2 0 3 0"],
  ])("%s", async (format, values) => {
    expect((await readInstance(explicit(format, values))).distances).toEqual([
      [0, 1, 2],
      [1, 0, 3],
      [2, 3, 0],
    ]);
  });

  test("a depot that is not the first node takes its row and column along", async () => {
    const text = `${explicit("FULL_MATRIX", "0 1 2 3 0 4 5 6 0").replace("1 0\n2 1", "1 1\n2 0")}DEPOT_SECTION\n2\n-1`;
    expect((await readInstance(text)).distances).toEqual([
      [0, 3, 4],
      [1, 0, 2],
      [6, 5, 0],
    ]);
  });
});

test("the default rounding follows the file's convention", async () => {
  const cvrp = (type, x = 1) =>
    `EDGE_WEIGHT_TYPE: ${type}\nCAPACITY: 5\nNODE_COORD_SECTION\n1 0 0\n2 ${x} 1\nDEMAND_SECTION\n1 0\n2 1`;
  const cost = async (text, options) => check(await readInstance(text, options), [[1]]).cost;
  expect(await cost(cvrp("EUC_2D"))).toBe(2);
  expect(await cost(cvrp("CEIL_2D"))).toBe(4);
  expect(await cost(cvrp("EXACT_2D"))).toBeCloseTo(2 * Math.SQRT2, 7);
  expect(await cost(cvrp("EUC_2D", 0.75))).toBe(2.5);
  expect(await cost(cvrp("EUC_2D"), { rounding: "dimacs" })).toBe(2.8);
});

test.each([
  ["windows-1252", "Crèche,L’Étoile,Peña,€ shop"],
  ["windows-1251", "Москва склад,Магазин Продукты,Аптека Здоровье,Пекарня на Ленина"],
  ["windows-1253", "Αθήνα αποθήκη,Φούρνος Παπαδόπουλος,Φαρμακείο Κέντρο,Ταβέρνα του Νίκου"],
])("a table in %s keeps its names, and says that the encoding is a guess", async (encoding, listed) => {
  const names = listed.split(",");
  const characters = new TextDecoder(encoding).decode(Uint8Array.from(Array(256).keys()));
  const text = `name,x,y\n${names.map((name, at) => `${name},${at},1\n`).join("")}`;
  const notes = [];
  const { depot, customers } = await readInstance(
    Uint8Array.from(text, (character) => characters.indexOf(character)),
    { onNote: (note) => notes.push(note) },
  );
  expect([depot, ...customers].map(({ id }) => id)).toEqual(names);
  expect(notes[0]).toStartWith("the text is not all Unicode, and was read as");
});

test("a stray byte is never garbled unsaid, in the stops or in the fleet", async () => {
  const mixed = (clean, stray) => Buffer.concat([Buffer.from(clean), Buffer.from(stray, "latin1")]);
  const notes = [];
  await readInstance(mixed("name,x,y\nMüller,0,0\n", "Café,1,1"), {
    fleet: mixed("Vehicle,Capacity\nJörg,5\n", "René,5"),
    onNote: (note) => notes.push(note),
  });
  expect(notes.filter((note) => note.includes("not all Unicode")).map((note) => note.slice(0, 9))).toEqual([
    "the text ",
    "the fleet",
  ]);
});

test("a table with names, a marked depot, latitudes and open windows, in Windows-1252", async () => {
  const text =
    'Name;Type;Latitude;Longitude;Weight (kg);From;Until;Notes\n"Caf\xe9 \x80; Bar";customer;1,0;0;1.250,5;9:30 AM;2 pm;ring\nYard;depot;0;0;;;;\n';
  const instance = await readInstance(Buffer.from(text, "latin1"), { capacity: 2000, speed: 60 });
  expect(instance.depot.id).toBe("Yard");
  expect(instance.customers).toMatchObject([
    { id: "Café €; Bar", lat: 1, demand: 1250.5, ready: 570, due: 840 },
  ]);
  expect(check(instance, [[1]]).routes[0].distance / 2).toBeCloseTo(111.195, 2);
});

test.each(
  [
    ["", "empty"],
    [CSV, "--capacity"],
    ["lat,lon,capacity\n1,1,5\n2,2,5", "--speed"],
    [TOY_TEXT.replace("2 30 55", "2 3O 55"), 'line 12: each value must be a number, not "3O"'],
    [TOY_TEXT.replace("45 50 10", "55 50 10"), "line 11: customer 1 is ready at 55, after its due date 50"],
    [TOY_TEXT.replace("55 30 50", "55 -30 50"), "line 12: customer 2: demand must be at least 0"],
    [TOY_TEXT.replace("\n2 30", "\n1 30"), "line 12: the id 1 is used twice"],
    [TOY_TEXT.replace("17 20 10", "17 20"), "line 16: expected 7 values"],
    [TOY_TEXT.replace("0 200 0", "0 200 0 0 0"), "pickups"],
    [TOY_TEXT.replace("2 30 55", "2 3e9 55"), "x must be at most"],
    [vrplib("TYPE : PDPTW"), "PICKUP_AND_DELIVERY_SECTION is missing"],
    [vrplib("DIMENSION : 8"), "7 rows for 8 nodes"],
    [vrplib("DIMENSION : 999999999"), "DIMENSION must be"],
    [vrplib("EDGE_WEIGHT_TYPE : XRAY1"), "XRAY1"],
    [vrplib("NAME : a").replace("1\n-1", "1\n2\n-1"), "several depots"],
    ["x,y,qty,demand\n0,0,0,0", "both give the demand"],
    ["1 ".repeat(2 ** 21), "line 1: the line is 4194303 characters long"],
    ['{\n"a": [1,\n2 3]}', "line 3: this is not valid JSON: expected a comma"],
    ['{"a": "b",\n}', "line 2: this is not valid JSON: expected a name"],
    [
      "2 5 1\n0 0 0 0 0 9 0 0 0\n1 0 3 -5 0 8 0 2 0\n2 4 0 4 0 9 0 0 1",
      "line 3: the demand of stop 1 is not the opposite",
    ],
    ["x,y,type\n0,0,depot\n1,1,depot", "line 3: this is a second depot"],
    ["x;y;demand\n0;0;0\n1;1;1.250", 'line 3: "1.250" may be thousands or a fraction'],
    ["x;y;demand\n0;0,5;0\n1;1.5;1", "decimal mark"],
    ["x,y,demand\n0,0,0\n1,1,2,5", "line 3: the row has 4 cells"],
    ["x,y,ready,due\n0,0,,\n1,1,9,17:00", "mix a time of day"],
    ["x,y,demand\n0,0,4\n1,1,2", "the depot has a demand"],
    ['x,y,name\n0,0,"open\n1,1,b', "not closed"],
    [JSON.stringify({ ...TOY, maxDistance: 9 }), '"maxDistance", which is not supported'],
    [JSON.stringify({ ...TOY, version: 2 }), "version 2"],
    [JSON.stringify({ ...TOY, distances: [[0]] }), "7 rows"],
    [JSON.stringify({ ...TOY, customers: Array(50_001).fill(0) }), "limit of 50000"],
    ["{", "not valid JSON"],
    [
      Buffer.from("name;x;y\n\xcc\xee\xf1\xea\xe2\xe0 \xf1\xea\xeb\xe0\xe4;0;0\nCaf\xe9;1;1\n", "latin1"),
      "encoding is not recognised",
    ],
    ["Dear Sir", "not recognised"],
  ].map(([text, cause]) => [cause, text]),
)("refuses with: %s", async (cause, text) => {
  await expect(readInstance(text)).rejects.toThrow(cause);
});

test("a fleet stated above the header counts, and degrees settle the decimal mark", async () => {
  const instance = await readInstance(
    "Capacity;40;Vehicles: 3\nlat;lon;demand\n52.370;4.890;0\n52.352;4.912;1.250",
    { speed: 30 },
  );
  expect(instance).toMatchObject({ capacity: 40, vehicles: 3, customers: [{ lat: 52.352, demand: 1.25 }] });
});

test("writing then reading gives the same instance", async () => {
  await fc.assert(
    fc.asyncProperty(instances({ minCustomers: 0 }), async (instance) => {
      expect(await readInstance(JSON.stringify(instance))).toEqual(instance);
      const plain = { ...instance, distances: undefined, durations: undefined, rounding: "dimacs" };
      const read = await readInstance(writeSolomon(plain));
      expect([meaning(read), read.vehicles]).toEqual([meaning(plain), plain.vehicles]);
    }),
  );
});

test("any mutation of a valid file gives an instance, a solution or our own error", async () => {
  const junk = fc.oneof(
    fc.string({ unit: "binary", maxLength: 3 }),
    fc.constantFrom("-", "1e999", "\n", '"', ",", "null", "[]", "9".repeat(30), "0", " ", "__proto__"),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), junk), { minLength: 1, maxLength: 3 });
  const files = [
    ...Object.values(TOYS).filter((file) => typeof file === "string"),
    TOY_SOLUTION,
    JSON.stringify(check(TOY, TOY_PLAN)),
  ];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), edits, async (file, changes) => {
      const text = changes.reduce(
        (old, [at, cut, added]) => old.slice(0, at % old.length) + added + old.slice((at % old.length) + cut),
        file,
      );
      const ours = (error) => expect(error).toBeInstanceOf(SlacklineError);
      await readInstance(text, { capacity: 50 }).then(
        (instance) => expect(check(instance, TOY_PLAN).cost).not.toBeNaN(),
        ours,
      );
      await (async () => check(TOY, readSolution(text)))().catch(ours);
    }),
    { numRuns: 4000 },
  );
});
