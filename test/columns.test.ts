// Columns that no list of words knows, and slips that a reader can see.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { readInstance, solve } from "../lib/index.ts";
import { scratch, slackline } from "./helpers.ts";
import { notesOf, read, table, windowsOf } from "./sheets.ts";

/** Reads `text`, with our best guesses if it is asked about. */
const followingAdvice = (text, options = {}) =>
  read(text, options).catch(({ questions }) =>
    read(text, {
      ...options,
      columns: Object.fromEntries(questions.map(({ heading, guess }) => [heading, guess])),
    }),
  );

const WINDOWS = [
  ["Aikaikkuna", ["", "08:00-10:00", "13:00-15:30"]],
  ["Mistä,Mihin", [",", "08:00,10:00", "13:00,15:30"]],
  ["Okno", ["", "od 8:00 do 10:00", "od 13:00 do 15:30"]],
  ["時間帯", ["", "8:00～10:00", "13:00～15:30"]],
  ["tw_a,tw_b", [",", "28800,36000", "46800,55800"]],
  ["Window", ["", "8:00-10:00", "1:00-3:30"]],
];
const LOADS = [
  ["Laatikot", ["", "40", "70"]],
  ["Demand", ["", "40", "70"]],
];
const LABELS = [
  ["Puhelin", ["", "0401234567", "0507654321"]],
  ["Huomautus", ["", "ring twice", "back door"]],
];

test("one round of advice reads windows and loads under any heading, in any order", async () => {
  const layouts = fc
    .tuple(...[WINDOWS, LOADS, LABELS].map((choices) => fc.constantFrom(...choices)))
    .chain((columns) => fc.shuffledSubarray(columns, { minLength: 3 }));
  await fc.assert(
    fc.asyncProperty(layouts, async (columns) => {
      const rows = [0, 1, 2].map((row) => columns.map(([, cells]) => cells[row]).join());
      const { customers } = await followingAdvice(table(columns.map(([heading]) => heading).join(), ...rows));
      expect(customers).toMatchObject([
        { demand: 40, ready: 480, due: 600 },
        { demand: 70, ready: 780, due: 930 },
      ]);
    }),
  );
});

test.each([
  ["Aikaikkuna", "08:00-10:00", "13:00-15:30"],
  ["Laatikot", "40", "70"],
])("%s is never carried along in silence, but may be by choice", async (heading, ...cells) => {
  const text = table(heading, "", ...cells);
  await expect(read(text)).rejects.toMatchObject({ questions: [{ heading, cells }] });
  expect(await windowsOf(text, { columns: { [heading]: "note" } })).toEqual(
    Array(2).fill([undefined, undefined]),
  );
});

test("a column of zeros limits nothing, and a column of short times is the service", async () => {
  const loaded = await followingAdvice(table("Demand,Laatikot", ",", "0,40", "0,70"));
  expect(loaded.customers.map(({ demand }) => demand)).toEqual([40, 70]);
  const { customers } = await followingAdvice(table("Window,Purku", ",", "08:00-10:00,0:10", ",1:15"));
  expect(customers.map(({ service }) => service)).toEqual([10, 75]);
});

test("half a window under an unknown heading is not lost", async () => {
  const rows = [",", "480,600", "780,930"];
  const { customers } = await followingAdvice(table("Ready,Viimeistään", ...rows));
  expect(customers.map(({ due }) => due)).toEqual([600, 930]);
  const opening = table("Aikaisintaan,Due,Service,Demand", ",,,", "480,600,5,1", "780,930,5,1");
  expect((await followingAdvice(opening)).customers.map(({ ready }) => ready)).toEqual([480, 780]);
  expect(await notesOf(table("Ready,Demand,Postinumero", ",,", "480,1,20100", "780,1,33725"))).toContain(
    "Postinumero",
  );
});

test("a postcode or a phone number is carried along, with a note", async () => {
  const text = table("Demand,Postinumero,Puhelin", ",,", "4,00100,0401234567", "7,33720,0507654321");
  expect(await notesOf(text)).toContain("only carried along: Postinumero, Puhelin");
});

test("1.250 beside whole hundreds is asked about only where a vehicle could carry 1,250", async () => {
  const text = table("Demand", "", "1.250", "300");
  const loads = async (options) => (await read(text, options)).customers.map(({ demand }) => demand);
  await expect(loads({ capacity: 2000 })).rejects.toThrow("--column 'Demand=demand:thousands'");
  expect(await loads({ capacity: 2000, columns: { Demand: "demand:thousands" } })).toEqual([1250, 300]);
  expect(await loads({ capacity: 2000, columns: { Demand: "demand:decimals" } })).toEqual([1.25, 300]);
  expect(await loads({ capacity: 400 })).toEqual([1.25, 300]);
});

test("a blank priority is the lowest, and a rank puts 1 first", async () => {
  const priorities = async (columns) =>
    (await read(table("Priority", "", "1", "3", ""), { columns })).customers.map(({ priority }) => priority);
  expect([await priorities({}), await priorities({ Priority: "priority:rank" })]).toEqual([
    [1, 3, 0],
    [3, 1, 0],
  ]);
});

test("a name alone is an order without a position, where others have no more than a name and one", async () => {
  const text = "Name,Lat,Lon\nDepot,50,4\nNew,,\nA,50.1,4\n";
  await expect(read(text)).rejects.toThrow("line 3: the row has no coordinates");
  const { unserved } = await solve(await read(text, { partial: true }), { partial: true, iterations: 10 });
  expect(unserved).toMatchObject([{ id: "New", reason: "position" }]);
});

test("the title of a section and a footer are skipped and named", async () => {
  const text = "Name,Lat,Lon,Demand\nDepot,50,4,\nEAST,,,\nA,50.1,4,1\nB,50.2,4,2\nPage 1 of 1,,,\n";
  expect((await read(text)).customers).toHaveLength(2);
  expect(await notesOf(text)).toContain(
    'lines that are not planned: 3 (only "EAST"), 6 (only "Page 1 of 1")',
  );
});

test.each([
  ["Mill,4.5,50.2,", /line 6: "Mill" is \d+ km from most of the others: its coordinates seem to be swapped/],
  ["Mill,0,0,", /line 6: "Mill" is \d+ km from most of the others: 0 is no position/],
  ["Mill,50.2,4.5,15:00-14:00", /line 6: "Mill" .* if its window is reversed/],
])("the slip in %s stops the run", async (row, warning) => {
  const text = table("Window", "", "08:00-09:00", "", "");
  expect(await notesOf(text)).not.toContain("warning");
  await expect(read(text + row)).rejects.toThrow(warning);
});

test("a fleet's vehicles may be unavailable, numbered, and have a fixed lunch", async () => {
  const stops = table("Demand,Window", ",07:00-17:00", "5,");
  const fleet = "Number,Capacity,Available,Lunch\n7,50,yes,11:30-12:00\n9,60,no,11:30-12:00\n";
  await expect(read(stops, { fleet, capacity: undefined })).rejects.toThrow(
    'the fleet: line 1: "Number" may be',
  );
  expect((await read(stops, { fleet, capacity: undefined, columns: { Number: "id" } })).fleet).toMatchObject([
    { capacity: 50, breaks: [{ duration: 30, ready: 690, due: 690 }] },
  ]);
});

test("a matrix's unit is said, and an option sets it", async () => {
  const durations = ",Depot,A\nDepot,0,600\nA,600,0\n";
  const stops = "Name,Window\nDepot,08:00-18:00\nA,\n";
  expect(await notesOf(stops, { durations, speed: undefined })).toContain("plain numbers count as minutes");
  expect((await read(stops, { durations, speed: undefined, durationsUnit: "seconds" })).durations[0][1]).toBe(
    10,
  );
});

test("a column of numbers or times that binds the plan is asked about under any other heading", async () => {
  const cells = (most, show = String) =>
    fc.array(fc.integer({ min: 1, max: most }).map(show), { minLength: 4, maxLength: 4 });
  const clock = (hour) => `${String(12 + hour).padStart(2, "0")}:30`;
  const stops = {
    Demand: cells(900),
    Service: cells(60),
    Due: cells(8, clock),
    Priority: cells(5),
    Prize: cells(9000),
    Release: cells(3, clock),
  };
  const fleet = {
    Capacity: cells(9000),
    "Fixed cost": cells(500),
    "Max stops": cells(30),
    "Shift end": cells(9, clock),
  };
  const word = fc.stringMatching(/^[qxz][aeiou][bdfgk]{2}[aeiou]w$/);
  const draws = fc.tuple(
    fc.record(stops),
    fc.record(fleet),
    fc.constantFrom(...Object.keys({ ...stops, ...fleet })),
    word,
  );
  await fc.assert(
    fc.asyncProperty(draws, async ([ofStops, ofFleet, heading, other]) => {
      const headings = (columns) => Object.keys(columns).map((each) => (each === heading ? other : each));
      const rows = (columns) =>
        [0, 1, 2, 3].map((row) =>
          Object.values(columns)
            .map((own) => own[row])
            .join(),
        );
      const vehicles = [
        `Vehicle,${headings(ofFleet)}`,
        ...rows(ofFleet).map((row, at) => `V${at},${row}`),
      ].join("\n");
      const reading = read(table(headings(ofStops).join(), ",,,,,", ...rows(ofStops)), {
        fleet: vehicles,
        capacity: undefined,
      });
      await expect(reading).rejects.toMatchObject({
        questions: expect.arrayContaining([expect.objectContaining({ heading: other })]),
      });
    }),
    { numRuns: 300 },
  );
});

test("the line that a question ends in settles it, also from a file", () => {
  const day = table("Jan's kisten x,Purku (min)", ",", "40,7", "70,9");
  const { code, error } = slackline(scratch({ day }), "solve day --speed 30 --capacity 100");
  const answers = error.trim().split("\n").at(-1);
  const solved = slackline(
    scratch({ day, answers }),
    "convert day --speed 30 --capacity 100 --answers answers",
  );
  expect([code, JSON.parse(solved.out).customers[1]]).toMatchObject([2, { demand: 70, service: 9 }]);
});

test.each([
  ["Late cost (EUR/h)", 1],
  ["Late cost (per min)", 60],
])("the unit in %s is obeyed", async (heading, lateCost) => {
  expect((await read(table(`Due,${heading}`, ",", "09:00,60"))).customers[0].lateCost).toBe(lateCost);
});

test("a label's word does not hide the loads, and a vehicle's depot is not carried along unasked", async () => {
  await expect(read(table("Stock needed", "", "4", "7"))).rejects.toThrow("--column 'Stock needed=demand'");
  await expect(read(table("Demand", "", "4"), { fleet: "Vehicle,StartDepotName\nVan,Quay" })).rejects.toThrow(
    "StartDepotName=base",
  );
});

test("a unit that is not known is asked about", async () => {
  await expect(read(table("Service (weeks)", "", "2"))).rejects.toThrow("the unit in");
});

test.each([
  ["times under the heading of a label", "Name,x,y,Gate shuts\nDepot,0,0,\na,1,1,10:00\n", "Gate shuts=due"],
  [
    "depots that only a type marks",
    "Name,x,y,order_type\nNorth,0,0,DEPOT\nSouth,9,9,DEPOT\na,1,1,Retail\n",
    "order_type=type",
  ],
  [
    "hours under the heading of a number",
    "Name,x,y,Round #\nDepot,0,0,\na,1,1,8-12\nb,2,1,13-17\n",
    "Round #=window:daytime",
  ],
  [
    "degrees over a whole state",
    "Name,X,Y\nDepot,-97.743,30.267\na,-106.485,31.761\nb,-94.101,36.086\n",
    "X=lon",
  ],
  [
    "a column that is not what it says",
    "Name,x,y,Window\nDepot,0,0,\na,1,1,front\nb,2,1,back\nc,3,1,side\n",
    "Window=note",
  ],
])("%s: the message ends in a line to paste", async (_, text, answer) => {
  await expect(readInstance(text)).rejects.toThrow(`--column '${answer}'`);
});
