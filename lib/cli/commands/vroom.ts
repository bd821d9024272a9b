// VROOM's command line, input, output and error codes.

import { parseArgs } from "node:util";
import { decode } from "../../formats/decode.ts";
import { toNumber } from "../../formats/text.ts";
import { readVroom } from "../../formats/vroom/read.ts";
import { quote, reject } from "../../model/errors.ts";
import { checkRange, checkWhole } from "../../model/values.ts";
import { RoadsError } from "../../roads/http.ts";
import type { RoadOptions } from "../../roads/roads.ts";
import { answerVroom, FARTHEST_OFF_ROAD, vroomErrorOf } from "../../vroom.ts";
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

function answer(flags: Flags, inline: string | undefined): Promise<string> {
  const input = readVroom(
    decode(flags.input === undefined && inline !== undefined ? inline : readBytes(flags.input ?? "-")),
  );
  const limit = flags.limit === undefined ? undefined : toNumber(flags.limit, "-l");
  checkRange(limit ?? 0, "-l", 0, Infinity);
  return answerVroom(input, {
    limit,
    since: 0,
    explore: flags.explore === undefined ? undefined : wholeOf(flags.explore, "-x"),
    threads: wholeOf(flags.threads ?? "1", "-t"),
    isPlan: flags["choose-eta"],
    geometry: flags.geometry,
    roads: () => roadsOf(flags),
    signal: interruption,
  });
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
    await save(out, `${await answer(values, positionals[0])}\n`);
    return 0;
  } catch (error) {
    const failure = vroomErrorOf(error);
    warn(`[Error] ${failure.error}`);
    await save(out, `${JSON.stringify(failure)}\n`);
    return failure.code;
  }
}
