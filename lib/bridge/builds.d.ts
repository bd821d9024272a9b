// The types of `#builds`, which ../compiler/build.ts writes: each build of the core, in base64.
export const basic: string;
export const general: string;
export const wide: string;
