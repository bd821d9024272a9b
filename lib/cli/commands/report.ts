import { evaluate } from "../../checker/checker.ts";
import { solutionPage } from "../../report/solution-page.ts";
import { Arguments } from "../arguments.ts";
import { INPUT_OPTIONS, loadInstance, loadPlan } from "../inputs.ts";

import { checkOutput, save } from "../io/write.ts";

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments("report", argv, [...INPUT_OPTIONS, "out"]);
  const [instancePath, solutionPath] = args.expect("INSTANCE", "SOLUTION");
  const out = args.text("out");
  if (out) checkOutput(out, [instancePath, solutionPath]);
  const loaded = await loadInstance(instancePath, args);
  const { model } = loaded;
  const page = solutionPage(model, evaluate(model, await loadPlan(solutionPath, loaded)));
  await save(out ?? "-", page);
  return 0;
}
