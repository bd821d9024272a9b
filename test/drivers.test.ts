// What a driver gets: the sheet's columns, a page, and GPX.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { Parser } from "saxen";
import { writeGpx } from "../lib/formats/gpx.ts";
import { check, readInstance, report, solve } from "../lib/index.ts";
import { Model } from "../lib/model/model.ts";
import { CHROMIUM, lacks, scratch, slackline } from "./helpers.ts";

const HOSTILE = "<b>Mill & ]]> Co\u0007";
const files = {
  "stops.csv": `Name,Lat,Lon,Demand,Pickup,Window,Vehicle,Phone
Depot,50,-4,,,08:00-18:00,,
${HOSTILE},50.1,-4,3,,09:00-09:30,Red,ring first
Quay,50.2,-4,4,2,10:00-11:00,Red,
Farm,49.9,-4,5,,,Blue,
`,
  "fleet.csv": "Vehicle,Capacity,Driver,Phone\nRed,10,early crew,ext. 1\nBlue,10,late crew,ext. 2\n",
};

function planned(output) {
  const folder = scratch(files);
  const command = `solve stops.csv --fleet fleet.csv --speed 30 --iterations 50 ${output}`;
  expect(slackline(folder, command).code).toBe(0);
  return [folder, readFileSync(join(folder, output.split(" ")[1]), "utf8")];
}

test("the fleet's other columns are on the sheet's rows, and the sheet is still read back", () => {
  const [folder, sheet] = planned("--sheet sheet.csv");
  const ends = sheet
    .trim()
    .split("\n")
    .map((line) => line.split(",").slice(-6, -4).join());
  expect(ends).toEqual([
    "Driver,Phone (vehicle)",
    "early crew,ext. 1",
    "early crew,ext. 1",
    "late crew,ext. 2",
  ]);
  expect(slackline(folder, "check stops.csv sheet.csv --fleet fleet.csv --speed 30").out).toBe(
    "Cost 66.72\n",
  );
});

test("GPX has each vehicle's stops in order, and names stay text", () => {
  const [points, names] = [[], []];
  const parser = new Parser();
  let open = "";
  parser.on("openTag", (name, attributes) => {
    open = name;
    if (name === "rtept") points.push(Number(attributes().lat));
  });
  parser.on("closeTag", () => (open = ""));
  parser.on("text", (text, decode) => open === "name" && names.push(decode(text)));
  parser.parse(planned("--gpx day.gpx")[1]);
  expect(points).toEqual([50, 50.1, 50.2, 50, 50, 49.9, 50]);
  expect(names).toEqual([
    "Red",
    "Depot",
    "<b>Mill & ]]> Co ",
    "Quay",
    "Depot",
    "Blue",
    "Depot",
    "Farm",
    "Depot",
  ]);
  expect(slackline(scratch(), "solve toy.txt --gpx toy.gpx")).toMatchObject({
    code: 2,
    error: expect.stringContaining("GPX needs stops with latitude and longitude"),
  });
});

test("with roads, GPX also has each vehicle's track", async () => {
  const instance = await readInstance("Name,Lat,Lon\nDepot,50,-4\nMill,50.1,-4\n", { speed: 30 });
  const gpx = writeGpx(new Model(instance), check(instance, [[1]]), undefined, [
    [
      [-4, 50],
      [-4.05, 50.05],
      [180, 1e-9],
    ],
  ]);
  const points = [];
  new Parser()
    .on("openTag", (name, attributes) => name === "trkpt" && points.push(Object.values(attributes()).join()))
    .parse(gpx);
  expect(points).toEqual(["50.0000000,-4.0000000", "50.0500000,-4.0500000", "0.0000000,-180.0000000"]);
});

test("each trip has a loading list of its own", async () => {
  const customers = [1, 2, 3].map((x) => ({ id: `s${x}`, x, y: 0, delivery: x }));
  const day = await readInstance(
    JSON.stringify({ depot: { id: "D", x: 0, y: 0 }, fleet: [{ capacity: 3, reloads: ["D"] }], customers }),
  );
  const page = await report(day, await solve(day, { iterations: 0, start: [[1, 2, 0, 3]] }));
  expect(page.replaceAll(/<\/?bdi>/g, "").match(/<ol>.*?<\/ol>/g)).toEqual([
    "<ol><li>s2: 2<li>s1: 1</ol>",
    "<ol><li>s3: 3</ol>",
  ]);
});

test.skipIf(lacks("Chromium", CHROMIUM))(
  "a driver's page is saved alone, with all that the driver needs",
  async () => {
    const [folder] = planned("--html day.html");
    const browser = await chromium.launch({ executablePath: CHROMIUM });
    try {
      const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
      await page.goto(`file://${folder}/day.html`);
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.locator(".save").first().click(),
      ]);
      const saved = join(folder, download.suggestedFilename());
      await download.saveAs(saved);
      expect([download.suggestedFilename(), /Farm|Blue|late crew/.test(readFileSync(saved, "utf8"))]).toEqual(
        ["Red.html", false],
      );
      await page.goto(`file://${saved}`);
      expect(await page.locator("li").allTextContents()).toEqual(["Quay: 4", `${HOSTILE}: 3`]);
      expect(await page.locator("p, small").allTextContents()).toEqual([
        expect.stringMatching(/^Version \w+\. Saved on /),
        "Driver: early crew · Phone: ext. 1",
        "drop 3",
        "Phone: ring first",
        "drop 4, collect 2",
      ]);
      expect(await page.getByRole("link", { name: "Quay" }).getAttribute("href")).toEndWith(
        "destination=50.2,-4&travelmode=driving",
      );
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    } finally {
      await browser.close();
    }
  },
);

test("--start says which of the dispatcher's choices it undoes, and what that saves", () => {
  const folder = scratch({
    stops: "Name,X,Y\nDepot,0,0\nA,10,0\nB,20,0\nC,30,0\n",
    fleet: "Vehicle,Fixed cost\nRed,0\nBlue,5\n",
    split: "Vehicle,Stop\nRed,B\nRed,C\nBlue,A\n",
    best: "Vehicle,Stop\nRed,A\nRed,B\nRed,C\n",
  });
  const noteOf = (plan) =>
    slackline(folder, `solve stops --fleet fleet --iterations 200 --start ${plan}`).error;
  expect(noteOf("split")).toMatch(/the plan takes "A" from the vehicle given.*; that saves 25\.0/);
  expect(noteOf("best")).not.toContain("the plan");
});

test("the report opens with each vehicle's hours, distance and fullness", () => {
  const text = planned("--html day.html")[1]
    .replace(/<[^>]*>/g, " ")
    .replace(/ +/g, " ");
  expect(text).toMatch(
    /Vehicles Vehicle Out For Stops Distance Fullest Red 08:38–10:44 2 h 07 2 44.48 km 70% Blue .* 50% \s*Map/,
  );
});
