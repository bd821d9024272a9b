// VROOM asks its router for whatever the input's matrices lack.

import type { Matrix } from "../../model/basics.ts";
import type { Instance, Profile, Site, Vehicle } from "../../model/instance.ts";
import { isRecord } from "../../model/values.ts";
import { RoadsError } from "../../roads/http.ts";
import { type RoadOptions, withRoads } from "../../roads/roads.ts";
import type { VroomInput } from "./read.ts";

const sitesOf = ({ customers = [], fleet = [] }: Partial<Instance>): Site[] =>
  [...customers, ...fleet.flatMap(({ start, end }) => [start, end])].filter((site) => isRecord(site));

/** As VROOM does, it fails where the router has no way between two sites, and names the one that lacks the most. */
function connected(instance: Instance): Instance {
  for (const { durations = [] } of [instance, ...Object.values(instance.profiles ?? {})]) {
    const lacks = durations.map(
      (row, site) => row.filter((time, other) => time === null || durations[other][site] === null).length,
    );
    const most = lacks.reduce((a, b) => Math.max(a, b), 0);
    const site = sitesOf(instance).find(({ location = -1 }) => most > 0 && lacks[location] === most);
    if (site) throw new RoadsError(`Unfound route(s) from or to location [${site.lon},${site.lat}]`);
  }
  return instance;
}

/** The instance with the durations and distances of the roads. Matrices of costs stay, and keep their own rows. */
export async function withTravel(
  { instance, hasMatrices }: VroomInput,
  roads: () => RoadOptions,
): Promise<Partial<Instance>> {
  const profiles = Object.entries(instance.profiles ?? {});
  if (!hasMatrices) return connected(await withRoads(instance, roads()));
  if (profiles.every(([, { durations }]) => durations)) return instance;
  const unplaced = <Value>(site: Value): Value => (isRecord(site) ? { ...site, location: undefined } : site);
  const fleet = instance.fleet?.map(
    (vehicle): Vehicle => ({ ...vehicle, start: unplaced(vehicle.start), end: unplaced(vehicle.end) }),
  );
  const fetched = connected(
    await withRoads(
      { ...instance, profiles: undefined, customers: instance.customers?.map(unplaced), fleet },
      roads(),
    ),
  );
  const onRoads = sitesOf(fetched);
  const rowOf = new Map(
    sitesOf(instance).map(({ location }, index) => [location, onRoads[index].location as number]),
  );
  const completed = profiles.map(([name, given]): [string, Profile] => {
    const { durations = [], distances = [] } = fetched.profiles?.[name] ?? {};
    const rows = Array.from(
      (given.durations ?? given.costs ?? []).keys(),
      (location) => rowOf.get(location) ?? 0,
    );
    const inRows = (matrix: Matrix, factor: number): Matrix =>
      rows.map((from) => rows.map((to) => matrix[from][to] && Math.round(factor * matrix[from][to])));
    return [
      name,
      {
        ...given,
        durations: given.durations ?? inRows(durations, 1),
        distances: given.distances ?? inRows(distances, 1000),
      },
    ];
  });
  return { ...instance, distanceUnit: "m", profiles: Object.fromEntries(completed) };
}
