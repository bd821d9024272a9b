// Writing over a plan keeps all that its owner put there, or is refused.

import { decode } from "../formats/decode.ts";
import { parseJson } from "../formats/json-syntax.ts";
import type { Loaded } from "../formats/read-instance.ts";
import { hasSheetHeadings } from "../formats/read-plan.ts";
import type { Annotations } from "../formats/table/annotations.ts";
import { isZip } from "../formats/text.ts";
import { quote, reject } from "../model/errors.ts";
import type { Model } from "../model/model.ts";
import { hashOf } from "../model/values.ts";
import { about, blame } from "./io/faults.ts";
import { readBytes } from "./io/read.ts";
import { warn } from "./io/streams.ts";
import { fs } from "./io/system.ts";
import { isSameFile, save } from "./io/write.ts";

const FIELDS = {
  solution:
    "$schema version feasible cost costs moveCost now vehicles routes violations unserved changes stopped",
  route:
    "stops distance load start end vehicle day latestStart duration cost costs overtime aboard breaks undelivered overLimits outOfService locked name data",
  stop: "id customer arrival wait start departure load aboard delivered setup late loadedEarlier short failed done fetches locked record reload name data",
};

const isFile = (path: string | undefined): path is string =>
  path !== undefined && path !== "-" && !!fs.statSync(path, { throwIfNoEntry: false })?.isFile();

/** A field of a JSON plan that is none of ours. */
function strangerIn(plan: object): string | undefined {
  const { routes = [] } = plan as { routes?: { stops: object[] }[] };
  const parts = {
    solution: Array.isArray(plan) ? [] : [plan],
    route: routes,
    stop: routes.flatMap(({ stops }) => stops),
  };
  return Object.entries(parts).flatMap(([name, all]) => {
    const ours = FIELDS[name as "stop"].split(" ");
    return all.flatMap((part) => Object.keys(part).filter((key) => !ours.includes(key)));
  })[0];
}

/** Whether `--out` is the JSON plan that the solve starts from, which then stays JSON. */
export function replacesJson(out: string, start: string | undefined): boolean {
  if (!isFile(start) || !isSameFile(start, out)) return false;
  const content = readBytes(start);
  const text = isZip(content) ? "" : decode(content).trimStart();
  return about(out, () => {
    const cure = "write the result to another file";
    if (!/^[[{]|^route\b/im.test(text.slice(0, 2000)))
      reject(`--out would replace this route sheet with another format; use --sheet, or ${cure}`);
    const stranger = text.startsWith("{") ? strangerIn(parseJson(text) as object) : undefined;
    return stranger === undefined
      ? text.startsWith("{")
      : reject(`writing it would lose its field ${quote(stranger)}; ${cure}`);
  });
}

/** What was typed in a code page is carried over as we guess it, so its bytes must outlive the file. */
async function keepIfGuessed(path: string, { headings, rows }: Annotations): Promise<void> {
  const content = readBytes(path);
  const typed = [headings, rows.map(({ cells, remarks, retyped }) => [cells, remarks, [...retyped]])].join();
  const guesses: string[] = [];
  const text = isZip(content) ? "" : decode(content, (note) => guesses.push(note));
  if (guesses.length === 0 || !/\P{ASCII}/u.test(typed)) return;
  const copy = `${path}.${hashOf([text])}.bak`;
  await save(copy, content);
  warn(`the encoding of ${path} is a guess, so ${copy} keeps what was typed into it`);
}

/** What the sheet at `path` must keep of the plan at `start`. `model` is the one that the sheet is written in. */
export async function annotationsFor(
  path: string | undefined,
  start: string | undefined,
  model: Model,
  { table }: Loaded,
): Promise<Annotations | undefined> {
  if (path === undefined) return undefined;
  const { readAnnotations } = await import("../formats/table/annotations.ts");
  const annotationsIn = async (file: string | undefined): Promise<Annotations | undefined> => {
    if (!isFile(file)) return undefined;
    const content = readBytes(file);
    return readAnnotations(model, content, table).catch((error: unknown) =>
      // Our headings are ASCII, so they show even in a sheet that cannot be decoded.
      isZip(content) || hasSheetHeadings(new TextDecoder().decode(content).replaceAll("\0", ""))
        ? blame(file, error)
        : undefined,
    );
  };
  const kept = await annotationsIn(start);
  const isStart = isFile(start) && isFile(path) && isSameFile(start, path);
  const old = isStart ? kept : await annotationsIn(path);
  const loss =
    isStart && !old
      ? "its format"
      : (old?.loss ?? (!isStart && old?.isWorkedOn ? "what was written into it" : undefined));
  if (loss) about(path, () => reject(`writing over it would lose ${loss}; write the sheet to another file`));
  if (old) await keepIfGuessed(path, old);
  return kept;
}
