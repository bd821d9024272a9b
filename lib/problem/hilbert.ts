import { bounds, type Place } from "../model/place.ts";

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

/** The indices of the places along a Hilbert curve: those that are close on the curve are close on the map. */
export function alongCurve(places: Place[]): Int32Array {
  const { left, bottom, width, height } = bounds(places);
  const cells = (SIDE - 1) / (Math.max(width, height) || 1);
  const positions = Float64Array.from(places, ({ x, y }) =>
    hilbertIndex(((x - left) * cells) | 0, ((y - bottom) * cells) | 0),
  );
  return Int32Array.from(places.keys()).sort((a, b) => positions[a] - positions[b]);
}
