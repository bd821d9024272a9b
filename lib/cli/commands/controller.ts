import type { Solution } from "../../checker/solution.ts";
import { writeSolution } from "../../formats/solution-text.ts";
import { isNumber, toNumber } from "../../formats/text.ts";
import { quote, reject } from "../../model/errors.ts";
import { solveModel } from "../../solve.ts";
import { keepToOneProcessor } from "../io/one-processor.ts";
import { print } from "../io/streams.ts";
import { loadModel } from "../load.ts";

const WATCH_AFTER_MS = 500;

/** `slackline INSTANCE SECONDS`: streams ever better solutions, and nothing else. */
export async function controllerCall(args: string[]): Promise<number> {
  const [path, seconds] = args;
  if (args.length !== 2)
    reject("expected INSTANCE SECONDS, or a command such as solve; see slackline --help");
  if (!isNumber(seconds) || Number(seconds) <= 0) {
    reject(
      `${quote(path)} is not a command, and ${quote(seconds)} is not a positive number of seconds; see slackline --help`,
    );
  }
  // The protocol has no argument for a seed, so a campaign passes it in the environment.
  const seed = toNumber(process.env.VRPTW_SEED ?? "1", "VRPTW_SEED");
  keepToOneProcessor();
  const { model } = await loadModel(path);
  let printed = "";
  const onImprovement = (solution: Solution): void => {
    const cost = model.formatCost(solution.cost);
    if (cost !== printed && !print(writeSolution(model, solution))) process.exit(0);
    printed = cost;
  };
  // Not at once, as the first moments count most.
  setTimeout(
    async () => (await import("../io/pipe-watch.ts")).watchOutput(() => process.exit(0)),
    WATCH_AFTER_MS,
  );
  // The clock started with the process.
  await solveModel(model, { time: Number(seconds), seed, onImprovement, since: 0, isScoredThroughout: true });
  return 0;
}
