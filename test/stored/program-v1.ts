import { check, type Instance, type PlanInput, type ReadOptions, readInstance, readSolution, type SolveOptions, type Stop, solve, type Violation } from "../../lib/index.ts";

const reading: ReadOptions = { capacity: 5, vehicles: 2, speed: 30, rounding: "exact" };
const instance: Instance = await readInstance("", reading);
const depot: Stop | undefined = instance.depot;
export const numbers: (number | undefined)[] = [reading.capacity, Number(instance.capacity) + 1, instance.vehicles, depot?.ready, ...instance.customers.map((stop) => stop.demand)];

const options: SolveOptions = { time: 1, objective: "vehicles", start: [[1]], onImprovement: ({ cost }, { seconds }) => cost + seconds };
const plan: PlanInput = readSolution("");
export const costs: number[] = [(await solve(instance, options)).cost, check(instance, plan).cost];
export const meanings: Partial<Record<Violation["kind"], number>> = { late: 0, capacity: 0, forbidden: 0, fleet: 0, missing: 0, repeated: 0, unknown: 0 };
