// What is left of each vehicle's day.
// One that is under way starts from nowhere, and has an anchor as its first stop: the place where it is next free.

import { asLoad } from "../checker/route.ts";
import type { Route } from "../checker/solution.ts";
import type { Id, Window } from "../model/basics.ts";
import type { Break } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { isReturn, NOWHERE, siteOf } from "../model/place.ts";
import type { BreakUnderWay, StopUnderWay, VehicleUnderWay } from "../model/under-way.ts";
import { loadIfAny, sumOfAmounts } from "./goods.ts";
import { sumLegs } from "./legs.ts";
import type { Driver, State } from "./state.ts";
import { breaksFrom } from "./stated.ts";

/** By their place in the whole day. */
type Stops = Map<number, StopUnderWay>;

/** The least that a vehicle needs to get to its end, which no limit can deny it any more. */
export type WayHome = Pick<Route, "end" | "distance"> & { driving: number };

/** A plan's times are rounded to eight decimals, which must not make a vehicle late. */
const NOISE = 2e-8;
/** The search rounds against a vehicle, so a limit that is stretched for it is stretched by this more. */
const LEEWAY = 0.01;

const withoutNoise = (time: number): number => (Number(time.toFixed(2)) === time ? time : time - NOISE / 2);

/** Whether a vehicle can take on nothing more. */
export function isFinished({ type, past }: Driver, model: Model, now: number): boolean {
  if (!past?.bound?.isEnd) return past?.cutAt !== undefined;
  const { place, arrival } = past.bound;
  const hasReloadsLeft =
    past.visits.filter(({ reload }) => reload).length < (type.given.maxReloads ?? Infinity);
  const closes = Math.min(
    type.due,
    model.places[place].due,
    past.start + (type.given.maxDuration ?? Infinity),
  );
  return !type.reloads.includes(place) || !hasReloadsLeft || Math.max(arrival, now) > closes;
}

/** What it has aboard for stops to come, and what is going back to a depot. */
function loadsOf({ goods, past }: Driver, model: Model): { loaded: number[]; returning: number[] } {
  const loaded = sumOfAmounts(goods?.live.map(({ amounts }) => amounts) ?? [], model);
  const aboard = (past?.bound ? undefined : goods?.aboard().at(-1)) ?? loaded;
  return { loaded, returning: aboard.map((amount, kind) => Math.max(0, amount - loaded[kind])) };
}

export function anchorOf(driver: Driver, { model, now }: State, stops: Stops): StopUnderWay | undefined {
  const { past, type } = driver;
  if (!past) return undefined;
  const { visits, bound } = past;
  const place =
    model.places[(bound ?? past.awaited)?.place ?? visits.at(-1)?.customer ?? Math.max(0, type.start)];
  const ready = Math.max(now, withoutNoise(past.free));
  let id = `(${driver.id})`;
  while (model.stopNamed(id) !== undefined) id += "'";
  const anchor: StopUnderWay = { ...siteOf(place), id, ready, due: ready, isAnchor: true };
  if (isFinished(driver, model, now)) return anchor;
  // At a depot, the anchor is the reload, which waits for nothing but goods.
  if (bound) {
    const released = [...stops.values()].reduce((last, { release = 0 }) => Math.max(last, release), 0);
    anchor.ready = Math.max(ready, place.ready);
    anchor.due = Math.max(anchor.ready, Math.min(released, place.due));
    anchor.service = type.given.reloadTime;
  }
  anchor.pickup = loadIfAny(model, loadsOf(driver, model).returning);
  anchor.hasCollected = visits.some(({ customer }) => isReturn(model.places[customer]));
  return anchor;
}

/** The breaks that are left. One that a vehicle under way has missed is due at the next chance. */
function breaksOf({ type, past }: Driver, now: number, anchor: StopUnderWay | undefined): Break[] {
  const left = past
    ? past.owed.filter(({ id }) => !past.breaks.some((taken) => taken.id === id))
    : breaksFrom(type, now);
  if (!anchor) return left.map(({ given, id }) => ({ ...given, id }));
  let chance = (anchor.due as number) + (anchor.service ?? 0);
  return left.map(({ given, id, windows, duration, maxLoad }) => {
    const [opens, closes] = windows.at(-1) as Window;
    const due = closes >= chance ? closes : maxLoad ? Infinity : chance + LEEWAY;
    const mayLapse = given.mayLapse && closes >= chance;
    chance = Math.max(chance, windows.find(([, each]) => each >= chance)?.[0] ?? 0) + duration;
    return {
      ...given,
      id,
      mayLapse,
      ready: undefined,
      due: undefined,
      windows: windows.with(-1, [opens, due]),
    };
  });
}

/** The breaks that recur, each with the driving and the work since the vehicle last stood still for long enough. */
function recurringOf({ type, past }: Driver, anchor: StopUnderWay | undefined): BreakUnderWay[] {
  const breaks = [...new Map(type.recurring.map(({ id, given }) => [given, { ...given, id }])).values()];
  if (!past || !anchor) return breaks;
  const { visits, start, free } = past;
  const until = anchor.due as number;
  const waits = [...visits.map((visit) => [visit.arrival, visit.start]), [free, until]];
  const rests = past.breaks.map((rest) => [rest.start, rest.end]);
  const services = visits.map((visit) => [visit.start, visit.departure]);
  const still = [...waits, ...rests, ...past.breaks.map((rest) => [rest.start - rest.wait, rest.start])];
  return breaks.map((rest) => {
    const since = still.reduce(
      (last, [from, to]) => (to - from >= rest.duration - NOISE ? Math.max(last, to) : last),
      start,
    );
    const lengthOf = (spans: number[][]): number =>
      spans.reduce((sum, [from, to]) => sum + Math.max(0, to - Math.max(from, since)), 0);
    // The anchor has its time, so no break can come before it.
    const afterWork = Math.min(
      until - since - lengthOf(rests),
      (rest.afterWork ?? 0) - (until - (anchor.ready as number)) - (anchor.service ?? 0),
    );
    return {
      ...rest,
      spent: {
        afterDriving: Math.max(0, until - since - lengthOf([...still, ...services]) - NOISE),
        afterWork: Math.max(0, afterWork - NOISE),
      },
    };
  });
}

/** Without its way home, a vehicle under way has no limits. */
export function vehicleOf(
  driver: Driver,
  { model, now }: State,
  stops: Stops,
  anchor?: StopUnderWay,
  home?: WayHome,
): VehicleUnderWay {
  const { id, type, past, locked, isLocked } = driver;
  const { given } = type;
  const free = anchor?.ready ?? Math.max(now, type.ready);
  const fixed = (given.firstStops ?? []).filter((first) => stops.has(model.customerNamed(first)));
  // A locked route's later trips keep their order by a relation.
  const reload = locked.findIndex((place) => model.isDepot(place));
  const leading = isLocked
    ? locked.slice(0, reload < 0 ? undefined : reload).flatMap((place) => stops.get(place)?.id ?? [])
    : [];
  const served = past?.visits.filter(({ reload }) => !reload).length ?? 0;
  const anchors = anchor ? [anchor.id as Id] : [];
  const room = Math.min(
    Math.max(0, (given.maxStops ?? Infinity) - served),
    isLocked ? locked.filter((place) => stops.has(place)).length : Infinity,
  );
  const { distance, driving } = past
    ? sumLegs(type, past.start, past.visits, past.breaks, (past.bound ?? past.awaited)?.place ?? NOWHERE)
    : { distance: 0, driving: 0 };
  const reloads = past ? past.visits.length - served + Number(past.bound !== undefined) : 0;
  const vehicle: VehicleUnderWay = {
    ...given,
    id,
    count: 1,
    firstStops: [...anchors, ...(leading.length > fixed.length ? leading : fixed)],
    maxStops: room < Infinity ? room + anchors.length : undefined,
    breaks: [...breaksOf(driver, now, anchor), ...recurringOf(driver, anchor)],
    today:
      past || isLocked
        ? { limits: given, distance, driving, stops: served - anchors.length, reloads }
        : undefined,
  };
  if (!past) return free > type.due ? { ...vehicle, maxStops: 0 } : { ...vehicle, ready: free };
  const { profile, speed, skills } = given;
  if (isFinished(driver, model, now)) {
    const idle = {
      start: false,
      ready: free,
      due: free + 1,
      maxStops: 1,
      startsEmpty: true,
      capacity: Infinity,
    } as const;
    return {
      ...idle,
      id,
      firstStops: anchors,
      profile,
      speed,
      skills,
      type: given.type,
      today: vehicle.today && { ...vehicle.today, limits: {} },
    };
  }
  const left = (limit: number | undefined, spent: number, needed: number | undefined): number | undefined =>
    limit === undefined || needed === undefined
      ? undefined
      : Math.max(limit - spent + NOISE, needed + LEEWAY);
  const latest = home
    ? Math.max(Math.min(type.due, past.start + (given.maxDuration ?? Infinity) + NOISE), home.end + LEEWAY)
    : Infinity;
  const due = Math.min(latest, type.overtimeFrom(past.start));
  const { loaded, returning } = loadsOf(driver, model);
  return {
    ...vehicle,
    start: false,
    end: type.end !== NOWHERE && siteOf(model.places[type.end]),
    ready: free,
    due: Math.max(free, due),
    outOfService: undefined,
    overtimeCost: due < latest ? given.overtimeCost : undefined,
    overtimeAfter: undefined,
    maxOvertime: due < latest ? latest - Math.max(free, due) : undefined,
    capacity: Object.fromEntries(
      model.units.kinds.map((name, kind) => [
        name,
        Math.max(type.capacity[kind], loaded[kind] + returning[kind]),
      ]),
    ),
    loaded: asLoad(model, loaded),
    fixedCost: 0,
    startsEmpty: !past.bound,
    endsEmpty: given.endsEmpty && (!anchor?.pickup || (given.maxReloads ?? Infinity) > reloads),
    maxDuration: undefined,
    maxDistance: left(given.maxDistance, distance, home?.distance),
    maxDriving: left(given.maxDriving, driving, home?.driving),
    maxReloads: given.maxReloads && Math.max(0, given.maxReloads - reloads),
  };
}
