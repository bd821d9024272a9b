import { quote, reject } from "../model/errors.ts";

const SPACE = /[ \t\n\r]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON bars them from strings
const STRING = /"(?:[^"\\\u0000-\u001f]+(?![^"\\\u0000-\u001f])|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/y;
const ATOM = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Where text stops being JSON, and what was due there. Not every runtime's parser tells. */
function findFault(text: string): [at: number, expected: string] {
  let at = 0;
  const take = (token: RegExp | string): boolean => {
    SPACE.lastIndex = at;
    SPACE.test(text);
    at = SPACE.lastIndex;
    if (typeof token === "string") return text[at] === token && ++at > 0;
    token.lastIndex = at;
    if (!token.test(text)) return false;
    at = token.lastIndex;
    return true;
  };
  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === "}") {
      if (!take(STRING)) return [at, "a name in double quotes"];
      if (!take(":")) return [at, "a colon"];
    }
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (!closer && !take(STRING) && !take(ATOM)) return [at, "a value"];
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    while (closers.length > 0 && take(closers.at(-1) as string)) closers.pop();
    if (take("") || closers.length === 0) return [at, "the end"];
    if (!take(",")) return [at, `a comma or ${closers.at(-1)}`];
  }
}

/** JSON.parse, with an error that names the line. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const [at, expected] = findFault(text);
    const found = at < text.length ? quote(text.slice(at, at + 20).split("\n")[0]) : "the end";
    let line = 1;
    for (let end = text.indexOf("\n"); end >= 0 && end < at; end = text.indexOf("\n", end + 1)) line++;
    return reject(`this is not valid JSON: expected ${expected}, found ${found}`, line);
  }
}
