import { LIMITS, PER_HOUR, type TimeUnit } from "../basics.ts";
import { quote, reject } from "../errors.ts";
import type { Period } from "../instance.ts";
import { type Instance, instancePart } from "../instance.ts";
import { Model } from "../model.ts";
import { checkVersion, isRecord } from "../values.ts";
import type { Clock } from "./field.ts";
import { readStops } from "./stops.ts";
import { readFleet } from "./vehicles.ts";

/** Without a depot, a vehicle that names no start has none. */
function checkDepotless(instance: Instance): void {
  const { fleet, depots, customers } = instance;
  if (!fleet || depots) reject("the depot is missing");
  const hasMatrix = [instance, ...Object.values(instance.profiles ?? {})].some(
    ({ distances, durations }) => distances ?? durations,
  );
  if (hasMatrix && customers.some(({ location }) => location === undefined))
    reject("without a depot, each stop needs a location: its row in the matrices");
  for (const vehicle of fleet) vehicle.start ??= false;
}

function checkPeriods(label: string, periods: Period[] = []): void {
  periods.forEach(({ from, speedFactor, durations }, index) => {
    if (!speedFactor === !durations) reject(`${label}[${index}] needs either a speedFactor or durations`);
    if (from <= periods[index - 1]?.from)
      reject(`${label}[${index}] must begin later than the period before it`);
  });
}

/** For a fleet whose size is not given. An order that is split may need more vehicles than there are stops. */
export const enoughVehicles = ({ vehicles = Infinity, customers }: Instance): number =>
  Math.min(vehicles, customers.some(({ split }) => split) ? LIMITS.customers : Math.max(1, customers.length));

/**
 * What `value` means, if it is a valid instance. Its `instance` is a copy in the stored form. `lines` says on
 * which line of a file each stop stood.
 */
export function validate(value: unknown, lines: (number | undefined)[] = []): Model {
  if (!isRecord(value)) reject(`an instance must be an object, not ${quote(value)}`);
  checkVersion(value.version ?? undefined);
  const clock: Clock = { unit: "min", isUsed: false };
  // The unit comes first, as the periods' times are read in it.
  if (Object.hasOwn(PER_HOUR, String(value.timeUnit))) clock.unit = value.timeUnit as TimeUnit;
  const instance = instancePart.read(value, () => "the instance", clock);
  checkPeriods("periods", instance.periods);
  for (const [name, { periods }] of Object.entries(instance.profiles ?? {}))
    checkPeriods(`profiles: ${quote(name)}: periods`, periods);
  readStops(instance, clock, lines);
  if (instance.fleet) instance.fleet = readFleet(instance, clock);
  if (!instance.depot) checkDepotless(instance);
  if (instance.days) instance.fleet ??= [{ count: enoughVehicles(instance) }];
  if (clock.isUsed) instance.timeUnit = clock.unit;
  const model = new Model(instance);
  if (clock.isUsed && model.hasUnixTimes) reject('the times mix Unix times and times of day such as "09:00"');
  return model;
}
