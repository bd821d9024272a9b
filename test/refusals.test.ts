// Input that means nothing, or two things, is refused with its cause.
import { expect, test } from "bun:test";
import { check, readInstance, solve, write } from "../lib/index.ts";
import { failure, scratch, slackline, TOY, TOY_PLAN, TOY_SOLUTION } from "./helpers.ts";

const at = (id, more) => ({ id, x: 3, y: 4, ...more });
const day = (more, ...stops) => ({
  depot: { id: "D", x: 0, y: 0 },
  customers: ["a", "b", "c"].map((id, index) => at(id, stops[index])),
  fleet: [{ id: "v" }, { id: "w" }],
  ...more,
});
const withStop = (stop) => day({}, stop);
const withVehicle = (vehicle, more) => day({ fleet: [{ id: "v", ...vehicle }], ...more });
const shipped = (...pairs) => ({ shipments: pairs.map(([pickup, delivery]) => ({ pickup, delivery })) });
const related = (kind, ...stops) => ({ relations: [{ kind, stops }] });
const ones = (entry = 1) =>
  [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => (from === to ? 0 : from + to === 3 ? entry : 1)));
const GLOBE = { depot: { lat: 50, lon: 4 }, customers: [{ lat: 50.1, lon: 4 }], capacity: 1 };

test.each([
  [7, "an instance must be an object"],
  [day({ depot: undefined, fleet: undefined }), "the depot is missing"],
  [day({ depot: undefined, distances: ones() }), "each stop needs a location"],
  [day({ depot: { x: 0, y: 0, service: 5 } }), "add it to the depot's ready time"],
  [day({ customers: undefined }), "needs its customers"],
  [day({ customers: [7] }), "must be an object, not 7"],
  [day({ distances: 7 }), "must be a list of rows"],
  [day({ distances: [7] }), "row 0 of"],
  [day({ speed: 2, durations: ones() }), "either a speed or durations"],
  [{ depot: {}, customers: [{}], capacity: 1 }, "the stops need coordinates"],
  [GLOBE, "need a speed in km/h"],
  [{ ...GLOBE, customers: [{ lat: 50 }] }, "needs both lat and lon"],
  [{ ...GLOBE, customers: [at("a")] }, "the same kind of coordinates"],
  [withStop({ lat: 1, lon: 1 }), "has both x, y and lat, lon"],
  [withStop({ windows: [] }), "an empty list of windows"],
  [withStop({ windows: [[9, 5]] }), "from 9 to the earlier 5"],
  [withStop({ windows: [[9]] }), "must be a pair of times"],
  [withStop({ skills: "lift" }), "must be a list"],
  [withStop({ delivery: [1, 2] }), "or name its kinds"],
  [withStop({ demand: 1, delivery: 1 }), "both a demand and a delivery"],
  [withStop({ due: 9, maxLate: 1 }), "a maxLate but no lateCost"],
  [withStop({ serviceByType: { van: 1 } }), "no vehicle has a type"],
  [day({ deliveriesFirst: true, capacity: 9 }, { delivery: 1, pickup: 1 }), "deliveries cannot come first"],
  [day({ fleet: [] }), "the fleet is empty"],
  [withVehicle({ ready: 9, due: 5 }), /9.*5|5.*9/],
  [
    withVehicle({ due: 5 }, { depot: { x: 0, y: 0, ready: 9 } }),
    "can leave at 9 at the earliest, but must be back by 5",
  ],
  [withVehicle({ reloadTime: 5 }), "no depots in reloads"],
  [withVehicle({ firstStops: ["a"], count: 2 }), "has firstStops and a count"],
  [withVehicle({ firstStops: ["D"] }), '"D" is a depot'],
  [withVehicle({ firstStops: ["b"] }, shipped(["a", "b"])), "its pickup must be a first stop before it"],
  [
    day({ fleet: [{ id: "v", firstStops: ["a"] }, { id: "w" }] }, { vehicle: "w" }),
    "tied to another vehicle",
  ],
  [
    withVehicle({ profile: "p", distanceCost: 2 }, { profiles: { p: { costs: ones() } } }),
    "its profile has costs",
  ],
  [day({ shipments: [{ pickup: "a" }] }), "needs its delivery"],
  [day(shipped(["a", "a"])), "its pickup is also its delivery"],
  [day(shipped(["a", "b"], ["a", "c"])), "is in another shipment too"],
  [day(shipped(["a", "b"]), { group: 1 }), "is in a group"],
  [day({ periods: [{ from: 0 }] }), "needs either a speedFactor or durations"],
  [day({ periods: [{ from: 0, durations: ones(null) }] }), "forbids the arc"],
  [day({ relations: [{ kind: "apart" }] }), "needs its stops"],
  [day(related("together", "a", "a")), 'lists "a" twice'],
  [day(related("together", "a", "b"), { vehicle: "v" }, { vehicle: "w" }), "are tied to different"],
  [day({ ...shipped(["a", "b"]), ...related("apart", "a", "b") }), /"a".*"b"/],
])("an instance (%#)", (instance, cause) => {
  expect(() => check(instance, [])).toThrow(cause);
});

test.each([
  [
    day({ ...related("together", "a", "b"), capacity: 9 }, { demand: 5 }, { demand: 5 }),
    "none can carry all of their goods",
  ],
  [
    day(
      { ...related("ordered", "a", "b"), fleet: [{ skills: ["p"] }, { skills: ["q"] }] },
      { skills: ["p"] },
      { skills: ["q"] },
    ),
    "none may serve them all",
  ],
  [day(related("apart", "a", "b", "c")), "must be apart, and the fleet has 2 vehicles"],
  [
    day({ capacity: { kg: 9 } }, ...Array(3).fill({ delivery: { kg: 7 } })),
    'the demand of "kg", 21 in all, exceeds the 18',
  ],
  [
    day({ fleet: [{ capacity: 9, reloads: ["D"], maxReloads: 1 }] }, ...Array(3).fill({ demand: 7 })),
    "the demand, 21 in all, exceeds the 18",
  ],
  [
    day({ fleet: undefined, capacity: 9, vehicles: 2 }, ...Array(3).fill({ demand: 5 })),
    "needs at least 3 vehicles",
  ],
])("a proof that there is no plan (%#)", async (instance, cause) => {
  const outcome = await failure(solve(instance, { iterations: 50 }));
  expect([outcome.split(":")[0], outcome]).toEqual(["infeasible", expect.stringContaining(cause)]);
});

test.each([
  ['{"a" 1}', 'line 1: this is not valid JSON: expected a colon, found "1}"'],
  ['{"a": [1, {}],\n b}', 'line 2: this is not valid JSON at "b}"'],
  ['{"a": [1\n\n2]}', "line 3: this is not valid JSON: expected a comma"],
  ['{"a": [[]]', "expected a comma or }, found the end"],
  [`{"a": ${"[".repeat(100_000)}`, "this is not valid JSON"],
  ['{"a": }', "expected a value"],
  ["{} 1", 'expected the end, found "1"'],
  ["[[1]]", "a JSON instance is an object"],
  [7, "must be text or bytes"],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), "an old or a password-protected workbook"],
  [Bun.gzipSync("x,y"), "a gzip archive"],
])("a file (%#)", async (content, cause) => {
  await expect(readInstance(content)).rejects.toThrow(cause);
});

test.each([
  [() => readInstance(JSON.stringify(TOY), { capacity: 1, capacities: { kg: 1 } }), "not both"],
  [() => readInstance(JSON.stringify(TOY), { depot: "1" }), "is for a table of stops"],
  [() => readInstance(JSON.stringify(TOY), { traffic: "9-5=0.5" }), "must end after it begins"],
  [() => readInstance(JSON.stringify(TOY), { traffic: "07:00-09:00=0.5" }), "has no times of day"],
  [() => solve(TOY, { partial: "yes" }), "partial must be true or false"],
  [() => write(TOY, TOY_PLAN, "html", { attribution: "Me" }), "goes with tiles"],
  [
    () => write({ ...GLOBE, speed: 30 }, [[1]], "html", { tiles: "http://127.0.0.1/map.png" }),
    "the tiles need an address",
  ],
  [
    async () => check(day(), { routes: ["a", "b"].map((id) => ({ vehicle: "v", stops: [{ id }] })) }),
    '"v" has two routes',
  ],
])("an option (%#)", async (call, cause) => {
  await expect(call()).rejects.toThrow(cause);
});

const sheet = (...rows) => ["Vehicle,Order,Stop,Lock (stop or route)", ...rows].join("\n");
const folder = scratch({
  plan: TOY_SOLUTION,
  stops: "Name,X,Y,Demand\nDepot,0,0,0\nA,3,4,1\nB,6,8,1\n",
  slips: "Name,X,Y,Demand\nDepot,0,0,0\nA,3,4,few\n",
  fleet: "Vehicle,Capacity\nVan,9\n",
  vans: "Vehicle,Capacity\nVan,many\n",
  unordered: sheet("Van,first,A,"),
  tied: sheet("Van,1,A,", "Van,1,B,"),
  stopless: sheet("Van,1,,"),
  bolted: sheet("Van,1,A,bolt"),
  driverless: sheet(",1,A,stop"),
  "empty/readme": "",
});

test.each([
  ["solve toy.txt --seed 1 --seed 2", "--seed is given twice"],
  ["solve toy.txt --objective fun", "must be one of"],
  ["solve toy.txt --now 5", "--now needs --start"],
  ["check toy.txt plan --start plan", "--start needs --now"],
  ["solve toy.txt --off-road 5", "--off-road needs --roads"],
  ["solve toy.txt --roads maps", "--roads takes osrm=URL or valhalla=URL"],
  ["solve toy.txt --roads car=x", "--roads takes osrm=URL or valhalla=URL"],
  ["solve toy.txt --roads osrm=x --roads valhalla=x", "--roads takes osrm=URL or valhalla=URL"],
  ["solve toy.txt --sheet plan.ods", "--sheet writes .csv or .xlsx"],
  ["solve toy.txt --out empty", "it is a folder"],
  ["solve toy.txt --attribution me", "are for the HTML page"],
  ["solve stops --column Demand", "--column takes HEADING=MEANING"],
  ["solve stops --capacity demand=lots", "--capacity demand must be a number"],
  ["solve stops --fleet vans", /^[^\n]*vans: line 2: "Capacity"/],
  ["solve slips --fleet vans", /slips: line 3: "Demand".*\n.*vans: line 2: "Capacity"/],
  ["check stops unordered --fleet fleet", 'line 2: the order must be a number, not "first"'],
  ["check stops tied --fleet fleet", "needs a different order for each stop"],
  ["check stops stopless --fleet fleet", "a vehicle, but no stop"],
  ["check stops bolted --fleet fleet", 'a lock is "stop" or "route", not "bolt"'],
  ["check stops driverless --fleet fleet", "a lock, but no vehicle"],
  ["generate", "give --customers N, or --move-depot"],
  ["generate --move-depot toy.txt --customers 9", "--customers does not go with --move-depot"],
  ["judge self toy.txt", "not one of the challenge's instances; give its reference cost with --bks"],
  ["judge self toy.txt --bks 1 --id a/b", "takes no slash or space"],
  ["judge empty toy.txt --bks 1", "it is not a file"],
  ["campaign . --out runs --seeds many", "--seeds takes a list"],
  ["campaign toy.txt --jobs 9999", "would spoil the timings"],
  ["campaign empty --out runs", /empty/],
  ["score", "FILE_OR_FOLDER is missing"],
  ["score plan --json --csv", "not both"],
  ["score empty", "there are no results in empty"],
  ["score plan", "neither a Controller's output file nor a table"],
])("slackline %s", (command, cause) => {
  const { code, out, error } = slackline(folder, command);
  expect([code, out]).toEqual([2, command.includes("--json") ? expect.stringContaining(cause) : ""]);
  expect(error).toMatch(cause);
});

test("a period may forbid an arc that is forbidden anyway", () => {
  const instance = day({ distances: ones(null), periods: [{ from: 0, durations: ones(null) }] });
  expect(check(instance, [[1, 3, 2]]).violations).toEqual([]);
});

test("a call at a depot is told apart from one at no known place", () => {
  const messageOf = (id) =>
    check(day(), { routes: [{ vehicle: "v", stops: [{ id }] }] }).violations[0].message;
  expect(messageOf("D")).toEndWith("a depot where it may not reload");
  expect(messageOf("z")).toEndWith("not a customer");
});
