import { readInts, readLongs, UNLIMITED } from "../input.ts";
import {
  type Input,
  type Ints,
  type int,
  ints,
  type Longs,
  lengthOf,
  type long,
  longs,
  positive,
  smaller,
  toLong,
  toReal,
} from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";
import { Scheduler } from "./scheduler.ts";
import { readShifts, type Shift } from "./shift.ts";

/** Putting off one pickup may lengthen another's ride. It is tried this often. */
const MOST_ROUNDS: int = 5;

/** Several windows, breaks, rides, and the length and the cost of the working day. */
export class Timetable extends Rule {
  private readonly shifts: Shift[];
  private readonly scheduler: Scheduler;
  private readonly partner: Ints;
  /** By delivery. Empty if no ride is limited. */
  private readonly longestRide: Longs;
  private readonly ends: Longs;
  private readonly indexOf: Ints;

  constructor(input: Input) {
    super();
    const places = lengthOf(input, "longestRide");
    this.scheduler = new Scheduler(input);
    this.partner = readInts(input, "partner");
    this.longestRide = readLongs(input, "longestRide");
    this.ends = longs(places + 1);
    this.indexOf = ints(places);
    this.shifts = readShifts(input);
  }

  apply(route: Itinerary): void {
    const { scheduler } = this;
    const shift = this.shifts[route.kind.id];
    let warp = UNLIMITED;
    if (this.longestRide.length > 0 && shift.breaks.length > 0) this.limitBreaks(route);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      scheduler.run(route, shift);
      const tooLong = this.longestRide.length > 0 ? this.shortenRides(route) : toLong(0);
      if (scheduler.late + tooLong < warp) route.duration = scheduler.duration;
      warp = smaller(warp, scheduler.late + tooLong);
      if (tooLong === 0 || scheduler.late > 0) break;
    }
    route.warp +=
      positive(warp - route.estimatedWarp) + positive(route.duration - smaller(shift.longest, route.ceiling));
    // The arcs' costs have the driving in them.
    if (shift.rate > 0) route.cost += Math.round(shift.rate * toReal(route.duration - route.driving()));
  }

  /** Putting off a pickup cannot shorten a ride that has no wait, so a break that is too long for it must lie outside it. */
  private limitBreaks(route: Itinerary): void {
    const { partner, indexOf } = this;
    const { longestBreak } = this.scheduler;
    const { places, legs, work } = route;
    longestBreak[route.count] = UNLIMITED;
    for (let index = 0; index < route.count; index++) {
      const place = places[index];
      indexOf[place] = index;
      longestBreak[index] = UNLIMITED;
      if (partner[place] >= 0) continue;
      const pickup = indexOf[-partner[place]];
      if (pickup >= index || places[pickup] !== -partner[place]) continue;
      let room = this.longestRide[place] + work[index];
      for (let leg = pickup + 1; leg <= index; leg++) room -= legs[leg] + work[leg];
      for (let leg = pickup + 1; leg <= index; leg++) longestBreak[leg] = smaller(longestBreak[leg], room);
    }
  }

  /** Returns by how much the rides of the scheduler's last run are too long, and puts off their pickups by as much. */
  private shortenRides(route: Itinerary): long {
    const { partner, ends, indexOf } = this;
    const { places, work, notBefore } = route;
    let excess: long = 0;
    this.scheduler.trace(route, ends);
    for (let index = 0; index < route.count; index++) {
      const place = places[index];
      indexOf[place] = index;
      if (partner[place] >= 0) continue;
      const pickup = indexOf[-partner[place]];
      const over = ends[index] - work[index] - ends[pickup] - this.longestRide[place];
      if (over <= 0 || pickup >= index || places[pickup] !== -partner[place]) continue;
      notBefore[pickup] = ends[pickup] - work[pickup] + over;
      excess += over;
    }
    return excess;
  }
}
