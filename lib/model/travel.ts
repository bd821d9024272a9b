import { type Matrix, PER_HOUR, type Rounding, UNBOUNDED } from "./basics.ts";
import { reject } from "./errors.ts";
import type { Period, Profile } from "./instance.ts";
import { NOWHERE, type Place } from "./place.ts";
import type { Places } from "./places.ts";
import { euclidean, greatCircle, roundLength } from "./rounding.ts";

/** The arcs between places as some vehicles drive them, in the user's units. A forbidden one is Infinity. */
export class Travel {
  /** The user's lengths, if a matrix gives them: distances, or else durations. */
  readonly matrix: Matrix | undefined;
  readonly durations: Matrix | undefined;
  readonly costs: Matrix | undefined;
  /** Empty if the pace is the same all day. */
  readonly periods: Period[];
  /** Whether any travel time comes from a matrix. */
  readonly hasDurations: boolean;
  /** Time per unit of distance, or per unit of `durations`: at the highest `speedFactor` of any period, and without one. */
  readonly pace: number;
  readonly usualPace: number;
  /** The vehicle's own `speedFactor`. */
  readonly factor: number;
  /** Whether a period has `durations`. */
  readonly hasTimedPeriods: boolean;
  private readonly places: Place[];
  private readonly rounding: Rounding;
  private readonly scale: number;
  private readonly onGlobe: boolean;

  constructor(
    model: Places,
    { distances, durations, costs, periods = [] }: Profile,
    speed: number | undefined,
    factor = 1,
  ) {
    this.places = model.places;
    this.rounding = model.rounding;
    this.scale = model.scale;
    this.onGlobe = model.onGlobe;
    this.matrix = distances ?? (model.hasCoordinates ? undefined : durations);
    this.durations = durations;
    this.costs = costs;
    if (!this.matrix && !model.hasCoordinates)
      reject("the stops need coordinates, or the instance a matrix of distances");
    if (speed !== undefined && durations) reject("give either a speed or durations, not both");
    if (this.onGlobe && speed === undefined && !durations)
      reject("latitude and longitude need a speed in km/h: give it with --speed");
    this.periods = periods;
    this.factor = factor;
    this.hasTimedPeriods = periods.some((period) => period.durations);
    this.hasDurations = this.hasTimedPeriods || durations !== undefined;
    this.usualPace = (this.onGlobe && speed ? PER_HOUR[model.timeUnit ?? "min"] : 1) / (speed ?? 1) / factor;
    this.pace = this.usualPace / (Math.max(0, ...periods.map(({ speedFactor = 0 }) => speedFactor)) || 1);
  }

  distance(from: number, to: number): number {
    if (from === to || from === NOWHERE || to === NOWHERE) return 0;
    const a = this.places[from];
    const b = this.places[to];
    if (this.durations && entry(this.durations, a, b) === Infinity) return Infinity;
    if (this.costs && entry(this.costs, a, b) === Infinity) return Infinity;
    if (this.matrix) return roundLength(entry(this.matrix, a, b), this.rounding, this.scale);
    if (this.onGlobe) return roundLength(greatCircle(a.x, a.y, b.x, b.y), this.rounding, this.scale);
    return euclidean(a.x - b.x, a.y - b.y, this.rounding, this.scale);
  }

  /** In the period that is quickest for the arc. Pass its `distance` if that is at hand. */
  duration(from: number, to: number, distance: number = this.distance(from, to)): number {
    if (!this.hasTimedPeriods) return this.pace * this.timedLength(from, to, distance);
    return this.periods.reduce(
      (least, period) => Math.min(least, this.durationIn(period, from, to, distance)),
      Infinity,
    );
  }

  /** The time that an arc would take if the period lasted. */
  durationIn(
    { durations, speedFactor = 1 }: Partial<Period>,
    from: number,
    to: number,
    distance: number = this.distance(from, to),
  ): number {
    if (durations && distance < Infinity) return this.lookUp(durations, from, to) / this.factor;
    return (this.usualPace * this.timedLength(from, to, distance)) / speedFactor;
  }

  private timedLength(from: number, to: number, distance: number): number {
    return this.durations && distance < Infinity ? this.lookUp(this.durations, from, to) : distance;
  }

  lookUp(matrix: Matrix, from: number, to: number): number {
    return from === to || from === NOWHERE || to === NOWHERE
      ? 0
      : entry(matrix, this.places[from], this.places[to]);
  }
}

/** Files often forbid the diagonal, which does not keep a vehicle from staying where it is. */
function entry(matrix: Matrix, from: Place, to: Place): number {
  const value = matrix[from.row][to.row];
  if (value !== null && value < UNBOUNDED) return value;
  return from.row === to.row ? 0 : Infinity;
}
