// Rush hours as one line of text, such as "07:00-09:00=0.6,16:00-18:00=0.7".

import { LIMITS, PER_HOUR } from "../model/basics.ts";
import { naming, quote, reject } from "../model/errors.ts";
import type { Period } from "../model/instance.ts";
import { Model } from "../model/model.ts";
import { checkRange } from "../model/values.ts";
import type { Source } from "./draft.ts";
import { Styled } from "./table/styled.ts";
import { isNumber } from "./text.ts";

const DAYS_WITHOUT_END = 2;
const LIKELY_PERCENT = 5;

/** Times of day hold on each day of the instance. Plain numbers hold once. */
export function readTraffic(text: string, model: Model, source: Source | undefined): Period[] {
  if (typeof text !== "string") reject(`traffic must be text, not ${quote(text)}`);
  const day = 24 * PER_HOUR[model.timeUnit ?? "min"];
  const isUnix = model.hasUnixTimes || (source?.style.firstDay !== undefined && !source.style.date);
  const styled = new Styled(
    model.onGlobe && !model.timeUnit ? new Model({ ...model.instance, timeUnit: "min" }) : model,
    source,
  );
  const horizon = [...model.places, ...model.types].reduce(
    (last, { ready, due, softDue }) => Math.max(last, ready, ...[due, softDue].filter(Number.isFinite)),
    0,
  );
  const days = Math.floor(horizon / day) + DAYS_WITHOUT_END;
  const spans = text.split(",").flatMap((part) => {
    const [, first, last, factor] =
      /^([^-=]+)-([^-=]+)=\s*([\d.]+)$/.exec(part.trim()) ??
      reject(`traffic looks like 07:00-09:00=0.6,16:00-18:00=0.7, not ${quote(part)}`);
    const isClock = !isNumber(first.trim());
    if (isClock && isUnix)
      reject("the instance has Unix times, whose zone is not known, so traffic needs Unix times too");
    const [from, to] = [first, last].map((time) => naming("traffic", () => styled.readTime(time.trim())));
    const speedFactor = Number(factor);
    if (speedFactor >= LIKELY_PERCENT)
      reject(
        `traffic gives a share of the usual speed, so ${quote(part)} would be ${factor} times as fast; did you mean ${speedFactor / 100}?`,
      );
    checkRange(speedFactor, `the speed factor of ${quote(part)}`, 1e-3, LIKELY_PERCENT);
    if (from === to || (!isClock && to < from)) reject(`the traffic ${quote(part)} must end after it begins`);
    if (!isClock) return { from, to, speedFactor };
    return Array.from({ length: Math.min(days, LIMITS.periods) + 1 }, (_, index) => ({
      from: Math.max(0, from + (index - 1) * day),
      to: to + (index - Number(to > from)) * day,
      speedFactor,
    })).filter((span) => span.to > 0);
  });
  const periods: Period[] = [{ from: 0, speedFactor: 1 }];
  for (const { from, to, speedFactor } of spans.sort((a, b) => a.from - b.from)) {
    const free = periods[periods.length - 1].from;
    if (from < free) reject(`the times in the traffic ${quote(text)} overlap`);
    periods.splice(
      from === free ? -1 : periods.length,
      1,
      { from, speedFactor },
      { from: to, speedFactor: 1 },
    );
  }
  return periods;
}
