import { afterAll } from "bun:test";
import fc from "fast-check";
import { removeScratch } from "./helpers.ts";

fc.configureGlobal({ seed: 20261220 });
afterAll(removeScratch);

// A plan that the checker rejects is only a warning to users. Here it fails the test.
const { warn } = console;
console.warn = (message, ...rest) => {
  if (String(message).includes("a fault of ours")) throw new Error(message);
  warn(message, ...rest);
};
