// What a plan records, so that later changes to the instance cannot rewrite it. Each visit holds its part as one word, which
// a spreadsheet program leaves alone.

import type { Id, Load } from "../model/basics.ts";
import { LIMITS } from "../model/basics.ts";
import { reject } from "../model/errors.ts";
import { between, flag, id, listOf, part, text, whole } from "../model/input/field.ts";
import { load } from "../model/instance.ts";
import type { Place } from "../model/place.ts";

/** Goods aboard for the stop `id`, which is not on the route. A trip is numbered by the reloads before it. */
export interface SpareGoods {
  id: Id;
  site?: number[];
  load: Load;
  /** The trip that loaded them and, if nobody wants them, the one at whose start they are unloaded. */
  trip: number;
  until?: number;
  /** They came from a pickup, whose own record tells of them. */
  isShipped?: boolean;
}

export interface RouteRecord {
  /** Its start and its end, and those of each break. One that recurs also has its index among those, and the driving before it. */
  times: number[];
  breaks: number[][];
  spare?: SpareGoods[];
  /** It ends at its last stop, as the vehicle is out of service. */
  isCut?: boolean;
}

/** The goods that a visit handles. */
export interface Handling {
  /** What it gets from a depot, by how much that falls short of its order, and the trip that has loaded it, if one has. */
  drop?: Load;
  short?: Load;
  trip?: number;
  /** What it sends back to a depot. */
  take?: Load;
  /** What it sends `to` another stop. If those are the goods of a vehicle that is out of service: `from` which, and `at` which stop. */
  ship?: Load;
  to?: Id;
  from?: Id;
  at?: Id;
}

export interface StopRecord extends Handling {
  vehicle: Id;
  /** Its position on that vehicle's route. With `isLast`, this shows whether a row is missing. */
  order: number;
  isLast?: boolean;
  site?: number[];
  /** Its arrival, start and departure as they were written, and which of them the dispatcher had said. */
  times: number[];
  said?: boolean[];
  /** On a route's first stop. */
  route?: RouteRecord;
  /** In a sheet: a hash of the cells that were copied from the table of stops, and the number of columns. */
  cells?: string;
  columns?: number;
}

const times = listOf(between(0, LIMITS.time));
const site = listOf(between(-LIMITS.coordinate, LIMITS.coordinate));
const parcel = part({ id, site, load, trip: whole(0), until: whole(0), isShipped: flag }, ["trip"]);

const RECORD = part(
  {
    vehicle: id,
    order: whole(0),
    isLast: flag,
    site,
    times,
    said: listOf(flag),
    drop: load,
    short: load,
    trip: whole(0),
    take: load,
    ship: load,
    to: id,
    from: id,
    at: id,
    route: part({ times, breaks: listOf(times), spare: listOf(parcel), isCut: flag }, ["times", "breaks"]),
    cells: text,
    columns: whole(0),
  },
  ["times"],
);

export const pointOf = ({ x, y }: Place): number[] | undefined => (Number.isNaN(x) ? undefined : [x, y]);

const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export const writeRecord = (record: StopRecord): string =>
  btoa(JSON.stringify(record).replace(/[^ -~]/g, asEscape));

export function readRecord(word: unknown): StopRecord | undefined {
  if (!word) return undefined;
  try {
    const record = RECORD.read(JSON.parse(atob(word as string)), String, {
      unit: "min",
      isUsed: false,
    }) as StopRecord;
    if (record.times.length === 3 && (record.route ?? record).times.length > 1) return record;
  } catch {
    // Any fault has the one cure below.
  }
  return reject("a record has been changed; put it back as it was written, or clear it");
}
