// What is left of each vehicle's day.
// One that is under way starts from nowhere, and has an anchor as its first stop: the place where it is next free.
import { asLoad } from "../checker/route.ts";
import type { Route } from "../checker/solution.ts";
import type { Id, StopUnderWay, Vehicle } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { isReturn, NOWHERE, type Place } from "../model/place.ts";
import { type Driver, idOf } from "./driver.ts";
import { sumLegs } from "./legs.ts";

export interface Situation {
  whole: Model;
  now: number;
  /** Those that are left, by their place in the whole day. */
  stops: Map<number, StopUnderWay>;
}

/** The least that a vehicle needs to get to its end, which no limit can deny it any more. */
export type WayHome = Pick<Route, "end" | "distance"> & { driving: number };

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

export function anchorOf(driver: Driver, { whole, now, stops }: Situation): StopUnderWay | undefined {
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
    const released = [...stops.values()].reduce((last, { release = 0 }) => Math.max(last, release), 0);
    anchor.ready = Math.max(ready, place.ready);
    anchor.due = Math.max(anchor.ready, Math.min(released, place.due));
    anchor.service = type.given.reloadTime;
  }
  if (collected.some(Boolean)) anchor.pickup = asLoad(whole, collected);
  anchor.hasCollected = visits.some(({ customer }) => isReturn(whole.places[customer]));
  return anchor;
}

/** Without its way home, a vehicle under way has no limits. */
export function vehicleOf(
  driver: Driver,
  { whole, now, stops }: Situation,
  anchor: StopUnderWay | undefined,
  home: WayHome | undefined,
): Vehicle {
  const { type, past, locked, isLocked } = driver;
  const { given } = type;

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
    id: idOf(driver),
    count: 1,
    skills: [...(given.skills ?? []), `vehicle ${given.id}`],
    firstStops: [...(anchor ? [anchor.id as Id] : []), ...(leading.length > fixed.length ? leading : fixed)],
    maxStops: room < Infinity ? room + Number(anchor !== undefined) : undefined,
    breaks: type.breaks
      .slice(past?.breaks.length)
      .filter(({ windows }) => windows[windows.length - 1][1] >= (past ? free : now))
      .map(({ given: rest, id }) => ({ ...rest, id })),
  };
  if (!past) return free > type.due ? { ...vehicle, maxStops: 0 } : { ...vehicle, ready: free };
  const { id, firstStops, profile, speed } = vehicle;
  if (isFinished(driver, whole, now))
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
  const left = (limit: number | undefined, spent: number, needed: number | undefined): number | undefined =>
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
