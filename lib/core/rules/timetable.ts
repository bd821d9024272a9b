import type { Vehicle } from "../data/vehicle-type.ts";
import { readInt, readInts, readLongs } from "../input.ts";
import { NONE } from "../lists.ts";
import type { Reals } from "../machine.ts";
import {
  type Input,
  type Ints,
  type int,
  ints,
  type Longs,
  larger,
  lengthOf,
  type long,
  longs,
  positive,
  type real,
  reals,
  smaller,
  toLong,
  toReal,
} from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";
import { Journey, NOISE } from "./journey.ts";
import type { Price } from "./price.ts";
import { Rule } from "./rule.ts";
import { readShifts, type Shift } from "./shift.ts";

/** Past so many legs driven, the best timetable so far serves. The checker goes on longer, in the same order. */
const MOST_LEGS: int = 20000;
/** Breaks that recur multiply the choices, so they get only so many drives of the route. */
const MOST_DRIVES: int = 150;
/** Once each ride has had its turn, pickups are put off by doubling steps, up to so many. */
const MOST_DOUBLINGS: int = 12;
/** The departure moves by at least this, which takes it past a bend. */
const LEAST_STEP: real = 1e-3;

/**
 * What the schedule has no short summary for: lateness at a price, a pace that changes, rides, timed stops, and breaks that
 * lapse, recur or limit the load. It tries each way to place the breaks, and for each the departures at which the cost bends.
 */
export class Timetable extends Rule {
  private readonly shifts: Shift[];
  private readonly journey: Journey;
  private readonly partner: Ints;
  /** By delivery. Empty if no ride is limited. */
  private readonly longestRide: Longs;
  /** By place, for the route in hand: its index, and the driving and work until the vehicle leaves it. */
  private readonly indexOf: Ints;
  private readonly busyAt: Longs;
  /** By stop and recurring break, the soonest start so far after taking that early there. */
  private readonly soonest: Reals;
  private legs: int = 0;
  /** A timetable that costs this much is of no interest. */
  private mostCost: real = 0;
  // Of the best timetable so far.
  private warp: real = 0;
  /** Other routes wait for its timed stops, so the sum of their starts ranks before the cost. */
  private timed: real = 0;
  private cost: real = 0;
  private duration: real = 0;

  constructor(input: Input) {
    super();
    this.journey = new Journey(input);
    this.partner = readInts(input, "partner");
    this.longestRide = readLongs(input, "longestRide");
    this.indexOf = ints(lengthOf(input, "longestRide"));
    this.busyAt = longs(lengthOf(input, "longestRide"));
    this.shifts = readShifts(input);
    this.soonest = reals(lengthOf(input, "firstOf") * readInt(input, "mostRecurring"));
  }

  price(_cells: Longs, _at: int, _vehicle: Vehicle, price: Price): void {
    if (price.needsTimetable) price.needsWalk = true;
  }

  walk(route: Itinerary, price: Price): void {
    const shift = this.shifts[route.vehicle.id];
    if (!price.needsTimetable) return;
    this.legs = 0;
    this.warp = Infinity;
    // The arcs' costs have the quickest driving in them.
    const paid = (shift.rate + shift.drivingRate) * toReal(route.driving());
    this.mostCost = route.room + paid + 1;
    this.placeBreak(route, shift, 0, 0);
    route.driven += this.legs;
    price.duration = toLong(Math.ceil(this.duration - NOISE));
    // The checker knows no ceiling, and takes the cheapest timetable. So a ceiling judges that one, and does not choose it.
    const overCeiling = positive(smaller(price.duration, route.vehicle.maxDuration) - route.vehicle.longest);
    price.warp += positive(toLong(Math.ceil(this.warp)) + overCeiling - price.scheduleWarp);
    price.cost += this.warp === 0 && this.cost >= this.mostCost ? Infinity : Math.round(this.cost - paid);
  }

  private isSettled(route: Itinerary, shift: Shift): boolean {
    return (
      (this.warp < Infinity &&
        this.legs > (shift.recurring.length > 0 ? MOST_DRIVES * (route.count + 1) : MOST_LEGS)) ||
      (this.warp === 0 && this.cost === 0 && !shift.isBalanced && !route.hasTimed)
    );
  }

  /** Lets all breaks from number `taken` on lapse, or places that one on each leg that it could be on, the latest first. */
  private placeBreak(route: Itinerary, shift: Shift, taken: int, firstLeg: int): void {
    const { journey } = this;
    const { windows } = journey;
    const { breaks, periodEnds } = shift;
    let mayLapse = true;
    let lapsesAt: real = Infinity;
    for (let left = taken; left < breaks.length; left++) {
      mayLapse = mayLapse && breaks[left].mayLapse;
      lapsesAt = smaller(lapsesAt, toReal(windows[breaks[left].last + 1]));
    }
    journey.breaks = taken;
    if (mayLapse) {
      this.soonest.fill(Infinity, 0, route.count * shift.recurring.length);
      this.restEarly(route, shift, 0, lapsesAt);
    }
    if (taken === breaks.length || this.isSettled(route, shift)) return;
    const { first, last, duration } = breaks[taken];
    let leg = route.count;
    this.drivePlainly(route, shift, toReal(route.departure), leg + 1);
    while (leg > firstLeg && journey.leaves[leg] > toReal(windows[last + 1]) + NOISE) leg--;
    for (; leg >= firstLeg && !this.isSettled(route, shift); leg--) {
      journey.breaks = taken;
      this.drivePlainly(route, shift, toReal(route.departure), leg);
      for (let at = first, isHopeless = journey.warp > this.warp; at <= last && !isHopeless; at += 2) {
        const opens = toReal(windows[at]);
        const closes = toReal(windows[at + 1]);
        this.takeBreak(route, shift, taken, leg, at, opens);
        // Under traffic it can pay to drive on into a window, so as to rest through a slow period.
        for (let edge = 0; edge < 2 * periodEnds.length; edge++) {
          const time = periodEnds[edge >> 1] - (edge % 2 === 0 ? toReal(duration) : 0.0);
          if (time > opens && time < closes) this.takeBreak(route, shift, taken, leg, at, time);
        }
        // So it can until a break that recurs is due, as one may do for both.
        if (periodEnds.length + shift.recurring.length > 1)
          this.takeBreak(route, shift, taken, leg, at, closes);
      }
    }
  }

  private takeBreak(route: Itinerary, shift: Shift, taken: int, leg: int, window: int, time: real): void {
    const { journey } = this;
    if (this.isSettled(route, shift)) return;
    journey.breakLegs[taken] = leg;
    journey.breakWindows[taken] = window;
    journey.breakTimes[taken] = time;
    this.placeBreak(route, shift, taken + 1, leg);
  }

  /** Also tries each wait from the stop `first` on for a break that would fall due after it. */
  private restEarly(route: Itinerary, shift: Shift, first: int, lapsesAt: real): void {
    const { journey, soonest } = this;
    const { recurring } = shift;
    this.sweep(route, shift, lapsesAt);
    let isStale = shift.mindsDeparture || route.hasTimed || this.longestRide.length > 0;
    for (let index = route.count - 1; index >= first && recurring.length > 0; index--)
      for (let at = 0; at < recurring.length && !this.isSettled(route, shift); at++) {
        if (isStale) this.drivePlainly(route, shift, toReal(route.departure), route.count + 1);
        isStale = false;
        // A break that comes after the first delay cannot mend it.
        if (index > journey.firstLate || (index >= journey.lastDue && !shift.mindsDeparture)) continue;
        const arrival = journey.arrivals[index];
        const start = larger(journey.starts[index], arrival + recurring[at].duration);
        const key = index * recurring.length + at;
        if (journey.starts[index] <= arrival + NOISE || start >= soonest[key] - NOISE) continue;
        soonest[key] = start;
        journey.early[index] = at;
        this.restEarly(route, shift, index + 1, lapsesAt);
        journey.early[index] = NONE;
        isStale = true;
      }
  }

  /** Tries the departures for the breaks as they are placed. The route must end by `lapsesAt`. */
  private sweep(route: Itinerary, shift: Shift, lapsesAt: real): void {
    const { journey } = this;
    const longest = toReal(route.vehicle.maxDuration);
    let barred: real = 0;
    for (let rest = 0; rest < journey.breaks; rest++)
      if ((route.barred[journey.breakLegs[rest]] & shift.breaks[rest].bit) !== 0)
        barred += toReal(shift.breaks[rest].duration + 1);
    for (
      let start = toReal(route.departure);
      start <= toReal(larger(route.departure, toLong(route.vehicle.due)));
    ) {
      const tooLong = this.keepRides(route, shift, start);
      const { clock, driving } = journey;
      if (clock > lapsesAt + NOISE) return;
      const duration = clock - start + journey.warp;
      const over = positive(duration - longest - NOISE) + positive(driving - shift.mostDriving - NOISE);
      const overtime = toReal(shift.overtimeAfter) - duration;
      this.consider(
        route,
        journey.warp + tooLong + barred + over,
        journey.lateCost +
          shift.rate * duration +
          shift.drivingRate * driving +
          shift.overtimeRate * positive(-overtime),
        duration,
      );
      if (
        !shift.mindsDeparture ||
        (journey.isLatest && !journey.maySpareBreak) ||
        this.isSettled(route, shift)
      )
        return;
      // At one pace, leaving later does no more for a ride than putting off its pickup has.
      if (tooLong > 0 && shift.periodEnds.length === 1) return;
      journey.watch(lapsesAt - clock, journey.slope);
      journey.watch(longest - duration, journey.slope - 1);
      journey.watch(overtime, journey.slope - 1);
      journey.watch(shift.mostDriving - driving, journey.drivingSlope);
      start += larger(journey.toBend, LEAST_STEP + 1e-13 * start);
      // Leaving later never ends sooner, so a cheaper day leaves at least this late.
      if (
        this.warp === 0 &&
        shift.rate > 0 &&
        this.longestRide.length + shift.recurring.length === 0 &&
        !route.hasTimed
      )
        start = larger(start, clock - (smaller(this.cost, this.mostCost) - journey.lateCost) / shift.rate);
    }
  }

  private consider(route: Itinerary, warp: real, cost: real, duration: real): void {
    const { starts } = this.journey;
    let timed: real = 0;
    for (let index = 0; route.hasTimed && index < route.count; index++)
      if (route.heldUntil[index] >= 0) timed += starts[index];
    let loss = warp - this.warp;
    if (loss === 0 && Math.abs(timed - this.timed) > LEAST_STEP / 2) loss = timed - this.timed;
    if (loss === 0) loss = cost === this.cost ? duration - this.duration : cost - this.cost;
    if (loss >= 0) return;
    this.warp = warp;
    this.timed = timed;
    this.cost = cost;
    this.duration = duration;
    for (let index = 0; route.hasTimed && index < route.count; index++) route.starts[index] = starts[index];
  }

  private drivePlainly(route: Itinerary, shift: Shift, start: real, legs: int): void {
    for (let index = 0; index < legs; index++)
      this.journey.notBefore[index] = larger(toReal(route.notBefore[index]), route.heldUntil[index]);
    this.journey.run(route, shift, start, legs);
    this.legs += legs;
  }

  /** Drives, and puts off the pickups whose rides are too long. If that does not settle, it returns by how much they are. */
  private keepRides(route: Itinerary, shift: Shift, start: real): real {
    const { journey } = this;
    const rides = route.count >> 1;
    this.drivePlainly(route, shift, start, route.count + 1);
    const tooLong = this.longestRide.length > 0 ? this.putOffPickups(route, 1) : 0.0;
    if (tooLong === 0 || journey.warp > 0 || this.hasHopelessRide(route)) return tooLong;
    for (let round = 1; round <= rides + MOST_DOUBLINGS && journey.warp === 0; round++) {
      journey.run(route, shift, start, route.count + 1);
      this.legs += route.count;
      if (journey.warp === 0 && this.putOffPickups(route, toReal(1 << positive(round - rides))) === 0)
        return 0;
    }
    this.drivePlainly(route, shift, start, route.count + 1);
    return tooLong;
  }

  /** Whether a ride is too long even at the quickest pace, and with no wait. */
  private hasHopelessRide(route: Itinerary): boolean {
    const { partner, busyAt } = this;
    const { places, legs, work } = route;
    let busy: long = 0;
    for (let index = 0; index < route.count; index++) {
      const place = places[index];
      busy += legs[index];
      if (partner[place] < 0 && busy - busyAt[-partner[place]] > this.longestRide[place]) return true;
      busy += work[index];
      busyAt[place] = busy;
    }
    return false;
  }

  /** Returns by how much the rides of the last drive are too long, and puts off their pickups by `factor` times as much. */
  private putOffPickups(route: Itinerary, factor: real): real {
    const { partner, indexOf } = this;
    const { starts, notBefore } = this.journey;
    const { places, work } = route;
    let tooLong: real = 0;
    for (let index = 0; index < route.count; index++) {
      const place = places[index];
      indexOf[place] = index;
      if (partner[place] >= 0) continue;
      const pickup = indexOf[-partner[place]];
      const over = starts[index] - starts[pickup] - toReal(work[pickup] + this.longestRide[place]);
      if (over <= NOISE || pickup >= index || places[pickup] !== -partner[place]) continue;
      notBefore[pickup] = starts[pickup] + factor * over;
      tooLong += over;
    }
    return tooLong;
  }
}
