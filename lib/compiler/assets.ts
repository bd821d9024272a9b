// What the package carries besides its code: the JSON Schemas, made from the validator and the types, and Leaflet as text for a page.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createGenerator } from "ts-json-schema-generator";
import type { Schema } from "../model/input/field.ts";
import { instancePart } from "../model/instance.ts";

/** The validator's own schema, with the comments in its tables as descriptions. A table is known by its fields. */
function instanceSchemaIn(root: string): string {
  const source = readFileSync(join(root, "lib/model/instance.ts"), "utf8");
  const tables = new Map<string, [string, string | undefined][]>();
  for (const [, name, body] of source.matchAll(/^const (\w+) = \{\n(.*?)^\} satisfies/gms)) {
    const rows = [...body.matchAll(/^(?: {2}\/\*\*(.*?)\*\/\n)? {2}(\.{3})?([\w$]+)/gms)];
    tables.set(
      name,
      rows.flatMap(
        ([, comment, spread, key]) =>
          (spread ? tables.get(key) : undefined) ?? [[key, comment?.replace(/^ +\* /gm, "").trim()]],
      ),
    );
  }
  const described = (key: string, value: Record<string, Schema>): unknown => {
    if (key !== "properties") return value;
    const rows = [...tables.values()].find(
      (table) => String(table.map(([name]) => name)) === String(Object.keys(value)),
    );
    return Object.fromEntries(
      (rows ?? []).map(([name, description]) => [name, { description, ...value[name] }]),
    );
  };
  return `${JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...instancePart.schema }, described, 2)}\n`;
}

export function schemasIn(root: string): Record<string, string> {
  const schemaOf = (path: string, type: string, additionalProperties: boolean): string => {
    const settings = {
      path: join(root, path),
      tsconfig: join(root, "lib/compiler/tsconfig.schemas.json"),
      skipTypeCheck: true,
      topRef: false,
      additionalProperties,
    };
    return `${JSON.stringify(createGenerator(settings).createSchema(type), null, 2)}\n`;
  };
  // A later release may add fields to a solution.
  return {
    instance: instanceSchemaIn(root),
    solution: schemaOf("lib/checker/solution.ts", "Solution", true),
    options: schemaOf("lib/server/terms.ts", "JobOptions", false),
    failure: schemaOf("lib/model/errors.ts", "Failure", true),
  };
}

/** A module and all that it imports, as the text of a script. It opens with the licences of the packages in it. */
export async function scriptOf(root: string, entry: string): Promise<string> {
  const { outputs, metafile } = await Bun.build({
    entrypoints: [join(root, entry)],
    target: "browser",
    format: "iife",
    minify: true,
    metafile: true,
    loader: { ".csv": "text" },
    // Only the library's own workers need their address, and a page starts none of those.
    define: { "import.meta.url": '""' },
  });
  const folders = Object.keys(metafile?.inputs ?? {}).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const licences = [...new Set(folders)].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /licen[cs]e/i.test(each));
    return `${name}\n\n${file ? readFileSync(join(folder, file), "utf8") : license}`;
  });
  const script = `/*\n${licences.join("\n\n").replaceAll("*/", "* /")}*/\n${await outputs[0].text()}`;
  // Within a page, these would end the script or hide its end. A page also has no carriage returns.
  return script.replace(/<(?=\/?script|!--)/gi, "\\x3C").replaceAll("\r", "");
}

export const leafletStyle = (root: string): string =>
  readFileSync(join(root, "node_modules/leaflet/dist/leaflet.css"), "utf8");

export async function leafletIn(root: string): Promise<Record<"script" | "style", string>> {
  return { script: await scriptOf(root, "lib/report/street-view.ts"), style: leafletStyle(root) };
}
