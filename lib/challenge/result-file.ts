// The Controller's output file.
import { type Line, linesOf, toNumber } from "../formats/text.ts";
import { quote, reject } from "../model/errors.ts";
import { BASE_FACTOR, type Point, primalIntegral } from "./primal-integral.ts";

/** The PassMark score at which local and standardised seconds are the same. */
export const BASE_MARK = 2000;

export interface Terms {
  competitor: string;
  instance: string;
  mark: number;
  /** In standardised seconds. */
  limit: number;
  /** Undefined where no reference is known, and the best cost of the runs compared takes its place. */
  reference: number | undefined;
  optimal: boolean;
}

export interface Result extends Terms {
  trace: Point[];
}

export interface Machine {
  system: string;
  processor: string;
  hostId: string;
}

const TRACE_HEADING = "Solution value, local machine time, standardized time";
const OWN_BEST = "(this run's best)";

/** The whole seconds that the solver really gets. */
export function localLimit({ limit, mark }: Terms): number {
  return Math.max(1, Math.round((limit * BASE_MARK) / mark));
}

export function resultFileName({ competitor, instance }: Terms): string {
  return `DIMACS-VRPTW-${competitor}-${instance}.out`;
}

/** The run's own reference, or else its own best cost. */
function referenceOf({ trace, reference }: Result): number {
  return reference ?? trace.at(-1)?.cost ?? 0;
}

export function scoreOf(result: Result): number {
  return primalIntegral(result.trace, referenceOf(result), result.limit);
}

export function writeResult(result: Result, machine: Machine, started: Date): string {
  const factor = result.mark / BASE_MARK;
  const reference = referenceOf(result);
  return [
    "12th DIMACS Implementation Challenge: Vehicle Routing",
    "VRPTW track",
    "Controller version: slackline judge, not the official Controller",
    `Competitor: ${result.competitor}`,
    machine.system,
    machine.processor,
    `hostid: ${machine.hostId}`,
    `PassMark Single Thread Benchmark: ${result.mark}`,
    `Time factor: ${factor.toFixed(2)} (baseline ${BASE_MARK})`,
    `Instance: ${result.instance}`,
    `Standardized Time limit: ${result.limit} secs`,
    `Local Machine Time Limit: ${localLimit(result)} secs`,
    `Base solution: ${(BASE_FACTOR * reference).toFixed(3)}`,
    `BKS: ${Number.isInteger(reference) ? reference.toFixed(1) : reference}${result.reference === undefined ? ` ${OWN_BEST}` : ""}`,
    `Optimal: ${Number(result.optimal)}`,
    started.toUTCString(),
    `timestamp: ${Math.floor(started.getTime() / 1000)}`,
    TRACE_HEADING,
    ...result.trace.map(
      ({ cost, seconds }) =>
        `${Number(cost.toFixed(1)) === cost ? cost.toFixed(1) : cost} ${(seconds / factor).toFixed(3)} ${seconds.toFixed(3)}`,
    ),
    `Primal Integral: ${scoreOf(result).toFixed(10)}\n`,
  ].join("\n");
}

export function isResultFile(text: string): boolean {
  return /^(12th DIMACS|Competitor:|Solution value,|Primal Integral:)/m.test(text);
}

function readTrace(lines: Line[]): Point[] {
  let last: Point = { cost: Infinity, seconds: 0 };
  return lines.map(({ text, number }) => {
    const values = text.split(/\s+/).map((word) => toNumber(word, "each value", number));
    if (values.length !== 3 || !values.every((value) => value >= 0 && value < Infinity)) {
      reject(`expected a cost and two times, found ${quote(text)}`, number);
    }
    const point = { cost: values[0], seconds: values[2] };
    if (point.cost > last.cost || point.seconds < last.seconds)
      reject("costs must fall and times rise from line to line", number);
    last = point;
    return point;
  });
}

/** Reads a finished run's file, ours or the Controller's. `stated` is the score on its last line. */
export function readResult(text: string): Result & { stated: number } {
  const lines = linesOf(text);
  const end = lines.at(-1)?.number;
  const field = (key: string): Line => {
    const line =
      lines.find(({ text }) => text.startsWith(`${key}:`)) ??
      reject(`the file ends without a "${key}:" line`, end);
    return { number: line.number, text: line.text.slice(key.length + 1).trim() };
  };
  const positive = (key: string): number => {
    const { text, number } = field(key);
    const value = toNumber(text.replace(/ secs$/, ""), key, number);
    return value > 0 && value < Infinity ? value : reject(`${key} must be above 0, not ${value}`, number);
  };
  const heading = lines.findIndex((line) => line.text === TRACE_HEADING);
  if (heading < 0) reject(`the file ends without the line "${TRACE_HEADING}"`, end);
  const score = field("Primal Integral");
  if (score.number !== end) reject("the file goes on after its Primal Integral", score.number + 1);
  return {
    competitor: field("Competitor").text,
    instance: field("Instance").text,
    mark: positive("PassMark Single Thread Benchmark"),
    limit: positive("Standardized Time limit"),
    reference: field("BKS").text.endsWith(OWN_BEST) ? undefined : positive("BKS"),
    optimal: field("Optimal").text === "1",
    trace: readTrace(lines.slice(heading + 1, -1)),
    stated: toNumber(score.text, "Primal Integral", score.number),
  };
}
