import { Arguments } from "../arguments.ts";
import { INPUT_OPTIONS, inputPaths, loadInstance } from "../inputs.ts";
import { checkOutput, save } from "../io/write.ts";

/** JSON with a line for each stop, vehicle and row of a matrix. */
function layOut(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  if (Array.isArray(value) && value.some((item) => typeof item === "object" && item !== null))
    return `[\n${value.map((item) => inner + JSON.stringify(item)).join(",\n")}\n${indent}]`;
  const fields = typeof value === "object" && value !== null ? Object.entries(value) : [];
  const isNested = fields.some(([, field]) => typeof field === "object");
  if (Array.isArray(value) || !isNested || (indent && "id" in (value as object)))
    return JSON.stringify(value);
  const given = fields.filter(([, field]) => field !== undefined && field !== Infinity);
  return `{\n${given.map(([name, field]) => `${inner}${JSON.stringify(name)}: ${layOut(field, inner)}`).join(",\n")}\n${indent}}`;
}

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments("convert", argv, [...INPUT_OPTIONS, "out"]);
  const [path] = args.expect("INSTANCE");
  const out = args.text("out") ?? "-";
  checkOutput(out, [path, ...inputPaths(args)]);
  const { model } = await loadInstance(path, args);
  await save(out, `${layOut({ version: 1, ...model.instance }, "")}\n`);
  return 0;
}
