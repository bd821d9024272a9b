import { PARTS } from "../core/data/cover.ts";
import type { Measure } from "../core/machine.ts";

/** One measure of the arcs between places, in whole numbers. */
export interface Metric {
  readonly size: number;
  readonly isSymmetric: boolean;
  readonly isTabulated: boolean;
  readonly measure: Measure;
  /** If it has no table, the core keeps about so many of the latest arcs. */
  readonly remembered: number;
  /** If it is a straight line between these coordinates, truncated after `offset` is added, the core measures it itself. */
  readonly xs?: Float64Array;
  readonly ys?: Float64Array;
  readonly offset?: number;
}

/** The code of a rule in ../core/rules/rule.ts, with the fields that its class reads. */
export type RuleInput = { rule: number } & Record<string, unknown>;

/** One measure of the arcs for vehicles that differ in it: the metrics, and the one of each vehicle. Both are empty if none differ. */
export interface OwnArcs {
  readonly metrics: Metric[];
  readonly metricOf: number[];
}

/** What a whole problem shares with its regions, in the whole problem's numbering. */
export interface Network {
  /** A distance is what an arc costs. The screens go by those of the first type, and by the quickest times of any. */
  readonly distances: Metric;
  readonly times: Metric;
  readonly isTimeDistance: boolean;
  readonly ownDistances: OwnArcs;
  readonly ownTimes: OwnArcs;
  /** Whether some arcs are so much longer than the others that 32 bits cannot hold both. */
  readonly isWide: boolean;
  /** For each vehicle type, whether it may visit each place. Undefined if it may visit all. */
  readonly permits: { allowed: Uint8Array | undefined }[];
  /** By place. Two stops of a bundle must share a vehicle only if they have a bond in common. Empty if all have. */
  readonly bonds: { bonds: number[] }[];
  readonly rules: RuleInput[];
  readonly hasSetups: boolean;
  readonly isWalked: boolean;
}

/** The terms on which a route is priced. */
export interface Vehicle {
  /** Its number in the whole problem, by which the rules know it. */
  readonly id: number;
  readonly ready: number;
  readonly due: number;
  /** Its longest working day. */
  readonly longest: number;
  /** A route costs `fixed`, and `rate` times its distance. */
  readonly fixed: number;
  readonly rate: number;
}

/** Vehicles that the search need not tell apart. */
export interface VehicleType extends Vehicle {
  /** The loosest terms of its family. See families.ts. */
  readonly envelope: Vehicle;
  /** Its base: a place whose outgoing arcs are those of its start, and whose incoming arcs are those of its end. */
  readonly place: number;
  readonly day: number;
  /** Its working day may be no longer, beside the problem's own ceiling. */
  readonly ceiling: number;
  readonly count: number;
  readonly capacity: number;
  /** A tiny cost, which grows with the range of routes that it could drive. */
  readonly versatility: number;
  readonly reloads: boolean;
  /** Whether it must start or end empty. */
  readonly hasEmptyEnd: boolean;
}

/** One vehicle's stops. */
export interface Tour {
  readonly type: number;
  readonly stops: number[];
  /** What each stop gets of the main load, where orders are split. */
  readonly amounts?: number[];
  /** In an anneal of regions, a tour has a higher one than those that it replaced. */
  readonly version?: number;
}

/** What leaving out each customer means. */
export interface Choices {
  readonly isRequired: Uint8Array;
  /** Adds to the cost. */
  readonly prize: Float64Array;
  /** Adds to what is `missed`, which ranks before the cost. */
  readonly weight: Float64Array;
  /** The next member of its group, or the next visit of its order, in a ring. */
  readonly sibling: Int32Array;
  /** Which members of that ring serve it: see ../core/data/cover.ts. Undefined if any one does, of each. */
  readonly cover?: Uint8Array;
  /** Its patterns, each with a bit for each of its days. */
  readonly patterns?: { days: number[] }[];
  /** The parts of its demand are multiples of this. */
  readonly unit?: Float64Array;
  /** The penalty for one unit of weight, which is more than serving a customer costs. */
  readonly missPenalty: number;
}

/** Each stop in `to` starts at least so long after the one in `from`, by which they are sorted. */
export interface Lags {
  readonly from: number[];
  readonly to: number[];
  readonly least: number[];
  /** By place, the next of the stops that lags join, in a ring. */
  readonly ring: Int32Array;
}

/** A problem as the core reads it, which needs a record for each part. */
export const forCore = (problem: Problem): object => ({
  ...problem,
  choices: problem.choices ?? { missPenalty: 0 },
  lags: problem.lags ?? {},
});

/**
 * All that the search knows of an instance, in whole numbers. Place 0 is a base, and the customers follow. Then
 * come the reloads, which are visits to a depot that any route may make, and last any further bases.
 *
 * The screens know the distance, the main load and one window a stop. Under further rules that is a lower bound, and the
 * evaluator prices what passes them.
 */
export interface Problem {
  readonly customers: number;
  /** Place 0, the customers and the reloads. */
  readonly size: number;
  /** The most routes: at most one per customer. */
  readonly vehicles: number;
  /** Whether the user has limited them. */
  readonly isLimited: boolean;
  readonly types: VehicleType[];
  readonly demand: Float64Array;
  readonly ready: Float64Array;
  readonly due: Float64Array;
  /** Where lateness has a price: the time from which each customer pays it, and how much for a unit of time. */
  readonly softDue: Float64Array | undefined;
  readonly lateRate: Float64Array | undefined;
  readonly service: Float64Array;
  readonly network: Network;
  /** How far each customer is from the nearest base, and in how long a time. */
  readonly reach: Float64Array;
  readonly reachTime: Float64Array;
  /** No ordinary arc is longer. One that is stands for "never", and should set no temperature or penalty. */
  readonly longArc: number;
  readonly longestArc: number;
  /** Whether a stop more can make a route less late. */
  readonly hasShortcuts: boolean;
  /** Whether a route can be late at all. If not, routes need not keep their times. */
  readonly hasDeadlines: boolean;
  /** Costs here are so many times those of the instance. */
  readonly costScale: number;
  /** A customer's share of the load, in which a rule that counts stops states its excess. */
  readonly stopLoad: number;
  /** Whether every route is as good either way round. */
  readonly isReversible: boolean;
  /** The customers along a space-filling curve. Only in problems with no arc table, and their large regions. */
  readonly curve: Int32Array | undefined;

  readonly isRegion: boolean;
  /** Whether its fleet is the smallest that a plan has been found for. */
  readonly isSqueezed?: boolean;
  /** Each place's number in the whole problem, of which this may be a region. */
  readonly origin: Int32Array;
  /** One type of vehicle, no fixed cost and no rules: the screens are exact. */
  readonly isUniform: boolean;
  /** The chance that a vehicle may serve a customer. The lower it is, the further off are the routes that matter to one. */
  readonly access: number;
  /** No working day may be longer. */
  readonly ceiling: number;
  /** For a pickup its delivery, for a delivery its pickup negated, and otherwise 0. */
  readonly partner: Int32Array | undefined;
  /** What each stop of a shipment adds to the load that the screens know. */
  readonly shipped: Float64Array | undefined;
  /** The next of the stops that must share a vehicle because of a relation, in a ring. No route ever holds a part of such a bundle while another does. */
  readonly mates: Int32Array | undefined;
  readonly lags: Lags | undefined;
  /** A first solution is built in order of the stops' stages. */
  readonly stage: Int32Array | undefined;
  readonly choices: Choices | undefined;
}

/** Among so few, neighbours are soonest found by trying all. */
const FEW_PLACES = 400;

/** The problem over some of the customers and reloads, renumbered in the order given, for some of the fleet. */
export function restrict(
  problem: Problem,
  customers: number[],
  reloads: number[],
  types: VehicleType[],
  vehicles: number,
): Problem {
  const { choices, partner, mates, lags, stage, curve } = problem;
  const [base, ...bases] = new Set(types.map(({ place }) => place));
  const places = [base, ...customers, ...reloads, ...bases];
  const numbers = new Int32Array(problem.origin.length);
  places.forEach((place, number) => {
    numbers[place] = number;
  });
  const pick = <Values extends Float64Array | Int32Array | Uint8Array>(
    values: Values,
    into: Values,
  ): Values => {
    for (let number = 0; number < places.length; number++) into[number] = values[places[number]];
    return into;
  };
  const sums = (values: Float64Array): Float64Array => pick(values, new Float64Array(places.length));
  const integers = (values: Int32Array): Int32Array => pick(values, new Int32Array(places.length));
  const links = (values: Int32Array): Int32Array =>
    integers(values).map((link) => Math.sign(link) * numbers[Math.abs(link)]);
  // A ring closes over the members that are left behind.
  const ringWithin = (ring: Int32Array): Int32Array =>
    integers(ring).map((first) => {
      let member = first;
      while (numbers[member] === 0 && ring[member] !== first && member > 0) member = ring[member];
      return numbers[member];
    });
  const entries = [...(lags?.from.keys() ?? [])]
    .filter((entry) => numbers[(lags as Lags).from[entry]] > 0)
    .sort((a, b) => numbers[(lags as Lags).from[a]] - numbers[(lags as Lags).from[b]]);
  return {
    ...problem,
    customers: customers.length,
    size: 1 + customers.length + reloads.length,
    vehicles: Math.min(vehicles, customers.length),
    types: types.map((type) => ({ ...type, place: numbers[type.place] })),
    demand: sums(problem.demand),
    ready: sums(problem.ready),
    due: sums(problem.due),
    softDue: problem.softDue && sums(problem.softDue),
    lateRate: problem.lateRate && sums(problem.lateRate),
    service: sums(problem.service),
    isRegion: true,
    reach: sums(problem.reach),
    reachTime: sums(problem.reachTime),
    curve:
      curve && places.length > FEW_PLACES
        ? curve.map((customer) => numbers[customer]).filter(Boolean)
        : undefined,
    origin: integers(problem.origin),
    partner: partner && links(partner),
    shipped: problem.shipped && sums(problem.shipped),
    mates: mates && ringWithin(mates),
    lags: lags && {
      from: entries.map((entry) => numbers[lags.from[entry]]),
      to: entries.map((entry) => numbers[lags.to[entry]]),
      least: entries.map((entry) => lags.least[entry]),
      ring: ringWithin(lags.ring),
    },
    stage: stage && integers(stage),
    choices: choices && {
      isRequired: pick(choices.isRequired, new Uint8Array(places.length)),
      prize: sums(choices.prize),
      weight: sums(choices.weight),
      sibling: ringWithin(choices.sibling),
      cover: choices.cover && pick(choices.cover, new Uint8Array(places.length)),
      patterns: choices.patterns && places.map((place) => choices.patterns?.[place] as { days: number[] }),
      unit: choices.unit && sums(choices.unit),
      missPenalty: choices.missPenalty,
    },
  };
}

export function customersOf(problem: Problem): number[] {
  return Array.from({ length: problem.customers }, (_, index) => index + 1);
}

/** By place, the first member of its ring, such as a bundle. Without one, that is the place itself. */
export function headsOf(mates: Int32Array): Int32Array {
  const heads = new Int32Array(mates.length);
  for (let head = 1; head < mates.length; head++)
    for (let mate = head; heads[mate] === 0; mate = mates[mate]) heads[mate] = head;
  return heads;
}

/** Whether the problem is the challenge's: every customer is served, by vehicles that are all alike. */
export const isPlain = ({ isUniform, choices }: Problem): boolean => isUniform && !choices;

/** Whether each shipment that has a stop in the tour has both there, the pickup first. The core's operators keep that true. */
export function keepsShipments({ partner }: Problem, { stops }: Tour): boolean {
  const aboard = new Set<number>();
  return (
    !partner ||
    (stops.every((stop) =>
      partner[stop] < 0 ? aboard.delete(-partner[stop]) : partner[stop] === 0 || aboard.add(stop),
    ) &&
      aboard.size === 0)
  );
}

export const isRequired = ({ choices }: Problem, customer: number): boolean =>
  !choices || choices.isRequired[customer] === 1;

/** No fewer vehicles can carry what must be served. */
export function fewestVehicles(problem: Problem): number {
  const { choices, demand, types } = problem;
  const required = customersOf(problem).filter((customer) => isRequired(problem, customer));
  const heads = choices?.unit && headsOf(choices.sibling);
  const counts = (customer: number): boolean =>
    choices?.cover?.[customer] === PARTS
      ? heads?.[customer] === customer
      : (choices?.sibling[customer] ?? customer) === customer;
  const load = required.reduce((sum, customer) => sum + (counts(customer) ? demand[customer] : 0), 0);
  const capacity = types.reduce((most, type) => Math.max(most, type.capacity), 1);
  return Math.max(Math.min(1, required.length), Math.ceil(load / capacity));
}

export function fitsFleet({ types, vehicles }: Problem, plan: Tour[]): boolean {
  const spare = types.map(({ count }) => count);
  return plan.length <= vehicles && plan.every(({ type }) => spare[type]-- > 0);
}
