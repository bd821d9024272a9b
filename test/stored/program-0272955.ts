// Uses what release 0272955 added to the exports and types of program-c8ebc22.ts, and prints what it gets.
import fc from "fast-check";
import { instances } from "../../lib/arbitraries.ts";
import { check, fetchRoads, type InstanceInput, type ReadOptions, type RoadOptions, readInstance, report, SlacklineError, solve, type Vehicle } from "../../lib/index.ts";

const van: Vehicle = { id: "van", count: 1, capacity: { kg: 10 }, fixedCost: 7 };
const day: InstanceInput = {
  depot: { id: "yard", x: 0, y: 0 },
  fleet: [van],
  customers: [{ id: "mill", x: 3, y: 4, delivery: { kg: 4 }, ready: "00:30" }, { id: "quay", x: 1, y: 0, delivery: { kg: 40 } }],
};
const solution = await solve(day, { iterations: 300, partial: true, objective: "balance", threads: 1 });
const page: string = await report(day, solution, { partial: true });

const notes: string[] = [];
const reading: ReadOptions = { depot: "yard", columns: { Latest: "due:minutes" }, fleet: "Vehicle,Capacity\nvan,9\n", distances: ",yard,mill\nyard,0,2\nmill,3,0\n", durations: ",yard,mill\nyard,0,4\nmill,5,0\n", onNote: (note) => void notes.push(note) };
const table = await readInstance("Name,Demand,Latest\nmill,2,50\nyard,,\n", reading);

// Stops on a plane have no roads, so no server is asked.
const roads: RoadOptions = { service: "osrm", url: "http://127.0.0.1:9", offRoad: 10, timeout: 1 };
const refusal: unknown = await fetchRoads(day, roads).catch((error) => error);

console.log(JSON.stringify({
  solved: [solution.cost, solution.routes[0].vehicle, solution.routes[0].stops[0].start, solution.unserved?.[0].reason],
  checked: [check(day, solution, { partial: true }).feasible, check(day, solution).feasible],
  reported: page.includes("mill"),
  read: [check(table, [[1]]).cost, table.customers[0].due, notes.length > 0],
  refused: refusal instanceof SlacklineError && refusal.kind,
  drawn: fc.sample(instances({ minCustomers: 4, maxCustomers: 4, style: "wild" }), { seed: 1, numRuns: 1 })[0].customers.length,
}));
