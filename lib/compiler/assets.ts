// What the package carries besides its code: the JSON Schemas, made from the types, and Leaflet as text for a page.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createGenerator } from "ts-json-schema-generator";

export function schemasIn(root: string): Record<"instance" | "solution", string> {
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
    instance: schemaOf("lib/model/input/input.ts", "InstanceInput", false),
    solution: schemaOf("lib/checker/solution.ts", "Solution", true),
  };
}

export function leafletIn(root: string): Record<"script" | "style", string> {
  const read = (path: string): string => readFileSync(join(root, "node_modules/leaflet", path), "utf8");
  return {
    script: `/*\n${read("LICENSE")}*/\n${read("dist/leaflet.js").replace(/\/\/# sourceMappingURL.*/, "")}`,
    style: read("dist/leaflet.css"),
  };
}
