// Resolves the ids by which an instance's parts refer to each other, and refuses those that contradict.

import type { Id, Matrix } from "./basics.ts";
import { naming, quote, reject } from "./errors.ts";
import type { VehicleType } from "./fleet.ts";
import type { Profile } from "./instance.ts";
import { NOWHERE, type Place, type Vehicles } from "./place.ts";
import type { Places } from "./places.ts";
import { linkRelations } from "./relations.ts";
import { linkVisits } from "./visits.ts";

/** What linking needs of the model. */
interface Model extends Places {
  readonly types: VehicleType[];
  readonly fleetSize: number;
  vehicleNamed(id: Id): number | undefined;
}

const nameOf = ({ id }: Place): string => `customer ${quote(id)}`;

function linkShipments(model: Model): void {
  const { instance, places, units } = model;
  instance.shipments?.forEach(({ pickup, delivery, load, maxRide = Infinity }, index) => {
    naming(`shipment ${index + 1}`, () => {
      const ends = [pickup, delivery].map((id) => model.customerNamed(id));
      const isOptional = ends.some((end) => places[end].isOptional);
      if (ends[0] === ends[1]) reject("its pickup is also its delivery");
      ends.forEach((end, side) => {
        const place = places[end];
        if (place.partner !== NOWHERE)
          reject(`${nameOf(place)} is in another shipment too; add a stop at the same site`);
        if (place.stop.group !== undefined)
          reject(`${nameOf(place)} is in a group, which the stop of a shipment cannot be`);
        Object.assign(place, {
          partner: ends[1 - side],
          isPickup: side === 0,
          shipped: units.amounts(load),
          maxRide,
          isOptional,
        });
      });
    });
  });
}

function tieStops(model: Model): void {
  for (const place of model.places) {
    const { vehicle, vehicleCosts, promisedTo, barred } = place.stop;
    const named = (id: Id, how: string): Vehicles => {
      const first = model.vehicleNamed(id);
      return first !== undefined
        ? { first, count: 1 }
        : (model.types.find(({ given }) => given.id !== undefined && String(given.id) === String(id)) ??
            reject(`${nameOf(place)} ${how} the vehicle ${quote(id)}, which is not in the fleet`));
    };
    if (vehicle !== undefined) place.tiedTo = named(vehicle, "is tied to");
    if (promisedTo !== undefined) place.promisedTo = model.vehicleNamed(promisedTo);
    if (barred) place.barred = barred.map((id) => named(id, "is barred to"));
    if (vehicleCosts)
      place.surcharges = Object.entries(vehicleCosts)
        .map(([id, cost]) => {
          const { first, count } = named(id, "has a cost for");
          return { first, count, cost };
        })
        .sort((a, b) => a.count - b.count);
  }
}

function fixFirstStops(model: Model): void {
  const { places } = model;
  for (const type of model.types) {
    const fix = (id: string | number, position: number): void => {
      if (model.isDepot(model.stopNamed(id)))
        reject(
          `${quote(id)} is a depot; to plan the rest of a day that has had a reload, use --start with --now`,
        );
      const place = places[model.customerNamed(id)];
      const partner: Place | undefined = places[place.partner];
      if (place.fixedAt !== undefined) reject(`${nameOf(place)} is a first stop twice`);
      if (place.tiedTo && place.tiedTo.first !== type.first)
        reject(`${nameOf(place)} is tied to another vehicle`);
      if (partner && !place.isPickup && (partner.fixedAt === undefined || partner.tiedTo !== type))
        reject(`${nameOf(place)} is a delivery, so its pickup must be a first stop before it`);
      Object.assign(place, { fixedAt: position, tiedTo: type, isOptional: false });
      if (partner) partner.isOptional = false;
    };
    naming(`vehicle ${quote(type.idOf(type.first))}: firstStops`, () => type.given.firstStops?.forEach(fix));
  }
}

function gatherGroups({ places, groups }: Model): void {
  places.forEach(({ stop }, number) => {
    if (stop.group === undefined) return;
    const members = groups.get(String(stop.group)) ?? [];
    groups.set(String(stop.group), members);
    members.push(number);
    if (places[members[0]].isOptional !== places[number].isOptional)
      reject(`in the group ${quote(stop.group)}, either every stop has a prize or a priority, or none has`);
  });
}

function checkTypes({ places, types }: Model): void {
  if (types.some(({ given }) => given.type !== undefined)) return;
  const typed = places.find(
    ({ stop }) => Object.keys({ ...stop.serviceByType, ...stop.setupByType }).length > 0,
  );
  if (typed) reject(`${nameOf(typed)} has times by vehicle type, but no vehicle has a type`);
}

function checkMatrices({ instance, places, customers }: Model): void {
  const stops = places.slice(0, customers.end);
  const matricesOf = ({
    distances,
    durations,
    costs,
    periods = [],
  }: Profile): [string, Matrix | undefined][] => [
    ...Object.entries({ distances, durations, costs }),
    ...periods.map((period, index): [string, Matrix | undefined] => [
      `durations of periods[${index}]`,
      period.durations,
    ]),
  ];
  const named = Object.entries(instance.profiles ?? {}).flatMap(([name, profile]) =>
    matricesOf(profile).map(([key, matrix]) => [`the ${key} of profile ${quote(name)}`, matrix] as const),
  );
  const matrices = [...matricesOf(instance), ...named];
  const located = places.find(({ stop }) => stop.location !== undefined);
  if (located && matrices.every(([, matrix]) => !matrix))
    reject(`${quote(located.id)} has a location, which is a row of a matrix, but there is no matrix`);
  for (const [label, matrix] of matrices) {
    if (!matrix) continue;
    const size = located || places[0].stop.row !== undefined ? matrix.length : stops.length;
    if (matrix.length !== size) reject(`${label} must have ${size} rows, one for each stop, depot first`);
    const ragged = matrix.findIndex((row: unknown[]) => row.length !== size);
    if (ragged >= 0) reject(`row ${ragged} of ${label} must have ${size} entries`);
    // The depot comes last, as one that stands in for none has the location of the first customer.
    const lost = places.findLast(
      ({ row, stop }, number) =>
        row >= size || (number >= stops.length && (stop.location ?? stop.row) === undefined),
    );
    if (lost) reject(`${quote(lost.id)} needs a location among the ${size} rows of ${label}`);
  }
}

/** An arc is open all day or not at all. */
function checkPeriods({ places, types }: Model): void {
  const seen = new Set<unknown>();
  for (const { travel, given } of types) {
    if (seen.has(given.profile)) continue;
    seen.add(given.profile);
    for (const [index, { durations }] of travel.periods.entries())
      for (let from = 0; durations && from < places.length; from++) {
        const to = places.findIndex(
          (_, to) => travel.lookUp(durations, from, to) === Infinity && travel.distance(from, to) < Infinity,
        );
        if (to >= 0)
          reject(
            `periods[${index}] forbids the arc from ${quote(places[from].id)} to ${quote(places[to].id)}, which is open otherwise; give it a long time instead`,
          );
      }
  }
}

export function link(model: Model): void {
  const { instance, places } = model;
  checkMatrices(model);
  checkPeriods(model);
  linkShipments(model);
  tieStops(model);
  if (instance.fleet) fixFirstStops(model);
  gatherGroups(model);
  linkRelations(model);
  linkVisits(model);
  checkTypes(model);
  const both =
    instance.deliveriesFirst &&
    places.find((place) => place.pickup.some(Boolean) && place.delivery.some(Boolean));
  if (both) reject(`${nameOf(both)} has a delivery and a pickup, so deliveries cannot come first`);
}
