import type { Rounding } from "./basics.ts";

export const ROUNDINGS: readonly Rounding[] = ["dimacs", "round", "exact", "floor", "ceil"];

/** Removes binary noise from a value that is whole in decimal arithmetic, such as 0.29 * 100. */
export function snap(value: number): number {
  const whole = Math.round(value);
  return Math.abs(value - whole) <= 1e-10 + 1e-15 * Math.abs(value) ? whole : value;
}

/** Rounds a length to a multiple of 1 / `scale`. */
export function roundLength(length: number, rounding: Rounding, scale: number): number {
  if (rounding === "exact") return length;
  if (rounding === "round") return Math.floor(snap(length * scale + 0.5)) / scale;
  return (rounding === "ceil" ? Math.ceil(snap(length * scale)) : Math.floor(snap(length * scale))) / scale;
}

/** floor(scale * sqrt(square)) for whole numbers, exactly. */
function floorRoot(square: number, scale: number): number {
  const scaled = square * scale * scale;
  const root = Math.floor(Math.sqrt(scaled));
  // Below 2^52 a correctly rounded square root never rounds up to a whole number.
  if (scaled < 2 ** 52) return root;
  const exact = BigInt(square) * BigInt(scale) ** 2n;
  if (BigInt(root) ** 2n > exact) return root - 1;
  return BigInt(root + 1) ** 2n <= exact ? root + 1 : root;
}

/** The rounded length of the vector (dx, dy); exact where both are whole. */
export function euclidean(dx: number, dy: number, rounding: Rounding, scale: number): number {
  const square = dx * dx + dy * dy;
  if (rounding === "exact" || !Number.isInteger(square))
    return roundLength(Math.sqrt(square), rounding, scale);
  if (rounding === "round") return Math.ceil(floorRoot(square, 2 * scale) / 2) / scale;
  const root = floorRoot(square, scale);
  // The root of a whole number is whole or irrational, so only a perfect square needs no rounding up.
  return (rounding === "ceil" && !Number.isInteger(Math.sqrt(square)) ? root + 1 : root) / scale;
}

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

/** Kilometres between two points given in degrees, by the haversine formula. */
export function greatCircle(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const north = Math.sin(((lat2 - lat1) * RADIANS) / 2);
  const east = Math.sin(((lon2 - lon1) * RADIANS) / 2);
  const chord = north * north + Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * east * east;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(chord)));
}
