import { type ParseArgsOptionDescriptor, parseArgs } from "node:util";
import { toNumber } from "../formats/text.ts";
import { quote, reject } from "../model/errors.ts";
import { checkRange, checkWhole } from "../model/values.ts";

/** A verb's command line: `--name value`, `--name=value`, switches, and operands. */
export class Arguments {
  readonly operands: string[] = [];
  private readonly values = new Map<string, string[]>();
  private readonly verb: string;

  constructor(verb: string, args: string[], options: string[], switches: string[] = []) {
    this.verb = verb;
    const typed = (names: string[], type: "string" | "boolean"): [string, ParseArgsOptionDescriptor][] =>
      names.map((name) => [name, { type }]);
    // Only the lenient mode takes a value such as -33.87,151.2.
    const { tokens } = parseArgs({
      args,
      options: Object.fromEntries([...typed(options, "string"), ...typed(switches, "boolean")]),
      strict: false,
      tokens: true,
    });
    for (const token of tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue, index } = token;
      const isSwitch = switches.includes(name) && !inlineValue;
      // A URL may hold a password or a key.
      if (!isSwitch && !options.includes(name))
        this.refuse(`unknown option ${quote(value?.includes("://") ? rawName : args[index])}`);
      if (!isSwitch && (!value || (!inlineValue && value.startsWith("--"))))
        this.refuse(`--${name} needs a value`);
      this.values.set(name, [...this.all(name), value ?? ""]);
    }
  }

  refuse(cause: string): never {
    reject(`${cause}; see slackline ${this.verb} --help`);
  }

  /** The operands, which must be exactly those named. */
  expect(...names: string[]): string[] {
    if (this.operands.length < names.length) this.refuse(`${names[this.operands.length]} is missing`);
    if (this.operands.length > names.length)
      this.refuse(`unexpected argument ${quote(this.operands[names.length])}`);
    return this.operands;
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  all(name: string): string[] {
    return this.values.get(name) ?? [];
  }

  text(name: string): string | undefined {
    if (this.all(name).length > 1) this.refuse(`--${name} is given twice`);
    return this.all(name)[0];
  }

  number(name: string, least = 0): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    checkRange(toNumber(text, `--${name}`), `--${name}`, least, Number.MAX_SAFE_INTEGER);
    return Number(text);
  }

  whole(name: string, least = 0): number | undefined {
    const value = this.number(name, least);
    if (value !== undefined) checkWhole(value, `--${name}`, least);
    return value;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    const chosen = choices.find((choice) => choice.toLowerCase() === text?.toLowerCase());
    if (text !== undefined && !chosen)
      this.refuse(`--${name} must be one of ${choices.join(", ")}, not ${quote(text)}`);
    return chosen;
  }
}
