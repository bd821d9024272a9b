// A worker of the server. It reads the bodies too, so that the server's own thread never waits for one.

import { parentPort, workerData } from "node:worker_threads";
import type { Solution } from "../checker/solution.ts";
import { decode } from "../formats/decode.ts";
import { parseJson } from "../formats/json-syntax.ts";
import type { PlanInput } from "../formats/read-solution.ts";
import { readVroom } from "../formats/vroom/read.ts";
import { solveAloud } from "../job.ts";
import { failureOf, quote, reject } from "../model/errors.ts";
import { validate } from "../model/input/validate.ts";
import type { Instance } from "../model/instance.ts";
import type { Model } from "../model/model.ts";
import { checkRange, checkWhole, isRecord, refuseUnknown } from "../model/values.ts";
import { checkOptions } from "../options.ts";
import type { Resumption } from "../resume.ts";
import { judge, plannerFor } from "../resume.ts";
import { RoadsError } from "../roads/http.ts";
import type { RoadOptions } from "../roads/roads.ts";
import { survey, withRoads } from "../roads/roads.ts";
import { answerVroom, FARTHEST_OFF_ROAD, vroomErrorOf } from "../vroom.ts";
import type { Errand, JobOptions, Reply, Terms } from "./terms.ts";

const { roads, jobSeconds } = workerData as Terms;

const CHECK_OPTIONS = ["partial", "now", "start"];
const JOB_OPTIONS = [
  ...CHECK_OPTIONS,
  ..."time iterations stall target seed objective moveCost margin".split(" "),
];

interface Request {
  instance: Partial<Instance>;
  solution: PlanInput;
  options: JobOptions & Resumption;
}

function readRequest(body: Uint8Array, fields: string[], known: string[]): Request {
  const request = parseJson(decode(body));
  if (!isRecord(request)) reject(`the body must be an object with ${fields.join(", ")} and any options`);
  refuseUnknown(request, [...fields, "options"], "the body");
  const missing = fields.find((field) => (request[field] ?? null) === null);
  if (missing) reject(`the body has no ${missing}`);
  const given = request.options ?? {};
  if (!isRecord(given)) reject(`the options must be an object, not ${quote(given)}`);
  refuseUnknown(given, known, "the options");
  const options: JobOptions = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  checkOptions(options);
  checkRange(options.time ?? 0, "time", 0, jobSeconds);
  return { ...request, options } as Request;
}

/** The server's roads serve an instance on the globe that says nothing of its own travel. */
const roadsFor = ({
  customers,
  speed,
  distances,
  durations,
  fleet,
}: Partial<Instance>): RoadOptions | undefined =>
  typeof customers?.[0]?.lat === "number" && !(speed ?? distances ?? durations ?? fleet?.[0]?.speed)
    ? roads
    : undefined;

async function modelOf(instance: Partial<Instance>, signal: AbortSignal): Promise<Model> {
  const own = roadsFor(instance);
  return validate(own ? await withRoads(instance, { ...own, signal }) : instance);
}

const CALLS: Record<Errand["call"], (body: Uint8Array, signal: AbortSignal) => Promise<string>> = {
  async validate(body) {
    const { instance, options } = readRequest(body, ["instance"], JOB_OPTIONS);
    if (roadsFor(instance)) survey(instance);
    else plannerFor(validate(instance), options);
    return "";
  },

  async solve(body, signal) {
    const { instance, options } = readRequest(body, ["instance"], JOB_OPTIONS);
    const tell = (solution: Solution): void => parentPort?.postMessage({ json: JSON.stringify(solution) });
    return JSON.stringify(await solveAloud(await modelOf(instance, signal), { ...options, signal }, tell));
  },

  async check(body, signal) {
    const { instance, solution, options } = readRequest(body, ["instance", "solution"], CHECK_OPTIONS);
    const model = await modelOf(instance, signal);
    return JSON.stringify(judge(model, solution, options, { partial: options.partial }).solution);
  },

  async vroom(body, signal) {
    const [since, text] = [performance.now(), decode(body)];
    const parsed = parseJson(text);
    const { g, c, x, l } =
      isRecord(parsed) && isRecord(parsed.options) ? parsed.options : ({} as Record<string, unknown>);
    checkWhole(x ?? 0, "options.x", 0);
    checkRange(l ?? 0, "options.l", 0, Infinity);
    return answerVroom(readVroom(text, parsed), {
      since,
      limit: typeof l === "number" ? Math.min(l, jobSeconds) : undefined,
      explore: typeof x === "number" ? x : undefined,
      isPlan: !!c,
      geometry: !!g,
      signal: () => signal,
      roads: () => {
        if (roads) return { ...roads, offRoad: roads.offRoad ?? FARTHEST_OFF_ROAD, signal };
        throw new RoadsError("this needs a road server, and slackline serve was started without --roads");
      },
    });
  },
};

function replyTo(call: Errand["call"], error: unknown): Reply {
  if (call === "vroom") {
    const failure = vroomErrorOf(error);
    return { status: failure.code === 2 ? 400 : 500, json: JSON.stringify(failure) };
  }
  const failure = failureOf(error);
  return { status: failure.kind === "internal" ? 500 : 400, json: JSON.stringify({ error: failure }) };
}

let running = new AbortController();
parentPort?.on("message", async (errand: Errand | "stop") => {
  if (errand === "stop") return running.abort();
  running = new AbortController();
  const timer = setTimeout(() => running.abort(new DOMException("", "TimeoutError")), 1000 * jobSeconds);
  const reply = await CALLS[errand.call](errand.body, running.signal).then(
    (json): Reply => ({ status: 200, json }),
    (error: unknown) => replyTo(errand.call, error),
  );
  clearTimeout(timer);
  parentPort?.postMessage(reply);
});
