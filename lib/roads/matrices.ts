import type { Matrix } from "../model/basics.ts";
import { RoadsError } from "./http.ts";
import { type Point, refusalIfTooLong, type Service } from "./service.ts";

export interface Survey {
  points: Point[];
  /** Of the stop at each point. */
  names: string[];
  /** In metres. */
  farthestOffRoad: number;
  onPairs: (count: number) => void;
}

/** Between two points that are nearly one, a server may give a little less than nothing. */
const ROUNDING = 1;

const halves = (items: number[]): number[][] =>
  items.length > 1 ? [items.slice(0, items.length >> 1), items.slice(items.length >> 1)] : [items];

const isMatrix = (rows: unknown[][], height: number, width: number): boolean =>
  Array.isArray(rows) &&
  rows.length === height &&
  rows.every(
    (row) => row?.length === width && row.every((entry) => entry === null || Number.isFinite(entry)),
  );

/** Seconds and metres between all points, in blocks as large as the server takes. */
export async function fetchMatrices(
  service: Service,
  { points, names, farthestOffRoad, onPairs }: Survey,
): Promise<{ durations: Matrix; distances: Matrix }> {
  const [durations, distances] = [0, 1].map((): Matrix => points.map(() => Array(points.length).fill(null)));
  const strays = new Map<number, string>();
  let mostPairs = Infinity;
  const fetchBlock = async (sources: number[], targets: number[]): Promise<void> => {
    const pairs = sources.length * targets.length;
    const block =
      pairs <= mostPairs
        ? await service
            .table(
              sources.map((point) => points[point]),
              targets.map((point) => points[point]),
            )
            .catch(refusalIfTooLong)
        : undefined;
    if (block && "durations" in block) {
      if (![block.durations, block.distances].every((rows) => isMatrix(rows, sources.length, targets.length)))
        throw new RoadsError(`${service.name} answered with a matrix that does not fit the request`);
      sources.forEach((from, row) => {
        targets.forEach((to, column) => {
          durations[from][to] = from === to ? 0 : block.durations[row][column];
          distances[from][to] = from === to ? 0 : block.distances[row][column];
          if (Math.min(durations[from][to] ?? 0, distances[from][to] ?? 0) <= -ROUNDING)
            throw new RoadsError(
              `${service.name} answered with a time or a distance below 0, from ${names[from]} to ${names[to]}`,
            );
        });
        if (block.offRoad[row] > farthestOffRoad)
          strays.set(from, `${names[from]} is ${Math.round(block.offRoad[row])} m from the nearest road`);
      });
      return onPairs(pairs);
    }
    // The arc stays forbidden. But a point that is not even connected to itself is off the map.
    if (block?.isUnconnected && pairs === 1 && sources[0] !== targets[0]) return onPairs(pairs);
    if (block && (pairs === 1 || !(block.isTooLarge || block.isOfPoint || block.isUnconnected))) {
      const whose =
        pairs > 1 ? "" : ` for ${[...new Set([names[sources[0]], names[targets[0]]])].join(" or ")}`;
      throw new RoadsError(`${service.name} refused the request${whose}: ${block.refusal}`);
    }
    if (block?.isTooLarge) mostPairs = pairs - 1;
    // Halving also leads to the point that is to blame, as the blocks on the diagonal come first.
    const [rows, columns] = [halves(sources), halves(targets)];
    for (const [row, column] of diagonalFirst(rows.length, columns.length))
      await fetchBlock(rows[row], columns[column]);
  };
  const all = [...points.keys()];
  const parts = Array.from({ length: Math.ceil(all.length / service.side) }, (_, part) =>
    all.slice(part * service.side, (part + 1) * service.side),
  );
  for (const [row, column] of diagonalFirst(parts.length, parts.length)) {
    await fetchBlock(parts[row], parts[column]);
    if (strays.size > 0 && row === parts.length - 1)
      throw new RoadsError(
        `${service.name}: ${[...strays.values()].slice(0, 10).join("; ")}. Check the coordinates. The limit is ${farthestOffRoad} m, which --off-road sets for solve`,
      );
  }
  return { durations, distances };
}

function diagonalFirst(rows: number, columns: number): number[][] {
  const cells = Array.from({ length: rows * columns }, (_, cell) => [
    Math.floor(cell / columns),
    cell % columns,
  ]);
  return cells.sort((a, b) => Number(a[0] !== a[1]) - Number(b[0] !== b[1]));
}
