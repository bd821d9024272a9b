import { PER_HOUR } from "./basics.ts";
import type { Model } from "./model.ts";

const two = (value: number): string => String(Math.floor(value)).padStart(2, "0");

/** So many seconds after midnight as 08:05, or 08:05:30, and with "+1" on the next day. */
export function showClock(seconds: number): string {
  const days = Math.floor(seconds / 86_400);
  const clock = `${two((seconds / 3600) % 24)}:${two((seconds / 60) % 60)}`;
  return `${clock}${seconds % 60 ? `:${two(seconds % 60)}` : ""}${days > 0 ? ` +${days}` : ""}`;
}

/** A time as its user thinks of it, to the nearest `step` of seconds. A Unix time is in UTC. */
export function showTime({ timeUnit, hasUnixTimes }: Model, time: number, step = 1): string {
  if (!timeUnit || !Number.isFinite(time)) return String(time);
  const seconds = step * Math.round((time * 3600) / PER_HOUR[timeUnit] / step);
  if (!hasUnixTimes || seconds > 1e11) return showClock(seconds);
  return `${new Date(1000 * seconds).toISOString().slice(0, 10)} ${showClock(seconds % 86_400)}Z`;
}

/** On a night shift, a time of day that is nearer to its end than to its start lies on the next day. */
export function withinDay({ timeUnit, hasUnixTimes, types }: Model, time: number): number {
  if (!timeUnit || hasUnixTimes) return time;
  const day = 24 * PER_HOUR[timeUnit];
  const starts = types.reduce((first, { ready }) => Math.min(first, ready), Infinity);
  const ends = types.reduce((last, { due }) => Math.max(last, due < Infinity ? due : starts + day / 2), 0);
  const isNight = ends > day && ends - starts <= day;
  return isNight && time < day && starts - time > Math.max(0, time + day - ends) ? time + day : time;
}
