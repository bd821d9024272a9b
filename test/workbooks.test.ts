// A workbook is read as its user sees it.
import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import writeWorkbook from "write-excel-file/universal";
import { readInstance, SlacklineError } from "../lib/index.ts";
import { notesOf, read, windowsOf, workbook, workbookParts, zip } from "./sheets.ts";

const head = ["Name", "Lat", "Lon", "Weight (kg)", "Window"];
const depot = ["Depot", 47.1, 8.5];
const stop = (name, load = 5, window = null) => [name, 47.2, 8.5, load, window];
const day = (...stops) => ({ rows: [head, depot, ...stops] });
const namesIn = async (bytes, options) => (await read(bytes, options)).customers.map(({ id }) => id);

test("the active sheet is planned, a hidden one is not, and an option picks another", async () => {
  const sheets = [
    { name: "Old", state: "hidden", ...day(stop("old")) },
    { name: "Thu", ...day(stop("thu")) },
    { name: "Fri", ...day(stop("fri")) },
  ];
  expect(await namesIn(workbook(sheets))).toEqual(["thu"]);
  expect(await namesIn(workbook(sheets, { active: 2 }))).toEqual(["fri"]);
  expect(await namesIn(workbook(sheets, { active: 2 }), { tab: "Thu" })).toEqual(["thu"]);
  expect(await notesOf(workbook(sheets))).toContain('the sheet "Thu" is planned, and not "Fri"');
  await expect(read(workbook(sheets), { tab: "Sat" })).rejects.toThrow('"Sat"');
});

test("a hidden row is skipped and named", async () => {
  const bytes = workbook([{ ...day(stop("a"), stop("b"), stop("c")), hiddenRows: [4] }]);
  expect(await namesIn(bytes)).toEqual(["a", "c"]);
  expect(await notesOf(bytes)).toContain("4 (hidden)");
});

test("a merged cell holds for each of its rows", async () => {
  const bytes = workbook([{ ...day(stop("a", 5, "10:00-11:00"), stop("b"), stop("c")), merged: ["E3:E4"] }]);
  expect(await windowsOf(bytes)).toEqual([
    [600, 660],
    [600, 660],
    [undefined, undefined],
  ]);
});

test.each([
  ['t="e"><v>#DIV/0!</v>', "shows #DIV/0! in D3"],
  ["><f>SUM(H1:H2)</f>", "in D3: its formula has no stored value"],
])("a load of %s is refused by its cell", async (xml, cause) => {
  await expect(read(workbook([day(stop("a", { xml }))]))).rejects.toThrow(cause);
});

test("a unit in a cell's format counts", async () => {
  const bytes = workbook([day(stop("a", { xml: 's="1"><v>0.75</v>' }))], { formats: ["0.00 &quot;t&quot;"] });
  expect((await read(bytes)).customers[0].demand).toBe(750);
});

test.each([
  ["0", 's="1"><v>46390.5</v>'],
  ["true", 's="1"><v>44928.5</v>'],
  ["0", 't="d" s="1"><v>2027-01-03T12:00:00</v>'],
])("with date1904=%s, %s is noon on 3 January 2027", async (date1904, xml) => {
  const rows = [
    ["Name", "Lat", "Lon", "Until"],
    [...depot, "2027-01-04 18:00"],
    ["a", 47.2, 8.5, { xml }],
    ["b", 47.2, 8.5, "2027-01-02 09:00"],
  ];
  const bytes = workbook([{ rows }], { date1904, formats: ["yyyy-mm-dd hh:mm"] });
  expect((await windowsOf(bytes))[0][1]).toBe(1440 + 720);
});

test("a sheet named Depot holds the depot", async () => {
  const bytes = workbook([
    { rows: [head, stop("a"), stop("b")] },
    { name: "Depot", rows: [head.slice(0, 3), ["Yard", 47, 8]] },
  ]);
  expect(await read(bytes)).toMatchObject({
    depot: { id: "Yard", lat: 47 },
    customers: [{ id: "a" }, { id: "b" }],
  });
});

test("any damage to a workbook gives an instance or our own error", async () => {
  const parts = workbookParts(
    [{ ...day(stop("a", { xml: 's="1"><v>1</v>' }, "9:00-10:00"), stop("b")), merged: ["E3:E4"] }],
    { formats: ["0.0"] },
  );
  const junk = fc.constantFrom(
    "",
    "<",
    '"',
    "&",
    "-1",
    "1e999",
    "XFD1048576",
    "9".repeat(12),
    "<row>",
    "</c>",
  );
  const damagedText = fc
    .tuple(fc.constantFrom(...Object.keys(parts)), fc.nat(), fc.nat(6), junk)
    .map(([path, at, cut, added]) => {
      const from = at % parts[path].length;
      return zip({ ...parts, [path]: parts[path].slice(0, from) + added + parts[path].slice(from + cut) });
    });
  const bytes = zip(parts);
  const damagedBytes = fc
    .tuple(fc.nat(bytes.length - 1), fc.nat(255))
    .map(([at, byte]) => bytes.with(at, byte));
  await fc.assert(
    fc.asyncProperty(fc.oneof(damagedText, damagedBytes), (content) =>
      readInstance(content, { capacity: 50, speed: 30 }).then(
        ({ customers }) => void expect(customers.length).toBeLessThan(4),
        (error) => void expect(error).toBeInstanceOf(SlacklineError),
      ),
    ),
    { numRuns: 500 },
  );
});

test("numbers that were pasted as text are read by their own decimal mark", async () => {
  const pasted = (...rows) => read(workbook([{ rows: [head, ...rows] }]), { capacity: 2000 });
  const { customers } = await pasted(["Depot", "47,1", "8,5"], ["a", "47,2", "8,5", "1,250"]);
  expect(customers).toMatchObject([{ lat: 47.2, lon: 8.5, demand: 1.25 }]);
  expect((await pasted(depot, stop("a", "1,250"))).customers[0].demand).toBe(1250);
  await expect(pasted(depot, stop("a", "1,25"))).rejects.toThrow('with "." as the decimal mark');
});

describe("workbooks that a library wrote", () => {
  const bytesOf = async (sheets) =>
    new Uint8Array(await (await writeWorkbook(sheets).toBlob()).arrayBuffer());
  const clock = (hours) => ({ value: hours / 24, type: Number, format: "hh:mm" });
  const stops = [
    ["Name", "Lat", "Lon", "Demand", "From", "Until"],
    ["Depot", 50.125, 4.5],
    ["A", 50.25, 4.5, 1.125, clock(8.5), clock(17)],
  ];

  test("their time cells are times, and a second sheet is the fleet", async () => {
    const bytes = await bytesOf([
      {
        sheet: "Vans",
        data: [
          ["Vehicle", "Capacity"],
          ["Big", 9],
        ],
      },
      { sheet: "Stops", data: stops },
    ]);
    expect(await readInstance(bytes, { speed: 30 })).toMatchObject({
      customers: [{ demand: 1.125, ready: 510, due: 1020 }],
      fleet: [{ id: "Big", capacity: 9 }],
    });
  });

  test("their date cells are dates", async () => {
    const at = (day, hour) => ({
      value: new Date(Date.UTC(2026, 2, day, hour)),
      type: Date,
      format: "dd/mm/yyyy hh:mm",
    });
    const bytes = await bytesOf([
      { data: [stops[0], [...stops[1], null, at(4, 8)], ["A", 50.25, 4.5, 1, at(5, 9), at(5, 10)]] },
    ]);
    expect(await windowsOf(bytes)).toEqual([[1980, 2040]]);
  });

  test("one that unpacks to too much, or is none, is refused", async () => {
    const files = unzipSync(await bytesOf([{ data: stops }]));
    await expect(
      read(zipSync({ ...files, "xl/big.xml": new Uint8Array(65 * 2 ** 20) }, { level: 1 })),
    ).rejects.toThrow("more than the limit of 64 MiB");
    await expect(read(zipSync({ "a.txt": strToU8("a") }))).rejects.toThrow("no .xlsx workbook");
  });
});
