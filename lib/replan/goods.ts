// One vehicle's goods, order by order. They leave it only at their stop or at a depot.

import { tidy } from "../checker/noise.ts";
import { asLoad } from "../checker/route.ts";
import type { Id, Load } from "../model/basics.ts";
import { quote, reject } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE, needsLoading } from "../model/place.ts";
import { identify, isAt } from "./identity.ts";
import type { Past } from "./past.ts";
import { type Handling, pointOf, type SpareGoods } from "./record.ts";
import type { Row, Stated } from "./stated.ts";

/** Goods that have come aboard for one stop. */
export interface Parcel extends Omit<SpareGoods, "load"> {
  /** Undefined if the instance has lost the stop. */
  place: number | undefined;
  amounts: number[];
  /** The visits at which it came aboard, -1 being the start, and at which it was handed over. */
  from: number;
  to?: number;
}

export const sumOfAmounts = (all: number[][], { units }: Model): number[] =>
  all.reduce((sum, amounts) => sum.map((amount, kind) => tidy(amount + amounts[kind])), units.amounts(0));

const less = (a: number[], b: number[]): number[] =>
  a.map((amount, kind) => Math.max(0, tidy(amount - b[kind])));

export const loadIfAny = (model: Model, amounts: number[]): Load | undefined =>
  amounts.some(Boolean) ? asLoad(model, amounts) : undefined;

/** What a visit handles, if all goes as the instance has it. */
export function handlingAt(model: Model, customer: number, part?: number): Handling {
  const { pickup, isPickup, shipped, partner } = model.places[customer];
  const delivery = model.places[customer].delivery.map((amount) => amount && (part ?? amount));
  const shipment = isPickup && { ship: asLoad(model, shipped), to: model.places[partner].id };
  return { drop: loadIfAny(model, delivery), take: loadIfAny(model, pickup), ...shipment };
}

export class Goods {
  parcels: Parcel[] = [];
  /** By visit. */
  readonly handled: Handling[] = [];
  /** The trip that the vehicle is on. */
  readonly trip: number;
  private readonly model: Model;
  private readonly past: Past;
  /** By trip, the visit at which it began. */
  private readonly starts: number[];

  /** `placeNamed` knows the stops by the ids that the plan has for them. */
  constructor(
    model: Model,
    type: VehicleType,
    stated: Stated,
    past: Past,
    now: number,
    placeNamed: (id: Id) => number | undefined,
  ) {
    this.model = model;
    this.past = past;
    this.starts = [-1, ...past.visits.flatMap(({ reload }, index) => (reload ? index : []))];
    this.trip = this.starts.length - 1;
    this.load(type, stated, now);
    const isAtDepot = past.bound && model.isDepot(past.bound.place) && past.bound.arrival <= now;
    const spare = stated.record?.spare ?? [];
    const places = identify(model, spare);
    for (const [index, { load, ...goods }] of spare.entries()) {
      if (goods.isShipped || goods.trip > this.trip) continue;
      // An order that is wanted again is served from what is still aboard, unless that has been left at a depot.
      const isGone = (goods.until ?? Infinity) <= this.trip || isAtDepot;
      const until = goods.until ?? (isGone ? this.trip + 1 : undefined);
      this.parcels.push({
        ...goods,
        until,
        place: isGone ? undefined : places[index],
        amounts: model.units.amounts(load),
        from: this.starts[goods.trip],
      });
    }
    for (const [index, row] of past.rows.entries()) this.visit(row, index, now, placeNamed);
    for (const parcel of this.parcels)
      parcel.until ??= spare.find(
        ({ id, isShipped }) => isShipped && parcel.isShipped && id === parcel.id,
      )?.until;
  }

  /** Lists the goods of the trips that have begun. */
  private load(type: VehicleType, { rows, record: whole }: Stated, now: number): void {
    const { model, past } = this;
    let own = 0;
    for (const [index, row] of rows.entries()) {
      const { id, place, record, loadedEarlier, times } = row;
      if (model.isDepot(place)) own++;
      const trip = record?.trip ?? (loadedEarlier ? Math.max(0, Math.min(own - 1, this.trip)) : own);
      const isVisited = past.rows.includes(row);
      const isServedUnseen = place === undefined && index < past.passed && (times[2] ?? Infinity) < now;
      // Of a route that was cut short, all that is still aboard is recorded as spare.
      if (model.isDepot(place) || trip > this.trip || isServedUnseen || (whole?.isCut && !isVisited))
        continue;
      const stop = model.places[place ?? -1];
      const amounts = record ? model.units.amounts(record.drop) : stop?.delivery;
      const isLoaded = record ? amounts.some(Boolean) || !!stop?.stop.release : stop && needsLoading(stop);
      if (stop && (isLoaded || isVisited) && !isAt(model, place as number, record?.site))
        reject(
          `${quote(id)} is ${isVisited ? "done or under way" : "loaded"}, but the instance now has it at another site; give a new order another id or, if its address was corrected, clear its record in the plan`,
        );
      if (!isLoaded || (trip === 0 && type.given.startsEmpty && !isVisited)) continue;
      this.parcels.push({
        id: stop?.id ?? id,
        site: stop ? pointOf(stop) : record?.site,
        place,
        amounts,
        trip,
        from: this.starts[trip],
      });
    }
  }

  /** What a visit handed over holds once it has begun. Until then, the instance says what it wants. */
  private visit(
    { record }: Row,
    index: number,
    now: number,
    placeNamed: (id: Id) => number | undefined,
  ): void {
    const { model, past, parcels } = this;
    const { customer, start, failed, reload } = past.visits[index];
    const isRecorded = record && (start < now || model.places[customer].stop.isGone);
    const { drop, short, take, ship, to, from, at } = isRecorded
      ? record
      : { ...handlingAt(model, customer), short: undefined };
    const trip = this.starts.findLastIndex((visit) => visit <= index);
    const own = parcels.filter(({ place, to }) => place === customer && to === undefined);
    const wanted = model.units.amounts(drop);
    let lacking = wanted;
    for (const parcel of own) {
      const handed = parcel.isShipped ? parcel.amounts : less(lacking, less(lacking, parcel.amounts));
      const surplus = less(parcel.amounts, handed);
      if (!parcel.isShipped) lacking = less(lacking, handed);
      if (surplus.some(Boolean))
        parcels.push({ ...parcel, place: undefined, amounts: surplus, until: parcel.until ?? trip + 1 });
      Object.assign(parcel, { amounts: handed }, failed ? { until: trip + 1 } : { to: index });
    }
    // Goods that were fetched from another vehicle fill an order as those from a depot do.
    const fetched =
      model.places[customer].partner === NOWHERE
        ? own.filter(({ isShipped }) => isShipped).map(({ amounts }) => amounts)
        : [];
    const missing = loadIfAny(model, less(lacking, sumOfAmounts(fetched, model)));
    const dropped = loadIfAny(model, less(wanted, lacking));
    this.handled.push(
      reload
        ? {}
        : {
            drop: dropped,
            short: short ?? missing,
            trip: own.find(({ isShipped }) => !isShipped)?.trip,
            take,
            ship,
            to,
            from,
            at,
          },
    );
    if (failed || to === undefined) return;
    const { isPickup, partner } = model.places[customer];
    const place = isPickup ? partner : placeNamed(to);
    const stop = model.places[place ?? -1];
    this.handled[index].to = stop?.id ?? to;
    parcels.push({
      id: stop?.id ?? to,
      site: stop && pointOf(stop),
      place,
      amounts: model.units.amounts(ship),
      trip,
      from: index,
      isShipped: true,
    });
  }

  /** Keeps for each stop no more than it `wants`, which is undefined if it is not to be served. The rest goes back to a depot. */
  writeOff(wants: (place: number, isShipped: boolean) => number[] | undefined): void {
    const lacking = new Map<string, number[] | undefined>();
    for (const parcel of this.parcels.filter(({ to }) => to === undefined)) {
      const { place, amounts, isShipped = false, until = this.trip + 1 } = parcel;
      const key = `${place} ${isShipped}`;
      const wanted =
        place === undefined || until <= this.trip ? undefined : (lacking.get(key) ?? wants(place, isShipped));
      const surplus = wanted && !isShipped ? less(amounts, wanted) : [];
      if (surplus.some(Boolean)) this.parcels.push({ ...parcel, place: undefined, amounts: surplus, until });
      Object.assign(
        parcel,
        wanted
          ? { until: undefined, amounts: surplus.length > 0 ? less(amounts, surplus) : amounts }
          : { until },
      );
      lacking.set(key, wanted && less(wanted, amounts));
    }
  }

  /** Those that are aboard for stops to come. */
  get live(): Parcel[] {
    return this.parcels.filter(({ to, until }) => to === undefined && until === undefined);
  }

  /** What is aboard at the start, and after each visit. */
  aboard(): number[][] {
    const { model, past, parcels, handled, starts } = this;
    const returns = handled.flatMap(({ take }, from) =>
      take && !past.visits[from].failed
        ? { amounts: model.units.amounts(take), from, to: starts.find((visit) => visit > from) }
        : [],
    );
    const spans = [
      ...returns,
      ...parcels.map((parcel) => ({ ...parcel, to: parcel.to ?? starts[parcel.until ?? -1] })),
    ];
    return [-1, ...past.visits.keys()].map((visit) =>
      sumOfAmounts(
        spans.flatMap(({ amounts, from, to = Infinity }) => (from <= visit && visit < to ? [amounts] : [])),
        model,
      ),
    );
  }
}
