// Compiles the core with AssemblyScript, which takes nearly all of its TypeScript as it stands.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";

/** The builds differ in these constants alone, which machine.ts imports. */
export const BUILDS = {
  basic: { isGeneral: false, whole: "i32", cell: "u16" },
  general: { isGeneral: true, whole: "i32", cell: "i32" },
  wide: { isGeneral: true, whole: "i64", cell: "i64" },
};

const ROOT = join(import.meta.dirname, "../..");
const FAST = ["-O3", "--noAssert", "--uncheckedBehavior", "always"];

/** Rewrites the three forms that the compiler lacks: imports of types, the `.ts` of a path, and `const { a, b } = c`. */
function translate(source: string): string {
  return source
    .replace(/^(import|export \*) [^;]*;/gm, (statement) =>
      statement.replace(/\btype /g, "").replace('.ts"', '"'),
    )
    .replace(/const \{([^{}]+)\} =\s+([\w.[\]]+);/g, (_, fields: string, owner: string) => {
      const pairs = fields.match(/\w+(: \w+)?/g)?.map((field) => field.split(": ")) ?? [];
      return `const ${pairs.map(([field, name = field]) => `${name} = ${owner}.${field}`).join(", ")};`;
    });
}

/** The source has many small methods, which must cost nothing. The compiler lends a transform its optimiser. */
class Inlining {
  declare binaryen: Record<"setAlwaysInlineMaxSize" | "setFlexibleInlineMaxSize", (size: number) => void>;

  afterCompile(): void {
    this.binaryen.setAlwaysInlineMaxSize(60);
    this.binaryen.setFlexibleInlineMaxSize(400);
  }
}

export interface Options {
  /** The module whose functions are exported. Benchmarks and tests have one of their own. */
  entry?: string;
  /** Keeps the bounds checks, and does not optimise. */
  isChecked?: boolean;
}

export async function compile(
  build: keyof typeof BUILDS,
  { entry = "lib/core/exports.ts", isChecked = false }: Options = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { isGeneral, whole, cell } = BUILDS[build];
  const constants = `export const IS_GENERAL = ${isGeneral}; export type Whole = ${whole}; export type Cell = ${cell};`;
  const flags = [
    "--runtime",
    "minimal",
    "--exportRuntime",
    "--enable",
    "simd,reference-types",
    "--use",
    "abort=",
  ];
  // A profiler needs the names of the functions.
  if (isChecked || process.env.SLACKLINE_NAMES) flags.push("--debug");
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main(
    [entry, "--outFile", "core.wasm", ...flags, ...(isChecked ? [] : FAST)],
    {
      readFile: (path) => {
        if (path === "lib/core/build.ts") return constants;
        if (path !== entry && !path.startsWith("lib/core/")) return null;
        return translate(readFileSync(join(ROOT, path.replace("core/machine", "compiler/machine")), "utf8"));
      },
      writeFile: (_, content) => {
        if (typeof content !== "string") binary = new Uint8Array(content);
      },
      transforms: [Inlining as never],
    },
  );
  if (error)
    throw new Error(`the ${build} build of the core does not compile:\n${stderr.toString() || error.stack}`);
  return binary;
}
