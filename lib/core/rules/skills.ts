import type { Itinerary } from "./itinerary.ts";
import { Rule } from "./rule.ts";

/** A vehicle visits only the places that its kind is allowed. */
export class Skills extends Rule {
  apply(route: Itinerary): void {
    const { kind, places, count } = route;
    for (let index = 0; index < count; index++) if (!kind.mayVisit(places[index])) route.reject(index);
  }
}
