// OSRM's table and route services, after docs/http.md in its repository.
import { ask, below, type Patience } from "./http.ts";
import { type Block, listOf, type Point, type Refusal, type Service, shapeOf } from "./service.ts";

interface Answer extends Partial<Block> {
  code?: string;
  message?: string;
  sources?: { distance?: number }[];
  routes?: { geometry: string }[];
}

const refusalOf = ({ code, message }: Answer): Refusal => ({
  refusal: [code, message].filter(Boolean).join(": ") || "its answer is not OSRM's",
  isTooLarge: code === "TooBig",
  isOfPoint: code === "NoSegment",
});

export function osrm(url: string, profile: string, patience: Patience): Service {
  const call = (service: string, points: Point[], query: Record<string, string>): Promise<Answer> => {
    const coordinates = points.map((point) => point.map((degrees) => degrees.toFixed(6)).join()).join(";");
    return ask(
      "OSRM",
      below(url, `${service}/v1/${encodeURIComponent(profile)}/${coordinates}`, query),
      undefined,
      patience,
    );
  };
  return {
    name: "OSRM",
    side: 100,
    mostPoints: 100,
    async table(sources, targets) {
      const answer = await call("table", [...sources, ...targets], {
        sources: sources.map((_, index) => index).join(";"),
        destinations: targets.map((_, index) => sources.length + index).join(";"),
        annotations: "duration,distance",
      });
      const { code, durations, distances } = answer;
      if (code !== "Ok" || !durations || !distances) return refusalOf(answer);
      return { durations, distances, offRoad: listOf(answer.sources).map((source) => source?.distance ?? 0) };
    },
    async route(points) {
      const answer = await call("route", points, {
        overview: "full",
        geometries: "polyline6",
        continue_straight: "false",
      });
      return answer.code === "Ok" ? shapeOf("OSRM", answer.routes?.[0]?.geometry) : refusalOf(answer);
    },
  };
}
