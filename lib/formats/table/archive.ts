// The XML files in a workbook's zip archive.
/// <reference path="./saxen.d.ts" />
import { Unzip, UnzipInflate } from "fflate";
import { Parser } from "saxen";
import { reject } from "../../model/errors.ts";
import { LIMITS } from "../../model/instance.ts";

const CHUNK = 2 ** 14;

/** Unpacks by the files' real sizes, which the archive's directory may lie about. */
export function unpack(bytes: Uint8Array): Map<string, string> {
  const files = new Map<string, string>();
  let total = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(xml|rels)$/i.test(file.name)) return;
    const [decoder, name] = [new TextDecoder(), file.name.replaceAll("\\", "/")];
    let text = "";
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      total += chunk.length;
      if (total > LIMITS.workbookBytes)
        reject(`the workbook unpacks to more than the limit of ${LIMITS.workbookBytes / 2 ** 20} MiB`);
      text += decoder.decode(chunk, { stream: !isLast });
      if (isLast) files.set(name, text);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK)
    unzip.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  return files;
}

export type Attributes = Record<string, string | undefined>;

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Calls `onElement` at the end of each element, with its own text and the names of those around it. Prefixes are dropped. */
export function scanXml(
  xml: string | undefined,
  onElement: (name: string, attributes: Attributes, text: string, around: string[]) => void,
): void {
  if (xml === undefined) return;
  const parser = new Parser();
  const around: string[] = [];
  const open: Attributes[] = [];
  let text = "";
  parser.on("openTag", (name, attributesOf, decode) => {
    const [given, attributes]: Attributes[] = [attributesOf(), {}];
    for (const key in given) attributes[local(key)] = decode(given[key] as string);
    if (around.push(local(name)) > LIMITS.nesting)
      reject(`the workbook is nested deeper than the limit of ${LIMITS.nesting}`);
    open.push(attributes);
    text = "";
  });
  parser.on("text", (more, decode) => {
    text += decode(more);
  });
  parser.on("cdata", (more) => {
    text += more;
  });
  parser.on("closeTag", () => onElement(around.pop() as string, open.pop() as Attributes, text, around));
  parser.parse(xml);
}
