// Each field of each part of an instance. The validator, the types and the JSON Schema are all made from these tables, and
// the comment on a field is its description in both of the latter.

import { LIMITS, type Load, PER_HOUR, type TimeUnit, UNBOUNDED } from "./basics.ts";
import {
  between,
  byName,
  closing,
  data,
  type Field,
  type Fields,
  flag,
  type Given,
  id,
  idOr,
  listOf,
  loadOf,
  matrix,
  oneOf,
  opening,
  orEndless,
  part,
  readApart,
  type Stored,
  text,
  whole,
  window,
} from "./input/field.ts";
import { ROUNDINGS } from "./rounding.ts";

const span = between(0, UNBOUNDED - 1);
const limit = between(0, Infinity);
const cost = between(0, LIMITS.cost);
const speed = between(1e-6, 1e9);
const speedFactor = between(1e-3, 1e3);
const coordinate = between(-LIMITS.coordinate, LIMITS.coordinate);
const amount = between(0, LIMITS.load);
export const load: Field<Load> = loadOf(amount);
const windows = listOf(window, LIMITS.windows);
const skills = listOf(id, LIMITS.skills);
const days = listOf(id, LIMITS.days);

const SITE = {
  x: coordinate,
  y: coordinate,
  lat: between(-90, 90),
  lon: between(-180, 180),
  /** Its row and column in the matrices. Default: the stop's number. */
  location: whole(0),
} satisfies Fields;

/** Where something is: `x` and `y`, or `lat` and `lon`, or a row of the matrices. */
export interface Site extends Stored<typeof SITE> {}

const DEPOT = {
  /** Default: the stop's number. The depot is 0; then come any further depots, and then the customers. */
  id,
  ...SITE,
  /** One that names its kinds is stored as the `delivery`. */
  demand: load as Field<number, Load>,
  /** Service starts between `ready` and `due`. Default: any time. */
  ready: opening,
  due: closing,
  service: span,
  /** These two come back in the solution. */
  name: text,
  data,
} satisfies Fields;

const CUSTOMER = {
  ...DEPOT,
  /** In place of `ready` and `due`: service starts within one of these. */
  windows,
  /** Makes the last due date soft. Each unit of time by which service starts late adds this to the cost. */
  lateCost: cost,
  /** With a `lateCost`, the most that service may start late. */
  maxLate: limit,
  /** In place of `demand`, where there are several kinds of load. */
  delivery: load,
  /** Goods that come aboard here, and stay until the next depot. */
  pickup: load,
  /** Time before the service, unless the vehicle is at this site already. */
  setup: span,
  /** What a vehicle of some `type` takes instead. */
  serviceByType: byName(span),
  setupByType: byName(span),
  /** The trip that serves this stop leaves the depot no earlier. */
  release: opening,
  /** The vehicle needs all of these. */
  skills,
  /** The id of the only vehicle, or type of vehicle, that may serve it. */
  vehicle: id,
  /** What it costs extra if one of these vehicles, or types of vehicle, serves it. The keys are their ids. */
  vehicleCosts: byName(cost),
  /** Makes the stop optional. Leaving it out adds this to the cost. */
  prize: cost,
  /** Makes the stop optional. The sum of the priorities served, then their number, rank before any cost. */
  priority: whole(0, LIMITS.priority),
  /** Of the stops that share a group, one is served. */
  group: id,
  /** It is visited on every day of exactly one of these lists. Default: once, on any of the instance's `days`. */
  patterns: listOf(days, LIMITS.patterns),
  /** Several visits may share its demand, in whole amounts if that is whole. Each takes the service time. */
  split: flag,
} satisfies Fields;

/** A depot or a customer. A depot has only a site, an id, its hours, a name and data. */
export interface Stop extends Stored<typeof CUSTOMER> {}
export interface StopInput extends Given<typeof CUSTOMER> {}

const SHIPMENT = {
  pickup: id,
  delivery: id,
  load,
  /** From leaving the pickup to the start of the delivery. */
  maxRide: limit,
} satisfies Fields;

/** Two customers on one vehicle, the pickup first. */
export interface Shipment extends Stored<typeof SHIPMENT, "pickup" | "delivery"> {}

const BREAK = {
  id,
  name: text,
  duration: span,
  ready: opening,
  due: closing,
  windows,
  maxLoad: load,
  /** The break is left out if the route has ended by its due date. */
  mayLapse: flag,
  /** In place of a window: it is due after at most so much driving, or work, since the last such break or the start. */
  afterDriving: between(1e-6, UNBOUNDED - 1),
  afterWork: between(1e-6, UNBOUNDED - 1),
} satisfies Fields;

/** A rest that starts within its window, or that recurs. It may split a leg, but not a service. */
export interface Break extends Stored<typeof BREAK, "duration"> {}

const PERIOD = {
  from: opening,
  /** Divides every travel time. */
  speedFactor,
  /** In place of `speedFactor`: the time that each arc would take if the period lasted. */
  durations: matrix,
} satisfies Fields;

/** A part of the day in which traffic has one pace. It lasts until the next period begins. */
export interface Period extends Stored<typeof PERIOD, "from"> {}

const periods = listOf(part(PERIOD, ["from"]), LIMITS.periods);

const RELATION = {
  /**
   * - `together`, `ordered`, `apart`: those that are served share one vehicle, share one and keep this order, or each have a different one.
   * - `timed`: each starts between `min` and `max` after the one before it, on any vehicles. They are served all or not at all.
   * - `allOrNone`: all are served, or none.
   */
  kind: oneOf(["together", "ordered", "apart", "timed", "allOrNone"]),
  /** The stops' ids. */
  stops: listOf(id),
  /** Default: 0. */
  min: between(1 - UNBOUNDED, UNBOUNDED - 1),
  /** Default: no limit. */
  max: between(1 - UNBOUNDED, Infinity),
} satisfies Fields;

/** A rule on some stops. */
export interface Relation extends Stored<typeof RELATION, "kind" | "stops"> {}

const terminal = idOr<Site>(part(SITE));

const VEHICLE = {
  /** Default: its number, from 1. Those of a `count` are "van-1", "van-2" and so on. */
  id,
  count: whole(1, LIMITS.vehicles),
  /** A depot's id, a site, or `false` for none. Default: the depot. */
  start: terminal,
  /** Default: the start. */
  end: terminal,
  /** Those of the instance's `days` on which it is there. Default: all. */
  days,
  /** The shift. */
  ready: opening,
  due: closing,
  /** Default: the instance's. */
  capacity: loadOf(orEndless(amount)),
  /** If it is used. */
  fixedCost: cost,
  /** Per unit of distance. Default: 1. */
  distanceCost: cost,
  /** Per unit of time: of the whole working day, of driving, and of setup and service. */
  timeCost: cost,
  drivingCost: cost,
  serviceCost: cost,
  /** Makes the end of the shift soft. Each unit of time by which the route ends late adds this to the cost. */
  overtimeCost: cost,
  /** The `overtimeCost` is then that of working longer than this, whenever the day starts, and the shift may not be passed. */
  overtimeAfter: limit,
  /** With an `overtimeCost`, the most that the route may end late. */
  maxOvertime: limit,
  /** From the departure, which may be put off, to the end. */
  maxDuration: limit,
  maxDistance: limit,
  maxDriving: limit,
  maxStops: whole(0),
  skills,
  /** Default: the instance's. */
  speed,
  /** Divides every travel time. */
  speedFactor,
  /** A key of the instance's `profiles`. */
  profile: text,
  /** A key of the stops' `serviceByType` and `setupByType`. */
  type: text,
  /** A vehicle that is used takes all that have a window, in this order. */
  breaks: listOf(part(BREAK, ["duration"]), LIMITS.breaks),
  /** The ids of the depots where it may reload. */
  reloads: listOf(id),
  reloadTime: span,
  maxReloads: whole(0),
  /** It has no goods at its start, so it must reload before it delivers any. */
  startsEmpty: flag,
  /** It must leave what it has collected at one of its `reloads` before its end. */
  endsEmpty: flag,
  /** From this time on it does nothing. Its goods then wait at the last stop that it reached. */
  outOfService: opening,
  /** Once it is out of service, its orders are loaded anew at a depot, and not fetched. */
  restock: flag,
  /** The ids of the stops that its route begins with, in their order. */
  firstStops: listOf(id),
  name: text,
  data,
} satisfies Fields;

/** A vehicle, or `count` alike. */
export interface Vehicle extends Stored<typeof VEHICLE> {}
export interface VehicleInput extends Given<typeof VEHICLE> {}

const PROFILE = {
  distances: matrix,
  durations: matrix,
  /** What each arc costs, in place of `distanceCost` and `drivingCost`. */
  costs: matrix,
  periods,
} satisfies Fields;

/** The matrices of some of the vehicles. One that is left out is the instance's. */
export interface Profile extends Stored<typeof PROFILE> {}

export const depotPart: Field<Stop, StopInput> = part(DEPOT);
export const customerPart: Field<Stop, StopInput> = part(CUSTOMER);
export const vehiclePart: Field<Vehicle, VehicleInput> = part(VEHICLE);

const INSTANCE = {
  /** For an editor: where the JSON Schema is. */
  $schema: text,
  version: oneOf([1]),
  name: text,
  /** Of each vehicle that gives none of its own. */
  capacity: loadOf(orEndless(between(1e-6, LIMITS.load))),
  /** The most that may be used. Default: unlimited. */
  vehicles: whole(1),
  /** Without one, each vehicle of the `fleet` starts at its own site, or nowhere. */
  depot: readApart(depotPart),
  customers: listOf(readApart(customerPart), LIMITS.customers),
  /** Row and column 0 are the depot. `null` forbids an arc. */
  distances: matrix,
  durations: matrix,
  /** Distance per unit of time. With `lat` and `lon`: km/h, and times are minutes unless `timeUnit` says otherwise. */
  speed,
  /** Default: `exact`. */
  rounding: oneOf(ROUNDINGS),
  /** `round`, `floor` and `ceil` go to multiples of 1 / `scale`. Default: 1. */
  scale: oneOf<number>([1, 10, 100, 1000, 10_000]),
  /** Further depots. */
  depots: listOf(readApart(depotPart), LIMITS.depots),
  /** Default: vehicles of `capacity`, all from the depot. */
  fleet: listOf(readApart(vehiclePart), LIMITS.fleetEntries),
  /** The names of the days to plan. The fleet is there on each, and times are those of any one day. */
  days,
  shipments: listOf(part(SHIPMENT, ["pickup", "delivery"])),
  relations: listOf(part(RELATION, ["kind", "stops"]), LIMITS.relations),
  /** How the pace of traffic changes, in order of time. The first also holds before its `from`, and the last for ever. */
  periods,
  profiles: byName(part(PROFILE), LIMITS.profiles),
  /** A route delivers something, and serves its stops that have a `pickup` last. */
  deliveriesFirst: flag,
  /** Says that times are times of day, or Unix times, in this unit. */
  timeUnit: oneOf(Object.keys(PER_HOUR) as TimeUnit[]),
  /** Only a label, such as "km". */
  distanceUnit: text,
} satisfies Fields;

/** A routing problem as plain data, in the user's own units. Also the JSON format. */
export interface Instance extends Stored<typeof INSTANCE, "customers"> {}
/** An instance that may give times as text, and `null` for what it leaves out. */
export interface InstanceInput extends Given<typeof INSTANCE, "customers"> {}

export const instancePart: Field<Instance, InstanceInput> = part(INSTANCE, ["customers"], true);

/** An instance of the challenge's kind, which has a depot and one capacity. */
export interface PlainInstance extends Instance {
  capacity: number;
  depot: Stop;
}
