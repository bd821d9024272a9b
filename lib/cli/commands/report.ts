import { Arguments } from "../arguments.ts";
import { INPUT_OPTIONS, loadInstance, loadPlan } from "../inputs.ts";
import { checkOutputs, checkSuited, forPeople, writeOutputs } from "../outputs.ts";

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments("report", argv, [...INPUT_OPTIONS, "out", "sheet", "geojson"], ["partial"]);
  const [instancePath, solutionPath] = args.expect("INSTANCE", "SOLUTION");
  const [sheet, geojson] = [args.text("sheet"), args.text("geojson")];
  const outputs = { html: args.text("out") ?? (sheet || geojson ? undefined : "-"), sheet, geojson };
  checkOutputs(args, outputs, [instancePath], solutionPath);
  const loaded = await loadInstance(instancePath, args);
  checkSuited(outputs, loaded);
  const solution = forPeople(loaded, await loadPlan(solutionPath, loaded), { partial: args.has("partial") });
  await writeOutputs(args, outputs, loaded, solution);
  return 0;
}
