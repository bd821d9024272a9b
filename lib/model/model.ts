import type { Id } from "./basics.ts";
import { quote, reject } from "./errors.ts";
import { VehicleType } from "./fleet.ts";
import { link } from "./links.ts";
import { forEachEntry, Places } from "./places.ts";
import type { InstanceUnderWay } from "./under-way.ts";

/** What an instance means, in the user's units. */
export class Model extends Places {
  /** Without a `fleet`, one type that has no end of vehicles. */
  readonly types: VehicleType[];
  /** The most routes that there may be. */
  readonly vehicles: number;
  /** The vehicles of the fleet, on any one day. */
  readonly fleetSize: number;
  /** Whether any lateness or overtime may be paid for. */
  readonly isSoft: boolean;
  readonly hasPeriods: boolean;
  readonly moveCost: number;
  /** The most that a stop can cost for having one vehicle and not another. */
  readonly dearestSurcharge: number;
  private vehicleNumbers: Map<string, number> | undefined;

  constructor(instance: InstanceUnderWay) {
    super(instance);
    let entry = 0;
    this.types = forEachEntry(
      instance,
      (vehicle, first) => new VehicleType(this, vehicle, first, this.terminals[entry++]),
    );
    const { first, count } = this.types[this.types.length - 1];
    this.fleetSize = first + count;
    this.vehicles = instance.days
      ? this.types.reduce((sum, type) => sum + type.count * type.days.length, 0)
      : Math.min(instance.vehicles ?? Infinity, this.fleetSize);
    if (instance.fleet?.some(({ id }) => id !== undefined)) this.vehicleNamed("");
    this.isSoft =
      instance.isSoft ??
      (this.places.some(({ softDue }) => softDue < Infinity) ||
        this.types.some((type) => type.overtimeFrom(0) < Infinity));
    this.hasPeriods = this.types.some(({ travel }) => travel.periods.length > 0);
    link(this);
    this.moveCost = instance.moveCost ?? 0;
    this.dearestSurcharge = this.places
      .flatMap(({ surcharges = [] }) => surcharges)
      .reduce((most, { cost }) => Math.max(most, cost + this.moveCost), this.moveCost);
  }

  vehicleNamed(id: Id): number | undefined {
    if (!this.vehicleNumbers) {
      this.vehicleNumbers = new Map();
      for (const type of this.instance.fleet ? this.types : []) {
        for (let vehicle = type.first; vehicle < type.first + type.count; vehicle++) {
          const name = String(type.idOf(vehicle));
          if (this.vehicleNumbers.has(name))
            reject(`the vehicle id ${quote(type.idOf(vehicle))} is used twice`);
          this.vehicleNumbers.set(name, vehicle);
        }
      }
    }
    return this.vehicleNumbers.get(String(id));
  }

  /** The vehicle and the day of the route at some position of a plan. Past the last day, there is no such vehicle. */
  slotAt(position: number): { vehicle: number; day: number } {
    const day = Math.min(Math.floor(position / this.fleetSize), (this.instance.days?.length ?? 1) - 1);
    return { vehicle: day > 0 ? position - day * this.fleetSize : position, day };
  }

  /** The position in a plan of a vehicle's route on some day. */
  positionOf(vehicle: number, day = 0): number {
    return day > 0 ? day * this.fleetSize + vehicle : vehicle;
  }

  /** The same by their ids, or undefined if the fleet has no such vehicle. */
  positionNamed({ vehicle = "", day }: { vehicle?: Id; day?: Id }): number | undefined {
    const number = this.vehicleNamed(vehicle);
    if (number === undefined || !this.instance.days) return number;
    return this.positionOf(number, this.daysNamed([day ?? reject("it needs its day")])[0]);
  }

  /** Undefined if the fleet has no vehicle of that number. */
  typeOf(vehicle: number): VehicleType | undefined {
    return this.types.find(({ first, count }) => vehicle < first + count);
  }
}
