import { RoadsError, TooLong } from "./http.ts";
import { decodeShape, type Point } from "./polyline.ts";

export type { Point };

/** Seconds and metres from each source to each target, which are `null` where there is no way. */
export interface Block {
  durations: (number | null)[][];
  distances: (number | null)[][];
  /** How many metres from its road each source is. */
  offRoad: number[];
}

/** A request that the service will not answer. */
export interface Refusal {
  refusal: string;
  /** A smaller request might be answered. */
  isTooLarge: boolean;
  /** One of its points is to blame. */
  isOfPoint: boolean;
  /** Two of its points have no way between them. */
  isUnconnected?: boolean;
}

/** A request that is too long for the server is one that a smaller may replace. */
export function refusalIfTooLong(error: unknown): Refusal {
  if (error instanceof TooLong) return { refusal: error.message, isTooLarge: true, isOfPoint: false };
  throw error;
}

/** One profile of a routing service. */
export interface Service {
  name: string;
  /** The most sources, and the most targets, that a server takes by default; and the most points of a route. */
  side: number;
  mostPoints: number;
  table(sources: Point[], targets: Point[]): Promise<Block | Refusal>;
  route(points: Point[]): Promise<Point[] | Refusal>;
}

/** A server may send anything in the place of a list. */
export const listOf = <Item>(value: Item[] | undefined): Item[] => (Array.isArray(value) ? value : []);

export function shapeOf(service: string, geometry: unknown): Point[] {
  if (typeof geometry !== "string")
    throw new RoadsError(`${service} answered with a route that has no geometry`);
  return decodeShape(geometry, 6);
}
