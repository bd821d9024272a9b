// fast-check arbitraries. They have an entry point of their own because they need that package.

import fc, { type Arbitrary } from "fast-check";
import type { Window } from "./model/basics.ts";
import type {
  Break,
  Instance,
  Period,
  PlainInstance,
  Relation,
  Shipment,
  Stop,
  Vehicle,
} from "./model/instance.ts";

export interface InstanceShape {
  /** Defaults: 1 and 12. */
  minCustomers?: number;
  maxCustomers?: number;
  /**
   * - `whole`, the default: small whole numbers, on which the O(1) checks and `check` must agree.
   * - `wild`: matrices with forbidden arcs, huge entries and decimals, at any magnitude.
   * - `fleets`: small whole numbers, under a random mix of the rules of fleets.
   * - `days`: the same with lateness, overtime, periods, relations, breaks that lapse, and vehicles that start or end empty.
   * - `weeks`: the same with breaks that recur, timed stops, sets served all or not at all, several days, and split orders.
   */
  style?: "whole" | "wild" | "fleets" | "days" | "weeks";
}

const upTo = (max: number): Arbitrary<number> => fc.integer({ min: 0, max });
const exactly = <T>(item: Arbitrary<T>, length: number): Arbitrary<T[]> =>
  fc.array(item, { minLength: length, maxLength: length });

const customer: Arbitrary<Stop> = fc
  .record({
    x: upTo(40),
    y: upTo(40),
    demand: upTo(20),
    ready: upTo(150),
    width: upTo(300),
    service: upTo(10),
  })
  .map(({ width, ...stop }) => ({ ...stop, due: stop.ready + width }));

const depot: Arbitrary<Stop> = fc.record(
  { x: upTo(40), y: upTo(40), ready: upTo(20), due: fc.integer({ min: 200, max: 600 }) },
  { noNullPrototype: true },
);

function travel(size: number): Arbitrary<Partial<PlainInstance>> {
  const matrix = exactly(exactly(upTo(60), size), size);
  return fc.oneof(
    fc.record({ rounding: fc.constantFrom("dimacs", "round") }),
    fc.record({ rounding: fc.constant("round"), distances: matrix }),
    fc.record({ rounding: fc.constant("round"), distances: matrix, durations: matrix }),
  );
}

function plain(count: number): Arbitrary<PlainInstance> {
  return fc
    .tuple(
      fc.integer({ min: 20, max: 100 }),
      fc.integer({ min: 1, max: Math.max(1, count) }),
      depot,
      exactly(customer, count),
      travel(count + 1),
    )
    .map(([capacity, vehicles, depot, customers, arcs]) => ({
      capacity,
      vehicles,
      depot,
      customers,
      ...arcs,
    }));
}

const decimal = (max: number): Arbitrary<number> => fc.noBias(upTo(1e9)).map((value) => (value * max) / 1e9);
const magnitude = fc.constantFrom(1e-3, 0.1, 1, 1, 1e3, 1e5);

function wild(count: number): Arbitrary<Instance> {
  const never = fc.constantFrom(null, null, 9_999_999, 999_999_999, 1e9);
  const entries = fc.constantFrom(upTo(60), decimal(60)).chain((entry) => {
    const cell = fc.oneof(
      { arbitrary: entry.map((value) => [value]), weight: 3 },
      { arbitrary: never, weight: 1 },
    );
    return exactly(exactly(cell, count + 1), count + 1);
  });
  return fc
    .tuple(
      plain(count),
      entries,
      fc.option(entries),
      magnitude,
      magnitude,
      magnitude,
      decimal(1),
      fc.boolean(),
    )
    .map(
      ([
        { capacity, vehicles, depot, customers },
        distances,
        durations,
        length,
        hour,
        weight,
        fraction,
        closes,
      ]) => {
        const time = durations ? hour : length;
        const matrix = (rows: (number[] | number | null)[][], unit: number): (number | null)[][] =>
          rows.map((row) => row.map((cell) => (Array.isArray(cell) ? cell[0] * unit : cell)));
        const scaled = ({ demand = 0, ready = 0, due = 0, service = 0 }: Stop): Stop => ({
          demand: demand * weight * (1 - fraction / 7),
          ready: ready * time,
          due: (due + fraction) * time,
          service: service * time,
        });
        return {
          capacity: capacity * weight,
          vehicles,
          depot: closes ? scaled(depot) : {},
          customers: customers.map(scaled),
          distances: matrix(distances, length),
          ...(durations && { durations: matrix(durations, time) }),
        };
      },
    );
}

/** Some parts that a random few of the fields are given, each with these odds. */
function sometimes<Part>(
  fields: Arbitrary<Partial<Part>>[],
  odds: number,
): Arbitrary<Arbitrary<Partial<Part>>> {
  const none = fc.constant({});
  return exactly(fc.noBias(upTo(odds - 1)), fields.length).map((draws) =>
    fc
      .tuple(...fields.filter((_, index) => draws[index] === 0).map((field) => fc.oneof(field, none)))
      .map((parts) => Object.assign({}, ...parts)),
  );
}

const from = (min: number, max: number): Arbitrary<number> => fc.integer({ min, max });
const given = <Part>(fields: { [Key in keyof Part]: Arbitrary<Part[Key]> }): Arbitrary<Part> =>
  fc.record(fields) as Arbitrary<Part>;
const twoWindows = fc.tuple(upTo(80), upTo(40), from(1, 120), upTo(100)).map(([a, b, c, d]): Window[] => [
  [a, a + b],
  [a + b + c, a + b + c + d],
]);
const skills = fc.subarray(["cold", "lift"]);
const terminal = fc.oneof(
  fc.constantFrom<0 | 1 | false>(0, 1, false),
  given({ x: upTo(40), y: upTo(40), location: upTo(1) }),
);
const rest = given({ duration: upTo(30), windows: twoWindows });

const STOP_FEATURES: Arbitrary<Partial<Stop>>[] = [
  given({ windows: twoWindows, ready: fc.constant(undefined), due: fc.constant(undefined) }),
  given({ delivery: given({ weight: upTo(20), volume: upTo(20) }), demand: fc.constant(undefined) }),
  given({ pickup: upTo(25) }),
  given({ setup: upTo(15), location: fc.constant(2) }),
  given({ serviceByType: given({ slow: upTo(30) }), setupByType: given({ slow: upTo(9) }) }),
  given({ release: upTo(100) }),
  given({ skills }),
  given({ vehicle: fc.constant("v0") }),
  given({ vehicleCosts: given({ v0: upTo(40) }) }),
  given({ prize: upTo(80) }),
  given({ priority: upTo(3) }),
  given({ group: upTo(1) }),
];

const VEHICLE_FEATURES: Arbitrary<Partial<Vehicle>>[] = [
  given({ start: terminal, end: terminal }),
  given({ ready: upTo(60), due: from(150, 500) }),
  given({ fixedCost: upTo(60), distanceCost: upTo(3) }),
  given({ timeCost: upTo(2) }),
  given({ drivingCost: upTo(2), serviceCost: upTo(2) }),
  given({ maxDuration: from(60, 250) }),
  given({ overtimeAfter: upTo(150), overtimeCost: upTo(3) }),
  given({ maxDistance: from(50, 150) }),
  given({ maxDriving: from(50, 150) }),
  given({ maxStops: from(1, 4) }),
  given({ speedFactor: fc.constantFrom(0.5, 2) }),
  given({ profile: fc.constant("other") }),
  given({ breaks: fc.array(rest, { minLength: 1, maxLength: 2 }) }),
  given({
    breaks: exactly(
      given({ duration: upTo(30), maxLoad: given({ "": upTo(20), weight: upTo(20), volume: upTo(20) }) }),
      1,
    ),
  }),
  given({ reloads: fc.subarray([0, 1], { minLength: 1 }), reloadTime: upTo(9), maxReloads: fc.constant(1) }),
];

/** Ties the parts of a random instance together, and drops what would contradict. */
function assemble(
  base: Instance,
  stops: Partial<Stop>[],
  vehicles: Vehicle[],
  shipments: Partial<Shipment>[],
  other: number[][],
  [fixes, ordered]: boolean[],
): Instance {
  const hasMatrix = base.distances !== undefined;
  const paired = Math.min(shipments.length, stops.length >> 1);
  const site = <Part>(part: Part, location: number): Part =>
    typeof part === "object"
      ? { ...part, location: hasMatrix || vehicles.some(({ profile }) => profile) ? location : undefined }
      : part;
  const customers = base.customers.map((stop, index): Stop => {
    const { location = index + 1, ...features } = stops[index];
    const merged = site({ ...stop, ...features }, Math.min(location, stops.length));
    if (location === 2) Object.assign(merged, { x: 7, y: 7 });
    if (index < 2 * paired) delete merged.group;
    if (merged.group !== undefined)
      Object.assign(merged, { prize: merged.group ? (merged.prize ?? 40) : undefined, priority: undefined });
    if (ordered && merged.pickup) Object.assign(merged, { demand: undefined, delivery: undefined });
    return merged;
  });
  const fleet = vehicles.map(
    (vehicle, index): Vehicle => ({
      ...vehicle,
      id: `v${index}`,
      type: index === 0 ? "slow" : undefined,
      start: site(vehicle.start, 1),
      end: site(vehicle.end, 0),
    }),
  );
  if (fixes && customers[0].group === undefined) fleet[0] = { ...fleet[0], count: 1, firstStops: [2] };
  return {
    ...base,
    depot: site(base.depot, 0),
    depots: [site({ x: 30, y: 10 }, 1)],
    customers,
    fleet,
    shipments: shipments
      .slice(0, paired)
      .map((shipment, index) => ({ ...shipment, pickup: 2 + 2 * index, delivery: 3 + 2 * index })),
    profiles: vehicles.some(({ profile }) => profile)
      ? { other: { distances: other, durations: other } }
      : undefined,
    deliveriesFirst: ordered,
  };
}

function fleets(count: number): Arbitrary<Instance> {
  const room = from(20, 70);
  const van = given({
    count: from(1, 2),
    capacity: given({ "": room, weight: room, volume: room }),
    skills: fc.oneof(skills, fc.constant<string[]>(["cold", "lift"])),
  });
  const shipment = fc.record({ load: upTo(20), maxRide: from(20, 120) }, { requiredKeys: ["load"] });
  const rarely = fc.noBias(upTo(5)).map((draw) => draw === 0);
  return fc.tuple(sometimes(STOP_FEATURES, 4), sometimes(VEHICLE_FEATURES, 4)).chain(([stop, vehicle]) =>
    fc
      .tuple(
        plain(count),
        exactly(stop, count),
        fc.array(
          fc.tuple(van, vehicle).map(([a, b]) => ({ ...a, ...b })),
          { minLength: 1, maxLength: 3 },
        ),
        fc.oneof(exactly(shipment, 0), fc.array(shipment, { maxLength: 3 })),
        exactly(exactly(upTo(60), count + 1), count + 1),
        exactly(rarely, 2),
      )
      .map((parts) => assemble(...parts)),
  );
}

const DAY_STOP_FEATURES: Arbitrary<Partial<Stop>>[] = [
  given({ lateCost: upTo(4) }),
  given({ lateCost: from(1, 50), maxLate: upTo(40) }),
];

const DAY_VEHICLE_FEATURES: Arbitrary<Partial<Vehicle>>[] = [
  given({
    due: from(100, 200),
    overtimeCost: upTo(4),
    overtimeAfter: fc.constant(undefined),
    maxOvertime: fc.option(upTo(100), { nil: undefined }),
  }),
  given({
    breaks: exactly(given({ duration: upTo(30), windows: twoWindows, mayLapse: fc.constant(true) }), 1),
  }),
  given({ startsEmpty: fc.constant(true), reloads: fc.constant([0]), maxReloads: fc.constant(1) }),
  given({ endsEmpty: fc.constant(true), reloads: fc.constant([1]), maxReloads: fc.constant(1) }),
];

function periodsFor({ distances, profiles }: Instance): Arbitrary<Period[] | undefined> {
  const byFactor = given({ speedFactor: fc.constantFrom(0.5, 0.8, 1, 1.5, 2) });
  const rows = distances?.length ?? 0;
  const pace: Arbitrary<Partial<Period>> =
    distances && !profiles
      ? fc.oneof(byFactor, given({ durations: exactly(exactly(upTo(60), rows), rows) }))
      : byFactor;
  const periods = fc
    .array(pace, { minLength: 1, maxLength: 4 })
    .chain((paces) =>
      from(10, 70).map((length) => paces.map((each, index) => ({ ...each, from: index * length }))),
    );
  return fc.oneof(fc.constant(undefined), periods);
}

/** Among stops that nothing else ties, so that none contradicts. */
function relationsFor({ customers, shipments = [], fleet = [] }: Instance): Arbitrary<Relation[]> {
  const first = Math.max(2 * shipments.length, Number(fleet.some(({ firstStops }) => firstStops)));
  const free = customers.flatMap(({ vehicle }, index) =>
    index >= first && vehicle === undefined ? index + 2 : [],
  );
  const kinds = fc.array(fc.constantFrom("together", "ordered", "apart"), {
    maxLength: 1 + (free.length >> 2),
  });
  return fc
    .tuple(kinds, fc.shuffledSubarray(free, { minLength: free.length }), from(2, 3))
    .map(([list, stops, size]) =>
      list.map((kind, index) => ({ kind, stops: stops.slice(index * size, (index + 1) * size) })),
    );
}

function days(count: number): Arbitrary<Instance> {
  return fc
    .tuple(fleets(count), sometimes(DAY_STOP_FEATURES, 2), sometimes(DAY_VEHICLE_FEATURES, 3))
    .chain(([base, stop, vehicle]) =>
      fc
        .tuple(exactly(stop, count), exactly(vehicle, 3), periodsFor(base), relationsFor(base))
        .map(([stops, vehicles, periods, relations]) => ({
          ...base,
          customers: base.customers.map((each, index) => ({ ...each, ...stops[index] })),
          fleet: base.fleet?.map((each, index) => ({
            ...each,
            ...vehicles[index],
          })),
          periods,
          relations,
        })),
    );
}

const recurring = fc.oneof(
  given({ duration: from(1, 30), afterDriving: from(15, 90) }),
  given({ duration: from(1, 30), afterWork: from(45, 120) }),
);
const patterns = fc.uniqueArray(fc.subarray(["mon", "tue", "wed"], { minLength: 1 }), {
  minLength: 1,
  maxLength: 3,
  selector: String,
});
const WEEK_STOP_FEATURES: Arbitrary<Partial<Stop>>[] = [
  given({ patterns }),
  given({ split: fc.constant(true), demand: upTo(90) }),
];
const pairing = fc.oneof(
  fc.constant<Partial<Relation>>({ kind: "allOrNone" }),
  fc.tuple(upTo(40), fc.option(upTo(40))).map(
    ([min, width]): Partial<Relation> => ({
      kind: "timed",
      min,
      max: width === null ? undefined : min + width,
    }),
  ),
);

/** Relates the first stops in pairs, and gives the others their features, wherever those can be combined with what they have. */
function asWeek(
  base: Instance,
  stops: Partial<Stop>[],
  breaks: Break[][],
  pairs: Partial<Relation>[],
): Instance {
  const { customers, shipments = [], relations = [], fleet = [] } = base;
  const hasDays = stops.some((stop) => stop.patterns);
  const paired = pairs
    .map((pair, index) => ({ ...pair, stops: [2 * index + 2, 2 * index + 3] }) as Relation)
    .filter(({ stops }) =>
      stops.every(
        (id) => (id as number) - 2 < customers.length && customers[(id as number) - 2].group === undefined,
      ),
    );
  const tied = new Set([
    2,
    ...[...relations, ...paired].flatMap((relation) => relation.stops),
    ...shipments.flatMap(({ pickup, delivery }) => [pickup, delivery]),
  ]);
  const isLimited = fleet.some((vehicle) => vehicle.breaks?.some(({ maxLoad }) => maxLoad));
  return {
    ...base,
    vehicles: hasDays ? undefined : base.vehicles,
    days: hasDays ? ["mon", "tue", "wed"] : undefined,
    customers: customers.map((stop, index) => {
      const { patterns, ...split } = stops[index];
      if (tied.has(index + 2) || stop.group !== undefined)
        return { ...stop, patterns: hasDays ? [["mon"]] : undefined };
      return patterns || isLimited || stop.pickup || stop.delivery
        ? { ...stop, patterns }
        : { ...stop, ...split };
    }),
    fleet: fleet.map((vehicle, index) => ({
      ...vehicle,
      days: hasDays && vehicle.firstStops ? ["mon"] : undefined,
      breaks: [...(vehicle.breaks ?? []), ...breaks[index]],
    })),
    relations: [...relations, ...paired],
  };
}

function weeks(count: number): Arbitrary<Instance> {
  return fc
    .tuple(days(count), sometimes(WEEK_STOP_FEATURES, 2))
    .chain(([base, stop]) =>
      fc
        .tuple(
          exactly(stop, count),
          exactly(fc.array(recurring, { maxLength: 2 }), 3),
          fc.array(pairing, { maxLength: 1 + (count >> 2) }),
        )
        .map((parts) => asWeek(base, ...parts)),
    );
}

/** Small valid instances, feasible or not. Two in three have asymmetric matrices that break the triangle inequality. */
export function instances({
  minCustomers = 1,
  maxCustomers = 12,
  style = "whole",
}: InstanceShape = {}): Arbitrary<Instance> {
  const min = style === "whole" || style === "wild" ? minCustomers : Math.max(1, minCustomers);
  return fc.integer({ min, max: maxCustomers }).chain({ whole: plain, wild, fleets, days, weeks }[style]);
}

/** Routes within the fleet that serve each customer once, feasibly or not. */
export function routesFor({
  customers,
  vehicles = Infinity,
  depots = [],
  fleet,
}: Instance): Arbitrary<number[][]> {
  const { length } = customers;
  const size = fleet?.reduce((sum, { count = 1 }) => sum + count, 0) ?? length;
  const used = Math.max(1, Math.min(vehicles, length, size));
  const order = fc.shuffledSubarray(
    customers.map((_, index) => depots.length + index + 1),
    { minLength: length },
  );
  return fc
    .tuple(order, exactly(upTo(used - 1), length))
    .map(([stops, routeOf]) =>
      Array.from({ length: used }, (_, route) => stops.filter((_, index) => routeOf[index] === route)).filter(
        (route) => fleet || route.length > 0,
      ),
    );
}

export function instancesWithRoutes(
  shape?: InstanceShape,
): Arbitrary<{ instance: Instance; routes: number[][] }> {
  return instances(shape).chain((instance) => routesFor(instance).map((routes) => ({ instance, routes })));
}
