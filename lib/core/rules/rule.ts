import type { int } from "../machine.ts";
import type { Itinerary } from "./itinerary.ts";

// What the `rule` field of a rule's input may be.
export const OWN_ARCS: int = 0;
export const SKILLS: int = 1;
export const ORDER: int = 2;
export const PAIRS: int = 3;
export const MAX_STOPS: int = 4;
export const LOAD: int = 5;
export const MAX_DISTANCE: int = 6;
export const MAX_DRIVING: int = 7;
export const WORK: int = 8;
export const RELEASE: int = 9;
export const TIMETABLE: int = 10;
export const PRICED_TIMETABLE: int = 11;
export const RELATIONS: int = 12;
export const EMPTY_ENDS: int = 13;

/** Adds to the verdict on a route. Its lists are by place of the whole problem, or by the `id` of a kind of vehicle. */
export abstract class Rule {
  abstract apply(route: Itinerary): void;
}
