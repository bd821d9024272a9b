// The XML files in a workbook's zip archive.
/// <reference path="./saxen.d.ts" />
import { strFromU8, type UnzipFileInfo, unzipSync } from "fflate";
import { Parser } from "saxen";
import { LIMITS } from "../../model/basics.ts";
import { reject } from "../../model/errors.ts";

/** By their names in lower case, as a spreadsheet program finds them. No file unpacks to more than its stated size. */
export function unpack(bytes: Uint8Array): Map<string, string> {
  let total = 0;
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    const isXml = /\.(xml|rels)$/i.test(name);
    total += isXml ? originalSize : 0;
    return total > LIMITS.workbookBytes
      ? reject(`the workbook unpacks to more than the limit of ${LIMITS.workbookBytes / 2 ** 20} MiB`)
      : isXml;
  };
  const files = Object.entries(unzipSync(bytes, { filter }));
  return new Map(
    files.map(([name, content]) => [name.replaceAll("\\", "/").toLowerCase(), strFromU8(content)]),
  );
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
