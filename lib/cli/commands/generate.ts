import { CLASSES, generate } from "../../challenge/generator.ts";
import { moveDepot } from "../../challenge/phase-two.ts";
import { writeSolomon } from "../../formats/solomon.ts";
import { LIMITS } from "../../model/basics.ts";
import type { Instance } from "../../model/instance.ts";
import { checkRange } from "../../model/values.ts";
import { Arguments } from "../arguments.ts";
import { INPUT_OPTIONS, loadInstance } from "../inputs.ts";
import { blame } from "../io/faults.ts";
import { print } from "../io/streams.ts";

/** Whether Solomon's format, which has whole numbers and no ids, loses nothing of the instance. */
function fitsSolomon({ depot, customers, capacity, rounding, speed, shipments, depots }: Instance): boolean {
  if (!depot) return false;
  const fields = ["id", "x", "y", "demand", "ready", "due", "service"];
  const stops = [depot, ...customers];
  const isWhole = (value: unknown): boolean => value === undefined || Number.isInteger(value);
  const first = Number(depot.id ?? 0);
  const inSequence = stops.every((stop, number) => (stop.id ?? number) === first + number);
  return (
    rounding === "dimacs" &&
    speed === undefined &&
    !shipments &&
    !depots &&
    stops.every((stop) => Object.keys(stop).every((field) => fields.includes(field))) &&
    inSequence &&
    [capacity, ...stops.flatMap(Object.values)].every(isWhole)
  );
}

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments(
    "generate",
    argv,
    [...INPUT_OPTIONS, "move-depot", "customers", "class", "seed"],
    ["json"],
  );
  args.expect();
  const seed = args.whole("seed") ?? 1;
  const path = args.text("move-depot");
  const stray = (path === undefined ? INPUT_OPTIONS : ["customers", "class"]).find((name) => args.has(name));
  if (stray) args.refuse(`--${stray} ${path === undefined ? "needs" : "does not go with"} --move-depot`);
  let instance: Instance;
  if (path !== undefined) {
    instance = await moveDepot((await loadInstance(path, args)).model, seed).catch((error: unknown) =>
      blame(path, error),
    );
  } else {
    const count = args.whole("customers", 1) ?? args.refuse("give --customers N, or --move-depot INSTANCE");
    checkRange(count, "--customers", 1, LIMITS.customers);
    instance = await generate(count, args.choice("class", CLASSES) ?? "R1", seed);
  }
  print(
    fitsSolomon(instance) && !args.has("json")
      ? writeSolomon(instance)
      : `${JSON.stringify({ version: 1, ...instance })}\n`,
  );
  return 0;
}
