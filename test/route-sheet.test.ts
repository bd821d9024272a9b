// The route sheet and the files for maps, cell by cell, and what a dispatcher may do to a sheet.

import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { readRouteSheet } from "../lib/formats/table/read-sheet.ts";
import { check, report, write } from "../lib/index.ts";
import { validate } from "../lib/model/input/validate.ts";
import { scratch, slackline } from "./helpers.ts";

const at = (id, lon, more) => ({ id, lat: 1, lon, ...more });
const tens = [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => (from === to ? 0 : 10)));
const rest = (name, ready) => ({ name, duration: 5, ready, due: ready });
const DAY = {
  timeUnit: "min",
  distances: tens,
  durations: tens,
  depot: at("D", 180),
  fleet: [
    {
      id: "v",
      capacity: 9,
      ready: 480,
      due: 525,
      overtimeCost: 1,
      reloads: ["D"],
      breaks: [rest("Tea", 485), rest("Lunch", 520)],
    },
  ],
  customers: [
    at("a", 2, { name: "Mill", demand: 3, due: 490, lateCost: 1, data: { Gate: "007", Floor: 4 } }),
    at("b", 3, { demand: 2, pickup: 1 }),
    at("c", 4, { prize: 1, data: { Gate: [1] } }),
  ],
};
const model = validate(DAY);
const PLAN = check(DAY, [[1, 0, 2]]);
const SHEET = (await write(DAY, PLAN, "csv")).replaceAll(
  /,,,(eyJ[^,]*)?,$|,Done at,Failed,Record \(do not edit\)/gm,
  (last) => (last.endsWith(",") ? "," : ""),
);
const read = (text, notes = [], needsTimes) =>
  readRouteSheet(model, text, (note) => notes.push(note), { needsTimes });

test("the remarks hold what happens between the stops", () => {
  expect(SHEET.split("\n")).toEqual([
    "Vehicle,Order,Stop,Arrival,Start,Departure,Aboard,Remark,Line,name,Gate,Floor,Lock (stop or route)",
    "v,1,a,08:15,08:15,08:15,0,first leave D at 08:00; first Tea 08:05-08:10; 5 min late,1,Mill,007,4,",
    "v,2,D,08:25,08:25,08:25,2,reload,2,,,,",
    "v,3,b,08:35,08:35,08:35,1,then Lunch 08:40-08:45; then at D by 08:50; then 5 min of overtime in all,3,,,,",
    ",,c,,,,,left out: it is not worth its prize of 1,4,,[1],,",
    "",
  ]);
});

test("its times and breaks are read back, also where they were corrected", async () => {
  const edited = SHEET.replace("08:15,0,", "08:17,0,").replace("08:40-08:45", "08:41-08:47");
  expect((await read(edited, [], true)).routes).toMatchObject([
    {
      vehicle: "v",
      start: 480,
      stops: [{ arrival: 495, departure: 497 }, { start: 505 }, { start: 515, loadedEarlier: false }],
      breaks: [
        { after: 0, start: 485, end: 490 },
        { after: 3, start: 521, end: 527 },
      ],
    },
  ]);
});

test.each([
  ["stop", { stops: [{ id: "a", locked: true }, { id: "D" }, { id: "b" }] }, ["stop", "", "", ""]],
  ["Route", { locked: true, stops: [{ id: "a" }, { id: "D" }, { id: "b" }] }, ["route", "", "route", ""]],
  ["no", { stops: [{ id: "a" }, { id: "D" }, { id: "b" }] }, ["", "", "", ""]],
])("the lock %j is read, and the next sheet keeps it", async (lock, route, cells) => {
  const plan = await read(SHEET.replace("007,4,", `007,4,${lock}`));
  expect(plan.routes).toEqual([{ vehicle: "v", ...route }]);
  const next = await write(DAY, plan, "csv");
  expect(
    next
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").at(-1)),
  ).toEqual(cells);
});

test.each([
  ["v,2,D", "v,two,D", "the order must be a number", 3],
  ["v,2,D", "v,1,D", "a different order for each stop", 3],
  ["v,2,D", "v,2,", "a vehicle, but no stop", 3],
  ["007,4,", "007,4,all", 'a lock is "stop" or "route"', 2],
  ["[1],,", "[1],,stop", "a lock, but no vehicle", 5],
])("a sheet in which %j is %j is refused", async (cell, edited, cause, line) => {
  await expect(read(SHEET.replace(cell, edited))).rejects.toMatchObject({
    line,
    message: expect.stringContaining(cause),
  });
});

describe("rows in another order", () => {
  const names = ["Elm", "Ash", "Yew", "Birch", "Oak", "Fir", "Pine"];
  const day = { depot: { x: 0, y: 0 }, customers: names.map((id, index) => ({ id, x: 1 + index, y: 0 })) };
  const orderAfter = async (change) => {
    const [header, ...rows] = (await write(day, [names.map((_, index) => index + 1)], "csv"))
      .trim()
      .split("\n");
    const plan = await readRouteSheet(validate(day), [header, ...change(rows)].join("\n"), () => {});
    return plan.routes[0].stops.map(({ id }) => id);
  };
  const byName = (a, b) => a.split(",")[2].localeCompare(b.split(",")[2]);

  test("change the plan if one was moved, or if its order was retyped", async () => {
    const moved = ["Ash", "Yew", "Elm", ...names.slice(3)];
    expect(await orderAfter(([a, b, c, ...others]) => [b, c, a, ...others])).toEqual(moved);
    expect(await orderAfter((rows) => rows.with(0, rows[0].replace("1,1,", "1,3.5,")))).toEqual(moved);
  });

  test("keep the plan if they were sorted, up or down", async () => {
    expect(await orderAfter((rows) => rows.toSorted(byName))).toEqual(names);
    expect(await orderAfter((rows) => rows.toSorted(byName).reverse())).toEqual(names);
  });

  test("are asked about where a move looks like a sort", async () => {
    await expect(orderAfter((rows) => rows.slice(0, 3).sort(byName))).rejects.toThrow(
      'only sorted by "Stop"',
    );
  });
});

test("in a workbook, text is a number only if nothing of it is lost", async () => {
  const parts = unzipSync(await write(DAY, PLAN, "xlsx"));
  expect(strFromU8(parts["xl/sharedStrings.xml"])).toContain(">007<");
  expect(strFromU8(parts["xl/worksheets/sheet1.xml"])).toMatch(/<c r="L2"(?![^>]*t="s")[^>]*><v>4</);
});

test("GeoJSON has the route, its stops, the depot and what is left out", async () => {
  const { features } = JSON.parse(await write(DAY, PLAN, "geojson"));
  expect(
    features.map(({ geometry, properties }) => [String(geometry.coordinates), properties]),
  ).toMatchObject([
    [
      "180,1,2,1,180,1,3,1,180,1",
      { kind: "route", vehicle: "v", distance: 40, cost: 50, start: "08:00", end: "08:50" },
    ],
    ["2,1", { kind: "stop", id: "a", name: "Mill", order: 1, start: "08:15", data: { Floor: 4 } }],
    ["3,1", { kind: "stop", id: "b", order: 3 }],
    ["180,1", { kind: "depot", name: "D" }],
    ["4,1", { kind: "unserved", id: "c", reason: "prize" }],
  ]);
});

test("GPX has each call's time and notes, and no longitude of 180", async () => {
  expect((await write(DAY, PLAN, "gpx")).split("\n").slice(2, 5)).toEqual([
    "<rte><name>v</name>",
    '<rtept lat="1.0000000" lon="-180.0000000"><name>D</name><cmt>08:00</cmt></rtept>',
    expect.stringMatching(
      /^<rtept lat="1.0000000" lon="2.0000000"><name>Mill<\/name><cmt>08:15<\/cmt><desc>.*007.*4<\/desc>/,
    ),
  ]);
});

test("a driver reads what to drop and what to collect, of shipments too, and a load that is too much is marked", async () => {
  const day = {
    ...DAY,
    fleet: [{ id: "v", capacity: { kg: 5, boxes: 9 } }],
    customers: [at("a", 2), at("b", 3, { delivery: { boxes: 2 }, pickup: { kg: 1 } }), at("c", 4)],
    shipments: [{ pickup: "a", delivery: "c", load: { kg: 5 } }],
  };
  const page = await report(day, [[1, 2, 3]]);
  expect(page.match(/(?<=<small>)[^<]+/g)).toEqual([
    "collect 5 kg for c",
    "drop 2 boxes, collect 1 kg",
    "drop 5 kg from a",
  ]);
  expect(page.match(/(?<=<td class="bad">)[^<]+/g)).toEqual(["0 boxes + 6 kg"]);
  expect(page.match(/(?<=destination=)[\d,]+/g)).toEqual(["1,2", "1,3", "1,4", "1,180"]);
});

test.each([
  ["cannot be decoded", "\xe0\xe9\xe8\xe9 the note of the day", "encoding is not recognised"],
  ["has a quote that never closes", '"ring twice', "quote"],
])("a sheet that %s is not written over", async (_, note, cause) => {
  const folder = scratch({ "day.csv": "name,x,y\nDepot,0,0\na,1,1\n" });
  const worked = Buffer.from(`Vehicle,Order,Stop,Note\n1,1,a,${note}\n`, "latin1");
  await Bun.write(`${folder}/routes.csv`, worked);
  const { code, error } = slackline(folder, "solve day.csv --iterations 1 --sheet routes.csv");
  expect([code, error]).toEqual([2, expect.stringContaining(cause)]);
  expect(Buffer.from(await Bun.file(`${folder}/routes.csv`).bytes())).toEqual(worked);
});

test.each([
  ["Polish in Windows-1250", "prosz\xea dzwoni\xe6", "latin1", 1],
  ["accents in UTF-8", "proszę dzwonić", "utf8", 0],
  ["accents in UTF-16", "proszę dzwonić", "utf16le", 0],
])("a sheet with %s is kept as it was only if its encoding is a guess", async (_, note, encoding, count) => {
  const folder = scratch({ "day.csv": "name,x,y\nDepot,0,0\na,1,1\n" });
  const mark = encoding === "utf16le" ? "\ufeff" : "";
  const worked = Buffer.from(`${mark}Vehicle,Order,Stop,Note\n1,1,a,${note}\n`, encoding);
  await Bun.write(`${folder}/routes.csv`, worked);
  const { code } = slackline(folder, "solve day.csv --iterations 1 --start routes.csv --sheet routes.csv");
  const copies = [...new Bun.Glob("*.bak").scanSync(folder)].map((name) => readFileSync(`${folder}/${name}`));
  expect([code, copies]).toEqual([0, Array(count).fill(worked)]);
  expect(readFileSync(`${folder}/routes.csv`, "utf8")).toContain(count ? "dzwoni" : note);
});

test("a sheet under a long title is not written over", () => {
  const worked = `${"Monday ".repeat(300)}\nVehicle,Order,Stop,Note\n1,1,a,ring twice\n`;
  const folder = scratch({ "day.csv": "name,x,y\nDepot,0,0\na,1,1\n", "routes.csv": worked });
  const { code } = slackline(folder, "solve day.csv --iterations 1 --sheet routes.csv");
  expect([code, readFileSync(`${folder}/routes.csv`, "utf8")]).toEqual([2, worked]);
});

test.each([
  ["NFC", "NFD"],
  ["NFD", "NFC"],
])("ids in %s are found in a sheet that was saved in %s", async (given, saved) => {
  const [vehicle, id] = ["José", "Café"].map((name) => name.normalize(given));
  const day = { speed: 30, depot: at("D", 1), fleet: [{ id: vehicle }], customers: [at(id, 2)] };
  const sheet = (await write(day, check(day, [[1]]), "csv")).normalize(saved);
  expect(await readRouteSheet(validate(day), sheet, () => {})).toMatchObject({
    routes: [{ vehicle, stops: [{ id }] }],
  });
});
