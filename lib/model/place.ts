import { type Id, type Load, UNBOUNDED, type Window } from "./basics.ts";
import type { Stop } from "./instance.ts";
import type { StopUnderWay } from "./under-way.ts";

/** Stands for a start or an end that a vehicle does not have, and for the partner of a stop that has none. */
export const NOWHERE = -1;

/** The vehicles numbered from `first`, `count` of them. */
export interface Vehicles {
  first: number;
  count: number;
}

/** A stop with its defaults filled in. On the globe, x is the longitude and y the latitude. */
export interface Place {
  stop: StopUnderWay;
  id: Id;
  x: number;
  y: number;
  /** In the matrices. */
  row: number;
  /** In order, and apart. `ready` and `due` are their outer ends; `due` is Infinity when open. They allow for any lateness. */
  windows: Window[];
  ready: number;
  due: number;
  /** The due date past which a `lateCost` is paid, or Infinity. */
  softDue: number;
  service: number;
  /** For each of the model's kinds of load. */
  delivery: number[];
  pickup: number[];
  /** What it gets of the goods that its vehicle has aboard already. */
  aboard: number[];
  /** The other half of its shipment. */
  partner: number;
  isPickup: boolean;
  /** The shipment's load, and its longest ride. */
  shipped: number[];
  maxRide: number;
  /** Whether it may be left out. */
  isOptional: boolean;
  /** The only vehicles that may serve it, and its position among a vehicle's first stops. */
  tiedTo: Vehicles | undefined;
  fixedAt: number | undefined;
  /** What some vehicles pay to serve it. A single vehicle comes before its type. */
  surcharges?: (Vehicles & { cost: number })[];
  /** The lists of days on which it may be visited, by number, unless it is visited once on any day. */
  patterns?: number[][];
  /** The most visits that the search may give it, if that is more than one. */
  mostVisits?: number;
  /** Whether a relation times it. */
  isTimed?: boolean;
  /** In the rest of a day: the vehicle that had it, and those that may not take it. */
  promisedTo?: number;
  barred?: Vehicles[];
}

/** The name of the kind of load that is given as a plain number. */
export const PLAIN = "";

export const kindsIn = (load: Load | undefined): string[] =>
  typeof load === "object" ? Object.keys(load).filter((kind) => load[kind] > 0) : load ? [PLAIN] : [];

export function amountOf(load: Load | undefined, kind: string): number | undefined {
  if (typeof load !== "object") return kind === PLAIN ? load : undefined;
  return Object.hasOwn(load, kind) ? load[kind] : undefined;
}

/** Turns the numbers that a user gave into what they mean, which depends on the whole instance. */
export class Units {
  readonly kinds: string[];
  readonly hasUnixTimes: boolean;
  private readonly nothing: number[];

  constructor(kinds: string[], hasUnixTimes: boolean) {
    this.kinds = kinds;
    this.hasUnixTimes = hasUnixTimes;
    this.nothing = kinds.map(() => 0);
  }

  amounts(load: Load | undefined): number[] {
    return load ? this.kinds.map((kind) => amountOf(load, kind) ?? 0) : this.nothing;
  }

  due(time: number = Infinity): number {
    return time >= UNBOUNDED && !this.hasUnixTimes ? Infinity : time;
  }

  windows({ ready = 0, due, windows }: Pick<Stop, "ready" | "due" | "windows">): Window[] {
    if (!windows) return [[ready, this.due(due)]];
    const merged: Window[] = [];
    for (const [opens, closes] of windows.toSorted((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && opens <= last[1]) last[1] = Math.max(last[1], this.due(closes));
      else merged.push([opens, this.due(closes)]);
    }
    return merged;
  }
}

export function toPlace(stop: StopUnderWay, number: number, units: Units): Place {
  const windows = units.windows(stop);
  const last = windows[windows.length - 1];
  const softDue = stop.lateCost === undefined ? Infinity : last[1];
  if (softDue < Infinity) last[1] = units.due(softDue + (stop.maxLate ?? Infinity));
  return {
    stop,
    id: stop.id ?? number,
    x: stop.x ?? stop.lon ?? Number.NaN,
    y: stop.y ?? stop.lat ?? Number.NaN,
    row: stop.row ?? stop.location ?? number,
    windows,
    ready: windows[0][0],
    due: last[1],
    softDue,
    service: stop.service ?? 0,
    delivery: units.amounts(stop.demand ?? stop.delivery),
    pickup: units.amounts(stop.pickup),
    aboard: units.amounts(stop.aboard),
    partner: NOWHERE,
    isPickup: false,
    shipped: units.amounts(0),
    maxRide: Infinity,
    isOptional: stop.prize !== undefined || stop.priority !== undefined,
    tiedTo: undefined,
    fixedAt: undefined,
  };
}

/** The due date of a place or a shift as it was given, without any lateness or overtime. */
export const promisedDue = ({ due, softDue }: Pick<Place, "due" | "softDue">): number =>
  Math.min(due, softDue);

/** Its windows as they were given, without any lateness. */
export const promisedWindows = ({ windows, softDue }: Place): Window[] =>
  windows.map(([opens, closes]) => [opens, Math.min(closes, softDue)]);

/** Its stop, with each due date so much earlier, but not before its window opens. */
export function withMargin(place: Place, margin: number): StopUnderWay {
  const windows = promisedWindows(place).map(
    ([opens, closes]): Window => [opens, Math.max(opens, closes - margin)],
  );
  return place.stop.isAnchor ? place.stop : { ...place.stop, ready: undefined, due: undefined, windows };
}

/** Where it is, for another stop at the same site. */
export const siteOf = ({ stop: { x, y, lat, lon, location }, row }: Place): StopUnderWay => ({
  x,
  y,
  lat,
  lon,
  location,
  row,
});

const isAmong = ({ first, count }: Vehicles, vehicle: number): boolean =>
  vehicle >= first && vehicle < first + count;

export const admits = ({ tiedTo, barred }: Place, vehicle: number): boolean =>
  (!tiedTo || isAmong(tiedTo, vehicle)) && !barred?.some((some) => isAmong(some, vehicle));

export const surchargeAt = ({ surcharges }: Place, vehicle = -1): number =>
  surcharges?.find((some) => isAmong(some, vehicle))?.cost ?? 0;

/** Where deliveries come first, no delivery may follow such a stop. */
export const isReturn = ({ stop, pickup }: Place): boolean => stop.hasCollected ?? pickup.some(Boolean);

/** Whether the vehicle that serves a stop must have loaded for it at a depot. */
export const needsLoading = ({ stop, delivery }: Place): boolean => !!stop.release || delivery.some(Boolean);

function byType(times: Record<string, number> | undefined, type: string | undefined): number | undefined {
  return times && type !== undefined && Object.hasOwn(times, type) ? times[type] : undefined;
}

export const serviceAt = ({ stop, service }: Place, type: string | undefined): number =>
  byType(stop.serviceByType, type) ?? service;

export const setupAt = ({ stop }: Place, type: string | undefined): number =>
  byType(stop.setupByType, type) ?? stop.setup ?? 0;

/** The box around some places. */
export function bounds(places: Pick<Place, "x" | "y">[]): {
  left: number;
  bottom: number;
  width: number;
  height: number;
} {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of places) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { left, bottom, width: right - left, height: top - bottom };
}
