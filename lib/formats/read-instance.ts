import { LIMITS, type Load } from "../model/basics.ts";
import { reject } from "../model/errors.ts";
import { validate } from "../model/input/validate.ts";
import type { Instance } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { checkRange, isRecord, refuseUnknown } from "../model/values.ts";
import type { Draft, Source } from "./draft.ts";
import type { Content, ReadOptions } from "./read-options.ts";
import type { SavedDay } from "./saved-day.ts";
import { isLiLim, isSolomon, readSolomon } from "./solomon.ts";
import type { Editor } from "./table/gather.ts";
import { isZip, plainTextOf, refuseFormat } from "./text.ts";

const FOR_TABLES = [
  "depot",
  "columns",
  "fleet",
  "distances",
  "durations",
  "tab",
  "distancesUnit",
  "durationsUnit",
] as const;

// The other readers load on demand, so that the Controller's call starts no slower for them.
export async function readUntabled(content: Content, { onNote }: ReadOptions): Promise<Draft | undefined> {
  if (isZip(content)) return undefined;
  const text = plainTextOf(content) ?? (await import("./decode.ts")).decode(content, onNote);
  const start = text.trimStart()[0];
  if (start === undefined) reject("the file is empty");
  if (start === "{" || /^\s*\[\s*[[{\]]/.test(text)) return (await import("./json.ts")).readJson(text);
  if (/^[ \t]*((NODE_COORD|DEMAND|EDGE_WEIGHT)_SECTION|DIMENSION[ \t]*:)/im.test(text))
    return (await import("./vrplib/vrplib.ts")).readVrplib(text);
  if (/^\s*[0-7]( +\d+){3} *\n *[\d.]+ +[\d.]+ *\n/.test(text)) refuseFormat("in Cordeau's format");
  if (!isSolomon(text)) return undefined;
  return isLiLim(text) ? (await import("./li-lim.ts")).readLiLim(text) : readSolomon(text);
}

function override(
  { ...instance }: Partial<Instance>,
  { capacity, capacities, vehicles, speed, rounding }: ReadOptions,
): Partial<Instance> {
  if (capacity !== undefined && capacities !== undefined) reject("give capacity or capacities, not both");
  const load: Load | undefined = capacities ?? capacity;
  if (rounding !== undefined && rounding !== instance.rounding) delete instance.scale;
  if (Array.isArray(instance.fleet)) {
    // A fleet that is one nameless type is as large as the user says.
    const count = instance.fleet.length === 1 && instance.fleet[0]?.id === undefined ? vehicles : undefined;
    const changes = Object.entries({ capacity: load, count }).filter(([, value]) => value !== undefined);
    if (changes.length > 0)
      instance.fleet = instance.fleet.map((vehicle) => ({ ...vehicle, ...Object.fromEntries(changes) }));
  }
  const given = Object.entries({ capacity: load, vehicles, speed, rounding }).filter(
    ([, value]) => value !== undefined,
  );
  return { ...instance, ...Object.fromEntries(given) };
}

function withLateCost(instance: Partial<Instance>, { lateCost }: ReadOptions): Partial<Instance> {
  if (lateCost === undefined || !Array.isArray(instance.customers)) return instance;
  checkRange(lateCost, "the late cost", 0, LIMITS.cost);
  return {
    ...instance,
    customers: instance.customers.map((stop) =>
      isRecord(stop as unknown) ? { ...stop, lateCost: stop.lateCost ?? lateCost } : stop,
    ),
  };
}

export interface Loaded {
  model: Model;
  /** How a table was written. */
  table?: Source;
  day?: SavedDay;
}

export async function readDay(
  day: SavedDay,
  options: ReadOptions,
  onTable?: Editor["onTable"],
): Promise<Loaded> {
  const { bytesOf, optionsOf, withBreakdown } = await import("./saved-day.ts");
  const { model, table } = await readModel(bytesOf(day.files.stops), optionsOf(day, options), {
    edits: day.edits,
    onTable,
  });
  return {
    model: day.outOfService.reduce((each, breakdown) => validate(withBreakdown(each, breakdown)), model),
    table,
    day,
  };
}

/** What a file means. */
export async function readModel(
  content: Content,
  options: ReadOptions = {},
  editor?: Editor,
): Promise<Loaded> {
  refuseUnknown(
    options,
    [
      "capacity",
      "vehicles",
      "speed",
      "rounding",
      "capacities",
      "lateCost",
      "traffic",
      "roads",
      "onNote",
      "partial",
      ...FOR_TABLES,
    ],
    "the options",
  );
  const untabled = await readUntabled(content, options);
  if (untabled?.day) return readDay((await import("./saved-day.ts")).checkDay(untabled.day), options);
  const stray = untabled && FOR_TABLES.find((name) => options[name] !== undefined);
  if (stray) reject(`the option ${stray} is for a table of stops, which this is not`);
  const {
    instance,
    lines,
    notes = [],
    table,
  } = untabled ?? (await (await import("./table/table.ts")).readTable(content, options, editor));
  for (const note of notes) options.onNote?.(note);
  const changed = withLateCost(table ? instance : override(instance, options), options);
  const complete = options.roads
    ? await (await import("../roads/roads.ts")).withRoads(changed, options.roads, lines)
    : changed;
  const model = validate(complete, lines);
  if (options.traffic === undefined) return { model, table };
  const periods = (await import("./traffic.ts")).readTraffic(options.traffic, model, table);
  return { model: validate({ ...model.instance, periods }), table };
}

/** Reads an instance from a file's content, in any supported format and encoding. */
export async function readInstance(
  content: string | Uint8Array,
  options: ReadOptions = {},
): Promise<Instance> {
  return (await readModel(content, options)).model.instance;
}
