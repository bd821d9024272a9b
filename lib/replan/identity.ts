// Which stop of the instance a plan means. A repeated name and a row's number both shift when rows come and go, so the site counts too.

import type { Id } from "../model/basics.ts";
import { groupBy } from "../model/group-by.ts";
import { Model } from "../model/model.ts";
import { siteOf } from "../model/place.ts";
import type { StopUnderWay } from "../model/under-way.ts";
import type { NumberedPlan } from "./plan.ts";
import { pointOf, readRecord } from "./record.ts";

interface Mention {
  id: Id;
  site?: number[];
}

/** A table numbers the names that come again, as in "Aldi (2)". */
const stemOf = (id: Id): string => String(id).replace(/ \(\d+\)$/, "");

export const isAt = ({ places }: Model, place: number, site: number[] | undefined): boolean =>
  !site || String(pointOf(places[place]) ?? site) === String(site);

/** The place of each mention: the stop of that id at that site, else one of that name there, else the stop of that id if no other claims it. */
export function identify(model: Model, mentions: Mention[]): (number | undefined)[] {
  const { places } = model;
  const named = mentions.map(({ id }) => model.stopNamed(id));
  const found = named.map((place, at) =>
    place === undefined || model.isDepot(place) || isAt(model, place, mentions[at].site) ? place : undefined,
  );
  if (!found.includes(undefined)) return found;
  const claimed = new Set(found);
  const bySite = groupBy(model.customerNumbers(), (place) => String(pointOf(places[place])));
  mentions.forEach(({ id, site }, at) => {
    if (!site || found[at] !== undefined) return;
    const isAlike = ({ id: own }: StopUnderWay): boolean =>
      own === undefined ? /^\d+$/.test(String(id)) : stemOf(own) === stemOf(id);
    found[at] = bySite.get(String(site))?.find((place) => !claimed.has(place) && isAlike(places[place].stop));
    claimed.add(found[at]);
  });
  return found.map((place, at) => place ?? (claimed.has(named[at]) ? undefined : named[at]));
}

/** The model with further customers, each under an id that is free. */
export function withStops(model: Model, stops: StopUnderWay[]): Model {
  if (stops.length === 0) return model;
  const { instance, places } = model;
  const taken = new Set(places.map(({ id }) => String(id)));
  const added = stops.map((stop) => {
    let id = stop.id as Id;
    for (let count = 2; taken.has(String(id)); count++) id = `${stemOf(stop.id as Id)} (${count})`;
    taken.add(String(id));
    return { ...stop, id };
  });
  const depot: StopUnderWay = { ...places[0].stop, row: places[0].row };
  return new Model({ ...instance, depot, customers: [...instance.customers, ...added] });
}

/** The stops of a plan that the instance has lost, as far as their records tell where they are. */
export function lostStops(model: Model, { stops, routes }: NumberedPlan): StopUnderWay[] {
  const isOnMap = model.types.every(({ travel }) => !travel.matrix && !travel.hasDurations && !travel.costs);
  return routes.flatMap((route, vehicle) =>
    (route?.stops ?? []).flatMap(({ id, record: word }, index): StopUnderWay[] => {
      const record = typeof stops[vehicle][index] === "string" ? readRecord(word) : undefined;
      if (!record) return [];
      const { site, at, from, to } = record;
      const host = model.places.find((place, number) => place.id === at && isAt(model, number, site));
      const own =
        isOnMap && site && (model.onGlobe ? { lon: site[0], lat: site[1] } : { x: site[0], y: site[1] });
      const where = host ? siteOf(host) : own;
      return where
        ? [{ id, ...where, isGone: true, ...(from !== undefined && { fetch: { from, to: to as Id } }) }]
        : [];
    }),
  );
}
