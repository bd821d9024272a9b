// The search's places and vehicle types, and what they stand for in the model.

import type { VehicleType } from "../model/fleet.ts";
import type { Plan } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import type { Place, Vehicles } from "../model/place.ts";
import type { Tour } from "./problem.ts";

/** Vehicles that differ in nothing but their names. */
export interface Team {
  type: VehicleType;
  /** Their numbers. No more are listed than there are customers, or than a warm start names. */
  vehicles: number[];
  base: number;
  /** Whether some stop has a price of its own for them. */
  isPriced: boolean;
}

function teamsOf({ places, types, moveCost }: Model, most: number): Team[] {
  const priced = places.flatMap(({ surcharges = [], promisedTo }) =>
    promisedTo === undefined || moveCost === 0
      ? surcharges
      : [...surcharges, { first: promisedTo, count: 1 }],
  );
  const named = [
    ...priced,
    ...places.flatMap(({ tiedTo, barred = [] }) => [...barred, ...(tiedTo ? [tiedTo] : [])]),
  ];
  const keyOf = ({ first, count }: Vehicles): string => `${first} ${count}`;
  const [ties, prices] = [named, priced].map((all) => new Set(all.map(keyOf)));
  const alone = [...new Set(named.flatMap(({ first, count }) => (count === 1 ? first : [])))];
  const teams = new Map<string, Team>();
  const enlist = (key: string, type: VehicleType, vehicle: number): void => {
    const isPriced = prices.has(keyOf(type)) || prices.has(keyOf({ first: vehicle, count: 1 }));
    const team = teams.get(key) ?? { type, vehicles: [], base: 0, isPriced };
    teams.set(key, team);
    if (team.vehicles.length < most) team.vehicles.push(vehicle);
  };
  for (const type of types) {
    const { id, name, data, count, ...features } = type.given;
    const key = ties.has(keyOf(type)) ? `type ${type.first}` : JSON.stringify(features);
    const tied = new Set(
      alone.filter((vehicle) => vehicle >= type.first && vehicle < type.first + type.count),
    );
    for (const vehicle of tied) enlist(`vehicle ${vehicle}`, type, vehicle);
    const end = type.first + Math.min(type.count, most + tied.size);
    for (let vehicle = type.first; vehicle < end; vehicle++)
      if (!tied.has(vehicle)) enlist(key, type, vehicle);
  }
  return [...teams.values()];
}

/** Enough reloads at one depot for twice the trips that the load needs, and some for trips that are not full. */
function reloadsNeeded({ places, types, customers }: Model): number {
  let trips = 0;
  for (const { reloads, capacity } of types) {
    if (reloads.length === 0) continue;
    for (const [kind, room] of capacity.entries())
      trips = Math.max(
        trips,
        places.reduce((sum, { delivery, pickup }) => sum + delivery[kind] + pickup[kind], 0) /
          (room || Infinity),
      );
  }
  const emptyEnds = types.reduce(
    (sum, { given, count }) => sum + (given.startsEmpty ? count : 0) + (given.endsEmpty ? count : 0),
    0,
  );
  return Math.min(2 * customers.count, Math.ceil(2 * trips + customers.count / 10) + emptyEnds + 8);
}

export class Layout {
  readonly model: Model;
  readonly teams: Team[];
  readonly customers: number;
  readonly size: number;
  /** For each place, the model's place that arcs leave from, and the one that they arrive at. */
  readonly leaves: Int32Array;
  readonly arrives: Int32Array;

  /** The first `named` vehicles of a fleet are all listed. */
  constructor(model: Model, named = 0) {
    const depots = [...new Set(model.types.flatMap(({ reloads }) => reloads))];
    const stops = [
      ...model.customerNumbers(),
      ...depots.flatMap((depot) => Array(reloadsNeeded(model)).fill(depot)),
    ];
    this.model = model;
    this.teams = teamsOf(model, Math.max(1, model.customers.count, model.instance.fleet ? named : 0));
    this.customers = model.customers.count;
    this.size = 1 + stops.length;
    const bases = new Map<string, Team>();
    for (const team of this.teams) {
      const key = `${team.type.start} ${team.type.end}`;
      team.base = bases.get(key)?.base ?? (bases.size === 0 ? 0 : stops.length + bases.size);
      bases.set(key, team);
    }
    const [first, ...others] = Array.from(bases.values(), ({ type }) => type);
    this.leaves = new Int32Array([first.start, ...stops, ...others.map(({ start }) => start)]);
    this.arrives = new Int32Array([first.end, ...stops, ...others.map(({ end }) => end)]);
  }

  isBase(place: number): boolean {
    return place === 0 || place >= this.size;
  }

  isCustomer(place: number): boolean {
    return place > 0 && place <= this.customers;
  }

  /** Our place for a customer of the model. */
  placeOf(customer: number): number {
    return customer - this.model.customers.first + 1;
  }

  /** A value for each place: `each` of a customer, `atDepot` of a reload, and otherwise 0. */
  tabulate(
    each: (customer: Place, place: number) => number,
    atDepot: (depot: Place) => number = () => 0,
  ): Float64Array {
    const values = new Float64Array(this.leaves.length);
    for (let place = 1; place < this.size; place++) {
      const stop = this.model.places[this.leaves[place]];
      values[place] = place <= this.customers ? each(stop, place) : atDepot(stop);
    }
    return values;
  }

  /** The model's plan as tours, less what the fleet cannot take and any stop that is unknown or repeated. */
  toTours(plan: unknown[][]): Tour[] {
    const { model, teams, leaves } = this;
    const teamOf = new Map(teams.flatMap(({ vehicles }, id) => vehicles.map((vehicle) => [vehicle, id])));
    const used = new Set<number>();
    return plan.flatMap((route, vehicle) => {
      const type = model.typeOf(vehicle);
      const id = teamOf.get(vehicle) ?? teams.findLastIndex((team) => team.type === type);
      const stops = route.flatMap((stop) => {
        let place = model.isCustomer(stop) ? this.placeOf(stop) : -1;
        if (type?.reloads.includes(stop as number))
          place = leaves.findIndex((depot, at) => depot === stop && !this.isBase(at) && !used.has(at));
        return place < 0 || used.has(place) || !used.add(place) ? [] : place;
      });
      return id >= 0 && stops.some((stop) => this.isCustomer(stop)) ? { type: id, stops } : [];
    });
  }

  /** Tours as the model's plan. Of vehicles that are alike, each keeps the stops that `before` gave it, if it can. */
  toPlan(all: Tour[], before: unknown[][] = []): Plan {
    const tours = all.filter(({ stops }) => stops.some((stop) => this.isCustomer(stop)));
    const routes = tours.map(({ stops }) => stops.map((stop) => this.leaves[stop]));
    if (!this.model.instance.fleet) return routes;
    const ownerOf = new Map(before.flatMap((route, vehicle) => route.map((stop) => [stop, vehicle])));
    const plan: Plan = [];
    const homeless = routes.flatMap((route, index) => {
      const { vehicles } = this.teams[tours[index].type];
      const votes = new Map<number, number>();
      for (const owner of route.map((stop) => ownerOf.get(stop)))
        if (owner !== undefined && !plan[owner]) votes.set(owner, (votes.get(owner) ?? 0) + 1);
      const owner = [...votes].sort((a, b) => b[1] - a[1]).find(([vehicle]) => vehicles.includes(vehicle));
      if (owner) plan[owner[0]] = route;
      return owner ? [] : index;
    });
    for (const index of homeless)
      plan[this.teams[tours[index].type].vehicles.find((vehicle) => !plan[vehicle]) as number] =
        routes[index];
    return Array.from(plan, (route) => route ?? []);
  }
}
