import type { Matrix } from "../model/basics.ts";
import type { Instance, Profile } from "../model/instance.ts";

/** The same rows in memory that all workers read. A page that may not share memory gets copies. */
function shared(matrix: Matrix): Matrix {
  const bytes = 8 * matrix.length ** 2;
  const cells = new Float64Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(bytes));
  return matrix.map((row, from) => {
    const view = cells.subarray(from * matrix.length, (from + 1) * matrix.length);
    for (let to = 0; to < view.length; to++) view[to] = row[to] ?? Infinity;
    return view as unknown as number[];
  });
}

/** An instance as workers get it: with shared matrices, and without the user's `data`, which may not be copyable. */
export function forWorkers(instance: Instance): Instance {
  const known = new Map<Matrix | undefined, Matrix>();
  const share = (matrix: Matrix | undefined): Matrix | undefined => {
    if (matrix && !known.has(matrix)) known.set(matrix, shared(matrix));
    return known.get(matrix);
  };
  const shareAll = ({ distances, durations, costs, periods }: Profile): Profile => ({
    distances: share(distances),
    durations: share(durations),
    costs: share(costs),
    periods: periods?.map((period) => ({ ...period, durations: share(period.durations) })),
  });
  const bare = <Part extends object>(part: Part): Part => ({ ...part, data: undefined });
  const { depot, depots, customers, fleet, profiles } = instance;
  return {
    ...instance,
    ...shareAll(instance),
    depot: depot && bare(depot),
    depots: depots?.map(bare),
    customers: customers.map(bare),
    fleet: fleet?.map(bare),
    profiles:
      profiles && Object.fromEntries(Object.entries(profiles).map(([name, each]) => [name, shareAll(each)])),
  };
}
