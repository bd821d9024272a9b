// Stops that get several visits, on several days or as parts of one order, and the rules that do not go with them.

import { LIMITS } from "./basics.ts";
import { naming, quote, reject } from "./errors.ts";
import type { VehicleType } from "./fleet.ts";
import type { Place } from "./place.ts";
import { NOWHERE } from "./place.ts";
import type { Places } from "./places.ts";
import { namesOf } from "./relations.ts";

interface Model extends Places {
  readonly types: VehicleType[];
  readonly fleetSize: number;
}

/** The kind of load that split orders are of. */
export const splitKindOf = ({ places }: Places): number | undefined =>
  places.find(({ stop, delivery }) => stop.split && delivery.some(Boolean))?.delivery.findIndex(Boolean);

/** Enough parts for the smallest vehicle, and the more to spare, the more of one it fills. */
function partsOf({ types }: Model, { delivery }: Place): number {
  const kind = delivery.findIndex(Boolean);
  if (kind < 0) return 1;
  const amount = delivery[kind];
  const room = types.reduce((least, { capacity }) => Math.min(least, capacity[kind] || Infinity), Infinity);
  const trips = types.reduce(
    (sum, { count, days, reloads }) => sum + (reloads.length > 0 ? Infinity : count * days.length),
    0,
  );
  const parts =
    Math.max(1, Math.ceil(amount / room)) + 1 + Number(5 * amount > room) + Number(2 * amount > room);
  return Math.max(1, Math.min(parts, trips, Number.isInteger(amount) ? amount : Infinity));
}

function checkDays({ instance: { days, vehicles = Infinity }, types, fleetSize }: Model): void {
  if (!days) return;
  if (days.length === 0) reject("the list of days is empty; leave it out for one day");
  if (new Set(days.map(String)).size < days.length) reject("the list of days has a day twice");
  if (vehicles < fleetSize)
    reject("days cannot be combined with a limit of vehicles below the size of the fleet");
  const fixed = types.find((type) => type.given.firstStops?.length && type.days.length !== 1);
  if (fixed)
    reject(`vehicle ${quote(fixed.idOf(fixed.first))} has firstStops, so it needs exactly one of the days`);
}

function refuseClash(field: string, clashes: Record<string, unknown>): void {
  const clash = Object.keys(clashes).find((name) => clashes[name]);
  if (clash) reject(`${field} cannot be combined with ${clash}`);
}

export function linkVisits(model: Model): void {
  const { instance, places, types } = model;
  checkDays(model);
  const related = new Set([...model.sets, ...model.relations.map(({ stops }) => stops)].flat());
  const kind = splitKindOf(model);
  const hasMaxLoad = kind !== undefined && types.some(({ breaks }) => breaks.some(({ maxLoad }) => maxLoad));
  let visits = model.customers.count;
  places.forEach((place, number) => {
    const { stop, id, delivery, pickup, partner, fixedAt } = place;
    if (!stop.patterns && !stop.split) return;
    naming(`customer ${quote(id)}`, () => {
      const patterns = stop.patterns?.map((days) => model.daysNamed(days));
      if (patterns && !(patterns.length > 0 && patterns.every(({ length }) => length > 0)))
        reject("it needs at least one pattern, and each needs a day");
      const days = Math.max(1, ...(patterns ?? []).map(({ length }) => length));
      if (stop.split)
        refuseClash("split", {
          "a choice of days, or several": patterns && patterns.flat().length > 1,
          "a pickup": pickup.some(Boolean),
          "a second kind of load": delivery.some((amount, each) => amount > 0 && each !== kind),
          "a break's maxLoad": hasMaxLoad,
        });
      if (stop.split || days > 1)
        refuseClash(stop.split ? "split" : "a pattern of several days", {
          "a shipment": partner !== NOWHERE,
          "a group": stop.group !== undefined,
          "a relation": related.has(number),
          firstStops: fixedAt !== undefined,
        });
      place.patterns = patterns;
      place.mostVisits = stop.split ? partsOf(model, place) : days;
      visits += place.mostVisits - 1;
    });
  });
  if (visits > LIMITS.customers)
    reject(`the stops may need ${visits} visits, over the limit of ${LIMITS.customers}`);
  const daysOf = (stop: number): string =>
    String(places[stop].patterns ?? [...(instance.days ?? [0]).keys()]);
  const loose = model.lags.find(({ from, to }) => daysOf(from) !== daysOf(to) || daysOf(from).includes(","));
  if (loose)
    reject(
      `the stops ${namesOf(model, [loose.from, loose.to])} are timed, so their patterns must give both the same one day`,
    );
}
