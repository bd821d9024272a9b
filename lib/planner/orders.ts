// What the user does to a day's files, rows and settings.

import exampleDay from "../../examples/day.csv";
import exampleFleet from "../../examples/fleet.csv";
import type { Draft } from "../formats/draft.ts";
import type { Loaded } from "../formats/read-instance.ts";
import { readUntabled } from "../formats/read-instance.ts";
import type { FileRole, SavedDay } from "../formats/saved-day.ts";
import { bytesOf, checkDay, savedFile } from "../formats/saved-day.ts";
import type { Edits } from "../formats/table/grid.ts";
import { rowKey } from "../formats/table/grid.ts";
import { LIMITS } from "../model/basics.ts";
import { reject } from "../model/errors.ts";
import type { StopInput } from "../model/instance.ts";
import type { Grid, Sitting } from "./sitting.ts";
import { newDay, sitDown } from "./sitting.ts";
import { attempt, busy, commit, prefer, preferences, sitting, turnTo } from "./state.ts";
import type { Kept } from "./storage.ts";

const EXAMPLE_SPEED = 28;

let readings: Promise<unknown> = Promise.resolve();

/** Changes to the day take turns, so that none is made to a state that another has outdated. */
function inTurn(action: () => Promise<void>): Promise<boolean> {
  const done = readings.then(() =>
    attempt(async () => {
      if (busy.value) reject("stop the planning first");
      busy.value = "reading";
      await action().finally(() => {
        busy.value = undefined;
      });
    }),
  );
  readings = done;
  return done;
}

export const afterReading = (): Promise<unknown> => readings;

const read = (day: SavedDay): Promise<Sitting> => sitDown(day, preferences.value.roads);

const headingsOf = ({ grids }: Sitting): string[][] =>
  Object.values(grids).map(({ sheet }) => sheet.header.cells);

/** Reads a day with a new file. It keeps the answers about the columns that are still there, and gets those that were given for the same headings. */
async function readAnew(day: SavedDay): Promise<Sitting> {
  const first = await read(day);
  const given = Object.entries(day.options.columns ?? {});
  const answers = headingsOf(first).flatMap((headings) => [
    ...Object.entries(preferences.value.answers?.[JSON.stringify(headings)] ?? {}),
    ...given.filter(([heading]) => headings.includes(heading)),
  ]);
  if (given.length + answers.length === 0) return first;
  const columns = answers.length > 0 ? Object.fromEntries(answers) : undefined;
  return read({ ...day, options: { ...day.options, columns } });
}

async function contentOf(file: File): Promise<Uint8Array> {
  if (file.size > LIMITS.fileBytes) reject(`the file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
  return new Uint8Array(await file.arrayBuffer());
}

export const openFile = (file: File): Promise<boolean> =>
  inTurn(async () => {
    const content = await contentOf(file);
    const saved = (await readUntabled(content, {}).catch(() => undefined))?.day;
    await turnTo(await (saved ? read(checkDay(saved)) : readAnew(newDay(savedFile(file.name, content)))));
  });

export const openKept = (kept: Kept): Promise<boolean> =>
  inTurn(async () => turnTo(await read(kept.day), kept));

export const openExample = (): Promise<boolean> =>
  inTurn(async () => {
    const files = { stops: savedFile("day.csv", exampleDay), fleet: savedFile("fleet.csv", exampleFleet) };
    await turnTo(await read({ ...newDay(files.stops), files, options: { speed: EXAMPLE_SPEED } }));
  });

/** With `mustRead`, a change that leaves the day unreadable is refused. */
export const changeDay = (
  change: (present: Sitting) => Partial<SavedDay> | Promise<Partial<SavedDay>>,
  mustRead = false,
): Promise<boolean> =>
  inTurn(async () => {
    const present = sitting.value as Sitting;
    const next = await read({ ...present.day, ...(await change(present)) });
    if (mustRead && next.failure) reject(next.failure.problems?.[0].message ?? next.failure.message);
    commit(next);
  });

export const changeOptions = (options: SavedDay["options"]): Promise<boolean> =>
  changeDay(({ day }) => {
    // Corrections are of the rows of one tab.
    const edits = "tab" in options ? { ...day.edits, stops: undefined } : day.edits;
    return { options: { ...day.options, ...options }, edits };
  });

/** Adds, replaces or removes one of the further tables. */
export const changeFile = (role: Exclude<FileRole, "stops">, file: File | undefined): Promise<boolean> =>
  inTurn(async () => {
    const { day } = sitting.value as Sitting;
    const files = { ...day.files, [role]: file && savedFile(file.name, await contentOf(file)) };
    commit(
      await readAnew({ ...day, files, edits: role === "fleet" ? { stops: day.edits.stops } : day.edits }),
    );
  });

export async function answer(meanings: Record<string, string>): Promise<void> {
  await changeDay(({ day: { options } }) => ({
    options: { ...options, columns: { ...options.columns, ...meanings } },
  }));
  const present = sitting.value as Sitting;
  const given = Object.entries(present.day.options.columns ?? {});
  const own = headingsOf(present).map((headings) => [
    JSON.stringify(headings),
    Object.fromEntries(given.filter(([heading]) => headings.includes(heading))),
  ]);
  prefer({ answers: { ...preferences.value.answers, ...Object.fromEntries(own) } });
}

const withRow = (
  { edits }: SavedDay,
  role: keyof Edits,
  key: string,
  cells: string[] | null,
): Partial<SavedDay> => ({
  edits: { ...edits, [role]: { ...edits[role], [key]: cells } },
});

export const changeCell = (role: keyof Edits, key: string, column: number, text: string): Promise<boolean> =>
  changeDay(({ day, grids }) => {
    const { header, rows } = (grids[role] as Grid).sheet;
    const old = rows.find((row) => rowKey(row) === key)?.cells ?? [];
    const length = Math.max(header.cells.length, old.length);
    return withRow(
      day,
      role,
      key,
      Array.from({ length }, (_, index) => (index === column ? text : (old[index] ?? ""))),
    );
  });

export const removeRow = (role: keyof Edits, key: string): Promise<boolean> =>
  changeDay(({ day }) => withRow(day, role, key, null));

export const addRow = (role: keyof Edits, cells: string[]): Promise<boolean> =>
  changeDay(({ day, grids }) => {
    const { header, rows } = (grids[role] as Grid).sheet;
    const taken = [...rows.map(({ number }) => number), ...Object.keys(day.edits[role] ?? {}).map(Number)];
    const last = taken.reduce((most, number) => (number > most ? number : most), header.number);
    return withRow(day, role, String(last + 1), cells);
  }, sitting.value?.failure === undefined);

/** A file that is no table is changed as JSON. Its stops keep their ids. */
async function withCustomers(
  { day, loaded }: Sitting,
  change: (customers: StopInput[]) => StopInput[],
): Promise<Partial<SavedDay>> {
  const { places, customers } = (loaded as Loaded).model;
  const { instance } = (await readUntabled(bytesOf(day.files.stops), {})) as Draft;
  const named = (instance.customers ?? []).map((stop, index) => ({
    ...stop,
    id: places[customers.first + index].id,
  }));
  const text = JSON.stringify({ ...instance, customers: change(named) });
  return { files: { stops: savedFile(day.files.stops.name, text) } };
}

export const addCustomer = (stop: StopInput): Promise<boolean> =>
  changeDay((present) => withCustomers(present, (customers) => [...customers, stop]), true);

export const cancelOrder = (place: number): Promise<boolean> =>
  changeDay((present) => {
    const { table, model } = present.loaded as Loaded;
    if (!model.isCustomer(place)) reject("this stop is no order of the day");
    if (table) return withRow(present.day, "stops", table.keys[place] as string, null);
    return withCustomers(present, (customers) =>
      customers.filter((_, index) => model.customers.first + index !== place),
    );
  }, true);
