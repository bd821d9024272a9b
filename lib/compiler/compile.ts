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

const LIB = join(import.meta.dirname, "..");
const FAST = ["-O3", "--noAssert", "--uncheckedBehavior", "always"];

/** Rewrites the three forms that the compiler lacks: imports of types, the `.ts` of a path, and `const { a, b } = c`. */
function translate(source: string): string {
  return source
    .replace(/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, "").replace('.ts"', '"'))
    .replace(/const \{([^{}]+)\} =\s+([\w.[\]]+);/g, (_, fields: string, owner: string) => {
      const pairs = fields.match(/\w+(: \w+)?/g)?.map((field) => field.split(": ")) ?? [];
      return `const ${pairs.map(([field, name = field]) => `${name} = ${owner}.${field}`).join(", ")};`;
    });
}

/** The source has many small methods, which must cost nothing. The compiler lends a transform its optimiser. */
class Inlining {
  declare binaryen: Record<"setAlwaysInlineMaxSize" | "setFlexibleInlineMaxSize", (size: number) => void>;

  afterCompile(): void {
    this.binaryen.setAlwaysInlineMaxSize(Number(process.env.ALWAYS ?? 60));
    this.binaryen.setFlexibleInlineMaxSize(Number(process.env.FLEX ?? 150));
  }
}

/** `isChecked` keeps the bounds checks and the names, and does not optimise. */
export async function compile(build: keyof typeof BUILDS, isChecked = false): Promise<Uint8Array> {
  const { isGeneral, whole, cell } = BUILDS[build];
  const constants = `export const IS_GENERAL = ${isGeneral}; export type Whole = ${whole}; export type Cell = ${cell};`;
  let binary: Uint8Array = new Uint8Array();
  const flags = ["--runtime", "minimal", "--exportRuntime", "--enable", "simd,reference-types", "--use", "abort="];
  const { error, stderr } = await asc.main(
    [
      "core/exports.ts",
      "--outFile",
      "core.wasm",
      ...flags,
      ...(isChecked ? ["--debug"] : FAST),
      ...(process.env.NAMES ? ["--debug"] : []),
    ],
    {
      readFile: (path) => {
        if (path === "core/build.ts") return constants;
        if (!path.startsWith("core/")) return null;
        return translate(
          readFileSync(join(LIB, path === "core/machine.ts" ? "compiler/machine.ts" : path), "utf8"),
        );
      },
      writeFile: (_, content) => {
        if (typeof content !== "string") binary = content;
      },
      transforms: [Inlining as never],
    },
  );
  if (error)
    throw new Error(`the ${build} build of the core does not compile:\n${stderr.toString() || error.stack}`);
  return binary;
}
