// Whole-number scales for an instance. Where none is both exact and small enough, times and loads are rounded
// against the vehicle, so that what is feasible in whole numbers is feasible in the model.

import type { Model } from "../model/model.ts";
import { snap } from "../model/rounding.ts";
import type { Tight } from "../model/under-way.ts";
import { instantsOf, lastOpening, mostBusy, type Span, visitsIn } from "./spans.ts";

/** Scaled times and distances stay below this, so that sums of a few fit in 32 bits. */
export const NARROW = 2 ** 28;
/** Sums over a whole solution stay below this, so that doubles hold them exactly. */
export const EXACT = 2 ** 51;

/** With this in a scale, the usual speed factors leave whole times whole, so that a window that is just met stays met. */
const DIVISIBLE = 63;

export const up = (value: number): number => Math.ceil(snap(value));
export const down = (value: number): number => Math.floor(snap(value));

/** The coarsest of `first`, 10 * `first`, ... that makes all values whole, or else the finest that fits. */
export function chooseScale(values: number[] | undefined, first: number, finest: number): number {
  let scale = first;
  while (scale > finest) scale /= 10;
  const isWhole = (value: number): boolean => Number.isInteger(snap(value * scale));
  while (scale * 10 <= Math.min(finest, 1e15) && !values?.every(isWhole)) scale *= 10;
  return scale;
}

/** The scale of one kind of load. */
export class LoadScale {
  /** The sum of all amounts, scaled. */
  readonly total: number;
  readonly kind: number;
  readonly scale: number;
  private readonly most: number;

  constructor({ places, types }: Model, kind: number) {
    const amounts = places
      .flatMap(({ delivery, pickup, shipped, aboard }) => [
        aboard[kind],
        delivery[kind],
        pickup[kind],
        shipped[kind],
      ])
      .filter(Boolean);
    const total = amounts.reduce((sum, amount) => sum + amount, 0);
    this.kind = kind;
    this.most = 1 + total;
    const limits = types.map(({ capacity }) => Math.min(capacity[kind], this.most));
    const largest = limits.reduce((a, b) => Math.max(a, b));
    this.scale = chooseScale([...limits, ...amounts], 1, Math.min(1e14 / largest, EXACT / total));
    this.total = total * this.scale;
  }

  amount(value: number): number {
    return up(value * this.scale);
  }

  /** Three thirds must fit. The allowance is half of what the checker takes for noise. */
  limit(value: number): number {
    return value >= this.most
      ? Math.ceil(2 * this.most * this.scale)
      : down(value * this.scale * (1 + 5e-13));
  }
}

export class TimeScale {
  readonly scale: number;
  /** No route that keeps its windows ends later. It stands for any due date past it. */
  readonly open: number;
  /** The time of a forbidden arc. */
  readonly never: number;
  /** The longest that an arc can be and not be cut short. */
  readonly longestArc: number;
  /** The instance's time at our time 0. */
  private readonly origin: number;

  /** `isDistance` says that the times of arcs are their rounded distances. `isPriced` says that the length of a day counts. */
  constructor(model: Model, arcs: Span, largest: number, isDistance: boolean, isPriced: boolean) {
    const { places, types } = model;
    const instants = instantsOf(model).filter((time) => time > 0 && time < Infinity);
    const firstShift = types.reduce((first, { ready }) => Math.min(first, ready), Infinity);
    const lastShift = types.reduce((last, { due }) => Math.max(last, due), 0);
    const limits = [
      ...types.flatMap(({ given }) => [given.maxDuration, given.maxDriving, given.overtimeAfter]),
      ...places.map(({ maxRide }) => maxRide),
      ...types.flatMap(({ recurring }) =>
        recurring.flatMap(({ limit, spent, duration }) => [limit, spent, duration]),
      ),
      ...model.lags.map(({ least }) => Math.abs(least)),
    ];
    // Past the last due date and every limit, it no longer matters how late it is.
    const matters = [...instants, ...limits].reduce<number>(
      (most, time = 0) => (time < Infinity ? Math.max(most, time) : most),
      arcs.ordinary,
    );
    this.longestArc = isPriced ? arcs.longest : Math.min(arcs.longest, 2 * matters || 1);
    const busy = mostBusy(model, this.longestArc);
    const firstInstant = instants.reduce((first, time) => Math.min(first, time), Infinity);
    this.origin = model.hasUnixTimes ? Math.floor(Math.max(firstShift, firstInstant - busy)) : 0;
    const horizon = Math.min(lastShift, lastOpening(model) + busy) - this.origin;
    // The margin of what is tight in the rest of a day is for the finest scale.
    const owners = [
      ...places.map(({ stop }) => stop),
      ...types.flatMap(({ given }) => [given, ...(given.breaks ?? [])]),
    ];
    const isCoarse =
      isDistance &&
      !model.hasPeriods &&
      places.every(
        ({ stop, maxRide }) =>
          !(stop.setup || stop.setupByType || stop.serviceByType) && maxRide === Infinity,
      ) &&
      owners.every((owner) => !(owner as Tight).tightAfter);
    const times = isCoarse
      ? [
          ...instants.filter((time) => time - this.origin <= horizon),
          ...places.map(({ service }) => service),
          ...types.flatMap(({ given, breaks }) => [
            given.reloadTime ?? 0,
            ...breaks.map(({ duration }) => duration),
          ]),
          ...limits.filter((limit = Infinity): limit is number => limit < horizon),
        ]
      : undefined;
    this.scale = chooseScale(times, model.scale * (model.hasPeriods ? DIVISIBLE : 1), largest / horizon);
    // The margin covers the rounding up of every arc and service on a route.
    this.open = up(horizon * this.scale) + 4 * visitsIn(model).length + 32;
    this.never = this.open + 1 + Math.min(this.open, up(arcs.ordinary * this.scale));
  }

  /** A time that something takes. */
  taken(duration: number): number {
    return Math.min(this.never, up(duration * this.scale));
  }

  arc(duration: number): number {
    return this.taken(duration > this.longestArc && duration < Infinity ? this.longestArc : duration);
  }

  /** The longest that something may take. */
  limit(duration: number = Infinity): number {
    return down(duration * this.scale);
  }

  /** Unrounded. */
  instant(time: number): number {
    return (time - this.origin) * this.scale;
  }

  opening(time: number): number {
    return this.taken(Math.max(0, time - this.origin));
  }

  closing(time: number, owner: object = {}): number {
    return Math.max(
      0,
      Math.min(this.open, down((time - this.origin) * this.scale) + 3 * ((owner as Tight).tightAfter ?? 0)),
    );
  }
}
