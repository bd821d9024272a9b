import { Arguments } from "../arguments.ts";
import { INPUT_OPTIONS, loadInstance, loadPlan } from "../inputs.ts";
import { checkOutputs, checkSuited, forPeople, OUTPUT_OPTIONS, outputsOf, writeOutputs } from "../outputs.ts";

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments("report", argv, [...INPUT_OPTIONS, ...OUTPUT_OPTIONS, "out"], ["partial"]);
  const [instancePath, solutionPath] = args.expect("INSTANCE", "SOLUTION");
  const others = outputsOf(args);
  const outputs = {
    html: args.text("out") ?? (Object.values(others).some(Boolean) ? undefined : "-"),
    ...others,
  };
  checkOutputs(args, outputs, [instancePath], solutionPath);
  const loaded = await loadInstance(instancePath, args);
  checkSuited(outputs, loaded);
  const solution = forPeople(loaded, await loadPlan(solutionPath, loaded), { partial: args.has("partial") });
  await writeOutputs(args, outputs, loaded, solution);
  return 0;
}
