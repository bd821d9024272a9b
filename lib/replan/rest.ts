// The rest of a day as an instance of its own, which the one search solves and the one checker judges.
// A vehicle that is under way starts from nowhere, and has an anchor as its first stop: the place where it is next free.

import { asLoad, timeRoute } from "../checker/route.ts";
import { permits } from "../checker/rules.ts";
import type { Route, Visit } from "../checker/solution.ts";
import { quote, reject } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import type {
  Id,
  InstanceUnderWay,
  Relation,
  Stop,
  StopUnderWay,
  Vehicle,
  Window,
} from "../model/instance.ts";
import { Model } from "../model/model.ts";
import type { Place } from "../model/place.ts";
import { isReturn, NOWHERE, promisedWindows } from "../model/place.ts";
import { sumLegs } from "./legs.ts";
import type { Past } from "./past.ts";

/** One vehicle of the whole day. */
export interface Driver {
  vehicle: number;
  type: VehicleType;
  past: Past | undefined;
  /** The stops to come that are locked to it, and whether they are its whole route. */
  locked: number[];
  isLocked: boolean;
}

/** The least that a vehicle needs to get to its end, which no limit can deny it any more. */
type WayHome = Pick<Route, "end" | "distance"> & { driving: number };

/** A plan's times are rounded to eight decimals, which must not make a vehicle late. */
const NOISE = 2e-8;
/** The search rounds against a vehicle, so a limit that is stretched to let it get home is stretched by this more. */
const LEEWAY = 0.01;

const withoutNoise = (time: number): number => (Number(time.toFixed(6)) === time ? time : time - NOISE / 2);

const siteOf = ({ stop: { x, y, lat, lon, location }, row }: Place): StopUnderWay => ({
  x,
  y,
  lat,
  lon,
  location,
  row,
});

/** The hours of a stop that must also start by some `deadline`. */
function hoursUntil(place: Place, deadline: number): Stop {
  const open = promisedWindows(place).filter(([opens]) => opens <= deadline);
  const windows = open.map(([opens, closes]): Window => [opens, Math.min(closes, deadline)]);
  const isSoft = open.length === place.windows.length && place.softDue < deadline;
  return {
    ready: undefined,
    due: undefined,
    windows: windows.length > 0 ? windows : [[0, 0]],
    lateCost: isSoft ? place.stop.lateCost : undefined,
    maxLate: isSoft ? Math.min(place.due, deadline) - place.softDue : undefined,
  };
}

/** Whether a vehicle on its way to a depot or to its end can take on nothing more. */
function isFinished({ type, past }: Driver, model: Model, now: number): boolean {
  if (!past?.bound?.isEnd) return false;
  const { place, arrival } = past.bound;
  const hasReloadsLeft =
    past.visits.filter(({ reload }) => reload).length < (type.given.maxReloads ?? Infinity);
  return (
    !type.reloads.includes(place) ||
    !hasReloadsLeft ||
    Math.max(arrival, now) > Math.min(type.due, model.places[place].due)
  );
}

export class Rest {
  readonly model: Model;
  /** By place here, the whole day's place. An anchor has none. */
  readonly origins: (number | undefined)[];
  /** By driver. */
  readonly anchors: (StopUnderWay | undefined)[];
  private readonly whole: Model;
  private readonly drivers: Driver[];
  private readonly now: number;
  /** By place of the whole day. */
  private readonly done = new Map<number, { driver: number; visit: Visit }>();
  private readonly stops = new Map<number, StopUnderWay>();

  constructor(whole: Model, drivers: Driver[], now: number) {
    this.whole = whole;
    this.drivers = drivers;
    this.now = now;
    for (const [driver, { past }] of drivers.entries())
      for (const visit of past?.visits ?? []) {
        if (!visit.reload && this.done.has(visit.customer))
          reject(`the plan serves ${quote(visit.id)} twice before now`);
        if (!visit.reload) this.done.set(visit.customer, { driver, visit });
      }
    this.listStops();
    this.anchors = drivers.map((driver) => this.anchorOf(driver));
    this.origins = [...Array(whole.customers.first).keys(), ...this.stops.keys()];
    const free = this.modelWith([]);
    const ways = free.types.map((type, driver) => {
      const anchor = this.anchors[driver];
      if (!anchor) return undefined;
      const unloads = type.given.endsEmpty && anchor.pickup ? type.reloads.slice(0, 1) : [];
      const {
        start,
        stops,
        breaks = [],
        end,
        distance,
      } = timeRoute(free, type, driver, [free.customerNamed(anchor.id as Id), ...unloads], () => {});
      return { end, distance, driving: sumLegs(type, start, stops, breaks, type.end).driving };
    });
    this.model = ways.some(Boolean) ? this.modelWith(ways) : free;
  }

  private idOf(driver: number): Id {
    return this.drivers[driver].type.idOf(this.drivers[driver].vehicle);
  }

  private tie(customer: number, driver: number, why: string): void {
    const stop = this.stops.get(customer);
    const { vehicle, type } = this.drivers[driver];
    if (!stop) return;
    if (
      !permits(this.whole.places[customer], type, vehicle) ||
      (stop.vehicle ?? this.idOf(driver)) !== this.idOf(driver)
    )
      reject(`customer ${quote(stop.id)} is tied to another vehicle, but ${why} ${quote(this.idOf(driver))}`);
    stop.vehicle = this.idOf(driver);
  }

  private listStops(): void {
    const { whole, done, stops, drivers } = this;
    const { places, groups } = whole;
    const numbers = new Map(drivers.map(({ vehicle }, driver) => [vehicle, driver]));
    for (const customer of whole.customerNumbers()) {
      const { stop, id, row, tiedTo } = places[customer];
      if (
        stop.group === undefined
          ? done.has(customer)
          : groups.get(String(stop.group))?.some((member) => done.has(member))
      )
        continue;
      // Each vehicle has an entry of its own here, so a tie to a type becomes a skill.
      const skills =
        tiedTo && tiedTo.count > 1 ? [...(stop.skills ?? []), `vehicle ${stop.vehicle}`] : stop.skills;
      stops.set(customer, {
        ...stop,
        id,
        row,
        skills,
        vehicle: tiedTo?.count === 1 ? this.idOf(numbers.get(tiedTo.first) as number) : undefined,
      });
    }
    const deadlines = new Map<number, number>();
    const limit = (customer: number, time: number): unknown =>
      deadlines.set(customer, Math.min(time, deadlines.get(customer) ?? time));
    const carry = (customer: number, driver: number, amounts: number[]): void => {
      const stop = stops.get(customer);
      if (!stop) return;
      this.tie(customer, driver, "its goods are aboard");
      stop.aboard = asLoad(
        whole,
        whole.units.amounts(stop.aboard).map((amount, kind) => amount + amounts[kind]),
      );
    };
    for (const [driver, { past, locked, isLocked }] of drivers.entries()) {
      for (const customer of past?.loadedFor ?? []) {
        carry(customer, driver, places[customer].delivery);
        Object.assign(stops.get(customer) ?? {}, {
          demand: undefined,
          delivery: undefined,
          release: undefined,
        });
      }
      for (const customer of locked) {
        this.tie(customer, driver, "is locked to");
        if (isLocked)
          Object.assign(stops.get(customer) ?? {}, {
            prize: undefined,
            priority: undefined,
            group: undefined,
          });
      }
    }
    for (const [pickup, { driver, visit }] of done) {
      const { isPickup, partner, shipped, maxRide } = places[pickup];
      if (!isPickup) continue;
      carry(partner, driver, shipped);
      Object.assign(stops.get(partner) ?? {}, { prize: undefined, priority: undefined });
      if (maxRide < Infinity) limit(partner, visit.departure + maxRide);
    }
    // It is too late for a stop that had to come before one that is done.
    for (const { kind, stops: related } of whole.relations)
      for (const customer of kind === "ordered"
        ? related.slice(0, 1 + related.findLastIndex((stop) => done.has(stop)))
        : [])
        limit(customer, 0);
    for (const [customer, deadline] of deadlines)
      Object.assign(stops.get(customer) ?? {}, hoursUntil(places[customer], deadline));
  }

  private anchorOf(driver: Driver): StopUnderWay | undefined {
    const { whole, now } = this;
    const { past, type, vehicle } = driver;
    if (!past) return undefined;
    const { visits, breaks, bound } = past;
    const place = whole.places[bound?.place ?? visits[visits.length - 1].customer];
    const ready = Math.max(
      now,
      withoutNoise(Math.max(bound?.arrival ?? visits[visits.length - 1].departure, breaks.at(-1)?.end ?? 0)),
    );
    let id = `position of ${type.idOf(vehicle)}`;
    while (whole.stopNamed(id) !== undefined) id += "'";
    const anchor: StopUnderWay = { ...siteOf(place), id, ready, due: ready, isAnchor: true };
    if (isFinished(driver, whole, now)) return anchor;
    const trip = bound ? [] : visits.slice(1 + visits.findLastIndex(({ reload }) => reload));
    const collected = whole.units.kinds.map((_, kind) =>
      trip.reduce((sum, { customer }) => sum + whole.places[customer].pickup[kind], 0),
    );
    // At a depot, the anchor is the reload, which waits for nothing but goods.
    if (bound) {
      const released = [...this.stops.values()].reduce((last, { release = 0 }) => Math.max(last, release), 0);
      anchor.ready = Math.max(ready, place.ready);
      anchor.due = Math.max(anchor.ready, Math.min(released, place.due));
      anchor.service = type.given.reloadTime;
    }
    if (collected.some(Boolean)) anchor.pickup = asLoad(whole, collected);
    anchor.hasCollected = visits.some(({ customer }) => isReturn(whole.places[customer]));
    return anchor;
  }

  /** Without its way home, a vehicle under way has no limits. */
  private vehicleOf(driver: number, home: WayHome | undefined): Vehicle {
    const { whole, now, stops } = this;
    const { type, past, locked, isLocked } = this.drivers[driver];
    const { given } = type;
    const anchor = this.anchors[driver];
    const free = anchor?.ready ?? Math.max(now, type.ready);
    const fixed = (given.firstStops ?? []).filter((id) => stops.has(whole.customerNamed(id)));
    // A locked route's later trips keep their order by a relation.
    const reload = locked.findIndex((place) => whole.isDepot(place));
    const leading = isLocked
      ? locked.slice(0, reload < 0 ? undefined : reload).flatMap((place) => stops.get(place)?.id ?? [])
      : [];
    const served = past?.visits.filter(({ reload }) => !reload).length ?? 0;
    const room = Math.min(
      Math.max(0, (given.maxStops ?? Infinity) - served),
      isLocked ? locked.filter((place) => stops.has(place)).length : Infinity,
    );
    const vehicle: Vehicle = {
      ...given,
      id: this.idOf(driver),
      count: 1,
      skills: [...(given.skills ?? []), `vehicle ${given.id}`],
      firstStops: [
        ...(anchor ? [anchor.id as Id] : []),
        ...(leading.length > fixed.length ? leading : fixed),
      ],
      maxStops: room < Infinity ? room + Number(anchor !== undefined) : undefined,
      breaks: type.breaks
        .slice(past?.breaks.length)
        .filter(({ windows }) => windows[windows.length - 1][1] >= (past ? free : now))
        .map(({ given: rest, id }) => ({ ...rest, id })),
    };
    if (!past) return free > type.due ? { ...vehicle, maxStops: 0 } : { ...vehicle, ready: free };
    const { id, firstStops, profile, speed } = vehicle;
    if (isFinished(this.drivers[driver], whole, now))
      return {
        id,
        firstStops: firstStops?.slice(0, 1),
        profile,
        speed,
        type: given.type,
        capacity: Infinity,
        start: false,
        ready: free,
        due: free + 1,
        maxStops: 1,
        startsEmpty: true,
      };
    const used = sumLegs(type, past.start, past.visits, past.breaks, past.bound?.place ?? NOWHERE);
    const left = (
      limit: number | undefined,
      spent: number,
      needed: number | undefined,
    ): number | undefined =>
      limit === undefined || needed === undefined
        ? undefined
        : Math.max(limit - spent + NOISE, needed + LEEWAY);
    const latest = home
      ? Math.max(Math.min(type.due, past.start + (given.maxDuration ?? Infinity) + NOISE), home.end + LEEWAY)
      : Infinity;
    const due = Math.min(latest, type.softDue);
    const reloads = past.visits.length - served + Number(past.bound !== undefined);
    const aboard = [...stops.values()]
      .filter((stop) => stop.vehicle === id)
      .map((stop) => whole.units.amounts(stop.aboard));
    const load = aboard.reduce(
      (sum, amounts) => sum.map((amount, kind) => amount + amounts[kind]),
      whole.units.amounts(anchor?.pickup),
    );
    return {
      ...vehicle,
      start: false,
      end: type.end !== NOWHERE && siteOf(whole.places[type.end]),
      ready: free,
      due,
      overtimeCost: due < latest ? given.overtimeCost : undefined,
      maxOvertime: due < latest ? latest - due : undefined,
      capacity: Object.fromEntries(
        whole.units.kinds.map((name, kind) => [name, Math.max(type.capacity[kind], load[kind])]),
      ),
      fixedCost: 0,
      startsEmpty: !past.bound,
      maxDuration: undefined,
      maxDistance: left(given.maxDistance, used.distance, home?.distance),
      maxDriving: left(given.maxDriving, used.driving, home?.driving),
      maxReloads: given.maxReloads && Math.max(0, given.maxReloads - reloads),
    };
  }

  private relations(): Relation[] {
    const { whole, stops, done } = this;
    const idsOf = (places: number[]): Id[] => places.flatMap((place) => stops.get(place)?.id ?? []);
    const given = whole.relations.map(({ kind, stops: related }) => {
      const drivers = [...new Set(related.flatMap((stop) => done.get(stop)?.driver ?? []))];
      const anchors = drivers
        .slice(0, kind === "apart" ? undefined : 1)
        .map((driver) => this.anchors[driver]?.id as Id);
      return { kind, stops: [...anchors, ...idsOf(related)] };
    });
    const locks = this.drivers
      .filter(({ isLocked }) => isLocked)
      .map(({ locked }): Relation => ({ kind: "ordered", stops: idsOf(locked) }));
    return [...given, ...locks];
  }

  private modelWith(ways: (WayHome | undefined)[]): Model {
    const { whole, stops } = this;
    const { instance, places } = whole;
    const [depot, ...depots] = places
      .slice(0, whole.customers.first)
      .map(({ stop, id, row }) => ({ ...stop, id, row }));
    const rest: InstanceUnderWay = {
      ...instance,
      loadKinds: whole.carriesLoad ? whole.units.kinds : [],
      isSoft: whole.isSoft,
      depot,
      depots: instance.depots && depots,
      customers: [...stops.values(), ...this.anchors.filter((anchor) => anchor !== undefined)],
      fleet: this.drivers.map((_, driver) => this.vehicleOf(driver, ways[driver])),
      shipments: instance.shipments?.filter(({ pickup, delivery }) =>
        [pickup, delivery].every((id) => stops.has(whole.customerNamed(id))),
      ),
      relations: this.relations(),
    };
    return new Model(rest);
  }
}
