import { quote } from "../../model/errors.ts";
import type { Stop } from "../../model/instance.ts";
import type { Table } from "./columns.ts";
import { type Entry, readPoint } from "./stops.ts";
import { DEPOT, folded, isAmong, wordsIn } from "./words.ts";

const hasLoad = ({ demand, delivery, pickup }: Stop): boolean =>
  [demand, delivery, pickup].some((load) =>
    typeof load === "object" ? Object.values(load).some(Boolean) : load,
  );

export const namesOf = (table: Table, { row, stop }: Entry): string[] =>
  [String(stop.id ?? ""), table.text(row, "id"), table.text(row, "name")].filter(Boolean);

export const isCalled = (table: Table, entry: Entry, name: string): boolean =>
  namesOf(table, entry).some((each) => folded(each) === folded(name));

function stated(table: Table, entries: Entry[], marked: Entry[], name: string): Entry[] {
  const named = entries.find((entry) => isCalled(table, entry, name));
  if (named) return [named, ...marked.filter((entry) => entry !== named && entry.isMarkedDepot)];
  const point = readPoint(name);
  if (!point)
    return (
      table.findings.add(
        `--depot ${quote(name)} is neither a stop's id or name, nor a position such as 52.37,4.89`,
      ) ?? []
    );
  const site = table.has("x") ? { x: point[0], y: point[1] } : { lat: point[0], lon: point[1] };
  const [
    depot = {
      row: { number: 0, cells: [] },
      stop: { id: "Depot" },
      hours: [],
      isMarkedDepot: true,
      isPickup: false,
    },
    ...others
  ] = marked;
  Object.assign(depot.stop, site);
  return [depot, ...others];
}

/**
 * The depots, the main one first: as the user says, or the rows that are marked or named so, or that `bases` names. Failing
 * that it guesses, and says so, unless every vehicle has a site of its own.
 */
export function findDepots(
  table: Table,
  entries: Entry[],
  name: string | undefined,
  bases: string[],
  isNeeded: boolean,
): Entry[] {
  const { findings } = table;
  const where = (holds: (entry: Entry) => unknown): Entry[] | undefined =>
    entries.some(holds) ? entries.filter(holds) : undefined;
  const marked =
    where(({ isMarkedDepot }) => isMarkedDepot) ??
    where((entry) => namesOf(table, entry).some((each) => isAmong(DEPOT, each))) ??
    [];
  const based = bases.flatMap((base) => entries.find((entry) => isCalled(table, entry, base)) ?? []);
  const sure = [
    ...new Set([...(name === undefined ? marked : stated(table, entries, marked, name)), ...based]),
  ];
  const label = ({ stop, row }: Entry): string =>
    `${stop.id === undefined ? "the row" : quote(stop.id)}${row.number ? ` on line ${row.number}` : " as placed"}`;
  if (sure.length > 1 && bases.length === 0)
    findings.add(
      "this is a second depot; say where each vehicle starts, in a depot column of a --fleet table",
      sure[1].row.number,
    );
  if (sure.length > 0 || name !== undefined || !isNeeded || entries.length === 0) {
    if (sure.length > 0) findings.notes.push(`depot: ${sure.map(label).join(", ")}`);
    return sure;
  }
  const guesses: [why: string, holds: (entry: Entry) => unknown][] = [
    ["its number is 0", ({ stop }) => stop.id === 0],
    [
      "its name says so",
      (entry) =>
        !hasLoad(entry.stop) &&
        namesOf(table, entry)
          .flatMap(wordsIn)
          .some((word) => isAmong(`${DEPOT} hub base`, word)),
    ],
    ["it alone has no load", ({ stop }) => !hasLoad(stop)],
    ["it is the first", (entry) => entry === entries[0] && !hasLoad(entry.stop)],
  ];
  const cure = "--depot NAME, or place it with --depot LAT,LON";
  const [why, holds] = guesses.find(([, test]) => where(test)?.length === 1) ?? [];
  if (!holds)
    return (
      findings.add(
        `no row is marked as the depot, and it cannot be the first, as the depot has a demand then; name it with ${cure}`,
      ) ?? []
    );
  const depot = entries.filter(holds);
  findings.notes.push(`depot: ${label(depot[0])}, taken because ${why}; name another with ${cure}`);
  return depot;
}
