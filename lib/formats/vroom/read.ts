// VROOM's input as an instance of ours, and what its output echoes besides.

import type { Id, Load } from "../../model/basics.ts";
import { quote, reject } from "../../model/errors.ts";
import type { Break, Instance, Profile, Shipment, Site, Stop, Vehicle } from "../../model/instance.ts";
import { loadOf } from "../draft.ts";
import { parseKeepingIds, stopId, TASK_TYPES, type TaskType } from "./ids.ts";
import { Part } from "./part.ts";

export interface Task {
  type: TaskType;
  id: Id;
  site: Site;
  stop: Stop;
  /** What it takes off the vehicle, and puts on. */
  delivery: number[];
  pickup: number[];
}

export interface Driver {
  id: Id;
  vehicle: Vehicle;
  start: Site | undefined;
  end: Site | undefined;
  capacity: number[];
  perHour: number;
  /** The tasks and the breaks that the input gives it. */
  steps: { type: string; id: Id }[];
  /** Whether it gives any, if only a start and an end. */
  hasSteps: boolean;
  /** The first key, such as `service_at`, by which a step bounds its time. */
  timeBound: string | undefined;
}

export interface VroomInput {
  instance: Partial<Instance>;
  /** In the order of the instance's customers, and of its fleet. */
  tasks: Task[];
  vehicles: Driver[];
  hasMatrices: boolean;
  hasDistances: boolean;
}

/** They bound a step's time in plan mode, and mean nothing to a solve. */
const TIME_BOUNDS = ["service_at", "service_after", "service_before"];

function readProfiles(input: Part): Record<string, Profile> | undefined {
  const matrices = input.part("matrices", "matrices");
  if (!matrices?.keys().length)
    return input.has("matrix") ? { car: { durations: input.matrix("matrix") } } : undefined;
  const entries = matrices.keys().map((name) => {
    const profile = matrices.part(name) as Part;
    return [
      name,
      {
        durations: profile.matrix("durations"),
        distances: profile.matrix("distances"),
        costs: profile.matrix("costs"),
      },
    ];
  });
  return Object.fromEntries(entries);
}

class Reader {
  readonly tasks: Task[] = [];
  readonly shipments: Shipment[] = [];
  readonly profiles: Record<string, Profile> | undefined;
  private readonly dimensions: number;
  private readonly hasTypes: boolean;

  constructor(input: Part, vehicles: Part[]) {
    this.profiles = readProfiles(input);
    this.dimensions = vehicles[0].wholes("capacity")?.length ?? 0;
    this.hasTypes = vehicles.some((vehicle) => vehicle.text("type"));
  }

  private amounts(part: Part, key: string): number[] {
    const amounts = part.wholes(key) ?? Array(key === "capacity" ? 0 : this.dimensions).fill(0);
    if (amounts.length !== this.dimensions)
      part.refuse(
        `${key} has ${amounts.length} values, and the first vehicle's capacity has ${this.dimensions}`,
      );
    return amounts;
  }

  private load(amounts: number[]): Load | undefined {
    return this.dimensions > 0 ? loadOf(amounts) : undefined;
  }

  private site(part: Part, key: string): Site | undefined {
    const site = part.site(key);
    if (site && this.profiles && site.location === undefined)
      part.refuse(`with matrices, ${key}_index is needed`);
    if (site?.location !== undefined && !this.profiles)
      part.refuse(`${key}_index is given, but there are no matrices`);
    return site;
  }

  /** With matrices, coordinates play no part but in the map. */
  private placed({ lat, lon, location }: Site, part: Part): Site {
    return lat === undefined && location === undefined
      ? part.refuse("its coordinates are not [longitude, latitude]")
      : { lat, lon, location };
  }

  private byType(part: Part, key: string): Record<string, number> | undefined {
    const times = part.part(key);
    if (times?.has("")) times.refuse("a type cannot be empty");
    const entries = times?.keys().map((type) => [type, times.whole(type)]);
    return entries && this.hasTypes ? Object.fromEntries(entries) : undefined;
  }

  /** `owner` has the skills and the priority: the job itself, or the shipment. */
  private addTask(type: TaskType, part: Part, owner: Part, delivery: number[], pickup: number[]): Stop {
    const id = part.id();
    const site = this.site(part, "location") ?? part.refuse("location or location_index is needed");
    const priority = owner.whole("priority") ?? 0;
    if (priority > 100) owner.refuse(`priority must be at most 100, not ${priority}`);
    const stop: Stop = {
      id: stopId(type, id),
      name: part.text("description") || undefined,
      ...this.placed(site, part),
      windows: part.windows(),
      service: part.whole("service"),
      setup: part.whole("setup"),
      serviceByType: this.byType(part, "service_per_type"),
      setupByType: this.byType(part, "setup_per_type"),
      skills: owner.wholes("skills"),
      priority,
    };
    this.tasks.push({ type, id, site, stop, delivery, pickup });
    return stop;
  }

  addJob(job: Part): void {
    const delivery = this.amounts(job, job.has("delivery") || job.has("pickup") ? "delivery" : "amount");
    const pickup = this.amounts(job, "pickup");
    const stop = this.addTask("job", job, job, delivery, pickup);
    if (delivery.some(Boolean)) stop.delivery = this.load(delivery);
    if (pickup.some(Boolean)) stop.pickup = this.load(pickup);
  }

  addShipment(shipment: Part): void {
    const amount = this.amounts(shipment, "amount");
    const nothing = amount.map(() => 0);
    const end = (type: TaskType): Part =>
      shipment.part(type, type) ?? shipment.refuse(`its ${type} is missing`);
    const pickup = this.addTask("pickup", end("pickup"), shipment, nothing, amount).id as Id;
    const delivery = this.addTask("delivery", end("delivery"), shipment, amount, nothing).id as Id;
    this.shipments.push({ pickup, delivery, load: this.load(amount) });
  }

  private breaksOf(part: Part, [ready, due]: number[]): Break[] {
    const breaks = part.parts("breaks", `${part.label}: break`).map((rest) => ({
      id: rest.id(),
      name: rest.text("description") || undefined,
      duration: rest.whole("service") ?? 0,
      windows: rest.windows(),
      maxLoad: rest.has("max_load") ? this.load(this.amounts(rest, "max_load")) : undefined,
    }));
    const first = ({ windows }: Break): number[] => windows?.[0] ?? [0, 2 ** 32];
    breaks.sort((a, b) => first(a)[0] - first(b)[0] || first(a)[1] - first(b)[1]);
    if (new Set(breaks.map(({ id }) => id)).size < breaks.length)
      part.refuse("two of its breaks have one id");
    let clock = ready;
    for (const { windows = [[0, Infinity]], duration, id } of breaks) {
      clock = Math.max(clock, windows.find(([, closes]) => closes >= clock)?.[0] ?? Infinity) + duration;
      if (clock > due) part.refuse(`its break ${id} does not fit in its time_window`);
    }
    return breaks;
  }

  private costsOf(part: Part, profile: Profile | undefined, perHour: number, factor: number): Vehicle {
    const costs = part.part("costs");
    const perKilometre = costs?.whole("per_km") ?? 0;
    if (profile?.costs && perHour !== 3600) part.refuse("per_hour cannot be set beside a matrix of costs");
    if (profile && perKilometre > 0 && !profile.distances)
      part.refuse("per_km needs distances beside the durations");
    // Without matrices, our distances are kilometres.
    const metres = profile ? 1 : 1000;
    const longest = part.whole("max_distance");
    return {
      fixedCost: costs?.whole("fixed"),
      distanceCost: profile?.costs ? 0 : (perKilometre * metres) / 1000,
      // VROOM scales the rate by the speed factor itself, and the times by its inverse in hundredths.
      drivingCost: profile?.costs
        ? 0
        : Math.round((100 * perHour) / factor) / Math.round(100 / factor) / 3600,
      serviceCost: (costs?.whole("per_task_hour") ?? 0) / 3600 || undefined,
      maxDistance:
        longest === undefined || (profile?.durations && !profile.distances) ? undefined : longest / metres,
    };
  }

  private stepsOf(steps: Part[]): Driver["steps"] {
    return steps.flatMap((step) => {
      const type = step.text("type") ?? "";
      if (type === "start" || type === "end") return [];
      return type === "break" || TASK_TYPES.includes(type)
        ? { type, id: step.id() }
        : step.refuse(`there is no type ${quote(type)}`);
    });
  }

  driverOf(part: Part): Driver {
    const [start, end] = [this.site(part, "start"), this.site(part, "end")];
    if (!start && !end) part.refuse("it needs a start or an end");
    const name = part.text("profile") || "car";
    const profile = this.profiles && Object.hasOwn(this.profiles, name) ? this.profiles[name] : undefined;
    if (this.profiles && !profile?.durations && !(profile?.costs && (start ?? end)?.lat !== undefined))
      part.refuse(`there are no durations for its profile ${quote(name)}`);
    const factor =
      part.get<number>(
        "speed_factor",
        (value) => typeof value === "number" && value > 0 && value <= 5,
        "above 0 and at most 5",
      ) ?? 1;
    const perHour = part.part("costs")?.whole("per_hour") ?? 3600;
    const shift = part.window("time_window");
    const capacity = this.amounts(part, "capacity");
    const vehicle: Vehicle = {
      id: part.id(),
      name: part.text("description") || undefined,
      start: start ? this.placed(start, part) : false,
      end: end ? this.placed(end, part) : false,
      ready: shift?.[0],
      due: shift?.[1],
      capacity: this.load(capacity),
      ...this.costsOf(part, profile, perHour, factor),
      maxDriving: part.whole("max_travel_time"),
      maxStops: part.whole("max_tasks"),
      skills: part.wholes("skills"),

      speedFactor: factor === 1 ? undefined : 100 / Math.round(100 / factor),
      profile: name,
      type: part.text("type") || undefined,
      breaks: part.has("breaks") ? this.breaksOf(part, shift ?? [0, 2 ** 32 - 1]) : undefined,
    };
    const given = part.parts("steps", `${part.label}: step`);
    const timeBound = TIME_BOUNDS.find((key) => given.some((step) => step.has(key)));
    return {
      id: part.id(),
      vehicle,
      start,
      end,
      capacity,
      perHour,
      steps: this.stepsOf(given),
      hasSteps: given.length > 0,
      timeBound,
    };
  }
}

/** `parsed` spares parsing `text` again. */
export function readVroom(text: string, parsed?: unknown): VroomInput {
  const input = new Part(parseKeepingIds(text, parsed), "the input");
  const fleet = input.parts("vehicles", "vehicle");
  if (fleet.length === 0) reject("the input needs a list of vehicles");
  const reader = new Reader(input, fleet);
  for (const job of input.parts("jobs", "job")) reader.addJob(job);
  for (const shipment of input.parts("shipments", "a shipment")) reader.addShipment(shipment);
  const { tasks, shipments, profiles } = reader;
  if (tasks.length === 0) reject("the input needs jobs or shipments");
  const vehicles = fleet.map((part) => reader.driverOf(part));
  // VROOM lets vehicles share an id.
  const seen = new Set<Id>();
  vehicles.forEach(({ id, vehicle }, index) => {
    if (seen.has(id)) vehicle.id = `${id} (${index + 1})`;
    seen.add(id);
  });
  const used = [...new Set(vehicles.map(({ vehicle }) => vehicle.profile as string))];
  const withDistances = used.filter(
    (name) => !profiles || profiles[name].distances || !profiles[name].durations,
  );
  if (withDistances.length > 0 && withDistances.length < used.length)
    reject("if one profile has distances, all must have");
  const instance: Partial<Instance> = {
    timeUnit: "s",
    distanceUnit: profiles ? (withDistances.length > 0 ? "m" : undefined) : "km",
    customers: tasks.map(({ stop }) => stop),
    shipments: shipments.length > 0 ? shipments : undefined,
    fleet: vehicles.map(({ vehicle }) => vehicle),
    profiles: Object.fromEntries(used.map((name) => [name, profiles?.[name] ?? {}])),
  };
  return {
    instance,
    tasks,
    vehicles,
    hasMatrices: profiles !== undefined,
    hasDistances: profiles !== undefined && withDistances.length > 0,
  };
}
