import type { Id, Toil, Window } from "./basics.ts";
import { quote, reject } from "./errors.ts";
import type { Break, Profile, Vehicle } from "./instance.ts";
import { amountOf, PLAIN } from "./place.ts";
import type { Places } from "./places.ts";
import { Travel } from "./travel.ts";
import type { BreakUnderWay, VehicleUnderWay } from "./under-way.ts";

export interface Rest {
  given: Break;
  id: Id;
  windows: Window[];
  duration: number;
  maxLoad: number[] | undefined;
}

/** A break that is due again and again. One that has both limits is two of these. */
export interface Recurring extends Pick<Rest, "given" | "id" | "duration"> {
  toil: Toil;
  limit: number;
  /** How much of the limit is used at the start. */
  spent: number;
}

const TOILS = ["afterDriving", "afterWork"] as const;

export const recurs = (rest: Break): boolean => TOILS.some((toil) => rest[toil] !== undefined);

/** An entry of the fleet with its defaults filled in: the vehicles numbered from `first`, `count` of them. */
export class VehicleType {
  readonly given: VehicleUnderWay;
  readonly first: number;
  readonly count: number;
  /** Places, or NOWHERE. */
  readonly start: number;
  readonly end: number;
  readonly reloads: number[];
  /** The shift with any overtime, within the hours of its start and its end. */
  readonly ready: number;
  readonly due: number;
  /** The time past which an `overtimeCost` is paid, or Infinity. */
  readonly softDue: number;
  readonly capacity: number[];
  /** The goods that are aboard already, in the rest of a day. */
  readonly loaded: number[];
  /** The breaks that are taken once, and those that recur, the longest first. */
  readonly breaks: Rest[];
  readonly recurring: Recurring[];
  /** By number. Without days, there is the one day 0. */
  readonly days: number[];
  readonly skills: Set<string>;
  readonly travel: Travel;

  /** `terminals` gives the places of the entry's start and end. */
  constructor(model: Places, given: VehicleUnderWay, first: number, [start, end]: number[]) {
    const { places, units, instance } = model;
    this.first = first;
    this.count = instance.fleet ? (given.count ?? 1) : Infinity;
    this.start = start;
    this.end = end;
    this.reloads = given.maxReloads === 0 ? [] : (given.reloads ?? []).map((id) => model.depotNamed(id));
    // Away from any depot, a vehicle without a shift keeps the main depot's hours.
    this.ready = model.isDepot(start)
      ? Math.max(places[start].ready, given.ready ?? 0)
      : (given.ready ?? places[0].ready);
    const closes = model.isDepot(end) ? places[end].due : Infinity;
    const shiftEnds = units.due(given.due ?? (model.isDepot(end) ? closes : places[0].due));
    const overtime =
      given.overtimeCost === undefined || given.overtimeAfter !== undefined
        ? 0
        : (given.maxOvertime ?? Infinity);
    // A depot's closing is soft only where it stands in for the shift.
    const due = Math.min(given.due === undefined ? Infinity : closes, units.due(shiftEnds + overtime));
    if (this.ready > due) reject(`it can leave at ${this.ready} at the earliest, but must be back by ${due}`);
    const { outOfService = Infinity } = given;
    this.given = outOfService <= this.ready ? { ...given, maxStops: 0 } : given;
    this.due = Math.max(this.ready, Math.min(due, outOfService));
    this.softDue = shiftEnds < this.due ? shiftEnds : Infinity;
    this.capacity = units.kinds.map((kind) => capacityFor(model, given, kind));
    this.loaded = units.amounts(given.loaded);
    const breaks = (given.breaks ?? []).map((rest: BreakUnderWay, index) => ({
      given: rest,
      id: rest.id ?? index + 1,
      duration: rest.duration,
    }));
    this.breaks = breaks
      .filter((rest) => !recurs(rest.given))
      .map((rest) => ({
        ...rest,
        windows: units.windows(rest.given),
        maxLoad: rest.given.maxLoad === undefined ? undefined : limitsOf(model, rest.given),
      }));
    this.recurring = breaks
      .flatMap((rest) =>
        TOILS.map((toil) => ({
          ...rest,
          toil,
          limit: rest.given[toil] ?? 0,
          spent: rest.given.spent?.[toil] ?? 0,
        })),
      )
      .filter(({ limit }) => limit > 0)
      .sort((a, b) => b.duration - a.duration);
    this.days = given.days ? model.daysNamed(given.days) : [...(instance.days ?? [0]).keys()];
    this.skills = new Set(given.skills?.map(String));
    this.travel = travelOf(model, given);
  }

  /** When the overtime of a day that starts at `start` begins, or Infinity. */
  overtimeFrom(start: number): number {
    return Math.min(this.softDue, start + (this.given.overtimeAfter ?? Infinity));
  }

  /** The id of the vehicle with this number. */
  idOf(vehicle: number): Id {
    const { id } = this.given;
    if (id === undefined) return vehicle + 1;
    return this.count === 1 ? id : `${id}-${vehicle - this.first + 1}`;
  }

  /** What an arc costs, apart from `timeCost`. */
  arcCost(from: number, to: number, distance: number, duration: number): number {
    const { distanceCost = 1, drivingCost = 0 } = this.given;
    const { travel } = this;
    return travel.costs
      ? travel.lookUp(travel.costs, from, to)
      : distanceCost * distance + drivingCost * duration;
  }
}

function capacityFor({ instance, carriesLoad }: Places, vehicle: Vehicle, kind: string): number {
  const capacity = vehicle.capacity ?? instance.capacity;
  if (capacity === Infinity || !carriesLoad) return amountOf(capacity, kind) ?? Infinity;
  const cure =
    kind === PLAIN
      ? "--capacity"
      : `--capacity ${quote(`${kind}=AMOUNT`)}, and likewise for each kind of load`;
  const what =
    kind !== PLAIN ? ` for ${quote(kind)}` : capacity === undefined ? "" : " for loads that name no kind";
  return amountOf(capacity, kind) ?? reject(`the vehicle capacity${what} is missing: give it with ${cure}`);
}

function limitsOf({ units, carriesLoad }: Places, { maxLoad }: Break): number[] {
  const limits = units.kinds.map((kind) => amountOf(maxLoad, kind));
  if (carriesLoad && limits.every((limit) => limit === undefined))
    reject("the maxLoad of a break names none of the kinds of load that the stops have");
  return limits.map((limit) => limit ?? Infinity);
}

function travelOf(
  model: Places,
  { profile, speed, speedFactor, distanceCost, drivingCost }: Vehicle,
): Travel {
  const { instance } = model;
  const { profiles = {} } = instance;
  if (profile !== undefined && !Object.hasOwn(profiles, profile))
    reject(`there is no profile ${quote(profile)}`);
  const {
    distances = instance.distances,
    durations,
    costs,
    periods,
  }: Profile = profile === undefined ? {} : profiles[profile];
  if (costs && (distanceCost || drivingCost))
    reject("its profile has costs, which replace distanceCost and drivingCost");
  if (durations && !periods && instance.periods?.some((period) => period.durations))
    reject(
      "the durations of the instance's periods would replace those of its profile; give the profile periods of its own, or [] for none",
    );
  const matrices = {
    distances,
    durations: durations ?? instance.durations,
    costs,
    periods: periods ?? instance.periods,
  };
  return new Travel(model, matrices, speed ?? (durations ? undefined : instance.speed), speedFactor);
}
