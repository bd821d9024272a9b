// What arcs cost each vehicle type. Types whose costs are in proportion share a table, and differ in a rate.

import type { Measure } from "../core/machine.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Layout } from "./layout.ts";
import { chooseScale, EXACT, NARROW } from "./scales.ts";
import { combined, type Span, type Spans, scaled } from "./spans.ts";

/** An arc costs `rate` times the `measure` of it, whose span is `span`. Tariffs with one `key` measure alike. */
interface Tariff {
  key: string;
  rate: number;
  span: Span;
  measure: Measure;
}

function tariffOf(type: VehicleType, spans: Spans): Tariff {
  const { travel, given } = type;
  const { costs, hasDurations, pace } = travel;
  const { distanceCost = 1, drivingCost = 0, timeCost = 0, profile } = given;
  const perLength = costs ? 1 : distanceCost;
  const perTime = (drivingCost + timeCost) * pace;
  const lengthSpan = costs ? spans.of(costs) : spans.distance(type);
  // Where time is in proportion to distance, or costs nothing, the length is all that there is to measure.
  const isLength = perTime === 0 || (!hasDurations && !costs);
  const rate = isLength ? perLength + perTime : perLength || perTime;
  const [lengthShare, timeShare] = isLength ? [1, 0] : [perLength / rate, perTime / rate];
  const timeSpan = scaled(spans.duration(type), timeShare / pace);
  const measure: Measure = (from, to) => {
    const distance = travel.distance(from, to);
    if (distance === Infinity) return distance;
    const length = lengthShare * (costs ? travel.lookUp(costs, from, to) : distance);
    return timeShare === 0 ? length : length + (timeShare * travel.duration(from, to, distance)) / pace;
  };
  const span = combined([scaled(lengthSpan, lengthShare), timeSpan], (a, b) => a + b);
  return { key: JSON.stringify([profile, lengthShare, timeShare]), rate, span, measure };
}

export class Tariffs {
  /** A distance in the search is so many times the first type's measure. */
  readonly scale: number;
  readonly costScale: number;
  /** Bounds on the ordinary arcs, and on all. */
  readonly longArc: number;
  readonly longestArc: number;
  /** Whether some arcs are so much longer than the others that 32 bits cannot hold both. */
  readonly isWide: boolean;
  /** Whether an arc costs its length and time costs nothing, as the challenge has it. */
  readonly isDistance: boolean;
  /** Whether the cost of an arc is its length, which the instance has rounded, times `scale`. */
  readonly isExactLength: boolean;
  /** By type. */
  readonly rates: number[];
  readonly keys: string[];
  readonly measures: Measure[];

  /** `day` is about how long a route can take. */
  constructor({ model, teams, leaves }: Layout, spans: Spans, times: Span, day: number) {
    const tariffs = teams.map(({ type }) => tariffOf(type, spans));
    // Each is measured so that its arcs are about as long as the first's.
    const sizes = tariffs
      .map(({ span }) => span.ordinary / tariffs[0].span.ordinary)
      .map((size) => (size > 0 && size < Infinity ? size : 1));
    const span = combined(
      tariffs.map((tariff, id) => scaled(tariff.span, 1 / sizes[id])),
      Math.max,
    );
    const rates = tariffs.map(({ rate }, id) => rate * sizes[id]);
    const usualRate = rates.reduce((sum, rate) => sum + rate) / rates.length || 1;
    const prizes = model.places.flatMap(({ stop }) => stop.prize ?? []);
    const surcharges = model.places.flatMap((place) => place.surcharges?.map(({ cost }) => cost) ?? []);
    const lateCosts = model.places.flatMap(({ stop }) => stop.lateCost ?? []);
    const dearestDay = teams.reduce(
      (most, { type: { given } }) =>
        Math.max(
          most,
          (given.fixedCost ?? 0) +
            day * ((given.timeCost ?? 0) + (given.serviceCost ?? 0) + (given.overtimeCost ?? 0)),
        ),
      0,
    );
    const besides =
      prizes.reduce(
        (sum, prize) => sum + prize,
        (dearestDay + model.dearestSurcharge) * leaves.length +
          day * lateCosts.reduce((sum, cost) => sum + cost, 0),
      ) / usualRate;
    this.isWide = span.longest > span.ordinary || times.longest > times.ordinary;
    this.isDistance = teams.every(
      ({ type: { given, travel } }) =>
        (given.distanceCost ?? 1) === 1 &&
        !(
          given.drivingCost ||
          given.timeCost ||
          given.serviceCost ||
          given.overtimeCost ||
          travel.costs ||
          given.profile
        ),
    );
    const room =
      EXACT / leaves.length / Math.max(1, rates.reduce((most, rate) => Math.max(most, rate)) / usualRate);
    const finest = this.isWide
      ? Math.max(room / span.longest, NARROW / span.ordinary)
      : NARROW / span.longest;
    const isRounded = this.isDistance && !model.isSoft && model.rounding !== "exact";
    const scale = chooseScale(
      isRounded
        ? [...prizes, ...surcharges, ...teams.map(({ type }) => type.given.fixedCost ?? 0)]
        : undefined,
      model.scale,
      Math.min(finest, EXACT / besides),
    );
    // No solution of ordinary arcs is as long as the knee. Past it, arcs may need a coarser scale to fit.
    const knee = 2 * leaves.length * span.ordinary;
    const farScale = Math.min(scale, room / span.longest);
    const forbidden = Math.round(2 * span.ordinary * scale);
    this.scale = scale;
    this.isExactLength = isRounded && !this.isWide && scale >= model.scale;
    this.costScale = scale / usualRate;
    this.longArc = Math.ceil(span.ordinary * scale);
    this.longestArc = this.longArc + (span.longest - span.ordinary) * farScale;
    this.rates = rates.map((rate) => rate / usualRate);
    this.keys = tariffs.map(({ key }) => key);
    this.measures = tariffs.map(({ measure }, id) => (from, to) => {
      const length = measure(from, to) / sizes[id];
      if (length === Infinity) return forbidden;
      return Math.round(length > knee ? knee * scale + (length - knee) * farScale : length * scale);
    });
  }
}
