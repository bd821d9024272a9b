// Valhalla's matrix and route services, after the API reference in its repository.
import { greatCircle } from "../model/rounding.ts";
import { ask, below, type Patience } from "./http.ts";
import { decodeShape } from "./polyline.ts";
import type { Point, Refusal, Service } from "./service.ts";

interface Location {
  lon: number;
  lat: number;
}

interface Answer {
  error?: string;
  error_code?: number;
  sources_to_targets?: { time: number | null; distance: number | null }[][];
  sources?: Location[];
  trip?: { legs: { shape: string }[] };
}

const TOO_MANY_LOCATIONS = 150;
const TOO_FAR_APART = 154;
const NO_ROAD_NEARBY = 171;
/** Valhalla's names for profiles that other services, and VROOM's default, call otherwise. */
const COSTINGS = new Map([
  ["car", "auto"],
  ["driving", "auto"],
  ["bike", "bicycle"],
  ["foot", "pedestrian"],
]);

const refusalOf = ({ error, error_code: code }: Answer): Refusal => ({
  refusal: error === undefined ? "its answer is not Valhalla's" : `${error} (error ${code})`,
  isTooLarge: code === TOO_MANY_LOCATIONS,
  isOfPoint: code === NO_ROAD_NEARBY || code === TOO_FAR_APART,
});

export function valhalla(url: string, profile = "auto", patience: Patience): Service {
  const call = (action: string, request: object): Promise<Answer> =>
    ask(
      "Valhalla",
      below(url, action),
      { ...request, costing: COSTINGS.get(profile) ?? profile, units: "kilometers" },
      patience,
    );
  const locate = (points: Point[]): Location[] => points.map(([lon, lat]) => ({ lon, lat }));
  // The answer has each point where it met the road.
  const away = (points: Point[], met: Location[] = []): number[] =>
    met.flat().map(({ lon, lat }, index) => 1000 * greatCircle(...points[index], lon, lat));
  return {
    name: "Valhalla",
    side: 50,
    mostPoints: 20,
    async table(sources, targets) {
      const answer = await call("sources_to_targets", {
        sources: locate(sources),
        targets: locate(targets),
        verbose: true,
      });
      const rows = answer.sources_to_targets;
      if (!Array.isArray(rows)) return refusalOf(answer);
      return {
        durations: rows.map((row) => row.map(({ time }) => time)),
        distances: rows.map((row) => row.map(({ distance }) => distance && 1000 * distance)),
        offRoad: away(sources, answer.sources),
      };
    },
    async route(points) {
      const answer = await call("route", { locations: locate(points), directions_type: "none" });
      return answer.trip ? answer.trip.legs.flatMap(({ shape }) => decodeShape(shape, 6)) : refusalOf(answer);
    },
  };
}
