// Mocks of the road services, on loopback, in one small world: a degree east takes 1,000 s and 10 km, and a degree west
// twice as long. There is no way to 60° north, 55° is 4,321 m from its road, and 70° has none.
import { encodeShape } from "../lib/roads/polyline.ts";

const servers = [];
export const stopServers = () => Promise.all(servers.splice(0).map((server) => server.stop(true)));

/** `before` may answer in the service's place. */
function serve(answer, before) {
  const fetch = async (request) => {
    const early = await before?.(request);
    if (early) return early;
    const body = await answer(new URL(request.url), request);
    return Response.json(body, { status: body.error || body.message ? 400 : 200 });
  };
  servers.push(Bun.serve({ hostname: "127.0.0.1", port: 0, fetch }));
  return servers.at(-1).port;
}

const degreesBetween = ([from], [to, lat]) => (lat === 60 ? null : to > from ? to - from : 2 * (from - to));
const times = (unit, degrees) => degrees && unit * degrees;
/** With six decimals, and a bend after each point. */
const shapeThrough = (points) =>
  encodeShape(
    points.flatMap(([lon, lat]) => [
      [10 * lon, 10 * lat],
      [10 * lon, 10 * lat + 0.1],
    ]),
  );

const OSRM_KEYS = {
  table: ["sources", "destinations", "annotations"],
  route: ["overview", "geometries", "continue_straight"],
};

/**
 * The codes, the limits and what is refused are those of a real OSRM 5.27.1. It takes a point however far its road is,
 * and any profile's name. Only a proxy in front of it takes a longer path and a key, or limits the radius.
 */
export function osrm({ most = 100, mostPoints = 500, hasProxy = false, before } = {}) {
  const asked = [];
  const answer = ({ pathname, searchParams: query }) => {
    const path = hasProxy ? pathname.replace("/base", "") : pathname;
    const [, service, profile, coordinates] = /^\/(table|route)\/v1\/(\w+)\/([-\d.,;]+)$/.exec(path) ?? [];
    if (!service) return { code: "InvalidUrl", message: "URL string malformed" };
    asked.push({ service, profile, key: query.get("key") });
    if (hasProxy) query.delete("key");
    if ([...query.keys()].some((key) => !OSRM_KEYS[service].includes(key)))
      return { code: "InvalidQuery", message: "Query string malformed" };
    const points = coordinates.split(";").map((point) => point.split(",").map(Number));
    if (points.length < 2)
      return { code: "InvalidOptions", message: "Number of coordinates needs to be at least two." };
    if (points.some(([lon, lat]) => Math.abs(lon) > 180 || Math.abs(lat) > 90))
      return { code: "InvalidOptions", message: "Coordinates are invalid" };
    const stray = points.findIndex(([, lat]) => lat === 70);
    if (hasProxy && stray >= 0)
      return { code: "NoSegment", message: `Could not find a matching segment for coordinate ${stray}` };
    if (service === "route") {
      const message = `Number of entries ${points.length} is higher than current maximum (${mostPoints})`;
      if (points.length > mostPoints) return { code: "TooBig", message };
      if (points.some(([, lat]) => lat === 60)) return { code: "NoRoute", message: "Impossible route" };
      return { code: "Ok", routes: [{ geometry: shapeThrough(points) }] };
    }
    const [sources, destinations] = ["sources", "destinations"].map((name) =>
      query
        .get(name)
        .split(";")
        .map((index) => points[index]),
    );
    if (sources.length * destinations.length > most ** 2)
      return { code: "TooBig", message: "Too many table coordinates" };
    const table = (unit) => sources.map((a) => destinations.map((b) => times(unit, degreesBetween(a, b))));
    const waypoints = (some) =>
      some.map((location) => ({ location, distance: { 55: 4321, 70: 685_655 }[location[1]] ?? 3 }));
    return {
      code: "Ok",
      durations: table(profile === "bike" ? 3000 : 1000),
      distances: query.get("annotations")?.includes("distance") ? table(10_000) : undefined,
      sources: waypoints(sources),
      destinations: waypoints(destinations),
    };
  };
  const port = serve(answer, before);
  return {
    roads: { service: "osrm", url: `http://127.0.0.1:${port}${hasProxy ? "/base?key=k" : ""}` },
    asked,
    port,
  };
}

export function valhalla({ mostPairs = 2500, knowsIslands = false } = {}) {
  const [asked, options] = [[], []];
  const answer = async ({ pathname }, request) => {
    const { costing, costing_options, units, sources, targets, locations } = await request.json();
    asked.push(costing);
    options.push(costing_options);
    if (!["auto", "bicycle", "pedestrian", "truck"].includes(costing))
      return { error_code: 125, error: "No costing method found" };
    const pointOf = ({ lon, lat }) => [lon, lat];
    const points = (locations ?? [...sources, ...targets]).map(pointOf);
    if (locations ? points.length > 20 : sources.length * targets.length > mostPairs)
      return { error_code: 150, error: "Exceeded max locations" };
    if (points.some(([, lat]) => lat === 70))
      return { error_code: 171, error: "No suitable edges near location" };
    if (knowsIslands && new Set(points.map(([, lat]) => lat === 60)).size > 1)
      return { error_code: 170, error: "Locations are in unconnected regions" };
    if (pathname === "/route")
      return { trip: { legs: points.slice(1).map((point) => ({ shape: shapeThrough([point]) })) } };
    const pair = (degrees) => ({
      time: times(1000, degrees),
      distance: times(units === "kilometers" ? 10 : 6.2, degrees),
    });
    return {
      sources_to_targets: sources.map((a) =>
        targets.map((b) => pair(degreesBetween(pointOf(a), pointOf(b)))),
      ),
      sources: sources.map(({ lon, lat }) => ({ lon, lat: lat === 55 ? 55.03886 : lat })),
    };
  };
  return { roads: { service: "valhalla", url: `http://127.0.0.1:${serve(answer)}` }, asked, options };
}
