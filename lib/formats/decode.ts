import { detect } from "chardet";
import { reject } from "../model/errors.ts";
import { isZip, plainTextOf, tidied } from "./text.ts";

type OnNote = (note: string) => void;

function refusePacked(bytes: Uint8Array): void {
  const [first, second, third] = bytes;
  if (isZip(bytes)) reject("this is a zip archive or a workbook, where text was expected");
  if (first === 0xd0 && second === 0xcf && third === 0x11)
    reject("this is an old or a password-protected workbook; save it as a plain .xlsx or as CSV");
  if (first === 0x1f && second === 0x8b) reject("this is a gzip archive; unpack it first");
}

function decodeGuessing(bytes: Uint8Array, onNote?: OnNote): string {
  refusePacked(bytes);
  const encoding = detect(bytes) ?? "UTF-8";
  if (/UTF-32|ISO-2022/.test(encoding)) reject(`the text is in ${encoding}; save the file as UTF-8`);
  // As a stream, since Node otherwise takes Windows-1252 for Latin-1.
  const text = tidied(new TextDecoder(encoding).decode(bytes, { stream: true }));
  // Western words have few accents in a row, so such a guess is wrong, and writing the text back would lose it.
  if (/1252|8859-1$/.test(encoding) && /\P{ASCII}{4}/u.test(text))
    reject("the text's encoding is not recognised; save the file as UTF-8");
  // A code page can only be guessed.
  if (!encoding.startsWith("UTF") || text.includes("\ufffd"))
    onNote?.(
      `the text is not all Unicode, and was read as ${encoding}; if a name looks wrong, save the file as UTF-8`,
    );
  return text;
}

/** A file's text, in any encoding. */
export const decode = (content: string | Uint8Array, onNote?: OnNote): string =>
  plainTextOf(content) ?? decodeGuessing(content as Uint8Array, onNote);
