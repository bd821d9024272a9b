// The inputs that solve, check, report and convert share.

import { decode } from "../formats/decode.ts";
import type { Loaded } from "../formats/read-instance.ts";
import { readPlan } from "../formats/read-plan.ts";
import type { PlanInput } from "../formats/read-solution.ts";
import { Styled } from "../formats/table/styled.ts";
import { linesOf, toNumber } from "../formats/text.ts";
import { PER_HOUR, type TimeUnit } from "../model/basics.ts";
import { naming, quote } from "../model/errors.ts";
import { ROUNDINGS } from "../model/rounding.ts";
import { judge } from "../resume.ts";
import type { RoadOptions } from "../roads/roads.ts";
import type { Arguments } from "./arguments.ts";
import { blame } from "./io/faults.ts";
import { readBytes } from "./io/read.ts";
import { showStatus } from "./io/status.ts";
import { warn } from "./io/streams.ts";
import { loadModel } from "./load.ts";

const FILES = ["fleet", "distances", "durations"];
export const INPUT_OPTIONS = [
  "capacity",
  "vehicles",
  "speed",
  "rounding",
  "late-cost",
  "traffic",
  "depot",
  "column",
  "answers",
  "tab",
  "distances-unit",
  "durations-unit",
  "roads",
  "off-road",
  "costing",
  ...FILES,
];

/** The further files that are read, and so must not be written. */
export const inputPaths = (args: Arguments): (string | undefined)[] =>
  [...FILES, "answers"].map((name) => args.text(name));

/** The NAME=VALUE pairs of an option. */
function pairsOf(args: Arguments, option: string, entries: string[], form: string): [string, string][] {
  return entries.map((entry) => {
    const [, name, value] =
      /^(.*)=([^=]+)$/s.exec(entry) ?? args.refuse(`--${option} takes ${form}, not ${quote(entry)}`);
    return [name.trim(), value.trim()];
  });
}

/** The meanings of columns: from the file of `--answers`, which has the options or a HEADING=MEANING on each line, and from `--column`. */
function columnsOf(args: Arguments): Record<string, string> | undefined {
  const path = args.text("answers");
  const saved = (path === undefined ? [] : linesOf(decode(readBytes(path)))).flatMap(({ text }) => {
    const options = [...text.matchAll(/--column '((?:[^']|'\\'')*)'(?!\\')/g)];
    return options.length > 0 ? options.map(([, entry]) => entry.replaceAll("'\\''", "'")) : text;
  });
  const pairs = pairsOf(args, "column", [...saved, ...args.all("column")], "HEADING=MEANING");
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

/** From each `--costing PROFILE.OPTION=VALUE`. */
function costingOf(args: Arguments): RoadOptions["costing"] {
  const form = "PROFILE.OPTION=VALUE, such as truck.height=3.8";
  const costing = new Map<string, Record<string, unknown>>();
  for (const [name, text] of pairsOf(args, "costing", args.all("costing"), form)) {
    const [, profile, option] = /^(.+)\.(\w+)$/.exec(name) ?? args.refuse(`--costing takes ${form}`);
    const value = ["true", "false"].includes(text) ? text === "true" : toNumber(text, `--costing ${name}`);
    costing.set(profile, { ...costing.get(profile), [option]: value });
  }
  return Object.fromEntries(costing);
}

/** From `--roads SERVICE=URL`, and any `--roads PROFILE=URL` for a profile that has a server of its own. */
export function roadsOf(args: Arguments): RoadOptions | undefined {
  const stray = ["off-road", "costing"].find((name) => args.has(name));
  if (!args.has("roads")) return stray ? args.refuse(`--${stray} needs --roads`) : undefined;
  const urls = new Map(
    args.all("roads").map((entry) => [entry.split("=", 1)[0], entry.slice(entry.indexOf("=") + 1)]),
  );
  const [service, other] = (["osrm", "valhalla"] as const).filter((name) => urls.has(name));
  if (!service || other || args.all("roads").some((entry) => !/^[^:=]+=/.test(entry)))
    args.refuse("--roads takes osrm=URL or valhalla=URL");
  return {
    service,
    url: urls.get(service) as string,
    servers: Object.fromEntries([...urls].filter(([name]) => name !== service)),
    costing: costingOf(args),
    offRoad: args.number("off-road"),
    onProgress: (done, total) =>
      showStatus(done < total ? `fetching roads: ${Math.floor((100 * done) / total)}%` : ""),
  };
}

export function loadInstance(path: string, args: Arguments): Promise<Loaded> {
  const [fleet, distances, durations] = inputPaths(args)
    .slice(0, FILES.length)
    .map((file) => (file === undefined ? undefined : readBytes(file)));
  const hasKinds = args.all("capacity").some((entry) => entry.includes("="));
  const kinds =
    hasKinds &&
    pairsOf(
      args,
      "capacity",
      args.all("capacity").flatMap((entry) => entry.split(",")),
      "KIND=AMOUNT",
    );
  return loadModel(
    path,
    {
      capacity: kinds ? undefined : args.number("capacity", 1e-6),
      capacities: kinds
        ? Object.fromEntries(kinds.map(([kind, amount]) => [kind, toNumber(amount, `--capacity ${kind}`)]))
        : undefined,
      vehicles: args.whole("vehicles", 1),
      speed: args.number("speed", 1e-6),
      rounding: args.choice("rounding", ROUNDINGS),
      lateCost: args.number("late-cost"),
      traffic: args.has("traffic") ? args.all("traffic").join() : undefined,
      roads: roadsOf(args),
      depot: args.text("depot"),
      columns: columnsOf(args),
      partial: args.has("partial"),
      tab: args.text("tab"),
      distancesUnit: args.text("distances-unit"),
      durationsUnit: args.text("durations-unit"),
      fleet,
      distances,
      durations,
      onNote: warn,
    },
    Object.fromEntries(FILES.map((name) => [name, args.text(name)])),
  );
}

export const loadPlan = (path: string, { model, table }: Loaded, needsTimes: boolean): Promise<PlanInput> =>
  readPlan(model, readBytes(path), { source: table, needsTimes, onNote: warn }).catch((error: unknown) =>
    blame(path, error),
  );

export function nowOf(args: Arguments, { model, table, day }: Loaded): number | undefined {
  const text = args.text("now");
  return text === undefined ? day?.now : naming("--now", () => new Styled(model, table).readTime(text));
}

/** A number is in the instance's own unit of time. */
export function marginOf(args: Arguments, { model: { timeUnit } }: Loaded): number | undefined {
  const text = args.text("margin");
  const [, amount, unit, minutes] = /^(\d+(?:\.\d+)?) *(s|min|h|:([0-5]\d))$/.exec(text ?? "") ?? [];
  if (!unit) return args.number("margin");
  if (!timeUnit) args.refuse("--margin must be a plain number, as the instance has no unit of time");
  const hours = minutes ? Number(amount) + Number(minutes) / 60 : Number(amount) / PER_HOUR[unit as TimeUnit];
  return hours * PER_HOUR[timeUnit];
}

/** The paths of an instance and a solution. A saved day is both. */
export function pathsOf(args: Arguments): string[] {
  return args.operands.length === 1 ? args.operands : args.expect("INSTANCE", "SOLUTION");
}

/** A plan that is to be checked or drawn, as the checker finds it. With `--now`, its own times tell what has happened, or those of `--start`. */
export async function loadJudged(
  path: string | undefined,
  args: Arguments,
  loaded: Loaded,
): Promise<ReturnType<typeof judge>> {
  const { model, day } = loaded;
  const [now, start] = [nowOf(args, loaded), args.text("start")];
  if (start !== undefined && now === undefined) args.refuse("--start needs --now");
  const plan =
    path === undefined
      ? (day?.plan ?? args.refuse("SOLUTION is missing"))
      : await loadPlan(path, loaded, now !== undefined);
  const past = start === undefined ? plan : await loadPlan(start, loaded, true);
  return judge(
    model,
    plan,
    { now, start: past },
    { partial: args.has("partial") || day !== undefined, objective: day?.objective },
  );
}
