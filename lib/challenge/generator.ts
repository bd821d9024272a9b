import { Random } from "../core/random.ts";
import type { PlainInstance, Stop } from "../model/instance.ts";
import { Model } from "../model/model.ts";
import { solveModel } from "../solve.ts";

export const CLASSES = ["R1", "R2", "C1", "C2", "RC1", "RC2"] as const;
export type InstanceClass = (typeof CLASSES)[number];

/**
 * After Solomon (1987): R is scattered, C clustered and RC half of each; 1 has short routes and 2 long
 * ones. `day` is the horizon in sides of the map, besides `stops` service times.
 */
const RECIPES: Record<
  InstanceClass,
  { clustered: number; capacity: number; service: number; day: number; stops: number }
> = {
  R1: { clustered: 0, capacity: 200, service: 10, day: 2.5, stops: 5 },
  R2: { clustered: 0, capacity: 1000, service: 10, day: 9, stops: 25 },
  C1: { clustered: 1, capacity: 200, service: 90, day: 2, stops: 11 },
  C2: { clustered: 1, capacity: 700, service: 90, day: 3, stops: 34 },
  RC1: { clustered: 0.5, capacity: 200, service: 10, day: 2.5, stops: 5 },
  RC2: { clustered: 0.5, capacity: 1000, service: 10, day: 9, stops: 25 },
};
const CLUSTER_SIZE = 10;
const SHARE_WITH_WINDOW = 0.75;

/** A new instance, the same for the same arguments. Its fleet is known to suffice. */
export async function generate(count: number, kind: InstanceClass, seed: number): Promise<PlainInstance> {
  const random = new Random(seed);
  const { clustered, capacity, service, day, stops } = RECIPES[kind];
  const side = 2 * Math.ceil(10 + 4 * Math.sqrt(count));
  const horizon = Math.round(day * side + stops * service);
  const centre = side / 2;
  const anywhere = (): number[] => [random.below(side + 1), random.below(side + 1)];
  const around = (middle: number): number =>
    Math.min(side, Math.max(0, middle + random.below(9) - random.below(9)));
  const clusters = Array.from({ length: Math.ceil((clustered * count) / CLUSTER_SIZE) }, anywhere);

  const customers = Array.from({ length: count }, (): Stop => {
    const [x, y] =
      random.unit() < clustered ? clusters[random.below(clusters.length)].map(around) : anywhere();
    const trip = Math.ceil(Math.hypot(x - centre, y - centre));
    const last = horizon - trip - service;
    const middle = trip + random.below(last - trip + 1);
    const reach =
      random.unit() < SHARE_WITH_WINDOW ? Math.ceil(horizon * (0.02 + 0.1 * random.unit())) : horizon;
    const demand = 1 + random.below(18) + random.below(18);
    return { x, y, demand, ready: Math.max(0, middle - reach), due: Math.min(last, middle + reach), service };
  });
  const depot = { x: centre, y: centre, demand: 0, ready: 0, due: horizon, service: 0 };
  const instance: PlainInstance = {
    name: `${kind}-n${count}-s${seed}`,
    capacity,
    depot,
    customers,
    rounding: "dimacs",
  };
  const { vehicles } = await solveModel(new Model(instance), { iterations: 0 });
  return { ...instance, vehicles: Math.max(vehicles, Math.ceil(count / 4)) };
}
