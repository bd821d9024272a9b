import { describe, expect, test } from "bun:test";
import { readInstance } from "../lib/index.ts";
import { notesOf, read, table, windowsOf } from "./sheets.ts";

describe("windows", () => {
  test.each([
    ["2:00-4:30 PM", [840, 990]],
    ["11:00-1:00 PM", [660, 780]],
    ["9-5 pm", [540, 1020]],
    ["9am to 5", [540, 1020]],
    ["8h15 à 10h", [495, 600]],
    ["8-12 Uhr", [480, 720]],
    ["0830-1015", [510, 615]],
    ["480-525", [480, 525]],
    ["before 12:00", [0, 720]],
    ["20:00-00:00", [1200, 1440]],
    ["23:00-01:00", [1380, 1500]],
    [
      "10:00-11:00; 15:00-16:00",
      [
        [600, 660],
        [900, 960],
      ],
    ],
    ["anytime", [undefined, undefined]],
  ])("%s", async (cell, window) => {
    expect(await windowsOf(table("Window", "", cell))).toEqual([window]);
  });

  test.each([
    [
      "a day that settles the order",
      table("From,To", "04/30/2026 08:00,", "05/01/2026 09:00,05/01/2026 10:00"),
      [1980, 2040],
    ],
    [
      "zones",
      table("From,To", "2026-03-04T08:00:00+01:00,", "2026-03-04T08:00:00Z,2026-03-04T12:00:00+02:00"),
      [540, 660],
    ],
    ["a due day", table("From,Due", "2026-03-04 08:00,", ",2026-03-05"), [0, 2880]],
    ["Unix seconds", table("From,To", "1799999400,", "1800003600,1800007200"), [540, 600]],
    ["Unix milliseconds", table("From,To", "1799999400000,", "1800003600000,1800007200000"), [540, 600]],
    ["a night shift", table("From,To", "22:00,05:00", "02:00,04:00"), [1560, 1680]],
    [
      "two pairs of columns",
      table("From 1,To 1,From 2,To 2", ",,,", "08:00,09:00,15:00,16:00"),
      [
        [480, 540],
        [900, 960],
      ],
    ],
    ["longer headings", table("delivery_start_time,deliveryEndTime", ",", "08:00,09:00"), [480, 540]],
    ["a unit in the heading", table("From (h),To (h)", ",", "8.5,9"), [510, 540]],
  ])("%s", async (_, text, window) => {
    expect(await windowsOf(text)).toEqual([window]);
  });

  test.each([
    [table("Slot", "", "10-14"), { Slot: "window:clock" }, [600, 840]],
    [table("Due", "", "9.30"), { Due: "due:clock" }, [0, 570]],
    [table("Window", "", "9:00-5:00"), { Window: "window:daytime" }, [540, 1020]],
    [table("Window", "", "2:00-4:00", "9:00-11:00"), { Window: "window:daytime" }, [840, 960]],
    [table("Date,Due", "1/2/2026,", "2/2/2026,10:00"), { Date: "date:dmy" }, [1440, 2040]],
    [table("Promised", "", "10:00"), { Promised: "due" }, [0, 600]],
  ])(
    "asks where two readings are plausible, and names the option that settles it (%#)",
    async (text, columns, window) => {
      await expect(read(text)).rejects.toThrow(`--column '${Object.entries(columns)[0].join("=")}'`);
      expect((await windowsOf(text, { columns }))[0]).toEqual(window);
    },
  );

  test.each([
    [table("Due", "", "1330", "800"), "due:clock", [1330, 810]],
    [table("Due", "", "36000"), "due:seconds", [36000, 600]],
  ])(
    "plain numbers under a plain heading are asked about, where they could be times of day (%#)",
    async (text, form, dues) => {
      await expect(read(text)).rejects.toThrow(`--column 'Due=${form}'`);
      const readings = [
        await read(text, { columns: { Due: "due:minutes" } }),
        await read(text, { columns: { Due: form } }),
      ];
      expect(readings.map(({ customers }) => customers[0].due)).toEqual(dues);
    },
  );

  test("on a 24-hour clock, 9:00-5:00 runs through the night", async () => {
    expect(
      await windowsOf(table("Window", "", "9:00-5:00"), { columns: { Window: "window:night" } }),
    ).toEqual([[540, 1740]]);
  });

  test("rows of several days are asked about, and may be planned as one", async () => {
    const text = table("Date,From,To", "3.4.2026,08:00,", "4.4.2026,09:00,10:00");
    await expect(read(text)).rejects.toThrow("--column 'Date=date'");
    expect(await windowsOf(text, { columns: { Date: "date" } })).toEqual([[1980, 2040]]);
  });

  test("asks whether the small hours come before the evening or after it", async () => {
    await expect(read(table("Window", "", "21:00-23:00", "02:00-04:00"))).rejects.toThrow(
      "give the depot its hours",
    );
  });
});

test.each([
  ["Service", "1h15", 75],
  ["Service", "90 s", 1.5],
  ["Service", "0:20", 20],
  ["Service (mm:ss)", "07:30", 7.5],
  ["service_sec", "300", 5],
  ["Dauer (Std)", "0.5", 30],
])("%s of %s", async (heading, cell, minutes) => {
  expect((await read(table(heading, "", cell))).customers[0].service).toBe(minutes);
});

test.each([
  "Kunde;Breite;Längengrad;Gewicht;von;bis",
  "Client;Latitude;Longitude;Poids;Début;Fin",
  "Nombre;Latitud;Longitud;Peso;Desde;Hasta",
  "Klant;Breedtegraad;Lengtegraad;Aantal;Vanaf;Tot",
  "Nome;Latitudine;Longitudine;Quantità;Dalle;Alle",
  "Cliente;Latitude;Longitude;Quantidade;Início;Até",
])("headings: %s", async (header) => {
  const { customers } = await read(`${header}\nDepot;50,1;4,1;;;\nA;50,2;4,2;7;08:00;09:00\n`);
  expect(customers).toEqual([{ id: "A", lat: 50.2, lon: 4.2, demand: 7, ready: 480, due: 540 }]);
});

test("loads keep their column's unit, and a capacity is converted to it", async () => {
  const instance = await readInstance(table("Weight (kg),Capacity (t)", ",1.5", "0.2 t,", "30,"), {
    speed: 30,
  });
  expect([instance.capacity, ...instance.customers.map(({ demand }) => demand)]).toEqual([1500, 200, 30]);
  const twoKinds = table("Volume,Boxes", ",", "2,3");
  await expect(read(twoKinds)).rejects.toThrow("--capacity volume=AMOUNT,parcels=AMOUNT");
  expect((await readInstance(twoKinds, { speed: 30, capacities: { volume: 5, boxes: 6 } })).capacity).toEqual(
    { volume: 5, parcels: 6 },
  );
});

test("the lines above the header are a title, or limits, or a problem", async () => {
  const above = (lines) => readInstance(`${lines}\n${table("Demand", "", "5")}`);
  expect(await above("Fleet 2 - Friday\nCapacity,9,Speed: 25 mph\nMax duration: 8 h")).toMatchObject({
    name: "Fleet 2 - Friday",
    speed: 40.2336,
    fleet: [{ capacity: 9, maxDuration: 480 }],
  });
  expect(await above("Vehicles,Capacity,Speed\n2,9,30")).toMatchObject({
    vehicles: 2,
    capacity: 9,
    speed: 30,
  });
  await expect(above("No more than 3 vans today")).rejects.toThrow("looks like a limit");
  await expect(above("Max height: 3")).rejects.toThrow("looks like a limit");
});

test("the depot is marked, named, stated or guessed aloud", async () => {
  const stops = "Name,Lat,Lon,Demand\nA,50.1,4,3\nHome Depot,50.2,4,4\nNorth warehouse,50.3,4,\nB,50.4,4,\n";
  expect(await notesOf(stops)).toContain(
    'depot: "North warehouse" on line 4, taken because its name says so; name another with --depot',
  );
  expect((await read(stops, { depot: "b" })).depot.id).toBe("B");
  expect(await read(stops, { depot: "50,4.5" })).toMatchObject({
    depot: { lat: 50, lon: 4.5 },
    customers: { length: 4 },
  });
  await expect(read("Name,Lat,Lon,Demand\nA,50.1,4,3\nB,50.2,4,4\n")).rejects.toThrow("--depot");
});

test("unknown columns are carried along, but not one that looks like a constraint", async () => {
  const text = table("Colour,Driver", ",", "red,Kim");
  expect((await read(text)).customers[0].data).toEqual({ Colour: "red", Driver: "Kim" });
  expect(await notesOf(text)).toMatch(/"Driver" is not used.*only carried along: Colour, Driver/s);
  await expect(read(table("Max height", "", "3"))).rejects.toThrow("--column 'Max height=note'");
  expect(
    (await read(table("Max height", "", "3"), { columns: { "Max height": "note" } })).customers,
  ).toHaveLength(1);
  await expect(read(text, { columns: { Color: "note" } })).rejects.toThrow(
    "names a column that is not there",
  );
});

test("all problems come at once", async () => {
  const text = `${table("Demand,Window", ",", "many,", "3,soon-later")}S3,95,4,1,\n`;
  await expect(readInstance(text, { capacity: 9 })).rejects.toThrow(
    /^4 problems:\n {2}line 3: .*line 4: .*--speed.*line 5: the latitude/s,
  );
});

test("pickups are returns, or halves of a shipment", async () => {
  const instance = await read(
    table("Type,Pair,Qty", "depot,,", "delivery,p,", "pickup,p,4", "pickup,,2", "customer,,1"),
  );
  expect(instance.shipments).toEqual([{ pickup: "S2", delivery: "S1", load: 4 }]);
  expect(instance.customers.map(({ demand, pickup }) => [demand, pickup])).toEqual([
    [undefined, undefined],
    [undefined, undefined],
    [undefined, 2],
    [1, undefined],
  ]);
});

test("a fleet's table gives each vehicle its own, and ties stops to their drivers", async () => {
  const fleet =
    "Driver,Count,Capacity,Depot,End depot,Shift,Skills,Cost per hour,Break,Break duration,Plate colour\nKim,,9,S2,open,08:00-16:00,Cold; lift,30,12:00-13:00,30 min,blue\nVan,2,5,,,,,,,,\n";
  const instance = await readInstance(table("Demand,Driver,Skills", ",,", "3,Kim,cold", ",,"), {
    fleet,
    speed: 30,
  });
  expect(instance).toMatchObject({
    depot: { id: "Depot" },
    depots: [{ id: "S2" }],
    customers: [{ vehicle: "Kim", skills: ["cold"] }],
  });
  expect(instance.fleet).toEqual([
    {
      id: "Kim",
      capacity: 9,
      start: "S2",
      end: false,
      ready: 480,
      due: 960,
      skills: ["cold", "lift"],
      timeCost: 0.5,
      breaks: [{ duration: 30, ready: 720, due: 780 }],
      data: { "Plate colour": "blue" },
    },
    { id: "Van", count: 2, capacity: 5 },
  ]);
});

test.each([
  ["by name, in another order", ",B,Depot,A\nA,3,1,0\nB,0,2,3\nDepot,2,0,1\n"],
  ["as a triangle, in metres", "m;Depot;A;B\nDepot;;;\nA;1000;;\nB;2000;3000;\n"],
  ["without names", "0,1,3\n1,0,2\n3,2,0\n"],
  ["as pairs", "from,to,km\nDepot,A,1\nDepot,B,2\nA,B,3\n"],
])("a matrix %s", async (_, distances) => {
  expect((await readInstance("Name\nA\nDepot\nB\n", { distances })).distances).toEqual([
    [0, 1, 2],
    [1, 0, 3],
    [2, 3, 0],
  ]);
});

describe("a name that comes again in a matrix", () => {
  const stops = "Name\nDepot\nA\nA\n";

  test("is one site if its values agree", async () => {
    for (const distances of [",Depot,A\nDepot,0,4\nA,4,0\n", ",Depot,A,A\nDepot,0,4,4\nA,4,0,0\nA,4,0,0\n"])
      expect((await readInstance(stops, { distances })).distances[1]).toEqual([4, 0, 0]);
  });

  test.each([
    [
      stops,
      ",Depot,A,A\nDepot,0,4,9\nA,4,0,5\nA,9,5,0\n",
      'line 2: from "depot" to "a" there are two values',
    ],
    [stops, ",Depot,A,A\nDepot,0,4,4\nA,4,0,5\nA,4,5,0\n", 'from "a" to "a" there are two values'],
    [stops, "from,to,km\nDepot,A,4\nDepot,A,9\n", 'line 3: from "depot" to "a" there are two values'],
    ["Name,X,Y\nDepot,0,0\nA,4,0\nA,9,0\n", "from,to,km\nDepot,A,4\n", "stops at different sites"],
  ])("is refused otherwise (%#)", async (text, distances, cause) => {
    await expect(readInstance(text, { distances })).rejects.toThrow(cause);
  });
});

describe("a row of totals", () => {
  const stops = "Name,X,Y,Demand\nDepot,0,0,0\nA,3,4,1\nB,6,8,2\n";
  const fleet = "Vehicle,Count,Capacity\nVan,2,10\nLorry,1,30\n";

  test.each(["Total,3,50", "Total fleet,3,40", ",3,40", ",,40"])("%s is not a vehicle", async (row) => {
    expect(await read(stops, { fleet: fleet + row })).toEqual(await read(stops, { fleet }));
    expect(await notesOf(stops, { fleet: fleet + row })).toContain(
      "the fleet: lines that are not planned: 4 (totals)",
    );
  });

  test.each(["Total stops,9,12,3", ",9,12,3"])("%s is not a stop", async (row) => {
    expect(await read(stops + row)).toEqual(await read(stops));
    expect(await notesOf(stops + row)).toContain("lines that are not planned: 5 (totals)");
  });

  test("a name or a sum alone does not make one", async () => {
    const instance = await readInstance(`${stops}Total Garage,1,1,3`, { fleet: `${fleet}Trailer,3,40` });
    expect(instance.customers.at(-1).id).toBe("Total Garage");
    expect(instance.fleet.at(-1)).toMatchObject({ id: "Trailer", count: 3, capacity: 40 });
  });
});

test.each(["fleet", "distances", "durations"])("an unreadable file of %s is named", async (what) => {
  await expect(readInstance("Name,X,Y\nDepot,0,0\nA,3,4\n", { [what]: "a,b\0" })).rejects.toThrow(
    `the ${what}: this is not a text file`,
  );
});

test("an accent that is stored after its letter is the same accent", async () => {
  const stops = "Id,X,Y,Skills\nDépôt,0,0,\nCafé,1,1,kühl\n";
  const options = {
    depot: "Dépôt",
    fleet: "Id,Skills,Base\nv,Kühl,Dépôt\n",
    distances: ",Café,Dépôt\nCafé,0,3\nDépôt,2,0\n",
  };
  const clean = await read(stops, options);
  expect(clean.distances).toEqual([
    [0, 2],
    [3, 0],
  ]);
  for (const [name, text] of Object.entries(options))
    expect(await read(stops, { ...options, [name]: text.normalize("NFD") })).toEqual(clean);
});

test("so is one in the name of a vehicle, a group or a shipment", async () => {
  const readWith = (name) =>
    read(
      `Id,X,Y,Type,Vehicle,One of,Shipment
depot,0,0,depot,,,
a,1,1,,${name},Zoë,
b,2,1,,,${name},
c,3,1,pickup,,,Zoë
d,4,1,delivery,,,${name}
`,
      { fleet: "Id,Max stops\nZoë,9\nAnn,9\n" },
    );
  const clean = await readWith("Zoë");
  expect(clean.customers.slice(0, 2)).toMatchObject([{ vehicle: "Zoë", group: "Zoë" }, { group: "Zoë" }]);
  expect(clean.shipments).toMatchObject([{ pickup: "c", delivery: "d" }]);
  expect(await readWith("Zoë".normalize("NFD"))).toEqual(clean);
});
