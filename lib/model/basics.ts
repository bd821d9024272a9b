// The plain types and the limits that an instance is stated in.

export type Id = string | number;

/** How a distance is rounded. `dimacs` truncates to one decimal. */
export type Rounding = "dimacs" | "round" | "exact" | "floor" | "ceil";

export type TimeUnit = "ms" | "s" | "min" | "h";

/** An amount, or an amount of each kind, such as `{ weight: 40, pallets: 1 }`. */
export type Load = number | Record<string, number>;

export type Window = [ready: number, due: number];

/** Rows are from, and columns to. `null` forbids an arc. */
export type Matrix = (number | null)[][];

/** What a break may be due after. */
export type Toil = "afterDriving" | "afterWork";

/** Each route lists its stops in order, by number. With a `fleet`, route k is that of vehicle k, and each of the `days` follows the one before. */
export type Plan = number[][];

/** A due date or an arc from here up means "open" or "forbidden", as in other solvers' files. */
export const UNBOUNDED = 1e9;

/** The skill that an order without a position needs, and no vehicle has. */
export const UNPLACED = "(a position)";

export const PER_HOUR: Record<TimeUnit, number> = { ms: 3_600_000, s: 3600, min: 60, h: 1 };

export const LIMITS = {
  customers: 50_000,
  vehicles: 1_000_000,
  /** Vehicles that are alike may share an entry, with a count. */
  fleetEntries: 20_000,
  depots: 5000,
  profiles: 200,
  relations: 100_000,
  /** Of one stop or vehicle. */
  skills: 50_000,
  /** The characters of an id or a name. */
  text: 32_767,
  coordinate: 1e7,
  load: 1e12,
  cost: 1e12,
  time: 1e13,
  priority: 1000,
  breaks: 100,
  /** How often breaks may recur on one route. */
  recurrences: 200,
  days: 31,
  patterns: 1000,
  /** How many different values of `maxLoad` they may have. */
  breakLoads: 30,
  /** Of one stop or break. */
  windows: 1000,
  kindsOfLoad: 100,
  periods: 300,
  /** Of a stop's or a vehicle's `data`, and of a workbook's XML. */
  nesting: 1000,
  columns: 20_000,
  matrixRows: 4_000_000,
  workbookCells: 10_000_000,
  fileBytes: 256 * 2 ** 20,
  workbookBytes: 64 * 2 ** 20,
} as const;

/** What ranks before the cost. */
export type Objective = "distance" | "vehicles" | "balance";
