// VROOM's command line, input, output and error codes.
import { parseArgs } from "node:util";
import { evaluate } from "../../checker/checker.ts";
import type { Route } from "../../checker/solution.ts";
import { numberStops } from "../../formats/read-solution.ts";
import { decode, toNumber } from "../../formats/text.ts";
import { stringifyKeepingIds } from "../../formats/vroom/ids.ts";
import { givenPlan, timeAsGiven } from "../../formats/vroom/plans.ts";
import { readVroom, type VroomInput } from "../../formats/vroom/read.ts";
import { withTravel } from "../../formats/vroom/roads.ts";
import { answerOf } from "../../formats/vroom/write.ts";
import { quote, reject, SlacklineError } from "../../model/errors.ts";
import { validate } from "../../model/input/validate.ts";
import type { Model } from "../../model/model.ts";
import { checkRange, checkWhole } from "../../model/values.ts";
import { MOST_THREADS } from "../../options.ts";
import { RoadsError } from "../../roads/http.ts";
import { encodeShape } from "../../roads/polyline.ts";
import { type RoadOptions, shapesOf } from "../../roads/roads.ts";
import { solveModel } from "../../solve.ts";
import { VERSION } from "../help.ts";
import { readBytes } from "../io/read.ts";
import { interruption } from "../io/signals.ts";
import { print, warn } from "../io/streams.ts";
import { checkOutput, save } from "../io/write.ts";

const FLAGS = {
  input: { short: "i", type: "string" },
  output: { short: "o", type: "string" },
  limit: { short: "l", type: "string" },
  threads: { short: "t", type: "string" },
  explore: { short: "x", type: "string" },
  router: { short: "r", type: "string" },
  host: { short: "a", type: "string", multiple: true },
  port: { short: "p", type: "string", multiple: true },
  "choose-eta": { short: "c", type: "boolean" },
  geometry: { short: "g", type: "boolean" },
  version: { short: "v", type: "boolean" },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

const TOP_LEVEL = 5;
/** VROOM looks for a road within so many metres. */
const FARTHEST_OFF_ROAD = 35_000;
/** Servers pass -t with every request, and a small one is solved before a worker has warmed up. */
const TASKS_PER_WORKER = 25;

function parse(args: string[]): { values: Flags; positionals: string[] } {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    return reject((error as Error).message.split(/\.\s/)[0]);
  }
}

function wholeOf(text: string, flag: string): number {
  checkWhole(toNumber(text, flag), flag, 0);
  return Number(text);
}

/** The server of each profile. Unlike VROOM, we call none that the flags do not name. */
function roadsOf({ router = "osrm", host = [], port = [] }: Flags): RoadOptions {
  if (router !== "osrm" && router !== "valhalla")
    reject(`the router ${quote(router)} is not supported; use osrm or valhalla`);
  const valueFor = (entries: string[], profile: string): string | undefined =>
    entries
      .flatMap((entry) => entry.split(","))
      .map((entry) => (entry.includes(":") ? entry : `car:${entry}`))
      .findLast((entry) => entry.startsWith(`${profile}:`))
      ?.slice(profile.length + 1);
  const url = (profile: string): string => {
    const [address, number] = [valueFor(host, profile), valueFor(port, profile)];
    if (address === undefined && number === undefined) {
      const message = `there are no matrices, and no server for the profile ${quote(profile)}; name one with -a and -p`;
      // VROOM would fail to reach its default server for cars, and knows no other profile.
      if (profile === "car") throw new RoadsError(message);
      reject(message);
    }
    const [name, ...path] = (address ?? "localhost").split("/");
    return `${number === "443" ? "https" : "http"}://${name === "0.0.0.0" ? "localhost" : name}:${number ?? 5000}/${path.join("/")}`;
  };
  return { service: router, url, offRoad: FARTHEST_OFF_ROAD };
}

async function solveRoutes(
  model: Model,
  input: VroomInput,
  { limit, explore, threads }: Flags,
): Promise<Route[]> {
  const start = givenPlan(model, input);
  const { violations } = evaluate(model, start);
  if (violations.length > 0) reject(`the steps break a rule: ${violations[0].message}`);
  const level = Math.min(TOP_LEVEL, wholeOf(explore ?? String(TOP_LEVEL), "-x"));
  const workers = Math.min(wholeOf(threads ?? "1", "-t"), Math.floor(input.tasks.length / TASKS_PER_WORKER));
  if (limit !== undefined) checkRange(toNumber(limit, "-l"), "-l", 0, Infinity);
  const budget =
    limit === undefined
      ? { iterations: 2 ** level * (500 + 15 * input.tasks.length) }
      : { time: Number(limit), patience: 1 };
  const solution = await solveModel(model, {
    ...budget,
    threads: workers > 1 ? Math.min(workers, MOST_THREADS) : undefined,
    start: start.flat().length > 0 ? start : undefined,
    since: 0,
    overruns: true,
    signal: interruption(),
  });
  return evaluate(model, numberStops(model, solution), { leavesLate: true }).routes;
}

async function answer(flags: Flags, inline: string | undefined): Promise<object> {
  const input = readVroom(
    decode(flags.input === undefined && inline !== undefined ? inline : readBytes(flags.input ?? "-")),
  );
  if (flags.geometry && input.hasMatrices && !input.hasDistances)
    reject("-g needs distances beside the durations");
  const model = validate(await withTravel(input, () => roadsOf(flags)));
  const loading = Math.round(performance.now());
  const isPlan = flags["choose-eta"] === true;
  const routes = isPlan
    ? givenPlan(model, input).flatMap((stops, index) =>
        input.vehicles[index].hasSteps
          ? timeAsGiven(model, model.types[index], input.vehicles[index], stops)
          : [],
      )
    : await solveRoutes(model, input, flags);
  const solving = Math.round(performance.now()) - loading;
  const geometries = flags.geometry
    ? (await shapesOf(model, routes, roadsOf(flags))).map(encodeShape)
    : undefined;
  const milliseconds = {
    loading,
    solving,
    routing: geometries ? Math.round(performance.now()) - loading - solving : 0,
  };
  const showsDistance =
    input.hasDistances ||
    flags.geometry === true ||
    input.vehicles.some(({ vehicle }) => vehicle.distanceCost);
  return answerOf(model, input, routes, { isPlan, showsDistance, geometries, milliseconds });
}

/** Exit codes: 0 done, 1 a fault of ours, 2 bad input, 3 a routing server failed. */
export async function run(argv: string[]): Promise<number> {
  let out = "-";
  try {
    const { values, positionals } = parse(argv);
    if (values.version) {
      print(`slackline ${VERSION}, with the interface of vroom 1.15\n`);
      return 0;
    }
    if (positionals.length > 1) reject(`unexpected argument ${quote(positionals[1])}`);
    checkOutput(values.output ?? out, [values.input ?? "-"]);
    out = values.output ?? out;
    await save(out, `${stringifyKeepingIds(await answer(values, positionals[0]))}\n`);
    return 0;
  } catch (error) {
    const code =
      error instanceof RoadsError ? 3 : error instanceof SlacklineError && error.kind === "input" ? 2 : 1;
    warn(`[Error] ${(error as Error).message}`);
    await save(out, `${JSON.stringify({ code, error: (error as Error).message })}\n`);
    return code;
  }
}
