// The types of `#schemas`, which ../compiler/assets.ts writes.
export const instance: string;
export const solution: string;
