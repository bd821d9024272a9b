import type { Place } from "../model/place.ts";

const SIDE = 2 ** 20;

function hilbertIndex(column: number, row: number): number {
  let [x, y, index] = [column, row, 0];
  for (let half = SIDE / 2; half >= 1; half /= 2) {
    const right = x & half ? 1 : 0;
    const up = y & half ? 1 : 0;
    index += half * half * ((3 * right) ^ up);
    if (!up) [x, y] = right ? [SIDE - 1 - y, SIDE - 1 - x] : [y, x];
  }
  return index;
}

/** The box around some places. */
export function bounds(places: Place[]): { left: number; bottom: number; width: number; height: number } {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of places) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { left, bottom, width: right - left, height: top - bottom };
}

/** Positions along a Hilbert curve: places that are close on the curve are close on the map. */
export function hilbertCurve(places: Place[]): Float64Array {
  const { left, bottom, width, height } = bounds(places);
  const cells = (SIDE - 1) / (Math.max(width, height) || 1);
  return Float64Array.from(places, ({ x, y }) =>
    hilbertIndex(((x - left) * cells) | 0, ((y - bottom) * cells) | 0),
  );
}
