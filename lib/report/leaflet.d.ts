// The types of `#leaflet`, which ../compiler/assets.ts writes.
export const script: string;
export const style: string;
