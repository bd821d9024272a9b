import { Unzip, UnzipInflate, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { reject, SlacklineError } from "../../model/errors.ts";
import { LIMITS } from "../../model/instance.ts";
import { showClock } from "../../model/times.ts";
import type { Grid } from "./grid.ts";

const CHUNK = 2 ** 14;
/** A spreadsheet's day 0. A time without a date is a fraction of it. */
const EPOCH = Date.UTC(1899, 11, 30);
const DAY = 86_400_000;

/** Unpacks the archive by its real sizes, which its directory may lie about, and packs it again uncompressed. */
function withinLimit(bytes: Uint8Array): Uint8Array {
  const parts = new Map<string, Uint8Array[]>();
  let total = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(xml|rels)$/i.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    parts.set(file.name, chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      total += chunk.length;
      if (total > LIMITS.workbookBytes)
        reject(`the workbook unpacks to more than the limit of ${LIMITS.workbookBytes / 2 ** 20} MiB`);
      chunks.push(chunk);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK)
    unzip.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  if (!parts.has("xl/workbook.xml"))
    reject("this is a zip archive, but no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV");
  return zipSync(Object.fromEntries([...parts].map(([name, chunks]) => [name, joined(chunks)])), {
    level: 0,
  });
}

function joined(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => {
    whole.set(chunk, at);
    return at + chunk.length;
  }, 0);
  return whole;
}

/** A cell as text that reads only one way. A number gets a fourth decimal where three could be thousands. */
function textOf(cell: unknown): string {
  if (typeof cell === "number")
    return String(Number(cell.toPrecision(15))).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
  if (!(cell instanceof Date)) return String(cell ?? "").trim();
  const time = 1000 * Math.round(cell.getTime() / 1000);
  const sinceEpoch = time - (cell.getUTCFullYear() === 1904 ? Date.UTC(1904, 0, 1) : EPOCH);
  if (sinceEpoch < 7 * DAY)
    return `${String(Math.floor(sinceEpoch / 3_600_000)).padStart(2, "0")}${showClock((sinceEpoch / 1000) % 3600).slice(2)}`;
  const date = new Date(time).toISOString().slice(0, 10);
  return time % DAY === 0 ? date : `${date} ${showClock((time % DAY) / 1000)}`;
}

export async function readGrids(bytes: Uint8Array): Promise<Grid[]> {
  try {
    const sheets = await readWorkbook(withinLimit(bytes).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, index) => ({ number: index + 1, cells: cells.map(textOf) }))
        .filter(({ cells }) => cells.some(Boolean)),
    }));
  } catch (error) {
    if (error instanceof SlacklineError) throw error;
    return reject(`the workbook is damaged: ${String((error as Error).message).slice(0, 100)}`);
  }
}
