import { type Id, LIMITS, type Rounding, type TimeUnit, UNBOUNDED } from "./basics.ts";
import { naming, quote, reject } from "./errors.ts";
import type { Instance, Site, Stop, Vehicle } from "./instance.ts";
import { kindsIn, NOWHERE, PLAIN, type Place, toPlace, Units } from "./place.ts";
import type { InstanceUnderWay } from "./under-way.ts";

/** The stop `to` starts at least so long after `from`. A longest time between two stops is a negative lag the other way. */
export interface Lag {
  from: number;
  to: number;
  least: number;
}

/** Unix times from here up are milliseconds: as seconds, they would be past the year 5000. */
const MILLISECONDS = 1e11;

function latestOpening({ fleet = [], periods, profiles = {} }: Instance, stops: Stop[]): number {
  let latest = [{ periods }, ...Object.values(profiles)].reduce(
    (most, each) => Math.max(most, each.periods?.at(-1)?.from ?? 0),
    0,
  );
  const note = ({ ready = 0, windows, release = 0 }: Stop): void => {
    latest = Math.max(latest, ready, release);
    for (const [opens] of windows ?? []) latest = Math.max(latest, opens);
  };
  stops.forEach(note);
  for (const vehicle of fleet) [vehicle, ...(vehicle.breaks ?? [])].forEach(note);
  return latest;
}

function kindsOfLoad({ customers, shipments = [], loadKinds }: InstanceUnderWay): string[] {
  const kinds = new Set(loadKinds);
  for (const { demand, delivery, pickup } of customers) {
    if (demand) kinds.add(PLAIN);
    if (delivery || pickup) for (const kind of [...kindsIn(delivery), ...kindsIn(pickup)]) kinds.add(kind);
  }
  for (const { load } of shipments) for (const kind of kindsIn(load)) kinds.add(kind);
  if (kinds.size > LIMITS.kindsOfLoad)
    reject(`${kinds.size} kinds of load are over the limit of ${LIMITS.kindsOfLoad}`);
  return [...kinds];
}

/** Place 0. Stops keep their numbers without a depot, so it is then a site where no vehicle goes. */
export function firstPlaceOf({ depot, customers }: Instance): Stop {
  const { x, y, lat, lon, location }: Stop = customers[0] ?? { x: 0, y: 0 };
  return depot ?? { id: "(no depot)", x, y, lat, lon, location };
}

/** Runs `action` for each entry of the fleet, with the number of its first vehicle. An error names the vehicle. */
export function forEachEntry<Result>(
  instance: Instance,
  action: (vehicle: Vehicle, first: number) => Result,
): Result[] {
  if (!instance.fleet) return [action({}, 0)];
  let first = 0;
  return instance.fleet.map((vehicle) => {
    const result = naming(`vehicle ${quote(vehicle.id ?? first + 1)}`, () => action(vehicle, first));
    first += vehicle.count ?? 1;
    return result;
  });
}

/** The places of an instance and its units: the part of the model that does not depend on the vehicles' types. */
export class Places {
  readonly instance: Instance;
  /** By number: the depots, then the customers, then the vehicles' own starts and ends. */
  readonly places: Place[];
  /** The customers' numbers run from `first` to before `end`. */
  readonly customers: { first: number; end: number; count: number };
  readonly groups = new Map<string, number[]>();
  /** The relations on who serves some stops, with those by number. */
  readonly relations: { kind: "together" | "ordered" | "apart"; stops: number[] }[] = [];
  /** What the timed relations ask. */
  readonly lags: Lag[] = [];
  /** The stops of each relation that serves all or none. */
  readonly sets: number[][] = [];
  readonly units: Units;
  readonly carriesLoad: boolean;
  readonly rounding: Rounding;
  /** Rounded distances are multiples of 1 / `scale`. */
  readonly scale: number;
  readonly onGlobe: boolean;
  readonly hasCoordinates: boolean;
  readonly hasUnixTimes: boolean;
  /** Undefined where times are plain numbers. */
  readonly timeUnit: TimeUnit | undefined;
  private stopNumbers: Map<string, number> | undefined;
  /** For each entry of the fleet, the places of its start and its end. */
  protected readonly terminals: number[][];

  constructor(instance: Instance) {
    const { depots = [], customers } = instance;
    const stops = [firstPlaceOf(instance), ...depots, ...customers];
    const latest = latestOpening(instance, stops);
    const kinds = kindsOfLoad(instance);
    this.instance = instance;
    this.hasUnixTimes = latest >= UNBOUNDED;
    this.timeUnit =
      instance.timeUnit ?? (this.hasUnixTimes ? (latest < MILLISECONDS ? "s" : "ms") : undefined);
    this.carriesLoad = kinds.length > 0;
    this.units = new Units(this.carriesLoad ? kinds : [PLAIN], this.hasUnixTimes);
    this.places = stops.map((stop, number) => toPlace(stop, number, this.units));
    this.customers = { first: 1 + depots.length, end: stops.length, count: customers.length };
    const sites = new Map<string, number>();
    this.terminals = forEachEntry(instance, ({ id, start, end }, first) => {
      const resolve = (terminal: Id | Site | false): number => {
        if (terminal === false) return NOWHERE;
        return typeof terminal === "object"
          ? this.addSite(terminal, id ?? first + 1, sites)
          : this.depotNamed(terminal);
      };
      const from = start === undefined ? 0 : resolve(start);
      return [from, end === undefined ? from : resolve(end)];
    });
    this.rounding = instance.rounding ?? "exact";
    this.scale = this.rounding === "dimacs" ? 10 : (instance.scale ?? 1);
    this.onGlobe = this.places.some(({ stop }) => stop.lat !== undefined);
    this.hasCoordinates = this.places.every((place) => !Number.isNaN(place.x));
  }

  private addSite(site: Site, vehicle: Id, known: Map<string, number>): number {
    const { places } = this;
    const key = JSON.stringify(site);
    if (!known.has(key))
      known.set(
        key,
        places.push(toPlace({ ...site, id: `base of ${vehicle}` }, places.length, this.units)) - 1,
      );
    return known.get(key) as number;
  }

  isCustomer(value: unknown): value is number {
    return (
      Number.isInteger(value) &&
      (value as number) >= this.customers.first &&
      (value as number) < this.customers.end
    );
  }

  isDepot(value: unknown): boolean {
    return Number.isInteger(value) && (value as number) >= 0 && (value as number) < this.customers.first;
  }

  /** Whether a stop must be served in any plan: it or the other half of its shipment is a first stop, or is locked. */
  isSettled(customer: number): boolean {
    const isFixed = (place?: Place): boolean => place?.fixedAt !== undefined || !!place?.stop.isLocked;
    return isFixed(this.places[customer]) || isFixed(this.places[this.places[customer].partner]);
  }

  customerNumbers(): number[] {
    return Array.from({ length: this.customers.count }, (_, index) => this.customers.first + index);
  }

  /** The number of the depot or the customer with this id. */
  stopNamed(id: Id): number | undefined {
    this.stopNumbers ??= new Map(
      this.places.slice(0, this.customers.end).map((place, number) => [String(place.id), number]),
    );
    return this.stopNumbers.get(String(id));
  }

  depotNamed(id: Id): number {
    const number = this.stopNamed(id);
    return this.isDepot(number) ? (number as number) : reject(`there is no depot ${quote(id)}`);
  }

  customerNamed(id: Id): number {
    const number = this.stopNamed(id);
    return this.isCustomer(number) ? number : reject(`there is no customer ${quote(id)}`);
  }

  /** The numbers of some days, in order. */
  daysNamed(ids: Id[]): number[] {
    const { days = reject('it names days, but the instance has no "days"') } = this.instance;
    const numbers = ids.map((id) => days.findIndex((day) => String(day) === String(id)));
    if (numbers.includes(-1)) reject(`${quote(ids[numbers.indexOf(-1)])} is not one of the instance's days`);
    const twice = ids.find((_, at) => numbers.indexOf(numbers[at]) < at);
    if (twice !== undefined) reject(`it lists the day ${quote(twice)} twice`);
    return numbers.sort((a, b) => a - b);
  }

  /** Places at one site have the same. */
  siteOf(place: number): string {
    if (place === NOWHERE) return "nowhere";
    const { stop, row, x, y } = this.places[place];
    return stop.location !== undefined || !this.hasCoordinates ? `row ${row}` : `${x} ${y}`;
  }

  /** A cost as it is printed. */
  formatCost(cost: number): string {
    const decimals = this.rounding === "exact" ? 2 : Math.ceil(Math.log10(this.scale));
    return cost.toFixed(Number(cost.toFixed(decimals)) === cost ? decimals : Math.max(2, decimals));
  }
}
