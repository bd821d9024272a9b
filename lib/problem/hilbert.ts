import type { Measure } from "../core/machine.ts";
import { bounds } from "../model/place.ts";

export interface Point {
  x: number;
  y: number;
}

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
export function alongCurve(places: Point[]): Int32Array {
  const { left, bottom, width, height } = bounds(places);
  const cells = (SIDE - 1) / (Math.max(width, height) || 1);
  const positions = Float64Array.from(places, ({ x, y }) =>
    hilbertIndex(((x - left) * cells) | 0, ((y - bottom) * cells) | 0),
  );
  return Int32Array.from(places.keys()).sort((a, b) => positions[a] - positions[b]);
}

/** Points whose distances resemble those of some places, from O(n) arcs: FastMap (Faloutsos and Lin 1995). */
export function mapOf(places: number[], measure: Measure): Point[] {
  const squared: Measure = (a, b) => (measure(places[a], places[b]) + measure(places[b], places[a])) ** 2;
  // Projects every place on the line between two that are far apart.
  const axis = (apart: Measure): number[] => {
    const from = (pivot: number): number[] => places.map((_, index) => apart(pivot, index));
    const farthest = (all: number[]): number =>
      all.reduce((best, each, at) => (each > all[best] ? at : best), 0);
    const first = from(farthest(from(0)));
    const second = from(farthest(first));
    const length = Math.sqrt(first[farthest(first)]) || 1;
    return first.map((each, index) => (each - second[index]) / (2 * length));
  };
  const xs = axis(squared);
  const ys = axis((a, b) => Math.max(0, squared(a, b) - (xs[a] - xs[b]) ** 2));
  return xs.map((x, index) => ({ x, y: ys[index] }));
}
