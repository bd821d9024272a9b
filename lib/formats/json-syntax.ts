import { printParseErrorCode, visit } from "jsonc-parser";
import { quote, reject } from "../model/errors.ts";

/** What was due, by the name of the fault. */
const EXPECTED: Record<string, string> = {
  PropertyNameExpected: "a name in double quotes",
  ColonExpected: "a colon",
  CommaExpected: "a comma",
  ValueExpected: "a value",
  CloseBraceExpected: "a comma or }",
  CloseBracketExpected: "a comma or ]",
  EndOfFileExpected: "the end",
};
/** The search for a fault recurses. */
const DEEPEST = 2000;

/** JSON.parse, with an error that names the line. Not every runtime's parser tells it. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const refuse = (cause = "", line?: number): never => reject(`this is not valid JSON${cause}`, line);
    let depth = 0;
    const [enter, leave] = [(): boolean => ++depth < DEEPEST || refuse(), (): void => void depth--];
    visit(
      text,
      {
        onObjectBegin: enter,
        onArrayBegin: enter,
        onObjectEnd: leave,
        onArrayEnd: leave,
        onError: (fault, at, _length, line) => {
          const expected = EXPECTED[printParseErrorCode(fault)];
          const found = at < text.length ? quote(text.slice(at, at + 20).split("\n")[0]) : "the end";
          refuse(expected ? `: expected ${expected}, found ${found}` : ` at ${found}`, line + 1);
        },
      },
      { disallowComments: true },
    );
    return refuse();
  }
}
