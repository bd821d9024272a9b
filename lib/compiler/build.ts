// Writes the builds of the core as one module, which package.json names `#builds`. It does nothing if that is up to date.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "../..");
const TARGET = join(ROOT, "dist/core/builds.js");

const hash = createHash("sha256")
  .update(readFileSync(join(ROOT, "package.json")))
  .update(process.env.SLACKLINE_NAMES ?? "");
for (const folder of ["lib/core", "lib/compiler"])
  for (const name of readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).sort())
    if (name.endsWith(".ts")) hash.update(readFileSync(join(ROOT, folder, name)));
const heading = `// Compiled from lib/core, whose hash is ${hash.digest("hex")}.\n`;

if (!existsSync(TARGET) || !readFileSync(TARGET, "utf8").startsWith(heading)) {
  const { BUILDS, compile } = await import("./compile.ts");
  let text = heading;
  for (const build of Object.keys(BUILDS) as (keyof typeof BUILDS)[])
    text += `export const ${build} = "${Buffer.from(await compile(build)).toString("base64")}";\n`;
  mkdirSync(join(TARGET, ".."), { recursive: true });
  writeFileSync(TARGET, text);
}
