// One generated instance under each rule in turn, to show what a rule adds to the time of a step.
import type { Instance, PlainInstance, Relation, Stop, Vehicle } from "../lib/model/instance.ts";

export function underEachRule(plain: PlainInstance): Record<string, Instance> {
  const { capacity, customers, depot } = plain;
  const horizon = depot.due as number;
  const count = customers.length / 2;
  const variant = (
    fleet: Vehicle[],
    change: (stop: Stop, index: number) => Stop = () => ({}),
    rest: Partial<Instance> = {},
  ): Instance => ({
    ...plain,
    vehicles: undefined,
    fleet: fleet.map((vehicle) => ({ count, ...vehicle })),
    customers: customers.map((stop, index) => ({ ...stop, id: index + 1, ...change(stop, index) })),
    ...rest,
  });
  const anyTime = { ready: undefined, due: undefined };
  const returning = ({ demand }: Stop, index: number): Stop =>
    index % 3 ? {} : { demand: 0, pickup: demand };
  const shipments = Array.from({ length: count }, (_, pair) => ({
    pickup: 2 * pair + 1,
    delivery: 2 * pair + 2,
    load: 10,
  }));
  const pairs = (terms: (pair: number) => Omit<Relation, "stops">): Relation[] =>
    Array.from({ length: count >> 2 }, (_, pair) => ({
      ...terms(pair),
      stops: [2 * pair + 1, 2 * pair + 2],
    }));
  return {
    none: plain,
    depots: variant([{}, { start: { x: customers[0].x, y: customers[0].y } }]),
    "vehicle types": variant([{ fixedCost: 50 }, { capacity: capacity / 2, distanceCost: 0.7 }]),
    speeds: variant([{}, { speedFactor: 1.3 }]),
    skills: variant([{}, { skills: ["lift"] }], (_, index) => (index % 4 ? {} : { skills: ["lift"] })),
    "costs by vehicle": variant([{ id: "a" }, { id: "b" }], (_, index) => ({
      vehicleCosts: { [index % 2 ? "a" : "b"]: 15 },
    })),
    prizes: variant([{}], () => ({ prize: 40 })),
    groups: variant([{}], (_, index) => ({ group: index >> 1 })),
    "kinds of load": variant([{ capacity: { weight: capacity, volume: 30 } }], ({ demand = 0 }, index) => ({
      demand: undefined,
      delivery: { weight: demand, volume: 1 + (index % 5) },
    })),
    returns: variant([{}], returning),
    "deliveries first": variant([{}], (stop, index) => ({ ...returning(stop, index), ...anyTime }), {
      deliveriesFirst: true,
    }),
    shipments: variant([{}], () => ({ demand: 0, ...anyTime }), { shipments }),
    reloads: variant([{ capacity: capacity / 3, reloads: [depot.id ?? 0], fixedCost: 100 }]),
    "release times": variant([{}], (_, index) => ({ release: index % 2 ? 0 : 1 })),
    "setup times": variant([{}], ({ service = 0 }) => ({ setup: service / 2, service: service / 2 })),
    "several windows": variant([{}], ({ ready = 0, due = horizon }) => ({
      ...anyTime,
      windows: [
        [ready, due],
        [due + 50, due + 100],
      ],
    })),
    breaks: variant([
      { due: 1.1 * horizon, breaks: [{ duration: 10, ready: 0.3 * horizon, due: 0.6 * horizon }] },
    ]),
    maxDuration: variant([{ maxDuration: 0.8 * horizon }]),
    maxDistance: variant([{ maxDistance: 0.8 * horizon }]),
    maxDriving: variant([{ maxDriving: 0.8 * horizon }]),
    maxStops: variant([{ maxStops: 8 }]),
    lateness: variant([{}], () => ({ lateCost: 1 })),
    overtime: variant([{ due: 0.8 * horizon, overtimeCost: 1 }]),
    "overtime by hours": variant([{ overtimeAfter: 0.5 * horizon, overtimeCost: 1 }]),
    "five periods": variant([{}], () => ({}), {
      periods: [1.5, 1, 1.2, 1, 1.5].map((speedFactor, index) => ({
        from: (index * horizon) / 5,
        speedFactor,
      })),
    }),
    relations: variant([{}], (_, index) => (index < count / 2 ? anyTime : {}), {
      relations: pairs((pair) => ({ kind: (["together", "ordered", "apart"] as const)[pair % 3] })),
    }),
    "breaks that lapse": variant([
      {
        due: 1.1 * horizon,
        breaks: [{ duration: 10, ready: 0.3 * horizon, due: 0.6 * horizon, mayLapse: true }],
      },
    ]),
    "breaks that recur": variant([
      { due: 1.1 * horizon, breaks: [{ duration: 10, afterDriving: 0.2 * horizon }] },
    ]),
    "timed stops": variant([{}], (_, index) => (index % 2 && index < count / 2 ? anyTime : {}), {
      relations: pairs(() => ({ kind: "timed", min: 0, max: 20 })),
    }),
    "all or none": variant([{}], () => ({ prize: 20 }), { relations: pairs(() => ({ kind: "allOrNone" })) }),
    days: variant(
      [{}],
      (_, index) => ({
        patterns:
          index % 3
            ? undefined
            : [
                [1, 2],
                [2, 3],
              ],
      }),
      { days: [1, 2, 3] },
    ),
    "split orders": variant([{ capacity: capacity / 4 }], () => ({ split: true })),
    "empty ends": variant([{ startsEmpty: true, endsEmpty: true, reloads: [depot.id ?? 0] }], returning),
  };
}

/** The same instance with a fixed cost, a longest day and two loads. */
export function withVanRules(plain: PlainInstance): Instance {
  const { fleet = [], ...loaded } = underEachRule(plain)["kinds of load"];
  const maxDuration = 0.9 * (plain.depot.due as number);
  return { ...loaded, fleet: fleet.map((vehicle) => ({ ...vehicle, fixedCost: 50, maxDuration })) };
}
