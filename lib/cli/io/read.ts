import { LIMITS } from "../../model/basics.ts";
import { reject } from "../../model/errors.ts";
import { about } from "./faults.ts";
import { fs, patiently } from "./system.ts";

const CHUNK = 2 ** 20;

function checkSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) reject(`the file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
}

/** Reads a pipe or a device, whose size is not known beforehand. */
function readToEnd(descriptor: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(CHUNK);
  for (let total = 0; ; ) {
    const count = patiently(() => fs.readSync(descriptor, buffer));
    if (count === 0) return Buffer.concat(chunks);
    total += count;
    checkSize(total);
    chunks.push(buffer.slice(0, count));
  }
}

/** The content of a file, or of standard input for "-". */
export function readBytes(path: string): Uint8Array {
  return about(path, () => {
    if (path === "-") return readToEnd(0);
    const file = fs.statSync(path);
    checkSize(file.size);
    return file.isFile() ? fs.readFileSync(path) : readToEnd(fs.openSync(path, "r"));
  });
}

/** The files in a folder and below it that pass `wanted`, sorted. Hidden ones are passed over. */
export function filesIn(folder: string, wanted: RegExp): string[] {
  const names = about(folder, () => fs.readdirSync(folder)).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => {
    const path = `${folder.replace(/\/$/, "")}/${name}`;
    if (isFolder(path)) return filesIn(path, wanted);
    return wanted.test(name) ? [path] : [];
  });
}

export function isFolder(path: string): boolean {
  return about(path, () => fs.statSync(path, { throwIfNoEntry: false })?.isDirectory() === true);
}
