/**
 * - `input`: the instance, solution or options are unreadable or out of range.
 * - `infeasible`: the instance provably has no solution.
 * - `unsolved`: the search stopped before it found one.
 */
export type ErrorKind = "input" | "infeasible" | "unsolved";

/** A column of a table that must be given a meaning, with a few of its cells. `guess` is a value for the option `columns`. */
export interface Question {
  heading: string;
  cells: string[];
  doubt: string;
  guess: string;
}

/** The only error that Slackline throws on purpose. Its message is fit for a user. */
export class SlacklineError extends Error {
  override readonly name = "SlacklineError";
  readonly kind: ErrorKind;
  /** The line of the input at fault, from 1, where one is. */
  readonly line: number | undefined;

  readonly questions: Question[] | undefined;

  constructor(kind: ErrorKind, message: string, line?: number, questions?: Question[]) {
    super(message);
    this.kind = kind;
    this.line = line;
    this.questions = questions;
  }
}

export function reject(cause: string, line?: number): never {
  throw new SlacklineError("input", line === undefined ? cause : `line ${line}: ${cause}`, line);
}

/** Runs `action`, and puts `owner` before the message of any error of ours. */
export function naming<Result>(owner: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SlacklineError)) throw error;
    throw new SlacklineError(error.kind, `${owner}: ${error.message}`, error.line, error.questions);
  }
}

/** Runs `action`, and says that any error of ours is on that line. */
export function onLine<Result>(line: number | undefined, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof SlacklineError ? reject(error.message, line) : error;
  }
}

/** A user's value as a message shows it: short, on one line, and free of control characters. */
export function quote(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}

/** The first few of a list, as a message shows them. */
export function listed(texts: string[], most: number): string {
  return texts.slice(0, most).join(", ") + (texts.length > most ? ` and ${texts.length - most} more` : "");
}
