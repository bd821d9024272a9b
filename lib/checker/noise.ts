// Adding decimals in binary leaves noise, which is no violation and should not show.

export function exceeds(value: number, limit: number): boolean {
  return value > limit + 1e-10 + 1e-12 * limit;
}

/** The same for times, where a Unix time is large and yet a millisecond counts. */
export function isLate(time: number, due: number): boolean {
  return time > due + 1e-10 + Math.min(1e-12 * due, 1e-4 + 1e-14 * due);
}

/** Makes 0.1 + 0.2 show as 0.3. */
export function tidy(value: number): number {
  return value < 1e6 ? Math.round(value * 1e8) / 1e8 : Number(value.toPrecision(14));
}

/** By how much `time` is past `due`. */
export const lateness = (time: number, due: number): number => (isLate(time, due) ? tidy(time - due) : 0);
