// Valhalla's matrix and route services, after the API reference in its repository.
import { quote, reject } from "../model/errors.ts";
import { greatCircle } from "../model/rounding.ts";
import { ask, below, type Patience } from "./http.ts";
import { listOf, type Point, type Refusal, type Service, shapeOf } from "./service.ts";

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
const UNCONNECTED = 170;
const NO_ROAD_NEARBY = 171;
const UNKNOWN_COSTING = 125;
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
  isOfPoint: code === NO_ROAD_NEARBY,
  isUnconnected: code === TOO_FAR_APART || code === UNCONNECTED,
});

export function valhalla(url: string, profile: string, patience: Patience, options?: object): Service {
  const costing = COSTINGS.get(profile) ?? profile;
  const call = async (action: string, request: object): Promise<Answer> => {
    const answer = await ask<Answer>(
      "Valhalla",
      below(url, action),
      { ...request, costing, costing_options: options && { [costing]: options }, units: "kilometers" },
      patience,
    );
    return answer.error_code === UNKNOWN_COSTING
      ? reject(`Valhalla has no profile ${quote(profile)}`)
      : answer;
  };
  const locate = (points: Point[]): Location[] => points.map(([lon, lat]) => ({ lon, lat }));
  // The answer has each point where it met the road.
  const away = (points: Point[], met: Location[]): number[] =>
    points.map((point, index) =>
      met[index] ? 1000 * greatCircle(...point, met[index].lon, met[index].lat) : 0,
    );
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
        durations: rows.map((row) => listOf(row).map((pair) => pair?.time)),
        distances: rows.map((row) => listOf(row).map((pair) => pair?.distance && 1000 * pair.distance)),
        offRoad: away(sources, listOf(answer.sources).flat()),
      };
    },
    async route(points) {
      const answer = await call("route", { locations: locate(points), directions_type: "none" });
      return answer.trip
        ? (Array.isArray(answer.trip.legs) ? answer.trip.legs : [undefined]).flatMap((leg) =>
            shapeOf("Valhalla", leg?.shape),
          )
        : refusalOf(answer);
    },
  };
}
