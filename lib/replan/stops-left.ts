// The stops that are still to serve, and what the past and the locks ask of them.

import { asLoad } from "../checker/route.ts";
import { permits } from "../checker/rules.ts";
import type { Window } from "../model/basics.ts";
import { quote, reject } from "../model/errors.ts";
import type { Shipment, Stop } from "../model/instance.ts";
import { NOWHERE, type Place, promisedWindows, serviceAt, setupAt, surchargeAt } from "../model/place.ts";
import { showTime } from "../model/times.ts";
import type { StopUnderWay } from "../model/under-way.ts";
import { loadIfAny, type Parcel, sumOfAmounts } from "./goods.ts";
import type { Handling } from "./record.ts";
import { type Driver, isOpen, type State } from "./state.ts";
import { isFinished } from "./vehicles-left.ts";

/** The hours of a stop that must also start by some `deadline`, which is not before its first window, and no sooner than `soonest`. */
function hoursUntil(place: Place, deadline: number, soonest = 0): Stop {
  const open = promisedWindows(place).filter(([opens]) => opens <= deadline);
  const isSoft = open.length === place.windows.length && place.softDue < deadline;
  return {
    ready: undefined,
    due: undefined,
    windows: open
      .filter(([, closes], at) => closes >= soonest || (isSoft && at === open.length - 1))
      .map(
        ([opens, closes]): Window => [
          Math.max(opens, soonest),
          Math.max(soonest, Math.min(closes, deadline)),
        ],
      ),
    lateCost: isSoft ? place.stop.lateCost : undefined,
    maxLate: isSoft ? Math.min(place.due, deadline) - Math.max(soonest, place.softDue) : undefined,
  };
}

export class StopsLeft {
  /** By place of the whole day. */
  readonly stops = new Map<number, StopUnderWay>();
  /** Those that can no longer be served, and why. One whose pickup has failed `isExcused`. */
  readonly closed = new Map<number, { message: string; isExcused: boolean }>();
  /** What a visit would handle, where the instance does not tell. */
  readonly handling = new Map<number, Handling>();
  readonly shipments: Shipment[];
  private readonly state: State;

  constructor(state: State) {
    const { model, drivers } = state;
    this.state = state;
    this.list();
    for (const driver of drivers) {
      const live = driver.past?.cutAt === undefined ? (driver.goods?.live ?? []) : [];
      for (const place of new Set(live.map((parcel) => parcel.place as number)))
        this.carry(
          driver,
          place,
          live.filter((parcel) => parcel.place === place),
        );
      for (const place of driver.locked) this.lock(driver, place);
    }
    const fetches = this.fetchStranded();
    this.followPickups();
    this.followRelations();
    this.followLags();
    this.followSets();
    const isLeft = ({ pickup, delivery }: Shipment): boolean =>
      [pickup, delivery].every((id) => this.stops.has(model.customerNamed(id)));
    this.shipments = [...(model.instance.shipments ?? []), ...fetches].filter(isLeft);
  }

  private list(): void {
    const { state, stops } = this;
    const { model, drivers, plan } = state;
    const ids = new Map(drivers.map(({ vehicle, id }) => [vehicle, id]));
    const owners = new Map(
      plan.stops.flatMap((listed, vehicle) => listed.map((stop) => [stop, ids.get(vehicle)])),
    );
    for (const customer of model.customerNumbers().filter((place) => isOpen(state, place))) {
      const place = model.places[customer];
      const { stop, id, row, tiedTo, surcharges } = place;
      // Each vehicle has an entry of its own here, so what names a type must name each.
      const others =
        tiedTo && tiedTo.count > 1
          ? drivers.filter(({ type, vehicle }) => !permits(place, type, vehicle))
          : undefined;
      stops.set(customer, {
        ...stop,
        id,
        row,
        vehicle: tiedTo?.count === 1 ? ids.get(tiedTo.first) : undefined,
        barred: others?.map((driver) => driver.id),
        vehicleCosts:
          surcharges &&
          Object.fromEntries(
            drivers
              .map((driver) => [driver.id, surchargeAt(place, driver.vehicle)])
              .filter(([, cost]) => cost),
          ),
        promisedTo: owners.get(customer),
      });
    }
  }

  private close(customer: number, message: string, isExcused = false): void {
    const { model, stranded } = this.state;
    if (!this.stops.delete(customer)) return;
    this.closed.set(customer, { message, isExcused });
    this.stops.delete(stranded.get(customer)?.fetch ?? NOWHERE);
    this.close(
      model.places[customer].partner,
      `the other stop of its shipment cannot be served, as ${message}`,
      isExcused,
    );
  }

  /** Returns whether the stop allows it. */
  private tie(customer: number, { id, type, vehicle }: Driver): boolean {
    const stop = this.stops.get(customer);
    if (stop && (!permits(this.state.model.places[customer], type, vehicle) || (stop.vehicle ?? id) !== id))
      return false;
    if (stop) stop.vehicle = id;
    return true;
  }

  /** A stop gets what was loaded for it, and needs nothing more from a depot. */
  private supply(customer: number, parcels: Parcel[]): void {
    const { model } = this.state;
    const { delivery, partner } = model.places[customer];
    const filling = parcels.filter(({ isShipped }) => !isShipped || partner === NOWHERE);
    if (filling.length === 0) return;
    const loaded = sumOfAmounts(
      filling.map(({ amounts }) => amounts),
      model,
    );
    const own = filling.filter(({ isShipped }) => !isShipped && !this.state.stranded.has(customer));
    this.handling.set(customer, {
      drop: loadIfAny(
        model,
        sumOfAmounts(
          own.map(({ amounts }) => amounts),
          model,
        ),
      ),
      short: loadIfAny(
        model,
        delivery.map((amount, kind) => Math.max(0, amount - loaded[kind])),
      ),
      trip: own[0]?.trip,
    });
    Object.assign(this.stops.get(customer) ?? {}, {
      demand: undefined,
      delivery: undefined,
      release: undefined,
    });
  }

  private carry(driver: Driver, customer: number, parcels: Parcel[]): void {
    const { model, now } = this.state;
    const [stop, name] = [this.stops.get(customer), quote(driver.id)];
    if (!this.tie(customer, driver))
      reject(`customer ${quote(stop?.id)} is tied to another vehicle, but its goods are aboard ${name}`);
    this.supply(customer, parcels);
    if (stop)
      stop.aboard = asLoad(
        model,
        sumOfAmounts(
          parcels.map(({ amounts }) => amounts),
          model,
        ),
      );
    if (isFinished(driver, model, now))
      this.close(customer, `its goods stay aboard ${name}, whose day is over`);
  }

  private lock(driver: Driver, customer: number): void {
    const stop = this.stops.get(customer);
    if (!this.tie(customer, driver))
      reject(`customer ${quote(stop?.id)} is tied to another vehicle, but is locked to ${quote(driver.id)}`);
    if (stop) stop.isLocked = true;
  }

  /** The goods of a vehicle that is out of service are shipments from where it stands. */
  private fetchStranded(): Shipment[] {
    const { model, stranded } = this.state;
    return [...stranded].map(([customer, { parcels, driver, at, fetch }]) => {
      const [{ stop, id, row }, to] = [model.places[fetch], model.places[customer]];
      const load = asLoad(
        model,
        sumOfAmounts(
          parcels.map(({ amounts }) => amounts),
          model,
        ),
      );
      this.supply(customer, parcels);
      this.stops.set(fetch, { ...stop, id, row, ready: driver.past?.cutAt });
      this.handling.set(fetch, { ship: load, to: to.id, from: driver.id, at: model.places[at]?.id });
      // Its goods are chosen, so the others of its group are not.
      for (const member of model.groups.get(String(to.stop.group)) ?? [])
        if (member !== customer) this.stops.delete(member);
      Object.assign(this.stops.get(customer) ?? {}, { group: undefined, promisedTo: undefined });
      if (to.isPickup)
        this.close(customer, `its goods are aboard ${quote(driver.id)}, which is out of service`);
      return { pickup: id, delivery: to.id, load };
    });
  }

  private followPickups(): void {
    const { model, done, now } = this.state;
    for (const [pickup, { visit }] of done) {
      const { isPickup, partner, maxRide } = model.places[pickup];
      const delivery = isPickup ? this.stops.get(partner) : undefined;
      if (!delivery) continue;
      const deadline = visit.departure + maxRide;
      Object.assign(delivery, { prize: undefined, priority: undefined });
      if (visit.failed) this.close(partner, `its pickup ${quote(visit.id)} has failed`, true);
      else if (deadline < Math.max(now, model.places[partner].ready) - 1e-6)
        this.close(partner, `its longest ride ends at ${showTime(model, deadline)}`);
      else if (maxRide < Infinity)
        Object.assign(delivery, hoursUntil(model.places[partner], deadline + 1e-8));
    }
  }

  /** A stop that has begun gives those that are timed with it their hours. */
  private followLags(): void {
    const { model, done, now } = this.state;
    const hours = new Map<number, Window>();
    for (const { from, to, least } of model.lags) {
      const [before, after] = [from, to].map((stop) => done.get(stop)?.visit.start);
      const open = before === undefined ? from : to;
      const [soonest, deadline] = hours.get(open) ?? [0, Infinity];
      if (before !== undefined || after !== undefined)
        hours.set(
          open,
          before === undefined
            ? [soonest, Math.min(deadline, (after as number) - least)]
            : [Math.max(soonest, before + least), deadline],
        );
    }
    for (const [customer, [soonest, deadline]] of hours) {
      const [place, stop] = [model.places[customer], this.stops.get(customer)];
      const own = hoursUntil(place, deadline + 2e-8, Math.max(0, soonest - 2e-8));
      if (deadline < Math.max(now, soonest) - 1e-6 || soonest > place.due + 1e-6 || !own.windows?.length)
        this.close(
          customer,
          "it can no longer start in step with a stop that has begun; if that began later, say when",
        );
      else if (stop)
        Object.assign(stop, own, deadline === Infinity && place.due === Infinity && { maxLate: undefined });
    }
    // An anchor at its site would spare a stop its setup.
    for (const { past, type } of this.state.drivers) {
      const [place, stop] = [
        model.places[past?.awaited?.place ?? -1],
        this.stops.get(past?.awaited?.place ?? -1),
      ];
      if (stop && setupAt(place, type.given.type) > 0)
        Object.assign(stop, {
          service: setupAt(place, type.given.type) + serviceAt(place, type.given.type),
          serviceByType: undefined,
          setup: undefined,
          setupByType: undefined,
        });
    }
  }

  /** Once a stop of a set is served, the others must be. Once one cannot be, none of the others is. */
  private followSets(): void {
    const { model, done } = this.state;
    for (let left = 0; left !== this.stops.size; ) {
      left = this.stops.size;
      for (const set of model.sets) {
        const lost = set.find((stop) => this.closed.has(stop) || done.get(stop)?.visit.failed);
        const isBegun = set.some((stop) => done.has(stop));
        for (const customer of set)
          if (lost !== undefined)
            this.close(
              customer,
              `it is served only with ${quote(model.places[lost].id)}, which cannot be`,
              this.closed.get(lost)?.isExcused ?? true,
            );
          else if (isBegun)
            Object.assign(this.stops.get(customer) ?? {}, { prize: undefined, priority: undefined });
      }
    }
  }

  private followRelations(): void {
    const { model, done } = this.state;
    for (const { kind, stops: related } of model.relations)
      for (const [index, other] of related.entries()) {
        const { driver, visit } = done.get(other) ?? {};
        if (!driver || visit?.failed) continue;
        const served = `${quote(visit?.id)}, which ${quote(driver.id)} has served`;
        for (const [at, customer] of related.entries()) {
          const stop = this.stops.get(customer);
          if (kind === "ordered" && at < index) this.close(customer, `it had to come before ${served}`);
          else if (kind !== "apart" && !this.tie(customer, driver))
            this.close(customer, `it must share a vehicle with ${served}`);
          else if (kind === "apart" && stop) stop.barred = [...(stop.barred ?? []), driver.id];
        }
      }
    for (const [customer, { vehicle, barred }] of this.stops)
      if (vehicle !== undefined && barred?.includes(vehicle))
        this.close(
          customer,
          `only ${quote(vehicle)} could serve it, which has served a stop that it must be apart from`,
        );
  }
}
