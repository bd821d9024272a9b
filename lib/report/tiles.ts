import { quote, reject } from "../model/errors.ts";

/** The server of a street map, as a page's content policy names it. */
export function tileSource(tiles: string): string {
  const [, scheme, host] =
    (typeof tiles === "string" && /^(https?:\/\/)((?:\{s\}\.)?[a-z\d.-]+(?::\d+)?)\/\S*$/i.exec(tiles)) || [];
  const holes: string[] = host ? (tiles.match(/\{[^}]*\}/g) ?? []) : [];
  if (
    !["{z}", "{x}"].every((hole) => holes.includes(hole)) ||
    !holes.some((hole) => /^\{-?y\}$/.test(hole)) ||
    !holes.every((hole) => /^\{([zxysr]|-y)\}$/.test(hole))
  )
    reject(
      `the tiles need an address such as https://tiles.example.org/{z}/{x}/{y}.png, not ${quote(tiles)}`,
    );
  return scheme + host.replace("{s}", "*");
}
