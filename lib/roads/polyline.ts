// Encoded polylines have the latitude first.
/// <reference path="./polyline-codec.d.ts" />
import codec from "@googlemaps/polyline-codec/dist/index.umd.js";

export type Point = [lon: number, lat: number];

const swapped = ([a, b]: Point): Point => [b, a];

export const decodeShape = (text: string, decimals: number): Point[] =>
  codec.decode(text, decimals).map(swapped);

/** With five decimals. */
export const encodeShape = (shape: Point[]): string => codec.encode(shape.map(swapped));
