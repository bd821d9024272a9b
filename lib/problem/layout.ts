// The search's places and vehicle types, and what they stand for in the model.

import type { Plan } from "../model/basics.ts";
import { reject } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import { groupBy } from "../model/group-by.ts";
import type { Model } from "../model/model.ts";
import type { Place, Vehicles } from "../model/place.ts";
import { splitKindOf } from "../model/visits.ts";
import type { Tour } from "./problem.ts";
import { LoadScale } from "./scales.ts";

/** Vehicles that differ in nothing but their names. */
export interface Team {
  type: VehicleType;
  /** Their numbers. No more are listed than there are customers, or than a warm start names. */
  vehicles: number[];
  day: number;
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
    const team = teams.get(key) ?? { type, vehicles: [], day: 0, base: 0, isPriced };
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
  const daily = [...teams.values()].flatMap((team) => team.type.days.map((day) => ({ ...team, day })));
  return daily.length > 0 ? daily : reject("no vehicle is there on any day");
}

/** Enough reloads at one depot for twice the trips that the load needs, and some for trips that are not full. */
function reloadsNeeded({ places, types }: Model, visits: number): number {
  let trips = 0;
  for (const { reloads, capacity } of types) {
    if (reloads.length === 0) continue;
    for (const [kind, room] of capacity.entries())
      trips = Math.max(
        trips,
        places.reduce(
          (sum, { delivery, pickup, patterns, mostVisits = 1 }) =>
            sum + (delivery[kind] + pickup[kind]) * (patterns ? mostVisits : 1),
          0,
        ) / (room || Infinity),
      );
  }
  const emptyEnds = types.reduce(
    (sum, { given, count, days }) =>
      sum + days.length * ((given.startsEmpty ? count : 0) + (given.endsEmpty ? count : 0)),
    0,
  );
  return Math.min(2 * visits, Math.ceil(2 * trips + visits / 10) + emptyEnds + 8);
}

export class Layout {
  readonly model: Model;
  readonly teams: Team[];
  /** The model's customers, and then a place for each further visit that one of them may get. */
  readonly customers: number;
  readonly size: number;
  /** For each place, the model's place that arcs leave from, and the one that they arrive at. */
  readonly leaves: Int32Array;
  readonly arrives: Int32Array;
  /** By customer of the model that may get several visits, their places. */
  readonly visits = new Map<number, number[]>();
  /** That of split orders. */
  readonly splitScale: LoadScale | undefined;

  /** The first `named` vehicles of a fleet are all listed. */
  constructor(model: Model, named = 0) {
    const depots = [...new Set(model.types.flatMap(({ reloads }) => reloads))];
    const stops = model.customerNumbers();
    for (const [index, customer] of stops.slice().entries()) {
      const { mostVisits = 1 } = model.places[customer];
      if (mostVisits > 1)
        this.visits.set(
          customer,
          Array.from({ length: mostVisits }, (_, visit) => (visit > 0 ? stops.push(customer) : index + 1)),
        );
    }
    const splitKind = splitKindOf(model);
    this.model = model;
    this.customers = stops.length;
    this.splitScale = splitKind === undefined ? undefined : new LoadScale(model, splitKind);
    this.teams = teamsOf(model, Math.max(1, this.customers, model.instance.fleet ? named : 0));
    for (const depot of depots)
      for (let left = reloadsNeeded(model, this.customers); left > 0; left--) stops.push(depot);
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
  toTours(plan: unknown[][], amounts: (number | undefined)[][] = []): Tour[] {
    const { model, teams, leaves, splitScale } = this;
    const teamOf = new Map(
      teams.flatMap(({ vehicles, day }, id) =>
        vehicles.map((vehicle) => [model.positionOf(vehicle, day), id]),
      ),
    );
    const used = new Set<number>();
    return plan.flatMap((route, position) => {
      if (route.length === 0) return [];
      const { vehicle, day } = model.slotAt(position);
      const type = model.typeOf(vehicle);
      const id =
        teamOf.get(position) ?? teams.findLastIndex((team) => team.type === type && team.day === day);
      const visits = route.flatMap((stop, at) => {
        let place = model.isCustomer(stop)
          ? (this.visits.get(stop)?.find((visit) => !used.has(visit)) ?? this.placeOf(stop))
          : -1;
        if (type?.reloads.includes(stop as number))
          place = leaves.findIndex((depot, at) => depot === stop && !this.isBase(at) && !used.has(at));
        return place < 0 || used.has(place) || !used.add(place)
          ? []
          : { place, amount: amounts[position]?.[at] };
      });
      if (id < 0 || !visits.some(({ place }) => this.isCustomer(place))) return [];
      const tour = { type: id, stops: visits.map(({ place }) => place) };
      return splitScale
        ? {
            ...tour,
            amounts: visits.map(({ place, amount }) =>
              splitScale.amount(amount ?? model.places[leaves[place]].delivery[splitScale.kind]),
            ),
          }
        : tour;
    });
  }

  /** Each tour's position in a plan. Of vehicles that are alike, each keeps the stops that `before` gave it, if it can. */
  private positionsOf(tours: Tour[], before: unknown[][]): number[] {
    const { model, leaves } = this;
    if (!model.instance.fleet) return [...tours.keys()];
    const ownersOf = groupBy(
      before.flatMap((route, position) => route.map((stop) => ({ stop, position }))),
      ({ stop }) => String(stop),
    );
    const seats = this.teams.map(
      ({ vehicles, day }) => new Set(vehicles.map((vehicle) => model.positionOf(vehicle, day))),
    );
    const take = (type: number, position: number | undefined): number | undefined =>
      seats[type].delete(position as number) ? position : undefined;
    const kept = tours.map(({ type, stops }) => {
      const votes = new Map<number, number>();
      for (const { position } of stops.flatMap((stop) => ownersOf.get(String(leaves[stop])) ?? []))
        if (seats[type].has(position)) votes.set(position, (votes.get(position) ?? 0) + 1);
      return take(type, [...votes].sort((a, b) => b[1] - a[1])[0]?.[0]);
    });
    return tours.map(
      ({ type }, index) => kept[index] ?? (take(type, seats[type].values().next().value) as number),
    );
  }

  /** Tours as the model's plan, with what each visit to a split stop brings. Two such visits in a row become one. */
  toPlan(all: Tour[], before: unknown[][] = []): { plan: Plan; amounts: (number | undefined)[][] } {
    const { model, leaves, splitScale } = this;
    const tours = all.filter(({ stops }) => stops.some((stop) => this.isCustomer(stop)));
    const [plan, amounts]: [Plan, (number | undefined)[][]] = [[], []];
    const owed = new Map<number, number>();
    for (const [index, position] of this.positionsOf(tours, before).entries()) {
      const { stops, amounts: parts } = tours[index];
      plan[position] = stops.map((stop) => leaves[stop]);
      if (!parts || !splitScale) continue;
      const [route, own]: [number[], (number | undefined)[]] = [[], []];
      for (const [at, customer] of plan[position].entries()) {
        const { stop, delivery } = model.places[customer];
        const left = owed.get(customer) ?? delivery[splitScale.kind];
        // The scale may have rounded the demand up.
        const amount = stop.split ? Math.min(left, parts[at] / splitScale.scale) : undefined;
        owed.set(customer, left - (amount ?? 0));
        if (amount !== undefined && route.at(-1) === customer) own.push((own.pop() as number) + amount);
        else own[route.push(customer) - 1] = amount;
      }
      [plan[position], amounts[position]] = [route, own];
    }
    return { plan: Array.from(plan, (route) => route ?? []), amounts };
  }
}
