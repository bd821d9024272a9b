// Why a stop is left out, learned by sending each type of vehicle to it and to nothing else.

import { type Objective, UNPLACED } from "../model/basics.ts";
import { quote } from "../model/errors.ts";
import type { VehicleType } from "../model/fleet.ts";
import type { Model } from "../model/model.ts";
import { NOWHERE, needsLoading, PLAIN, type Place } from "../model/place.ts";
import { namesOf } from "../model/relations.ts";
import { exceeds } from "./noise.ts";
import { timeRoute } from "./route.ts";
import { missingSkill, permits } from "./rules.ts";
import { echo, type Unserved } from "./solution.ts";

/** In the order in which a vehicle meets them. A stop's reason is the furthest that any vehicle gets. */
const REASONS = ["skill", "capacity", "unreachable", "window", "limit"] as const;

export interface Obstacle {
  reason: (typeof REASONS)[number];
  message: string;
  /** Whether it holds whatever else the vehicles serve. */
  isFinal?: boolean;
}

/** What would let a stop in, by the rule that keeps it out. */
const CURES: Record<string, string> = {
  window: "a later window or an earlier start",
  shift: "a longer shift",
  breaks: "a wider window for that break",
  maxRide: "a longer ride",
  maxDuration: "a longer working day",
  maxDriving: "more hours at the wheel",
  maxDistance: "a longer range",
  maxStops: "more stops a day",
  maxReloads: "more reloads",
  afterWork: "a shorter service or more work between breaks",
};

export const SPLIT_ADVICE = '; with split: true, or yes in a column "Split", several visits may share it';

/** A trip for one stop depends on no order of stops, so these rules say nothing of it. */
const OF_ORDER = ["firstStops", "deliveriesFirst"];

/** A customer, or both ends of its shipment in their order. */
export function errandOf({ places }: Model, customer: number): number[] {
  const { partner, isPickup } = places[customer];
  if (partner === NOWHERE) return [customer];
  return isPickup ? [customer, partner] : [partner, customer];
}

/** The least that one visit may bring of a split stop's demand. */
const leastPartOf = ({ stop, delivery }: Place): number | undefined =>
  stop.split ? Number(Number.isInteger(Math.max(...delivery))) : undefined;

function unfit(model: Model, type: VehicleType, place: Place): Obstacle | undefined {
  const { tiedTo, stop, pickup, shipped, patterns } = place;
  const delivery = place.delivery.map((amount) => amount && (leastPartOf(place) ?? amount));
  if (patterns && !patterns.flat().some((day) => type.days.includes(day)))
    return { isFinal: true, reason: "skill", message: "no vehicle that may serve it is there on its days" };
  if (missingSkill(place, type) !== undefined) {
    const skills = stop.skills?.map(quote) ?? [];
    const what = `the skill${skills.length > 1 ? "s" : ""} ${skills.join(", ")}`;
    return {
      isFinal: true,
      reason: "skill",
      message: tiedTo ? `the vehicle that it is tied to lacks ${what}` : `no vehicle has ${what}`,
    };
  }
  const amounts = type.capacity.map((_, kind) => Math.max(delivery[kind], pickup[kind], shipped[kind]));
  const kind = amounts.findIndex((amount, kind) => exceeds(amount, type.capacity[kind]));
  if (kind < 0)
    return type.given.startsEmpty && type.reloads.length === 0 && needsLoading(place)
      ? {
          isFinal: true,
          reason: "limit",
          message:
            "its goods are at a depot, and no vehicle that may serve it can load them; one that may reload would help",
        }
      : undefined;
  const name = model.units.kinds[kind];
  const load = `${amounts[kind]}${name === PLAIN ? "" : ` of ${quote(name)}`}`;
  return {
    isFinal: true,
    reason: "capacity",
    message: `its load, ${load}, is too much for every vehicle that may serve it${delivery[kind] === amounts[kind] && !stop.split ? SPLIT_ADVICE : ""}`,
  };
}

/** The routes that serve only an errand. The ends of a shipment may have goods of their own, which a reload between them keeps apart. */
function routesFor(
  { places }: Model,
  { given, reloads }: VehicleType,
  [first, ...rest]: number[],
  anchors: number[],
): number[][] {
  const ends = [first, ...rest, ...anchors].map((stop) => places[stop]);
  const [loads, collects] = [ends.some(needsLoading), ends.some(({ pickup }) => pickup.some(Boolean))];
  const calls = reloads.map((depot) => [depot]);
  const splits = rest.length > 0 && (loads || collects) ? calls : [];
  // A reload between the two may also do the work of one before or after them.
  const ways = (isNeeded?: boolean): number[][] =>
    isNeeded && calls.length > 0 ? [...calls, ...(splits.length > 0 ? [[]] : [])] : [[]];
  return [[], ...splits].flatMap((between) =>
    ways(given.startsEmpty && loads).flatMap((before) =>
      ways(given.endsEmpty && collects).map((after) => [...before, first, ...between, ...rest, ...after]),
    ),
  );
}

/** Where a vehicle that is under way is next free, as a list of one stop or none. */
export const anchorsOf = (model: Model, { given }: VehicleType): number[] =>
  (given.firstStops ?? [])
    .slice(0, 1)
    .map((id) => model.customerNamed(id))
    .filter((stop) => model.places[stop].stop.isAnchor);

/** The cost of serving `stops` alone, or what keeps this type of vehicle from it. */
function sendAlone(model: Model, type: VehicleType, stops: number[]): Obstacle | number {
  const anchors = anchorsOf(model, type).filter((stop) => !stops.includes(stop));
  let obstacle: Obstacle | undefined;
  for (const route of routesFor(model, type, stops, anchors)) {
    const outcome = sendAlong(model, type, [...anchors, ...route]);
    if (typeof outcome === "number") return outcome;
    obstacle ??= outcome;
  }
  return obstacle as Obstacle;
}

function sendAlong(model: Model, type: VehicleType, stops: number[]): Obstacle | number {
  for (const stop of stops) {
    const obstacle = unfit(model, type, model.places[stop]);
    if (obstacle) return obstacle;
  }
  let obstacle: Obstacle | undefined;
  const { cost } = timeRoute(
    model,
    type,
    undefined,
    stops,
    (kind, customer, what, rule) => {
      if (obstacle || OF_ORDER.includes(rule ?? "")) return;
      const isWindow = kind === "late" && rule === undefined && customer !== 0;
      const reason = kind === "forbidden" ? "unreachable" : isWindow ? "window" : "limit";
      const lead = {
        unreachable: "it has no permitted way",
        window: "it cannot be reached in its window",
        limit: "it does not fit a vehicle's day",
      }[reason];
      const who = model.instance.fleet && type.given.id !== undefined ? quote(type.given.id) : "a vehicle";
      const cure = CURES[rule ?? (kind !== "late" ? kind : isWindow ? "window" : "shift")];
      const fault =
        customer === 0 && kind === "late"
          ? what
              .replace(/^reaches .* at /, "is back at ")
              .replace("after its due date", "and its day ends at")
          : what;
      obstacle = {
        reason,
        message: `${lead}: even with no other stop, ${who} ${fault}${cure ? `; ${cure} would help` : ""}`,
      };
    },
    { amounts: stops.map((stop) => leastPartOf(model.places[stop])) },
  );
  return obstacle ?? (cost as number);
}

const reachOf = ({ reason, isFinal }: Obstacle): number =>
  REASONS.indexOf(reason) + (isFinal ? 0 : REASONS.length);

const known = new WeakMap<Model, { outcomes: Map<number, Obstacle | number>; lastAble: VehicleType }>();

/** What keeps every vehicle from serving a customer alone, or else the cost for one that can. */
export function tryAlone(model: Model, customer: number): Obstacle | number {
  const memory = known.get(model) ?? { outcomes: new Map(), lastAble: model.types[0] };
  known.set(model, memory);
  if (memory.outcomes.has(customer)) return memory.outcomes.get(customer);
  const stops = errandOf(model, customer);
  let outcome: Obstacle | number | undefined;
  for (const type of [memory.lastAble, ...model.types]) {
    if (!stops.every((stop) => permits(model.places[stop], type))) continue;
    const next = sendAlone(model, type, stops);
    if (typeof next === "number") {
      [outcome, memory.lastAble] = [next, type];
      break;
    }
    if (!outcome || reachOf(next) > reachOf(outcome as Obstacle)) outcome = next;
  }
  outcome ??= {
    isFinal: true,
    reason: "skill",
    message:
      stops.length > 1
        ? "the two stops of its shipment are tied to different vehicles"
        : "no vehicle may serve it any more",
  };
  memory.outcomes.set(customer, outcome);
  return outcome;
}

const knownSets = new WeakMap<Model, Map<number, number[]>>();

/** By stop, one of the sets that it is served with or not at all. */
function setsOf(model: Model): Map<number, number[]> {
  if (!knownSets.has(model))
    knownSets.set(model, new Map(model.sets.flatMap((stops) => stops.map((stop) => [stop, stops]))));
  return knownSets.get(model) as Map<number, number[]>;
}

function whyNotAll(model: Model, others: number[]): string {
  const hopeless = others.find((other) => typeof tryAlone(model, other) !== "number");
  return hopeless === undefined
    ? `it is served only with ${namesOf(model, others)}, and no place was found for all that is worth it; another vehicle or wider windows may help`
    : `it is served only with ${namesOf(model, [hopeless])}, which is left out as ${(tryAlone(model, hopeless) as Obstacle).message}`;
}

export function whyUnserved(model: Model, customer: number, objective: Objective = "distance"): Unserved {
  const { id, stop, isOptional } = model.places[customer];
  if (stop.skills?.includes(UNPLACED))
    return echo<Unserved>(
      { id, customer, reason: "position", message: "it has no position; give it coordinates" },
      stop,
    );
  const outcome = tryAlone(model, customer);
  const errand = errandOf(model, customer).map((end) => model.places[end].stop);
  const prize = errand.reduce((sum, end) => sum + (end.prize ?? 0), 0);
  const hasOnlyPrize = isOptional && errand.every((end) => end.priority === undefined);
  const others =
    setsOf(model)
      .get(customer)
      ?.filter((other) => other !== customer) ?? [];
  let why: { reason: string; message: string } = {
    reason: "no-room",
    message: "no room was found for it on any route; another vehicle or a wider window would help",
  };
  if (typeof outcome !== "number") why = { reason: outcome.reason, message: outcome.message };
  else if (others.length > 0) why = { reason: "relation", message: whyNotAll(model, others) };
  else if (hasOnlyPrize && prize <= outcome * Math.max(1, model.places[customer].mostVisits ?? 1))
    why = { reason: "prize", message: `it is not worth its prize of ${prize}` };
  else if (hasOnlyPrize && objective !== "distance")
    why = {
      reason: "prize",
      message: `${objective === "vehicles" ? "the number of vehicles" : "the longest working day"} ranks before its prize of ${prize}, and no place was found that adds nothing to that`,
    };
  if (stop.aboard !== undefined)
    why.message = `its goods stay aboard ${quote(stop.vehicle)}, and ${why.message}`;
  return echo<Unserved>({ id, customer, ...why }, stop);
}
