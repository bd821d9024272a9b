// Uses every export and every exported type of release c8ebc22, and prints what it gets.
import fc from "fast-check";
import { type InstanceShape, instances, instancesWithRoutes, routesFor } from "../../lib/arbitraries.ts";
import { check, type Instance, type PlanInput, type Progress, type ReadOptions, type Rounding, type Route, readInstance, readSolution, SlacklineError, type Solution, type SolveOptions, type Stop, solve, type Violation, type Visit } from "../../lib/index.ts";
import { RouteState } from "../../lib/kernel.ts";

const rounding: Rounding = "exact";
const reading: ReadOptions = { capacity: 5, vehicles: 2, speed: 1, rounding };
const instance: Instance = await readInstance("id,x,y,demand,ready,due\nyard,0,0,0,0,900\na,3,4,3,0,600\nb,6,8,2,0,600\nc,0,-2,4,0,700\n", reading);
const depot: Stop | undefined = instance.depot;

const seen: Progress[] = [];
const options: SolveOptions = { time: 60, iterations: 500, stall: 60, target: 0, seed: 3, objective: "vehicles", signal: new AbortController().signal, start: [[1], [2, 3]], onImprovement: (_, progress) => void seen.push(progress) };
const solution: Solution = await solve(instance, options);
const plan: PlanInput = readSolution("Route #1: 1 2 3\n");
const { routes, violations } = check(instance, plan);
const [route]: Route[] = routes;
const visit: Visit = route.stops[1];
const [violation]: Violation[] = violations;
const refusal: unknown = await readInstance("").catch((error) => error);

const state = new RouteState(instance, [[1], [3]]);
const checks = [state.detour(2, 1), state.canInsert(2, 1), state.canInsert(2, 3), state.canRemove(3), state.canSwapTails(1, 3)];
state.insert(2, 3);
state.swapTails(1, 3);
state.remove(3);
state.insert(3, state.depot(1));

const shape: InstanceShape = { minCustomers: 4, maxCustomers: 4 };
const [drawn] = fc.sample(instances(shape), { seed: 1, numRuns: 1 });
const [tours] = fc.sample(routesFor(drawn), { seed: 1, numRuns: 1 });
const [pair] = fc.sample(instancesWithRoutes(shape), { seed: 1, numRuns: 1 });

console.log(JSON.stringify({
  read: [depot?.id, depot?.due, instance.capacity],
  solved: [solution.cost, solution.vehicles, seen.length > 0 && seen.every(({ seconds, iterations }) => seconds >= 0 && iterations >= 0)],
  checked: [route.load, visit.arrival, violation.kind],
  refused: refusal instanceof SlacklineError && refusal.kind,
  kernel: [...checks, state.routes(), state.distance(), state.isFeasible()],
  drawn: [drawn.customers.length, tours.flat().length, pair.routes.flat().length],
}));
