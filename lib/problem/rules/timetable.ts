import type { Window } from "../../model/instance.ts";
import type { Itinerary, Rule, Setting } from "./rule.ts";
import { Scheduler } from "./scheduler.ts";

/** Putting off one pickup may lengthen another's ride. It is tried this often. */
const MOST_ROUNDS = 5;

/** Returns by how much the rides of the scheduler's last run are too long, and puts off their pickups by as much. */
function rideLimits(
  { layout, clock, partner }: Setting,
  scheduler: Scheduler,
): ((route: Itinerary) => number) | undefined {
  if (!partner || layout.model.places.every(({ maxRide }) => maxRide === Infinity)) return undefined;
  const longest = layout.tabulate(({ maxRide }) => clock.limit(maxRide));
  const ends = new Float64Array(partner.length + 1);
  const indexOf = new Int32Array(partner.length);
  return (route) => {
    const { places, work, notBefore } = route;
    let excess = 0;
    scheduler.trace(ends);
    for (let index = 0; index < route.count; index++) {
      const place = places[index];
      indexOf[place] = index;
      if (partner[place] >= 0) continue;
      const pickup = indexOf[-partner[place]];
      const over = ends[index] - work[index] - ends[pickup] - longest[place];
      if (over <= 0 || pickup >= index || places[pickup] !== -partner[place]) continue;
      notBefore[pickup] = ends[pickup] - work[pickup] + over;
      excess += over;
    }
    return excess;
  };
}

/** Several windows, breaks, rides, and the length and the cost of the working day. */
export function timetable(setting: Setting, isRetimed: boolean): Rule | undefined {
  const { layout, clock, costScale, balance } = setting;
  const { teams, model, leaves } = layout;
  const hasChoices =
    model.places.some(({ windows }) => windows.length > 1) ||
    teams.some(({ type }) => type.breaks.length > 0);
  const minds = teams.map(
    ({ type: { given } }) => balance || !!given.timeCost || given.maxDuration !== undefined,
  );
  if (
    !isRetimed &&
    !hasChoices &&
    !minds.includes(true) &&
    model.places.every(({ maxRide }) => maxRide === Infinity)
  )
    return undefined;

  const times = [0, 0];
  const store = (windows: Window[]): number =>
    times.push(...windows.flatMap(([opens, closes]) => [clock.opening(opens), clock.closing(closes)]));
  const firstOf = new Int32Array([
    times.length,
    ...Array.from(leaves, (place) => store(model.places[Math.max(0, place)].windows)),
  ]);
  const breaks = teams.map(({ type }) =>
    type.breaks.map(({ windows, duration }) => ({
      first: times.length,
      last: store(windows) - 2,
      duration: clock.taken(duration),
    })),
  );
  const scheduler = new Scheduler(new Float64Array(times), firstOf, hasChoices);
  const mayWait = teams.map(({ type }) => type.breaks.every(({ maxLoad }) => !maxLoad));
  const longest = teams.map(({ type }) => clock.limit(type.given.maxDuration));
  const rates = teams.map(({ type }) => ((type.given.timeCost ?? 0) * costScale) / clock.scale);
  const rides = rideLimits(setting, scheduler);
  return (route) => {
    const { id } = route.kind;
    let warp = Infinity;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      scheduler.run(route, breaks[id], minds[id], mayWait[id]);
      const tooLong = rides ? rides(route) : 0;
      if (scheduler.late + tooLong < warp) route.duration = scheduler.duration;
      warp = Math.min(warp, scheduler.late + tooLong);
      if (tooLong === 0 || scheduler.late > 0) break;
    }
    route.warp +=
      Math.max(0, warp - route.estimatedWarp) +
      Math.max(0, route.duration - Math.min(longest[id], route.ceiling));
    if (rates[id] === 0) return;
    // The arcs' costs have the driving in them.
    let standing = route.duration;
    for (let index = 0; index <= route.count; index++) standing -= route.legs[index];
    route.cost += Math.round(rates[id] * standing);
  };
}
