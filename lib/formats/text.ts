import { LIMITS } from "../model/basics.ts";
import { quote, reject } from "../model/errors.ts";

export const isZip = (content: unknown): content is Uint8Array =>
  content instanceof Uint8Array && content[0] === 0x50 && content[1] === 0x4b && content[2] === 3;

/** Text with no byte-order mark, and with "\n" for every line end. */
export function tidied(text: string): string {
  if (text.includes("\0")) reject("this is not a text file");
  // Old DOS tools end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/^\ufeff+/, "")
    .replace(/\r\r?\n|\r/g, "\n");
}

/** The text of a file that is UTF-8. Nearly all are, and those need not wait for the library in decode.ts. */
export function plainTextOf(content: string | Uint8Array): string | undefined {
  if (typeof content !== "string" && !(content instanceof Uint8Array))
    reject(`the content must be text or bytes, not ${quote(content)}`);
  if (content.length > LIMITS.fileBytes)
    reject(`the input is over the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
  if (typeof content === "string") return tidied(content);
  const text = new TextDecoder().decode(content);
  return text.includes("\0") || text.includes("\ufffd") ? undefined : tidied(text);
}

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

/** The lines that are neither blank nor a `#` comment, trimmed. */
export function linesOf(text: string): Line[] {
  return text
    .split("\n")
    .map((line, index) => ({ number: index + 1, text: line.trim() }))
    .filter((line) => line.text !== "" && !line.text.startsWith("#"));
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function isNumber(word: string): boolean {
  return DECIMAL.test(word);
}

export function toNumber(word: string, label: string, line?: number): number {
  if (!isNumber(word)) reject(`${label} must be a number, not ${quote(word)}`, line);
  return Number(word);
}

/** No row of any format is this long, and splitting one takes many times its size in memory. */
const LONGEST_LINE = 2 ** 21;

export function checkLength({ text, number }: Line): void {
  if (text.length > LONGEST_LINE)
    reject(`the line is ${text.length} characters long, too long to be a row`, number);
}

export function wordsOn(line: Line): string[] {
  checkLength(line);
  return line.text.split(/\s+/);
}

export function numbersOn(line: Line): number[] {
  const words = wordsOn(line);
  return /[^\d\s]/.test(line.text)
    ? words.map((word) => toNumber(word, "each value", line.number))
    : words.map(Number);
}

export const refuseFormat = (seeming: string): never =>
  reject(
    `this seems to be ${seeming}, which is not supported; Slackline reads its own JSON, VROOM's, Solomon, Li & Lim, VRPLIB, and tables as CSV or .xlsx`,
  );
