import { quote, reject } from "../../model/errors.ts";
import { type Line, linesOf, numbersOn, toNumber } from "../text.ts";

/** Each is a section with a row for each vehicle, or else one key for all. */
const OF_VEHICLES =
  "CAPACITY VEHICLES_DEPOT VEHICLES_MAX_DURATION VEHICLES_MAX_DISTANCE VEHICLES_FIXED_COST VEHICLES_UNIT_DISTANCE_COST VEHICLES_RELOAD_DEPOT VEHICLES_MAX_RELOADS".split(
    " ",
  );
const KEYS = [
  ..."NAME COMMENT TYPE DIMENSION VEHICLES DISTANCE SERVICE_TIME SCALE EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE".split(
    " ",
  ),
  ...OF_VEHICLES,
];
const SECTIONS = [
  ..."DISPLAY_DATA NODE_COORD DEMAND LINEHAUL BACKHAUL TIME_WINDOW SERVICE_TIME RELEASE_TIME PRIZE PICKUP_AND_DELIVERY EDGE_WEIGHT DEPOT MUTUALLY_EXCLUSIVE_GROUP VEHICLES_ALLOWED_CLIENTS".split(
    " ",
  ),
  ...OF_VEHICLES,
].map((name) => `${name}_SECTION`);

/** A key with its value, or a section with its rows. */
export interface Entry extends Line {
  rows: Line[];
}

/** A VRPLIB file's keys and sections. */
export class Entries extends Map<string, Entry> {
  constructor(text: string) {
    super();
    let section: Entry | undefined;
    let ended = false;
    for (const line of linesOf(text)) {
      if (ended) reject(`${quote(line.text)} comes after EOF`, line.number);
      const [, word, value] = /^([a-z]\w*)\s*[:=]?\s*(.*)$/is.exec(line.text) ?? [];
      const name = word?.toUpperCase();
      if (name === undefined) {
        if (!section) reject(`${quote(line.text)} is outside any section`, line.number);
        section.rows.push({ number: line.number, text: line.text.split("#", 1)[0].trimEnd() });
      } else if (name === "EOF") ended = true;
      else {
        if (!KEYS.includes(name) && !SECTIONS.includes(name))
          reject(`${quote(word)} is not supported`, line.number);
        if (this.has(name) && name !== "COMMENT") reject(`${name} is given twice`, line.number);
        const entry = {
          number: line.number,
          text: name === "NAME" ? value : value.split("#", 1)[0].trimEnd(),
          rows: [],
        };
        section = SECTIONS.includes(name) ? entry : undefined;
        if (section && entry.text) reject(`the rows of ${name} must start on the next line`, line.number);
        this.set(name, entry);
      }
    }
  }

  required(name: string): Entry {
    return this.get(name) ?? reject(`${name} is missing`);
  }

  number(name: string): number | undefined {
    const entry = this.get(name);
    return entry && toNumber(entry.text, name, entry.number);
  }

  /** Refuses a file that says one thing in two ways. */
  exclusive(first: string, second: string): void {
    if (this.has(first) && this.has(second))
      reject(`give ${first} or ${second}, not both`, this.get(second)?.number);
  }

  /** A section's rows without their numbers, in the order of those, which must run from `base`. */
  table(
    name: string,
    noun: string,
    size: number,
    base: number,
  ): { values: number[]; line: number }[] | undefined {
    const section = this.get(name);
    if (!section) return undefined;
    if (section.rows.length !== size)
      reject(`${name} has ${section.rows.length} rows for ${size} ${noun}s`, section.number);
    const rows: { values: number[]; line: number }[] = [];
    for (const row of section.rows) {
      const [id, ...values] = numbersOn(row);
      if (!Number.isInteger(id) || id < base || id >= base + size)
        reject(`there is no ${noun} ${id}`, row.number);
      if (rows[id - base]) reject(`${noun} ${id} is listed twice in ${name}`, row.number);
      rows[id - base] = { values, line: row.number };
    }
    return rows;
  }
}
