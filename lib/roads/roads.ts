// Distances, times and shapes from a routing server that the user names. There is no falling back to straight lines.

import { eventsOf, typeOfRoute } from "../checker/itinerary.ts";
import type { Route } from "../checker/solution.ts";
import { type Matrix, PER_HOUR } from "../model/basics.ts";
import { quote, reject } from "../model/errors.ts";
import { validate } from "../model/input/validate.ts";
import type { Instance, Profile, Site } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE } from "../model/place.ts";
import { checkRange, isRecord, refuseUnknown } from "../model/values.ts";
import { type Patience, RoadsError } from "./http.ts";
import { fetchMatrices } from "./matrices.ts";
import { osrm } from "./osrm.ts";
import { type Point, refusalIfTooLong, type Service } from "./service.ts";
import { valhalla } from "./valhalla.ts";

export interface RoadOptions extends Patience {
  service: "osrm" | "valhalla";
  /** The server, or that of each vehicle profile. Vehicles without one have the profile "car". */
  url: string | ((profile: string) => string);
  /** The servers of some profiles, in place of `url`. An OSRM server has one profile, so only one may do without. */
  servers?: Record<string, string>;
  /** By profile, Valhalla's `costing_options`, such as a lorry's `height` in metres and `weight` in tonnes. */
  costing?: Record<string, Record<string, unknown>>;
  /** A stop further than this many metres from any road is an error. Default: 1,000. */
  offRoad?: number;
  /** Gets how many pairs of places have been fetched, and of how many. */
  onProgress?: (done: number, total: number) => void;
}

/** The matrices take memory as the square of the sites. */
const MOST_SITES = 5000;

const CAR = "car";

const entryOf = <Value>(record: Record<string, Value> = {}, profile: string): Value | undefined =>
  Object.hasOwn(record, profile) ? record[profile] : undefined;

function serviceFor(options: RoadOptions, profile = CAR): Service {
  const { service, url, offRoad = 0, timeout = 1 } = options;
  refuseUnknown(
    options,
    ["service", "url", "servers", "costing", "offRoad", "onProgress", "timeout", "signal"],
    "the road options",
  );
  if (service !== "osrm" && service !== "valhalla")
    reject(`the service must be osrm or valhalla, not ${quote(service)}`);
  checkRange(offRoad, "offRoad", 0, Infinity);
  checkRange(timeout, "timeout", 0.001, 1e6);
  const server = entryOf(options.servers, profile) ?? (typeof url === "function" ? url(profile) : url);
  return service === "osrm"
    ? osrm(server, profile, options)
    : valhalla(server, profile, options, entryOf(options.costing, profile));
}

/** Refuses options that would give some vehicle the roads of another, or that no vehicle would use. */
function checkProfiles({ service, url, servers = {}, costing = {} }: RoadOptions, used: string[]): void {
  const stray = [...Object.keys(servers), ...Object.keys(costing)].find((profile) => !used.includes(profile));
  if (stray !== undefined)
    reject(`no vehicle has the profile ${quote(stray)}; the profiles are ${used.map(quote).join(", ")}`);
  if (service !== "osrm") return;
  if (Object.keys(costing).length > 0)
    reject("only Valhalla takes costing options; an OSRM server has them built in");
  const [first, second] =
    typeof url === "function"
      ? []
      : used
          .filter((profile) => !entryOf(servers, profile))
          .sort((a, b) => Number(b === CAR) - Number(a === CAR));
  if (second !== undefined)
    reject(
      `an OSRM server has one profile, so ${quote(second)} would get the times of ${quote(first)}; name its own server with --roads ${quote(`${second}=URL`)}`,
    );
}

/** The instance's meaning, with a stand-in for the travel that is yet to be fetched. */
export function survey(instance: Partial<Instance>, lines?: (number | undefined)[]): Model {
  const { distances, durations, profiles, speed, fleet } = instance;
  const vehicles = Array.isArray(fleet) ? fleet : [];
  if (
    distances ||
    durations ||
    Object.values(profiles ?? {}).some(
      (profile) => profile?.distances || profile?.durations || profile?.costs,
    )
  )
    reject("the instance has matrices already, so it needs no roads");
  if (speed || vehicles.some((vehicle) => vehicle?.speed))
    reject("roads set the speeds, so give none; a vehicle's speedFactor scales them");
  const names = vehicles.flatMap((vehicle) => vehicle?.profile ?? []);
  const model = validate(
    {
      ...instance,
      speed: 1,
      profiles: Object.fromEntries(names.map((name) => [name, { periods: profiles?.[name]?.periods }])),
    },
    lines,
  );
  if (model.types.some(({ travel }) => travel.hasTimedPeriods))
    reject("roads set the durations, so a period may only have a speedFactor");
  return model.onGlobe ? model : reject("roads need stops with latitude and longitude");
}

/** A copy of the instance with the matrices of each profile that it uses, in kilometres and in its own unit of time. */
export async function withRoads(
  given: Partial<Instance>,
  options: RoadOptions,
  lines?: (number | undefined)[],
): Promise<Instance> {
  const model = survey(given, lines);
  const { speed, profiles, ...instance } = model.instance;
  const rows = new Map<string, number>();
  const [points, names]: [Point[], string[]] = [[], []];
  // The first name at a site is a customer's if it has one.
  for (const { x, y, id } of [...model.places.slice(1), model.places[0]]) {
    if (rows.has(`${x} ${y}`)) continue;
    rows.set(`${x} ${y}`, points.push([x, y]) - 1);
    names.push(quote(id));
  }
  if (points.length > MOST_SITES)
    reject(`${points.length} sites are over the limit of ${MOST_SITES} for roads`);
  const placed = <Value>(site: Value): Value =>
    isRecord(site) ? { ...site, location: rows.get(`${(site as Site).lon} ${(site as Site).lat}`) } : site;
  const timeUnit = model.timeUnit ?? "min";
  const used = [...new Set(model.types.map((type) => type.given.profile))];
  checkProfiles(options, [...new Set(used.map((profile) => profile ?? CAR))]);
  const fetched = new Map<string | undefined, Profile>();
  let done = 0;
  const onPairs = (count: number): void => {
    done += count;
    options.onProgress?.(done, used.length * points.length ** 2);
  };
  for (const profile of used) {
    const { durations, distances } = await fetchMatrices(serviceFor(options, profile), {
      points,
      names,
      farthestOffRoad: options.offRoad ?? 1000,
      onPairs,
    });
    // To whole seconds and metres, which keeps a stored instance short.
    const convert = (matrix: Matrix, factor: number): Matrix =>
      matrix.map((row) =>
        row.map((entry) => entry && Math.round(Math.max(0, Math.round(entry)) * factor * 1e6) / 1e6),
      );
    fetched.set(profile, {
      ...(profile !== undefined && profiles?.[profile].periods && { periods: profiles[profile].periods }),
      distances: convert(distances, 1 / 1000),
      durations: convert(durations, PER_HOUR[timeUnit] / 3600),
    });
  }
  const named = [...fetched].filter(([name]) => name !== undefined);
  return {
    ...instance,
    timeUnit,
    distanceUnit: "km",
    depot: placed(instance.depot),
    depots: instance.depots?.map(placed),
    customers: instance.customers.map(placed),
    fleet: instance.fleet?.map((vehicle) => ({
      ...vehicle,
      start: placed(vehicle.start),
      end: placed(vehicle.end),
    })),
    ...fetched.get(undefined),
    profiles: named.length > 0 ? Object.fromEntries(named) : undefined,
  };
}

/** Each route's way along the roads. */
export async function shapesOf(model: Model, routes: Route[], options: RoadOptions): Promise<Point[][]> {
  if (!model.onGlobe || !model.hasCoordinates) reject("road shapes need stops with latitude and longitude");
  const shapes: Point[][] = [];
  for (const route of routes) {
    const places = eventsOf(model, route)
      .map(({ place }) => place)
      .filter((place) => place !== NOWHERE);
    const service = serviceFor(options, typeOfRoute(model, route).given.profile);
    const pointOf = (place: number): Point => [model.places[place].x, model.places[place].y];
    let shape: Point[] = places.length === 1 ? [pointOf(places[0])] : [];
    for (let from = 0, most = service.mostPoints; from < places.length - 1; ) {
      const stretch = places.slice(from, from + most);
      const part = await service.route(stretch.map(pointOf)).catch(refusalIfTooLong);
      if (Array.isArray(part)) [shape, from] = [shape.concat(part), from + stretch.length - 1];
      else if (stretch.length > 2) most = Math.max(2, stretch.length >> 1);
      else
        throw new RoadsError(
          `${service.name} has no route from ${stretch.map((place) => quote(model.places[place].id)).join(" to ")}: ${part.refusal}`,
        );
    }
    shapes.push(shape);
  }
  return shapes;
}
