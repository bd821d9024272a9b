import { SlacklineError } from "../../model/errors.ts";

const MOST_SHOWN = 20;

/** What a reader has understood, and all that is wrong, so that the user hears of everything in one run. */
export class Findings {
  readonly notes: string[];
  /** Starts each problem, if they are not of the table of stops. */
  readonly source: string;
  private readonly problems: Map<string, number | undefined>;

  /** With a `whole`, it adds to those findings what concerns another file. */
  constructor(source = "", whole?: Findings) {
    this.source = source;
    this.notes = whole?.notes ?? [];
    this.problems = whole?.problems ?? new Map();
  }

  add(cause: string, line?: number): undefined {
    this.problems.set(`${this.source}${line === undefined ? "" : `line ${line}: `}${cause}`, line);
    return undefined;
  }

  get hasProblems(): boolean {
    return [...this.problems.keys()].some((problem) => problem.startsWith(this.source));
  }

  /** Runs `action`, whose failure is one more problem. */
  attempt<Result>(action: () => Result, line?: number): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof SlacklineError)) throw error;
      return this.add(error.message.replace(/^line \d+: /, ""), error.line ?? line);
    }
  }

  /** Throws if there is any problem. */
  conclude(): void {
    const all = [...this.problems.keys()];
    if (all.length === 0) return;
    const more = all.length > MOST_SHOWN ? [`and ${all.length - MOST_SHOWN} more`] : [];
    const message =
      all.length === 1
        ? all[0]
        : [`${all.length} problems:`, ...all.slice(0, MOST_SHOWN), ...more].join("\n  ");
    throw new SlacklineError("input", message, [...this.problems.values()].find(Boolean));
  }
}
