import { quote, reject } from "../model/errors.ts";
import { LIMITS } from "../model/instance.ts";

/** Windows-1252 where it differs from Latin-1, from 0x80. Not every runtime's decoder knows it. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

type OnNote = ((note: string) => void) | undefined;

const lineAt = (text: string, at: number): number => text.slice(0, at).split("\n").length;

function decodeWindows1252(bytes: Uint8Array, onNote: OnNote): string {
  // Accents and dashes that are sound UTF-8 hardly arise by chance. The file is then UTF-8 with some stray bytes.
  const unicode = new TextDecoder().decode(bytes);
  const text = new TextDecoder("latin1")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  if (/[\xa0-\u017f\u2010-\u20ac]/.test(unicode) && !/\ufffd{3}/.test(unicode)) {
    onNote?.(
      `warning: line ${lineAt(unicode, unicode.indexOf("\ufffd"))}: the text is UTF-8, but for a character in another encoding, which is garbled`,
    );
    return unicode;
  }
  // Western words have few accents in a row. Whole words of them are another code page, misread.
  const at = text.search(/\P{ASCII}{4}/u);
  return at < 0
    ? text
    : reject("the text is neither Unicode nor Windows-1252; save the file as UTF-8", lineAt(text, at));
}

export const isZip = (content: unknown): content is Uint8Array =>
  content instanceof Uint8Array && content[0] === 0x50 && content[1] === 0x4b && content[2] === 3;

function decodeBytes(bytes: Uint8Array, onNote: OnNote): string {
  const [first, second] = bytes;
  if (isZip(bytes)) reject("this is a zip archive or a workbook, where text was expected");
  if (first === 0xd0 && second === 0xcf && bytes[2] === 0x11)
    reject("this is an old or a password-protected workbook; save it as a plain .xlsx or as CSV");
  if (first === 0x1f && second === 0x8b) reject("this is a gzip archive; unpack it first");
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes, onNote);
  }
}

/** A file's text, with no byte-order mark and with "\n" for every line end. */
export function decode(content: string | Uint8Array, onNote?: OnNote): string {
  if (typeof content !== "string" && !(content instanceof Uint8Array))
    reject(`the content must be text or bytes, not ${quote(content)}`);
  if (content.length > LIMITS.fileBytes)
    reject(`the input is over the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
  const text = typeof content === "string" ? content : decodeBytes(content, onNote);
  if (text.includes("\0")) reject("this is not a text file");
  // Old DOS tools end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/^\ufeff+/, "")
    .replace(/\r\r?\n|\r/g, "\n");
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
