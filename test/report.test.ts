import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { CHROMIUM, lacks, ROOT, scratch, slackline, TOY, TOY_SOLUTION, until } from "./helpers.ts";

const HOSTILE = `</title></script><img src=x onerror="document.title='owned'">`;

describe.skipIf(lacks("Chromium", CHROMIUM))("pages in Chromium", () => {
  let browser = null;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: CHROMIUM,
      args: ["--disable-gpu", "--disable-quic", "--disable-sync"],
    });
  });
  afterAll(() => browser.close());

  /** Runs the commands, then opens page.html, which must load nothing else and raise no error. */
  async function open(files, commands, options) {
    const folder = scratch(files);
    for (const command of commands) expect(slackline(folder, command).code).toBe(0);
    const page = await browser.newPage(options);
    const events = [];
    page.on("request", (request) => events.push(request.url()));
    page.on("pageerror", (error) => events.push(error));
    page.on("console", (message) => events.push(message.text()));
    const url = pathToFileURL(join(folder, "page.html")).href;
    await page.goto(url);
    expect(events).toEqual([url]);
    return page;
  }
  const selected = (page) =>
    page
      .locator(".selected")
      .evaluateAll((elements) => elements.map((element) => `${element.tagName} ${element.dataset.key}`));

  test("selecting a route in any view highlights it in all", async () => {
    const page = await open({}, ["solve toy.txt --iterations 500 --html page.html"]);
    expect(await page.locator(".totals").innerText()).toContain("153.5");
    expect(await page.locator(".chart .curve").count()).toBe(1);
    for (const [target, key] of [
      ['.map [data-key="1"] circle', 1],
      ['.vehicle[data-key="0"]', 0],
      ['article[data-key="1"] button', 1],
    ]) {
      await page.locator(target).first().click();
      expect(await selected(page)).toEqual([`TBODY ${key}`, `g ${key}`, `DIV ${key}`, `ARTICLE ${key}`]);
    }
    await page.keyboard.press("Escape");
    expect(await selected(page)).toEqual([]);
  });

  test("violations are marked where they happen, and users' text stays text", async () => {
    const instance = {
      ...TOY,
      name: HOSTILE,
      customers: TOY.customers.with(0, { ...TOY.customers[0], id: HOSTILE }),
    };
    const page = await open(
      { instance: JSON.stringify(instance), plan: TOY_SOLUTION.replace("1 2", "2 1") },
      ["report instance plan --out page.html"],
    );
    expect([await page.title(), await page.locator("img").count()]).toEqual([HOSTILE, 0]);
    await page.locator("tr:has(.bad)").scrollIntoViewIfNeeded();
    expect(await page.locator("tr:has(.bad)").textContent()).toContain(HOSTILE);
    for (const mark of [".map .fault", '.vehicle[data-key="0"] path.bad', "ul li"])
      expect(await page.locator(mark).count()).toBe(1);
  });

  test("a day shows names and clock times, fits a phone, and prints a page for each driver", async () => {
    const [day, fleet] = ["day", "fleet"].map((name) =>
      readFileSync(join(ROOT, `examples/${name}.csv`), "utf8"),
    );
    const commands = ["solve day --fleet fleet --speed 30 --partial --iterations 500 --html page.html"];
    const page = await open({ day: `${day}Island,53.1,4.8,1,1,07:00-08:00,5,,,\n`, fleet }, commands, {
      viewport: { width: 375, height: 700 },
    });
    expect(await page.locator("ul li").innerText()).toContain("Island: it cannot be reached in its window");
    expect(await page.locator(".map text").allTextContents()).toContain("Island");
    expect(await page.locator("tr.stop", { hasText: "Bakery Lombok" }).textContent()).toMatch(
      /^0[78]:\d\d.*back door07:00–08:30.* kg \+ \d+ crates/,
    );
    expect([
      await page.evaluate(() => document.documentElement.scrollWidth),
      await page.locator(".bad").allTextContents(),
    ]).toEqual([375, ["1 left out", "Left out: 1"]]);
    await page.emulateMedia({ media: "print" });
    const breaks = await page
      .locator("article")
      .evaluateAll((sheets) => sheets.map((sheet) => getComputedStyle(sheet).breakBefore));
    expect(breaks).toEqual(Array(await page.locator(".vehicle").count()).fill("page"));
  });

  test("a street map loads its tiles and nothing else, zooms, and keeps names as text", async () => {
    const zooms = new Set();
    const tile =
      '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0H256V256" fill="#eee"/></svg>';
    const server = Bun.serve({
      hostname: "127.0.0.1",
      port: 0,
      fetch: ({ url }) => {
        zooms.add(new URL(url).pathname.split("/")[1]);
        return new Response(tile, { headers: { "content-type": "image/svg+xml" } });
      },
    });
    const name = "</script><img src=x onerror=document.title=1>";
    const instance = {
      speed: 30,
      depot: { lat: 52, lon: 5 },
      customers: [
        { id: name, lat: 52.01, lon: 5.02 },
        { lat: 52.02, lon: 5.04 },
      ],
    };
    const tiles = `http://127.0.0.1:${server.port}/{z}/{x}/{y}.svg`;
    const folder = scratch({ "day.json": JSON.stringify(instance), "plan.json": "[[1],[2]]" });
    slackline(folder, [
      "report",
      "day.json",
      "plan.json",
      "--out",
      "page.html",
      "--tiles",
      tiles,
      "--attribution",
      "<b>Our</b> tiles",
    ]);
    const page = await browser.newPage();
    const strays = [];
    page.on("pageerror", (error) => strays.push(error.message));
    page.on(
      "request",
      (request) => /^(file|data|http:\/\/127.0.0.1)/.test(request.url()) || strays.push(request.url()),
    );
    try {
      await page.goto(`file://${folder}/page.html`);
      await page.locator(".leaflet-tile-loaded").first().waitFor();
      expect(await page.locator(".leaflet-control-attribution").innerText()).toContain("<b>Our</b> tiles");
      // The first customer is half way between the others.
      await page.locator("#streets").hover();
      expect(await page.locator(".leaflet-tooltip").innerText()).toBe(`${name}, Vehicle 1`);
      await page.locator("#streets").click();
      expect(await page.locator("article.selected").count()).toBe(1);
      await page.locator(".leaflet-control-zoom-in").click();
      await until(() => zooms.size === 2);
      expect([strays, await page.title()]).toEqual([[], "Routes"]);
    } finally {
      await page.close();
      server.stop(true);
    }
  });

  test("the library bundles for a browser, and solves and reports there", async () => {
    const { outputs } = await Bun.build({ entrypoints: [join(ROOT, "lib/index.ts")], target: "browser" });
    const page = await browser.newPage();
    const outcome = await page.evaluate(
      async (code) => {
        const { readInstance, report, solve } = await import(
          URL.createObjectURL(new Blob([code], { type: "text/javascript" }))
        );
        const instance = await readInstance("name,x,y\nDepot,0,0\nMill,3,4\n");
        const solution = await solve(instance);
        return [solution.cost, (await report(instance, solution)).includes("Mill")];
      },
      await outputs[0].text(),
    );
    expect(outcome).toEqual([10, true]);
  });

  test("without coordinates there is a timeline and no map", async () => {
    const instance = JSON.stringify({
      capacity: 1,
      depot: {},
      customers: [{}],
      distances: [
        [0, 1],
        [1, 0],
      ],
    });
    const page = await open({ instance }, ["solve instance --html page.html"]);
    expect([await page.locator(".map").count(), await page.locator(".vehicle").count()]).toEqual([0, 1]);
    expect(await page.content()).not.toContain("NaN");
  });

  test("1,000 customers fit a phone, in the dark", async () => {
    const large = slackline(".", "generate --customers 1000").out;
    const page = await open({ large }, ["solve large --iterations 0 --html page.html"], {
      viewport: { width: 375, height: 700 },
      colorScheme: "dark",
    });
    expect(await page.locator(".map circle").count()).toBe(1000);
    expect(
      await page.evaluate(() => [
        document.documentElement.scrollWidth,
        getComputedStyle(document.body).backgroundColor,
      ]),
    ).toEqual([375, "rgb(15, 19, 26)"]);
  });

  test("the score page has the ranking and a curve for each competitor", async () => {
    const judge = (id) => `judge self toy.txt --bks 153.5 --optimal 1 --id ${id}`;
    const page = await open({}, [judge("<b>a"), judge("b"), "score . --html page.html"]);
    expect(await page.locator(".curve").count()).toBe(2);
    await page.locator("button", { hasText: "<b>a" }).first().click();
    expect(await page.locator(".curve.selected").count()).toBe(1);
  });
});
