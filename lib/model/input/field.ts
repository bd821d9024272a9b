// The kinds of field. Each reads a value, states the same rule as JSON Schema, and has the type of what it takes and gives.

import { type Id, LIMITS, type Load, type Matrix, PER_HOUR, type TimeUnit, type Window } from "../basics.ts";
import { located, quote, reject } from "../errors.ts";
import { checkRange, checkWhole, isRecord, refuseUnknown } from "../values.ts";

/** The unit in which times of day are stored, and whether any was met. */
export interface Clock {
  unit: TimeUnit;
  isUsed: boolean;
}

export interface Schema {
  type?: string[];
  enum?: unknown[];
  properties?: Record<string, Schema>;
  [keyword: string]: unknown;
}

export interface Field<Stored = unknown, Given = Stored> {
  schema: Schema;
  /** Checks a value, and returns it in its stored form. A label is made only for an error. */
  read(value: unknown, label: () => string, clock: Clock): Stored;
  /** It is never set, and only carries the type of what a user may write. */
  given?: Given;
}

export type Fields = Record<string, Field>;

/** An object of these fields, as it is stored and as it may be written. An optional field may be `null`. */
export type Stored<Of extends Fields, Needed extends keyof Of = never> = {
  [Key in keyof Of]?: ReturnType<Of[Key]["read"]>;
} & { [Key in Needed]: ReturnType<Of[Key]["read"]> };
export type Given<Of extends Fields, Needed extends keyof Of = never> = {
  [Key in keyof Of]?: Of[Key]["given"] | null;
} & { [Key in Needed]: NonNullable<Of[Key]["given"]> };

/** A number, or a time of day such as "09:00". */
export type Time = number | string;

const TIME_OF_DAY = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/;

const finite = (limit: number): number | undefined => (limit < Infinity ? limit : undefined);

/** JSON Schema applies each keyword only to its own type, so schemas of different types merge. */
const either = (...schemas: Schema[]): Schema =>
  Object.assign({}, ...schemas, { type: schemas.flatMap(({ type = [] }) => type) });

const orNull = (schema: Schema): Schema =>
  schema.enum ? { enum: [...schema.enum, null] } : schema.type ? either(schema, { type: ["null"] }) : schema;

const such = <Value>(schema: Schema, holds: (value: unknown) => boolean, expected: string): Field<Value> => ({
  schema,
  read: (value, label) =>
    holds(value) ? (value as Value) : reject(`${label()} must be ${expected}, not ${quote(value)}`),
});

export const flag: Field<boolean> = such(
  { type: ["boolean"] },
  (value) => typeof value === "boolean",
  "true or false",
);

export const oneOf = <const Choice>(choices: readonly Choice[]): Field<Choice> =>
  such({ enum: [...choices] }, (value) => choices.includes(value as Choice), `one of ${choices.join(", ")}`);

const short = <Value>({ schema, read }: Field<Value>): Field<Value> => ({
  schema: { ...schema, maxLength: LIMITS.text },
  read: (value, label, clock) =>
    typeof value === "string" && value.length > LIMITS.text
      ? reject(`${label()} has ${value.length} characters, over the limit of ${LIMITS.text}`)
      : read(value, label, clock),
});

export const text: Field<string> = short(
  such({ type: ["string"] }, (value) => typeof value === "string", "text"),
);

export const id: Field<Id> = short(
  such(
    { type: ["string", "number"] },
    (value) => typeof value === "string" || Number.isFinite(value),
    "text or a number",
  ),
);

export const between = (least: number, most: number): Field<number> => ({
  schema: { type: ["number"], minimum: least, maximum: finite(most) },
  read(value, label) {
    if (!(typeof value === "number" && value >= least && value <= most))
      checkRange(value, label(), least, most);
    return value as number;
  },
});

export const whole = (least: number, most: number = Number.MAX_SAFE_INTEGER): Field<number> => ({
  schema: { type: ["integer"], minimum: least, maximum: most },
  read(value, label) {
    checkWhole(value, label(), least);
    checkRange(value, label(), least, most);
    return value as number;
  },
});

/** A program may also give Infinity, which JSON lacks. */
export const orEndless = ({ schema, read }: Field<number>): Field<number> => ({
  schema,
  read: (value, label, clock) => (value === Infinity ? value : read(value, label, clock)),
});

const instant = ({ schema, read }: Field<number>): Field<number, Time> => ({
  schema: either(schema, { type: ["string"], pattern: TIME_OF_DAY.source }),
  read(value, label, clock) {
    if (typeof value !== "string") return read(value, label, clock);
    const [, hours, minutes, seconds = 0] =
      TIME_OF_DAY.exec(value) ??
      reject(`${label()} must be a number, or a time such as "09:00", not ${quote(value)}`);
    clock.isUsed = true;
    return ((3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)) * PER_HOUR[clock.unit]) / 3600;
  },
});

export const opening: Field<number, Time> = instant(between(0, LIMITS.time));
export const closing: Field<number, Time> = instant(between(0, Infinity));

export const window: Field<Window, Time[]> = {
  schema: { type: ["array"], items: [opening.schema, orNull(closing.schema)], minItems: 2, maxItems: 2 },
  read: (value, label, clock) =>
    Array.isArray(value) && value.length === 2
      ? [opening.read(value[0], label, clock), closing.read(value[1] ?? Infinity, label, clock)]
      : reject(`${label()} must be a pair of times, such as [480, 600]`),
};

export const listOf = <Item, Written>(
  item: Field<Item, Written>,
  most = Infinity,
): Field<Item[], Written[]> => ({
  schema: { type: ["array"], items: item.schema, maxItems: finite(most) },
  read(value, label, clock) {
    if (!Array.isArray(value)) reject(`${label()} must be a list`);
    if (value.length > most) reject(`${label()} has ${value.length} entries, over the limit of ${most}`);
    return Array.from(value, (each, index) => item.read(each, () => `${label()}[${index}]`, clock));
  },
});

export const byName = <Item, Written>(
  item: Field<Item, Written>,
  most = Infinity,
): Field<Record<string, Item>, Record<string, Written>> => ({
  schema: { type: ["object"], additionalProperties: orNull(item.schema), maxProperties: finite(most) },
  read(value, label, clock) {
    if (!isRecord(value)) reject(`${label()} must be an object, not ${quote(value)}`);
    const given = Object.entries(value).filter(([, each]) => each !== null && each !== undefined);
    if (given.length > most) reject(`${label()} has ${given.length} entries, over the limit of ${most}`);
    return Object.fromEntries(
      given.map(([name, each]) => [name, item.read(each, () => `${label()}: ${quote(name)}`, clock)]),
    );
  },
});

export function loadOf(amount: Field<number>): Field<Load> {
  const kinds = byName(amount);
  return {
    schema: either(amount.schema, kinds.schema),
    read: (value, label, clock) =>
      Array.isArray(value)
        ? reject(`${label()} must be a number, or name its kinds, as { "weight": 40, "volume": 2 } does`)
        : (isRecord(value) ? kinds : amount).read(value, label, clock),
  };
}

/** It is not copied, as it may be very large. */
export const matrix: Field<Matrix> = {
  schema: { type: ["array"], items: { type: ["array"], items: orNull(between(0, Infinity).schema) } },
  read(rows, label) {
    if (!Array.isArray(rows)) reject(`${label()} must be a list of rows, one for each stop, depot first`);
    for (let from = 0; from < rows.length; from++) {
      const row: unknown = rows[from];
      if (!Array.isArray(row)) reject(`row ${from} of ${label()} must be a list`);
      for (let to = 0; to < row.length; to++)
        if (row[to] !== null && !(typeof row[to] === "number" && row[to] >= 0))
          checkRange(row[to], `${label()}[${from}][${to}]`, 0, Infinity);
    }
    return rows;
  },
};

/** Any value of the user's. Only JSON's own containers count for its depth, each once, as an object may refer to itself. */
export const data: Field = {
  schema: {},
  read(value, label) {
    const seen = new Set<unknown>();
    const isNew = (each: unknown): each is object =>
      (Array.isArray(each) || (isRecord(each) && Object.getPrototypeOf(each) === Object.prototype)) &&
      !seen.has(each) &&
      !!seen.add(each);
    for (
      let level = [value].filter(isNew), depth = 1;
      level.length > 0;
      level = level.flatMap(Object.values).filter(isNew)
    )
      if (depth++ > LIMITS.nesting) reject(`${label()} is nested deeper than the limit of ${LIMITS.nesting}`);
    return value;
  },
};

/** An object, which is copied without its `null`s. A field is named after its owner, unless that `isRoot`. */
export const part = <Of extends Fields, Needed extends keyof Of & string = never>(
  fields: Of,
  needed: Needed[] = [],
  isRoot = false,
): Field<Stored<Of, Needed>, Given<Of, Needed>> => ({
  schema: {
    type: ["object"],
    properties: Object.fromEntries(
      Object.entries(fields).map(([key, { schema }]) => [
        key,
        needed.includes(key as Needed) ? schema : orNull(schema),
      ]),
    ),
    required: needed,
    additionalProperties: false,
  },
  read(value, owner, clock) {
    if (!isRecord(value)) reject(`${owner()} must be an object, not ${quote(value)}`);
    const copy: Record<string, unknown> = {};
    let key = "";
    const label = (): string => (isRoot ? key : `${owner()}: ${key}`);
    try {
      for (key in value) {
        if (!Object.hasOwn(fields, key)) refuseUnknown({ [key]: 0 }, Object.keys(fields), owner());
        if (value[key] !== null && value[key] !== undefined)
          copy[key] = fields[key].read(value[key], label, clock);
      }
      for (key of needed) if (copy[key] === undefined) reject(`${owner()} needs its ${key}`);
    } catch (error) {
      throw located(error, { field: key });
    }
    return copy as Stored<Of, Needed>;
  },
});

/** An id, an object, or `false`. */
export const idOr = <Part>(object: Field<Part, unknown>): Field<Id | Part | false> => ({
  schema: either(id.schema, object.schema, { type: ["boolean"], not: { const: true } }),
  read: (value, label, clock) => value !== false && (isRecord(value) ? object : id).read(value, label, clock),
});

/** It is left for later, so that an error can name the stop or the vehicle by its id. */
export const readApart = <Part, Written>({ schema }: Field<Part, Written>): Field<Part, Written> => ({
  schema,
  read: (value) => value as Part,
});

/** A time that is given beside an instance, as a number or as a time of day. */
export function readTime(
  { timeUnit, hasUnixTimes }: { timeUnit?: TimeUnit; hasUnixTimes: boolean },
  value: unknown,
  label: string,
): number {
  if (typeof value === "string" && (!timeUnit || hasUnixTimes))
    reject(`${label} must be a number, as the instance has no times of day, and not ${quote(value)}`);
  return opening.read(value, () => label, { unit: timeUnit ?? "min", isUsed: false });
}
