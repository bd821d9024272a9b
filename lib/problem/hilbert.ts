import type { Place } from "../model/place.ts";

const SIDE = 2 ** 15;

function hilbertIndex(column: number, row: number): number {
  let x = column;
  let y = row;
  let index = 0;
  for (let half = SIDE >> 1; half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const up = y & half ? 1 : 0;
    index += half * half * ((3 * right) ^ up);
    if (up) continue;
    const turned = right ? SIDE - 1 - y : y;
    y = right ? SIDE - 1 - x : x;
    x = turned;
  }
  return index;
}

/** The box around some places. */
export function bounds(places: Pick<Place, "x" | "y">[]): {
  left: number;
  bottom: number;
  width: number;
  height: number;
} {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of places) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { left, bottom, width: right - left, height: top - bottom };
}

/** The indices of the places along a Hilbert curve: those that are close on the curve are close on the map. */
export function alongCurve(places: Place[]): Int32Array {
  const { left, bottom, width, height } = bounds(places);
  const cells = (SIDE - 1) / (Math.max(width, height) || 1);
  const positions = Float64Array.from(places, ({ x, y }) =>
    hilbertIndex(((x - left) * cells) | 0, ((y - bottom) * cells) | 0),
  );
  return Int32Array.from(places.keys()).sort((a, b) => positions[a] - positions[b]);
}
