// The stops that are still to serve, and what the past and the locks ask of them.
import { asLoad } from "../checker/route.ts";
import { permits } from "../checker/rules.ts";
import type { Visit } from "../checker/solution.ts";
import { quote, reject } from "../model/errors.ts";
import type { Stop, StopUnderWay, Window } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { type Place, promisedWindows } from "../model/place.ts";
import { type Driver, idOf } from "./driver.ts";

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

export class StopsLeft {
  /** By place of the whole day. */
  readonly done = new Map<number, { driver: number; visit: Visit }>();
  readonly stops = new Map<number, StopUnderWay>();

  private readonly whole: Model;
  private readonly drivers: Driver[];

  constructor(whole: Model, drivers: Driver[]) {
    this.whole = whole;
    this.drivers = drivers;
    for (const [driver, { past }] of drivers.entries())
      for (const visit of past?.visits ?? []) {
        if (!visit.reload && this.done.has(visit.customer))
          reject(`the plan serves ${quote(visit.id)} twice before now`);
        if (!visit.reload) this.done.set(visit.customer, { driver, visit });
      }
    this.listStops();
  }

  private tie(customer: number, driver: number, why: string): void {
    const stop = this.stops.get(customer);
    const { vehicle, type } = this.drivers[driver];
    const id = idOf(this.drivers[driver]);
    if (!stop) return;
    if (!permits(this.whole.places[customer], type, vehicle) || (stop.vehicle ?? id) !== id)
      reject(`customer ${quote(stop.id)} is tied to another vehicle, but ${why} ${quote(id)}`);
    stop.vehicle = id;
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
        vehicle: tiedTo?.count === 1 ? idOf(this.drivers[numbers.get(tiedTo.first) as number]) : undefined,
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
}
