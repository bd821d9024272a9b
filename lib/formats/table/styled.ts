// Times and loads written as the user's own table writes them.

import { type Load, PER_HOUR } from "../../model/basics.ts";
import { quote, reject } from "../../model/errors.ts";
import type { Model } from "../../model/model.ts";
import { showClock, showTime, withinDay } from "../../model/times.ts";
import type { Source } from "../draft.ts";
import { isNumber } from "../text.ts";

import { type DateOrder, dayOf, readMoment } from "./moments.ts";

const DAY = 1440;

function showDate(day: number, { order, separator }: { order: string; separator: string }): string {
  const [y, m, d] = new Date(day * 86_400_000).toISOString().slice(0, 10).split("-");
  return [...order].map((part) => ({ y, m, d })[part]).join(separator);
}

function withHalves(clock: string): string {
  return clock.replace(
    /^(\d\d)(:\d\d)/,
    (_, hour: string, rest: string) => `${Number(hour) % 12 || 12}${rest} ${Number(hour) < 12 ? "AM" : "PM"}`,
  );
}

export class Styled {
  private readonly model: Model;
  private readonly source: Source | undefined;

  constructor(model: Model, source?: Source) {
    this.model = model;
    this.source = source;
  }

  number(value: number): string {
    return String(Math.round(value * 100) / 100).replace(".", this.source?.mark ?? ".");
  }

  /** For a person, who wants a time of day whatever the file had. */
  clock(time: number): string {
    const clock = this.model.timeUnit ? showTime(this.model, time, 60) : this.number(time);
    return this.source?.style.hasHalves ? withHalves(clock) : clock;
  }

  /** As the table has its times. */
  time(time: number): string {
    const { unit, firstDay, date, zone } = this.source?.style ?? {};
    if (unit !== undefined)
      return firstDay === undefined || date
        ? this.number(time / unit)
        : String(Math.round((time + firstDay * DAY) / unit));
    if (!date || firstDay === undefined) return this.clock(time);
    const minutes = Math.round(time);
    const [day, clock] = [showDate(firstDay + Math.floor(minutes / DAY), date), this.clock(minutes % DAY)];
    return zone === undefined
      ? `${day} ${clock}`
      : `${day}T${clock}:00${zone < 0 ? "-" : "+"}${showClock(60 * Math.abs(zone))}`;
  }

  /** The day of a time, if the table has dates. */
  date(time: number): string | undefined {
    const { firstDay, date = { order: "ymd", separator: "-" } } = this.source?.style ?? {};
    return firstDay === undefined ? undefined : showDate(firstDay + Math.floor(time / DAY), date);
  }

  /** Undoes `time` and `clock`. */
  readTime(text: string): number {
    const { timeUnit, hasUnixTimes } = this.model;
    const { unit, firstDay, date, zone } = this.source?.style ?? {};
    const refuse = (form: string): never => reject(`${quote(text)} must be ${form}`);
    if (isNumber(text.replace(",", "."))) {
      const value = Number(text.replace(",", "."));
      if (this.source && timeUnit && unit === undefined) refuse("a time of day, such as 12:30");
      return value * (unit ?? 1) - (firstDay === undefined || date ? 0 : firstDay * DAY);
    }
    const [, clock, days = 0] = /^(.*?)(?: \+(\d+))?$/s.exec(text) ?? [];
    const moment = timeUnit ? readMoment(clock) : refuse("a number, as the instance has no times of day");
    if (moment?.minutes === undefined || (hasUnixTimes && !moment.date))
      return refuse(hasUnixTimes ? "a Unix time, or a date and a time" : "a time of day, such as 12:30");
    if (moment.date && !hasUnixTimes && firstDay === undefined)
      refuse("a time of day without a date, as the instance has no dates");
    const day = moment.date
      ? dayOf(moment.date.parts, (date?.order ?? "ymd") as DateOrder) - (firstDay ?? 0)
      : Number(days);
    const minutes = DAY * day + moment.minutes + (moment.zone === undefined ? 0 : (zone ?? 0) - moment.zone);
    const time = (minutes * PER_HOUR[timeUnit ?? "min"]) / 60;
    if (!(time >= 0)) refuse("a real date, and not before the first of the instance");
    return moment.date ? time : withinDay(this.model, time);
  }

  /** What `time` rounds to. */
  get grain(): number {
    const { timeUnit } = this.model;
    const { unit, firstDay, date } = this.source?.style ?? {};
    if (unit !== undefined) return firstDay === undefined || date ? unit / 100 : unit;
    return timeUnit ? PER_HOUR[timeUnit] / 60 : 0.01;
  }

  /** A length of time. */
  span(time: number): string {
    const { timeUnit } = this.model;
    if (!timeUnit) return this.number(time);
    const minutes = Math.round(time * { ms: 1 / 60_000, s: 1 / 60, min: 1, h: 60 }[timeUnit]);

    return minutes < 60
      ? `${minutes} min`
      : `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, "0")}`;
  }

  /** The same for lateness, which must not look like none. */
  delay(time: number): string {
    const span = this.span(time);
    return span === this.span(0) ? `under ${this.model.timeUnit ? "1 min" : this.number(0.01)}` : span;
  }

  distance(length: number): string {
    const { instance, onGlobe, types } = this.model;
    const unit = instance.distanceUnit ?? (onGlobe && !types[0].travel.matrix ? "km" : undefined);
    return unit === "m"
      ? `${this.number(length / 1000)} km`
      : `${this.number(length)}${unit ? ` ${unit}` : ""}`;
  }

  load(load: Load): string {
    if (typeof load === "number")
      return [this.number(load), Object.values(this.source?.units ?? {})[0]].filter(Boolean).join(" ");
    return Object.entries(load)
      .map(([kind, amount]) => `${this.number(amount)} ${this.source?.units[kind] ?? kind}`.trim())
      .join(" + ");
  }
}
