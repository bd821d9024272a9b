// The state of a day at some time: what each vehicle has done and has aboard, and which stops are done. The search, the checker
// and the outputs all start from it.

import { exceeds } from "../checker/noise.ts";
import type { Visit } from "../checker/solution.ts";
import type { Id } from "../model/basics.ts";
import { naming, quote, reject } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import { groupBy } from "../model/group-by.ts";
import { Model } from "../model/model.ts";
import { NOWHERE, siteOf } from "../model/place.ts";
import type { StopUnderWay } from "../model/under-way.ts";
import { Goods, type Parcel } from "./goods.ts";
import { lostStops, withStops } from "./identity.ts";
import { type Past, pastOf } from "./past.ts";
import type { NumberedPlan } from "./plan.ts";
import type { StopRecord } from "./record.ts";
import { readRecord } from "./record.ts";
import type { Stated } from "./stated.ts";
import { statedOf } from "./stated.ts";

/** One vehicle of the whole day. */
export interface Driver {
  id: Id;
  vehicle: number;
  type: VehicleType;
  /** Both are undefined until it has set out. */
  past?: Past;
  goods?: Goods;
  /** The stops to come that are locked to it, and whether they are its whole route. */
  locked: number[];
  isLocked: boolean;
}

/** Gives the plan in the numbers of a model. */
type Numbering = (model: Model) => NumberedPlan;

export interface State {
  /** It has a fleet, and also the stops that only the plan knows. */
  model: Model;
  plan: NumberedPlan;
  now: number;
  drivers: Driver[];
  /** By place. */
  done: Map<number, { driver: Driver; visit: Visit }>;
  /** By the place that they are for: the goods of vehicles that are out of service, and the stop at which they are fetched. */
  stranded: Map<number, { parcels: Parcel[]; driver: Driver; at: number; fetch: number }>;
}

/** Vehicles need names to keep their stops, so an instance without a fleet gets one, with room for so many `routes`. */
function withFleet(model: Model, routes: number): Model {
  const { instance, customers } = model;
  return instance.fleet
    ? model
    : new Model({ ...instance, fleet: [{ count: Math.max(1, routes + customers.count) }] });
}

/** Those that the plan or a stop names, and enough of the others. */
function vehiclesOf(model: Model, { stops }: NumberedPlan): number[] {
  const named = [
    ...[...stops.keys()].filter((vehicle) => stops[vehicle].length > 0),
    ...model.places.flatMap(({ tiedTo, surcharges = [] }) =>
      [tiedTo, ...surcharges].flatMap((some) => (some?.count === 1 ? some.first : [])),
    ),
  ];
  const most = Math.min(model.vehicles, model.customers.count) + named.length || 1;
  const others = model.types.flatMap(({ first, count }) =>
    Array.from({ length: Math.min(count, most) }, (_, index) => first + index),
  );
  return [...new Set([...named, ...others])].filter((vehicle) => model.typeOf(vehicle)).sort((a, b) => a - b);
}

/** Refuses a route under way that has lost a row, and with it the record of a visit that was made or of goods that are aboard. */
function checkNoneLost(model: Model, written: StopRecord[], { rows }: Stated, { passed }: Past): void {
  const orders = new Set(written.map(({ order }) => order));
  // A row whose record has been cleared stands for itself.
  let cleared = rows.filter(({ record, place }) => !record && place !== undefined).length;
  const last = written.toSorted((a, b) => a.order - b.order).at(-1);
  const length = (last?.order ?? -1) + (last?.isLast === false ? 2 : 1);
  // Later stops have neither begun nor been loaded for.
  const harmless = rows
    .slice(passed)
    .find(({ place, record }) => record && (!model.carriesLoad || model.isDepot(place)));
  for (let order = 0; order < Math.min(length, harmless?.record?.order ?? Infinity); order++)
    if (!orders.has(order) && cleared-- <= 0)
      reject(
        `its stop number ${order + 1} has been taken out of the plan, so nothing tells what was done there or is aboard for it; put that row back, and remove a cancelled order only from the stops`,
      );
}

function driversOf(model: Model, plan: NumberedPlan, now: number): Driver[] {
  const { stops, routes } = plan;
  const written: StopRecord[] = [];
  const places = new Map<string, number | undefined>();
  routes.forEach((route, vehicle) => {
    for (const [index, { id, record: word }] of (route?.stops ?? []).entries()) {
      const [record, place] = [readRecord(word), stops[vehicle][index]];
      places.set(String(id), typeof place === "number" ? place : undefined);
      if (record) written.push(record);
      if (
        record?.trip !== undefined &&
        now > 0 &&
        String(record.vehicle) !== String(route?.vehicle ?? vehicle + 1)
      )
        reject(
          `the plan gives ${quote(id)} to ${quote(route?.vehicle)}, but its goods were loaded on ${quote(record.vehicle)}; if they were handed over, clear its record`,
        );
    }
  });
  const records = groupBy(written, ({ vehicle }) => String(vehicle));
  const placeNamed = (id: Id): number | undefined =>
    places.has(String(id)) ? places.get(String(id)) : model.stopNamed(id);
  const driverOf = (vehicle: number): Driver => {
    const [type, route, listed = []] = [
      model.typeOf(vehicle) ?? model.types[0],
      routes[vehicle],
      stops[vehicle],
    ];
    const id = model.typeOf(vehicle)?.idOf(vehicle) ?? route?.vehicle ?? vehicle + 1;
    return naming(`the route of ${quote(id)}`, () => {
      const own = records.get(String(id)) ?? [];
      const stated =
        now > 0 && listed.length > 0
          ? statedOf(model, type, listed, route, own.find((record) => record.route)?.route)
          : undefined;
      const replay = (mayBind: boolean): Pick<Driver, "past" | "goods"> => {
        const past = stated && pastOf(model, type, stated, now, mayBind);
        return past ? { past, goods: new Goods(model, type, stated, past, now, placeNamed) } : {};
      };
      let { past, goods } = replay(true);
      if (stated && past) checkNoneLost(model, own, stated, past);
      // Goods that stay aboard may leave no room for what it was driving to collect.
      const [before, after] = goods?.aboard().slice(-2) ?? [];
      const isOverloaded = after?.some(
        (amount, kind) => amount > before[kind] && exceeds(amount, type.capacity[kind]),
      );
      if (isOverloaded && (past?.visits.at(-1)?.start ?? 0) >= now) ({ past, goods } = replay(false));
      const isLocked = route?.locked === true;
      if ((past || isLocked) && !model.typeOf(vehicle))
        reject("it is under way or locked, so its vehicle must stay in the fleet");
      const behind = (past?.passed ?? 0) + Number(past?.bound?.isEnd === false);
      const isOut = (type.given.outOfService ?? Infinity) <= now || past?.cutAt !== undefined;
      const locked = listed.filter(
        (stop, index): stop is number =>
          !isOut &&
          typeof stop === "number" &&
          index >= behind &&
          (isLocked || route?.stops[index].locked === true),
      );
      return { id, vehicle, type, past, goods, locked, isLocked };
    });
  };
  for (const vehicle of stops.keys()) if (!model.typeOf(vehicle)) driverOf(vehicle);
  return vehiclesOf(model, plan).map(driverOf);
}

/** Whether a stop is still to be served. */
export function isOpen(
  { model: { places, groups }, done }: Pick<State, "model" | "done">,
  place: number,
): boolean {
  const { group, isGone } = places[place].stop;
  return !isGone && !(groups.get(String(group)) ?? [place]).some((member) => done.has(member));
}

function stateOf(model: Model, planIn: Numbering, now: number): State {
  const plan = planIn(model);
  const drivers = driversOf(model, plan, now);
  const state: State = { model, plan, now, drivers, done: new Map(), stranded: new Map() };
  const { done, stranded } = state;
  for (const driver of drivers)
    for (const visit of driver.past?.visits.filter(({ reload }) => !reload) ?? []) {
      if (done.has(visit.customer)) reject(`the plan serves ${quote(visit.id)} twice before now`);
      done.set(visit.customer, { driver, visit });
    }
  const handled = drivers.flatMap(
    ({ goods, past }) =>
      goods?.handled.filter(({ from }, at) => from !== undefined && !past?.visits[at].failed) ?? [],
  );
  for (const driver of drivers) {
    const { id, type, past, goods } = driver;
    const at = past?.visits.at(-1)?.customer ?? type.start;
    const isReplaced =
      past?.cutAt !== undefined && (type.given.restock || model.isDepot(at) || at === NOWHERE);
    goods?.writeOff((place, isShipped) => {
      const isFetched = handled.some(({ from, to }) => from === id && to === model.places[place].id);
      const isFromDepot = !isShipped || model.places[place].partner === NOWHERE;
      return isOpen(state, place) && !isFetched && !(isReplaced && isFromDepot)
        ? model.places[place].delivery
        : undefined;
    });
    for (const parcel of past?.cutAt === undefined ? [] : (goods?.live ?? [])) {
      const fetch = model.places.findIndex(
        ({ stop }, place) => stop.fetch?.from === id && stop.fetch.to === parcel.id && !done.has(place),
      );
      const place = parcel.place as number;
      stranded.set(place, { parcels: [...(stranded.get(place)?.parcels ?? []), parcel], driver, at, fetch });
    }
  }
  return state;
}

export function stateAt(instance: Model, planIn: Numbering, now: number): State {
  const named = withFleet(instance, planIn(instance).stops.length);
  const state = stateOf(withStops(named, now > 0 ? lostStops(named, planIn(named)) : []), planIn, now);
  const { model, stranded } = state;
  const fetches = [...stranded].flatMap(([place, { driver, at, fetch }]): StopUnderWay[] => {
    const to = model.places[place].id;
    const site = siteOf(model.places[at] ?? model.places[0]);
    return fetch < 0
      ? [{ id: `goods for ${to}`, ...site, isGone: true, fetch: { from: driver.id, to } }]
      : [];
  });
  return fetches.length > 0 ? stateOf(withStops(model, fetches), planIn, now) : state;
}
