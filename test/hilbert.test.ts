// The order and the map by which large problems find what is near.
import { expect, test } from "bun:test";
import { alongCurve, mapOf } from "../lib/problem/hilbert.ts";

const grid = (columns, rows) =>
  Array.from({ length: columns * rows }, (_, at) => ({
    x: 100 + (at % columns),
    y: Math.floor(at / columns) - 50,
  }));
const apart = (points) => (a, b) => Math.hypot(points[a].x - points[b].x, points[a].y - points[b].y);

test("the curve goes through a grid from neighbour to neighbour", () => {
  const points = grid(8, 8);
  const order = [...alongCurve(points)];
  expect(order.slice(1).map((point, at) => apart(points)(order[at], point))).toEqual(Array(63).fill(1));
});

test("a map drawn from the distances of a plane has those distances, there and back", () => {
  const points = grid(5, 3);
  const places = [...points.keys()];
  const onMap = apart(mapOf(places, apart(points)));
  for (const a of places) for (const b of places) expect(onMap(a, b)).toBeCloseTo(2 * apart(points)(a, b), 5);
});
