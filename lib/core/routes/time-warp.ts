// A late vehicle "warps" back to the due date and goes on from there, so that lateness is a sum that any two pieces of a
// route give in O(1) (Nagata, Bräysy and Dullaert 2010). This is that step, for every loop that times a route.
import { larger, type long, positive, smaller } from "../machine.ts";

export function warpAt(arrival: long, due: long): long {
  return positive(arrival - due);
}

export function startAt(arrival: long, ready: long, due: long): long {
  return larger(smaller(arrival, due), ready);
}
