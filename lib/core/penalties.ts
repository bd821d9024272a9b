import { type long, type real, toReal } from "./machine.ts";

/** A penalty so high that no saving in distance makes up for one unit of violation. */
export const PROHIBITIVE: real = 1e40;

/** What one unit of excess load, and one of time warp, adds to the cost. */
export class Penalties {
  load: real;
  warp: real;

  constructor(load: real, warp: real) {
    this.load = load;
    this.warp = warp;
  }

  set(source: Penalties, factor: real): void {
    this.load = source.load * factor;
    this.warp = source.warp * factor;
  }

  forLoad(excess: long): real {
    return this.load * toReal(excess);
  }

  forWarp(warp: long): real {
    return this.warp * toReal(warp);
  }

  of(excess: long, warp: long): real {
    return this.forLoad(excess) + this.forWarp(warp);
  }
}

export const NO_PENALTIES: Penalties = new Penalties(0, 0);
